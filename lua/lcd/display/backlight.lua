-- A display's backlight. This class stores the light that the program has set, and sends it to the bus and to a dimmer.
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local failure = require "lcd.base.failure"

---@class lcd.Backlight
---@field colour number[] red, green and blue, each from 0 to 1
---@field ceiling number the limit on the levels of red, green and blue; a loop lowers it to dim an idle panel
---@field changed boolean true if the light has changed since it was last sent
---@field _kept? boolean true while the light is still as another program left it; `set` clears this field
---@field _dimmed? boolean true if `ceiling` reduced the light that was last sent
---@field _dimmer? lcd.Dimmer
local Backlight = class.new()

local LEVELS = { [true] = 1, [false] = 0 }

---@param value any
---@return string? digits the three or six hex digits of a colour such as "#ff8000"; nil for any other value
function Backlight.hex_digits(value)
  return type(value) == "string" and (value:match "^#(%x%x%x%x%x%x)$" or value:match "^#(%x%x%x)$") or nil
end

---Checks the argument of d:backlight, and turns it into levels of red, green and blue.
---@param value any
---@return number[] colour
local function colour_of(value)
  local level = LEVELS[value] or value
  if type(level) == "number" and level >= 0 and level <= 1 then
    return { level, level, level }
  end
  local digits = Backlight.hex_digits(value) or ""
  local valid = 'a boolean, a level from 0 to 1, or a colour such as "#ff8000"'
  check.that(#digits > 0, value, "the backlight", valid)
  ---@cast digits string
  local colour = {}
  for pair in (#digits == 3 and digits:gsub(".", "%0%0") or digits):gmatch ".." do
    colour[#colour + 1] = tonumber(pair, 16) / 255
  end
  return colour
end

---@param options lcd.Options
---@return lcd.Backlight
function Backlight.new(options)
  local dark = options.lit == false
  local self = setmetatable({ colour = colour_of(not dark), ceiling = 1 }, Backlight)
  self.changed = options.lit ~= nil or not options.keep
  if options.dimmer then
    self._dimmer =
      failure.assert(require "lcd.wiring.dimmer"(options.dimmer, options.backlight_active ~= "low"))
    -- `keep` normally leaves the light alone. But if nothing has ever set this PWM channel, nobody chose to have it
    -- dark, so the light is switched on.
    self.changed = self.changed or self._dimmer:is_untouched()
  end
  return self
end

---@param value boolean|number|string
function Backlight:set(value)
  self.colour, self.changed, self._kept = colour_of(value), true, false
end

---Records the colour at which another program left the backlight. It sends nothing.
---@param red integer from 0 to 255
---@param green integer
---@param blue integer
function Backlight:found(red, green, blue)
  self.colour, self._kept = { red / 255, green / 255, blue / 255 }, true
end

---Returns the colour that is actually shown. If any level is above `ceiling`, all three levels are scaled down by the
---same factor, which keeps the hue.
---@return number red, number green, number blue
function Backlight:shown()
  local red, green, blue = table.unpack(self.colour)
  local scale = math.min(1, self.ceiling / math.max(red, green, blue, self.ceiling, 1e-300))
  return red * scale, green * scale, blue * scale
end

---@param level number
---@return integer byte from 0 to 255; even the faintest light gives at least 1
local function as_byte(level)
  return level > 0 and math.max(1, math.floor(level * 255 + 0.5)) or 0
end

---If the light has changed, adds the new light to the controller's next update, and sets the dimmer. If the dimmer
---fails, `changed` stays true, so the next call tries again.
---@param controller lcd.Controller
---@return string? problem, integer? errno
function Backlight:send(controller)
  if not self.changed then
    return nil
  end
  local red, green, blue = self:shown()
  local dimmed = self.ceiling < math.max(table.unpack(self.colour))
  if not self._kept or dimmed or self._dimmed then
    controller:_light(as_byte(red), as_byte(green), as_byte(blue))
  end
  self._dimmed = dimmed
  local _, problem, errno
  if self._dimmer and self._kept then
    _, problem, errno = self._dimmer:limit(self.ceiling)
  elseif self._dimmer then
    _, problem, errno = self._dimmer:set(red, green, blue)
  end
  self.changed = problem ~= nil
  return problem, errno
end

return Backlight
