-- Dims a backlight through the kernel. The dimmer is an LED, a backlight device or a PWM channel. Each of these is a
-- directory under /sys, whose files are called attributes. The attributes are read again for every change, since other
-- programs may have written them.
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local file = require "lcd.base.file"
local gpio = require "lcd.wiring.gpio"

---@alias lcd.Colour { red: number, green: number, blue: number, peak: number } each from 0 to 1
---@alias lcd.Attribute [string, integer|string] a file's name, and what to write to it

---@class lcd.Dimmer
---@field _directory string
---@field _lit_level boolean false if a PWM output lights the backlight while it is low
---@field _kept? integer the brightness or duty cycle from before `limit` lowered it
---@field _plan fun(self: lcd.Dimmer, colour: lcd.Colour): lcd.Attribute[] lists the writes that show a colour; may raise a failure
local Dimmer = class.new()

local LONGEST_ATTRIBUTE = 1 << 18
local DEFAULT_PERIOD_NS = 1000000 -- 1 kHz: too fast for visible flicker, and slow enough for any transistor
local FAINTEST = 1 / 255 -- the lowest level that is used, since hardware may round a lower level down to off
local UDEV_TRIES, UDEV_PAUSE = 50, 0.02
local WHITE = { red = 1, green = 1, blue = 1, peak = 1 }
local PRIMARIES = check.set "red green blue"

local NO_PWM_CHIP =
  "no such PWM chip; see /sys/class/pwm, and enable it (on a Raspberry Pi: dtoverlay=pwm in config.txt)"
local NO_DIMMER = "not a dimmer; give a directory in /sys/class/leds or /sys/class/backlight, "
  .. "or a channel such as /sys/class/pwm/pwmchip0/pwm0"
local EXPORT_ADVICE = {
  [core.errno.EBUSY] = "; a kernel driver has this channel: name its LED or backlight instead",
  [core.errno.ENODEV] = "; the chip has no such channel: its file npwm counts them",
}

---Scales a level to the device's range, from 0 to `most`. A level above 0 never gives 0, which would be off.
---@param level number from 0 to 1
---@param most integer
---@return integer steps
local function scale(level, most)
  return level > 0 and math.max(math.floor(level * most + 0.5), math.ceil(FAINTEST * most)) or 0
end

---@param name string
---@return string? text, string? message, integer? errno
function Dimmer:_read(name)
  return file.read(self._directory .. "/" .. name, LONGEST_ATTRIBUTE)
end

---Reads an attribute that holds a whole number.
---@param name string
---@return integer? number, string? message, integer? errno
function Dimmer:_read_number(name)
  local text, message, errno = self:_read(name)
  local number = text and math.tointeger(tonumber(text:match "^%d+%s*$" or ""))
  if text and not number then
    return file.failure(self._directory .. "/" .. name, "not a whole number", core.errno.EINVAL)
  end
  return number, message, errno
end

