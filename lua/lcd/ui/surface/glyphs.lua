-- The custom characters that widgets use on character displays. Most have private-use code points from U+F800. Each has
-- a fallback: a similar character that is shown instead when the display has no free slot for a custom character. In
-- this file, as in the surface's cells, a character is an integer code point.
local code = utf8.codepoint

local glyphs = { FULL = code "█", FIRST_PICTURE = 0xF820 }

---@alias lcd.ui.Shape { dots: string, fallback?: integer } `dots` has one byte for each row

---@type table<integer, lcd.ui.Shape>
glyphs.shapes = {}

local next_code = 0xF800

---@param bits fun(row: integer): integer returns the dots of a row. Row 1 is at the top
---@param fallback? integer
---@param name? string a Unicode character to use as the code point, so that a terminal shows that character. Without it,
---  the shape gets a private-use code point
---@return integer character
local function glyph(bits, fallback, name)
  local rows = {}
  for row = 1, 8 do
    rows[row] = bits(row)
  end
  local character = name and code(name) or next_code
  glyphs.shapes[character] = { dots = string.char(table.unpack(rows)), fallback = fallback }
  next_code = next_code + 1
  return character
end

---@param make fun(step: integer): integer
---@param fallbacks (string|integer)[] the fallback of each partly filled step: a character, or another step's index
---@return integer[] steps the character for each step, from the empty cell at index 0 to the full cell
local function steps(make, fallbacks)
  local list = { [0] = code " ", [#fallbacks + 1] = glyphs.FULL }
  for step = 1, #fallbacks do
    list[step] = make(step)
  end
  for step, fallback in ipairs(fallbacks) do
    glyphs.shapes[list[step]].fallback = type(fallback) == "string" and code(fallback) or list[fallback]
  end
  return list
end

local function left_dots(count)
  return 0x1F << 5 - count & 0x1F
end

---The cells of a horizontal bar. Entry n has n columns of dots filled from the left.
glyphs.columns = steps(function(step)
  return glyph(function()
    return left_dots(step)
  end)
end, { 0, 1, 4, 5 })

local function between_rails(step, fallback, name)
  return glyph(function(row)
    return left_dots((row == 1 or row == 8) and 5 or step)
  end, fallback, name)
end

---The cells of a horizontal bar with a track: a line along the top and the bottom, which shows the bar's full length.
glyphs.tracked_columns = { [0] = between_rails(0, code "-", "▭") }
for step = 1, 4 do
  glyphs.tracked_columns[step] = between_rails(step, step < 3 and glyphs.tracked_columns[0] or glyphs.FULL)
end
glyphs.tracked_columns[5] = glyphs.FULL

glyphs.UPRIGHT_TRACK = code "·"

---The cells of an upright bar. Entry n has n rows of dots filled from the bottom.
glyphs.levels = steps(function(step)
  return glyph(function(row)
    return row > 8 - step and 0x1F or 0
  end)
end, { 2, "_", 4, "-", 4, 8, 6 })

---Three ways to use fewer of `glyphs.levels` when the display runs out of custom characters, each coarser than the
---last. In each list, entry n is the level that replaces level n.
glyphs.COARSER = { { 2, 2, 4, 4, 6, 6, 8 }, { 2, 2, 2, 6, 6, 6, 8 }, { 4, 4, 4, 4, 4, 8, 8 } }

---@param picture string one character for each row, from the top: "#" for a row with dots, "." for a blank row
---@param bits integer the dots of each "#" row
local function stripes(picture, bits, fallback, name)
  return glyph(function(row)
    return picture:sub(row, row) == "#" and bits or 0
  end, code(fallback), name)
end

---The pieces of big digits. Some look like entries of `glyphs.levels`, but they have their own code points, so that
---replacing levels by coarser ones does not change the digits.
glyphs.PIECES = {
  ["#"] = glyphs.FULL,
  ["^"] = stripes("##......", 0x1F, "-", "▔"),
  ["_"] = stripes("......##", 0x1F, "_"),
  ["="] = stripes("##....##", 0x1F, "=", "═"),
  ["T"] = stripes("####....", 0x1F, "-"),
  ["L"] = stripes("....####", 0x1F, "_"),
  ["o"] = stripes(".....###", 0x0E, "."),
}

---Three cells with a dotted line: at the bottom (index 0), in the middle (1) and at the top (2).
glyphs.DOTTED = {
  [0] = stripes("......#.", 0x15, ".", "┈"),
  stripes("...#....", 0x15, "-", "┄"),
  stripes(".#......", 0x15, "-", "┉"),
}

return glyphs
