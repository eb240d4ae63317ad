-- Finds the best way to show each character, given one ROM and the user's glyphs. For pictures of the screen, it also
-- does the reverse: it turns a ROM code or a glyph back into a character.
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local text = require "lcd.text"

---A list of the ways to show one character, the best first. An entry is either a ROM code, or a glyph as a string with
---a byte for each row. A glyph needs a CGRAM slot. The last entry is always a ROM code, which can be shown even when no
---slot is free.
---@class lcd.Choices: { [integer]: string|integer }
---@field losses integer[] for each entry, a score of how much worse it looks than the character's true shape

---@class lcd.Charset
---Maps a cell's content to its ROM code, or to false if the cell needs CGRAM. The key is a code point, or `~code` for a
---code from d:raw.
---@field codes table<integer, integer|false>
---Set only in a virtual module's charset. `author` is the charset of the display that drives the module. `glyph_name`
---asks it which character a glyph in CGRAM was loaded for.
---@field author? lcd.Charset
---@field _characters lcd.Rom code points, by ROM code
---@field _rom table<integer, integer> ROM codes, by code point
---@field _by_shape? table<integer, integer> ROM codes, by the code point that text.same_shape gives
---@field _glyphs table<integer, { rows: string, fallback?: integer }> the user's glyphs, by code point
---@field _choices table<integer, lcd.Choices> a cache, by code point
---@field _names table<string, integer> maps a built-in glyph's rows to the character that it was last used for
---@field _cached integer the number of entries in `_choices`
local Charset = class.new()

local QUESTION_MARK = 0x3F
local FIRST_ROM_CODE = 0x10
-- The loss (see lcd.Choices) when a user's glyph or a block character is replaced by another shape. Such characters are
-- often parts of a larger picture, which a wrong shape would spoil. So PICTURE_LOSS is larger than the loss for
-- replacing any letter.
local PICTURE_LOSS = 100
local FIRST_BLOCK, LAST_BLOCK = 0x2580, 0x259F
local MOST_CACHED, LONGEST_CHAIN = 1024, 32

