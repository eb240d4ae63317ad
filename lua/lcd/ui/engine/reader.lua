-- Turns a tree of widgets into a tree of nodes, by calling the program's functions. Only nodes are laid out, drawn
-- and given keys.
--
-- One such walk over the tree is called a pass. There is a pass for each draw, and there are passes for keys too. A
-- pass for a key only has to find out which widgets exist. To avoid reading sensors again, such a pass reuses the
-- results that the program's functions returned in the last draw.
local check = require "lcd.base.check"
local identity = require "lcd.ui.engine.identity"
local options = require "lcd.base.options"

---A widget in one pass. Its options are fields, with each function replaced by its result, so a node also serves as
---the `values` of a user's definition. The list part has the children that show. layout.lua adds more fields.
---@class lcd.ui.Node: lcd.ui.Part, lcd.ui.LaidOut
---@field [integer] lcd.ui.Node
---@field padding? number
---@field visible? true
---@field blink? any
---@field invert? any
---@field peers? lcd.ui.State[] set by the view, if the kind has `peers = true`
---@field _widget lcd.ui.Widget
---@field _kind lcd.ui.Kind
---@field _state lcd.ui.State
---@field _place lcd.ui.Place
---@field _parent? lcd.ui.Node
---@field _depth integer 1 for the screen
---@field _pass lcd.ui.Pass
---@field _blinks? any true if the library makes it blink
---@field _inverts? any true if the library inverts it
---@field _timing lcd.ui.Timing set by the timeline, if the kind is `timed`

---One walk over the widgets of a screen, and of the toast over it, which builds their nodes.
---@class lcd.ui.Pass
---@field now? number the time of the draw, in a pass for a draw; nil in a pass for a key
---@field timeline? lcd.ui.Timeline the display's timeline, if there is a display
---@field results table<any, any> what the program's functions returned in the last draw, or so far in this draw. The
---  results of a widget's options are stored under the widget's state, and a child function's result under the function
---@field ids lcd.ui.Ids the ids of the screen's widgets
---@field widgets_made integer how many widgets had been made when the pass began
---@field count integer how many widgets the pass has visited
---@field unread lcd.ui.Node[] in a pass for a key: the nodes whose options are not read until `reader.complete`
---@field timed lcd.ui.Node[] the nodes of the kinds that are `timed`
---@field blinking table<lcd.ui.State, true> the states of the widgets that blink
---@field corrections integer counts the times that `pages:position()` returned a position which changed later in this
---  pass. When the count rises, the reader repeats the calls that might have used the old position
---@field keeps_text? boolean if true, a child function that returned text in the last draw is not called again
---@field has_new_widget? any true if a child function that gave text in the last draw has now given a widget

local reader = {}

local DEEPEST = 32
-- The same widget may appear several times in a tree, so limiting the depth alone would not limit the number of nodes.
local MOST_NODES = 20000

---Checks an option's value with its rule. False leaves the option unset, as nil does, so that a program can write
---`title = wide and "Heating"`.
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

---The options that the library applies to any widget. Each maps to the field of the node that turns the effect on.
local EFFECTS = { blink = "_blinks", invert = "_inverts" }

---The metatable for the nodes of a user's definition without `options`. If the definition reads `blink` or `invert`
---from its values, it is assumed to implement that effect itself. The metatable then returns the option's value, and
---turns off the library's own effect for that node.
local OWN_EFFECTS = {
  __index = function(node, name)
    local field = EFFECTS[name]
    if field then
      node[name], node[field] = node[field], nil
      return rawget(node, name)
    end
  end,
}

---@param node lcd.ui.Node
local function note_effects(node)
  local kind = node._kind
  node._blinks, node._inverts = node.blink, not kind._owns_invert and node.invert
  if not kind.options then
    node.blink, node.invert = nil, kind._owns_invert and node.invert or nil
    setmetatable(node, OWN_EFFECTS)
  end
end

---Calls the options that are functions. A pass for a key reuses their results from the last draw instead. But a kind
---with `press` or `child` needs current values, so its functions are called in every pass.
---@param node lcd.ui.Node
---@return table<string, any> results the result of each function, by the option's name
local function live_options(node)
  local kind, pass, widget = node._kind, node._pass, node._widget
  local results = not (pass.now or kind.press or kind.child) and pass.results[node._state]
  if not results then
    results = {}
    for name, get in pairs(widget._live) do
      -- `visible` is not called again: `is_hidden` has already found it to be true.
      results[name] = name == "visible" or reader.checked(kind._rules[name], (get()), name)
    end
    pass.results[node._state] = results
  end
  return results
end

---@param node lcd.ui.Node
local function read_options(node)
  local widget = node._widget
  for name, value in pairs(widget._fixed) do
    node[name] = value
  end
  if next(widget._live) then
    for name, value in pairs(live_options(node)) do
      node[name] = value
    end
  end
  if node.blink or node.invert then
    note_effects(node)
  end
end

---@param widget lcd.ui.Widget
---@return boolean
function reader.is_hidden(widget)
  local visible = widget._live.visible
  return widget._fixed.visible == false or visible ~= nil and not visible()
end

