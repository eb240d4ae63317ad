-- The built-in 5x8 glyphs. Each writing system, such as Greek, has a sheet of glyphs, which is loaded when one of its
-- characters is first needed.
local Sheet = require "lcd.font.sheet"
local marks = require "lcd.base.marks"
local text = require "lcd.text"

local small = {}

local SCRIPTS = {
  { name = "ascii", first = 0x21, last = 0x7E },
  { name = "latin", first = 0xA1, last = 0x24F },
  { name = "greek", first = 0x370, last = 0x3FF },
  { name = "cyrillic", first = 0x400, last = 0x4FF },
  { name = "japanese", first = 0x4E00, last = 0xFFEF },
  { name = "symbols", first = 0x2000, last = 0x1FAFF },
}
local SPACE, HEIGHT = 0x20, 8

local sheets, packed = {}, { [SPACE] = ("\0"):rep(HEIGHT) }

---@param name string
---@return lcd.font.Sheet
local function sheet(name)
  sheets[name] = sheets[name] or Sheet.new(require("lcd.font.sheets." .. name))
  return sheets[name]
end

---@param codepoint integer
---@return string[]? rows of # and .; nil for a space
function small.picture(codepoint)
  codepoint = text.same_shape(codepoint) or codepoint
  for _, script in ipairs(SCRIPTS) do
    if codepoint >= script.first and codepoint <= script.last then
      return sheet(script.name):picture(codepoint)
    end
  end
end

---@param picture? string[]
---@return string? rows one byte for each row of the picture
local function pack(picture)
  local bytes = {}
  for y, row in ipairs(picture or bytes) do
    bytes[y] = marks.bits(row)
  end
  return picture and string.char(table.unpack(bytes))
end

---@param codepoint integer
---@return string? rows eight bytes for CGRAM, one for each row from the top; bit 4 is the leftmost pixel
function small.rows(codepoint)
  codepoint = text.same_shape(codepoint) or codepoint
  packed[codepoint] = packed[codepoint] or pack(small.picture(codepoint))
  return packed[codepoint]
end

---Returns the glyph of a character that is in a module's ROM, but that the library never uses for text. A program can
---still send the character's code directly, so the picture of a virtual module needs the glyph.
---@param shown string the character, as it is listed in a ROM's table `others`, in model/roms.lua
---@return string? rows up to ten bytes, as for `small.rows`
function small.other_rows(shown)
  local codepoint = utf8.codepoint(shown)
  return pack(sheet("rom_others"):picture(codepoint)) or small.rows(codepoint)
end

---@return integer[] codepoints every code point that has a glyph, sorted
function small.codepoints()
  local list = { SPACE }
  for _, script in ipairs(SCRIPTS) do
    for codepoint in pairs(sheet(script.name).blocks) do
      list[#list + 1] = codepoint
    end
  end
  for codepoint in pairs(require "lcd.text.shapes") do
    list[#list + 1] = codepoint
  end
  table.sort(list)
  return list
end

local names

---Finds which character a glyph shows: the reverse of `small.rows`.
---@param rows string
---@return integer? codepoint the lowest code point that has this glyph
function small.name(rows)
  if not names then
    names = {}
    for _, codepoint in ipairs(small.codepoints()) do
      local own = small.rows(codepoint) --[[@as string]]
      names[own] = names[own] or codepoint
    end
  end
  return names[rows]
end

return small
