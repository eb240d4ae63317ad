-- The face of `font.digits`: large digits. Other characters, such as a unit, come from the proportional font.
local Sheet = require "lcd.font.sheet"
local glyph = require "lcd.font.glyph"

local face = { name = "digits", ascent = 22, descent = 2 }
local GAP, MINUS = 2, 0x2212
local sheet = Sheet.new(require "lcd.font.sheets.large_digits")

---@param codepoint integer
---@return lcd.font.Glyph?
function face.glyph(codepoint)
  local picture = sheet:picture(codepoint == MINUS and 0x2D or codepoint)
  if picture then
    return glyph.from_picture(picture, face.ascent, GAP)
  end
  -- A space is as wide as a digit, so that padded numbers line up.
  return codepoint == 0x20 and glyph.blank(face.glyph(0x30).advance) or nil
end

---@param codepoint integer
---@return lcd.font.Glyph?
function face.spare(codepoint)
  return require("lcd.font.proportional").glyph(codepoint)
end

return face
