-- The options of a loop, and their checks.
local check = require "lcd.base.check"
local options = require "lcd.base.options"
local surfaces = require "lcd.ui.surface"
local tree = require "lcd.base.tree"
local widget = require "lcd.ui.engine.widget"
local words = require "lcd.ui.words"

---@alias lcd.ui.OnTime fun(loop: lcd.ui.Loop): any its result is ignored
---@alias lcd.ui.OnKey fun(key: string, loop: lcd.ui.Loop): any if it returns true, the screen does not get the key

---An entry of the loop's option `timers`. It needs either `every` or `after`.
---@class lcd.ui.TimerOptions
---@field every? number seconds between calls of `run`
---@field after? number seconds until the only call of `run`
---@field run lcd.ui.OnTime

---@class lcd.ui.DimOptions
---@field after number seconds without a key before the backlight dims
---@field to? number the backlight's level while it is dimmed; 0 by default

---A source of keys of your own.
---@class lcd.ui.OwnSource
---@field read fun(self: any, timeout: number): string?, string?, integer?
---@field descriptors fun(self: any): integer[]
---@field timeout fun(self: any): number?

---@class lcd.ui.LoopOptions
---@field display lcd.Display
---@field screen lcd.ui.Screen a layout or a menu, or a function that gives one
---@field input? lcd.input.Source|lcd.ui.OwnSource|(lcd.input.Source|lcd.ui.OwnSource|false|nil)[]|false
---@field timers? lcd.ui.TimerOptions[]|false
---@field on_key? lcd.ui.OnKey|false sees each key before the screen does
---@field hot_keys? table<string, lcd.ui.OnTime|false>|false run even in a dialog, or while dimmed
---@field words? lcd.ui.Live<lcd.menu.Words> replaces English words such as "Back" in every menu and dialog
---@field interval? number|false seconds between draws when nothing else asks for one; 1 by default
---@field dim? lcd.ui.DimOptions|false
---@field clock? false|fun(): number in place of input.now
---@field wait? false|fun(descriptors: integer[], seconds?: number): any in place of input.wait

local SOURCE_METHODS = { "read", "descriptors", "timeout" }

---@param value any
---@return boolean found whether the value has at least one of SOURCE_METHODS
---@return string? missing the name of the first of those methods that it lacks
local function has_source_methods(value)
  local found, missing = false, nil
  for _, name in ipairs(type(value) == "table" and SOURCE_METHODS or {}) do
    found, missing = found or value[name] ~= nil, missing or not value[name] and name or nil
  end
  return found, missing
end

---@type lcd.Rule
local function check_sources(given, name)
  local sources, named = { given }, {}
  if not has_source_methods(check.type(given, name, "table")) then
    sources, named = tree.split(given)
  end
  check.that(next(named) == nil, given, name, "an input or a list of inputs")
  for _, source in ipairs(sources) do
    local found, missing = has_source_methods(source)
    check.that(
      found,
      source,
      "each input",
      "one from lcd.input, or have read, descriptors and timeout methods"
    )
    if missing then
      check.raise("an input has no %s method", missing)
    end
  end
  return sources
end

-- Any value passes here, because loop:every and loop:after check the values later.
local TIMER = { every = options.any, after = options.any, run = options.any }

---@type lcd.Rule
local function check_timers(given, name)
  local timers = {}
  for _, spec in pairs(check.type(given, name, "table")) do
    local timer = options.check(check.type(spec, "each timer", "table"), "timer option", TIMER)
    if (timer.every == nil) == (timer.after == nil) then
      check.raise "a timer needs either every or after, as in { every = 5, run = measure }"
    end
    timers[#timers + 1] = timer
  end
  return timers
end

local DIM = { after = options.seconds, to = options.range(0, 1) }

---@type lcd.Rule
local function check_dim(given)
  local dim = options.check(given, "dim option", DIM)
  if not dim.after then
    check.raise "dim needs after, as in dim = { after = 30, to = 0.1 }"
  end
  return { after = dim.after, to = dim.to or 0 }
end

---@type lcd.Rule
local function check_hot_keys(given, name)
  local hot_keys = {}
  for key, run in pairs(check.type(given, name, "table")) do
    check.type(key, "the name of each hot key", "string")
    hot_keys[key] = run and options.callback(run, "the hot key " .. check.quote(key)) or nil
  end
  return hot_keys
end

local RULES = {
  display = options.any,
  screen = options.any,
  input = options.or_false(check_sources),
  timers = options.or_false(check_timers),
  on_key = options.or_false(options.callback),
  hot_keys = options.or_false(check_hot_keys),
  words = options.or_false(words.check),
  interval = options.or_false(options.seconds),
  dim = options.or_false(check_dim),
  clock = options.or_false(options.callback),
  wait = options.or_false(options.callback),
}

---@param spec lcd.ui.LoopOptions
---@return table checked the options, with `input` as a list, and without `interval` if that is turned off
return function(spec)
  -- The test of the metatable catches a display that is passed in place of the options, as in ui.run(d).
  if type(spec) ~= "table" or getmetatable(spec) and spec.display == nil then
    check.raise "the loop's options must be a table, as in ui.run { display = d, screen = screen }"
  end
  local checked = options.check(spec, "loop option", RULES)
  checked.display, checked.screen = surfaces.check_display(spec.display), widget.from(spec.screen, "screen")
  checked.interval = spec.interval == nil and 1 or checked.interval
  return checked
end
