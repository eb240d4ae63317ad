-- The surface of a segment display: one row, on which everything becomes text.
local Grid = require "lcd.ui.surface.grid"
local class = require "lcd.base.class"
local decode = require("lcd.text").decode
local encode = require("lcd.text").encode
local placements = require "lcd.display.placement"
local reading = require "lcd.base.reading"
local scale = require "lcd.ui.surface.scale"

---@class lcd.ui.Digits: lcd.ui.Grid
---@field display lcd.Segment
---@field _originals table<string, string> what each rounded number was, so that none is rounded twice
---@field _seeks_colon? boolean the row has a time that may be moved to the glass's colon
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

---A point or a colon shares the cell of the character before it.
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

---A colon takes a whole digit unless it falls on the glass's own colon. So each colon counts as one more cell, up to
---the display's width.
function Digits:_measure(text, style, width)
  local cells, lines = Grid._measure(self, text, style, width)
  local colons = select(2, text:gsub(":", ""))
  return math.max(cells, math.min(cells + colons, self.width)), lines
end

---@param node? lcd.ui.Node|table
---@return boolean? aligned whether the program has given `align` to this widget, or to one round it
local function is_aligned(node)
  return node and (node.align and not node._has_default_align or is_aligned(node._parent))
end

---@param style? lcd.ui.TextStyle|table a built-in widget passes its node
function Digits:_text(box, text, style)
  self._seeks_colon = self._seeks_colon
    or style and style._kind and text:find "%d:%d%d%f[%D]" and not is_aligned(style)
  Grid._text(self, box, text, style or {})
end

---Shifts the row left or right, so that its only colon falls on the glass's colon. It does nothing if there are too
---few blanks on that side.
---@param row table its cells, and which of them are hidden or slide
---@param colon integer how many digits stand before the glass's colon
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

---Ways to save a digit when the row needs too many, with the least harmful first. Each gives the cell's new content
---if it applies to that cell.
---@type (fun(cell: string, before: string, after: string, slides?: true): string|false|nil)[]
local SAVINGS = {
  function(cell, before, after) -- a spare blank
    return cell == " " and (before == " " or after == " ") and ""
  end,
  function(cell, before, after) -- a blank between words, but not one between numbers
    return cell == " " and not (before:find "%d" and after:find "%d") and ""
  end,
  function(cell) -- a colon
    return cell:match "^(.+):$"
  end,
  function(_, _, _, slides) -- a cell of scrolling text, which is cut off at its edge anyway
    return slides and ""
  end,
}

---@param row table its cells, and which of them are hidden or slide
---@return boolean saved whether one of the savings applied; it is made in the last cell that allows it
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

---@param placement lcd.Placement of the row's text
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

---A point or a colon that the glass lacks takes a digit of its own, so the row may overflow. If it does, SAVINGS are
---tried first, and then the text is cut.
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

---Blanks the whole row, with its points and colons, whatever the box.
function Digits:_clear()
  self:_init()
end

---Points and colons stay, so that nothing moves.
function Digits._erased(cell, filler)
  return filler .. (cell:match ".([.,:])$" or "")
end

---A percentage needs two digits. In one it would mostly overflow to a dash, which reads as a minus sign.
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
