-- The face of `font.proportional`. A glyph is made in the first of these ways that works:
--
-- 1. It is in this font's own sheet.
-- 2. It is a letter from that sheet, with an accent added.
-- 3. It is a 5x8 glyph, with its empty columns removed.
--
-- All Greek and Cyrillic letters are made the third way, even those shaped like Latin letters, so that the letters of a
-- Greek or Cyrillic word match each other in size.
local Sheet = require "lcd.font.sheet"
local glyph = require "lcd.font.glyph"

local face = { name = "proportional", ascent = 8, descent = 2 }
local SPACE_WIDTH, SMALL_ASCENT = 3, 7
local sheet = Sheet.new(require "lcd.font.sheets.proportional_letters")

-- The accents, indexed by the code point of the combining mark. `row` is the row of the glyph where the accent starts.
-- `odd` and `even` are the accent's picture, with a space between its rows, for letters of odd and of even width.
local ACCENTS = {
  [0x300] = { row = 1, odd = "#.. .#.", even = "#. .#" },
  [0x301] = { row = 1, odd = "..# .#.", even = ".# #." },
  [0x302] = { row = 1, odd = ".#. #.#", even = ".##. #..#" },
  [0x303] = { row = 1, odd = ".##.# #.##.", even = ".#.# #.#." },
  [0x304] = { row = 1, odd = "###", even = "####" },
  [0x306] = { row = 1, odd = "#...# .###.", even = "#..# ####" },
  [0x307] = { row = 1, odd = "#", even = ".#" },
  [0x308] = { row = 1, odd = "#.#", even = "#..#" },
  [0x30B] = { row = 1, odd = ".#..# #..#.", even = ".#..#. #..#.." },
  [0x30C] = { row = 1, odd = "#.# .#.", even = "#..# .##." },
  [0x323] = { row = 10, odd = "#", even = ".#" },
  [0x326] = { row = 9, odd = "... .#.", even = "... ##." },
  [0x327] = { row = 9, odd = ".#. ##.", even = "..#. .##." },
  [0x328] = { row = 9, odd = ".#. .##", even = "..#. ..##" },
}

---Empties the top two rows of the picture for an accent. The letters i and j lose their dot. A tall letter is
---made one row shorter, by removing a row that repeats the row above it.
---@param letter integer
---@param picture string[]
---@return boolean is_short true if the third row is empty too, as it is for a short letter such as "a"
local function make_room(letter, picture)
  local empty = picture[1]
  if letter == 0x69 or letter == 0x6A then
    picture[2] = empty
  elseif picture[2] ~= empty then
    local spare = face.ascent
    while spare > 3 and picture[spare] ~= picture[spare - 1] do
      spare = spare - 1
    end
    table.remove(picture, spare)
    table.insert(picture, 1, empty)
  end
  return picture[3] == empty
end

---@param row string
---@param width integer
---@return string
local function centred(row, width)
  local spare = width - #row
  return ("."):rep(spare // 2) .. row .. ("."):rep(spare - spare // 2)
end

---Removes the empty columns at both sides.
---@param picture string[]
---@return string[]
local function trimmed(picture)
  local first, last = #picture[1], 1
  for _, row in ipairs(picture) do
    first, last = math.min(first, row:find "#" or first), math.max(last, row:find "#%.*$" or last)
  end
  for y, row in ipairs(picture) do
    picture[y] = row:sub(first, last)
  end
  return picture
end

---Builds an accented letter from an ASCII letter and one of ACCENTS. Returns nil for any other character.
---@param codepoint integer
---@return string[]?
local function accented(codepoint)
  local letter, mark = require("lcd.text.accents").split(codepoint)
  local accent = letter and letter < 0x80 and ACCENTS[mark]
  if not letter or not accent then
    return nil
  end
  local picture = sheet:picture(letter) --[[@as string[] ]]
  local rows = #picture[1] % 2 == 1 and accent.odd or accent.even
  local y = accent.row
  if y == 1 and make_room(letter, picture) and not rows:find " " then
    y = 2
  end
  for row in rows:gmatch "%S+" do
    picture[y], y = row, y + 1
  end
  local width = math.max(#picture[face.ascent], #rows:match "%S+")
  for index, row in ipairs(picture) do
    picture[index] = centred(row, width)
  end
  return trimmed(picture)
end

---@param codepoint integer
---@return lcd.font.Glyph?
function face.glyph(codepoint)
  if codepoint == 0x20 then
    return glyph.blank(SPACE_WIDTH)
  end
  local picture = sheet:picture(codepoint) or accented(codepoint)
  if picture then
    return glyph.from_picture(picture, face.ascent, 1)
  end
  local is_greek_or_cyrillic = codepoint >= 0x370 and codepoint <= 0x4FF
  local has_twin = not is_greek_or_cyrillic and require("lcd.text").same_shape(codepoint)
  picture = not has_twin and require("lcd.font.small").picture(codepoint) or nil
  return picture and glyph.from_picture(trimmed(picture), SMALL_ASCENT, 1)
end

return face
