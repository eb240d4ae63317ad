-- Describes I2C backpacks. A backpack is a small board with a port expander chip, and each bit of that chip's port is
-- wired to one pin of the module. A pin map says which bit goes to which pin.
local check = require "lcd.base.check"
local chips = require "lcd.model.chips"
local options = require "lcd.base.options"
local wiring = require "lcd.wiring.roles"

---@class lcd.PinMap
---@field chip? "pcf8574"|"mcp23008"|"mcp23017"
---@field rs integer
---@field rw? integer
---@field e integer|integer[]
---@field data integer[]
---@field backlight? integer
---@field rgb? integer[] the port bits of a red, green and blue backlight, in place of `backlight`; MCP23017 only
---@field backlight_active? "high"|"low"
---@field keys? table<string, integer> maps a key's name to the port bit that the key connects to ground; MCP23017 only
---@field addresses? integer[] the addresses to try if the option `address` is not given

---@class lcd.Backpack
---@field chip "pcf8574"|"mcp23008"|"mcp23017"|"native" "native" means no expander: the controller speaks I2C itself
---@field lines table<string, integer>
---@field addresses integer[]
---@field lit_level boolean
---@field rgb? integer[]
---@field keys? table<string, integer>

local backpacks = {}

local EXPANDERS = {
  pcf8574 = { bits = 8, addresses = { 0x27, 0x3F } },
  mcp23008 = { bits = 8, addresses = { 0x20 } },
  mcp23017 = { bits = 16, addresses = { 0x20 } },
}

-- stylua: ignore
local PRESETS = {
  pcf8574  = { rs = 0, rw = 1, e = 2, data = { 4, 5, 6, 7 }, backlight = 3 },
  mjkdz    = { rs = 6, rw = 5, e = 4, data = { 0, 1, 2, 3 }, backlight = 7, backlight_active = "low", addresses = { 0x20 } },
  adafruit = { rs = 1,         e = 2, data = { 3, 4, 5, 6 }, backlight = 7, chip = "mcp23008" },
  ["adafruit-plate"] = {
    chip = "mcp23017", rs = 15, rw = 14, e = 13, data = { 12, 11, 10, 9 }, rgb = { 6, 7, 8 }, backlight_active = "low",
    keys = { select = 0, right = 1, down = 2, up = 3, left = 4 },
  },
  ["sainsmart-plate"] = {
    chip = "mcp23017", rs = 15, rw = 14, e = 13, data = { 12, 11, 10, 9 }, backlight = 5, backlight_active = "low",
    keys = { select = 0, right = 1, down = 2, up = 3, left = 4 },
  },
}

local FIELDS = options.later("chip rs rw e data backlight backlight_active addresses", {
  rgb = options.or_false(options.table),
  keys = options.or_false(options.table),
})

local COLOURS = { "red", "green", "blue" }

---@param given any
---@return integer[]
local function check_addresses(given)
  local addresses = {}
  given = type(given) == "table" and given or { given }
  for i = 1, check.integer(#given, "the number of addresses", 1, 16) do
    local address = type(given[i]) == "number" and math.tointeger(given[i])
    check.that(address and address >= 0x08 and address <= 0x77, given[i], "address", "from 0x08 to 0x77")
    addresses[i] = address
  end
  return addresses
end

---Copies the port bits from a pin map into the backpack. Raises if the expander has no such bit, or if a bit is used
---twice.
---@param backpack lcd.Backpack
---@param model lcd.Model
---@param map lcd.PinMap
local function add_bits(backpack, model, map)
  local uses = {}
  local function take(bit, use)
    bit = check.integer(bit, "the port bit for " .. use, 0, EXPANDERS[backpack.chip].bits - 1)
    if uses[bit] then
      check.raise("port bit %d is used twice, for %s and %s", bit, uses[bit], use)
    end
    uses[bit] = use
    return bit
  end
  for pin, bit in pairs(wiring.lines(model, map)) do
    backpack.lines[pin] = take(bit, pin)
  end
  if (map.rgb or map.keys) and backpack.chip ~= "mcp23017" then
    check.raise 'rgb and keys in a pin map need chip = "mcp23017"'
  elseif map.rgb and (map.backlight or #map.rgb ~= #COLOURS) then
    check.raise "rgb takes three port bits, for red, green and blue, in place of backlight"
  end
  backpack.rgb, backpack.keys = map.rgb and {}, map.keys and next(map.keys) and {}
  for i, colour in ipairs(map.rgb and COLOURS or {}) do
    backpack.rgb[i] = take(map.rgb[i], colour)
  end
  for name, bit in pairs(map.keys or {}) do
    check.that(type(name) == "string", name, "each of keys", "given as name = port bit")
    backpack.keys[name] = take(bit, "the key " .. check.quote(name))
  end
end

---Returns the backpack that the options describe. The option `backpack` is a preset's name or a pin map. The default is
---a PCF8574.
---@param model lcd.Model
---@param given { backpack?: string|lcd.PinMap, address?: integer, backlight_active?: string }
---@return lcd.Backpack
function backpacks.resolve(model, given)
  local addresses, own_address = given.address ~= nil and { given.address }, chips.i2c_address(model)
  if own_address and given.backpack ~= nil then
    check.raise("%s speaks I2C itself, and takes no backpack", check.printable(model.name))
  elseif own_address then
    addresses = check_addresses(addresses or own_address)
    return { chip = "native", lines = {}, addresses = addresses, lit_level = true }
  end
  local map = given.backpack == nil and "pcf8574" or given.backpack
  map = type(map) == "table" and options.check(map, "pin map field", FIELDS)
    or check.choice(map, "backpack", PRESETS)
  local backpack = { chip = map.chip or "pcf8574", lines = {} }
  local expander = check.choice(backpack.chip, "expander chip", EXPANDERS)
  add_bits(backpack, model, map)
  backpack.addresses = check_addresses(addresses or map.addresses or expander.addresses)
  backpack.lit_level = wiring.lit_level(given.backlight_active or map.backlight_active)
  return backpack
end

---Adds the backpack's settings to `config`, the table that is passed to a controller's constructor or to core.board.
---@param config table
---@param model lcd.Model
---@param backpack lcd.Backpack
function backpacks.configure(config, model, backpack)
  config.interface, config.lines, config.lit_level = backpack.chip, backpack.lines, backpack.lit_level
  config.grove, config.keys = model.rgb, 0
  for i, bit in ipairs(backpack.rgb or {}) do
    config[COLOURS[i]] = 1 << bit
  end
  for _, bit in pairs(backpack.keys or {}) do
    config.keys = config.keys | 1 << bit
  end
end

return backpacks
