-- A toast: a short message over the screen. An area of the screen (the patch) is cleared, and the toast's widget is
-- drawn there.
local Box = require "lcd.ui.box"
local layout = require "lcd.ui.engine.layout"
local message = require "lcd.ui.loop.message"
local reader = require "lcd.ui.engine.reader"
local widget = require "lcd.ui.engine.widget"

local toast_screen = widget.define { name = "toast", main = "...", single = true }

local ERASE, OUTER, INNER = { fill = true, ink = "off", radius = 5 }, { radius = 3 }, { radius = 2 }
-- In pixels. HALO is cleared outside the border. SIDE and TOP are the gaps between the border and the content.
local HALO, SIDE, TOP = 2, 8, 4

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
---@param grown integer the width to give to a widget that can grow, such as a bar
---@return integer width, integer height
local function size_in(node, surface, room, grown)
  layout.measure(node, surface)
  local width =
    math.min(grows_across(node) and math.max(node._wanted_width, grown) or node._wanted_width, room.width)
  layout.fit(node, surface, width)
  return width, math.min(node._wanted_height, room.height)
end

---@param room lcd.ui.Box
---@param width integer
---@param height integer
---@return lcd.ui.Box
local function centred(room, width, height)
  local x, y = Box.offset(room.width - width, "center"), Box.offset(room.height - height, "middle")
  return Box.new(room.x + x, room.y + y, width, height)
end

---A function for each kind of display, which clears the area for the toast and draws any border. It returns the box for
---the toast's content, and the whole cleared area.
---@type table<string, fun(node: lcd.ui.Node|lcd.ui.TextNode, surface: lcd.ui.Surface, screen: lcd.ui.Box): lcd.ui.Box, lcd.ui.Box>
local PATCHES = {}

function PATCHES.graphic(node, surface, screen)
  local room = Box.inset(screen, HALO + SIDE, HALO + TOP)
  local box = centred(room, size_in(node, surface, room, room.width * 3 // 4))
  local border = Box.inset(box, -SIDE, -TOP)
  local patch = Box.inset(border, -HALO, -HALO)
  surface.display:rect(patch.x, patch.y, patch.width, patch.height, ERASE)
  surface.display:rect(border.x, border.y, border.width, border.height, OUTER)
  surface.display:rect(border.x + 1, border.y + 1, border.width - 2, border.height - 2, INNER)
  return box, patch
end

---The toast takes whole rows at the bottom, so that no half-covered word of the screen shows beside it. The toast gets
---a border if there are two rows to spare, and otherwise a bracket on each side. It gets neither if its content needs
---the full width.
---@param surface lcd.ui.Cells
function PATCHES.character(node, surface, screen)
  local inside = Box.inset(screen, 1, 0)
  local _, least_height = size_in(node, surface, screen, screen.width)
  local width, height = size_in(node, surface, inside, inside.width)
  local framed = node._wanted_height <= least_height and (node.wrap or node._wanted_width <= inside.width)
  if not framed or screen.height == 1 and grows_across(node) then
    framed, width, height = false, size_in(node, surface, screen, screen.width)
  end
  local rows = framed and height + 2 <= screen.height and height + 2 or height
  local patch = Box.new(0, screen.height - rows, screen.width, rows)
  surface:_clear(patch)
  return centred(framed and surface:_frame(patch, nil, height) or patch, width, height), patch
end

function PATCHES.segment(node, surface, screen)
  surface:_clear(screen)
  return centred(screen, size_in(node, surface, screen, screen.width)), screen
end

---@param content lcd.ui.Screen
---@param display lcd.Display
---@return lcd.ui.Toast
return function(content, display)
  local screen = toast_screen { message(content, display, false) }
  return function(pass)
    local node = reader.screen(screen, pass)[1]
    return node
      and function(surface)
        local box, patch = PATCHES[display.kind](node, surface, surface._screen)
        layout.draw(node, surface, box)
        return patch
      end
  end
end
