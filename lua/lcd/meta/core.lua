---@meta lcd.core
-- The C module. It is private: programs use `lcd` and the objects that it returns.

---@class lcd.core
local core = {}

---@return number seconds on the monotonic clock
function core.now() end

---@param seconds number
function core.sleep(seconds) end

---Returns nothing for what is not a terminal.
---@param descriptor? 0|1|2 by default standard output
---@return integer? columns
---@return integer? rows
function core.terminal_size(descriptor) end

---Flushes a file or a directory to the medium.
---@param path string
---@return true? ok, string? message, integer? errno
function core.sync(path) end

return core
