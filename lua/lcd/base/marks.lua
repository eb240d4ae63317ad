-- Reads pictures that are typed as text. Each character is a "mark": "#" is a dot that is on, and "." is a dot that is
-- off. The built-in fonts, users' glyphs and typed images are all written this way.
local core = require "lcd.core"

local marks = {}

---@param row string
---@return string? character the row's first character that is neither "#" nor "."
function marks.stray(row)
  return row:match "[^#.][\x80-\xBF]*"
end

---Replaces each "#" with `dot`, and each "." with `blank`.
---@param row string contains only "#" and "."
---@param dot string
---@param blank string
---@return string
function marks.spell(row, dot, blank)
  return (row:gsub(".", { ["#"] = dot, ["."] = blank }))
end

---@param row string 1 to 63 characters, each "#" or "."
---@return integer bits the row as a binary number, so "#.." gives 4
function marks.bits(row)
  return tonumber(marks.spell(row, "1", "0"), 2)
end

---@param rows string[] all of the same length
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
