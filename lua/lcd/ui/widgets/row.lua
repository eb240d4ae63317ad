-- ui.row: children from left to right.
local Box = require "lcd.ui.box"
local layout = require "lcd.ui.engine.layout"
local room = require "lcd.ui.engine.room"
local rules = require "lcd.ui.rules"

---@class lcd.ui.RowNode: lcd.ui.LineNode
---@field _kept lcd.ui.Node[] the children that have room, set by `fit`

---@type lcd.ui.Kind
return {
  name = "row",
  main = "...",
  options = rules.LINE,
  ---@param node lcd.ui.RowNode
  measure = function(node, surface)
    for _, child in ipairs(node) do
      layout.measure(child, surface)
    end
    node._is_row = true
    return room.length(node, surface, room.ACROSS), 0
  end,
  ---@param node lcd.ui.RowNode
  fit = function(node, surface, width)
    node._kept = room.arrange(node, surface, room.ACROSS, width, node.align)
    for _, child in ipairs(node._kept) do
      layout.fit(child, surface, child._width)
    end
    return room.largest(node._kept, "_wanted_height")
  end,
  ---@param node lcd.ui.RowNode
  draw = function(node, surface, box)
    for _, child in ipairs(node._kept) do
      local height = node.valign and math.min(child._wanted_height, box.height)
        or layout.height_in(child, box.height)
      local y = box.y + Box.offset(box.height - height, node.valign)
      layout.draw(child, surface, Box.new(box.x + child._start, y, child._width, height))
    end
  end,
}
