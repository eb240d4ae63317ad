-- Keys from a list, for tests and demonstrations.
local check = require "lcd.base.check"
local core = require "lcd.core"
local options = require "lcd.base.options"
local renames = require "lcd.input.renames"
local source = require "lcd.input.source"

local OPTIONS = { clock = options.callback }
local LONGEST_PAUSE = 1e9

---@class lcd.input.ScriptOptions
---@field clock? fun(): number replaces the real clock, where time is simulated

---@param steps (string|number)[]
---@param given? lcd.input.ScriptOptions
---@param given_renames? lcd.input.Renames
---@return lcd.input.Source
return function(steps, given, given_renames)
  check.type(steps, "a script", "table")
  local clock = options.check(given, "option", OPTIONS).clock
  local time = check.type((clock or core.now)(), "the clock's time", "number")
  local keys, times, next_key = {}, {}, 1
  for index = 1, #steps do
    local step = steps[index]
    if type(step) == "number" then
      time = time + check.number(step, "a pause", 0, LONGEST_PAUSE)
    else
      keys[#keys + 1] = check.that(type(step) == "string", step, "a step", "a key or a pause in seconds")
      times[#keys] = time
    end
  end
  return source {
    name = ("script of %d keys"):format(#keys),
    descriptors = {},
    clock = clock,
    renames = renames.check(given_renames, keys),
    poll = function(emit, now)
      if keys[next_key] and times[next_key] <= now then
        emit(keys[next_key])
        next_key = next_key + 1
      end
    end,
    deadline = function()
      return times[next_key]
    end,
  }
end
