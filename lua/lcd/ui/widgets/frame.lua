-- ui.frame: a column with a border, and perhaps a title.
local column = require "lcd.ui.widgets.column"
local options = require "lcd.base.options"

---@class lcd.ui.FrameNode: lcd.ui.LineNode
---@field title? string
---@field _content_height integer the height that the children want, set by `fit`

---@type lcd.ui.Kind
return {
  name = "frame",
  main = "...",
  options = options.merge(column.options, { title = options.text }),
  ---@param node lcd.ui.FrameNode
  measure = function(node, surface)
    local title = node.title and surface:_measure(node.title .. "  ") or 0
    return math.max(column.measure(node, surface), title) + surface:_frame_size(node.title), 0
  end,
  ---@param node lcd.ui.FrameNode
  fit = function(node, surface, width)
    local border_width, border_height = surface:_frame_size(node.title)
    node._content_height = column.fit(node, surface, math.max(width - border_width, 0))
    return node._content_height + border_height
  end,
  ---@param node lcd.ui.FrameNode
  draw = function(node, surface, box)
    column.draw(node, surface, surface:_frame(box, node.title, node._content_height))
  end,
}
