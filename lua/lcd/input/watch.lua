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
---@field _fifo? string the path, if the file is a FIFO; the watch then waits for one writer after another
---@field _popen? lcd.input.Adopted
---@field _on_line lcd.input.OnLine
---@field _lines lcd.input.Splitter
---@field _should_read boolean read even though the descriptor is not readable, since stdio may have buffered bytes
---@field _may_have_lines boolean there may be whole lines that were not handed over yet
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

---Makes this the file that the watch reads.
---@param file lcd.core.File
---@param path? string given if the watch has opened the file itself
function Watch:_use(file, path)
  local kind
  self._file, self._descriptor, kind = file, stream.describe(file)
  self._fifo = kind == "fifo" and path or nil
  self._should_read = not self._fifo -- a FIFO that has had no writer yet would read as ended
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

---Opens a FIFO again after its last writer has left, since the old descriptor would stay readable for ever. The old
---file is closed only afterwards, because a FIFO with no reader would lose what the next writer has sent already.
function Watch:_await_next_writer()
  local old = self._file
  local ok, message, errno = self:_open(self._fifo)
  if ok then
    old:close()
  else
    self._end = { message = message, errno = errno }
  end
end

---Reads one chunk, if there is one.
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

---Calls the script's function with nil, and then closes the file. The function may close the file itself, to wait
---for the exit status of a child from io.popen.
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

---Calls the script's function with the next line, or with nil at the end, if either has arrived.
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

---Stops watching and closes the file, unless it is standard input. A child that still writes to it is terminated.
---Cancelling twice is harmless.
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
