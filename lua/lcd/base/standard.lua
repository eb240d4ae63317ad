-- Safe access to Lua's io, os and debug libraries. A C program that embeds Lua might have removed these libraries, or
-- some of their functions. It might also have left `arg` unset.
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

---Like `find`, but raises an error if the host has removed the value. Call this before opening or changing anything, so
---that the error leaves nothing half done.
---@param name string as for `find`
---@param purpose string the action that needs the value, for the message, as in "reading a file"
---@return any value
function standard.need(name, purpose)
  return standard.find(name) or check.raise("%s needs Lua's %s, which this program withholds", purpose, name)
end

---Whether the `lua` program runs interactively: it was started with -i, or with neither a script nor -e.
---@return boolean
function standard.is_repl()
  if type(arg) ~= "table" then
    return false
  end
  -- In `arg`, the interpreter's flags are at negative indices if it runs a script, and at positive indices if not.
  local has_script, flags = arg[-1] ~= nil, {}
  for index, word in pairs(arg) do
    flags[word] = flags[word] or not has_script or math.type(index) and index < 0
  end
  return flags["-i"] or not (has_script or flags["-e"])
end

return standard
