-- The base class of the character and segment surfaces, which both show text in a grid of cells. Widgets fill the grid,
-- and the subclass sends it to the display.
local Box = require "lcd.ui.box"
local Surface = require "lcd.ui.surface.common"
local class = require "lcd.base.class"
local cut = require "lcd.ui.surface.cut"
local encode = require("lcd.text").encode
local text_lines = require "lcd.font.lines"

---The content of a cell. On a character display it is a code point. On a segment display it is a string: a character,
---with any point or colon that follows it.
---@alias lcd.ui.Cell integer|string

---@class lcd.ui.CellRow
---@field [integer] lcd.ui.Cell
---@field hidden table<integer, true> cells that blink, and are dark now
---@field sliding? table<integer, true> on a segment display, the cells that hold scrolling text

---@class lcd.ui.Grid: lcd.ui.Surface
---@field _rows lcd.ui.CellRow[]
---@field _ruler lcd.Font a dummy font for breaking text into lines. Each character's width is the number of cells that
---  the character takes
---@field _blank lcd.ui.Cell
---@field _more { above: string, below: string, both: string } the arrows that show that there are more rows
---@field _spinner_frames string[]
---@field _ellipsis? string
---@field _originals? table<string, string> see lcd.ui.TextSpace
---@field _line fun(self: lcd.ui.Grid, text: string): lcd.ui.Cell[] converts text to cells. The text must have no
---  control characters
local Grid = class.new(Surface)
Grid.cell_width, Grid.cell_height, Grid._scroll_step = 1, 1, 1
Grid._sample_width, Grid._spinner_width, Grid._scrollbar_width = 1, 1, 1
-- A ui.rule takes no room: no line can be drawn between cells, and a whole row of cells for it would waste too much of
-- the display.
Grid._rule_size = 0

local PLAIN = {}
local TAB, SPACE = 9, 32
local VOICING_MARKS = { [0xFF9E] = true, [0xFF9F] = true }
local ASCII_LINE = "^[ -~]*$"

