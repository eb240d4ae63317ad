-- The three passes over the nodes of a draw, each linear: measure them, fit them to their widths, and draw them.
local Box = require "lcd.ui.box"

local nodes = {}

local BLINK_PERIOD = 0.5

---Characters as the surface's units.
---@param size number
---@param cell integer
---@return integer
function nodes.units(size, cell)
  return math.floor(size * cell + 1e-9)
end

---The width that a node gets out of `room` when it has no neighbour beside it.
---@param node lcd.ui.Node
---@param room integer
---@return integer
function nodes.width_in(node, room)
  return node.width and math.min(node._width, room) or room
end

---The same for its height.
---@param node lcd.ui.Node
---@param room integer
---@return integer
function nodes.height_in(node, room)
  return node.height and math.min(node._height, room) or room
end

---Sets `_width` to the width that the node asks for.
---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
function nodes.measure(node, surface)
  local kind, width, height = node._kind, 0, 0
  node._only = (kind.child or kind.single) and node[1] -- it has the node's whole box
  if node._only then
    nodes.measure(node._only, surface)
    width = node._only._width
  elseif kind.measure then
    width, height = kind.measure(node, surface, node._state)
  elseif not kind._holds then
    width, height = surface.cell_width, surface.cell_height
  end
  local grows, padding = kind.grows, node.padding and nodes.units(node.padding, surface.cell_width) or 0
  if type(grows) == "function" then
    grows = grows(node, surface)
  end
  node._padding, node._grows, node._height = padding, grows, height
  node._width = node.width and nodes.units(node.width, surface.cell_width) or width + 2 * padding
  node._wants_room = node._width > 0 or node.grow or grows and not node.width
  node._legible_width = kind.peers and math.min(node._width * 2 / 3, surface.width / 2) or 1
end

---Sets `_height` to the height that the node asks for, now that its width is known.
---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
---@param width integer
function nodes.fit(node, surface, width)
  local fit, child, padding = node._kind.fit, node._only, 2 * node._padding
  local inside, height = math.max(width - padding, 0), nil
  if child then
    child._width = nodes.width_in(child, inside)
    nodes.fit(child, surface, child._width)
    height = child._height
  elseif fit then
    height = fit(node, surface, inside, node._state)
  end
  node._height = node.height and nodes.units(node.height, surface.cell_height)
    or (height or node._height) + padding
  node._legible_height = math.min(node._height, surface.cell_height) / 2
end

---A blinking node is drawn and then hidden, so that it claims the same digits and glyphs in both phases.
---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
function nodes.draw(node, surface, box)
  box = node._padding > 0 and Box.inset(box, node._padding, node._padding) or box
  local seen = surface._scrolled and Box.overlap(box, surface._scrolled) or box
  if seen.width == 0 or seen.height == 0 then
    return
  end
  node._seen = seen
  local child = node._only
  if child then
    nodes.draw(child, surface, Box.new(box.x, box.y, child._width, nodes.height_in(child, box.height)))
  end
  if node._kind.draw then
    node._kind.draw(node, surface, box, node._state)
  end
  if node._blinks and surface:_ticks(surface._blink_time, BLINK_PERIOD) % 2 == 1 then
    surface:_hide(box)
  end
end

---All three passes, for a node that has a box to itself.
---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
function nodes.show(node, surface, box)
  nodes.measure(node, surface)
  local width = nodes.width_in(node, box.width)
  nodes.fit(node, surface, width)
  nodes.draw(node, surface, Box.new(box.x, box.y, width, nodes.height_in(node, box.height)))
end

---A node that asks for no room, such as one that only catches keys, cannot lack it.
---@param node lcd.ui.Node
---@return boolean had_room the draw showed half a line of it; and most of its width, if it shares a focus
function nodes.had_room(node)
  local seen = node._seen
  return not node._wants_room
    or seen ~= nil and seen.height >= node._legible_height and seen.width >= node._legible_width
end

---@param node lcd.ui.Node
---@return boolean busy whether the user is in the middle of something, in this node or in one inside it
function nodes.busy(node)
  for _, child in ipairs(node) do
    if nodes.busy(child) then
      return true
    end
  end
  return node._kind.busy and node._kind.busy(node, node._state) and true or false
end

return nodes
