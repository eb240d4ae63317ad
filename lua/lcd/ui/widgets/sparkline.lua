-- ui.sparkline: as many of the newest samples as fit, each as a small column.
local Box = require "lcd.ui.box"
local options = require "lcd.base.options"
local rules = require "lcd.ui.rules"
local scale = require "lcd.ui.surface.scale"
local tree = require "lcd.base.tree"

---@class lcd.ui.SamplesNode: lcd.ui.Node
---@field values? lcd.ui.Samples
---@field min? number
---@field max? number

---@type lcd.ui.Kind
return {
  name = "sparkline",
  main = "values",
  options = options.merge(rules.RANGE, { values = rules.samples }),
  grows = "width",
  measure = function(_, surface)
    return surface:_least_width(), surface.cell_height
  end,
  ---@param node lcd.ui.SamplesNode
  draw = function(node, surface, box)
    local values, step = node.values or {}, surface._sample_width
    local last = tree.length(values)
    local samples, low, high = scale.samples(values, math.max(last - box.width // step + 1, 1), last)
    for index, sample in ipairs(samples) do
      if sample then
        local place = Box.new(box.x + box.width - (#samples - index + 1) * step, box.y, step, box.height)
        surface:_sample(place, scale.fraction(sample, node.min or low, node.max or high))
      end
    end
  end,
}
