-- ui.image: a picture or an icon, with text for the displays that cannot show it.
local options = require "lcd.base.options"
local rules = require "lcd.ui.rules"

---@class lcd.ui.ImageNode: lcd.ui.Node
---@field image? lcd.Image
---@field text? string

---@type lcd.ui.Kind
return {
  name = "image",
  main = "image",
  options = { image = rules.image, text = options.text },
  ---@param node lcd.ui.ImageNode
  measure = function(node, surface)
    if node.image then
      return surface:_measure_image(node.image, node.text)
    end
    return 0, 0
  end,
  ---@param node lcd.ui.ImageNode
  draw = function(node, surface, box)
    if node.image then
      surface:_image(box, node.image, node.text)
    end
  end,
}
