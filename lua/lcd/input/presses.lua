-- Turns the edges of push buttons into keys, with debouncing, repeats and long presses. An edge is a change of a
-- line's level, with its time.
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local options = require "lcd.base.options"
local renames = require "lcd.input.renames"

local DEBOUNCE = 0.01
local LONG_PRESS = 0.6
local FIRST_REPEAT, REPEAT = 0.5, 0.1
local ARROWS = check.set "up down left right"

---@class lcd.input.Button
---@field name string
---@field active? boolean the level after the last edge; nil until the first level has been read
---@field changed_at number the time of the last edge
---@field down? boolean the debounced level
---@field next_key_at? number when the button, if it stays down, gives its next repeat or its long press
---@field autorepeat? number seconds between repeats
---@field long_press? number seconds until the long press; a button never has both

---@class lcd.input.Presses
---@field renames lcd.input.Renames for the source to apply
---@field _buttons lcd.input.Button[]
---@field _debounce number
local Presses = class.new()

---Makes the rule for an option that takes true, false or a number of seconds.
---@param usual number the seconds that `true` stands for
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
---@param given_names? lcd.input.Renames
---@param is_knob? boolean the source also gives "cw" and "ccw"
---@return lcd.input.Presses
function Presses.new(names, given, given_names, is_knob)
  local keys = is_knob and { "cw", "ccw" } or {}
  for _, name in ipairs(names) do
    table.move({ name, "long_" .. name }, 1, 2, #keys + 1, keys)
  end
  local new_names, buttons = renames.check(given_names, keys), {}
  for index, name in ipairs(names) do
    local key = renames.apply(new_names, name)
    local may_repeat = is_knob or renames.may_repeat(key) -- on a knob, `autorepeat` can only be meant for `select`
    local autorepeat = may_repeat and (ARROWS[key] or not given.long_press) and given.autorepeat or nil
    local long_press = not autorepeat and given.long_press or nil
    buttons[index] = { name = name, changed_at = 0, autorepeat = autorepeat, long_press = long_press }
  end
  return setmetatable(
    { renames = new_names, _buttons = buttons, _debounce = given.debounce or DEBOUNCE },
    Presses
  )
end

---Whether the button may have been pressed without having given its key yet. That is so while its contact bounces,
---and while it is held but may still turn out to be either a short or a long press. Call `advance` with the time first.
---@param index integer
---@param time number
---@return boolean
function Presses:is_undecided(index, time)
  local button = self._buttons[index]
  if button.down then
    return button.long_press ~= nil and button.next_key_at ~= nil
  end
  return time < button.changed_at + self._debounce
end

---Takes a level that was read from a line. The first level counts as no edge, so a button that is down from the
---start gives no key until it is pressed again.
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

---Finds the next moment at which a button needs attention: its debounce time ends, or a repeat or long press is due.
---@return number? time nil if nothing can happen without another edge
---@return lcd.input.Button? button the button whose moment that is
function Presses:deadline()
  local earliest, first
  for _, button in ipairs(self._buttons) do
    local time = button.active ~= button.down and button.changed_at + self._debounce or button.next_key_at
    if time and (not earliest or time < earliest) then
      earliest, first = time, button
    end
  end
  return earliest, first
end

---Accepts a level that has lasted for the debounce time. A button that has a long press gives its plain key at the
---release. Any other button gives it at the press.
---@param button lcd.input.Button
---@return string? key
local function settle(button)
  local was_short = button.long_press and button.next_key_at -- the long press was still to come
  button.down, button.next_key_at = button.active, nil
  if not button.down then
    return was_short and button.name
  end
  local delay = button.long_press or button.autorepeat and math.max(FIRST_REPEAT, button.autorepeat)
  button.next_key_at = delay and button.changed_at + delay
  return not button.long_press and button.name or nil
end

---Gives the key of a button that is still held. Repeats that a busy program has missed are skipped, since they
---would keep a value changing after the release.
---@param button lcd.input.Button
---@param now number
---@return string key
local function hold(button, now)
  button.next_key_at = button.autorepeat and now + button.autorepeat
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

---Records that a button's line has changed its level. Call `advance` with the edge's time first, so that the keys
---that were due before this edge are given first.
---@param index integer
---@param active boolean
---@param time number
function Presses:edge(index, active, time)
  local button = self._buttons[index]
  button.active, button.changed_at = active, time
end

return Presses
