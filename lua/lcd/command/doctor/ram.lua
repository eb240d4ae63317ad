-- Tests a chip's RAM: every bit is written as 0 and as 1, and read back each time.
local chips = require "lcd.model.chips"

local ram = {}

---@param count integer
---@param bits integer a mask of the bits that the memory stores in each byte
---@param flip integer a mask of the bits to invert
---@return string bytes a test pattern, in which neighbouring bytes differ in many bits
function ram.pattern(count, bits, flip)
  local bytes = {}
  for i = 1, count do
    bytes[i] = ((i * 37 + 11) ~ flip) & bits
  end
  return string.char(table.unpack(bytes))
end

---Whether bytes that are written at an address read back unchanged.
---@param display lcd.Character|lcd.Graphic
---@param chip integer
---@param set_address string the controller's method that sets the address
---@param address integer
---@param bytes string
---@return boolean?
local function verify(display, chip, set_address, address, bytes)
  local controller = display.controller
  return controller[set_address](controller, address, chip)
    and controller:write(bytes, chip)
    and controller[set_address](controller, address, chip)
    and controller:read(#bytes, chip) == bytes
end

local TESTS = {}

function TESTS.character(display, chip, flip)
  local model = display.model
  local cells = ram.pattern(chips.run_length(model), 0xFF, flip)
  for run, address in ipairs(model.addresses) do
    if model.enables[run] == chip and not verify(display, chip, "set_ddram_address", address, cells) then
      return false
    end
  end
  return verify(display, chip, "set_cgram_address", 0, ram.pattern(64, 0x1F, flip))
end

function TESTS.graphic(display, chip, flip)
  for page = 0, 7 do
    local columns = ram.pattern(64, 0xFF, flip ~ page)
    if not (display.controller:set_page(page, chip) and verify(display, chip, "set_column", 0, columns)) then
      return false
    end
  end
  return true
end

function TESTS.segment(display, _, flip)
  local nibbles = ram.pattern(32, 0x0F, flip)
  return display.controller:write(0, nibbles) and display.controller:read(0, #nibbles) == nibbles
end

---@param display lcd.Display opened with read = true
---@param chip integer
---@return boolean
function ram.is_sound(display, chip)
  local test = TESTS[display.kind]
  return test(display, chip, 0) and test(display, chip, 0xFF)
end

return ram
