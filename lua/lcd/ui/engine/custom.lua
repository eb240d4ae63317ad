-- ui.widget: checks a user's definition and turns it into a kind of widget. The sizes that the definition's functions
-- return are checked too, and drawing is clipped to the widget's box.
local Box = require "lcd.ui.box"
local check = require "lcd.base.check"
local options = require "lcd.base.options"
local widget = require "lcd.ui.engine.widget"

---@alias lcd.ui.RuleName "any"|"text"|"number"|"reading"|"flag"|"table"|"callback"|"widget"

---A widget's options at one moment, with each function replaced by its result.
---@class lcd.ui.Values
---@field [1]? table the widget that `child` returned, if any, which shows in place of this widget
---@field peers lcd.ui.State[] set only if the definition has `peers = true`
---@field [string] any the options that the definition declares

---A kind of widget of your own. It needs `draw` or `child`.
---@class lcd.ui.Definition: lcd.ui.Traits
---@field options? table<string, lcd.Rule|lcd.ui.RuleName> the rule for each option. If this is left out, any option is accepted
---@field constants? table<string, lcd.Rule|lcd.ui.RuleName> options that only `init` gets; a function given for one is not called
---@field init? fun(widget: lcd.ui.Custom, given: table): lcd.ui.State
---@field child? fun(values: lcd.ui.Values, state: lcd.ui.State, now?: number): lcd.ui.Child returns a widget to show in this widget's place. `now` is nil if the call is made for a key, and not for a draw
---@field grows? lcd.ui.Direction|fun(values: lcd.ui.Values, surface: lcd.ui.Surface): (lcd.ui.Direction|false|nil)
---@field measure? fun(values: lcd.ui.Values, surface: lcd.ui.Surface, state: lcd.ui.State): number, number the natural width and height
---@field fit? fun(values: lcd.ui.Values, surface: lcd.ui.Surface, width: integer, state: lcd.ui.State): (number|false|nil) the height at that width
---@field draw? fun(values: lcd.ui.Values, surface: lcd.ui.Surface, box: lcd.ui.Box, state: lcd.ui.State, elapsed: number): any
---@field press? fun(values: lcd.ui.Values, key: string, state: lcd.ui.State, now: number, typed?: string): any, any returns true if it used the key, and optionally the answer for a dialog
---@field timer? fun(values: lcd.ui.Values, state: lcd.ui.State, now: number): (number|false|nil), function? returns a time, and a function to call at that time, whether or not the widget is in view
---@field busy? fun(values: lcd.ui.Values, state: lcd.ui.State): any while it returns true, an enclosing ui.pages or ui.scroll does not move by itself

---@class lcd.ui.Custom: lcd.ui.Widget
---@field [string] any its definition's `methods`, and whatever `init` has set

---@alias lcd.ui.Constructor fun(spec: lcd.ui.CustomOptions|string): lcd.ui.Custom

local NAMED_RULES = {
  any = options.any,
  text = options.text,
  number = options.number,
  reading = require("lcd.ui.rules").reading,
  flag = options.flag,
  table = options.table,
  callback = options.callback,
  widget = widget.from,
}
local DIRECTIONS = check.set "width height both"

local function table_of_rules(given, name)
  local rules = {}
  for option, rule in pairs(check.type(given, name, "table")) do
    rules[option] = type(rule) == "function" and rule or check.choice(rule, "rule", NAMED_RULES)
  end
  return rules
end

local function direction(value, name)
  return (type(value) == "function" or check.choice(value, name, DIRECTIONS)) and value
end

local FIELDS = {
  name = options.or_false(options.text),
  main = options.or_false(options.text),
  options = options.or_false(table_of_rules),
  constants = options.or_false(table_of_rules),
  methods = options.or_false(options.table),
  grows = options.or_false(direction),
  peers = options.or_false(options.flag),
}
for name in pairs(check.set "init child measure fit draw press busy timer") do
  FIELDS[name] = options.or_false(options.callback)
end

local function measured(size, name)
  return math.ceil(check.number(size, "the measured " .. name, 0, 1e9))
end

---@param definition lcd.ui.Definition
---@param private? lcd.ui.Kind fields that only the library's own widgets may have
---@return lcd.ui.Constructor
return function(definition, private)
  local kind = options.check(check.type(definition, "the definition", "table"), "widget field", FIELDS)
  kind = options.merge(kind, private)
  local measure, fit, draw = kind.measure, kind.fit, kind.draw
  check.that(draw or kind.child, definition.draw, "draw", "a function")
  check.that(
    kind.main ~= "..." or kind.init,
    kind.init,
    'init, which gets the entries of main = "...",',
    "a function"
  )
  kind.name, kind.main = kind.name or "widget", definition.main == nil and "value" or kind.main
  -- A widget whose definition has neither `measure` nor `child` grows in width by default.
  kind.grows = kind.grows or not (measure or kind.child) and "width" or nil
  kind.measure = measure
    and function(...)
      local width, height = measure(...)
      return measured(width, "width"), measured(height, "height")
    end
  kind.fit = fit
    and function(...)
      local height = fit(...)
      return height and measured(height, "height")
    end
  kind.draw = draw
    and function(values, surface, box, state)
      surface:_clip(box, function()
        -- A copy, because the user's `draw` may change its box.
        local copy = Box.new(box.x, box.y, box.width, box.height)
        draw(values, surface, copy, state, surface.now - values._timing.since)
      end)
    end
  kind.timed = true
  return widget.define(kind)
end
