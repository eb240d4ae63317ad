-- Rectangles, and how things are placed in them.
local align = require "lcd.base.align"

---A rectangle in the surface's units, from 0, 0 at the top left.
---@class lcd.ui.Box
---@field x integer
---@field y integer
---@field width integer
---@field height integer

local Box = {}

---@param x integer
---@param y integer
---@param width integer
---@param height integer
---@return lcd.ui.Box box a negative width or height is replaced by 0
function Box.new(x, y, width, height)
  return { x = x, y = y, width = math.max(width, 0), height = math.max(height, 0) }
end

---@param box lcd.ui.Box
---@param across integer how much to remove at the left, and again at the right
---@param down integer how much to remove at the top, and again at the bottom
---@return lcd.ui.Box
function Box.inset(box, across, down)
  return Box.new(box.x + across, box.y + down, box.width - 2 * across, box.height - 2 * down)
end

---@param a lcd.ui.Box
---@param b lcd.ui.Box
---@return lcd.ui.Box part that lies in both
function Box.overlap(a, b)
  local x, y = math.max(a.x, b.x), math.max(a.y, b.y)
  local right, bottom = math.min(a.x + a.width, b.x + b.width), math.min(a.y + a.height, b.y + b.height)
  return Box.new(x, y, right - x, bottom - y)
end

---@param box lcd.ui.Box
---@return boolean
function Box.is_empty(box)
  return box.width == 0 or box.height == 0
end

---Returns how far to move an object to align it in a space that is `spare` units larger than the object. If `spare` is
---negative, the object does not fit, and the offset is 0.
---@param spare integer
---@param alignment? string
---@return integer
function Box.offset(spare, alignment)
  return align.offset(math.max(spare, 0), alignment)
end

return Box