---@param value any
---@param name string
---@return integer character
function Charset.check_character(value, name)
  local characters = type(value) == "string" and text.decode(value) or {}
  check.that(#characters == 1 and characters[1] >= 0x20, value, name, "one visible character")
  return characters[1]
end

---Reads a user's own `rom` table. It maps a character to its ROM code, or to false if the ROM lacks that character.
---Codes from 0x20 to 0x7E that the table does not mention are taken to be ASCII.
---@param map table
---@return lcd.Rom characters by code
---@return table<integer, integer> codes by character
local function own_rom(map)
  local characters, codes = {}, {}
  for _, key in ipairs(check.names(map)) do
    local character = Charset.check_character(map[key] ~= nil and key or nil, "each key of rom")
    if map[key] then
      local code = check.integer(map[key], "the ROM code of " .. check.quote(key), FIRST_ROM_CODE, 0xFF)
      characters[code], codes[character] = characters[code] or character, code
    end
  end
  for code = 0x20, 0x7E do
    characters[code] = characters[code] or map[string.char(code)] ~= false and code or nil
  end
  return characters, codes
end

---@param name any a ROM's name, in capitals or small letters; nil for A00
---@return lcd.Rom characters by code
---@return table<integer, integer> codes by character: an empty table, which Charset.new fills in
local function named_rom(name)
  local roms = require "lcd.model.roms"
  local characters = type(name) == "string" and (roms[name:upper()] or roms[name:lower()])
  return characters or check.choice(name == nil and "A00" or name, "rom", roms), {}
end

---@param rom? string|table
---@param font? "5x8"|"5x10"
---@return lcd.Charset
function Charset.new(rom, font)
  local characters, codes = (type(rom) == "table" and own_rom or named_rom)(rom)
  for code = FIRST_ROM_CODE, 0xFF do
    if characters[code] then
      codes[characters[code]] = codes[characters[code]] or code
    end
  end
  for letter, code in pairs(font == "5x10" and characters.tall or {}) do
    codes[letter:byte()] = code
  end
  local self = setmetatable({ _characters = characters, _rom = codes, _glyphs = {}, _names = {} }, Charset)
  self:_forget()
  return self
end

---Empties the caches. `codes` then fills itself again as characters are looked up.
function Charset:_forget()
  self._choices, self._cached = {}, 0
  self.codes = setmetatable({}, {
    __index = function(codes, character)
      if character < 0 then
        return ~character >= FIRST_ROM_CODE and ~character
      end
      local first = self:choices(character)[1]
      codes[character] = math.type(first) and first or false
      return codes[character]
    end,
  })
end

---Gives a character a user's glyph.
---@param character integer
---@param rows string
---@param fallback? integer
function Charset:define(character, rows, fallback)
  local old = self._glyphs[character]
  if not old or old.rows ~= rows or old.fallback ~= fallback then
    self._glyphs[character] = { rows = rows, fallback = fallback }
    self:_forget()
  end
end

---@param character integer
---@return integer? code the ROM code of the character, or of another with the same shape, such as Latin A for Greek Α
function Charset:_rom_code(character)
  if self._rom[character] then
    return self._rom[character]
  elseif not self._by_shape then
    self._by_shape = {}
    for held, code in pairs(self._rom) do
      local shape = text.same_shape(held) or held
      self._by_shape[shape] = math.min(code, self._by_shape[shape] or code)
    end
  end
  return self._by_shape[text.same_shape(character) or character]
end

---Splits a voiced kana such as ガ into the plain kana and its voicing mark, which are shown in two cells. Returns
---nothing for other characters, or if the voiced kana has a user's glyph or a ROM code of its own.
---@param character integer
---@return integer? kana, integer? mark
function Charset:two_cells(character)
  local kana, mark = text.unvoice(character)
  if kana and not self._glyphs[character] and not self._rom[character] then
    return kana, mark
  end
end

---@param characters integer[]
---@param first integer
---@param last integer
---@return integer[] characters the characters from `first` to `last`, with each voiced kana split in two
function Charset:spell(characters, first, last)
  local cells = {}
  for i = first, last do
    local kana, mark = self:two_cells(characters[i])
    cells[#cells + 1] = kana or characters[i]
    cells[#cells + 1] = mark
  end
  return cells
end

---Returns a character's glyph in the built-in font. The character is also recorded in `_names`, so that a picture of
---the screen can turn the glyph back into text.
---@param character integer
---@param written? boolean true if the program wrote this character; only then is an entry in `_names` replaced
---@return string? rows the glyph, with a byte for each row; nil if the font lacks the character
function Charset:_built_in(character, written)
  local rows = require("lcd.font.small").rows(character)
  if rows and (written or not self._names[rows]) then
    self._names[rows] = character
  end
  return rows
end

---Calls `offer` with each way to show a character, from the best to the worst. The search starts with the character
---itself, and goes on to the user's fallback or to ever plainer substitutes, such as "e" for "é". It stops at the first
---character that is in the ROM.
---@param character integer
---@param offer fun(way: string|integer|nil, loss: integer)
function Charset:_search(character, offer)
  local step, loss = character, 0
  for _ = 1, LONGEST_CHAIN do -- a limit, since users' fallbacks may lead round in a circle
    local glyph = self._glyphs[step]
    if glyph then
      offer(glyph.rows, loss)
      loss = math.max(loss, PICTURE_LOSS)
    end
    if glyph and glyph.fallback then
      step = glyph.fallback
    elseif self:_rom_code(step) then
      return offer(self:_rom_code(step), loss)
    else
      local substitutes = require "lcd.text.substitutes"
      offer(not glyph and self:_built_in(step, step == character) or nil, loss)
      local small, small_loss = substitutes.small_letter(step == character and step or nil)
      if self._rom[small] then
        return offer(self._rom[small], loss + small_loss)
      end
      offer(small and self:_built_in(small), loss + small_loss)
      local plainer, more = substitutes.after(step, character)
      loss = math.max(loss + more, step >= FIRST_BLOCK and step <= LAST_BLOCK and PICTURE_LOSS or 0)
      step = plainer
    end
  end
  offer(QUESTION_MARK, loss)
end

---@param character integer
---@return lcd.Choices
function Charset:choices(character)
  if self._choices[character] then
    return self._choices[character]
  elseif self._cached >= MOST_CACHED then
    self:_forget()
  end
  local choices, seen = { losses = {} }, {}
  self:_search(character, function(way, loss)
    if way and not seen[way] then
      choices[#choices + 1], choices.losses[#choices + 1], seen[way] = way, loss, true
    end
  end)
  self._choices[character], self._cached = choices, self._cached + 1
  return choices
end

---Returns what a cell with this ROM code shows. Pictures of the screen use this.
---@param code integer
---@return string? text the character that the ROM has at this code
---@return string? rows that character's glyph in the built-in font
function Charset:rom_cell(code)
  local small, character = require "lcd.font.small", self._characters[code]
  if character then
    return utf8.char(character), small.rows(character)
  end
  local other = self._characters.others and self._characters.others[code]
  return other, other and small.other_rows(other)
end

---Turns a glyph from CGRAM back into the character that it shows. Pictures of the screen use this.
---@param rows string the glyph's eight rows
---@return integer? character the user's glyphs are searched first, and then the built-in font
function Charset:glyph_name(rows)
  if self.author then
    return self.author:glyph_name(rows)
  end
  local own = math.huge
  for character, glyph in pairs(self._glyphs) do
    own = glyph.rows:sub(1, 8) == rows and math.min(own, character) or own
  end
  return math.tointeger(own) or self._names[rows] or require("lcd.font.small").name(rows)
end

return Charset
