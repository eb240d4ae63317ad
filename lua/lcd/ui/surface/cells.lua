-- The surface of a character display: shapes are made of custom characters.
local Box = require "lcd.ui.box"
local Grid = require "lcd.ui.surface.grid"
local class = require "lcd.base.class"
local glyphs = require "lcd.ui.surface.glyphs"
local plain = require("lcd.text").plain
local scale = require "lcd.ui.surface.scale"

---@class lcd.ui.Cells: lcd.ui.Grid
---@field display lcd.Character
---@field _pictures table<string, integer> maps the dots of a cell-sized piece of an image to its custom character
---@field _picture_count integer
---@field _unsplittable lcd.ui.Box[] the boxes of big digits and images
local Cells = class.new(Grid)
Cells._ellipsis, Cells._blank = "…", 0x20
Cells._more = { above = "↑", below = "↓", both = "↕" }
Cells._spinner_frames = { "|", "/", "-", "\\" }

local DOTS_WIDE, DOTS_HIGH = 5, 8
local SLOTS = 8
local UPRIGHT_LINE = utf8.codepoint "│"
-- The limit on distinct cell-sized pieces of images in one draw. It is more than any module can show at once.
local MOST_PICTURES = 64

function Cells:_init()
  self:_allocate(self.display.cols, self.display.rows)
  self._pictures, self._picture_count, self._unsplittable = {}, 0, {}
end

---Converts text to a code point for each cell. One character may need two cells: a voiced kana becomes the plain kana
---and a voicing mark.
---@return integer[] code_points
function Cells:_line(text)
  return plain(text) or self.display:_spell(text)
end

---Finds the shapes from glyphs.lua that the screen would use after the replacements in `replace`.
---@param replace table<integer, integer> maps some glyphs to coarser ones
---@return table<integer, true> shapes the set of their code points
---@return integer slots how many custom characters they need. Shapes with the same dots count once
function Cells:_shapes(replace)
  local shapes, used, seen, slots = glyphs.shapes, {}, {}, 0
  for _, row in ipairs(self._rows) do
    for x = 1, self.width do
      local cell = replace[row[x]] or row[x]
      if shapes[cell] then
        slots = slots + (seen[shapes[cell].dots] and 0 or 1)
        used[cell], seen[shapes[cell].dots] = true, true
      end
    end
  end
  return used, slots
end

---Defines the custom character for a shape, and also for each shape in its chain of fallbacks.
---@param display lcd.Character
---@param character integer
local function define_shape(display, character)
  local shape = glyphs.shapes[character]
  display._charset:define(character, shape.dots, shape.fallback)
  if glyphs.shapes[shape.fallback] then
    define_shape(display, shape.fallback)
  end
end

---Sends the cells to the display. A module has only eight custom characters. A sparkline alone could use seven, which
---would leave too few for big digits. So sparklines, charts and upright bars are reduced to fewer different heights
---until everything fits. These widgets suffer least from coarser shapes.
function Cells:_finish()
  local display, replace = self.display, {}
  local used, slots = self:_shapes(replace)
  for _, coarser in ipairs(glyphs.COARSER) do
    if slots + self._picture_count <= SLOTS then
      break
    end
    for level, plainer in ipairs(coarser) do
      replace[glyphs.levels[level]] = glyphs.levels[plainer]
    end
    used, slots = self:_shapes(replace)
  end
  for character in pairs(used) do
    define_shape(display, character)
  end
  for y, row in ipairs(self._rows) do
    for x = 1, next(replace) and self.width or 0 do
      row[x] = replace[row[x]] or row[x]
    end
    for x in pairs(row.hidden) do
      row[x] = self._blank
    end
    display:_draw(y, 0, self.width, row, 1, self.width)
  end
  display:_end_text()
  display:_changed()
end