---Calls a function that was given as a child, and returns its result. A pass for a key calls the function too, since a
---key may change which child it returns. But such a pass reuses the last result in two cases: the result was a number
---(probably from a sensor), or it was text and `pass.keeps_text` is set.
---@param pass lcd.ui.Pass
---@param get function
---@return any
function reader.call(pass, get)
  local last = not pass.now and pass.results[get]
  if type(last) == "number" or last and pass.keeps_text then
    return last
  end
  local child = get()
  pass.has_new_widget = pass.has_new_widget or last and type(child) == "table"
  pass.results[get] = type(child) ~= "table" and child or nil
  return child
end

local read

---@param parent lcd.ui.Node
---@param given any the child as the program gave it: a widget, text, a number or a function
---@param index integer the child's position in its parent
---@param is_repeat? boolean true on the second try, so that there is no third
---@return lcd.ui.Node? node nil if there is nothing to show
function reader.child(parent, given, index, is_repeat)
  local places, pass, child = parent._place, parent._pass, given
  local corrections = pass.corrections
  if type(given) == "function" then
    child = reader.call(pass, given)
  end
  if not child then
    return nil
  end
  places[index] = places[index] or { path = places.path .. "/" .. index }
  local node = read(parent._widget:_adopt(child), places[index], pass, parent)
  if pass.corrections > corrections and child ~= given and not is_repeat then
    -- `pages:position()` has changed, and the function may have built its child from the old position. So call the
    -- function again.
    return reader.child(parent, given, index, true)
  end
  return node
end

---Reads the children of a container. An earlier child, such as a title, may call `pages:position()` before a later
---`ui.pages` has turned its page. If the position then changes, the container's options and the earlier children are
---read again.
---@param node lcd.ui.Node
local function read_all_children(node)
  local children, indices, pass, found = node._widget._children, node._widget._indices, node._pass, {}
  for position, child in ipairs(children) do
    local corrections = pass.corrections
    found[position] = reader.child(node, child, indices[position])
    if pass.corrections > corrections then
      read_options(node)
      for earlier = 1, position - 1 do
        found[earlier] = reader.child(node, children[earlier], indices[earlier])
      end
    end
  end
  for position = 1, #children do
    node[#node + 1] = found[position]
  end
end

---@param node lcd.ui.Node
local function read_children(node)
  local kind, pass = node._kind, node._pass
  if kind.child then
    node[1] = reader.child(node, kind.child(node, node._state, pass.now), 1)
  elseif kind.read then
    kind.read(node, node._state, pass.now)
  else
    read_all_children(node)
  end
end

---@param widget lcd.ui.Widget
---@param place lcd.ui.Place
---@param pass lcd.ui.Pass
---@param parent? lcd.ui.Node
---@return lcd.ui.Node? node nil if the widget is hidden
function read(widget, place, pass, parent)
  local kind, depth = widget._kind, parent and parent._depth + 1 or 1
  pass.count = pass.count + 1
  if depth > DEEPEST then
    check.raise("the layout is more than %d deep; does it contain itself?", DEEPEST)
  elseif pass.count > MOST_NODES then
    check.raise("the layout has more than %d widgets", MOST_NODES)
  elseif reader.is_hidden(widget) then
    return nil
  end
  place = identity.resolve(widget, place, pass)
  local node = {
    _widget = widget,
    _kind = kind,
    _state = widget._memory,
    _place = place,
    _parent = parent,
    _depth = depth,
    _pass = pass,
  }
  if pass.now or kind._is_container then
    read_options(node)
  else
    pass.unread[#pass.unread + 1] = node
  end
  if pass.timeline and (kind.timed or node._blinks) then
    pass.timeline:meet(node)
  end
  if kind._is_container then
    read_children(node)
  end
  return node
end

---@param results table<any, any> for a draw, an empty table; for a key, the `results` of the last draw
---@param timeline? lcd.ui.Timeline
---@param now? number given for a draw
---@return lcd.ui.Pass
function reader.new_pass(results, timeline, now)
  local pass = { results = results, timeline = timeline, now = now, widgets_made = identity.widgets_made }
  pass.count, pass.corrections, pass.unread, pass.timed, pass.blinking = 0, 0, {}, {}, {}
  return pass
end

---@param screen lcd.ui.Widget
---@param pass lcd.ui.Pass
---@return lcd.ui.Node?
function reader.screen(screen, pass)
  screen._place = screen._place or { path = screen._kind.name }
  screen._ids = screen._ids or identity.new_ids()
  pass.ids = screen._ids
  return read(screen, screen._place, pass)
end

---Reads the options that a pass for a key has put off. At first, such a pass reads only the options of containers.
---@param pass lcd.ui.Pass
---@param for_layout boolean if false, only the options of widgets that handle keys are read
function reader.complete(pass, for_layout)
  for _, node in ipairs(pass.unread) do
    if for_layout or node._kind.press then
      read_options(node)
    end
  end
end

---@param node lcd.ui.Node
---@return boolean busy whether the user is in the middle of something, in this widget or in one inside it
function reader.is_busy(node)
  for _, child in ipairs(node) do
    if reader.is_busy(child) then
      return true
    end
  end
  return node._kind.busy and node._kind.busy(node, node._state) and true or false
end

return reader
