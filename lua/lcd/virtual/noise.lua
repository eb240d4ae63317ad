-- Stray strobes on a virtual module's pins. A controller that speaks I2C takes a stray byte.
local chips = require "lcd.model.chips"
local pins = require("lcd.core").pins

local DATA, ENABLES, SELECTS = 0xFF, 15 * pins.e1, 15 * pins.cs1
local I2C_DATA = 0x40 -- RS, in a control byte
local SLOWEST_INSTRUCTION, SLOWEST_BIT = 0.01, 0.0005

---The module's own sequence, which leaves math.random to the program.
---@param module lcd.Virtual
---@return integer bits 32 of them
local function random(module)
  module._random = module._random * 6364136223846793005 + 1442695040888963407
  return module._random >> 32
end

---@param module lcd.Virtual
---@param resting integer
---@return integer[] steps
local function parallel_steps(module, resting)
  local noisy = DATA | pins.rs | SELECTS
  local levels = resting & ~(noisy | pins.rw | ENABLES) | random(module) & noisy
  local lines = module.model.kind == "graphic" and 1 or chips.count(module.model)
  local enables = (1 + random(module) % ((1 << lines) - 1)) * pins.e1 -- one or more of those that lead to a chip
  return { levels, levels | enables, levels }
end

---@param module lcd.Virtual
---@param resting integer
---@return integer[] steps
local function ht1621_steps(module, resting)
  local selected = resting & ~(pins.cs1 | pins.wr | pins.d0)
  local steps = { selected | pins.wr }
  for bit = 1, 3 + random(module) % 30 do
    local data = (bit == 1 and 1 or bit == 2 and 0 or random(module)) & pins.d0 -- a command or a write
    table.move({ selected | data, selected | data | pins.wr }, 1, 2, #steps + 1, steps)
  end
  return steps
end

---One instruction or byte of data, but never one of the four that may invert a line until the next reset.
---@param module lcd.Virtual
---@param resting integer
---@return integer[] steps
local function st7920_steps(module, resting)
  local selected, byte = resting & ~(pins.sid | pins.sclk) | pins.cs1, random(module) & DATA
  byte = byte & 0xFC == 0x04 and 0 or byte
  local bits, steps = (0xF8 | random(module) & 2) << 16 | (byte & 0xF0) << 8 | (byte & 0x0F) << 4, {}
  for bit = 23, 0, -1 do
    local levels = selected | (bits >> bit & 1) * pins.sid
    table.move({ levels, levels | pins.sclk }, 1, 2, #steps + 1, steps)
  end
  return steps
end

local SERIAL = { segment = ht1621_steps, st7920 = st7920_steps }

---@param module lcd.Virtual
return function(module)
  local serial_steps, resting = SERIAL[chips.family(module.model)], module._board:driven()
  if module._backpack and module._backpack.chip == "native" then
    local write = string.char(random(module) & I2C_DATA, random(module) & DATA)
    module._board:disturb(SLOWEST_INSTRUCTION, { write })
  elseif serial_steps then
    module._board:disturb(SLOWEST_BIT, serial_steps(module, resting))
  else
    module._board:disturb(SLOWEST_INSTRUCTION, parallel_steps(module, resting))
  end
end
