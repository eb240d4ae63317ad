-- Graphic displays. A graphic display is a canvas, and can also show text in rows and columns like a character display.
local Canvas = require "lcd.canvas"
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local merge = require("lcd.base.options").merge
local TextCells = require "lcd.display.text_cells"

---@class lcd.Graphic: lcd.Display, lcd.TextCells, lcd.Canvas
---@field controller lcd.KS0108|lcd.OLED|lcd.ST7920
---@field font? lcd.Font from the `font` option
---@field _font? lcd.Font the font of text in cells, once such text has been written
---@field _row_height integer
---`_spans[y][x]` is the width of the character that `write` or `row` has drawn at the pixel x, y.
---@field _spans table<integer, table<integer, integer>>
---@field _turns integer quarter turns clockwise
---@field _start_line integer the line of the chips' RAM that appears at the top of the screen
---@field _area? lcd.core.Bitmap if set, only these pixels are sent; the rest belong to other programs
local Graphic = class.new(Canvas, TextCells)

local FIXED_WIDTH, FIXED_HEIGHT = 6, 8 -- the cells of font.fixed
local RAM_LINES, LONGEST_SIDE = 64, 1024
local OFF, ON, INVERT = core.ink.off, core.ink.on, core.ink.invert
-- The direction in which the chips' start line moves when the picture scrolls up. The index is the display's rotation
-- in quarter turns. At 90 and 270 degrees the start line does not move, since the chips cannot scroll sideways.
local START_LINE_STEP = { [0] = 1, 0, -1, 0 }

local boxes = setmetatable({}, { __mode = "k" })

---Returns a glyph's bitmap, cropped to the glyph's advance width and the row's height. No pixel then sticks out into
---the next character, so erasing a character leaves no stray pixels. The results are cached.
---@param glyph lcd.font.Placed
---@param height integer of a row
---@return lcd.core.Bitmap
local function boxed(glyph, height)
  if not boxes[glyph] then
    local width = math.max(0, math.min(glyph.advance, LONGEST_SIDE))
    boxes[glyph] = core.bitmap(width, math.min(height, LONGEST_SIDE))
    boxes[glyph]:blit(glyph.bitmap, glyph.x, glyph.y, ON, glyph.scale)
  end
  return boxes[glyph]
end

