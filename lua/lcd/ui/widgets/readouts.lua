-- The small widgets that show something. How that looks on each kind of display is the surface's business.
local Box = require "lcd.ui.box"
local options = require "lcd.base.options"
local rules = require "lcd.ui.rules"
local scale = require "lcd.ui.widgets.scale"
local widget = require "lcd.ui.engine.widget"

---The options of the widgets below; meta/widgets.lua says which takes what.
---@class lcd.ui.ReadoutNode: lcd.ui.Node
---@field value? number
---@field values? lcd.ui.Samples
---@field min? number
---@field max? number
---@field vertical? boolean
---@field track? boolean
---@field image? lcd.Image
---@field text? string
---@field active? any taken as true or false

local widgets = {}

local SPINNER_PERIOD = 0.25
local NO_NUMBER = 0 / 0

---@param node lcd.ui.ReadoutNode
---@param surface lcd.ui.Surface
---@return boolean?
local function is_upright(node, surface)
  return node.vertical and surface.display.kind ~= "segment"
end

widgets.bar = widget.define {
  name = "bar",
  main = "value",
  options = options.merge(
    rules.RANGE,
    { value = rules.reading, vertical = options.flag, track = options.flag }
  ),
  ---@param node lcd.ui.ReadoutNode
  grows = function(node, surface)
    return is_upright(node, surface) and "height" or "width"
  end,
  ---@param node lcd.ui.ReadoutNode
  measure = function(node, surface)
    return is_upright(node, surface) and surface.cell_width or surface:_least_width(), surface.cell_height
  end,
  ---@param node lcd.ui.ReadoutNode
  draw = function(node, surface, box)
    local fraction = scale.fraction(node.value or NO_NUMBER, node.min or 0, node.max or 1)
    surface:_bar(box, fraction, node.vertical, node.track)
  end,
}

widgets.sparkline = widget.define {
  name = "sparkline",
  main = "values",
  options = options.merge(rules.RANGE, { values = rules.samples }),
  grows = "width",
  measure = function(_, surface)
    return surface:_least_width(), surface.cell_height
  end,
  ---@param node lcd.ui.ReadoutNode
  draw = function(node, surface, box)
    local values, step = node.values or {}, surface._sample_width
    local samples, low, high = scale.samples(values, math.max(#values - box.width // step + 1, 1), #values)
    for index, sample in ipairs(samples) do
      if sample then
        local place = Box.new(box.x + box.width - (#samples - index + 1) * step, box.y, step, box.height)
        surface:_sample(place, scale.fraction(sample, node.min or low, node.max or high))
      end
    end
  end,
}

widgets.image = widget.define {
  name = "image",
  main = "image",
  options = { image = rules.image, text = options.text },
  ---@param node lcd.ui.ReadoutNode
  measure = function(node, surface)
    if node.image then
      return surface:_measure_image(node.image, node.text)
    end
    return 0, 0
  end,
  ---@param node lcd.ui.ReadoutNode
  draw = function(node, surface, box)
    if node.image then
      surface:_image(box, node.image, node.text)
    end
  end,
}

widgets.spinner = widget.define {
  name = "spinner",
  main = "active",
  options = { active = options.any },
  measure = function(_, surface)
    return surface._spinner_width, surface.cell_height
  end,
  ---@param node lcd.ui.ReadoutNode
  draw = function(node, surface, box)
    if node.active or node.active == nil and not node._widget._live.active then
      surface:_spinner(box, surface:_ticks(surface.now, SPINNER_PERIOD))
    end
  end,
}

widgets.rule = widget.define {
  name = "rule",
  main = false,
  options = {},
  measure = function(_, surface)
    return surface._rule_size, surface._rule_size
  end,
  draw = function(_, surface, box)
    if surface._rule then
      surface:_rule(box)
    end
  end,
}

return widgets
