-- ui.bar: a value's place between two limits.
local options = require "lcd.base.options"
local rules = require "lcd.ui.rules"
local scale = require "lcd.ui.surface.scale"

---@class lcd.ui.BarNode: lcd.ui.Node
---@field value? number
---@field min? number
---@field max? number
---@field vertical? boolean
---@field track? boolean

local NO_NUMBER = 0 / 0

---@param node lcd.ui.BarNode
---@param surface lcd.ui.Surface
---@return boolean?
local function is_upright(node, surface)
  return node.vertical and surface.display.kind ~= "segment"
end

---@type lcd.ui.Kind
return {
  name = "bar",
  main = "value",
  options = options.merge(
    rules.RANGE,
    { value = rules.reading, vertical = options.flag, track = options.flag }
  ),
  ---@param node lcd.ui.BarNode
  grows = function(node, surface)
    return is_upright(node, surface) and "height" or "width"
  end,
  ---@param node lcd.ui.BarNode
  measure = function(node, surface)
    return is_upright(node, surface) and surface.cell_width or surface:_least_width(), surface.cell_height
  end,
  ---@param node lcd.ui.BarNode
  draw = function(node, surface, box)
    local fraction = scale.fraction(node.value or NO_NUMBER, node.min or 0, node.max or 1)
    surface:_bar(box, fraction, node.vertical, node.track)
  end,
}
