-- Lua's io, os and debug, which a host may withhold from its scripts, whole or in part.
local check = require "lcd.base.check"

local standard = {}

---@param name string a library or a field of one, as in "io" or "os.getenv"
---@return any value nil if it is withheld
function standard.find(name)
  local library, field = name:match "^(%l+)%.?(.*)$"
  local found = _ENV[library]
  if found and field ~= "" then
    return found[field]
  end
  return found
end

---Raises if it is withheld. Call it before anything has been opened or changed.
---@param name string as for `find`
---@param purpose string what needs it, as in "reading a file"
---@return any value
function standard.need(name, purpose)
  return standard.find(name) or check.raise("%s needs Lua's %s, which this program withholds", purpose, name)
end

return standard
