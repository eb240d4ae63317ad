-- How much of a widget the user could see in a layout. The view decides from this which widgets get a key.
local Box = require "lcd.ui.box"

---What a layout notes about a widget that handles keys. Its focus is the box that `select` would act on: the box that
---it names with `surface:focus`, or else its whole box.
---@class lcd.ui.LaidOut
---@field _has_room? boolean enough of it showed for it to get keys; nil if it was not laid out
---@field _focus? lcd.ui.Box nil if it was not drawn, or if it names none and a child shows in its place
---@field _names_focus? boolean it has called `surface:focus`
---@field _is_clipped? boolean too much of the focus was cut off, or scrolled out of view
---@field _is_passive? boolean another widget has the focus that this one shares, so it takes no key
---@field _only_opens? boolean `select` would only open more rows, which is harmless under a toast
---@field _wants_view? boolean its focus has just moved, so a scroll round it should bring the focus into view

local legibility = {}

---Fonts leave a tenth of a line blank at the top and a fifth at the bottom, so that much may be missing. A focus that
---is taller than the room for it counts as whole if it fills that room.
---@param focus lcd.ui.Box
---@param visible lcd.ui.Box the part of it that showed
---@param box lcd.ui.Box that of the widget
---@param surface lcd.ui.Surface
---@return boolean
local function is_clipped(focus, visible, box, surface)
  local line, slack = surface.cell_height, surface.cell_height // 5
  local room = math.max(math.min(box.height, surface._viewport.height), line)
  return visible.height < math.min(focus.height, room) - slack
    or focus.height <= room and visible.y > focus.y + line // 10
    or visible.width < math.min(focus.width, surface.width) - slack
end

---Called when a widget has been drawn.
---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
function legibility.note_focus(node, surface, box)
  local named = surface._focus
  local focus = named or not node[1] and { box = box, visible = node._visible }
  surface._focus = nil
  if focus then
    node._focus, node._names_focus = focus.box, named ~= nil
    node._is_clipped = is_clipped(focus.box, focus.visible, box, surface)
    local timing, offset = node._timing, focus.box.y - box.y
    node._wants_view = node._wants_view or offset ~= (timing.focus_offset or offset)
    timing.focus_offset = offset
    surface._wanted = node._wants_view and focus.box or surface._wanted
  end
end

---Clears the notes, before a node is laid out again.
---@param node lcd.ui.Node
function legibility.forget(node)
  node._has_room, node._visible, node._focus, node._names_focus, node._is_clipped = nil, nil, nil, nil, nil
end

---Whether enough of the widget showed for it to get keys: half a line. Widgets that share a focus, as fields do, must
---be readable, or the focus would land on them unseen. A widget that only catches keys wants no room, and cannot lack it.
---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
---@return boolean
function legibility.has_room(node, surface)
  local visible = node._visible
  if not (node._wanted_width > 0 or node.grow or node._grows and not node.width) then
    return true
  elseif not visible or visible.height < math.min(node._wanted_height, surface.cell_height) / 2 then
    return false
  end
  return not node._kind.peers
    or not node._is_clipped and visible.width >= math.min(node._wanted_width * 2 / 3, surface.width / 2)
end

---A toast covers a named focus if it touches it. A whole widget is covered only when no line of it is left, unless it
---is in a dialog, which the user may never have seen without the toast.
---@param node lcd.ui.Node
---@param toast? lcd.ui.Box
---@param is_dialog? boolean
---@return boolean
function legibility.is_covered(node, toast, is_dialog)
  local hidden = toast and node._focus and Box.overlap(node._focus, toast)
  if not hidden or Box.is_empty(hidden) then
    return false
  end
  return node._names_focus or is_dialog or hidden.height >= node._visible.height
end

return legibility
