-- The greyscale picture that every image format is read into, and helpers that the formats' readers share.
local failure = require "lcd.base.failure"

---@class lcd.image.Grey
---@field width integer
---@field height integer
---@field stride? integer bytes from the start of one row to the next; by default the width
---@field levels string one byte for each pixel; 0 is black and 255 white
---@field alpha? string one byte for each pixel; 0 is transparent

local grey = { MAX_SIDE = 4096, BLACK = "\0", WHITE = "\xFF" }

---Refuses a picture that is empty or too large. Readers call this before they decode any pixel.
---@param width number
---@param height number
function grey.check_size(width, height)
  if width < 1 or height < 1 then
    failure.refuse "the image has no pixels"
  elseif width > grey.MAX_SIDE or height > grey.MAX_SIDE then
    failure.refuse("%.10gx%.10g pixels is over the limit of %d a side", width, height, grey.MAX_SIDE)
  end
end

---Refuses a file that ends too early.
---@param found integer
---@param needed integer
---@param unit string
function grey.check_count(found, needed, unit)
  if found < needed then
    failure.refuse("truncated: %d of %d %s", found, needed, unit)
  end
end

---Like gsub, but caches what `convert` returns. A picture may have millions of matches, but few distinct values.
---@param data string
---@param pattern string
---@param convert fun(match: string): string
---@return string
function grey.translate(data, pattern, convert)
  local function remember(known, match)
    known[match] = convert(match)
    return known[match]
  end
  return (data:gsub(pattern, setmetatable({}, { __index = remember })))
end

---@param width integer
---@param height integer
---@param rows string a set bit is black; all rows have the same whole number of bytes
---@param leftmost 0|7 which bit of each byte is the leftmost pixel
---@return lcd.image.Grey
function grey.from_bits(width, height, rows, leftmost)
  local function expand(byte)
    local pixels = {}
    for x = 0, 7 do
      pixels[x + 1] = byte:byte() >> (x ~ leftmost) & 1 == 1 and grey.BLACK or grey.WHITE
    end
    return table.concat(pixels)
  end
  local levels = grey.translate(rows, ".", expand)
  return { width = width, height = height, stride = #levels // height, levels = levels }
end

return grey
