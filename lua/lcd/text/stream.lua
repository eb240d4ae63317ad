-- Decodes text that arrives in pieces. A piece may end in the middle of a character or of an escape sequence.
local class = require "lcd.base.class"
local text = require "lcd.text"

---The functions that a stream calls with what it has decoded, in the order of the text.
---@class lcd.TextSink
---@field type fun(target: any, characters: integer[]) adds characters, as text.decode gives them
---@field retype fun(target: any, old: integer, new: integer) replaces the last character, as when an accent follows it
---@field obey fun(target: any, sequence: string, last?: integer): boolean? runs an escape sequence; true if supported

---@class lcd.TextStream
---@field _sink lcd.TextSink
---@field _target any
---@field _sequence string an unfinished escape sequence, kept for the next piece
---@field _bytes string an unfinished UTF-8 character, kept for the next piece
---@field _ending lcd.TextEnding
local Stream = class.new()

local LONGEST_SEQUENCE = 32 -- bytes; a longer escape sequence is ignored, so there is no need to buffer more

---@param sink lcd.TextSink
---@param target any the first argument of the sink's functions
---@return lcd.TextStream
function Stream.new(sink, target)
  return setmetatable({ _sink = sink, _target = target, _sequence = "", _bytes = "", _ending = {} }, Stream)
end

---@param valid string UTF-8 without escape sequences
function Stream:_compose(valid)
  local last = self._ending.last
  local characters = require "lcd.text.compose"(valid, self._ending)
  if characters[0] ~= last then
    self._sink.retype(self._target, last --[[@as integer]], characters[0])
  end
  self._sink.type(self._target, characters)
end

---@param bytes string
function Stream:feed(bytes)
  local plain = self._sequence == "" and self._bytes == "" and text.plain(bytes)
  if plain then
    self._ending = plain[1] and { last = plain[#plain] } or self._ending
    return self._sink.type(self._target, plain)
  end
  local repair = require "lcd.text.repair"
  bytes, self._bytes = repair.split(self._sequence .. self._bytes .. bytes)
  self._sequence = ""
  for piece, sequence, unfinished in require("lcd.text.escapes").split(repair.whole(bytes)) do
    self:_compose(piece)
    if unfinished then
      self._sequence = repair.whole(sequence:sub(1, LONGEST_SEQUENCE))
    elseif
      sequence
      and #sequence <= LONGEST_SEQUENCE
      and self._sink.obey(self._target, sequence, self._ending.last)
    then
      self._ending = {}
    end
  end
end

---@return boolean cut whether the text so far ends in the middle of a visible character
function Stream:is_cut()
  return self._bytes ~= "" and self._sequence == ""
end

return Stream
