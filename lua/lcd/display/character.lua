-- Character displays: a grid of characters, turned into ROM codes and CGRAM glyphs at each update.
local Charset = require "lcd.display.charset"
local Slots = require "lcd.display.slots"
local check = require "lcd.base.check"
local chips = require "lcd.model.chips"
local TextCells = require "lcd.display.text_cells"
local class = require "lcd.base.class"
local marks = require "lcd.base.marks"
local options = require "lcd.base.options"
local text = require "lcd.text"

---@class lcd.Character: lcd.TextCells
---@field controller lcd.HD44780
---What each cell shows, in reading order. An entry is a code point, or `~code` (which is negative) if d:raw wrote a ROM
---code there.
---@field _cells integer[]
---@field _codes integer[] for each cell, the ROM or CGRAM code that was last sent
---@field _owned table<integer, true> the rows to send: all rows, or with `keep` only the rows that were drawn in
---@field _charset lcd.Charset
---@field _run_length integer
---@field _chips table<integer, { runs: lcd.Run[], slots: lcd.Slots }>
---@field _font { codes: integer[], rows: integer, bytes: integer }
---@field _cursor integer the two cursor bits of the instruction "display control"
local Character = class.new(TextCells)

---A run is a stretch of cells in one row that have successive addresses on one chip. `first` and `last` are indexes
---into `_cells`, and `address` is that of the first cell.
---@alias lcd.Run { row: integer, first: integer, last: integer, address: integer }

local SPACE, GLYPH_WIDTH = 0x20, 5
local CURSORS = { off = 0, block = 1, line = 2, both = 3 }
local GLYPH_RULES = { fallback = Charset.check_character }
-- For each font: the character codes that show its CGRAM slots, the rows of dots in a glyph, and the bytes of CGRAM in
-- a slot. A 5x10 glyph needs as much CGRAM as two 5x8 glyphs, so that font has only four slots.
local FONTS = {
  ["5x8"] = { codes = { 0, 1, 2, 3, 4, 5, 6, 7 }, rows = 8, bytes = 8 },
  ["5x10"] = { codes = { 0, 2, 4, 6 }, rows = 11, bytes = 16 },
}

---Fills in `_chips`. Each chip gets the list of the runs of cells that it shows, and its own CGRAM slots.
---@param keep? boolean
function Character:_map_chips(keep)
  local model, length = self.model, self._run_length
  self._chips = {}
  for run, chip in ipairs(model.enables) do
    local before = (run - 1) * length
    self._chips[chip] = self._chips[chip] or { runs = {} }
    local row, address = before // model.cols + 1, model.addresses[run]
    table.insert(
      self._chips[chip].runs,
      { row = row, first = before + 1, last = before + length, address = address }
    )
  end
  for _, share in pairs(self._chips) do
    share.slots = Slots.new(self._font.codes, keep and share.runs or nil)
  end
end

---@param given lcd.Options
function Character:_init(given)
  local model, widths = self.model, {}
  self._charset, self._font = Charset.new(given.rom or model.rom, model.font), FONTS[model.font]
  self._run_length, self._cursor = chips.run_length(model), CURSORS.off
  self._cells, self._codes, self._owned = {}, {}, {}
  self:_map_chips(given.keep)
  for character = SPACE, 0x7E do
    widths[character] = 1
  end
  self:_set_grid(model.rows, model.cols, 1, widths, function(character)
    return self._charset:two_cells(character) and 2 or 1
  end)
  self._owned = given.keep and {} or self._owned
end

