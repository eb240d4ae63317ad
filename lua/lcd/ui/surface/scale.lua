-- From a value to its place in a range, for bars, sparklines and charts.
local reading = require "lcd.base.reading"

local scale = {}

---Returns where a value lies between `min` and `max`. It calculates in floats, because the difference between two large
---integers could overflow.
---@param value number
---@param min number
---@param max number
---@return number fraction 0 at `min` and 1 at `max`
function scale.fraction(value, min, max)
  return (value + 0.0 - min) / (max + 0.0 - min)
end

---Returns how many of `steps` steps a fraction fills, rounded to the nearest. NaN, as from a failed sensor, gives 0.
---@param fraction number
---@param steps integer
---@return integer
function scale.filled(fraction, steps)
  return fraction >= 1 and steps or fraction > 0 and math.floor(fraction * steps + 0.5) or 0
end

---@param values lcd.ui.Samples
---@param first integer
---@param last integer
---@return (number|false)[] samples indexed from 1, with false for each missing sample
---@return number low the smallest sample. If all samples are missing, `low` is greater than `high`
---@return number high
function scale.samples(values, first, last)
  local samples, low, high = {}, math.huge, -math.huge
  for index = first, last do
    local sample = reading.number(values[index])
    samples[index - first + 1] = sample or false
    if sample then
      low, high = sample < low and sample or low, sample > high and sample or high
    end
  end
  return samples, low, high
end

return scale
