-- A watch follows one file, and hands each line to a script's function as it arrives.
local Splitter = require "lcd.input.splitter"
local check = require "lcd.base.check"
local children = require "lcd.input.children"
local class = require "lcd.base.class"
local core = require "lcd.core"
local failure = require("lcd.base.file").failure

local stream = core.stream

---@alias lcd.input.OnLine fun(line: string?, loop: any, message?: string, errno?: integer)

---@class lcd.input.Watch
---@field _name string
---@field _file lcd.core.File
---@field _descriptor? integer readable when the watch has something to read
---@field _fifo? string the path, if the file is a FIFO; when a writer closes it, the watch waits for the next writer
---@field _popen? lcd.input.Adopted
---@field _on_line lcd.input.OnLine
---@field _lines lcd.input.Splitter
---@field _should_read boolean stdio may have buffered bytes, so read even if the descriptor is not readable
---@field _may_have_lines boolean `_lines` may have whole lines that the script's function has not got yet
---@field _end? { message?: string, errno?: integer } set once no more bytes will come
---@field _is_over boolean the script's function will not be called again
local Watch = class.new()

---@param name string
---@param on_line lcd.input.OnLine
---@return table fields that every watch starts with
function Watch._common_fields(name, on_line)
  return {
    _name = name,
    _on_line = check.type(on_line, "the function for its lines", "function"),
    _lines = Splitter.new(),
    _may_have_lines = false,
    _is_over = false,
  }
end

---Makes the watch read from `file`.
---@param file lcd.core.File
---@param path? string given if the watch has opened the file itself
function Watch:_use(file, path)
  local kind
  self._file, self._descriptor, kind = file, stream.describe(file)
  self._fifo = kind == "fifo" and path or nil
  self._should_read = not self._fifo -- reading a FIFO before its first writer comes would give end-of-file
end

---@param path string
---@return true? ok, string? message, integer? errno
function Watch:_open(path)
  local file, cause, errno = stream.open(path)
  if not file then
    return failure(path, cause --[[@as string]], errno)
  end
  self:_use(file, path)
  return true
end

---@param file file*|string
---@param on_line lcd.input.OnLine
---@return lcd.input.Watch? watch, string? message, integer? errno
function Watch._new(file, on_line)
  if type(file) == "string" then
    local self = setmetatable(Watch._common_fields(check.path(file), on_line), Watch)
    local ok, message, errno = self:_open(file)
    return ok and self, message, errno
  end
  local descriptor, kind = stream.describe(file)
  check.that(descriptor, file, "what is watched", "an open file or a path")
  local self =
    setmetatable(Watch._common_fields(kind == "stdin" and "standard input" or "a file", on_line), Watch)
  self:_use(file)
  self._popen = kind == "pipe" and children.adopt(file) or nil
  return self
end

---@return boolean
function Watch:_is_active()
  return not self._is_over and stream.describe(self._file) ~= nil
end

---@return number seconds until the watch must be read even if its descriptor is not readable
function Watch:_timeout()
  return (self._should_read or self._may_have_lines) and 0 or math.huge
end

---Reopens a FIFO after its last writer has closed it. The old descriptor cannot be used to wait for the next writer,
---because it reports end-of-file at once. The new file is opened before the old file is closed: if the FIFO had no
---reader for a moment, anything that the next writer had already sent would be lost.
function Watch:_await_next_writer()
  local old = self._file
  local ok, message, errno = self:_open(self._fifo)
  if ok then
    old:close()
  else
    self._end = { message = message, errno = errno }
  end
end

---Reads one chunk of the file into `_lines`, if any bytes have arrived. It never waits.
function Watch:_read_chunk()
  if self._end or not (self._should_read or core.wait(0, self._descriptor)) then
    return
  end
  local bytes, state, errno = stream.read(self._file)
  self._should_read = state == "more"
  self._lines:add(bytes or "")
  if bytes and state ~= "ended" then
    return
  end
  self._lines:finish()
  if not bytes then
    self._end = { message = select(2, failure(self._name, state)), errno = errno }
  elseif self._fifo then
    self:_await_next_writer()
  else
    self._end = {}
  end
end

---Calls the script's function with nil, to tell it that the file has ended, and then closes the file. If the script's
---function closes a file from io.popen itself, that `close` waits for the child and returns its exit status, as usual
---in Lua.
---@param loop any
function Watch:_announce_end(loop)
  local popen = self._popen or {}
  local _ <close> = setmetatable({}, {
    __close = function()
      popen.closing = "leave"
      self:cancel()
    end,
  })
  self._is_over, popen.closing = true, "wait"
  self._on_line(nil, loop, self._end.message, self._end.errno)
end

---Calls the script's function with the next line, or with nil if the file has ended. If there is no whole line yet, it
---makes no call.
---@param loop any
---@return boolean delivered
function Watch:_deliver(loop)
  if not self:_is_active() then
    return false
  end
  local line = self._lines:next()
  if not line then
    self:_read_chunk()
    line = self._lines:next()
  end
  self._may_have_lines = line ~= nil
  if line then
    self._on_line(line, loop)
  elseif self._end then
    self:_announce_end(loop)
  end
  return line ~= nil or self._is_over
end

---Stops watching, and closes the file unless it is standard input. If the file is from io.popen and its child process
---is still running, the child is sent SIGTERM. Cancelling twice is harmless.
function Watch:cancel()
  self._is_over = true
  local descriptor, kind = stream.describe(self._file)
  if descriptor and kind ~= "stdin" then
    self._file:close()
  end
end

---@return string
function Watch:__tostring()
  return ("watch on %s%s"):format(check.printable(self._name), self:_is_active() and "" or " (ended)")
end

return class.guard(Watch, "watch", "watch:cancel()")