---Decodes text for measuring it. A character that takes two cells gives two code points, where text.decode gives one.
---So the length of the returned list is the text's width.
---@param bytes string
---@return integer[]
function Character:_spell(bytes)
  local characters = text.decode(bytes)
  return self._charset:spell(characters, 1, #characters)
end

---@param row integer
---@param x integer
---@param width integer
function Character:_wipe(row, x, width)
  local cells, before = self._cells, (row - 1) * self.cols + x
  for cell = before + 1, before + width do
    cells[cell] = SPACE
  end
  self._owned[row] = true
end

function Character:_blank()
  for row = 1, self.rows do
    self:_wipe(row, 0, self.cols)
  end
end

---@param row integer
---@param x integer
---@param width integer
---@param characters integer[]
---@param first integer
---@param last integer
function Character:_draw(row, x, width, characters, first, last)
  if width ~= last - first + 1 then
    characters, first = self._charset:spell(characters, first, last), 1
  end
  table.move(characters, first, first + width - 1, (row - 1) * self.cols + x + 1, self._cells)
  self._owned[row] = true
end

---@param from_row integer
---@param from_x integer
---@param row integer
---@param x integer
function Character:_copy(from_row, from_x, row, x)
  local cols = self.cols
  local tail = table.move(self._cells, (from_row - 1) * cols + from_x + 1, from_row * cols, 1, {})
  self:_wipe(row, x, cols - x)
  table.move(tail, 1, math.min(#tail, cols - x), (row - 1) * cols + x + 1, self._cells)
end

---@param row integer
---@param draw fun()
---@return fun() undo
function Character:_undoable(row, draw)
  local first = (row - 1) * self.cols + 1
  local old = table.move(self._cells, first, first + self.cols - 1, 1, {})
  draw()
  return function()
    table.move(old, 1, self.cols, first, self._cells)
  end
end

function Character:_scroll_row()
  table.move(self._cells, self.cols + 1, self.rows * self.cols, 1)
  self:_wipe(self.rows, 0, self.cols)
  for row = 1, self.rows do
    self._owned[row] = true
  end
end

---Sets `_codes` for every cell whose character is in the ROM. The other cells get a space for now.
---@param runs lcd.Run[]
---@return integer[]? cells the indexes of the cells that need CGRAM; nil if there are none
function Character:_encode(runs)
  local cells, codes, known, waiting = self._cells, self._codes, self._charset.codes, nil
  for _, run in ipairs(runs) do
    for cell = run.first, run.last do
      local code = known[cells[cell]]
      codes[cell] = code or SPACE
      if not code then
        waiting = waiting or {}
        waiting[#waiting + 1] = cell
      end
    end
  end
  return waiting
end

---Shares out one chip's CGRAM slots among the cells in `waiting`, which have no ROM code. It sets `_codes` for those
---cells, and adds the chosen glyphs to the next update. If d:raw has written a slot's code into a cell, that slot is
---left alone.
---@param chip integer
---@param waiting integer[]
function Character:_encode_glyphs(chip, waiting)
  local requests, reserved, slot_bits = {}, {}, self._font.codes[#self._font.codes]
  for _, cell in ipairs(waiting) do
    local character = self._cells[cell]
    if character < 0 then
      self._codes[cell], reserved[~character & slot_bits] = ~character, true
    else
      local row = (cell - 1) // self.cols + 1
      requests[#requests + 1] = { cell = cell, row = row, choices = self._charset:choices(character) }
    end
  end
  local users = self.controller:_users_glyphs(chip)
  for code, rows in pairs(self._chips[chip].slots:share(requests, self._owned, reserved, users)) do
    self.controller:_place(chip, true, code * 8, rows .. ("\0"):rep(self._font.bytes - #rows))
  end
  for _, request in ipairs(requests) do
    self._codes[request.cell] = request.code
  end
end

---@return true? ok, string? message, integer? errno
function Character:_send()
  local model, length = self.model, self._run_length
  for chip, share in pairs(self._chips) do
    local runs = {}
    for _, run in ipairs(share.runs) do
      runs[#runs + 1] = self._owned[run.row] and run
    end
    local waiting = self:_encode(runs)
    if waiting then
      self:_encode_glyphs(chip, waiting)
    end
    for _, run in ipairs(runs) do
      local codes = string.char(table.unpack(self._codes, run.first, run.last))
      self.controller:_place(chip, false, run.address, codes)
    end
  end
  local before = (math.min(self._row, self.rows) - 1) * self.cols + math.min(self._x, self.cols - 1)
  local run = before // length + 1
  local cursor_chip, cursor_address = model.enables[run], model.addresses[run] + before % length
  return self.controller:_update(self._on, self._cursor, cursor_chip, cursor_address)
end

---Sets the style of the cursor. The cursor is shown at the cell where the next write begins.
---@generic T
---@param self T|lcd.Character
---@param style "off"|"line"|"block"|"both"
---@return T
function Character:cursor(style)
  self._cursor = check.choice(style, "cursor", CURSORS)
  return self:_changed()
end

---Writes ROM codes as they are, one cell for each byte.
---@generic T
---@param self T|lcd.Character
---@param bytes string
---@return T
function Character:raw(bytes)
  local codes = {}
  for i = 1, #check.type(bytes, "bytes", "string") do
    codes[i] = ~bytes:byte(i)
  end
  self:_type(codes)
  self:_end_text()
  return self:_changed()
end

---@param row any one row of a user's glyph: a number, or up to five marks such as "#..#."
---@return integer
local function row_bits(row)
  if type(row) ~= "string" then
    return check.integer(row, "a glyph's row", 0, 31)
  end
  local typed = #row <= 4 * GLYPH_WIDTH and row:gsub("█", "#"):gsub("[Xx*@1]", "#"):gsub("[ _0-]", ".")
    or "?"
  local is_valid = #typed <= GLYPH_WIDTH and not marks.stray(typed)
  check.that(is_valid, row, "a glyph's row", 'up to five marks, as in "#..#."')
  return marks.bits(typed .. ("."):rep(GLYPH_WIDTH - #typed))
end

---Defines your own glyph for a character. The glyph is then shown wherever that character is written.
---@generic T
---@param self T|lcd.Character
---@param character string
---@param rows (integer|string)[] the glyph's eight rows, from the top
---@param given? { fallback?: string } `fallback` is the character to show if no CGRAM slot is free
---@return T
function Character:glyph(character, rows, given)
  local codepoint, bytes = Charset.check_character(character, "the character"), {}
  local fallback = options.check(given, "option", GLYPH_RULES).fallback
  if #check.type(rows, "rows", "table") < 8 or #rows > self._font.rows then
    check.raise("a glyph needs %s rows, not %d", self._font.rows == 8 and "8" or "8 to 11", #rows)
  end
  for i = 1, #rows do
    bytes[i] = row_bits(rows[i])
  end
  self._charset:define(codepoint, string.char(table.unpack(bytes)), fallback)
  return self:_changed()
end

return class.guard(Character, "display", "d:clear()")
