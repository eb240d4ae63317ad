-- Text in rows and columns, as on a small terminal. Character and graphic displays both inherit from this class.
--
-- Positions along a row (x, from 0) and widths are counted in cells on a character display, and in pixels on a graphic
-- display. A character may have any width. A subclass calls `_set_grid`, and provides the methods `_blank`,
-- `_scroll_row`, `_wipe`, `_draw`, `_copy` and `_undoable`.
local Display = require "lcd.display"
local Stream = require "lcd.text.stream"
local align = require "lcd.base.align"
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local controls = require "lcd.display.controls"
local decode = require("lcd.text").decode
local one_line = require("lcd.text").one_line
local options = require "lcd.base.options"

---@class lcd.TextCells: lcd.Display
---@field rows integer
---@field cols integer
---@field _cell_width integer
---@field _row_width integer
---The width of each character. A control character counts as wider than a row, so that `fit` always stops before it.
---@field _widths table<integer, integer>
---@field _row integer
---@field _x integer
---@field _top integer the first row of the scrolling region
---@field _bottom? integer the last row of the scrolling region; nil unless an escape sequence has set a region
---@field _inserting boolean true in insert mode, where new characters push the rest of the row to the right
---@field _returned_in? integer the row in which the last carriage return came; an escape sequence resets it to nil
---@field _saved? integer[] the row and x that an escape sequence has stored
---@field _stream? lcd.TextStream decodes successive writes as one text, until `_end_text` discards it
---@field _undo? fun() removes the "?" that is shown in place of an unfinished UTF-8 character
---@field _blank fun(self)
---@field _scroll_row fun(self)
---@field _wipe fun(self, row: integer, x: integer, width: integer)
---Draws the characters from `first` to `last`, replacing whatever the row had from x to x + width.
---@field _draw fun(self, row: integer, x: integer, width: integer, characters: integer[], first: integer, last: integer)
---Copies the end of `from_row`, starting at `from_x`, over the end of `row`, starting at `x`.
---@field _copy fun(self, from_row: integer, from_x: integer, row: integer, x: integer)
---Calls `draw`, and returns a function that undoes the changes that `draw` made to the row.
---@field _undoable fun(self, row: integer, draw: fun()): fun()
local TextCells = class.new(Display)

local QUESTION_MARK = 0x3F
local CONTROLS = controls.characters
local ROW_RULES = { align = options.or_false(align.across) }

---Sets the size of the grid of cells and the widths of characters, and clears the screen.
---@param rows integer
---@param cols integer
---@param cell_width integer
---@param widths table<integer, integer> the widths of common characters, which saves calls of `width_of`
---@param width_of fun(character: integer): integer gives the width of any other character
function TextCells:_set_grid(rows, cols, cell_width, widths, width_of)
  self.rows, self.cols, self._cell_width, self._row_width = rows, cols, cell_width, cols * cell_width
  for control in pairs(CONTROLS) do
    widths[control] = self._row_width + 1
  end
  self._widths = setmetatable(widths, {
    __index = function(_, character)
      return width_of(character)
    end,
  })
  self:_erase()
end

---Makes the next write start a new character. Otherwise a write can continue the last character of the previous write,
---with the rest of its UTF-8 bytes or with a combining accent.
function TextCells:_end_text()
  self._stream, self._undo = nil, nil
end

function TextCells:_erase()
  controls.clear(self)
  self:_end_text()
end

---Finds how many characters, from the index `first` on, fit in a width of `room`.
---@param self lcd.TextCells
---@param characters integer[]
---@param first integer
---@param room integer
---@return integer last the index of the last character that fits
---@return integer width
local function fit(self, characters, first, room)
  local widths, left = self._widths, room
  for at = first, #characters do
    local after = left - widths[characters[at]]
    if after < 0 then
      return at - 1, room - left
    end
    left = after
  end
  return #characters, room - left
end

