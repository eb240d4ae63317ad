-- Splits a stream of bytes into lines, as the bytes arrive. Overlong lines are truncated, to limit the memory used.
local class = require "lcd.base.class"

local LONGEST_LINE = 65536

---@class lcd.input.Splitter
---@field _bytes string
---@field _at integer where the next line starts
---@field _skipping boolean true after an overlong line was truncated, while the rest of that line is being dropped
local Splitter = class.new()

---@return lcd.input.Splitter
function Splitter.new()
  return setmetatable({ _bytes = "", _at = 1, _skipping = false }, Splitter)
end

---@param bytes string
function Splitter:add(bytes)
  if self._skipping then
    local stop = bytes:find("\n", 1, true)
    bytes, self._skipping = stop and bytes:sub(stop + 1) or "", not stop
  end
  self._bytes, self._at = self._bytes:sub(self._at) .. bytes, 1
end

---Adds a newline if the last line lacks one, so that `next` will return that line. Bytes that are added afterwards
---start a new line.
function Splitter:finish()
  if self._at <= #self._bytes and self._bytes:sub(-1) ~= "\n" then
    self:add "\n"
  end
  self._skipping = false
end

---@param line string
---@return string line truncated to at most LONGEST_LINE bytes, without splitting a UTF-8 character
local function shortened(line)
  if #line <= LONGEST_LINE then
    return line
  end
  local split = line:sub(LONGEST_LINE - 2, LONGEST_LINE + 1):match "[\xC2-\xF4][\x80-\xBF]+$" or "."
  return line:sub(1, LONGEST_LINE + 1 - #split)
end

---@return string? line the next whole line, without its LF or CR LF
function Splitter:next()
  local bytes, start = self._bytes, self._at
  local stop = bytes:find("\n", start, true)
  if not stop and #bytes - start <= LONGEST_LINE then -- allows one byte over the limit, for the CR of a CR LF
    return nil
  end
  self._at, self._skipping = (stop or #bytes) + 1, not stop
  local line = bytes:sub(start, stop and stop - 1)
  return shortened(line:sub(-1) == "\r" and line:sub(1, -2) or line)
end

return Splitter
