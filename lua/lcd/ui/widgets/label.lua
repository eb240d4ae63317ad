-- ui.label: text. Plain text in any layout becomes a label.
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"
local rules = require "lcd.ui.rules"

---The node also serves as the style of its text, since its options have the same names.
---@class lcd.ui.TextNode: lcd.ui.Node, lcd.ui.TextStyle
---@field text string the reading as it was given, until measuring has formatted it
---@field format? string

---@type lcd.ui.Kind
return {
  name = "label",
  main = "text",
  options = options.merge(rules.TEXT, rules.STYLE),
  ---@param node lcd.ui.TextNode
  measure = function(node, surface)
    node.text, node.format = reading.format(node.text, node.format), nil -- it may be measured again
    return surface:_measure(node.text, node)
  end,
  ---@param node lcd.ui.TextNode
  fit = function(node, surface, width)
    return node.wrap and select(2, surface:_measure(node.text, node, width))
  end,
  ---@param node lcd.ui.TextNode
  draw = function(node, surface, box)
    surface:_text(box, node.text, node)
  end,
}
