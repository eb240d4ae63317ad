---@meta lcd.process
-- The C module that starts programs, which a host may leave out. It is private: programs use loop:spawn.

---@class lcd.process
local process = {}

---@param child lcd.core.Child made by `core.child()` without an id; it then holds the new process
---@param output integer the descriptor that becomes its standard output
---@param input string? the whole of its standard input; nil for /dev/null
---@param ... string the program and its arguments, none with a zero byte
---@return true? ok
---@return string? cause
---@return integer? errno
function process.start(child, output, input, ...) end

return process
