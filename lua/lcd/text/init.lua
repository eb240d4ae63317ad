-- Turns any string, even invalid UTF-8, into the characters that a display shows.
-- The tables of this folder are loaded only when text that needs them arrives.
local text = {}

local LONGEST_UNPACK = 4096 -- string.byte puts all its results on Lua's stack, which is limited

---A fast path of `decode` for short ASCII text, where each byte is a character.
---@param bytes string
---@return integer[]? characters nil for any other text
function text.plain(bytes)
  local _, plain = bytes:find "^[ -~\b\t\n\f\r]*"
  return plain == #bytes and plain <= LONGEST_UNPACK and { bytes:byte(1, -1) } or nil
end

---Returns one code point for each visible character. An accent joins its letter, an emoji sequence or a flag emoji
---becomes its first code point, and invalid bytes become "?". Of the control characters, only \b \t \n \f \r remain.
---@param bytes string UTF-8, or anything else
---@return integer[]
function text.decode(bytes)
  local plain = text.plain(bytes)
  if plain then
    return plain
  elseif not utf8.len(bytes) or bytes:find "[\27\x9B]" then -- \x9B is the last byte of U+009B, which means ESC [
    bytes = require("lcd.text.escapes").drop(require("lcd.text.repair").whole(bytes))
  end
  return require "lcd.text.compose"(bytes, {})
end

---The reverse of `decode`: returns text that decodes to the same characters again. Two cases need care. A flag emoji is
---a pair of regional indicators, of which `decode` keeps only the first. The kept indicators of two flags in a row
---would be decoded as a single flag, so each indicator is written twice. A skin tone modifier on its own would merge
---with an emoji before it, so it is written as "?".
---@param characters integer[]
---@param first? integer
---@param last? integer
---@return string
function text.encode(characters, first, last)
  local parts = {}
  for index = first or 1, last or #characters do
    local code = characters[index]
    if code >= 0x1F1E6 and code <= 0x1F1FF then
      parts[#parts + 1] = utf8.char(code, code)
    else
      parts[#parts + 1] = code >= 0x1F3FB and code <= 0x1F3FF and "?" or utf8.char(code)
    end
  end
  return table.concat(parts)
end

---Puts text on one line. Newlines and other control characters become spaces, except at the end of the text, where they
---are dropped.
---@param bytes string
---@return string line
function text.one_line(bytes)
  if not bytes:find "[%c\x85\xA8\xA9]" then -- these three bytes end the newlines U+0085, U+2028 and U+2029
    return bytes
  end
  local line = text.encode(text.decode(bytes)):gsub("\r\n", "\n")
  return ((line:match "^.*[^\0-\31]" or ""):gsub("[\0-\31]", " "))
end

---Some characters look exactly alike. For such a character, this returns the representative of its group: Cyrillic А
---gives Latin A. Returns nil for that representative itself, and for a character that looks like no other.
---@param codepoint integer
---@return integer?
function text.same_shape(codepoint)
  return codepoint > 0x7F and require("lcd.text.shapes")[codepoint] or nil
end

---Returns a slightly plainer character to show in place of this character: ệ gives ẹ, and ẹ gives e. Calling it again
---on each result always reaches nil in the end.
---@param codepoint integer
---@return integer?
function text.stand_in(codepoint)
  return codepoint > 0x7F and require "lcd.text.stand_in"(codepoint) or nil
end

local VOICING_MARKS = { [0x3099] = 0xFF9E, [0x309A] = 0xFF9F }

---Takes a voiced kana apart: ガ gives カ and ﾞ. The mark is returned in its halfwidth form, which is drawn as a separate
---character.
---@param codepoint integer
---@return integer? kana, integer? mark
function text.unvoice(codepoint)
  if codepoint >= 0x3041 and codepoint <= 0x30FF then
    local kana, mark = require("lcd.text.accents").split(codepoint)
    return kana, VOICING_MARKS[mark]
  end
end

return text
