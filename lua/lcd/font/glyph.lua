-- The Glyph and Face types, which every font format is read into, and the limits on their size.
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local marks = require "lcd.base.marks"

---@class lcd.font.Glyph
---@field bitmap lcd.core.Bitmap
---@field left integer pixels from this character's start to the bitmap's left edge
---@field top integer rows of the bitmap above the baseline
---@field advance integer pixels from this character's start to the next one's

---One typeface at one size: a file or a built-in font.
---@class lcd.font.Face
---@field name string
---@field ascent integer
---@field descent integer
---@field glyph fun(codepoint: integer): lcd.font.Glyph? nil if the glyph is absent or damaged
---@field spare? fun(codepoint: integer): lcd.font.Glyph? tried only if no face of the font has the glyph

local glyph = { MAX_SIDE = 512 }

local MAX_COUNT = 1 << 18

---Adds 1 to a count of glyphs, and refuses the file if that passes the limit.
---@param count integer the number of glyphs found in the file so far
---@return integer count
function glyph.one_more(count)
  return count < MAX_COUNT and count + 1 or failure.refuse("more glyphs than the limit of %d", MAX_COUNT)
end

---@param ... number
---@return boolean
function glyph.within_limits(...)
  return math.min(...) >= -glyph.MAX_SIDE and math.max(...) <= glyph.MAX_SIDE
end

---@param width integer
---@param height integer
---@param rows? string the pixels, in the format for core.bitmap
---@param left integer
---@param top integer
---@param advance integer
---@return lcd.font.Glyph
function glyph.new(width, height, rows, left, top, advance)
  return { bitmap = core.bitmap(width, height, rows), left = left, top = top, advance = advance }
end

---@param picture string[] rows of # and .
---@param top integer
---@param gap integer the number of empty columns after the glyph
---@return lcd.font.Glyph
function glyph.from_picture(picture, top, gap)
  return { bitmap = marks.bitmap(picture), left = 0, top = top, advance = #picture[1] + gap }
end

---@param advance integer
---@return lcd.font.Glyph
function glyph.blank(advance)
  return glyph.new(0, 0, nil, 0, 0, advance)
end

---@param digits string an even number of hexadecimal digits
---@return string bytes
function glyph.unhex(digits)
  return (digits:gsub("..", function(pair)
    return string.char(tonumber(pair, 16))
  end))
end

return glyph
