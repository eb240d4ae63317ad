-- A bank is a set of GPIO lines, which may be on several chips. The lines are read and written together as a bit mask,
-- in which bit 0 is the first line.
local class = require "lcd.base.class"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local gpio = require "lcd.wiring.gpio"
local wires = require "lcd.wiring.wires"

local MOST_EDGES = 4096 -- limits one call of `edges`, so that a line that keeps changing cannot block the program

---@class lcd.input.Bank
---@field _parts { lines: lcd.core.Contacts, indexes: integer[], driven?: integer }[] one for each chip
local Bank = class.new()

---Requests one chip's lines with a bias, which is a pull-up or a pull-down. Linux before 5.5 and some drivers refuse a
---bias. The request is then repeated without the bias, because the lines still work if the user has fitted resistors.
---@param bundle lcd.Bundle
---@param mode lcd.core.ContactMode
---@return lcd.core.Contacts? lines, string? message, integer? errno
local function request(bundle, mode)
  local function try(biased)
    mode.biased = biased
    return core.contacts(bundle.chip.path, gpio.consumer(), mode, table.unpack(bundle.offsets))
  end
  local lines, message, errno = try(true)
  if errno == core.errno.EINVAL or errno == core.errno.EOPNOTSUPP then
    return try(false)
  end
  return lines, message, errno
end

---Claims the lines, with one request for each chip. Outputs get the same pull-up or pull-down as inputs. A keypad needs
---this, because its inactive rows are not driven. If such a row were pulled the opposite way, a pressed key would
---connect it to a column and could make that column read wrongly.
---@param places lcd.Place[]
---@param mode lcd.core.ContactMode
---@return lcd.input.Bank? bank, string? message, integer? errno
function Bank.open(places, mode)
  local self = setmetatable({ _parts = {} }, Bank)
  for number, bundle in ipairs(wires.by_chip(places)) do
    local lines, message, errno = request(bundle, mode)
    if not lines then
      self:close()
      return nil, message, errno
    end
    self._parts[number] = { lines = lines, indexes = bundle.indexes }
  end
  return self
end

---Reads the lines' levels. Like `set` and `edges`, it raises a failure if a GPIO chip has been removed.
---@return integer active a bit for each active line
function Bank:get()
  local active = 0
  for _, part in ipairs(self._parts) do
    local bits = failure.assert(part.lines:get())
    for place, index in ipairs(part.indexes) do
      active = active | (bits >> place - 1 & 1) << index - 1
    end
  end
  return active
end

---Sets the levels of the output lines. To save system calls, it skips any chip on which no level changes.
---@param active integer
function Bank:set(active)
  for _, part in ipairs(self._parts) do
    local bits = 0
    for place, index in ipairs(part.indexes) do
      bits = bits | (active >> index - 1 & 1) << place - 1
    end
    if bits ~= part.driven then
      part.driven = nil -- if the call fails, the levels are unknown
      failure.assert(part.lines:set(bits))
      part.driven = bits
    end
  end
end

---@param edges lcd.core.Edge[]
---@param edge lcd.core.Edge
local function insert_by_time(edges, edge)
  local place = #edges + 1
  while place > 1 and edges[place - 1].time > edge.time do
    place = place - 1
  end
  table.insert(edges, place, edge)
end

---Collects the edges that the kernel has queued. It reads the chips in turn, again and again, until all their queues
---are empty. Reading each chip only once could put edges out of order. An edge that came just after chip 1 was read
---would wait for the next call, while a later edge on chip 2 would be returned now.
---@param _ number the time now, which only a Sampled bank needs
---@return lcd.core.Edge[] edges oldest first
function Bank:edges(_)
  local edges, parts, quiet, number = {}, self._parts, 0, 0
  while quiet < #parts and #edges < MOST_EDGES do
    number = number % #parts + 1
    local taken = failure.assert(parts[number].lines:edges())
    for _, edge in ipairs(taken) do
      edge.line = parts[number].indexes[edge.line]
      insert_by_time(edges, edge)
    end
    quiet = taken[1] and 0 or quiet + 1
  end
  return edges
end

---@return integer[] descriptors these become readable when the kernel has queued an edge
function Bank:descriptors()
  local all = {}
  for _, part in ipairs(self._parts) do
    local own = part.lines:descriptors()
    table.move(own, 1, #own, #all + 1, all)
  end
  return all
end

---@return number? time when to call `edges` even if no descriptor is readable; only a Sampled bank returns a time
function Bank.deadline(_)
  return nil
end

function Bank:close()
  for _, part in ipairs(self._parts) do
    part.lines:close()
  end
end

return Bank
