-- ui.column: children from the top down. ui.frame and ui.scroll also arrange their children with these functions.
local Box = require "lcd.ui.box"
local layout = require "lcd.ui.engine.layout"
local room = require "lcd.ui.engine.room"
local rules = require "lcd.ui.rules"

---@class lcd.ui.LineNode: lcd.ui.Node
---@field align? lcd.ui.Align
---@field valign? lcd.ui.Valign

local column = { name = "column", main = "...", options = rules.LINE }

---@param node lcd.ui.LineNode
---@param surface lcd.ui.Surface
---@return integer width
---@return integer height always 0, because `fit` works out the height
function column.measure(node, surface)
  for _, child in ipairs(node) do
    layout.measure(child, surface)
  end
  return room.largest(node, "_wanted_width"), 0
end

---@param node lcd.ui.LineNode
---@param surface lcd.ui.Surface
---@param width integer
---@return integer height
function column.fit(node, surface, width)
  for _, child in ipairs(node) do
    room.fit_across(child, surface, width, node.align)
  end
  return room.length(node, surface, room.DOWN)
end

---@param node lcd.ui.LineNode
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
function column.draw(node, surface, box)
  for _, child in ipairs(room.arrange(node, surface, room.DOWN, box.height, node.valign)) do
    local x = box.x + Box.offset(box.width - child._width, node.align)
    layout.draw(child, surface, Box.new(x, box.y + child._start, child._width, child._height))
  end
end

return column
