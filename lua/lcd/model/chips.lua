-- Facts about each family of chips, such as the datasheets' worst-case times. This file also combines those facts with
-- a model, to build the `config` table for a controller's constructor in lcd.core.
local check = require "lcd.base.check"
local oleds = require "lcd.model.oleds"
local options = require "lcd.base.options"

local chips = {}

local TWO_LINES, TALL_FONT, WS0010_RUSSIAN = 0x08, 0x04, 0x02

-- The HD44780 and its relatives. `cells` is the size of the DDRAM, and `setup` has extra instructions that the chip
-- needs in its set-up. `wraps` is true if the address counter runs on from the end of one line to the start of the
-- next. Only the HD44780 itself is known to wrap.
chips.VARIANTS = {
  HD44780 = { cells = 80, wraps = true },
  NJU6426 = { cells = 96, lines = 4, function_bits = 0x09 },
  -- The next two chips need an extended instruction to enter four-line mode. Their `setup` has three bytes: set the RE
  -- bit, which enables the extended instructions; enter four-line mode; clear RE.
  KS0073 = { cells = 80, lines = 4, setup = "\x2C\x09\x28" },
  KS0078 = { cells = 96, lines = 4, setup = "\x2C\x09\x28" },
  -- The instruction 0x17 selects character mode, and starts the OLED's voltage converter. The low two bits of the
  -- instruction "function set" choose one of the four `roms`. ROMs 1 and 3 are Western European. The library has no
  -- maps of those two, so it treats them as BASIC, the characters that all ROMs share.
  WS0010 = {
    cells = 128,
    setup = "\x17",
    clear_us = 6200,
    roms = { [0] = "A00", "BASIC", "cyrillic", "BASIC" },
  },
  -- The next two chips have their own I2C interface. An ST7032's contrast setting runs from 0 to 63.
  AiP31068 = { cells = 80, address = 0x3E },
  ST7032 = { cells = 80, address = 0x3E, contrast_steps = 63 },
}

chips.CLOCKS = { crystal = 0x14, rc = 0x18, external = 0x1C }

-- The default times of each family, in microseconds. The HD44780's execution times are for its slowest oscillator,
-- 190 kHz, and `settle_us` is one and a half periods of that oscillator.
-- stylua: ignore
local TIMING = {
  character = {
    setup_us = 0.14, hold_us = 0.02, pulse_us = 0.45, cycle_us = 1, instruction_us = 55.5, data_us = 61.2,
    clear_us = 3000, settle_us = 7.9, poll_us = 10000, power_up_us = 40000, reset_us = 5000,
  },
  ks0108 = {
    setup_us = 0.14, hold_us = 0.01, pulse_us = 0.45, cycle_us = 1, busy_us = 14,
    poll_us = 10000, power_up_us = 40000, reset_us = 5000,
  },
  oled = { power_up_us = 0 }, -- no wait is needed: a chip that answers on I2C is ready
  st7920 = { -- at 2.7 V and 470 kHz
    pulse_us = 0.3, instruction_us = 83, data_us = 83, clear_us = 1840, power_up_us = 40000, reset_us = 10,
  },
  segment = { setup_us = 0.12, hold_us = 0.12, pulse_us = 3.34, power_up_us = 40000 },
}

-- Chips of one family share a driver. The family "output" is for a display whose picture goes to the function in the
-- option `output`. Such a display's model has `chip = "none"`.
---@alias lcd.Family "character"|"segment"|"ks0108"|"oled"|"st7920"|"output"

---@type table<string, lcd.Family>
chips.GRAPHIC = { KS0108 = "ks0108", ST7920 = "st7920", none = "output" }
for name in pairs(oleds.CHIPS) do
  chips.GRAPHIC[name] = "oled"
end

---@param model lcd.Model
---@return lcd.Family
function chips.family(model)
  return model.kind == "graphic" and chips.GRAPHIC[chips.name(model)] or model.kind --[[@as lcd.Family]]
end

local TIMING_FIELDS = check.set "setup hold pulse cycle instruction data clear settle poll power_up reset"

---@param us number microseconds
---@return integer
function chips.nanoseconds(us)
  return math.floor(us * 1000 + 0.5)
end

---Returns the times for struct lcd_timing in C: the family's defaults, overridden by the user's option `timing`. A
---KS0108's `busy_us` becomes both the instruction time and the data time. Times that a family does not have are 0.
---@param model lcd.Model
---@param overrides any
---@return table<string, integer> nanoseconds
local function timing(model, overrides)
  local defaults, variant = TIMING[chips.family(model)], chips.VARIANTS[model.chip] or {}
  local rules, times = {}, {}
  for key in pairs(defaults) do
    rules[key] = options.range(0, 1e6)
  end
  overrides = options.check(overrides, "timing", rules)
  for key, default in pairs(defaults) do
    times[key:match "(.*)_us"] = chips.nanoseconds(overrides[key] or variant[key] or default)
  end
  for field in pairs(TIMING_FIELDS) do
    times[field] = times[field] or (field == "instruction" or field == "data") and times.busy or 0
  end
  return times
end

local USUAL_CHIP = { character = "HD44780", graphic = "KS0108", segment = "HT1621" }

