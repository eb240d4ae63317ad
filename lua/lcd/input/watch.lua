-- A file whose lines a loop hands to a function as they arrive.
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
---@field _descriptor? integer readable when there is news
---@field _fifo? string the path of a FIFO, which outlasts its writers
---@field _popen? lcd.input.Adopted
---@field _on_line lcd.input.OnLine
---@field _lines lcd.input.Splitter
---@field _unread boolean there may be bytes that the descriptor does not announce
---@field _busy boolean there may be whole lines that were not handed over yet
---@field _end? { message?: string, errno?: integer } set once no more bytes will come
---@field _over boolean
local Watch = class.new()

---@param name string
---@param on_line lcd.input.OnLine
---@return table fields that every watch starts with
function Watch._fields(name, on_line)
  return {
    _name = name,
    _on_line = check.type(on_line, "the function for its lines", "function"),
    _lines = Splitter.new(),
    _busy = false,
    _over = false,
  }
end

---@param file lcd.core.File
---@param path? string if the watch has opened it
function Watch:_use(file, path)
  local kind
  self._file, self._descriptor, kind = file, stream.describe(file)
  self._fifo = kind == "fifo" and path or nil
  self._unread = not self._fifo -- reading a FIFO before its first writer would give an end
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
    local self = setmetatable(Watch._fields(check.path(file), on_line), Watch)
    local ok, message, errno = self:_open(file)
    return ok and self, message, errno
  end
  local descriptor, kind = stream.describe(file)
  check.that(descriptor, file, "what is watched", "an open file or a path")
  local self = setmetatable(Watch._fields(kind == "stdin" and "standard input" or "a file", on_line), Watch)
  self:_use(file)
  self._popen = kind == "pipe" and children.adopt(file) or nil
  return self
end

---@return boolean
function Watch:_is_active()
  return not self._over and stream.describe(self._file) ~= nil
end

---@return number seconds until it needs a step though its descriptor is not readable
function Watch:_timeout()
  return (self._unread or self._busy) and 0 or math.huge
end

---A FIFO whose writers have left stays readable for ever, so it is opened anew. The old file is closed last: with
---no reader, the FIFO would lose what the next writer has sent already.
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
function Watch:_fill()
  if self._end or not (self._unread or core.wait(0, self._descriptor)) then
    return
  end
  local bytes, state, errno = stream.read(self._file)
  self._unread = state == "more"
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

---Makes the last call. The program may close the file in it, to wait for the exit status of a child from io.popen.
---@param loop any
function Watch:_announce_end(loop)
  local popen = self._popen or {}
  local _ <close> = setmetatable({}, {
    __close = function()
      popen.closing = "leave"
      self:cancel()
    end,
  })
  self._over, popen.closing = true, "wait"
  self._on_line(nil, loop, self._end.message, self._end.errno)
end

---Hands over the next line, or the end.
---@param loop any
---@return boolean delivered
function Watch:_deliver(loop)
  if not self:_is_active() then
    return false
  end
  local line = self._lines:next()
  if not line then
    self:_fill()
    line = self._lines:next()
  end
  self._busy = line ~= nil
  if line then
    self._on_line(line, loop)
  elseif self._end then
    self:_announce_end(loop)
  end
  return line ~= nil or self._over
end

---Stops watching and closes the file, unless it is standard input. A child that still writes to it is terminated.
---Cancelling twice is harmless.
function Watch:cancel()
  self._over = true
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