---Draws characters from the index `first` on, until the row is full or a control character comes. If even the first
---character does not fit in the rest of the row, drawing starts on the next row.
---@param self lcd.TextCells
---@param characters integer[]
---@param first integer the index of a character that is not a control character
---@return integer last
local function type_run(self, characters, first)
  controls.scroll_if_due(self)
  if self._x > 0 and self._x + self._widths[characters[first]] > self._row_width then
    -- Erase the unused end of the row, or old text there would seem to belong to the new text.
    controls.wipe(self, self._x, self._row_width)
    controls.new_line(self)
    controls.scroll_if_due(self)
  end
  local last, width = fit(self, characters, first, self._row_width - self._x)
  if last < first then -- this character is wider than a whole row, so it gets a row to itself
    last, width = first, self._row_width
  end
  if self._inserting then
    controls.slide(self, width)
  end
  self:_draw(self._row, self._x, width, characters, first, last)
  self._x = self._x + width
  return last
end

---Draws characters at the position, and obeys the control characters among them.
---@param characters integer[]
function TextCells:_type(characters)
  local at = 1
  while characters[at] do
    local control = CONTROLS[characters[at]]
    if control then
      control(self)
    end
    at = (control and at or type_run(self, characters, at)) + 1
  end
end

---The callbacks through which the stream delivers decoded text. `retype` replaces the last character drawn, as when a
---combining accent arrives after its letter and turns "e" into "é".
---@type lcd.TextSink
local SINK = {
  type = TextCells._type,
  obey = controls.obey,
  retype = function(self, old, new)
    self._x = math.max(0, self._x - self._widths[old])
    if self._inserting then
      controls.slide(self, -self._widths[old])
    end
    self:_type { new }
  end,
}

---Shows a "?" for an unfinished UTF-8 character at the end of a write. Returns a function that removes the "?" again,
---since the next write may complete the character. If the screen would have to scroll to show the "?", nothing is
---shown, because a scroll cannot be undone.
---@param self lcd.TextCells
---@return fun()? undo
local function mark_unfinished(self)
  local old_row, old_x, width = self._row, self._x, self._widths[QUESTION_MARK]
  local wraps = old_x + width > self._row_width
  local row, x = wraps and old_row + 1 or old_row, wraps and 0 or old_x
  if row > self.rows or width > self._row_width then
    return nil
  end
  local undraw = self:_undoable(row, function()
    self:_draw(row, x, width, { QUESTION_MARK }, 1, 1)
  end)
  self._row, self._x = row, x + width
  return function()
    undraw()
    self._row, self._x = old_row, old_x
  end
end

---Writes strings and numbers at the current position. The text wraps and scrolls as on a terminal. It may contain \n,
---\r, \t, \b and \f, and the escape sequences that erase, move the cursor, insert and delete.
---@generic T
---@param self T|lcd.TextCells
---@param ... lcd.Text
---@return T
function TextCells:write(...)
  local parts = table.pack(...)
  for i = 1, parts.n do
    parts[i] = check.text(parts[i], "what is written")
  end
  if self._undo then
    self._undo()
  end
  self._stream = self._stream or Stream.new(SINK, self)
  self._stream:feed(table.concat(parts))
  self._undo = self._stream:is_cut() and mark_unfinished(self) or nil
  return self:_changed()
end

---Sets where the next write begins. Rows and columns count from 1.
---@generic T
---@param self T|lcd.TextCells
---@param row integer
---@param col? integer by default 1
---@return T
function TextCells:move(row, col)
  row = check.integer(row, "row", 1, self.rows)
  controls.move_to(self, row, check.integer(col == nil and 1 or col, "col", 1, self.cols))
  self:_end_text()
  return self:_adjusted()
end

---Replaces a whole row. The text is padded or truncated to fit, and never wraps. The position of `write` does not move.
---@generic T
---@param self T|lcd.TextCells
---@param row integer
---@param text lcd.Text
---@param style? { align?: "left"|"center"|"right" }
---@return T
function TextCells:row(row, text, style)
  row = check.integer(row, "row", 1, self.rows)
  local alignment = style ~= nil and options.check(style, "option", ROW_RULES).align or nil
  local characters = decode(one_line(check.text(text, "text")))
  local last, width = fit(self, characters, 1, self._row_width)
  local spare = last == #characters and self._row_width - width or 0
  -- If the text is a whole number of cells wide, align it by whole cells, so that it lines up with the columns.
  local unit = spare % self._cell_width == 0 and self._cell_width or 1
  if width < self._row_width then
    self:_wipe(row, 0, self._row_width)
  end
  self:_draw(row, align.offset(spare // unit, alignment) * unit, width, characters, 1, last)
  if row == self._row then
    self:_end_text()
  end
  return self:_changed()
end

return class.guard(TextCells, "display", "d:clear()")
