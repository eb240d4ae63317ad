---@meta
-- The parts of lcd.core that lcd.input uses. They are private.

---@class lcd.core
local core = {}

---@class lcd.core.Keyboard
local Keyboard = {}

---Turns the terminal's line editing, echo and signal keys off until the last keyboard is closed.
---@return lcd.core.Keyboard? keyboard, string? message, integer? errno
function core.keyboard() end

---@return string|false|nil bytes the bytes that have arrived, or "" if none have; false at the end of input
---@return string? message, integer? errno
function Keyboard:read() end

function Keyboard:close() end

---@param seconds number
---@param ... integer descriptors
---@return boolean readable
function core.wait(seconds, ...) end

---@class lcd.core.Signals
local Signals = {}

---Catches SIGTERM and SIGHUP until the returned object is closed. If several such objects are open, each gets every
---signal.
---@return lcd.core.Signals? signals
---@return integer|string descriptor becomes readable when a signal arrives; on failure, the error message
---@return integer? errno
function core.signals() end

---@return "SIGTERM"|"SIGHUP"|nil name of the next signal that has arrived
function Signals:read() end

function Signals:close() end

---@return boolean is_default true if SIGINT has its default action, and so no handler
function core.sigint_is_default() end

core.stream = {}

---A file that the C module opened itself, so that it works in a host without Lua's io library.
---@class lcd.core.Stream
---@field close fun(self: lcd.core.Stream)

---@alias lcd.core.File file*|lcd.core.Stream

---Opens a file for reading, in non-blocking mode.
---@param path string
---@return lcd.core.Stream? file, string? cause, integer? errno
function core.stream.open(path) end

---@return lcd.core.Stream? reader
---@return lcd.core.Stream|string writer the writing end; on failure, the error message
---@return integer? errno
function core.stream.pipe() end

---@param path string the file to watch, which this user must be allowed to read
---@return lcd.core.Stream? writes a stream that becomes readable when any process writes to the file
function core.stream.writes_to(path) end

---@param file any
---@return integer? descriptor nil unless `file` is an open file
---@return "stdin"|"pipe"|"fifo"|nil kind a FIFO is a pipe with a name
function core.stream.describe(file) end

---Reads bytes that have already arrived, though perhaps not all of them. It never blocks.
---@param file lcd.core.File
---@return string? bytes
---@return "more"|"empty"|"ended"|string state whether more bytes may follow; on failure, the error message
---@return integer? errno
function core.stream.read(file) end

---Grabs an input device, so that no other reader gets its events. If `wanted` is false, it releases the grab. It does
---nothing to a plain file or a FIFO.
---@param file lcd.core.Stream
---@param wanted boolean
---@return true? ok, string? cause, integer? errno
function core.stream.grab(file, wanted) end

---@param file lcd.core.Stream
---@return integer axes a bit for each relative axis of an input device; 0 for any other file
function core.stream.axes(file) end

---Asks the kernel whether any key is down. This query makes the kernel drop the file's unread key events, so read those
---first.
---@param file lcd.core.Stream
---@return boolean down whether any key of an input device is down; false for any other file
function core.stream.is_key_down(file) end

---@param path string a link in /proc/ID/fd
---@return string? pipe an identifier that is the same for both ends of the pipe; nil if the link is not to a pipe
---@return boolean? writes whether this is the writing end
function core.stream.pipe_at(path) end

---Closes the pipe behind a file from io.popen, without waiting for the child. The file's original close function must
---still be called afterwards.
---@param file file*
function core.stream.hang_up(file) end

---Replaces the function that closes a file. From then on, `file:close()`, a `<close>` variable and the garbage
---collector all call `close` instead.
---@param file file*
---@param close fun(): ...
---@return (fun(file: file*): ...)? original the old close function (call it at most once); nil if already replaced
function core.stream.replace_close(file, close) end

---A handle for a child process. When the Lua state closes, it terminates every child whose handle is still open.
---@class lcd.core.Child
local Child = {}

---@param pid? integer the id of a child from io.popen; if nil, the handle is empty until lcd.process starts a child
---@return lcd.core.Child
function core.child(pid) end

---Sends SIGTERM, on the first call only. If lcd.process started the child, the signal goes to the child's process
---group. If io.popen started it, the signal goes to the child and its descendants. It sends nothing if the child's id
---may have gone to another process by now.
function Child:terminate() end

---@return integer|false|nil status the exit status; false while the child runs; nil if other code has reaped it
---@return string? cause
---@return integer? errno
function Child:status() end

---@return integer? descriptor becomes readable when the child ends; nil before Linux 5.3
function Child:descriptor() end

---Closes the handle, without signalling the child. If lcd.process started the child and it has ended, it is reaped.
function Child:close() end

---@param pid? integer
---@return boolean has whether a child with this id is running; without an id, whether there is any child
function core.has_child(pid) end
