-- Makes the noise for `stray_strobe`. For most modules, the noise is a list of steps, where each step gives the levels
-- of all pins. For a controller with its own I2C interface, the noise is one I2C write with a random byte.
local chips = require "lcd.model.chips"
local pins = require("lcd.core").pins

local DATA, ENABLES, SELECTS = 0xFF, 15 * pins.e1, 15 * pins.cs1
local I2C_DATA = 0x40 -- the RS bit of an I2C control byte; it marks the next byte as data
local SLOWEST_INSTRUCTION, SLOWEST_BIT = 0.01, 0.0005

---Returns the next random number from the module's own generator. Calling math.random here would change the random
---numbers that the program gets.
---@param module lcd.Virtual
---@return integer bits 32 random bits
local function random(module)
  module._random = module._random * 6364136223846793005 + 1442695040888963407
  return module._random >> 32
end

---Returns the steps of one pulse on E, with random levels on the data, RS and chip select lines. `resting` has the
---levels of the pins before the noise.
---@param module lcd.Virtual
---@param resting integer
---@return integer[] steps
local function parallel_steps(module, resting)
  local noisy = DATA | pins.rs | SELECTS
  local levels = resting & ~(noisy | pins.rw | ENABLES) | random(module) & noisy
  local lines = module.model.kind == "graphic" and 1 or chips.count(module.model)
  -- Pulse a random subset of the module's E lines, with at least one line in it.
  local enables = (1 + random(module) % ((1 << lines) - 1)) * pins.e1
  return { levels, levels | enables, levels }
end

---Returns the steps of one serial transfer of 3 to 32 bits. A pulse on WR clocks in each bit.
---@param module lcd.Virtual
---@param resting integer
---@return integer[] steps
local function ht1621_steps(module, resting)
  local selected = resting & ~(pins.cs1 | pins.wr | pins.d0)
  local steps = { selected | pins.wr }
  for bit = 1, 3 + random(module) % 30 do
    -- The first two bits are always 1 and 0, so that the chip sees a command (100) or a write (101), and never a read.
    local data = (bit == 1 and 1 or bit == 2 and 0 or random(module)) & pins.d0
    table.move({ selected | data, selected | data | pins.wr }, 1, 2, #steps + 1, steps)
  end
  return steps
end

---Returns the steps of one serial transfer, which carries a random instruction or byte of data. The bytes 4 to 7 are
---never sent, because as instructions they can invert a line of the screen, and only a reset undoes the inversion.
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
