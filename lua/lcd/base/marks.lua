-- Pictures typed as text, with the marks # for a dot and . for none. The built-in fonts, users' glyphs and
-- typed images all use them.
local core = require "lcd.core"

local marks = {}

---@param row string
---@return string? character the row's first character that is neither # nor .
function marks.stray(row)
  return row:match "[^#.][\x80-\xBF]*"
end

---Replaces each # with `dot`, and each . with `blank`.
---@param row string marks only
---@param dot string
---@param blank string
---@return string
function marks.spell(row, dot, blank)
  return (row:gsub(".", { ["#"] = dot, ["."] = blank }))
end

---@param row string one to 63 marks
---@return integer bits with the last mark in bit 0
function marks.bits(row)
  return tonumber(marks.spell(row, "1", "0"), 2)
end

---@param rows string[] of one length
---@return lcd.core.Bitmap
function marks.bitmap(rows)
  local bitmap = core.bitmap(#rows[1], #rows)
  for y, row in ipairs(rows) do
    for x in row:gmatch "()#" do
      bitmap:pixel(x - 1, y - 1, core.ink.on)
    end
  end
  return bitmap
end

return marks
