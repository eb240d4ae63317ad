-- Turns a bitmap into text, for a terminal or a test.
local dots = {}

local HALVES = { [0] = " ", "▀", "▄", "█" }
local BRAILLE, EIGHT_MARKS = {}, {}
for byte = 0, 255 do
  BRAILLE[byte] = byte == 0 and " " or utf8.char(0x2800 + byte)
  EIGHT_MARKS[string.char(byte)] = ("76543210"):gsub(".", function(bit)
    return byte >> tonumber(bit) & 1 == 1 and "#" or "."
  end)
end

---Draws the bitmap with one character for each small block of pixels.
---@param bitmap lcd.core.Bitmap
---@param across integer the width of a block, in pixels
---@param weights integer[] a number for each pixel of a block, row by row
---@param characters table<integer, string> the character for a block, indexed by the sum of its set pixels' weights
---@return string[] lines, integer width
local function in_characters(bitmap, across, weights, characters)
  local width, height = bitmap:size()
  local lines = {}
  for top = 0, height - 1, #weights // across do
    local line = {}
    for left = 0, width - 1, across do
      local sum = 0
      for i, weight in ipairs(weights) do
        sum = bitmap:get(left + (i - 1) % across, top + (i - 1) // across) and sum + weight or sum
      end
      line[#line + 1] = characters[sum]
    end
    lines[#lines + 1] = table.concat(line)
  end
  return lines, (width + across - 1) // across
end

---Draws with Braille characters, each two pixels wide and four high.
---@param bitmap lcd.core.Bitmap
---@return string[] lines, integer width
function dots.braille(bitmap)
  return in_characters(bitmap, 2, { 1, 8, 2, 16, 4, 32, 64, 128 }, BRAILLE)
end

---Draws with half blocks, each character one pixel wide and two high.
---@param bitmap lcd.core.Bitmap
---@return string[] lines, integer width
function dots.blocks(bitmap)
  return in_characters(bitmap, 1, { 1, 2 }, HALVES)
end

---Draws with one character for each pixel: "#" if the pixel is set, and "." if not.
---@param bitmap lcd.core.Bitmap
---@return string
function dots.marks(bitmap)
  local width, height = bitmap:size()
  local marks, stride, lines = bitmap:rows():gsub(".", EIGHT_MARKS), (width + 7) // 8 * 8, {}
  for y = 0, height - 1 do
    lines[y + 1] = marks:sub(y * stride + 1, y * stride + width)
  end
  return table.concat(lines, "\n")
end

return dots