---@param options lcd.Options
function Graphic:_init(options)
  self.font = options.font and failure.assert(require("lcd.font").find(options.font))
  self._turns = math.floor(options.rotate or 0) // 90
  self.width, self.height = self.model.width, self.model.height
  if self._turns % 2 == 1 then
    self.width, self.height = self.height, self.width
  end
  self._bitmap = core.bitmap(self.width, self.height)
  self._start_line = 0
  local font = self.font
  local cell_width = font and math.max(1, font:width "0") or FIXED_WIDTH
  self._row_height = font and math.max(1, font.height) or FIXED_HEIGHT
  local rows, cols = math.max(1, self.height // self._row_height), math.max(1, self.width // cell_width)
  self:_set_grid(rows, cols, cell_width, {}, function(character)
    return self:_glyphs()[character].advance
  end)
end

---@return table<integer, lcd.font.Placed> glyphs of the font for text in cells, which is loaded on first use
function Graphic:_glyphs()
  self._font = self._font or self.font or require("lcd.font").fixed
  return self._font._glyphs
end

---@param bitmap lcd.core.Bitmap
---@return lcd.core.Bitmap bitmap the same picture, rotated from the script's orientation to the module's
function Graphic:_on_glass(bitmap)
  return self._turns == 0 and bitmap or bitmap:turned(self._turns)
end

---@return true? ok, string? message, integer? errno
function Graphic:_send()
  local area = self._area and self:_on_glass(self._area)
  return self.controller:_update(self:_on_glass(self._bitmap), self._start_line, self._on, area)
end

---Limits all later updates to the bytes of the chips' RAM that hold one row of text. `lcd show --row` uses this.
---@param row integer
---@return lcd.Graphic
function Graphic:_confine(row)
  self._area = core.bitmap(self.width, self.height)
  self._area:rect(0, (row - 1) * self._row_height, self._row_width, self._row_height, ON, true)
  return self
end

function Graphic:_blank()
  self._bitmap:clear()
  self._spans = {}
end

---Erases part of a row. A character that straddles an edge of the erased area is erased completely, since half a
---character could be mistaken for another.
---@param row integer
---@param x integer
---@param width integer
function Graphic:_wipe(row, x, width)
  local y, from, to = (row - 1) * self._row_height, x, x + width
  local spans = self._spans[y] or {}
  for start, span in pairs(spans) do
    if start < x + width and start + span > x then
      spans[start], from, to = nil, math.min(from, start), math.max(to, start + span)
    end
  end
  self:_clipped():rect(from, y, to - from, self._row_height, OFF, true)
end

---@param row integer
---@param x integer
---@param width integer
---@param characters integer[]
---@param first integer
---@param last integer
function Graphic:_draw(row, x, width, characters, first, last)
  self:_wipe(row, x, width)
  local bitmap, glyphs, y = self:_clipped(), self:_glyphs(), (row - 1) * self._row_height
  local spans = self._spans[y] or {}
  for i = first, last do
    local glyph = glyphs[characters[i]]
    bitmap:blit(boxed(glyph, self._row_height), x, y, ON)
    if glyph.lacks then
      require "lcd.font.lacking"(self, glyph.lacks)
    end
    spans[x], x = glyph.advance > 0 and glyph.advance or spans[x], x + glyph.advance
  end
  self._spans[y] = spans
end

---Copies the end of `from_row` over the end of `row`, one character at a time. A character is left out if only part of
---it would be copied, or if it would stick out past the end of the row.
---@param from_row integer
---@param from_x integer
---@param row integer
---@param x integer
function Graphic:_copy(from_row, from_x, row, x)
  local from_y, y = (from_row - 1) * self._row_height, (row - 1) * self._row_height
  local old, old_spans = self._bitmap:copy(), merge(self._spans[from_y] or {})
  self:_wipe(row, x, self._row_width - x)
  self._spans[y] = self._spans[y] or {}
  for start, span in pairs(old_spans) do
    local to = start - from_x + x
    if start >= from_x and to + span <= self._row_width then
      local character = core.bitmap(math.min(span, LONGEST_SIDE), math.min(self._row_height, LONGEST_SIDE))
      character:blit(old, -start, -from_y, ON)
      self:_clipped():blit(character, to, y, ON)
      self._spans[y][to] = span
    end
  end
end

---Calls `draw`, and returns a function that undoes the drawing. The undo function inverts only the pixels that `draw`
---changed, so it does not erase shapes that the program has drawn since.
---@param row integer
---@param draw fun()
---@return fun() undo
function Graphic:_undoable(row, draw)
  local y, changed = (row - 1) * self._row_height, core.bitmap(self.width, self.height)
  local spans = merge(self._spans[y] or {})
  changed:blit(self._bitmap, 0, 0, ON)
  draw()
  changed:blit(self._bitmap, 0, 0, INVERT)
  return function()
    self:_clipped():blit(changed, 0, 0, INVERT)
    self._spans[y] = spans
  end
end

---Scrolls the picture, and moves the chips' start line by the same amount. The rows that stay visible then keep their
---place in the chips' RAM, and need not be sent again.
---@param pixels number
function Graphic:_scroll(pixels)
  local moved, spans = self._bitmap:scroll(pixels), {}
  for y, row in pairs(self._spans) do
    spans[y - moved] = y >= moved and y - moved < self.height and row or nil
  end
  self._spans = spans
  self._start_line = (self._start_line + moved * START_LINE_STEP[self._turns]) % RAM_LINES
end

function Graphic:_scroll_row()
  self:_scroll(self._row_height)
end

---Moves the whole picture up, or down if `pixels` is negative. The vacated rows are blanked. The clip rectangle and the
---position of `write` do not move.
---@generic T
---@param self T|lcd.Graphic
---@param pixels number
---@return T
function Graphic:scroll(pixels)
  self:_scroll(check.type(pixels, "pixels", "number"))
  self:_end_text()
  return self:_changed()
end

return class.guard(Graphic, "display", "d:clear()")
