-- The custom characters that widgets use on character displays. Most have private-use code points from
-- U+F800, and each names the next coarser one as its fallback for when the display's slots run out.
-- Characters are code points here, as in the cells of the surface.
local code = utf8.codepoint

local glyphs = { FULL = code "█", FIRST_PICTURE = 0xF820 }

---@alias lcd.ui.Shape { dots: string, fallback?: integer } a byte of `dots` for each row

---@type table<integer, lcd.ui.Shape>
glyphs.shapes = {}

local next_code = 0xF800

---@param bits fun(row: integer): integer rows count from 1 at the top
---@param fallback? integer
---@param name? string a character that a terminal can show, for a shape that no block element is near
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
---@param fallbacks (string|integer)[] the fallback of each partly filled step: a character, or the number of another step
---@return integer[] steps from empty, at 0, to full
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

---A cell filled from the left, a dot column at a time.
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

---The same between two rails, which show how far a bar can go.
glyphs.tracked_columns = { [0] = between_rails(0, code "-", "▭") }
for step = 1, 4 do
  glyphs.tracked_columns[step] = between_rails(step, step < 3 and glyphs.tracked_columns[0] or glyphs.FULL)
end
glyphs.tracked_columns[5] = glyphs.FULL

glyphs.UPRIGHT_TRACK = code "·"

---A cell filled from the bottom, a dot row at a time.
glyphs.levels = steps(function(step)
  return glyph(function(row)
    return row > 8 - step and 0x1F or 0
  end)
end, { 2, "_", 4, "-", 4, 8, 6 })

---Ever coarser sets of levels, for when the glyph slots run out. In each set, entry n is the level that replaces
---level n.
glyphs.COARSER = { { 2, 2, 4, 4, 6, 6, 8 }, { 2, 2, 2, 6, 6, 6, 8 }, { 4, 4, 4, 4, 4, 8, 8 } }

---@param picture string a mark for each row, from the top
---@param bits integer of each marked row
local function stripes(picture, bits, fallback, name)
  return glyph(function(row)
    return picture:sub(row, row) == "#" and bits or 0
  end, code(fallback), name)
end

---The pieces of big digits. They have code points of their own, so making the levels coarser does not change them.
glyphs.PIECES = {
  ["#"] = glyphs.FULL,
  ["^"] = stripes("##......", 0x1F, "-", "▔"),
  ["_"] = stripes("......##", 0x1F, "_"),
  ["="] = stripes("##....##", 0x1F, "=", "═"),
  ["T"] = stripes("####....", 0x1F, "-"),
  ["L"] = stripes("....####", 0x1F, "_"),
  ["o"] = stripes(".....###", 0x0E, "."),
}

---A dotted line at the bottom of a cell, in its middle and at its top.
glyphs.DOTTED = {
  [0] = stripes("......#.", 0x15, ".", "┈"),
  stripes("...#....", 0x15, "-", "┄"),
  stripes(".#......", 0x15, "-", "┉"),
}

return glyphs