function Cells:_bar(box, fraction, vertical, track)
  local steps = vertical and glyphs.levels or track and glyphs.tracked_columns or glyphs.columns
  local dots = scale.filled(fraction, #steps * (vertical and box.height or box.width))
  local empty = vertical and track and glyphs.UPRIGHT_TRACK or steps[0]
  self:_each_cell(box, function(row, x, y)
    local step = dots - #steps * (vertical and box.y + box.height - y or x - 1 - box.x)
    row[x], row.hidden[x] = step <= 0 and empty or steps[step] or glyphs.FULL, nil
  end)
end

---Draws one sample of a sparkline or a chart as a column. The lowest value is still one dot high, so that it differs
---from a missing sample. The cells above the column are left unchanged.
function Cells:_sample(box, fraction)
  local dots = 1 + scale.filled(fraction, box.height * DOTS_HIGH - 1)
  for row = 0, (dots - 1) // DOTS_HIGH do
    self:_paint(box, 0, box.height - 1 - row, { glyphs.levels[dots - row * DOTS_HIGH] or glyphs.FULL })
  end
end

---@param image lcd.Image
---@return integer? columns nil if the image would need more than the module's eight custom characters
---@return integer rows
local function image_cells(image)
  local columns, rows = math.ceil(image.width / DOTS_WIDE), math.ceil(image.height / DOTS_HIGH)
  return columns * rows <= SLOTS and columns or nil, rows
end

function Cells:_measure_image(image, text)
  local columns, rows = image_cells(image)
  if columns then
    return columns, rows
  end
  return self:_measure(text or "")
end

---@return integer character the custom character for the 5x8 piece of the image that starts at `left`, `top`
function Cells:_picture(image, left, top, fallback)
  local rows = {}
  for y = 1, DOTS_HIGH do
    local bits = 0
    for x = left, left + DOTS_WIDE - 1 do
      bits = bits << 1 | (image:get_pixel(x, top + y - 1) and 1 or 0)
    end
    rows[y] = bits
  end
  local dots = string.char(table.unpack(rows))
  if not (self._pictures[dots] or self._is_rehearsal) and self._picture_count < MOST_PICTURES then
    self._pictures[dots] = glyphs.FIRST_PICTURE + self._picture_count
    self._picture_count = self._picture_count + 1
    self.display._charset:define(self._pictures[dots], dots, fallback)
  end
  return self._pictures[dots] or fallback
end

function Cells:_image(box, image, text)
  local columns, rows = image_cells(image)
  if not columns or columns > box.width or rows > box.height then
    return self:_text(box, text or "")
  end
  local lines, place = self:_break(text or "", {}), Box.new(box.x, box.y, columns, rows)
  self:_keep_whole(place)
  self:_each_cell(place, function(row, x, y)
    local column, line = x - box.x, y - box.y
    local fallback = self:_line(lines[line] or "")[column] or self._blank
    row[x] = self:_picture(image, (column - 1) * DOTS_WIDE, (line - 1) * DOTS_HIGH, fallback)
    row.hidden[x] = nil
  end)
end

---Erases the box. Big digits and images are unreadable when partly covered, so any that overlap the box are erased
---completely.
function Cells:_clear(box)
  for _, figure in ipairs(self._unsplittable) do
    if not Box.is_empty(Box.overlap(figure, box)) then
      self:_erase(figure)
    end
  end
  self:_erase(box)
end

function Cells:_button_width(text)
  return self:_measure(text) + 2
end

function Cells:_button(box, text, is_chosen)
  self:_text(box, (is_chosen and "[%s]" or " %s "):format(text))
end

---Notes a box that holds big digits or an image, so that `_clear` erases either all of it or none.
---@param box lcd.ui.Box
function Cells:_keep_whole(box)
  table.insert(self._unsplittable, Box.overlap(box, self._viewport))
end

---@return integer width how many cells the border of a ui.frame adds
---@return integer height
function Cells._frame_size()
  return 2, 2
end

---Draws a border round the box. If the box is too short for the content plus a top and a bottom edge, the border is
---only a bracket on each side.
---@param box lcd.ui.Box
---@param title? string
---@param content_height integer
---@return lcd.ui.Box inside
function Cells:_frame(box, title, content_height)
  local edge = box.height >= content_height + 2 and 1 or 0
  local line = ("─"):rep(math.max(box.width - 2, 0))
  for side, x in ipairs { box.x, box.x + box.width - 1 } do
    self:_erase(Box.new(x, box.y, 1, box.height), edge == 1 and UPRIGHT_LINE or ("[]"):byte(side))
  end
  if edge == 1 then
    self:_paint(box, 0, 0, self:_line("┌" .. line .. "┐"))
    self:_paint(box, 0, box.height - 1, self:_line("└" .. line .. "┘"))
    self:_text(Box.new(box.x + 1, box.y, box.width - 2, 1), title or "")
  end
  return Box.new(box.x + 1, box.y + edge, box.width - 2, box.height - 2 * edge)
end

return Cells
