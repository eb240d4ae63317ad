---@meta
-- The bitmap of lcd.core. A coordinate is any number, rounded down; a shape with a NaN in it draws nothing.

---@class lcd.core
---@field ink table<"off"|"on"|"invert", lcd.core.Ink>
local core = {}

---@alias lcd.core.Ink integer one of core.ink

---@class lcd.core.Bitmap
local Bitmap = {}

---@param width integer 0 to 4096
---@param height integer 0 to 4096
---@param rows? string packed as in a raw PBM file: a row starts a new byte, and the high bit is on the left
---@return lcd.core.Bitmap
function core.bitmap(width, height, rows) end

---@return integer width, integer height
function Bitmap:size() end

---@return string rows as core.bitmap takes them
function Bitmap:rows() end

---@return lcd.core.Bitmap copy without the clip
function Bitmap:copy() end

---@param quarters integer clockwise, from 0 to 3
---@return lcd.core.Bitmap copy without the clip
function Bitmap:turned(quarters) end

---@param x number
---@param y number
---@return boolean on false outside the bitmap
function Bitmap:get(x, y) end

---@param x number
---@param y number
---@param width number
---@param height number
---@param nested? boolean cut the new rectangle to the present clip
---@overload fun(self: lcd.core.Bitmap)
function Bitmap:clip(x, y, width, height, nested) end

---@return integer x, integer y, integer width, integer height
function Bitmap:clipping() end

---Ignores the clip.
function Bitmap:clear() end

---Ignores the clip.
---@param up number
---@return integer moved the rows that it moved up, which is at most the height; negative for down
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

---Draws the source's lit pixels in the given ink, with its top left corner at x, y. The source must be another
---bitmap.
---@param source lcd.core.Bitmap
---@param x number
---@param y number
---@param ink lcd.core.Ink
---@param scale? integer 1 to 65536
function Bitmap:blit(source, x, y, ink, scale) end

---Replaces the whole bitmap with a grey picture, stretched over it.
---@param width integer
---@param height integer
---@param stride integer bytes from one row to the next
---@param levels string a byte a pixel; 0 is black
---@param alpha? string a byte a pixel; 0 is transparent
---@param threshold integer levels below this become ink
---@param invert? boolean
---@param dither? boolean
function Bitmap:shade(width, height, stride, levels, alpha, threshold, invert, dither) end
