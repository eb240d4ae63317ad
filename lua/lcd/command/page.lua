-- An off-screen page of text. With --row, --align or --big, and on a segment display, `lcd show` needs whole lines. So
-- the command writes its input to a page first, and then reads the lines back. A page understands the same control
-- characters and escape sequences as a display, but its rows have no right edge, so text never wraps.
--
-- The methods that begin with "_" are those that every subclass of display/text_cells.lua must provide.
local TextCells = require "lcd.display.text_cells"
local class = require "lcd.base.class"

---@class lcd.Page: lcd.TextCells
---@field _lines integer[][] for each row, its code points up to the last one that was written
local Page = class.new(TextCells)

local MOST_SHOWN = 32 -- the most lines of text that are kept for showing
-- A row accepts ENDLESS characters before it would wrap, but stores only the first LONGEST_LINE of them.
local LONGEST_LINE, ENDLESS = 4096, 1 << 40
local SPACE = 0x20

---@return lcd.Page
function Page.new()
  local page = setmetatable({}, Page)
  page:_set_grid(2 * MOST_SHOWN, ENDLESS, 1, {}, function()
    return 1
  end)
  return page
end

function Page:_changed()
  return self
end

function Page:_blank()
  self._lines = {}
  for row = 1, self.rows do
    self._lines[row] = {}
  end
end

---@return integer row the last row that is not blank, or 0
function Page:_last_row()
  for row = self.rows, 1, -1 do
    local line = self._lines[row]
    if line[1] and math.max(table.unpack(line)) > SPACE then
      return row
    end
  end
  return 0
end

---Makes room for a new row at the bottom. The top row is dropped only if there is text below row MOST_SHOWN. Otherwise
---the blank bottom row is dropped, so that a flood of blank lines cannot push the last text off the page.
function Page:_scroll_row()
  table.remove(self._lines, self:_last_row() > MOST_SHOWN and 1 or self.rows)
  self._lines[self.rows] = {}
end

---@param row integer
---@param x integer
---@param width integer
function Page:_wipe(row, x, width)
  local line = self._lines[row]
  local blank = x + width < #line and SPACE or nil
  for at = x + 1, math.min(x + width, #line) do
    line[at] = blank
  end
end

---Stores characters in a row. Text that comes straight after a carriage return replaces the whole line, so that a
---progress report leaves nothing of its previous, longer text. But if the input has set a scrolling region, the rest of
---the line stays. Programs that set a region, such as `watch`, overwrite only the characters that changed.
---@param row integer
---@param x integer
---@param width integer
---@param characters integer[]
---@param first integer
function Page:_draw(row, x, width, characters, first)
  local replaces = x == 0 and self._returned_in == row and not self._bottom
  local line = replaces and {} or self._lines[row]
  for at = #line + 1, math.min(x, LONGEST_LINE) do
    line[at] = SPACE
  end
  table.move(characters, first, first + math.min(width, LONGEST_LINE - x) - 1, x + 1, line)
  self._lines[row], self._returned_in = line, nil
end

---@param from_row integer
---@param from_x integer
---@param row integer
---@param x integer
function Page:_copy(from_row, from_x, row, x)
  local tail = table.move(self._lines[from_row], from_x + 1, #self._lines[from_row], 1, {})
  self:_wipe(row, x, ENDLESS)
  if tail[1] then
    self:_draw(row, x, #tail, tail, 1)
  end
end

---@param row integer
---@param draw fun()
---@return fun() undo
function Page:_undoable(row, draw)
  local line, returned_in = self._lines[row], self._returned_in
  self._lines[row] = table.move(line, 1, #line, 1, {})
  draw()
  return function()
    self._lines[row], self._returned_in = line, returned_in
  end
end

---@return string[] lines the page's lines from the top down, without the blank lines at the end
function Page:lines()
  local lines = {}
  for row = 1, self:_last_row() do
    lines[row] = utf8.char(table.unpack(self._lines[row]))
  end
  return lines
end

return Page
