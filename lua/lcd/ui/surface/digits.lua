-- The surface of a segment display: one row, on which everything becomes text.
local Grid = require "lcd.ui.surface.grid"
local Surface = require "lcd.ui.surface"

---@class lcd.ui.Digits: lcd.ui.Grid
local Digits = Surface.extend(Grid)
Digits._spinner_frames = { "°", "o" }

local LEVELS = { [0] = "_", "-", "¯" }
local LEFT = { align = "left" }

function Digits:_begin()
  self:_allocate(self.display.digits, 1)
end

---A point or a colon shares the cell of the character before it.
function Digits._append(line, character)
  local last = line[#line]
  if character:find "[.,:]" and last and not last:find "[.,:]$" then
    line[#line] = last .. character
  else
    line[#line + 1] = character
  end
end

---There is no ellipsis to show, and a number with its end cut off would be a wrong one.
function Digits._cut(line, width)
  if width > 0 and #line > width and line[width]:find "%d" and line[width + 1]:find "%d" then
    for index = width, 1, -1 do
      if not line[index]:find "%d" then
        break
      end
      line[index] = "-"
    end
  end
end

---Where the glass has no point or colon, one takes a digit. A blank is given up for it, or else the last cell.
function Digits:_finish()
  local row = self._rows[1]
  while not self.display:fits(table.concat(row)) do
    local spare = #row
    for index = #row, 1, -1 do
      if row[index] == " " and (index == 1 or index == #row or row[index - 1] == " ") then
        spare = index
        break
      end
    end
    Digits._cut(row, row[spare] == " " and #row or #row - 1)
    table.remove(row, spare)
  end
  self.display:show(table.concat(row), LEFT)
end

---Replaces the characters in a box. Points and colons stay, so that nothing moves.
function Digits:_blank(box, character)
  local row = self._rows[1]
  for x = box.x + 1, math.min(box.x + box.width, #row) do
    row[x] = character .. (row[x]:match ".([.,:])$" or "")
  end
end

function Digits:bar(box, fraction)
  self:text(box, tostring(Surface.filled(fraction, 100)), { align = "right" })
end

function Digits:_sample(box, fraction)
  self:_put(box, 0, 0, LEVELS[Surface.filled(fraction, #LEVELS)])
end

function Digits:_measure_big(text)
  return self:measure(text)
end

Digits._big = Grid.text

function Digits:_measure_image(_, text)
  return self:measure(text or "")
end

function Digits:image(box, _, text)
  self:text(box, text or "")
end

function Digits._frame_size()
  return 0, 0
end

function Digits._frame(_, box)
  return box
end

return Digits
