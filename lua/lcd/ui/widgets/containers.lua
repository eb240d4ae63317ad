-- The widgets that lay others out: rows, columns and frames.
local Box = require "lcd.ui.box"
local nodes = require "lcd.ui.engine.nodes"
local options = require "lcd.base.options"
local room = require "lcd.ui.engine.room"
local rules = require "lcd.ui.rules"

---@class lcd.ui.LineNode: lcd.ui.Node
---@field align? lcd.ui.Align
---@field valign? lcd.ui.Valign
---@field title? string a frame's
---@field _kept lcd.ui.Node[] from fitting a row: the children that are not left out
---@field _inside integer from fitting a frame: the height of what it holds

local containers = {}

---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
local function measure_children(node, surface)
  for _, child in ipairs(node) do
    nodes.measure(child, surface)
  end
end

local LINE_OPTIONS = options.merge(rules.ALIGNED, { gap = rules.size })

---@type lcd.ui.Kind
containers.row = {
  name = "row",
  main = "...",
  options = LINE_OPTIONS,
  ---@param node lcd.ui.LineNode
  measure = function(node, surface)
    measure_children(node, surface)
    node._is_row = true
    return room.length(node, surface, room.ACROSS), 0
  end,
  ---@param node lcd.ui.LineNode
  fit = function(node, surface, width)
    node._kept = room.arrange(node, surface, room.ACROSS, width, node.align)
    for _, child in ipairs(node._kept) do
      nodes.fit(child, surface, child._width)
    end
    return room.largest(node._kept, "_height")
  end,
  ---@param node lcd.ui.LineNode
  draw = function(node, surface, box)
    for _, child in ipairs(node._kept) do
      local height = node.valign and math.min(child._height, box.height) or nodes.height_in(child, box.height)
      local y = box.y + Box.offset(box.height - height, node.valign)
      nodes.draw(child, surface, Box.new(box.x + child._start, y, child._width, height))
    end
  end,
}

---@param node lcd.ui.LineNode
---@param surface lcd.ui.Surface
---@return integer width
---@return integer height none until it is fitted
local function measure_stack(node, surface)
  measure_children(node, surface)
  return room.largest(node, "_width"), 0
end

---@param node lcd.ui.LineNode
---@param surface lcd.ui.Surface
---@param width integer
---@return integer height
local function fit_stack(node, surface, width)
  for _, child in ipairs(node) do
    room.fit_across(child, surface, width, node.align)
  end
  return room.length(node, surface, room.DOWN)
end

---@param node lcd.ui.LineNode
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
local function draw_stack(node, surface, box)
  for _, child in ipairs(room.arrange(node, surface, room.DOWN, box.height, node.valign)) do
    local x = box.x + Box.offset(box.width - child._width, node.align)
    nodes.draw(child, surface, Box.new(x, box.y + child._start, child._width, child._height))
  end
end

containers.column = {
  name = "column",
  main = "...",
  options = LINE_OPTIONS,
  measure = measure_stack,
  fit = fit_stack,
  draw = draw_stack,
}

---A column with a border.
---@type lcd.ui.Kind
containers.frame = {
  name = "frame",
  main = "...",
  options = options.merge(LINE_OPTIONS, { title = options.text }),
  ---@param node lcd.ui.LineNode
  measure = function(node, surface)
    local title = node.title and surface:_measure(node.title .. "  ") or 0
    return math.max(measure_stack(node, surface), title) + surface:_frame_size(node.title), 0
  end,
  ---@param node lcd.ui.LineNode
  fit = function(node, surface, width)
    local border_width, border_height = surface:_frame_size(node.title)
    node._inside = fit_stack(node, surface, math.max(width - border_width, 0))
    return node._inside + border_height
  end,
  ---@param node lcd.ui.LineNode
  draw = function(node, surface, box)
    draw_stack(node, surface, surface:_frame(box, node.title, node._inside))
  end,
}

return containers