function Grid:_allocate(width, height)
  self.width, self.height, self._rows = width, height, {}
  for y = 1, height do
    local row, blank = { hidden = {} }, self._blank
    for x = 1, width do
      row[x] = blank
    end
    self._rows[y] = row
  end
  local function measure(known, code)
    -- Measure the character after a "0", because on a segment display a point shares the cell of the character before
    -- it. The point must measure as 0 cells wide, but on its own it would take a cell.
    known[code] = { advance = #self:_line("0" .. encode { code }) - 1 }
    return known[code]
  end
  self._ruler = { _glyphs = setmetatable({}, { __index = measure }) } --[[@as table]]
end

---Sets cells along a row. `x` and `y` count from the box's corner. Cells outside the box or the viewport are left out.
---@param box lcd.ui.Box
---@param x integer
---@param y integer
---@param cells lcd.ui.Cell[]
function Grid:_paint(box, x, y, cells)
  local limit, left, top = self._viewport, box.x + x, box.y + y
  if y < 0 or y >= box.height or top < limit.y or top >= limit.y + limit.height then
    return
  end
  local first = math.max(left, box.x, limit.x) + 1
  local last = math.min(left + #cells, box.x + box.width, limit.x + limit.width)
  local row = table.move(cells, first - left, last - left, first, self._rows[top + 1])
  for column = first, next(row.hidden) and last or 0 do
    row.hidden[column] = nil
  end
end

---@param box lcd.ui.Box
---@param visit fun(row: table, x: integer, y: integer) called for each cell of the box that is in the viewport. `x` and
---  `y` count from 1 at the display's top left
function Grid:_each_cell(box, visit)
  box = Box.overlap(box, self._viewport)
  for y = box.y + 1, box.y + box.height do
    for x = box.x + 1, box.x + box.width do
      visit(self._rows[y], x, y)
    end
  end
end

---@return lcd.ui.Cell cell the content of an erased cell. The segment surface overrides this to keep a point or colon
function Grid._erased(_, filler)
  return filler
end

---@param box lcd.ui.Box
---@param code? integer the character to fill the box with; a space by default
function Grid:_erase(box, code)
  local filler = self:_line(encode { code or SPACE })[1]
  self:_each_cell(box, function(row, x)
    row[x], row.hidden[x] = self._erased(row[x], filler), nil
  end)
end

---Marks the cells as blank for the dark half of a blink. The cells keep their content, and with it their custom
---characters or digits, so that the rest of the screen does not change.
function Grid:_hide(box)
  self:_each_cell(box, function(row, x)
    row.hidden[x] = true
  end)
end

function Grid._invert() end

---Decodes text to code points, and turns tabs into spaces. A carriage return or a form feed ends a line only if the
---style has `wrap`.
---@param text string
---@param style lcd.ui.TextStyle
---@return integer[]
local function decode(text, style)
  local codes = text_lines.decode(style.wrap and text or text:gsub("[\r\f]", "\0"))
  for index = 1, text:find "\t" and #codes or 0 do
    codes[index] = codes[index] == TAB and SPACE or codes[index]
  end
  return codes
end

---@param text string
---@param style lcd.ui.TextStyle
---@param width? integer the width at which the text wraps
---@return string[]
function Grid:_break(text, style, width)
  local codes, lines = decode(text, style), {}
  local box = style.wrap and width and { wrap = true, width = math.max(width, 1) } or PLAIN
  for first, last in text_lines.lines(self._ruler, codes, box) do
    lines[#lines + 1] = encode(codes, first, last)
  end
  return lines
end

function Grid:_measure(text, style, width)
  if not (style and style.wrap) and text:find(ASCII_LINE) then -- a fast path for the usual case
    return #self:_line(text), 1
  end
  local lines, widest = self:_break(text, style or PLAIN, width), 0
  for _, line in ipairs(lines) do
    widest = math.max(widest, #self:_line(line))
  end
  return widest, #lines
end

---@param text string
---@param style lcd.ui.TextStyle
---@param width integer
---@param rows integer
---@return string[] lines
function Grid:_cut(text, style, width, rows)
  local function fitting(codes, marked)
    local dots = marked and width > 0 and self._ellipsis or nil
    local cells = dots and width - 1 or width
    local count = text_lines.walk(self._ruler, codes, 1, #codes, cells)
    -- Drop characters until the text really fits. `_ruler` counts a decimal point as having no width, but a point with
    -- no character before it to share a cell with does take a cell.
    repeat
      local excess = math.max(#self:_line(encode(codes, 1, count)) - cells, 0)
      count = count - excess
    until excess == 0
    return count, dots
  end
  return cut.lines(decode(text, style), {
    font = self._ruler,
    width = math.max(width, 1),
    wrap = style.wrap,
    rows = rows,
    marked = style.ellipsis,
    fitting = fitting,
    segments = self.display.kind == "segment",
    originals = self._originals,
  })
end

function Grid:_text(box, text, style)
  style = style or PLAIN
  local fits = #text <= box.width and text:find(ASCII_LINE)
  local lines = fits and { text } or self:_cut(text, style, box.width, box.height)
  local top = style.valign and Box.offset(box.height - #lines, style.valign) or 0
  for y = 1, #lines do
    local cells = self:_line(lines[y])
    self:_paint(box, style.align and Box.offset(box.width - #cells, style.align) or 0, top + y - 1, cells)
  end
end

---Draws one line, shifted left by `moved` cells. If an edge of the box would separate a kana from its voicing mark,
---the kana and the mark are both blanked.
function Grid:_slide(box, text, moved, style)
  local cells = self:_line(text)
  for _, edge in ipairs { moved, moved + box.width } do
    if VOICING_MARKS[cells[edge + 1]] then
      cells[edge], cells[edge + 1] = self._blank, self._blank
    end
  end
  self:_paint(box, -moved, Box.offset(box.height - 1, style.valign), cells)
end

function Grid:_mark_more(box, above, shown, total)
  local signs, x = self._more, box.width - 1
  if above > 0 then
    self:_paint(box, x, 0, self:_line(signs.above))
  end
  if above + shown < total then
    self:_paint(
      box,
      x,
      box.height - 1,
      self:_line(above > 0 and box.height == 1 and signs.both or signs.below)
    )
  end
end

function Grid:_spinner(box, ticks)
  self:_text(box, self._spinner_frames[ticks % #self._spinner_frames + 1])
end

return Grid
