-- The face of `font.fixed`: the built-in 5x8 glyphs, in cells of 6x8.
local glyph = require "lcd.font.glyph"
local small = require "lcd.font.small"

local face = { name = "fixed", ascent = 7, descent = 1 }
local CELL_WIDTH = 6

---@param codepoint integer
---@return lcd.font.Glyph?
function face.glyph(codepoint)
  local picture = small.picture(codepoint)
  if picture then
    return glyph.from_picture(picture, face.ascent, 1)
  end
  return codepoint == 0x20 and glyph.blank(CELL_WIDTH) or nil
end

return face
