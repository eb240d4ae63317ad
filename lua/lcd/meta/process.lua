---@meta lcd.process
-- The C module that starts programs. A host that embeds the library may leave this module out. It is private: programs
-- use loop:spawn.

---@class lcd.process
local process = {}

---@param child lcd.core.Child an empty handle from `core.child()`, which will refer to the new process
---@param output integer the descriptor that becomes the program's standard output
---@param input string? all the text for the program's standard input; nil for /dev/null
---@param ... string the program and its arguments, none with a zero byte
---@return true? ok
---@return string? cause
---@return integer? errno
function process.start(child, output, input, ...) end

return process
