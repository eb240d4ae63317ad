-- What all widgets share: how one is made from a definition, and how it is drawn and given keys as a whole screen.
local View = require "lcd.ui.engine.view"
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local core = require "lcd.core"
local identity = require "lcd.ui.engine.identity"
local options = require "lcd.base.options"
local reader = require "lcd.ui.engine.reader"
local rules = require "lcd.ui.rules"
local surfaces = require "lcd.ui.surface"
local tree = require "lcd.base.tree"

---@alias lcd.ui.Direction "width"|"height"|"both"

---The fields that a user's definition and a kind have in common.
---@class lcd.ui.Traits
---@field name? string the kind's name, for error messages and `tostring`
---@field main? string|false the option that an unnamed entry sets; "..." to accept any number of entries
---@field methods? table<string, function>
---@field peers? boolean if true, `values.peers` lists the states of all widgets of this kind that show

---A kind of widget, in the form that the engine uses. The built-in widgets are written in this form, and custom.lua
---turns a user's definition into it. docs/widgets.md explains the fields that the two share.
---
---A kind with `main = "..."` and no `init` takes its unnamed entries as children. All the children show, unless the
---kind has a `read` function to choose among them.
---@class lcd.ui.Kind: lcd.ui.Traits
---@field options? table<string, lcd.Rule>
---@field constants? table<string, lcd.Rule>
---@field init? fun(widget: lcd.ui.Widget, given: table): lcd.ui.State
---@field child? fun(node: lcd.ui.Node, state: lcd.ui.State, now?: number): lcd.ui.Child
---@field read? fun(node: lcd.ui.Node, state: lcd.ui.State, now?: number) puts the children that show into the node
---@field grows? lcd.ui.Direction|fun(node: lcd.ui.Node, surface: lcd.ui.Surface): lcd.ui.Direction?
---@field measure? fun(node: lcd.ui.Node, surface: lcd.ui.Surface, state: lcd.ui.State): integer, integer
---@field fit? fun(node: lcd.ui.Node, surface: lcd.ui.Surface, width: integer, state: lcd.ui.State): integer?
---@field draw? fun(node: lcd.ui.Node, surface: lcd.ui.Surface, box: lcd.ui.Box, state: lcd.ui.State): nil
---@field press? fun(node: lcd.ui.Node, key: string, state: lcd.ui.State, now: number, typed?: string): boolean?, any
---@field timer? fun(node: lcd.ui.Node, state: lcd.ui.State, now: number): number?, function?
---@field busy? fun(node: lcd.ui.Node, state: lcd.ui.State): boolean?
---@field changes? fun(state: lcd.ui.State, node: lcd.ui.Node): lcd.ui.Change? reports what has changed in the widget
---  since it was drawn
---@field on_peers? fun(node: lcd.ui.Node, state: lcd.ui.State) called with the final `peers`, before a draw or a key
---@field child_pressed? fun(state: lcd.ui.State) called when a widget inside it has used a key
---@field single? boolean it shows one child, which gets its whole box
---@field timed? boolean its nodes get a `_timing`. This must be true for a kind with `press`
---@field follows_focus? boolean it scrolls its children to keep the focus in view
---@field ignores_layout? boolean its `press` has the same effect whatever the layout of its children
---@field keeps_timer? boolean a widget's timer keeps running after a new widget has replaced that widget. The `timer`
---  function must stop itself, by returning nil
---@field _is_container? boolean it can have children
---@field _owns_invert? any true if the kind handles `invert` itself, so that the engine does not
---@field _rules? table<string, lcd.Rule> the rule for each of its options, including the options that all widgets have

---What a widget keeps between draws: the result of its kind's `init`, or else a table that starts empty.
---@alias lcd.ui.State any

