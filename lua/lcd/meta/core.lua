---@meta lcd.core
-- The C module. It is private: programs use `lcd` and the objects that it returns.

---@class lcd.core
---@field errno table<string, integer> errno numbers by name, such as ENOENT; src/binding/system/system.c lists them
local core = {}

---@return number seconds on the monotonic clock
function core.now() end

---@return number seconds as os.time gives them, but with the fraction
function core.wall_time() end

---@param seconds number
function core.sleep(seconds) end

---Returns the size of a terminal, or nothing if the descriptor is not a terminal.
---@param descriptor? 0|1|2 by default standard output
---@return integer? columns
---@return integer? rows
function core.terminal_size(descriptor) end

---@return integer
function core.pid() end

---@class lcd.core.Call
---@field source string
---@field what "Lua"|"C"|"main"
---@field name string the function's name, or "?" if Lua does not know it
---@field linedefined integer
---@field currentline integer

---@param level integer as for debug.getinfo
---@return lcd.core.Call?
function core.call_at(level) end

return core
