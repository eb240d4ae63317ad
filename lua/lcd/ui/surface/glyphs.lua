-- The custom characters that widgets use on character displays. Most have private-use code points from
-- U+F800, and each names the next coarser one as its fallback for when the display's slots run out.
local glyphs = { FULL = "█", FIRST_PICTURE = 0xF820 }

---@type table<string, { rows: integer[], options: { fallback: string } }>
glyphs.shapes = {}

local next_code = 0xF800

---@param bits integer of each lit row
---@param lit fun(row: integer): boolean rows count from 1 at the top
---@param character? string a name that a terminal can show, for a shape that no block element is near
local function glyph(bits, lit, character)
  local rows = {}
  for row = 1, 8 do
    rows[row] = lit(row) and bits or 0
  end
  character = character or utf8.char(next_code)
  next_code, glyphs.shapes[character] = next_code + 1, { rows = rows, options = {} }
  return character
end

---@param make fun(step: integer): string
---@param fallbacks (string|integer)[] for each partly filled step, a character or another step
---@return string[] steps from empty, at 0, to full
local function steps(make, fallbacks)
  local list = { [0] = " ", [#fallbacks + 1] = glyphs.FULL }
  for step = 1, #fallbacks do
    list[step] = make(step)
  end
  for step, fallback in ipairs(fallbacks) do
    glyphs.shapes[list[step]].options.fallback = list[fallback] or fallback
  end
  return list
end

---A cell filled from the left, a dot column at a time.
glyphs.columns = steps(function(step)
  return glyph(0x1F << 5 - step & 0x1F, function()
    return true
  end)
end, { 0, 1, 4, 5 })

---A cell filled from the bottom, a dot row at a time.
glyphs.levels = steps(function(step)
  return glyph(0x1F, function(row)
    return row > 8 - step
  end)
end, { 2, "_", 4, "-", 4, 8, 6 })

---Ever smaller sets of levels: what each of the seven partial ones becomes.
glyphs.COARSER = { { 2, 2, 4, 4, 6, 6, 8 }, { 2, 2, 2, 6, 6, 6, 8 }, { 4, 4, 4, 4, 4, 8, 8 } }

local function bars(fallback, top, bottom, name)
  local character = glyph(0x1F, function(row)
    return top and row <= 2 or bottom and row > 6
  end, name)
  glyphs.shapes[character].options.fallback = fallback
  return character
end

local PIECES = {
  ["#"] = glyphs.FULL,
  ["^"] = bars("-", true, false, "▔"),
  ["_"] = bars("_", false, true),
  ["="] = bars("=", true, true, "═"),
}

---Big characters: two rows of cells each. They take three slots, and one more where the ROM has no full block.
---@type table<string, string[][]>
glyphs.big = {}

for character, picture in pairs {
  ["0"] = { "#^#", "#_#" },
  ["1"] = { "^# ", "_#_" },
  ["2"] = { "==#", "#__" },
  ["3"] = { "^=#", "__#" },
  ["4"] = { "#_#", "  #" },
  ["5"] = { "#==", "__#" },
  ["6"] = { "#==", "#_#" },
  ["7"] = { "^^#", "  #" },
  ["8"] = { "#=#", "#_#" },
  ["9"] = { "#=#", "__#" },
  ["-"] = { "__", "  " },
  ["."] = { " ", "." },
  [","] = { " ", "," },
  [":"] = { "·", "·" },
} do
  local rows = { {}, {} }
  for y, row in ipairs(rows) do
    for piece in picture[y]:gmatch(utf8.charpattern) do
      row[#row + 1] = PIECES[piece] or piece
    end
  end
  glyphs.big[character] = rows
end

return glyphs
