---@meta
-- The parts of lcd.core that lcd.input stands on. They are private.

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

---Catches SIGTERM and SIGHUP until the result is closed. If several are open, each gets every signal.
---@return lcd.core.Signals? signals
---@return integer|string descriptor readable when a signal has arrived; or the message of a failure
---@return integer? errno
function core.signals() end

---@return "SIGTERM"|"SIGHUP"|nil name of the next signal that has arrived
function Signals:read() end

function Signals:close() end

---@return boolean is_default true if SIGINT has its default action, and so no handler
function core.sigint_is_default() end

core.stream = {}

---A file of the library's own, which needs no io library.
---@class lcd.core.Stream
---@field close fun(self: lcd.core.Stream)

---@alias lcd.core.File file*|lcd.core.Stream

---Opens for reading without waiting.
---@param path string
---@return lcd.core.Stream? file, string? cause, integer? errno
function core.stream.open(path) end

---@return lcd.core.Stream? reader
---@return lcd.core.Stream|string writer or the cause of a failure
---@return integer? errno
function core.stream.pipe() end

---@param path string the file to watch, which this user must be allowed to read
---@return lcd.core.Stream? writes has bytes to read after any process has written to the file
function core.stream.writes_to(path) end

---@param file any
---@return integer? descriptor nil for all but an open file
---@return "stdin"|"pipe"|"fifo"|nil kind a FIFO is a pipe with a name
function core.stream.describe(file) end

---Reads some of what has arrived, and never waits.
---@param file lcd.core.File
---@return string? bytes
---@return "more"|"empty"|"ended"|string state whether more bytes may follow, or the cause of a failure
---@return integer? errno
function core.stream.read(file) end

---Makes this file the only reader of an input device, or ends that. It does nothing to a plain file or a FIFO.
---@param file lcd.core.Stream
---@param wanted boolean
---@return true? ok, string? cause, integer? errno
function core.stream.grab(file, wanted) end

---@param file lcd.core.Stream
---@return integer axes a bit for each relative axis of an input device; 0 for any other file
function core.stream.axes(file) end

---The kernel drops the file's unread key events when it answers, so read those first.
---@param file lcd.core.Stream
---@return boolean down whether any key of an input device is down; false for any other file
function core.stream.is_key_down(file) end

---@param path string a link in /proc/ID/fd
---@return string? pipe a name that both its ends share; nil if the link is not to a pipe
---@return boolean? writes whether this is the writing end
function core.stream.pipe_at(path) end

---Closes the pipe behind a file from io.popen, without waiting for the child. The file's original close function must
---still be called afterwards.
---@param file file*
function core.stream.hang_up(file) end

---Has `close`, `<close>` and the collector call another function to close the file.
---@param file file*
---@param close fun(): ...
---@return (fun(file: file*): ...)? original the old close function, to call once at most; nil if already replaced
function core.stream.replace_close(file, close) end

---A child process, held until `close`. Closing the Lua state ends the children that are still held.
---@class lcd.core.Child
local Child = {}

---@param pid? integer a child from io.popen; without it, the object stays empty until lcd.process starts a child
---@return lcd.core.Child
function core.child(pid) end

---Sends SIGTERM, once only, to a spawned child's process group, or to a child from io.popen and its descendants.
---It sends nothing if the child's id may have gone to another process by now.
function Child:terminate() end

---@return integer|false|nil status false while it runs; nil if something else has collected it
---@return string? cause
---@return integer? errno
function Child:status() end

---@return integer? descriptor readable once it has ended; none before Linux 5.3
function Child:descriptor() end

---Lets go of the child. If it was spawned and has ended, its zombie is collected.
function Child:close() end

---@param pid? integer
---@return boolean has whether a child with this id is running; without an id, whether there is any child
function core.has_child(pid) end
