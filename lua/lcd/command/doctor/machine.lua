-- Prints this machine's GPIO chips, the lines that are in use, its I2C buses, and whether the optional FreeType and PNG
-- modules are installed. It requests no line, and sends nothing on any bus.
local check = require "lcd.base.check"
local core = require "lcd.core"
local gpio = require "lcd.wiring.gpio"
local i2c = require "lcd.wiring.i2c"

local HIGHEST_BUS = 255

---@param format string
---@param ... any
local function say(format, ...)
  print(check.printable(format:format(...)))
end

local function list_chips()
  local chips, failures = gpio.chips()
  local default = gpio.chip()
  say("GPIO chips:%s", #chips + #failures == 0 and " none" or "")
  for _, chip in ipairs(chips) do
    local mark = default and default.name == chip.name and ", the default" or ""
    say("  %s: %s, %d lines%s", chip.path, chip.label, chip.lines, mark)
    local lines = gpio.lines(chip)
    for offset = 0, #lines do
      if lines[offset] and lines[offset].used then
        say("    line %d is in use by %s", offset, check.quote(lines[offset].consumer))
      end
    end
  end
  for _, failure in ipairs(failures) do
    say("  %s", failure.message)
  end
end

local function list_buses()
  local found = {}
  for number = 0, HIGHEST_BUS do
    local path = i2c.path(number)
    if core.device_group(path) then
      local device <close>, message, errno = io.open(path, "r+")
      found[#found + 1] = device and ("%s: usable, taken to run at up to %d Hz"):format(path, i2c.clock(path))
        or select(2, gpio.explain_permission(path, message --[[@as string]], errno --[[@as integer]]))
    end
  end
  local none = " none (a module on I2C needs one: see raspi-config, or modprobe i2c-dev)"
  say("I2C buses:%s", found[1] and "" or none)
  for _, line in ipairs(found) do
    say("  %s", line)
  end
end

return function()
  local function has(module)
    return pcall(require, module) and "with" or "without"
  end
  local modules = ("%s FreeType, %s libpng"):format(has "lcd.freetype", has "lcd.png")
  say("lualcd %s, built for libgpiod %d.x, %s", require("lcd").version, core.gpiod, modules)
  list_chips()
  list_buses()
end