---@class lcd.ui.Widget
---@field _kind lcd.ui.Kind
---@field _fixed table<string, any> the options that are not functions
---@field _live table<string, function> the options that are functions
---@field _children (lcd.ui.Widget|function)[]
---@field _indices integer[] the index of each child in the table that the constructor was given
---@field _serial integer 1 for the first widget that was made, 2 for the next, and so on. The number tells whether the
---  widget was made after a given pass began
---@field _id? string|number
---@field _memory? lcd.ui.State
---@field _place? lcd.ui.Place the root of its tree of places, once it has been used as a whole screen
---@field _ids? lcd.ui.Ids the ids of the widgets in it, once it has been used as a whole screen
---@field _view? lcd.ui.View the view that last drew it as a whole screen
local Widget = class.new()

local widget = {}

local NONE = {}
local checked = reader.checked

local COMMON = {
  width = rules.size,
  height = rules.size,
  grow = rules.size,
  padding = rules.size,
  visible = options.any,
  blink = options.any,
  optional = options.flag,
}
-- Every widget has these options, unless its definition declares options with the same names.
local UNLESS_OWN = { id = options.any, invert = options.any }

---Splits a constructor's argument into unnamed entries and named options. Unless `kind.main` is "...", a single unnamed
---entry becomes the option that `kind.main` names.
---@param kind lcd.ui.Kind
---@param spec table|string
---@return any[] list the unnamed entries if `kind.main` is "...", and otherwise an empty list
---@return table named
---@return integer[] indices the index of each of those entries in `spec`
local function entries(kind, spec)
  spec = type(spec) == "string" and { spec } or spec --[[@as table]]
  local list, named, indices = tree.split(check.type(spec, "the argument of " .. kind.name, "table"))
  local main = kind.main
  if main == "..." then
    return list, named, indices
  elseif not main and #list > 0 then
    check.raise("%s takes only named options", kind.name)
  elseif #list > 1 or #list == 1 and named[main] ~= nil then
    check.raise("%s takes one %s", kind.name, main)
  elseif main and (#list == 1 or spec[1] == false) then
    named[main] = list[1] or false
  end
  return {}, named, NONE
end

---@param kind lcd.ui.Kind
---@param id any the option as it was given
---@return string|number? id nil if the widget has none. A widget whose definition has no `options` accepts any value as
---  `id`, but only a string or a number is used to identify it
local function identifying(kind, id)
  local is_valid = type(id) == "string" or type(id) == "number" and id == id
  check.that(is_valid or not (id and kind.options), id, "id", "text or a number")
  return is_valid and id or nil
end

---@param kind lcd.ui.Kind
---@param own_class table
---@param fixed table
---@param live table<string, function>
---@return lcd.ui.Widget
local function new(kind, own_class, fixed, live)
  identity.widgets_made = identity.widgets_made + 1
  local self =
    { _kind = kind, _fixed = fixed, _live = live, _children = NONE, _serial = identity.widgets_made }
  return setmetatable(self, own_class)
end

---@param kind lcd.ui.Kind
---@return table class the metatable for widgets of this kind
local function class_of(kind)
  if not kind.methods then
    return Widget
  end
  local own_class = class.new(Widget)
  for name, method in pairs(kind.methods) do
    own_class[name] = method
  end
  return class.guard(own_class, kind.name, "screen:draw(d)")
end

---Makes the constructor for a kind of widget.
---@param kind lcd.ui.Kind must have `name` and `main`
---@return fun(spec: table|string): lcd.ui.Widget
function widget.define(kind)
  local constants, own_class = kind.constants or NONE, class_of(kind)
  local own = options.merge(kind.options or NONE, constants)
  kind._rules = options.merge(UNLESS_OWN, own, COMMON)
  -- The engine does not invert a widget whose definition declares its own `invert`. Nor does it invert a widget whose
  -- definition has `init` but no `options`: that `init` receives `invert`, and is assumed to deal with it.
  kind._owns_invert = own.invert or kind.init and not kind.options
  kind._is_container = (kind.child or kind.read or kind.main == "..." and not kind.init) and true
  return function(spec)
    local list, named, indices = entries(kind, spec)
    local self, given = new(kind, own_class, {}, {}), {}
    self._id = not own.id and identifying(kind, named.id) or nil
    for name, value in pairs(named) do
      local rule = kind._rules[name]
        or kind.options and check.choice(name, kind.name .. " option", kind._rules)
      if constants[name] then
        given[name] = checked(rule, value, name)
      elseif type(value) == "function" then
        self._live[name] = value
      else
        self._fixed[name] = checked(rule, value, name)
      end
    end
    if kind.init then
      self._memory = kind.init(self, options.merge(self._fixed, given, list)) or {}
    else
      self._children, self._indices = list, indices
      for index, child in ipairs(list) do
        list[index] = type(child) == "function" and child or self:_adopt(child)
      end
    end
    return self
  end
end

---The kind of widget that a plain string or number is turned into. widgets/init.lua sets it to the label's kind.
---@type lcd.ui.Kind
widget.text_kind = nil

local function_screen = widget.define { name = "screen", main = "...", single = true }

---Converts a value to a widget. A string or a number becomes a label. A function becomes a widget that calls the
---function at each draw, and shows its result.
---@param value any
---@param name string what to call the value in the error, if it cannot be converted
---@return lcd.ui.Widget
function widget.from(value, name)
  if type(value) == "string" or type(value) == "number" then
    return new(widget.text_kind, Widget, { text = value }, NONE)
  elseif type(value) == "function" then
    return function_screen { value }
  end
  return check.that(class.is(value, Widget), value, name, "a widget or text")
end

---@param child any a child as the program gave it. It must be a widget, or text or a function to convert to a widget
---@return lcd.ui.Widget
function Widget:_adopt(child)
  return getmetatable(child) == Widget and child or widget.from(child, "a child of " .. self._kind.name)
end

---@param now? number
---@return number
local function time_or_clock(now)
  return now == nil and core.now() or check.number(now, "now", -1e12, 1e12)
end

---@param display lcd.Display
---@param now number
---@return number? due the time at which the picture next changes by itself
function Widget:_draw(display, now)
  local view = self._view
  return (view and view.display == display and view or View.new(self, display)):draw(now)
end

---Replaces all that the display shows, in one batch.
---@generic D: lcd.Display
---@param display D
---@param now? number seconds, for animation; by default the monotonic clock
---@return D
function Widget:draw(display, now)
  self:_draw(surfaces.check_display(display), time_or_clock(now))
  return display
end

---Offers a key to the widgets that the last draw showed, innermost first, until one uses it.
---@param key string
---@param now? number when it was pressed; by default the monotonic clock
---@param typed? string "backspace", if this `back` came from the Backspace key
---@return boolean used
---@return any ... the answer, if the widget gave one
function Widget:press(key, now, typed)
  check.type(key, "key", "string")
  now, typed = time_or_clock(now), checked(options.text, typed, "typed")
  self._view = self._view or View.new(self)
  local used, answer = self._view:press { name = key, now = now, typed = typed, origin = "screen" }
  -- `table.unpack` returns nothing if `answer` is nil, so the caller then gets one result, and no trailing nil.
  return used, table.unpack { answer }
end

---@param self lcd.ui.Widget|function
---@return string line
---@return (lcd.ui.Widget|function)[]? children
local function describe(self)
  if type(self) == "function" then
    return "function"
  end
  local settings = {}
  for name, value in pairs(self._fixed) do
    settings[("%s=%s"):format(name, type(value) == "table" and "table" or check.quote(value))] = true
  end
  for name in pairs(self._live) do
    settings[("%s=function"):format(name)] = true
  end
  return table.concat({ self._kind.name, table.unpack(check.names(settings)) }, " "), self._children
end

---@return string
function Widget:__tostring()
  return tree.outline(self, describe)
end

class.guard(Widget, "widget", "screen:draw(d)")

return widget
