-- Decodes the timestamped edges of push buttons into keys: debounce, repeat and long press.
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local options = require "lcd.base.options"

local DEBOUNCE = 0.01
local LONG_PRESS = 0.6
local FIRST_REPEAT, REPEAT = 0.5, 0.1
local ARROWS = check.set "up down left right"

---@class lcd.input.Button
---@field name string
---@field active? boolean the level after the last edge; nil until the first is known
---@field changed number the time of that edge
---@field down? boolean the level that has outlasted the bounce
---@field held_at? number when holding it next gives a key
---@field autorepeat? number
---@field long_press? number

---@class lcd.input.Presses
---@field _buttons lcd.input.Button[]
---@field _debounce number
local Presses = class.new()

---@param usual number what true stands for
---@return lcd.Rule
local function switch_or_seconds(usual)
  return options.or_false(function(value, name)
    check.that(value == true or type(value) == "number", value, name, "true, false or seconds")
    return value == true and usual or check.number(value, name, 0.01, 60)
  end)
end

Presses.RULES = {
  debounce = options.range(0, 1),
  autorepeat = switch_or_seconds(REPEAT),
  long_press = switch_or_seconds(LONG_PRESS),
}

---@param names string[]
---@param given table options that have been checked by `Presses.RULES`
---@return lcd.input.Presses
function Presses.new(names, given)
  local autorepeat, long_press = given.autorepeat, given.long_press
  local buttons = {}
  for index, name in ipairs(names) do
    local button = { name = name, changed = 0 }
    if autorepeat and (ARROWS[name] or not long_press) then
      button.autorepeat = autorepeat
    else
      button.long_press = long_press
    end
    buttons[index] = button
  end
  return setmetatable({ _buttons = buttons, _debounce = given.debounce or DEBOUNCE }, Presses)
end

---Takes a level that was read. The first is no edge, so a button that is down from the start gives no key until it
---is pressed anew.
---@param index integer
---@param active boolean
---@param time number
function Presses:level(index, active, time)
  local button = self._buttons[index]
  if button.active == nil then
    button.active, button.down = active, active
  elseif button.active ~= active then
    self:edge(index, active, time)
  end
end

---@return number? time when a key may come without another edge
---@return lcd.input.Button? button
function Presses:deadline()
  local earliest, first
  for _, button in ipairs(self._buttons) do
    local time = button.active ~= button.down and button.changed + self._debounce or button.held_at
    if time and (not earliest or time < earliest) then
      earliest, first = time, button
    end
  end
  return earliest, first
end

---Accepts a level that has outlasted the bounce. A button that has a long press gives its plain key at the
---release, and any other at the press.
---@param button lcd.input.Button
---@return string? key
local function settle(button)
  local was_short = button.long_press and button.held_at -- the long press was still to come
  button.down, button.held_at = button.active, nil
  if not button.down then
    return was_short and button.name
  end
  local delay = button.long_press or button.autorepeat and math.max(FIRST_REPEAT, button.autorepeat)
  button.held_at = delay and button.changed + delay
  return not button.long_press and button.name or nil
end

---Repeats that a busy program has missed are not made up for, or a value would run on after the release.
---@param button lcd.input.Button
---@param now number
---@return string key
local function hold(button, now)
  button.held_at = button.autorepeat and now + button.autorepeat
  return button.autorepeat and button.name or "long_" .. button.name
end

---Emits the keys that have come due, in their order.
---@param now number
---@param emit fun(key: string)
function Presses:advance(now, emit)
  local time, button = self:deadline()
  while button and time <= now do
    local key = button.active == button.down and hold(button, now) or settle(button)
    if key then
      emit(key)
    end
    time, button = self:deadline()
  end
end

---Call `advance` with the edge's time first.
---@param index integer
---@param active boolean
---@param time number
function Presses:edge(index, active, time)
  local button = self._buttons[index]
  button.active, button.changed = active, time
end

return Presses
