-- Lines on any number of GPIO chips, used as one set. In a mask, bit 0 is the first line.
local class = require "lcd.base.class"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local gpio = require "lcd.wiring.gpio"
local wires = require "lcd.wiring.wires"

local MOST_EDGES = 4096 -- for one call, so that a line that never rests cannot hold the program

---@class lcd.input.Bank: lcd.input.Inputs
---@field _parts { lines: lcd.core.Contacts, indexes: integer[], driven?: integer }[] one for each chip
local Bank = class.new()

---Before Linux 5.5 a request with a bias is invalid, and some drivers refuse one. Resistors can stand in.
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

---Outputs get the bias too: a keypad's idle row floats, and with the opposite pull it would fight a column's.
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

---@return integer active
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

---A chip whose lines stay as they are gets no call.
---@param active integer
function Bank:set(active)
  for _, part in ipairs(self._parts) do
    local bits = 0
    for place, index in ipairs(part.indexes) do
      bits = bits | (active >> index - 1 & 1) << place - 1
    end
    if bits ~= part.driven then
      part.driven = nil -- not known, should the call fail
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

---Goes round the chips until all are quiet, or an edge could overtake an older one on a line read before.
---@return lcd.core.Edge[] edges oldest first
function Bank:edges()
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

---@return integer[] descriptors that turn readable when an edge waits
function Bank:descriptors()
  local all = {}
  for _, part in ipairs(self._parts) do
    for _, descriptor in ipairs(part.lines:descriptors()) do
      all[#all + 1] = descriptor
    end
  end
  return all
end

---@return number? time when to ask for edges though no descriptor is readable
function Bank.deadline()
  return nil
end

function Bank:close()
  for _, part in ipairs(self._parts) do
    part.lines:close()
  end
end

return Bank
