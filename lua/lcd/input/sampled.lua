-- A bank of input lines that have no interrupt. It finds their edges by reading the levels often.
local Bank = require "lcd.input.bank"
local class = require "lcd.base.class"

-- The seconds between samples, while the lines are idle and while they are in use. AT_REST is half the default debounce
-- time, so a single wrong sample is corrected by the next before it can count as a press.
local AT_REST, IN_USE = 0.005, 0.001
local IN_USE_FOR = 0.5 -- the lines count as in use for this many seconds after a change

---@class lcd.input.Sampled: lcd.input.Bank
---@field _active integer the levels at the last sample, with a bit set for each active line
---@field _order integer[] the lines, ordered by their last change, oldest first
---@field _sampled_at number
---@field _changed_at number
local Sampled = class.new(Bank)

---@param bank lcd.input.Bank the new object takes over its lines
---@param count integer the number of lines
---@param active integer their levels now
---@return lcd.input.Sampled
function Sampled.new(bank, count, active)
  local self =
    { _parts = bank._parts, _active = active, _order = {}, _sampled_at = 0, _changed_at = -math.huge }
  for line = 1, count do
    self._order[line] = line
  end
  return setmetatable(self, Sampled)
end

---Reads the lines, and returns an edge for each line that has changed since the last sample. If several have changed,
---their true order is unknown, so the line that had been unchanged for longest is put first. That guess is right for a
---knob that keeps turning one way, because its two lines change alternately. With the guess, the knob can turn twice as
---fast and still be decoded.
---@param now number
---@return lcd.core.Edge[] edges
function Sampled:edges(now)
  local active = self:get()
  local edges, changed, place = {}, active ~ self._active, 1
  for _ = 1, changed ~= 0 and #self._order or 0 do
    local line = self._order[place]
    if changed >> line - 1 & 1 == 1 then
      edges[#edges + 1] = { line = line, active = active >> line - 1 & 1 == 1, time = now }
      table.remove(self._order, place)
      table.insert(self._order, line)
    else
      place = place + 1
    end
  end
  self._active, self._sampled_at, self._changed_at = active, now, edges[1] and now or self._changed_at
  return edges
end

---@return integer[]
function Sampled.descriptors()
  return {}
end

---@return number time of the next sample
function Sampled:deadline()
  return self._sampled_at + (self._sampled_at < self._changed_at + IN_USE_FOR and IN_USE or AT_REST)
end

return Sampled