---Makes the text for a multicolour LED's file multi_intensity. A channel that is not red, green or blue, such as
---white, gets the lowest of the three levels.
---@param names string the LED's colours, in the kernel's order
---@param colour lcd.Colour
---@param most integer
---@return string intensities
local function mix(names, colour, most)
  local intensities, grey = {}, math.min(colour.red, colour.green, colour.blue)
  for name in names:gmatch "%S+" do
    intensities[#intensities + 1] = scale(PRIMARIES[name] and colour[name] or grey, most)
  end
  local text = table.concat(intensities, " ")
  -- If the LED has no channel for the colour, all its channels are lit, so that the LED does not stay dark.
  return text:find "[1-9]" and text or (text:gsub("0", scale(colour.peak, most)))
end

---Lists the attributes to write so that an LED or a backlight device shows a colour. If the device is powered down and
---the colour is not black, the list also powers it up.
---@param self lcd.Dimmer
---@param colour lcd.Colour
---@return lcd.Attribute[] writes
local function plan_led(self, colour)
  local most = failure.assert(self:_read_number "max_brightness")
  local names = colour.peak > 0 and self:_read "multi_index"
  if names then
    return { { "multi_intensity", mix(names, colour, most) }, { "brightness", most } }
  end
  local powered_down = colour.peak > 0 and (self:_read_number "bl_power" or 0) ~= 0
  return { { "brightness", scale(colour.peak, most) }, powered_down and { "bl_power", 0 } or nil }
end

---@return boolean lit true if the backlight is on during the PWM's duty cycle; false if during the rest of the period
function Dimmer:_duty_is_lit()
  local duty_level = not (self:_read "polarity" or ""):find "inversed"
  return duty_level == self._lit_level
end

---Lists the attributes to write to set a PWM channel's brightness. If the period is 0, a default period is written
---first, since the kernel refuses every other change while the period is 0. The channel stays enabled even at
---brightness 0, because a disabled output can be either high or low, and so might light the backlight.
---@param self lcd.Dimmer
---@param colour lcd.Colour
---@return lcd.Attribute[] writes
local function plan_pwm(self, colour)
  local period = failure.assert(self:_read_number "period")
  local writes = {}
  if period == 0 then
    period, writes[1] = DEFAULT_PERIOD_NS, { "period", DEFAULT_PERIOD_NS }
  end
  local lit = scale(colour.peak, period)
  writes[#writes + 1] = { "duty_cycle", self:_duty_is_lit() and lit or period - lit }
  writes[#writes + 1] = self:_read_number "enable" ~= 1 and { "enable", 1 } or nil
  return writes
end

---Writes an attribute, or raises a failure.
---@param path string
---@param value integer|string
local function write(path, value)
  local ok, message, errno = file.write(path, value .. "\n")
  if not ok then
    message = ("%s (writing %s)"):format(message, value)
    failure.assert(gpio.explain_permission(path, message, errno --[[@as integer]]))
  end
end

---Shows a colour. A device that has only one colour gets the highest of the three levels.
---@param red number from 0 to 1
---@param green number
---@param blue number
---@return true? ok, string? message, integer? errno
function Dimmer:set(red, green, blue)
  local colour = { red = red, green = green, blue = blue, peak = math.max(red, green, blue) }
  return failure.catch(function()
    for _, attribute in ipairs(self:_plan(colour)) do
      write(self._directory .. "/" .. attribute[1], attribute[2])
    end
    return true
  end)
end

---Dims a light that another program has set, without changing its colour or anything else. A brightness above `level`
---is lowered to `level`, and the old brightness is remembered.
---@param level number from 0 to 1; 1 restores the old brightness
---@return true? ok, string? message, integer? errno
function Dimmer:limit(level)
  local is_pwm = self._plan == plan_pwm
  local name = is_pwm and "duty_cycle" or "brightness"
  return failure.catch(function()
    local now = failure.assert(self:_read_number(name))
    local most = self:_read_number(is_pwm and "period" or "max_brightness") or 0
    local kept, highest = self._kept or now, scale(level, most)
    local value = is_pwm and not self:_duty_is_lit() and math.max(kept, most - highest)
      or math.min(kept, highest)
    self._kept = kept -- remembered before the write, so that a failure does not lose it
    if value ~= now then
      write(self._directory .. "/" .. name, value)
    end
    self._kept = level < 1 and kept or nil
    return true
  end)
end

---@return boolean untouched whether the dimmer is a PWM channel that no program has set up yet
function Dimmer:is_untouched()
  return self:_read_number "enable" == 0 and self:_read_number "duty_cycle" == 0
end

---Raises a failure unless every attribute that `set` writes can be opened for writing. It writes nothing.
---@return lcd.Dimmer
function Dimmer:_check_access()
  for _, attribute in ipairs(self:_plan(WHITE)) do
    local path = self._directory .. "/" .. attribute[1]
    local handle <close>, message, errno = io.open(path, "r+")
    if not handle then
      failure.assert(gpio.explain_permission(path, message --[[@as string]], errno --[[@as integer]]))
    end
  end
  return self
end

---Asks the kernel to make a PWM channel's directory. Then it waits, for up to a second, until the new files are
---writable: udev needs a moment to set their group and permissions.
---@param chip string the directory of the channel's chip
---@param channel string
function Dimmer:_export(chip, channel)
  local _, message, errno = failure.catch(write, chip .. "/export", channel)
  if message then
    failure.raise(message .. (EXPORT_ADVICE[errno] or ""), errno)
  end
  for _ = 1, UDEV_TRIES do
    if failure.catch(self._check_access, self) then
      return
    end
    core.sleep(UDEV_PAUSE)
  end
end

---Finds out whether the directory is an LED, a backlight device or a PWM channel. Raises a failure if it is none of
---these, or cannot be used.
---@return lcd.Dimmer
function Dimmer:_attach()
  local is_led, message, errno = self:_read "max_brightness"
  self._plan = is_led and plan_led or plan_pwm
  local chip, channel = self._directory:match "^(.*)/pwm(%d+)$"
  if is_led or self:_read "period" then
    return self:_check_access()
  elseif chip and file.read(chip .. "/npwm", LONGEST_ATTRIBUTE) then
    self:_export(chip, channel)
    return self:_check_access()
  elseif errno == core.errno.EACCES then
    failure.raise(message, errno)
  end
  return failure.assert(file.failure(self._directory, chip and NO_PWM_CHIP or NO_DIMMER, errno))
end

---Opens a dimmer, and leaves its brightness as it is.
---@param directory string
---@param lit_level? boolean false if a PWM output lights the backlight while it is low
---@return lcd.Dimmer? dimmer, string? message, integer? errno
return function(directory, lit_level)
  check.that(
    check.is_name(directory),
    directory,
    "dimmer",
    "a directory, such as /sys/class/pwm/pwmchip0/pwm0"
  )
  local dimmer = { _directory = directory:match "^(..-)/*$", _lit_level = lit_level ~= false }
  return failure.catch(Dimmer._attach, setmetatable(dimmer, Dimmer))
end
