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
---@field name? string for messages and printing
---@field main? string|false the option that an unnamed entry gives; "..." for any number of entries
---@field methods? table<string, function>
---@field peers? boolean if true, `values.peers` lists the states of all widgets of this kind that show

---A kind of widget, in the form that the engine uses. The built-in widgets are written in this form, and custom.lua
---turns a user's definition into it. docs/widgets.md explains the fields that the two share.
---
---A kind with `main = "..."` and no `init` takes its unnamed entries as children. All of them show, unless its `read`
---picks some.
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
---@field changes? fun(state: lcd.ui.State, node: lcd.ui.Node): lcd.ui.Change? tells the view what has changed since the widget was drawn
---@field on_peers? fun(node: lcd.ui.Node, state: lcd.ui.State) called when its `peers` are final, before a draw or a key
---@field child_pressed? fun(state: lcd.ui.State) called when a widget inside it has used a key
---@field single? boolean it shows one child, which gets its whole box
---@field timed? boolean its nodes get a `_timing`. A kind with `press` needs that
---@field follows_focus? boolean it moves its children so that a focus among them stays in view
---@field ignores_layout? boolean its `press` does the same however its children are laid out
---@field keeps_timer? boolean its timer keeps running after a new widget has replaced this one, and must stop by itself
---@field _is_container? boolean it can have children
---@field _owns_invert? any true if the kind handles `invert` itself, so that the engine does not
---@field _rules? table<string, lcd.Rule> for all its options

---What a widget keeps between draws: the result of its kind's `init`, or else a table that starts empty.
---@alias lcd.ui.State any

---@class lcd.ui.Widget
---@field _kind lcd.ui.Kind
---@field _fixed table<string, any> the options that are not functions
---@field _live table<string, function> the options that are functions
---@field _children (lcd.ui.Widget|function)[]
---@field _indices integer[] where each child stood in the table that was given
---@field _serial integer 1 for the first widget that was made, and so on; it tells whether one was made since a draw
---@field _id? string|number
---@field _memory? lcd.ui.State
---@field _place? lcd.ui.Place the root of its places, once it has been used as a whole screen
---@field _ids? lcd.ui.Ids the places of its ids, once it has been used as a whole screen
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
local UNLESS_OWN = { id = options.any, invert = options.any } -- a definition may have options of its own by these names

---Sorts what a constructor was given. An unnamed entry becomes the kind's `main` option.
---@param kind lcd.ui.Kind
---@param spec table|string
---@return any[] list the entries of a kind that takes any number
---@return table named
---@return integer[] indices where those entries stood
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
---@return string|number? id nil if there is none. A definition without `options` may be given any value as `id`, but only text and numbers identify it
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
---@return table class of its widgets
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
---@param kind lcd.ui.Kind with its `name` and `main`
---@return fun(spec: table|string): lcd.ui.Widget
function widget.define(kind)
  local constants, own_class = kind.constants or NONE, class_of(kind)
  local own = options.merge(kind.options or NONE, constants)
  kind._rules = options.merge(UNLESS_OWN, own, COMMON)
  kind._owns_invert = own.invert or kind.init and not kind.options -- without `options`, `init` sees every option, and may use `invert` itself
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

---The kind of widget that plain text stands for. widgets/init.lua sets it to the label.
---@type lcd.ui.Kind
widget.text_kind = nil

local function_screen = widget.define { name = "screen", main = "...", single = true }

---Text stands for a label, and a function for whatever it returns at each draw.
---@param value any
---@param name string for the message if it is neither these nor a widget
---@return lcd.ui.Widget
function widget.from(value, name)
  if type(value) == "string" or type(value) == "number" then
    return new(widget.text_kind, Widget, { text = value }, NONE)
  elseif type(value) == "function" then
    return function_screen { value }
  end
  return check.that(class.is(value, Widget), value, name, "a widget or text")
end

---@param child any from the user: text and functions become widgets, and what is neither raises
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
---@return number? due when the picture next changes by itself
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
---@param typed? string "backspace" where that key gave `back`
---@return boolean used
---@return any ... the answer, if the widget gave one
function Widget:press(key, now, typed)
  check.type(key, "key", "string")
  now, typed = time_or_clock(now), checked(options.text, typed, "typed")
  self._view = self._view or View.new(self)
  local used, answer = self._view:press { name = key, now = now, typed = typed, origin = "screen" }
  -- Without an answer there is no second result.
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
