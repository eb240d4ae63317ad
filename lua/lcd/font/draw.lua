-- Draws text in a box on a bitmap. The caller has checked the arguments.
local align = require "lcd.base.align"
local core = require "lcd.core"
local text_lines = require "lcd.font.lines"

local ON, INVERT = core.ink.on, core.ink.invert
local TAB = 9

---Draws the characters from codes[first] to codes[last], which are all on one line.
---@param bitmap lcd.core.Bitmap
---@param x integer
---@param y integer
---@param codes integer[]
---@param first integer
---@param last integer
---@param pen { font: lcd.Font, scale: integer, ink: lcd.core.Ink, lacking?: integer }
---@return integer x where the next character would go
local function draw_run(bitmap, x, y, codes, first, last, pen)
  local glyphs, scale, ink, blit, along = pen.font._glyphs, pen.scale, pen.ink, bitmap.blit, 0
  for index = first, last do
    local code = codes[index]
    if code == TAB then
      along = text_lines.tab(pen.font, along)
    else
      local glyph = glyphs[code]
      blit(bitmap, glyph.bitmap, x + (along + glyph.x) * scale, y + glyph.y * scale, ink, glyph.scale * scale)
      along = along + glyph.advance
      if glyph.lacks then
        pen.lacking = pen.lacking or glyph.lacks
      end
    end
  end
  return x + along * scale
end

---@param bitmap lcd.core.Bitmap
---@param x integer
---@param y integer
---@param text string
---@param style lcd.font.Style
---@param ink lcd.core.Ink
---@param room integer the width of the box
---@return integer? lacking the first character drawn that the font does not have
local function draw_lines(bitmap, x, y, text, style, ink, room)
  local font, scale, codes = style.font, style.scale or 1, text_lines.decode(text)
  local pen, line_height = { font = font, scale = scale, ink = ink }, font.height * scale
  local box = { width = room // scale, wrap = style.wrap, ellipsis = style.ellipsis }
  box.lines = style.ellipsis and style.height and math.max(1, style.height // line_height) or nil
  local _, top, _, height = bitmap:clipping()
  local overhang = 3 * line_height -- a glyph may reach into the lines around its own
  for first, last, width, dots in text_lines.lines(font, codes, box) do
    if y - overhang > top + height then
      break
    elseif y + overhang > top then
      local start = style.align and x + align.offset(room - width * scale, style.align) or x
      local after = draw_run(bitmap, start, y, codes, first, last, pen)
      if dots then
        local ending = text_lines.decode(dots)
        draw_run(bitmap, after, y, ending, 1, #ending, pen)
      end
    end
    y = y + line_height
  end
  return pen.lacking
end

---Intersects the clipping area with the text's box, along one axis.
---@param start integer
---@param length integer
---@param box_start integer
---@param box_length? integer nil for a box that does not clip
---@return integer start
---@return integer length
local function overlap(start, length, box_start, box_length)
  if not box_length then
    return start, length
  end
  local first = math.max(start, box_start)
  return first, math.max(0, math.min(start + length, box_start + box_length) - first)
end

---Draws the text in a box that starts at x, y, and by default ends at the bitmap's right edge. If the style has a width
---or a height, the text is also clipped to that size.
---@param bitmap lcd.core.Bitmap
---@param x integer
---@param y integer
---@param text string
---@param style lcd.font.Style
---@param ink lcd.core.Ink
---@return integer? lacking the first character drawn that the font does not have
return function(bitmap, x, y, text, style, ink)
  local room = style.width or math.max(0, bitmap:size() - x)
  if not (style.width or style.height or ink == INVERT) then
    return draw_lines(bitmap, x, y, text, style, ink, room)
  end
  -- The text is drawn on a temporary bitmap first. That bitmap's edges clip the text to its box. With the ink "invert",
  -- the temporary bitmap also keeps a pixel from being flipped twice where two glyphs overlap.
  local left, top, width, height = bitmap:clipping()
  left, width = overlap(left, width, x, style.width)
  top, height = overlap(top, height, y, style.height)
  local mask = core.bitmap(width, height)
  local lacking = draw_lines(mask, x - left, y - top, text, style, ON, room)
  bitmap:blit(mask, left, top, ink)
  return lacking
end
