-- Carries out control characters and escape sequences in a grid of text cells.
--
-- When a row or the screen is full, the wrap or the scroll is put off until the next character arrives. Until then, the
-- write position is one past the last column, or one below the last row. A relative move starts from that position
-- outside the screen, and erasing at that position does nothing.
local controls = {}

local TAB_WIDTH, MOST, INSERT_MODE = 8, 9999, 4

---Scrolls the screen up if the position is below the last row. That happens after `new_line`, which puts off the
---scroll.
---@param cells lcd.TextCells
function controls.scroll_if_due(cells)
  if cells._row > cells.rows then
    cells:_scroll_row()
    cells._row = cells.rows
  end
end

---Moves the rows from `top` to the end of the scrolling region down by `count` rows, or up if `count` is negative. The
---vacated rows are blanked.
---@param cells lcd.TextCells
---@param top integer
---@param count integer
local function shift_rows(cells, top, count)
  local bottom = cells._bottom or cells.rows
  for index = 0, bottom - top do
    -- In this order, each row is copied before it is overwritten.
    local row = count > 0 and bottom - index or top + index
    if row - count >= top and row - count <= bottom then
      cells:_copy(row - count, 0, row, 0)
    else
      cells:_wipe(row, 0, cells._row_width)
    end
  end
end

---Moves to the start of the next row. On the screen's last row, the scroll is put off until the next character. On the
---last row of a scrolling region, the region scrolls at once, since a program that sets a region keeps track of where
---each row is.
---@param cells lcd.TextCells
function controls.new_line(cells)
  controls.scroll_if_due(cells)
  if cells._row == cells._bottom then
    shift_rows(cells, cells._top, -1)
  else
    cells._row = cells._row + 1
  end
  cells._x = 0
end

---@param cells lcd.TextCells
function controls.clear(cells)
  cells:_blank()
  cells._row, cells._x, cells._top, cells._bottom, cells._inserting = 1, 0, 1, nil, false
end

---Moves the position by rows and columns, and stops at the edges of the screen.
---@param cells lcd.TextCells
---@param rows integer
---@param cols integer
local function move_by(cells, rows, cols)
  local row, x, cell = cells._row, cells._x, cells._cell_width
  cells._row = math.max(1, math.min(row + rows, math.max(row, cells.rows)))
  cells._x = math.max(0, math.min(x + cols * cell, math.max(x, cells._row_width - cell)))
end

---Moves to a row and a column, counted from 1. If `row` or `col` is nil, that coordinate does not change.
---@param cells lcd.TextCells
---@param row? integer
---@param col? integer
function controls.move_to(cells, row, col)
  cells._row = row and math.min(row, cells.rows) or cells._row
  cells._x = col and (math.min(col, cells.cols) - 1) * cells._cell_width or cells._x
end

---@type table<integer, fun(cells: lcd.TextCells)>
controls.characters = {
  [("\n"):byte()] = controls.new_line,
  [("\f"):byte()] = controls.clear,
  [("\r"):byte()] = function(cells)
    cells._x, cells._returned_in = 0, cells._row
  end,
  [("\b"):byte()] = function(cells)
    move_by(cells, 0, -1)
  end,
  [("\t"):byte()] = function(cells)
    local stop = TAB_WIDTH * cells._cell_width
    cells._x = math.min(cells._row_width, cells._x + stop - cells._x % stop)
  end,
}

---Erases part of the row that the write position is in.
---@param cells lcd.TextCells
---@param from integer
---@param to integer the first x that is not erased
function controls.wipe(cells, from, to)
  to = math.min(to, cells._row_width)
  if cells._row <= cells.rows and from < to then
    cells:_wipe(cells._row, from, to - from)
  end
end

---Inserts blank space of this width at the position, and pushes the rest of the row to the right. If `width` is
---negative, it deletes that much instead, and pulls the rest of the row to the left.
---@param cells lcd.TextCells
---@param width integer
function controls.slide(cells, width)
  local row, x = cells._row, cells._x
  local beyond = math.min(x + math.abs(width), cells._row_width)
  if row <= cells.rows then
    cells:_copy(row, width < 0 and beyond or x, row, width < 0 and x or beyond)
    controls.wipe(cells, x, x + width)
  end
end

-- The parameter of an erase sequence says which part of the row or screen to erase. TO_END and FROM_START both include
-- the cell at the write position.
local TO_END, FROM_START, ALL = 0, 1, 2

---@param cells lcd.TextCells
---@param part integer
local function erase_in_line(cells, part)
  if part <= ALL then
    local to = part == FROM_START and cells._x + cells._cell_width or cells._row_width
    controls.wipe(cells, part == TO_END and cells._x or 0, to)
  end
end

---@param cells lcd.TextCells
---@param part integer
local function erase_in_display(cells, part)
  if part == ALL or part == TO_END and cells._row == 1 and cells._x == 0 then
    return cells:_blank() -- on a graphic display, this also clears the pixels outside the grid of cells
  end
  erase_in_line(cells, part)
  for row = 1, cells.rows do
    if part == TO_END and row > cells._row or part == FROM_START and row < cells._row then
      cells:_wipe(row, 0, cells._row_width)
    end
  end
