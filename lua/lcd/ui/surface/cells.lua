-- The surface of a character display: shapes are made of custom characters.
local Box = require "lcd.ui.box"
local Grid = require "lcd.ui.surface.grid"
local class = require "lcd.base.class"
local glyphs = require "lcd.ui.surface.glyphs"
local plain = require("lcd.text").plain
local scale = require "lcd.ui.surface.scale"

---@class lcd.ui.Cells: lcd.ui.Grid
---@field display lcd.Character
---@field _pictures table<string, integer> the character for each cell of an image, by its dots
---@field _picture_count integer
---@field _unsplittable lcd.ui.Box[] the boxes of big digits and images
local Cells = class.new(Grid)
Cells._ellipsis, Cells._blank = "…", 0x20
Cells._more = { above = "↑", below = "↓", both = "↕" }
Cells._spinner_frames = { "|", "/", "-", "\\" }

local DOTS_WIDE, DOTS_HIGH = 5, 8
local SLOTS = 8
local UPRIGHT_LINE = utf8.codepoint "│"
local MOST_PICTURES = 64 -- different cells in one draw; no module has slots for as many

function Cells:_init()
  self:_allocate(self.display.cols, self.display.rows)
  self._pictures, self._picture_count, self._unsplittable = {}, 0, {}
end

---A character may take two cells, as a voiced kana does.
---@return integer[] code_points
function Cells:_line(text)
  return plain(text) or self.display:_spell(text)
end

---@param replace table<integer, integer> maps some glyphs to coarser ones
---@return table<integer, true> shapes on the screen if those replacements are made
---@return integer slots that they take; shapes that look alike share one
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

---Defines a shape's custom character, and those that it falls back to.
---@param display lcd.Character
---@param character integer
local function define_shape(display, character)
  local shape = glyphs.shapes[character]
  display._charset:define(character, shape.dots, shape.fallback)
  if glyphs.shapes[shape.fallback] then
    define_shape(display, shape.fallback)
  end
end

---A sparkline could take seven of the eight glyph slots, and ruin the big digits below it. So the levels of
---sparklines, charts and upright bars are made coarser until everything fits; they lose least by that.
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

---One sample of a sparkline or a chart. The lowest is still a dot high, which tells it from a gap. The cells
---above it stay as they are.
function Cells:_sample(box, fraction)
  local dots = 1 + scale.filled(fraction, box.height * DOTS_HIGH - 1)
  for row = 0, (dots - 1) // DOTS_HIGH do
    self:_paint(box, 0, box.height - 1 - row, { glyphs.levels[dots - row * DOTS_HIGH] or glyphs.FULL })
  end
end

---@param image lcd.Image
---@return integer? columns nil if it needs more custom characters than there are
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

---@return integer character that shows the cell of the image whose top left pixel is given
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

---Big digits and images make no sense when a part is covered, so those that the box touches go as a whole.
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

---@param box lcd.ui.Box holds big digits or an image
function Cells:_keep_whole(box)
  table.insert(self._unsplittable, Box.overlap(box, self._viewport))
end

---@return integer width that a frame adds
---@return integer height
function Cells._frame_size()
  return 2, 2
end

---A box too low for its contents and two edges gets brackets instead.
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
