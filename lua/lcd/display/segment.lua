-- Segment displays: text and numbers in seven-segment digits, and symbols.
local Display = require "lcd.display"
local Glass = require "lcd.model.glass"
local align = require "lcd.base.align"
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local options = require "lcd.base.options"
local placements = require "lcd.display.placement"

---@class lcd.Segment: lcd.Display
---@field controller lcd.HT1621
---@field digits integer
---@field symbols string[] the names that can be passed to `symbol`
---@field _glass lcd.Glass
---Maps a symbol's public name to its name in the model's `glass` table, as "colon" maps to "4:".
---@field _elements table<string, string>
---@field _held table<string, boolean> the elements that `symbol` has lit; they stay lit when new text is shown
---@field _nibbles integer[] the picture, as the HT1621's RAM
local Segment = class.new(Display)

local SHOW_OPTIONS = { align = options.or_false(align.across) }
local NUMBER_OPTIONS = { decimals = options.whole(0, 99), zeros = options.flag }
local PITCHES = { [2000] = "2000", [4000] = "4000" }
local PARTS = { a = "A", b = "B", c = "C", d = "D", e = "E", f = "F", g = "G", point = ".", colon = ":" }

function Segment:_init()
  self._glass, self._elements, self._nibbles = Glass.new(self.model), {}, {}
  self.digits = self._glass.digits
  if self._glass.colon then
    self._elements.colon = self._glass.colon .. ":"
  end
  for _, name in ipairs(self._glass.symbols) do
    self._elements[name] = name
  end
  self.symbols = check.names(self._elements)
  self:_erase()
end

function Segment:_erase()
  self._held = {}
  for index = 1, Glass.RAM_SIZE do
    self._nibbles[index] = 0
  end
end

---@return true? ok, string? message, integer? errno
function Segment:_send()
  return self.controller:_update(string.char(table.unpack(self._nibbles)), self._on)
end

---Replaces the digits, points and colons, and leaves the symbols as they are.
---@generic T
---@param self T|lcd.Segment
---@param placement? lcd.Placement nil for a row of dashes
---@return T
function Segment:_show(placement)
  local glass, nibbles = self._glass, self._nibbles
  for name in pairs(glass.bits) do
    local digit, segment = name:match "^(%d+)(.)$"
    if digit and not self._held[name] then
      local form = placement and (placement.forms[tonumber(digit)] or "") or "G"
      glass:set(nibbles, name, form:find(segment, 1, true) ~= nil or placement and placement.marks[name])
    end
  end
  return self:_changed()
end

---Shows text, right-aligned by default. A "." lights the decimal point of the digit before it. If the text does not
---fit, a row of dashes is shown instead.
---@generic T
---@param self T|lcd.Segment
---@param text lcd.Text
---@param given? { align?: "left"|"center"|"right" }
---@return T
function Segment:show(text, given)
  local alignment = options.check(given, "option", SHOW_OPTIONS).align or "right"
  return self:_show(placements.text(self._glass, check.text(text, "text"), alignment))
end

---Returns true if `show` can show this text, and false if it would show a row of dashes.
---@param text lcd.Text
---@return boolean
function Segment:fits(text)
  return placements.text(self._glass, check.text(text, "text"), "right") ~= nil
end

---Shows a number, right-aligned, and rounded to as many decimals as fit. If the number does not fit even without
---decimals, a row of dashes is shown instead.
---@generic T
---@param self T|lcd.Segment
---@param number number
---@param given? { decimals?: integer, zeros?: boolean } `zeros` pads the number with leading zeros
---@return T
function Segment:number(number, given)
  local wanted = options.check(given, "option", NUMBER_OPTIONS)
  check.type(number, "the number", "number")
  return self:_show(placements.number(self._glass, number, wanted.decimals, wanted.zeros))
end

---Switches a symbol on or off. `d.symbols` lists the names.
---@generic T
---@param self T|lcd.Segment
---@param name string
---@param on boolean
---@return T
function Segment:symbol(name, on)
  local element = check.choice(name, "symbol", self._elements)
  self._held[element] = check.type(on, "on", "boolean")
  self._glass:set(self._nibbles, element, on)
  return self:_changed()
end

---Switches one part of a digit on or off: a segment, or the point or colon after the digit.
---@generic T
---@param self T|lcd.Segment
---@param digit integer counted from the left, starting at 1
---@param part "a"|"b"|"c"|"d"|"e"|"f"|"g"|"point"|"colon"
---@param on boolean
---@return T
function Segment:segment(digit, part, on)
  local suffix = check.choice(type(part) == "string" and part:lower() or part, "segment", PARTS)
  local name = check.integer(digit, "digit", 1, self.digits) .. suffix
  if not self._glass.bits[name] then
    check.raise("digit %d of this glass has no %s", digit, part)
  end
  self._glass:set(self._nibbles, name, check.type(on, "on", "boolean"))
  return self:_changed()
end

---Sounds the HT1621's tone output, which drives the buzzer on boards that have one. Returns when the tone has ended.
---@generic T
---@param self T|lcd.Segment
---@param seconds? number by default 0.1
---@param hz? 2000|4000 by default 2000
---@return T
function Segment:beep(seconds, hz)
  seconds = check.number(seconds or 0.1, "seconds", 0, 60)
  if self.controller:tone_frequency(check.choice(hz or 2000, "frequency", PITCHES)) then
    self.controller:_beep(seconds)
  end
  -- Sounding a tone starts the chip's oscillator. If the display is off, power(false) stops the oscillator again.
  return self._on and self:_adjusted() or self:power(false)
end

return class.guard(Segment, "display", "d:clear()")