end

---Makes the handler for a cursor movement sequence. The handler moves the position by `rows` and `cols`, multiplied by
---the sequence's `count`.
---@param rows integer
---@param cols integer
---@return fun(cells: lcd.TextCells, count: integer)
local function step(rows, cols)
  return function(cells, count)
    move_by(cells, rows * count, cols * count)
  end
end

---@param cells lcd.TextCells
local function save(cells)
  cells._saved = { cells._row, cells._x }
end

---@param cells lcd.TextCells
local function restore(cells)
  cells._row, cells._x = table.unpack(cells._saved or { 1, 0 })
end

---Sets the scrolling region to the rows from `top` to `bottom`, and moves to the first cell of the screen.
---@param cells lcd.TextCells
---@param top integer 0 if left out
---@param bottom integer 0 if left out; if both are left out, the region is removed
local function set_region(cells, top, bottom)
  local first, last = math.max(top, 1), math.min(bottom > 0 and bottom or MOST, cells.rows)
  if first <= last then
    cells._row, cells._x, cells._top, cells._bottom = 1, 0, first, top + bottom > 0 and last or nil
  end
end

---Repeats `last`, the character that came before the escape sequence, `count` more times.
---@param cells lcd.TextCells
---@param count integer
---@param last? integer
local function repeat_last(cells, count, _, last)
  local characters = {}
  for index = 1, last and not controls.characters[last] and count or 0 do
    characters[index] = last
  end
  cells:_type(characters)
end

-- What each escape sequence does. The key is the sequence without its ESC and its numbers, so "\27[2;5H" is found
-- under "[H". `first` and `second` are the numbers, and `last` is the character that came before the sequence.
---@type table<string, fun(cells: lcd.TextCells, first: integer, second: integer, last?: integer): nil>
local SEQUENCES = {
  ["[A"] = step(-1, 0),
  ["[B"] = step(1, 0),
  ["[C"] = step(0, 1),
  ["[D"] = step(0, -1),
  ["[E"] = step(1, -MOST),
  ["[F"] = step(-1, -MOST),
  ["[G"] = function(cells, col)
    controls.move_to(cells, nil, col)
  end,
  ["[d"] = function(cells, row)
    controls.move_to(cells, row)
  end,
  ["[H"] = controls.move_to,
  ["[f"] = controls.move_to,
  ["[J"] = erase_in_display,
  ["[K"] = erase_in_line,
  ["[X"] = function(cells, count)
    controls.wipe(cells, cells._x, cells._x + count * cells._cell_width)
  end,
  ["[Z"] = function(cells, count)
    local stop = TAB_WIDTH * cells._cell_width
    cells._x = math.max(0, (cells._x - 1) // stop + 1 - count) * stop
  end,
  ["[b"] = repeat_last,
  ["[@"] = function(cells, count)
    controls.slide(cells, count * cells._cell_width)
  end,
  ["[P"] = function(cells, count)
    controls.slide(cells, -count * cells._cell_width)
  end,
  ["[h"] = function(cells, mode)
    cells._inserting = cells._inserting or mode == INSERT_MODE
  end,
  ["[l"] = function(cells, mode)
    cells._inserting = cells._inserting and mode ~= INSERT_MODE
  end,
  ["[L"] = function(cells, count)
    shift_rows(cells, cells._row, count)
  end,
  ["[M"] = function(cells, count)
    shift_rows(cells, cells._row, -count)
  end,
  ["[r"] = set_region,
  ["[S"] = function(cells, count)
    return cells._bottom and shift_rows(cells, cells._top, -count)
  end,
  ["[T"] = function(cells, count)
    return cells._bottom and shift_rows(cells, cells._top, count)
  end,
  ["M"] = function(cells)
    if cells._row == cells._top then
      return shift_rows(cells, cells._top, 1)
    end
    move_by(cells, -1, 0)
  end,
  ["E"] = controls.new_line,
  ["[s"] = save,
  ["[u"] = restore,
  ["7"] = save,
  ["8"] = restore,
  ["c"] = controls.clear,
}

-- In these sequences, a number that is left out means 0. In all others, a number that is left out or is 0 means 1.
local LEAST = { ["[J"] = 0, ["[K"] = 0, ["[r"] = 0 }

---@param digits string? a number in a sequence; empty or nil if it was left out
---@param least? integer
---@return integer
local function number(digits, least)
  return math.max(least or 1, math.min(MOST, tonumber(digits or "") or 0))
end

---Carries out an escape sequence, if it is one of SEQUENCES.
---@param cells lcd.TextCells
---@param sequence string
---@param last? integer the character that came before the sequence
---@return boolean known
function controls.obey(cells, sequence, last)
  local first, second, final = sequence:match "^\27%[(%d*);?(%d*)(.)$"
  local name = final and "[" .. final or sequence:sub(2)
  local action = SEQUENCES[name]
  if action then
    cells._returned_in = nil
    action(cells, number(first, LEAST[name]), number(second, LEAST[name]), last)
  end
  return action ~= nil
end

return controls
