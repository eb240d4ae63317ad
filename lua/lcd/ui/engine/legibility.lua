-- Records how much of each widget the user could see in a layout. The view uses this to decide which widgets get a key.
local Box = require "lcd.ui.box"

---The fields that a layout sets on a widget that handles keys. A widget's focus is the box that `select` would act on.
---The widget declares its focus with `surface:focus`. If it does not, the focus is the widget's whole box.
---@class lcd.ui.LaidOut
---@field _has_room? boolean enough of the widget was visible for it to get keys; nil if it was not laid out
---@field _focus? lcd.ui.Box the box of the focus; nil if the widget was not drawn, or has children and did not call `surface:focus`
---@field _names_focus? boolean the widget has called `surface:focus`
---@field _is_clipped? boolean too much of the focus was cut off, or scrolled out of view
---@field _is_passive? boolean the widget is a menu's field that does not have the focus, so it gets no keys
---@field _only_opens? boolean `select` would only open a submenu or a list, so the key acts even under a toast
---@field _scroll_to_focus? boolean the widget's focus has just moved, so an enclosing ui.scroll should show it

local legibility = {}

---Returns whether too much of the focus is cut off. Losing only the font's blank rows does not count. A focus that
---is taller than the available height counts as fully visible if it fills that height.
---@param focus lcd.ui.Box
---@param visible lcd.ui.Box the part of the focus that was visible
---@param box lcd.ui.Box the widget's box
---@param surface lcd.ui.Surface
---@return boolean
local function is_clipped(focus, visible, box, surface)
  local line = surface.cell_height
  local blank_above, slack = surface:_blank_rows(line)
  local room = math.max(math.min(box.height, surface._viewport.height), line)
  return visible.height < math.min(focus.height, room) - slack
    or focus.height <= room and visible.y > focus.y + blank_above
    or visible.width < math.min(focus.width, surface.width) - slack
end

---Records where the widget's focus is, and whether it is cut off. Called just after the widget has been drawn.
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
    -- If the focus has moved within its widget since the last layout, an enclosing scroll should follow the focus.
    node._scroll_to_focus = node._scroll_to_focus or offset ~= (timing.focus_offset or offset)
    timing.focus_offset = offset
    surface._focus_to_show = node._scroll_to_focus and focus.box or surface._focus_to_show
  end
end

---Clears what the last layout recorded on a node, before the node is laid out again.
---@param node lcd.ui.Node
function legibility.forget(node)
  node._has_room, node._visible, node._focus, node._names_focus, node._is_clipped = nil, nil, nil, nil, nil
end

---Returns whether enough of a widget was visible for it to get keys. At least half a line of its height must show. For
---a menu's field, the focus must also not be cut off, and the visible width must be at least two thirds of the field's
---width or half of the display's. A widget that asks for no width is there only to catch keys, and always gets them.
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

---Whether the toast covers the focus. Any overlap counts if the widget has called `surface:focus`, or is in a dialog.
---Otherwise the toast must cover the widget's whole visible height.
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
