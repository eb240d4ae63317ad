-- Checks and finds the GPIO lines of a display or an input, and explains why the kernel refused a request for them.
local check = require "lcd.base.check"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local gpio = require "lcd.wiring.gpio"

local wires = {}

---@class lcd.Wire
---@field role string what the line is used for, such as "rs"; it appears in error messages
---@field line lcd.Line as the user gave it

---@alias lcd.Place { chip: lcd.GpioChip, offset: integer }

local HIGHEST_LINE = 65535

---@param value any
---@param role string
---@return lcd.Line
function wires.check_line(value, role)
  local offset = type(value) == "number" and math.tointeger(value)
  local is_offset = offset and offset >= 0 and offset <= HIGHEST_LINE
  check.that(is_offset or check.is_name(value), value, role, "a line's offset or name")
  return offset or value
end

---Records what a line is used for, and raises if it already has a use.
---@param roles table<any, string> the role of each line so far
---@param line any
---@param role string
---@param place? string how the error names the line
local function take(roles, line, role, place)
  if roles[line] then
    local name = place or check.quote(line)
    check.raise("line %s is used twice, for %s and %s; each needs its own", name, roles[line], role)
  end
  roles[line] = role
end

---Raises if a line is not an offset or a name, or is given twice. It does not check that the lines exist.
---@param list lcd.Wire[]
function wires.check(list)
  local roles = {}
  for _, wire in ipairs(list) do
    wire.line = wires.check_line(wire.line, wire.role)
    take(roles, wire.line, wire.role)
  end
end

---@param lines table<string, lcd.Line> the line for each pin of the module
---@return lcd.Wire[]
function wires.of_pins(lines)
  local list = {}
  for index, pin in ipairs(check.names(lines)) do
    list[index] = { role = pin, line = lines[pin] }
  end
  return list
end

---Splits a name such as "gpiochip1:3" into a chip and a line. It splits at the last colon, because a chip's label may
---contain colons.
---@param line lcd.Line
---@return string? chip nil if the line does not name a chip
---@return lcd.Line? line the line's offset or name on that chip
function wires.split(line)
  local chip, rest = tostring(line):match "^(.+):([^:]+)$"
  return chip, chip and (rest:find "^%d+$" and tonumber(rest) or rest)
end

---Wraps a function so that it is called only once for each argument. Listing a chip's lines costs a system call for
---every line, which makes the result worth caching.
---@generic F: function
---@param look F
---@return F
local function cached(look)
  local results = {}
  return function(argument)
    local key = argument or results
    results[key] = results[key] or table.pack(look(argument))
    return table.unpack(results[key], 1, results[key].n)
  end
end

---The state of one call of `wires.find`. Its three functions are those of wiring/gpio.lua, with their results cached.
---@class lcd.Search
---@field home? string|integer the option `chip`: the default chip, for lines that are given without a chip
---@field chip fun(wanted?: string|integer): lcd.GpioChip?, string?, integer?
---@field chips fun(): lcd.GpioChip[], { message: string, errno: integer }[]
---@field lines fun(chip: lcd.GpioChip): table, string?, integer?

---Finds a line, by its offset or its name, on one chip.
---@param search lcd.Search
---@param chip lcd.GpioChip
---@param line lcd.Line
---@return lcd.Place? place, string? message, integer? errno
local function on_chip(search, chip, line)
  if type(line) == "number" and line < chip.lines then
    return { chip = chip, offset = line }
  end
  local lines, message, errno = search.lines(chip)
  for offset = 0, #lines do
    if lines[offset] and lines[offset].name == line then
      return { chip = chip, offset = offset }
    end
  end
  local lacking = "%s (%s) has no line %s; its offsets are 0 to %d"
  return nil,
    message or lacking:format(chip.name, chip.label, check.quote(line), chip.lines - 1),
    errno or core.errno.EINVAL
end

