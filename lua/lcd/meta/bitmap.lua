---@meta
-- The bitmap of lcd.core. A coordinate may be any number, and is rounded down. A shape with a NaN coordinate draws
-- nothing.

---@class lcd.core
---@field ink table<"off"|"on"|"invert", lcd.core.Ink>
local core = {}

---@alias lcd.core.Ink integer one of core.ink

---@class lcd.core.Bitmap
local Bitmap = {}

---@param width integer 0 to 4096
---@param height integer 0 to 4096
---@param rows? string packed as in a raw PBM file: each row starts a new byte, and the high bit is the leftmost pixel
---@return lcd.core.Bitmap
function core.bitmap(width, height, rows) end

---@return integer width, integer height
function Bitmap:size() end

---@return string rows the pixels, in the format for core.bitmap
function Bitmap:rows() end

---@return lcd.core.Bitmap copy a new bitmap, which does not inherit the clipping area
function Bitmap:copy() end

---@param quarters integer the number of clockwise quarter turns, from 0 to 3
---@return lcd.core.Bitmap copy a new bitmap, which does not inherit the clipping area
function Bitmap:turned(quarters) end

---@param x number
---@param y number
---@return boolean on false outside the bitmap
function Bitmap:get(x, y) end

---@param x number
---@param y number
---@param width number
---@param height number
---@param nested? boolean intersect the new clipping area with the current area, instead of replacing it
---@overload fun(self: lcd.core.Bitmap)
function Bitmap:clip(x, y, width, height, nested) end

---@return integer x, integer y, integer width, integer height
function Bitmap:clipping() end

---Blanks every pixel, even outside the clipping area.
function Bitmap:clear() end

---Moves the whole picture up by `up` rows, even outside the clipping area.
---@param up number
---@return integer moved how many rows the picture moved up, at most the height; negative if it moved down
function Bitmap:scroll(up) end

---@param x number
---@param y number
---@param ink lcd.core.Ink
function Bitmap:pixel(x, y, ink) end

---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param ink lcd.core.Ink
function Bitmap:line(x1, y1, x2, y2, ink) end

---@param x number
---@param y number
---@param width number
---@param height number
---@param ink lcd.core.Ink
---@param fill? boolean
---@param radius? number
function Bitmap:rect(x, y, width, height, ink, fill, radius) end

---@param x number
---@param y number
---@param rx number
---@param ry number
---@param ink lcd.core.Ink
---@param fill? boolean
---@param from? number degrees clockwise from 12 o'clock
---@param to? number
function Bitmap:ellipse(x, y, rx, ry, ink, fill, from, to) end

---@param points number[] x1, y1, x2, y2, ...
---@param ink lcd.core.Ink
---@param fill? boolean
function Bitmap:polygon(points, ink, fill) end

---Draws the source's lit pixels in the given ink, with its top left corner at x, y. The source must not be this bitmap
---itself.
---@param source lcd.core.Bitmap
---@param x number
---@param y number
---@param ink lcd.core.Ink
---@param scale? integer 1 to 65536
function Bitmap:blit(source, x, y, ink, scale) end

---Converts a greyscale picture to one bit for each pixel, and scales it to fill the whole bitmap.
---@param width integer
---@param height integer
---@param stride integer bytes from one row to the next
---@param levels string one byte for each pixel; 0 is black
---@param alpha? string one byte for each pixel; 0 is transparent
---@param threshold integer levels below this become ink
---@param invert? boolean
---@param dither? boolean
function Bitmap:shade(width, height, stride, levels, alpha, threshold, invert, dither) end
