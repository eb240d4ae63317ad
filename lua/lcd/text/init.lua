-- Text as people have it, turned into the characters that a display shows.
-- The tables of this folder are loaded only when text that needs them arrives.
local text = {}

local LONGEST_UNPACK = 4096 -- string.byte returns on the stack

---The quick way for ASCII, where each byte is a character.
---@param bytes string
---@return integer[]? characters nil for any other text
function text.plain(bytes)
  local _, plain = bytes:find "^[ -~\b\t\n\f\r]*"
  return plain == #bytes and plain <= LONGEST_UNPACK and { bytes:byte(1, -1) } or nil
end

---One code point for each visible character. Accents join their letter, an emoji sequence or a flag is
---its first code point, and an invalid sequence is "?". Of the controls only \b \t \n \f \r remain.
---@param bytes string UTF-8, or anything else
---@return integer[]
function text.decode(bytes)
  local plain = text.plain(bytes)
  if plain then
    return plain
  elseif not utf8.len(bytes) or bytes:find "[\27\x9B]" then -- the last byte of what can start a sequence
    bytes = require("lcd.text.escapes").drop(require("lcd.text.repair").whole(bytes))
  end
  return require "lcd.text.compose"(bytes, {})
end

---The one character that stands for all of this shape: Cyrillic А gives A. It has no such twin itself.
---@param codepoint integer
---@return integer?
function text.same_shape(codepoint)
  return codepoint > 0x7F and require("lcd.text.shapes")[codepoint] or nil
end

---The next plainer character: ệ gives ẹ, which gives e. Every chain ends.
---@param codepoint integer
---@return integer?
function text.stand_in(codepoint)
  return codepoint > 0x7F and require "lcd.text.stand_in"(codepoint) or nil
end

local VOICING_MARKS = { [0x3099] = 0xFF9E, [0x309A] = 0xFF9F }

---Takes a voiced kana apart: ガ gives カ and ﾞ, the form of the mark that stands by itself.
---@param codepoint integer
---@return integer? kana, integer? mark
function text.unvoice(codepoint)
  if codepoint >= 0x3041 and codepoint <= 0x30FF then
    local kana, mark = require("lcd.text.accents").split(codepoint)
    return kana, VOICING_MARKS[mark]
  end
end

return text
