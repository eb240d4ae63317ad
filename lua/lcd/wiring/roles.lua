-- Checks a wiring against what the model needs, before any line is claimed.
local check = require "lcd.base.check"
local chips = require "lcd.model.chips"
local wires = require "lcd.wiring.wires"

local wiring = {}

---@class lcd.Role one option of a wiring, such as `rs` or `data`
---@field name string
---@field pins string[][] lists the module's pins that this option wires; `data` may have two lists, for 4 and 8 bits
---@field optional? boolean
---@field order? string for messages: the order in which its lines must be given

---@param prefix string
---@param first integer
---@param last integer
---@return string[]
local function numbered(prefix, first, last)
  local pins = {}
  for number = first, last do
    pins[#pins + 1] = prefix .. number
  end
  return pins
end

---@param name string
---@param optional? boolean
---@return lcd.Role
local function single(name, optional)
  return { name = name, pins = { { name } }, optional = optional }
end

---Lists the wiring options that this model accepts, such as `rs`, `e` and `data`.
---@param model lcd.Model
---@param select? lcd.Select
---@return lcd.Role[]
function wiring.roles(model, select)
  local count, backlight = chips.count(model), single("backlight", true)
  local family, cs = chips.family(model), { name = "cs", pins = { { "cs1" } } }
  if family == "segment" then
    local data = { name = "data", pins = { { "d0" } } }
    return { cs, single "wr", data, single("rd", true), single("irq", true), backlight }
  elseif family == "st7920" then
    return { cs, single "sid", single "sclk", single("rst", true), backlight }
  end
  local enables = numbered("e", 1, model.kind == "character" and count or 1)
  local e = { name = "e", pins = { enables }, order = "reading order" }
  local data = { name = "data", pins = { numbered("d", 0, 7) }, order = "lowest bit first" }
  local roles = { single "rs", e, data, single("rw", true), single("rst", true), backlight }
  if model.kind == "character" then
    table.insert(data.pins, 1, numbered("d", 4, 7))
  else
    local lines = chips.selects(select or model.select, count).lines
    table.insert(roles, 3, { name = "cs", pins = { numbered("cs", 1, lines) }, order = "left to right" })
  end
  return roles
end

---@param role lcd.Role
---@return string as in "data (4 or 8 lines, lowest bit first)"
local function describe(role)
  local counts = {}
  for i, pins in ipairs(role.pins) do
    counts[i] = #pins
  end
  local amount = table.concat(counts, " or ")
  local lines = amount == "1" and "1 line" or ("%s lines, %s"):format(amount, role.order)
  return ("%s (%s)"):format(role.name, lines)
end

---@param roles lcd.Role[]
---@return string
local function needs(roles)
  local needed = {}
  for _, role in ipairs(roles) do
    needed[#needed + 1] = not role.optional and describe(role) or nil
  end
  return table.concat(needed, ", ")
end

---Checks that each wiring option has the right number of lines, and returns the line for each pin of the module.
---@param model lcd.Model
---@param given table options, or a backpack's pin map
---@return table<string, integer|string> lines indexed by the module's pin: d0 to d7, e1, cs1, rs and so on
function wiring.lines(model, given)
  local lines, roles, name = {}, wiring.roles(model, given.select), check.printable(model.name)
  for _, role in ipairs(roles) do
    local value = given[role.name]
    local list = type(value) == "table" and value or { value }
    local pins = role.pins[#role.pins[1] == #list and 1 or #role.pins]
    if value == nil and not role.optional then
      check.raise("the wiring lacks %s: %s needs %s", role.name, name, needs(roles))
    elseif value ~= nil and #pins ~= #list then
      check.raise("%s needs %s, but %d %s given", name, describe(role), #list, #list == 1 and "is" or "are")
    end
    for i, pin in ipairs(value ~= nil and pins or {}) do
      lines[pin] = wires.check_line(list[i], role.name)
    end
  end
  wires.check(wires.of_pins(lines))
  return lines
end

---Makes up a wiring in which every pin is connected, for a virtual module that was opened without a wiring. Every line
---number is 0, since a virtual module does not use the numbers.
---@param model lcd.Model
---@param select? lcd.Select
---@param bits? 4|8 the number of data lines, if the model allows both 4 and 8; by default 4
---@return table<string, integer>
function wiring.complete(model, select, bits)
  local lines = {}
  for _, role in ipairs(wiring.roles(model, select)) do
    for _, pin in ipairs(role.pins[bits == 8 and #role.pins or 1]) do
      lines[pin] = 0
    end
  end
  return lines
end

---@param active any "high", "low" or nil
---@return boolean level true if a high level on the backlight pin turns the light on; false if a low level does
function wiring.lit_level(active)
  return check.choice(active == nil and "high" or active, "backlight_active", { high = true, low = false })
end

return wiring
