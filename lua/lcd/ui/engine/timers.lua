-- The timers of a loop. A timer's function may add and cancel timers, and step the loop itself.
local class = require "lcd.base.class"

local NEVER = math.huge

---@class lcd.ui.Timer
---@field _due number infinite once it is over
---@field _every? number
---@field _run function
local Timer = class.new()
Timer.__name = "lcd.ui.Timer"

---Stops the timer. Cancelling twice is harmless.
function Timer:cancel()
  self._due = NEVER
end

class.guard(Timer, "timer", "timer:cancel()")

---@class lcd.ui.Timers
---@field _list lcd.ui.Timer[]
local Timers = class.new()

Timers.SLACK = 1e-6 -- a wait may end a rounding error early

---The first time after `now` in a series, which therefore does not drift.
---@param start number
---@param period number
---@param now number
---@return number
function Timers.next_turn(start, period, now)
  return start + (math.floor((now - start) / period + Timers.SLACK) + 1) * period
end

---@return lcd.ui.Timers
function Timers.new()
  return setmetatable({ _list = {} }, Timers)
end

---@param due number
---@param run function
---@param every? number
---@return lcd.ui.Timer
function Timers:add(due, run, every)
  local timer = setmetatable({ _due = due, _every = every, _run = run }, Timer)
  table.insert(self._list, timer)
  return timer
end

---@return lcd.ui.Timer[] timers those that have a turn to come
function Timers:pending()
  local pending = {}
  for _, timer in ipairs(self._list) do
    pending[#pending + 1] = timer._due < NEVER and timer or nil
  end
  self._list = pending
  return pending
end

---@return number time infinite if there is no timer
function Timers:earliest()
  local due = NEVER
  for _, timer in ipairs(self._list) do
    due = math.min(due, timer._due)
  end
  return due
end

---Iterates over the functions whose turn it is, and uses each turn up. The one that was due first comes first, and
---of two that were due together, the older. Timers added meanwhile are left out.
---@param now number
---@return fun(): function?
function Timers:turns(now)
  local timers = self:pending()
  local count = #timers
  now = now + Timers.SLACK
  return function()
    local first ---@type lcd.ui.Timer?
    for index = 1, count do
      local timer = timers[index]
      first = timer._due <= now and not (first and first._due <= timer._due + Timers.SLACK) and timer or first
    end
    if first then
      first._due = first._every and Timers.next_turn(first._due, first._every, now) or NEVER
      return first._run
    end
  end
end

return Timers
