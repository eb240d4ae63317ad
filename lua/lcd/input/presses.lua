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
---@field long_press? number seconds until the long press; never set together with `autorepeat`

---@class lcd.input.Presses
---@field renames lcd.input.Renames the script's renames, checked; the source applies them to the emitted keys
---@field _buttons lcd.input.Button[]
---@field _debounce number
local Presses = class.new()

---Makes the rule for an option that takes true, false or a number of seconds.
---@param usual number the number of seconds to use if the option is `true`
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
---@param given_renames? lcd.input.Renames
---@param is_knob? boolean the source also gives "cw" and "ccw"
---@return lcd.input.Presses
function Presses.new(names, given, given_renames, is_knob)
  local keys = is_knob and { "cw", "ccw" } or {}
  for _, name in ipairs(names) do
    table.move({ name, "long_" .. name }, 1, 2, #keys + 1, keys)
  end
  local new_names, buttons = renames.check(given_renames, keys), {}
  for index, name in ipairs(names) do
    local key = renames.apply(new_names, name)
    local may_repeat = is_knob or renames.may_repeat(key) -- a knob's only button is `select`, so let it repeat
    local autorepeat = may_repeat and (ARROWS[key] or not given.long_press) and given.autorepeat or nil
    local long_press = not autorepeat and given.long_press or nil
    buttons[index] = { name = name, changed_at = 0, autorepeat = autorepeat, long_press = long_press }
  end
  return setmetatable(
    { renames = new_names, _buttons = buttons, _debounce = given.debounce or DEBOUNCE },
    Presses
  )
end

---Whether the button might be in a press that has not given its key yet. Either the contact is still bouncing, or the
---button is held and the press could still turn out short or long. Call `advance` with the same time first.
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

---Records a level that was read from a button's line. A change of level counts as an edge. The very first level is not
---an edge, so a button that is down from the start gives no key until it is pressed again.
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

---Returns the earliest time at which `advance` has work to do: a button's debounce time ends, or a repeat or a long
---press is due.
---@return number? time nil if nothing can happen without another edge
---@return lcd.input.Button? button the button that is due at that time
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

---Makes a button's new level count, after the level has been steady for the debounce time. Returns the key to emit, if
---any. Usually a button gives its key when it is pressed. A button with `long_press` gives its key when it is released,
---and only if the press was short.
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

---Returns the repeated key or the long-press key of a button that is still held. The next repeat is timed from `now`,
---so repeats that a busy program has missed are skipped. Delivering them late would keep a value changing after the
---user has let go.
---@param button lcd.input.Button
---@param now number
---@return string key
local function hold(button, now)
  button.next_key_at = button.autorepeat and now + button.autorepeat
  return button.autorepeat and button.name or "long_" .. button.name
end

---Emits every key that is due by `now`, oldest first.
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
