-- The timers of a loop. It is safe for a timer's function to add or cancel timers, and even to call loop:step.
local class = require "lcd.base.class"
local time = require "lcd.base.time"

local NEVER, SLACK = time.NEVER, time.SLACK

---@class lcd.ui.Timer
---@field _due number the time of its next run; infinite once it has finished or been cancelled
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

---Returns the first time after `now` in the series start, start + period, start + 2 * period and so on. Counting from
---`start`, and not from `now`, keeps a repeating timer from drifting.
---@param start number
---@param period number
---@param now number
---@return number
function Timers.next_turn(start, period, now)
  return start + (math.floor((now - start) / period + SLACK) + 1) * period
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

---Removes the timers that have finished or been cancelled.
---@return lcd.ui.Timer[] timers the remaining timers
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

---Returns an iterator over the functions of the timers that are due. Each timer is rescheduled when the iterator
---returns its function. The earliest timer comes first, and timers that are due together come in the order in which
---they were added. Timers that are added during the iteration are left out.
---@param now number
---@return fun(): function?
function Timers:turns(now)
  local timers = self:pending()
  local count = #timers
  now = now + SLACK
  return function()
    local first ---@type lcd.ui.Timer?
    for index = 1, count do
      local timer = timers[index]
      first = timer._due <= now and not (first and first._due <= timer._due + SLACK) and timer or first
    end
    if first then
      first._due = first._every and Timers.next_turn(first._due, first._every, now) or NEVER
      return first._run
    end
  end
end

return Timers
