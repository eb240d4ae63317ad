-- The surface of a segment display. It has one row, and every widget is shown as text.
local Grid = require "lcd.ui.surface.grid"
local class = require "lcd.base.class"
local decode = require("lcd.text").decode
local encode = require("lcd.text").encode
local placements = require "lcd.display.placement"
local reading = require "lcd.base.reading"
local scale = require "lcd.ui.surface.scale"

---@class lcd.ui.Digits: lcd.ui.Grid
---@field display lcd.Segment
---@field _originals table<string, string> maps each rounded number to its original, so that no number is rounded twice
---@field _seeks_colon? boolean the row has a time such as 12:30, which may be shifted onto the display's built-in colon
local Digits = class.new(Grid)
Digits._blank = " "
Digits._more = { above = "¯", below = "_", both = "≡" }
Digits._spinner_frames = { "°", "o" }

local LEVELS = { [0] = "_", "-", "¯" }

function Digits:_init()
  self:_allocate(self.display.digits, 1)
  self._rows[1].sliding, self._originals, self._seeks_colon = {}, {}, false
  self.colon = self.display._glass.colon
end

---Splits text into cells. A point, a comma or a colon shares the cell of the character before it.
function Digits._line(_, text)
  local cells = {}
  for _, code in ipairs(decode(text)) do
    local last, character = cells[#cells], encode { code }
    if character:find "[.,:]" and last and not last:find "[.,:]$" then
      cells[#cells] = last .. character
    else
      cells[#cells + 1] = character
    end
  end
  return cells
end

---Measures text in digits. A colon takes a whole digit unless it falls on the display's built-in colon, and the text's
---position is not known yet. So each colon is counted as a digit, as long as the total stays within the display's
---width.
function Digits:_measure(text, style, width)
  local cells, lines = Grid._measure(self, text, style, width)
  local colons = select(2, text:gsub(":", ""))
  return math.max(cells, math.min(cells + colons, self.width)), lines
end

---@param node? lcd.ui.Node|table
---@return boolean? aligned whether the program has given `align` to this widget, or to any of its ancestors
local function is_aligned(node)
  return node and (node.align and not node._has_default_align or is_aligned(node._parent))
end

---@param style? lcd.ui.TextStyle|table a built-in widget passes its own node as the style
function Digits:_text(box, text, style)
  self._seeks_colon = self._seeks_colon
    or style and style._kind and text:find "%d:%d%d%f[%D]" and not is_aligned(style)
  Grid._text(self, box, text, style or {})
end

---Shifts the row left or right, so that the colon in its text falls on the display's built-in colon. The row is shifted
---only if it has exactly one colon, and enough blanks on the side that it moves towards.
---@param row table the row's cells, with its sets `hidden` and `sliding`
---@param colon integer how many digits stand before the built-in colon
local function move_to_colon(row, colon)
  local at = 1
  while row[at] and not row[at]:find ":" do
    at = at + 1
  end
  local spare = #table.concat(row):match(at < colon and " *$" or "^ *")
  if select(2, table.concat(row):gsub(":", "")) ~= 1 or spare < math.abs(colon - at) then
    return
  end
  for _, list in ipairs { row.hidden, row.sliding, row } do
    local moved = table.move(list, 1, #row, 1 + colon - at, {})
    for index = 1, #row do
      list[index] = moved[index] or list == row and " " or nil
    end
  end
end

---Ways to shorten a row that needs more digits than the display has, with the least harmful first. Each function
---returns the cell's new content ("" to remove the cell), or false or nil if it does not apply to that cell.
---@type (fun(cell: string, before: string, after: string, slides?: true): string|false|nil)[]
local SAVINGS = {
  function(cell, before, after) -- remove a blank that is next to another blank, or at an end
    return cell == " " and (before == " " or after == " ") and ""
  end,
  function(cell, before, after) -- remove a blank, unless it separates two numbers
    return cell == " " and not (before:find "%d" and after:find "%d") and ""
  end,
  function(cell) -- remove a colon
    return cell:match "^(.+):$"
  end,
  function(_, _, _, slides) -- remove a cell of scrolling text, which is only partly shown anyway
    return slides and ""
  end,
}

---Finds the first of SAVINGS that applies to any cell, and uses it on the rightmost such cell.
---@param row table the row's cells, with its sets `hidden` and `sliding`
---@return boolean saved false if none of SAVINGS applies
local function save_digit(row)
  for _, saving in ipairs(SAVINGS) do
    for index = #row, 1, -1 do
      local left = saving(row[index], row[index - 1] or " ", row[index + 1] or " ", row.sliding[index])
      if left then
        row[index] = left
        for _, list in ipairs(left == "" and { row.hidden, row.sliding, row } or {}) do
          table.move(list, index + 1, #row + 1, index)
        end
        return true
      end
    end
  end
  return false
end

---Blanks the digits of the cells that are in the dark half of a blink.
---@param placement lcd.Placement where the row's characters fall on the display's digits
local function darken_hidden(row, placement)
  local character = 0
  for index, cell in ipairs(row) do
    for _ in ipairs(decode(cell)) do
      character = character + 1
      local owner = placement.owners[character]
      if row.hidden[index] then
        placement.forms[owner], placement.marks[owner] = nil, nil
      end
    end
  end
  return placement
end

---Sends the row to the display. A point or a colon takes a digit of its own where the display has no segment for it, so
---the row may turn out too long. Such a row is shortened with SAVINGS and, if that is not enough, by cutting its text.
function Digits:_finish()
  local row, display = self._rows[1], self.display
  if self.colon and self._seeks_colon then
    move_to_colon(row, self.colon)
  end
  while true do
    local placement = placements.text(display._glass, table.concat(row), "left")
    if placement then
      return display:_show(darken_hidden(row, placement))
    elseif not save_digit(row) then
      local shorter = self:_cut(table.concat(row), {}, #row - 1, 1)[1]
      table.move(self:_line(shorter), 1, #row, 1, row)
    end
  end
end

function Digits:_slide(box, ...)
  Grid._slide(self, box, ...)
  self:_each_cell(box, function(row, x)
    row.sliding[x] = true
  end)
end

---Blanks the whole row, including its points and colons. The other surfaces clear only a box, but this surface ignores
---that argument.
function Digits:_clear()
  self:_init()
end

---Returns the content of an erased cell. The cell keeps its point or colon. The point or colon might take a digit of
---its own, so removing it could shift the rest of the row.
function Digits._erased(cell, filler)
  return filler .. (cell:match ".([.,:])$" or "")
end

---Shows a bar as a percentage. A box of only one digit stays blank: most percentages would not fit there and would
---become a dash, which reads as a minus sign.
function Digits:_bar(box, fraction)
  if box.width > 1 then
    local percent = fraction == fraction and tostring(scale.filled(fraction, 100)) or reading.MISSING
    self:_text(box, percent, { align = "right" })
  end
end

function Digits:_sample(box, fraction)
  self:_paint(box, 0, 0, { LEVELS[scale.filled(fraction, #LEVELS)] })
end

function Digits:_measure_image(_, text)
  return self:_measure(text or "")
end

function Digits:_image(box, _, text)
  self:_text(box, text or "")
end

function Digits._frame_size()
  return 0, 0
end

function Digits._frame(_, box)
  return box
end

return Digits