---Finds the lines that have this name. If the default chip has such a line, the other chips are not searched.
---@param search lcd.Search
---@param name string
---@return lcd.Place[] places at most one for each chip
local function named(search, name)
  local home = search.chip(search.home)
  local places = { home and (on_chip(search, home, name)) }
  for _, chip in ipairs(places[1] and {} or search.chips()) do
    places[#places + 1] = on_chip(search, chip, name)
  end
  return places
end

---Explains why no line with this name was found. If some chip could not be opened or listed, the line may well be on
---that chip. The chip's failure is then reported instead of "no such line".
---@param search lcd.Search
---@param name string
---@return nil, string?, integer?
local function found_nowhere(search, name)
  local chips, failures = search.chips()
  local missing = "found no line " .. check.quote(name)
  for _, chip in ipairs(chips) do
    local _, message, errno = search.lines(chip)
    if message then
      return nil, ("%s: %s"):format(missing, message), errno
    end
  end
  if failures[1] then
    return nil, ("%s: %s"):format(missing, failures[1].message), failures[1].errno
  elseif not chips[1] then
    return search.chip() --[[@as nil]]
  end
  return nil, ("%s on any GPIO chip: %s"):format(missing, gpio.list(chips)), core.errno.EINVAL
end

---Finds one line, given as an offset, a name or "chip:line". The whole string is first tried as a name, because a
---line's name may itself contain a colon.
---@param search lcd.Search
---@param line lcd.Line
---@return lcd.Place? place, string? message, integer? errno
local function locate(search, line)
  local places = type(line) == "string" and named(search, line) or {}
  local wanted, rest = wires.split(line)
  if places[2] then
    local first, second = places[1].chip.name, places[2].chip.name
    local advice = "both %s and %s have a line %s: say which, as in %s"
    local example = ('"%s:%d"'):format(first, places[1].offset)
    return nil, advice:format(first, second, check.quote(line), example), core.errno.EINVAL
  elseif places[1] then
    return places[1]
  elseif type(line) == "string" and not wanted then
    return found_nowhere(search, line)
  end
  local chip, message, errno = search.chip(wanted or search.home)
  if not chip then
    return nil, message, errno
  end
  return on_chip(search, chip, rest or line)
end

---Finds each wire's chip and offset. Raises a failure if a line is not found.
---@param list lcd.Wire[] wires that have passed `wires.check`
---@param home? string|integer the option `chip`
---@return lcd.Place[] places one for each wire
function wires.find(list, home)
  local search = {
    home = home,
    chip = cached(gpio.chip),
    chips = cached(gpio.chips),
    lines = cached(gpio.lines),
  }
  if home ~= nil then
    failure.assert(search.chip(gpio.check_chip(home)))
  end
  local places, roles = {}, {}
  for index, wire in ipairs(list) do
    local place, message, errno = locate(search, wire.line)
    if not place then
      return failure.raise(check.printable(("%s: %s"):format(wire.role, message)), errno)
    end
    local name = ("%d of %s"):format(place.offset, place.chip.name)
    take(roles, name, wire.role, name) -- checked again, since a name and an offset may mean the same line
    places[index] = place
  end
  return places
end

---A group of lines that are on the same chip, and can therefore be requested from the kernel together.
---@class lcd.Bundle
---@field chip lcd.GpioChip
---@field offsets integer[]
---@field indexes integer[] for each offset, its index in the list of places

---@param places lcd.Place[]
---@return lcd.Bundle[]
function wires.by_chip(places)
  local bundles, by_name = {}, {}
  for index, place in ipairs(places) do
    local name = place.chip.name
    if not by_name[name] then
      by_name[name] = { chip = place.chip, offsets = {}, indexes = {} }
      bundles[#bundles + 1] = by_name[name]
    end
    table.insert(by_name[name].offsets, place.offset)
    table.insert(by_name[name].indexes, index)
  end
  return bundles
end

---@param places lcd.Place[]
---@return string as in "gpiochip0 lines 5, 6 and gpiochip1 lines 3"
function wires.describe(places)
  local parts = {}
  for index, bundle in ipairs(wires.by_chip(places)) do
    parts[index] = ("%s lines %s"):format(bundle.chip.name, table.concat(bundle.offsets, ", "))
  end
  return table.concat(parts, " and ")
end

---Improves the error message after a request for lines has failed, for example by naming the programs that are using
---those lines. The caller must first release any lines that it did get. Otherwise the message would name this program
---too.
---@param places lcd.Place[]
---@param message string
---@param errno? integer
---@return string message
function wires.explain(places, message, errno)
  local taken = {}
  for _, bundle in ipairs(wires.by_chip(places)) do
    local lines, cause, code = gpio.lines(bundle.chip)
    if code == errno then -- listing the lines failed in the same way, and its message includes advice
      return check.printable(cause --[[@as string]])
    end
    for _, offset in ipairs(errno == core.errno.EBUSY and bundle.offsets or {}) do
      local line = lines[offset]
      if line and line.used then
        local holder = line.consumer ~= "" and check.quote(line.consumer) or "the kernel"
        taken[#taken + 1] = ("line %d of %s is in use by %s"):format(offset, bundle.chip.name, holder)
      end
    end
  end
  table.sort(taken)
  return check.printable(taken[1] and table.concat(taken, "; ") or message)
end

return wires
