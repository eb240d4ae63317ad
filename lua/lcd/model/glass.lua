-- Maps each element of a segment display to the RAM bits that light it. An element is anything that can be lit, and is
-- named as in the model's `glass` table. "3A" is segment A of digit 3. "3." is the point after digit 3, and "4:" is the
-- colon after digit 4. Any other name, such as "battery1", is a symbol.
local check = require "lcd.base.check"
local class = require "lcd.base.class"

---@class lcd.Glass
---@field digits integer
---@field colon? integer the number of the digit that the first colon follows
---@field symbols string[] the symbols' names, sorted
---@field bits table<string, integer[]> each element's RAM bits, numbered as 4 * address + the bit's place in the nibble
local Glass = class.new()

Glass.RAM_SIZE = 32

---Records that a RAM bit lights the element of this name.
---@param name string
---@param bit integer
---@param valid string describes the valid names, for the error message
function Glass:_add(name, bit, valid)
  local digit = tonumber(name:match "^([1-9]%d?)[A-G.:]$")
  check.that(digit and digit <= self.digits or name:find "^%a[%w_]*$", name, "an element of a glass", valid)
  if not digit and not self.bits[name] then
    table.insert(self.symbols, name)
  end
  self.bits[name] = self.bits[name] or {}
  table.insert(self.bits[name], bit)
end

---@param model lcd.Model
---@return lcd.Glass
function Glass.new(model)
  local self = setmetatable({ digits = model.digits, symbols = {}, bits = {} }, Glass)
  local valid = ("a digit from 1 to %d with A to G, . or :, a symbol's name, or -"):format(self.digits)
  for address, names in pairs(check.type(model.glass, "glass", "table")) do
    local first = 4 * check.integer(address, "an address of a glass", 0, Glass.RAM_SIZE - 1)
    local four = { (type(names) == "string" and names or ""):match "^%s*(%S+)%s+(%S+)%s+(%S+)%s+(%S+)%s*$" }
    check.that(four[1], names, "each entry of a glass", 'four names, as in "1A 1B 1C -"')
    for place, name in ipairs(four) do
      if name ~= "-" then
        self:_add(name, first + place - 1, valid)
      end
    end
  end
  for digit = self.digits, 1, -1 do
    self.colon = self.bits[digit .. ":"] and digit or self.colon
  end
  table.sort(self.symbols)
  return self
end

---Switches an element on or off in a copy of the RAM. It does nothing if the display has no such element.
---@param nibbles integer[] the RAM, with address 0 first
---@param name string
---@param on? boolean
function Glass:set(nibbles, name, on)
  local bits = self.bits[name]
  for i = 1, bits and #bits or 0 do
    local index, mask = bits[i] // 4 + 1, 1 << bits[i] % 4
    nibbles[index] = on and nibbles[index] | mask or nibbles[index] & ~mask
  end
end

---@param ram string the chip's RAM, with one nibble in each byte
---@return table<string, true> elements that are lit
function Glass:lit(ram)
  local lit = {}
  for name, bits in pairs(self.bits) do
    for _, bit in ipairs(bits) do
      lit[name] = lit[name] or ram:byte(bit // 4 + 1) >> bit % 4 & 1 == 1 or nil
    end
  end
  return lit
end

return Glass
