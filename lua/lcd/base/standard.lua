-- Safe access to Lua's io, os and debug libraries. A C program that embeds Lua may have removed them, or some of
-- their functions.
local check = require "lcd.base.check"

local standard = {}

---@param name string a library or a field of one, as in "io" or "os.getenv"
---@return any value nil if the host has removed it
function standard.find(name)
  local library, field = name:match "^(%l+)%.?(.*)$"
  local found = _ENV[library]
  if found and field ~= "" then
    return found[field]
  end
  return found
end

---Like `find`, but raises an error if the host has removed the value. Call this before opening or changing anything.
---@param name string as for `find`
---@param purpose string what needs it, as in "reading a file"
---@return any value
function standard.need(name, purpose)
  return standard.find(name) or check.raise("%s needs Lua's %s, which this program withholds", purpose, name)
end

return standard
