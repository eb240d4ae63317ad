-- Checks the settings of a virtual module, and builds the module's *board*: the C object in lcd.core that simulates it.
local check = require "lcd.base.check"
local chips = require "lcd.model.chips"
local core = require "lcd.core"
local options = require "lcd.base.options"

---@class lcd.VirtualSettings
---@field khz? integer the frequency of an HD44780's oscillator; by default 190, the slowest
---@field busy_us? number how long the chip is busy after an instruction; by default 12 (KS0108) or 82.7 (ST7920)
---@field column_stops? boolean true makes a KS0108's column address stay at 63, instead of wrapping to 0
---@field call_us? number how long each system call takes; by default 0
---@field bits? 4|8 how many data lines a character module uses if no wiring is given; by default 4
---@field seed? integer seeds the random contents of RAM and the simulated faults
---@field real_time? boolean run on the real clock
---@field live? boolean show the screen in the terminal; by default true if standard output is a terminal
---@field stuck? table<string, 0|1> pins that are stuck at a level, as in { d5 = 0 }
---@field swap? string[] two pins whose wires are crossed, as in { "d4", "d5" }
---@field smbus? "block"|"byte" simulates an I2C adapter that offers only this kind of SMBus write
---@field rgb? "pca9633"|"ktd2026"|"none" a Grove module's colour chip; by default "pca9633"
---The fields from `backpack` to `backlight_active` describe the simulated hardware. By default each is copied from the
---display's option of the same name. Set a different value to simulate options that do not match the module.
---@field backpack? string|lcd.PinMap
---@field address? integer
---@field hz? integer
---@field select? lcd.Select
---@field rom? string|table
---@field backlight_active? "high"|"low"

local build = {}

local LONGEST_WRITE = { block = 33, byte = 2 }
-- An ST7920 instruction takes 72 us at 540 kHz. That time is scaled here to the chip's slowest clock, 470 kHz.
local BUSY_US = { ks0108 = 12, st7920 = 72 * 540 / 470 }
local MICROSECONDS = options.or_false(options.range(0, 1e6))

local RULES = options.later("real_time live", {
  khz = options.or_false(options.whole(1, 10000)),
  busy_us = MICROSECONDS,
  column_stops = options.flag,
  call_us = MICROSECONDS,
  bits = function(bits, name)
    return check.that(bits == 4 or bits == 8, bits, name, "4 or 8")
  end,
  seed = options.or_false(options.whole(0, 0x7FFFFFFF)),
  stuck = options.or_false(options.table),
  swap = options.or_false(options.table),
  smbus = options.or_false(options.one_of(LONGEST_WRITE)),
  rgb = options.one_of(check.set "pca9633 ktd2026 none"),
})

build.INHERITED = { "backpack", "address", "hz", "select", "rom", "backlight_active" }
for _, name in ipairs(build.INHERITED) do
  RULES[name] = options.any -- checked later, by the code that checks the display's option of that name
end

---@param given any
---@return lcd.VirtualSettings
function build.settings(given)
  return options.check(given, "virtual setting", RULES)
end

---Returns a pin's bit in the integer that holds the levels of a board's pins. The names "e", "cs" and "data" are short
---for "e1", "cs1" and "d0".
---@param name any
---@return integer
function build.pin_bit(name)
  return check.choice(({ e = "e1", cs = "cs1", data = "d0" })[name] or name, "pin", core.pins)
end

---@param config table
---@param given lcd.VirtualSettings
local function add_miswiring(config, given)
  config.stuck_low, config.stuck_high = 0, 0
  for name, level in pairs(given.stuck or {}) do
    local field = check.integer(level, "a stuck pin's level", 0, 1) == 0 and "stuck_low" or "stuck_high"
    config[field] = config[field] | build.pin_bit(name)
  end
  config.swapped = given.swap and build.pin_bit(given.swap[1]) | build.pin_bit(given.swap[2]) or 0
end

---Tells each virtual KS0108 which cs lines it listens to, and which levels on them select it.
---@param config table
---@param select lcd.Select
local function add_selects(config, select)
  local selects = chips.selects(select, config.chips)
  for chip, levels in ipairs(selects) do
    local lines = selects.unselected and 1 << chip - 1 or (1 << selects.lines) - 1
    config["lines" .. chip], config["levels" .. chip] = lines, levels & lines
  end
end

---@param config table
---@param model lcd.Model
---@param given lcd.VirtualSettings
---@return lcd.Backpack
local function add_i2c(config, model, given)
  local backpacks, i2c = require "lcd.wiring.backpacks", require "lcd.wiring.i2c"
  local backpack = backpacks.resolve(model, given)
  backpacks.configure(config, model, backpack)
  config.address, config.hz = backpack.addresses[1], i2c.check_hz(given.hz or i2c.ASSUMED_HZ)
  config.longest_write = LONGEST_WRITE[given.smbus] or i2c.LONGEST_WRITE
  config.lamp = model.rgb and given.rgb ~= "none" and (given.rgb or "pca9633")
  return backpack
end

---@param model lcd.Model
---@param given lcd.VirtualSettings already checked by build.settings
---@return lcd.core.Board board, lcd.Backpack? backpack nil unless the module is on I2C
function build.board(model, given)
  local family = chips.family(model)
  check.that(family ~= "output", model.chip, "a virtual module's chip", "a controller")
  local config, backpack = { kind = family, variant = model.chip, chips = chips.count(model) }, nil
  config.khz, config.seed, config.real_time = given.khz or 190, given.seed or 1, given.real_time
  config.busy = chips.nanoseconds(given.busy_us or BUSY_US[family] or 0)
  config.call = chips.nanoseconds(given.call_us or 0)
  add_miswiring(config, given)
  config.width, config.height = model.width, model.height
  config.offset, config.interleaved = model.offset, model.interleaved
  if family == "ks0108" then
    config.column_stops = given.column_stops
    add_selects(config, given.select or model.select --[[@as lcd.Select]])
  elseif family == "character" and given.backpack or chips.i2c_address(model) then
    backpack = add_i2c(config, model, given)
  end
  return core.board(config), backpack
end

return build
