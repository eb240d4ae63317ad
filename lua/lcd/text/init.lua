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

---Returns one code point for each visible character. An accent joins its letter, an emoji sequence or a flag
---becomes its first code point, and invalid bytes become "?". Of the controls, only \b \t \n \f \r remain.
---@param bytes string UTF-8, or anything else
---@return integer[]
function text.decode(bytes)
  local plain = text.plain(bytes)
  if plain then
    return plain
  elseif not utf8.len(bytes) or bytes:find "[\27\x9B]" then -- ESC, or the last byte of U+009B, which is short for ESC [
    bytes = require("lcd.text.escapes").drop(require("lcd.text.repair").whole(bytes))
  end
  return require "lcd.text.compose"(bytes, {})
end

---The reverse of `decode`: returns text that decodes to the same characters again. Two cases need care.
---`decode` reduces a flag to its first regional indicator, and two such characters in a row would merge into
---one flag, so each is written twice. A lone skin tone would merge with an emoji before it, so it becomes "?".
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

---Puts text on one line. Newlines and other controls become spaces, and are dropped at the end of the text.
---@param bytes string
---@return string line
function text.one_line(bytes)
  if not bytes:find "[%c\x85\xA8\xA9]" then -- or the last byte of U+0085, U+2028 or U+2029, which are newlines
    return bytes
  end
  local line = text.encode(text.decode(bytes)):gsub("\r\n", "\n")
  return ((line:match "^.*[^\0-\31]" or ""):gsub("[\0-\31]", " "))
end

---Returns the usual character that looks exactly like this one: Cyrillic А gives Latin A. Returns nil for the usual
---character itself, and for a character that looks like no other.
---@param codepoint integer
---@return integer?
function text.same_shape(codepoint)
  return codepoint > 0x7F and require("lcd.text.shapes")[codepoint] or nil
end

---The next plainer character: ệ gives ẹ, which gives e. Repeated calls always end with nil.
---@param codepoint integer
---@return integer?
function text.stand_in(codepoint)
  return codepoint > 0x7F and require "lcd.text.stand_in"(codepoint) or nil
end

local VOICING_MARKS = { [0x3099] = 0xFF9E, [0x309A] = 0xFF9F }

---Takes a voiced kana apart: ガ gives カ and ﾞ. The mark is the halfwidth form, which has a cell of its own.
---@param codepoint integer
---@return integer? kana, integer? mark
function text.unvoice(codepoint)
  if codepoint >= 0x3041 and codepoint <= 0x30FF then
    local kana, mark = require("lcd.text.accents").split(codepoint)
    return kana, VOICING_MARKS[mark]
  end
end

return text
