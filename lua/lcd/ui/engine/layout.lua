-- Lays a tree of nodes out and draws it, in three steps that each visit a node once:
--   measure  from the leaves up: the width that each node wants
--   fit      from the root down: the width that each node gets, and the height that it then wants
--   draw     from the root down: the box that each node gets
local Box = require "lcd.ui.box"
local legibility = require "lcd.ui.engine.legibility"

---The fields that the three steps of a layout add to a node. The steps also add sizes, which are declared in
---lcd.ui.Part.
---@class lcd.ui.LaidOut
---@field _only? lcd.ui.Node|false the single child that gets the node's whole box, as in pages
---@field _padding integer the padding on each side, in the surface's units
---@field _rim { side: integer, top: integer } the margin inside an inverted node
---@field _measured_height integer the height from the kind's `measure`. It is used unless `fit` returns a height
---@field _visible? lcd.ui.Box the part of its box that showed; nil if none did

local layout = {}

local BLINK_PERIOD = 0.5

-- Inverted text gets a margin (the rim, in pixels), because otherwise its light pixels would merge with the light
-- background round it. No margin is added below the text, because fonts already leave blank rows there.
local RIM, NO_RIM = { side = 2, top = 1 }, { side = 0, top = 0 }

---Converts a size in characters to the surface's units.
---@param size number
---@param cell integer the units in one character
---@return integer
function layout.units(size, cell)
  return math.floor(size * cell + 1e-9)
end

---Returns the width that a node gets when it is alone in a space `room` units wide. The node gets the whole width,
---unless it has the option `width`.
---@param node lcd.ui.Node
---@param room integer
---@return integer
function layout.width_in(node, room)
  return node.width and math.min(node._wanted_width, room) or room
end

---Returns the height that a node gets when it is alone in a space `room` units high. The node gets the whole height,
---unless it has the option `height`.
---@param node lcd.ui.Node
---@param room integer
---@return integer
function layout.height_in(node, room)
  return node.height and math.min(node._wanted_height, room) or room
end

---Sets `_wanted_width` and `_grows`.
---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
function layout.measure(node, surface)
  local kind, width, height = node._kind, 0, 0
  node._only = (kind.child or kind.single) and node[1]
  if node._only then
    layout.measure(node._only, surface)
    width = node._only._wanted_width
  elseif kind.measure then
    width, height = kind.measure(node, surface, node._state)
  elseif not kind._is_container then
    width, height = surface.cell_width, surface.cell_height
  end
  local grows, padding = kind.grows, node.padding and layout.units(node.padding, surface.cell_width) or 0
  if type(grows) == "function" then
    grows = grows(node, surface)
  end
  -- An inverted widget gets no rim if its definition has no `options`. Such a definition might do the inverting itself
  -- (see OWN_EFFECTS in reader.lua).
  local rim = node._inverts and kind.options and surface.display.kind == "graphic" and RIM or NO_RIM
  node._padding, node._rim, node._grows, node._measured_height = padding, rim, grows, height
  node._wanted_width = node.width and layout.units(node.width, surface.cell_width)
    or width + 2 * (padding + rim.side)
end

---Gives the node its `_width`, and sets `_wanted_height`.
---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
---@param width integer
function layout.fit(node, surface, width)
  local fit, child = node._kind.fit, node._only
  local inside, height = math.max(width - 2 * (node._padding + node._rim.side), 0), nil
  if child then
    layout.fit(child, surface, layout.width_in(child, inside))
    height = child._wanted_height
  elseif fit then
    height = fit(node, surface, inside, node._state)
  end
  node._width = width
  node._wanted_height = node.height and layout.units(node.height, surface.cell_height)
    or (height or node._measured_height) + 2 * node._padding + node._rim.top
end

---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
local function draw_inside(node, surface, box)
  local kind, child = node._kind, node._only
  if child then
    layout.draw(child, surface, Box.new(box.x, box.y, child._width, layout.height_in(child, box.height)))
  end
  -- A rehearsal (a trial layout) only has to find where the widgets that handle keys end up. So it draws only those
  -- widgets, and the widgets that have children.
  if kind.draw and (not surface._is_rehearsal or node[1] or kind.press or kind.peers) then
    kind.draw(node, surface, box, node._state)
  end
  if kind.press or surface._focus then
    legibility.note_focus(node, surface, box)
  end
end

---Draws a node in its box. In the dark half of a blink, the node is still drawn, and is then blanked. The node
---therefore uses the same digits and custom characters in both halves, and the rest of the screen does not change.
---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
function layout.draw(node, surface, box)
  box = node._padding > 0 and Box.inset(box, node._padding, node._padding) or box
  local visible = surface._viewport == surface._screen and box or Box.overlap(box, surface._viewport)
  if visible.width == 0 or visible.height == 0 then
    return
  end
  node._visible = visible
  local side, top = node._rim.side, node._rim.top
  draw_inside(
    node,
    surface,
    top > 0 and Box.new(box.x + side, box.y + top, box.width - 2 * side, box.height - top) or box
  )
  if node._inverts then
    surface:_invert(box)
  end
  if node._blinks and surface:_ticks(surface._blink_time, BLINK_PERIOD) % 2 == 1 then
    surface:_hide(box)
  end
end

---Measures, fits and draws a node that has a box to itself.
---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
function layout.show(node, surface, box)
  layout.measure(node, surface)
  layout.fit(node, surface, layout.width_in(node, box.width))
  layout.draw(node, surface, Box.new(box.x, box.y, node._width, layout.height_in(node, box.height)))
end

return layout