---@param model lcd.Model
---@return string
function chips.name(model)
  return model.chip or USUAL_CHIP[model.kind]
end

---@param model lcd.Model
---@return integer
function chips.count(model)
  if model.kind == "character" then
    return math.max(table.unpack(model.enables))
  end
  return chips.family(model) == "ks0108" and model.width // 64 or 1
end

---@param model lcd.Model
---@return integer|integer[]|nil address the chip's I2C address, or a list of them; nil if it has no I2C interface
function chips.i2c_address(model)
  if chips.family(model) == "oled" then
    return oleds.ADDRESSES
  end
  return model.kind == "character" and chips.VARIANTS[model.chip or "HD44780"].address or nil
end

---@param model lcd.Model a character module
---@return integer cells the length of a run; a run of cells starts at each of the model's `addresses`
function chips.run_length(model)
  return model.cols * model.rows // #model.addresses
end

---@alias lcd.Select "low"|"high"|"decoded"|(string|integer[])[]

---Checks one chip's entry in the option `select`. Returns its levels as bits, and the number of cs lines.
---@param levels any such as { 0, 1 } or "01", in the order of the cs lines
---@return integer mask, integer count
local function level_mask(levels)
  local text = type(levels) == "string" and levels or ""
  for i = 1, type(levels) == "table" and 5 or 0 do
    text = text .. (levels[i] == nil and "" or levels[i] == 0 and "0" or levels[i] == 1 and "1" or "?")
  end
  local is_valid = #text <= 4 and text:find "^[01]+$"
  check.that(is_valid, levels, "each entry of select", "one to four levels, as in { 0, 1 }")
  return tonumber(text:reverse(), 2), #text
end

-- The levels of the cs lines that select each chip, with select = "decoded". The index is the number of chips.
local DECODED = { { "0" }, { "0", "1" }, { "00", "01", "10" }, { "00", "01", "10", "11" } }

---@class lcd.Selects: { [integer]: integer } for each chip, the levels that select it; bit 0 is the first cs line
---@field lines integer the number of cs lines
---@field unselected? integer the levels that select no chip; nil unless each chip has its own cs line

---Checks the option `select`, and works out the levels of the cs lines for each KS0108.
---@param select any
---@param count integer the number of chips
---@return lcd.Selects
function chips.selects(select, count)
  local selects = { lines = count }
  if select == "low" or select == "high" then
    selects.unselected = select == "low" and (1 << count) - 1 or 0
    for chip = 1, count do
      selects[chip] = selects.unselected ~ 1 << chip - 1
    end
    return selects
  end
  local given, seen = select == "decoded" and DECODED[count] or select, {}
  local valid = ('"low", "high", "decoded" or a table of levels for each of %d chips'):format(count)
  check.that(type(given) == "table" and #given == count, select, "select", valid)
  for chip = 1, count do
    local mask, lines = level_mask(given[chip])
    if seen[mask] or chip > 1 and lines ~= selects.lines then
      check.raise "the entries of select must all differ, and have the same length"
    end
    selects[chip], selects.lines, seen[mask] = mask, lines, true
  end
  return selects
end

-- CONFIGURE has a function for each family. The function adds the family's own fields to `config`, and returns the name
-- of the family's constructor in lcd.core.
local CONFIGURE = { oled = oleds.configure }

function CONFIGURE.character(config, model, given)
  local variant, rom = chips.VARIANTS[model.chip], given.rom or model.rom
  config.lines_log2, config.line_length = model.lines // 2, variant.cells // model.lines
  config.function_bits = variant.function_bits
    or model.lines > 1 and TWO_LINES
    or model.font == "5x10" and TALL_FONT
    or 0
  config.setup, config.wraps, config.is_ws0010 = variant.setup or "", variant.wraps, model.chip == "WS0010"
  if config.is_ws0010 and type(rom) == "string" and rom:lower() == "cyrillic" then
    config.function_bits = config.function_bits | WS0010_RUSSIAN
  end
  config.contrast = variant.contrast_steps and math.floor(model.contrast * variant.contrast_steps + 0.5)
  return "hd44780"
end

function CONFIGURE.ks0108(config, model, given)
  local selects = chips.selects(given.select or model.select, config.chips)
  -- `unselected` lets the driver select several chips at once. It is left nil for a module with two chips, in case the
  -- cs lines have the opposite polarity to the one assumed. An attempt to select both chips would then select neither,
  -- and the screen would stay dark. With one chip at a time, the wrong polarity only swaps the two halves.
  config.unselected = config.chips ~= 2 and selects.unselected or nil
  for chip, levels in ipairs(selects) do
    config["select" .. chip] = levels
  end
  return "ks0108"
end

function CONFIGURE.st7920()
  return "st7920"
end

function CONFIGURE.segment(config, model)
  config.clock, config.bias = chips.CLOCKS[model.clock], 0x20 | (model.commons - 2) << 2 | model.bias - 2
  return "ht1621"
end

---@param model lcd.Model
---@param given lcd.Options
---@return table config all of the controller's settings, except those of its bus
---@return string constructor the name of the controller's constructor in lcd.core
function chips.configure(model, given)
  local config = { chips = chips.count(model), timing = timing(model, given.timing), read = given.read }
  return config, CONFIGURE[chips.family(model)](config, model, given)
end

return chips
