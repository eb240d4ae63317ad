-- Reads a tree of widgets into a tree of nodes, calling each function once. Only the nodes are measured, drawn
-- and given keys.
local check = require "lcd.base.check"
local options = require "lcd.base.options"

---A widget in one draw. Its options are fields, with each function replaced by its result, so it also serves as the
---`values` of a definition. The children that show are in the list part. Each pass in nodes.lua adds to it.
---@class lcd.ui.Node: lcd.ui.Part
---@field [integer] lcd.ui.Node
---@field padding? number
---@field visible? true
---@field blink? any taken as true or false, unless the definition reads it as an option of its own
---@field _widget lcd.ui.Widget
---@field _kind lcd.ui.Kind
---@field _state lcd.ui.State
---@field _place lcd.ui.Place
---@field _parent? lcd.ui.Node
---@field _depth integer 1 for the screen
---@field _reading lcd.ui.Reading
---@field _given? lcd.ui.Child what its kind's `child` last returned
---@field _blinks? any true if the library makes it blink
---@field _timing lcd.ui.Timing from the frame, in a draw of a kind that is `timed`
---@field peers? lcd.ui.State[] from the sight, for a kind that asks for them
---@field _only? lcd.ui.Node|false from measuring: the child that has its whole box
---@field _padding integer from measuring: on each side, in the surface's units
---@field _wants_room? number|string|boolean from measuring: true if it asks for some width, or grows
---@field _legible_width number from measuring: how much of it must show for it to take keys
---@field _legible_height number from fitting: likewise
---@field _seen? lcd.ui.Box from drawing: the part of it that showed, if any did

---A position in a screen's tree, which outlasts the widgets that stand there. Its children's are in the list part.
---@class lcd.ui.Place
---@field [integer] lcd.ui.Place
---@field passing? lcd.ui.Widget the widget last read here, if it was made since the reading before
---@field made? integer how many widgets had been made at the last reading here
---@field timing? lcd.ui.Timing the one last used here, on whichever display

---One pass of this module over a screen.
---@class lcd.ui.Reading
---@field frame? lcd.ui.Frame the draw that it is for; without one, it is for keys
---@field made integer how many widgets had been made when it began
---@field count integer of its nodes

local reader = { made = 0 }

local DEEPEST = 32
local MOST_NODES = 20000 -- a widget may be used twice, so depth alone does not bound the work

---As with nil, false leaves an option unset: `title = wide and "Heating"`.
---@param rule? lcd.Rule
---@param value any
---@param name string
---@return any
function reader.checked(rule, value, name)
  if not rule or rule == options.any then
    return value
  elseif value then
    return rule(value, name)
  end
end

---A widget has its own state for life. But where a program makes its widgets anew for each reading, the user sees
---them as the same ones, so each takes over the state of the last of its kind in that place.
---@param widget lcd.ui.Widget
---@param place lcd.ui.Place
---@param reading lcd.ui.Reading
---@return lcd.ui.State
local function first_state(widget, place, reading)
  local before, is_passing = place.passing, widget._serial > (place.made or reading.made)
  place.passing = is_passing and widget or nil
  if is_passing and before and before._kind == widget._kind then
    widget._memory, before._memory = before._memory, nil
  end
  widget._memory = widget._memory or {}
  return widget._memory
end

---A definition that lists no options may have a `blink` of its own. This metatable notices when the definition
---reads `values.blink`, and then leaves the blinking to it.
local OWN_BLINK = {
  __index = function(node, name)
    if name == "blink" then
      node.blink, node._blinks = node._blinks, false
      return node.blink
    end
  end,
}

---@param node lcd.ui.Node
---@param widget lcd.ui.Widget
local function read_options(node, widget)
  for name, value in pairs(widget._fixed) do
    node[name] = value
  end
  for name, get in pairs(widget._live) do
    node[name] = name == "visible" or reader.checked(widget._kind._rules[name], (get()), name)
  end
  node._blinks = node.blink
  if node.blink and not widget._kind.options then
    setmetatable(node, OWN_BLINK).blink = nil
  end
end

---@param widget lcd.ui.Widget
---@return boolean
function reader.is_hidden(widget)
  local visible = widget._live.visible
  return widget._fixed.visible == false or visible ~= nil and not visible()
end

local read

---@param parent lcd.ui.Node
---@param child any as a user may give one
---@param index integer of its place among the parent's
---@return lcd.ui.Node? node nil if there is nothing to show
function reader.child(parent, child, index)
  if type(child) == "function" then
    child = child()
  end
  if not child then
    return nil
  end
  local places = parent._place
  places[index] = places[index] or {}
  return read(parent._widget:_adopt(child), places[index], parent._reading, parent)
end

---@param node lcd.ui.Node
local function read_children(node)
  local kind, widget, frame = node._kind, node._widget, node._reading.frame
  if kind.child then
    node._given = kind.child(node, node._state, frame and frame.now)
    node[1] = reader.child(node, node._given, 1)
  elseif kind.read then
    kind.read(node, node._state, frame and frame.now)
  else
    for index, child in ipairs(widget._children) do
      node[#node + 1] = reader.child(node, child, widget._indices[index])
    end
  end
end

---@param widget lcd.ui.Widget
---@param place lcd.ui.Place
---@param reading lcd.ui.Reading
---@param parent? lcd.ui.Node
---@return lcd.ui.Node? node nil when it is hidden
function read(widget, place, reading, parent)
  local kind, state, depth = widget._kind, widget._memory, parent and parent._depth + 1 or 1
  reading.count = reading.count + 1
  if depth > DEEPEST then
    check.raise("the layout is more than %d deep; does it contain itself?", DEEPEST)
  elseif reading.count > MOST_NODES then
    check.raise("the layout has more than %d widgets", MOST_NODES)
  elseif reader.is_hidden(widget) then
    return nil
  elseif state then
    place.passing = nil
  end
  local node = {
    _widget = widget,
    _kind = kind,
    _state = state or first_state(widget, place, reading),
    _place = place,
    _parent = parent,
    _depth = depth,
    _reading = reading,
  }
  place.made = reading.made
  -- For a key, a widget that only shows something is left unread, since its functions may be slow to read a sensor.
  if reading.frame or kind._holds or kind.press then
    read_options(node, widget)
  end
  if reading.frame and (kind.timed or node._blinks) then
    reading.frame:meet(node)
  end
  if kind._holds then
    read_children(node)
  end
  return node
end

---@param screen lcd.ui.Widget
---@param frame? lcd.ui.Frame without one, it is read for keys
---@return lcd.ui.Node?
function reader.screen(screen, frame)
  screen._place = screen._place or {}
  return read(screen, screen._place, { frame = frame, made = reader.made, count = 0 })
end

---Readies a tree that was read earlier for another key. Its values stay, but each `child` of a definition is asked
---again, since that depends on the widget's own state.
---@param node lcd.ui.Node
function reader.follow(node)
  node._reading.frame, node._reading.count = nil, 0
  if node._kind.child then
    local given = node._kind.child(node, node._state)
    if given ~= node._given then
      node._given, node[1] = given, reader.child(node, given, 1)
      return
    end
  end
  for _, child in ipairs(node) do
    reader.follow(child)
  end
end

return reader
