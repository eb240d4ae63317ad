-- Reads a font file into a face. The format is detected from the file's content.
local failure = require "lcd.base.failure"
local file = require "lcd.base.file"
local freetype = require "lcd.font.freetype"
local glyph = require "lcd.font.glyph"

local TALL_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZbdfhijklt0123456789"

---@param data string
---@param size integer
---@return lcd.font.Face
local function read(data, size)
  if freetype.recognises(data) then
    return freetype.face(data, size)
  end
  local text = file.text(data)
  local start = text:match "^%s*()"
  while text:find("^#", start) or text:find("^COMMENT", start) do
    start = text:match("^[^\n]*%s*()", start)
  end
  if text:find("^STARTFONT", start) then
    return require "lcd.font.bdf"(text)
  elseif text:find("^%x%x%x%x%x?%x?%x?%x?:", start) then
    return require "lcd.font.hex"(text)
  end
  local cause = #data == 0 and "the file is empty" or require "lcd.base.formats"(data, "font")
  if not cause and (text:find("const uint8_t ", 1, true) or text:find("unsigned char ", 1, true)) then
    failure.refuse "a font as C source is not supported: use the BDF or TrueType file that it was made from"
  end
  return failure.raise(cause or "not a BDF, .hex, PCF, OTB, TrueType or OpenType font")
end

---Measures how far the font's letters rise above the baseline. The result replaces a stated ascent that is too small,
---which would cut the tops off the letters.
---@param face lcd.font.Face
---@return integer rows the height above the baseline of the tallest unaccented letter or digit
local function tallest_letter(face)
  local tallest = 0
  for _, codepoint in utf8.codes(TALL_LETTERS) do
    local letter = face.glyph(codepoint)
    local first_ink = letter and letter.bitmap:rows():find "[^\0]"
    if letter and first_ink then
      local row_bytes = (letter.bitmap:size() + 7) // 8
      tallest = math.max(tallest, letter.top - (first_ink - 1) // row_bytes)
    end
  end
  return tallest
end

---@param packed string
---@param size integer
---@param max_bytes integer the limit on a gzipped file's size after unpacking
---@return lcd.font.Face
return function(packed, size, max_bytes)
  local face = read(packed:find "^\x1F\x8B" and freetype.gunzip(packed, max_bytes) or packed, size)
  face.ascent, face.descent = math.max(face.ascent, tallest_letter(face)), math.max(face.descent, 0)
  if not glyph.within_limits(face.ascent, face.descent, face.ascent + face.descent) then
    failure.refuse("its lines are higher than the limit of %d pixels", glyph.MAX_SIDE)
  elseif face.ascent + face.descent == 0 then
    failure.refuse "its lines have no height"
  end
  return face
end
