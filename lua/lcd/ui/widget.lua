-- What all widgets share: how one is made from a definition, and how it is drawn and given keys as a whole screen.
local Box = require "lcd.ui.box"
local Frame = require "lcd.ui.frame"
local Sight = require "lcd.ui.sight"
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local core = require "lcd.core"
local nodes = require "lcd.ui.nodes"
local options = require "lcd.base.options"
local reader = require "lcd.ui.reader"
local rules = require "lcd.ui.rules"
local surfaces = require "lcd.ui.surface"
local tree = require "lcd.base.tree"

---Wherever a widget goes, text will do too, or a function that gives either at each draw.
---@alias lcd.ui.Child lcd.ui.Widget|string|number|false|fun(): (lcd.ui.Widget|string|number|false|nil)

---A kind of widget. `values` is the widget's options, with each function replaced by its result.
---@class lcd.ui.Definition
---@field name? string for messages and printing
---@field main? string|false the option that an unnamed entry gives; "..." for any number of entries
---@field options? table<string, lcd.Rule|string> without it, any option is taken
---@field constants? table<string, lcd.Rule|string> options that only `init` gets, and that are never called
---@field methods? table<string, function>
---@field init? fun(widget: lcd.ui.Widget, given: table): any returns the state
---@field child? fun(values: table, state: any, now?: number): any what shows in its place; no `now` for a key
---@field grows? "width"|"height"|"both"|fun(values: table, surface: lcd.ui.Surface): string?
---@field measure? fun(values: table, surface: lcd.ui.Surface, state: any): integer, integer
---@field fit? fun(values: table, surface: lcd.ui.Surface, width: integer, state: any): integer? the height
---@field draw? fun(values: table, surface: lcd.ui.Surface, box: lcd.ui.Box, state: any, elapsed: number)
---@field press? fun(values: table, key: string, state: any, now: number, typed?: string): any, any true if used; an answer
---@field timer? fun(values: table, state: any, now: number): number?, function? when to call what, in view or not
---@field peers? boolean `values.peers` lists the states of all widgets of this kind that show
---@field busy? fun(values: table, state: any): any true keeps the pages round it from turning by themselves

---Built-in containers have `main = "..."` and no `init`: their entries are children, and by default all show.
---@class lcd.ui.Kind: lcd.ui.Definition
---@field read? fun(node: lcd.ui.Node, state: table, now?: number) puts the children that show into the node
---@field single? boolean its one child has its whole box
---@field timed? boolean its nodes have a `_timing`. A kind that takes keys must be
---@field _holds? boolean it can have children
---@field child_pressed? fun(state: table) a widget inside it has used a key
---@field _rules? table<string, lcd.Rule> for all its options

---Sizes are in characters on every display. A graphic one honours fractions.
---@class lcd.ui.Options
---@field width? number|fun(): number?
---@field height? number|fun(): number?
---@field grow? number|fun(): number? its share of the spare room in a row or a column
---@field padding? number|fun(): number? free space on each side, in character widths
---@field visible? boolean|fun(): any
---@field blink? boolean|fun(): any
---@field optional? boolean|fun(): boolean? left out where there is no room for it
---@field [any] any

---@class lcd.ui.Widget
---@field _kind lcd.ui.Kind
---@field _fixed table the options that are not functions
---@field _live table<string, function>
---@field _children any[]
---@field _indices integer[] where each child stood in the table that was given
---@field _serial integer tells whether it was made before a reading or during it
---@field _memory any its state
---@field _place? lcd.ui.Place where it is a whole screen
---@field _sights? table<lcd.Display, lcd.ui.Sight> likewise
---@field _sight? lcd.ui.Sight that of the display on which it was last drawn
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

---@param kind lcd.ui.Kind
---@param spec table|string
---@return any[] list
---@return table named
---@return integer[] indices
local function entries(kind, spec)
  spec = type(spec) == "string" and { spec } or spec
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
---@param own_class table
---@param fixed table
---@param live table<string, function>
---@return lcd.ui.Widget
local function new(kind, own_class, fixed, live)
  reader.made = reader.made + 1
  local self = { _kind = kind, _fixed = fixed, _live = live, _children = NONE, _serial = reader.made }
  return setmetatable(self, own_class)
end

---@param kind lcd.ui.Kind with its `name` and `main`, and functions for rules
---@return lcd.ui.Constructor
function widget.define(kind)
  local constants, own_class = kind.constants or NONE, Widget
  kind._rules = options.merge(kind.options or NONE, constants, COMMON)
  kind._holds = (kind.child or kind.read or kind.main == "..." and not kind.init) and true
  if kind.methods then
    own_class = class.new(Widget)
    for name, method in pairs(kind.methods) do
      own_class[name] = method
    end
    class.guard(own_class, kind.name, "screen:draw(d)")
  end
  return function(spec)
    local list, named, indices = entries(kind, spec)
    local self, given = new(kind, own_class, {}, {}), {}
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

local LABEL = require "lcd.ui.label"
widget.label = widget.define(LABEL)

local function_screen = widget.define { name = "screen", main = "...", single = true }

---Text stands for a label, and a function for whatever it returns at each draw.
---@param value any
---@param name string
---@return lcd.ui.Widget
function widget.from(value, name)
  if type(value) == "string" or type(value) == "number" then
    return new(LABEL, Widget, { text = value }, NONE)
  elseif type(value) == "function" then
    return function_screen { value }
  end
  return check.that(class.is(value, Widget), value, name, "a widget or text")
end

---@param child any
---@return lcd.ui.Widget
function Widget:_adopt(child)
  return getmetatable(child) == Widget and child or widget.from(child, "a child of " .. self._kind.name)
end

---@param display lcd.Display
---@return lcd.ui.Sight
function Widget:_sight_on(display)
  self._sights = self._sights or setmetatable({}, { __mode = "k" })
  self._sights[display] = self._sights[display] or Sight.new()
  return self._sights[display]
end

local function time_or_clock(now)
  return now == nil and core.now() or check.number(now, "now", -1e12, 1e12)
end

---@param display lcd.Display
---@param now number
---@param toast? lcd.ui.Toast lies over the screen
---@return number? due when the picture next changes by itself
function Widget:_draw(display, now, toast)
  local frame, sight = Frame.begin(display, now), self:_sight_on(display)
  local node, draw_toast = reader.screen(self, frame), toast and toast(frame)
  local surface
  sight:introduce(frame.timed)
  display:batch(function()
    surface = surfaces.new(display, now)
    surface._blink_time = frame:beat()
    if node then
      nodes.show(node, surface, Box.new(0, 0, surface.width, surface.height))
    end
    if draw_toast then
      draw_toast(surface)
    end
    surface:_finish()
  end)
  frame:finish(surface)
  if sight:record(node, frame.timed) then
    surface:wake(0)
  end
  self._sight = sight
  return surface._due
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
function Widget:press(key, now, typed)
  check.type(key, "key", "string")
  now, typed = time_or_clock(now), checked(options.text, typed, "typed")
  self._sight = self._sight or Sight.new()
  return (self._sight:press(self, key, now, typed))
end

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
