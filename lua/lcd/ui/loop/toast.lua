-- A toast: a widget on a cleared patch, over whatever the screen shows.
local Box = require "lcd.ui.box"
local message = require "lcd.ui.loop.message"
local nodes = require "lcd.ui.engine.nodes"
local reader = require "lcd.ui.engine.reader"

---Reads the toast's widget for one draw, and returns what draws it, unless it is hidden.
---@alias lcd.ui.Toast fun(frame: lcd.ui.Frame): (fun(surface: lcd.ui.Surface))?

local ERASE, OUTER, INNER = { fill = true, ink = "off", radius = 5 }, { radius = 3 }, { radius = 2 }
local HALO, SIDE, TOP = 2, 8, 4 -- pixels: cleared round the frame, and between the frame and what it holds

---@param node lcd.ui.Node
---@return boolean
local function grows_across(node)
  if node._grows == "width" or node._grows == "both" or (node.grow or 0) > 0 then
    return not node.width
  end
  for _, child in ipairs(node.width and {} or node) do
    if grows_across(child) then
      return true
    end
  end
  return false
end

---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
---@param room lcd.ui.Box
---@param grown integer the width for a widget that grows, such as a bar
---@return integer width, integer height
local function size_in(node, surface, room, grown)
  nodes.measure(node, surface)
  local width = math.min(grows_across(node) and math.max(node._width, grown) or node._width, room.width)
  nodes.fit(node, surface, width)
  return width, math.min(node._height, room.height)
end

---@param room lcd.ui.Box
---@param width integer
---@param height integer
---@return lcd.ui.Box
local function centred(room, width, height)
  local x, y = Box.offset(room.width - width, "center"), Box.offset(room.height - height, "middle")
  return Box.new(room.x + x, room.y + y, width, height)
end

---Each clears the patch and frames it, and returns the box for the node.
---@type table<string, fun(node: lcd.ui.Node|lcd.ui.TextNode, surface: lcd.ui.Surface, screen: lcd.ui.Box): lcd.ui.Box>
local PATCHES = {}

function PATCHES.graphic(node, surface, screen)
  local room = Box.inset(screen, HALO + SIDE, HALO + TOP)
  local box = centred(room, size_in(node, surface, room, room.width * 3 // 4))
  local frame = Box.inset(box, -SIDE, -TOP)
  local patch = Box.inset(frame, -HALO, -HALO)
  surface.display:rect(patch.x, patch.y, patch.width, patch.height, ERASE)
  surface.display:rect(frame.x, frame.y, frame.width, frame.height, OUTER)
  surface.display:rect(frame.x + 1, frame.y + 1, frame.width - 2, frame.height - 2, INNER)
  return box
end

---It takes whole rows, at the bottom, so that no half of a word or of a number shows beside it. It has a frame, or
---else brackets, unless they would cost it room that it needs.
---@param surface lcd.ui.Cells
function PATCHES.character(node, surface, screen)
  local inside = Box.inset(screen, 1, 0)
  local _, least_height = size_in(node, surface, screen, screen.width)
  local width, height = size_in(node, surface, inside, inside.width)
  local framed = node._height <= least_height and (node.wrap or node._width <= inside.width)
  if not framed or screen.height == 1 and grows_across(node) then
    framed, width, height = false, size_in(node, surface, screen, screen.width)
  end
  local rows = framed and height + 2 <= screen.height and height + 2 or height
  local patch = Box.new(0, screen.height - rows, screen.width, rows)
  for _, figure in ipairs(surface._figures) do
    if not Box.is_empty(Box.overlap(figure, patch)) then
      surface:_erase(figure)
    end
  end
  surface:_erase(patch)
  return centred(framed and surface:_frame(patch, nil, height) or patch, width, height)
end

function PATCHES.segment(node, surface, screen)
  surface:_begin()
  return centred(screen, size_in(node, surface, screen, screen.width))
end

---@param content lcd.ui.Screen
---@param display lcd.Display
---@return lcd.ui.Toast
return function(content, display)
  local screen = message(content, "the toast", display, false)
  return function(frame)
    local node = reader.screen(screen, frame)[1]
    return node
      and function(surface)
        local whole = Box.new(0, 0, surface.width, surface.height)
        nodes.draw(node, surface, PATCHES[display.kind](node, surface, whole))
      end
  end
end
