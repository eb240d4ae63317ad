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

---The reverse of `decode`: text that is decoded to the same characters again. A flag is decoded to its first
---letter, and two of those would make one flag. A lone skin tone would join an emoji before it.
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

---@param bytes string
---@return string line with a space for each line end or other control, and none for those that end the text
function text.one_line(bytes)
  if not bytes:find "[%c\x85\xA8\xA9]" then -- those three bytes end Unicode's own line breaks
    return bytes
  end
  local line = text.encode(text.decode(bytes)):gsub("\r\n", "\n")
  return ((line:match "^.*[^\0-\31]" or ""):gsub("[\0-\31]", " "))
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
