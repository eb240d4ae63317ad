-- Finds GPIO chips, and adds advice to the error message when a device cannot be opened.
local check = require "lcd.base.check"
local core = require "lcd.core"

local gpio = {}

---@class lcd.GpioChip
---@field path string
---@field name string
---@field label string
---@field lines integer

local HIGHEST_CHIP, LONGEST_CONSUMER = 1023, 31
-- The labels of the GPIO chip that drives a Raspberry Pi's pin header. That chip is found by its label, because its
-- number differs between kernel versions.
local HEADER_LABELS = check.set "pinctrl-bcm2835 pinctrl-bcm2711 pinctrl-rp1"
-- libgpiod 1.6 and 2.x use different kernel interfaces. A kernel that lacks the interface which this build needs
-- refuses every call with EINVAL or ENOTTY. This table has the advice for that case, indexed by libgpiod's major
-- version.
local OTHER_LIBGPIOD = {
  "this kernel lacks the interface that libgpiod 1.6 uses: build lualcd with libgpiod 2.x",
  "libgpiod 2.x needs Linux 5.10: build lualcd with libgpiod 1.6",
}

---If the failure is a lack of permission, adds advice to its message, such as which group to join. Returns the
---failure as nil, message, errno.
---@param path string
---@param message string
---@param errno integer
---@return nil, string, integer
function gpio.explain_permission(path, message, errno)
  local group = (errno == core.errno.EACCES or errno == core.errno.EPERM) and core.device_group(path)
  if group == "root" then
    message = message
      .. "; only root may use it: give it a group such as gpio or i2c with a udev rule, and join that"
  elseif group then
    local advice = "; join the group %s (sudo usermod -aG %s $USER) and log in again"
    message = message .. advice:format(group, group)
  end
  return nil, check.printable(message), errno
end

---@param path string
---@return lcd.GpioChip? chip, string? message, integer? errno
local function describe(path)
  local chip, message, errno = core.describe_chip(path)
  if not chip then
    return gpio.explain_permission(path, message --[[@as string]], errno --[[@as integer]])
  end
  return chip
end

---@return lcd.GpioChip[] chips that could be opened
---@return { message: string, errno: integer }[] failures one for each chip that could not be opened
function gpio.chips()
  local chips, failures, seen = {}, {}, {}
  for number = 0, HIGHEST_CHIP do
    local path = "/dev/gpiochip" .. number
    if core.device_group(path) then
      local chip, message, errno = describe(path)
      if not chip then
        failures[#failures + 1] = { message = message, errno = errno }
      elseif not seen[chip.name] then -- a Pi 5 has gpiochip4 as a link to gpiochip0
        chips[#chips + 1], seen[chip.name] = chip, true
      end
    end
  end
  return chips, failures
end

---@param chips lcd.GpioChip[]
---@return string as in "gpiochip0 (gpio0), gpiochip1 (gpio1)"
function gpio.list(chips)
  local names = {}
  for index, chip in ipairs(chips) do
    names[index] = ("%s (%s)"):format(chip.name, chip.label)
  end
  return check.printable(table.concat(names, ", "))
end

---Finds the chip with this label. Without a label, it finds the chip of the Raspberry Pi's pin header, or else the
---machine's only chip.
---@param label? string
---@return lcd.GpioChip? chip, string? message, integer? errno
local function search(label)
  local chips, failures = gpio.chips()
  for _, chip in ipairs(chips) do
    if chip.label == label or not label and (HEADER_LABELS[chip.label] or #chips + #failures == 1) then
      return chip
    end
  end
  if failures[1] then
    return nil, failures[1].message, failures[1].errno
  elseif #chips == 0 then
    local advice = "to try a panel here, use a display without wiring, and input.keyboard()"
    return nil, "this machine has no GPIO chip (no /dev/gpiochip*); " .. advice, core.errno.ENOENT
  end
  local problem = label and "no GPIO chip has the label " .. check.quote(label)
    or "say which GPIO chip to use"
  return nil, ("%s: chip may be %s"):format(problem, gpio.list(chips)), core.errno.ENODEV
end

---@param value any
---@return string
function gpio.check_chip(value)
  if type(value) == "number" then
    return tostring(check.integer(value, "chip", 0, HIGHEST_CHIP))
  end
  local valid = type(value) == "string" and not value:find "\0"
  return check.that(valid, value, "chip", "a path, name, number or label")
end

---@param wanted? string|integer a path, name, number or label; by default the Pi header's chip, or else the only chip
---@return lcd.GpioChip? chip, string? message, integer? errno
function gpio.chip(wanted)
  if wanted == nil then
    return search()
  end
  wanted = gpio.check_chip(wanted)
  local number = wanted:match "^gpiochip(%d+)$" or wanted:match "^%d+$"
  if number or wanted:find "^%.*/" then
    return describe(number and "/dev/gpiochip" .. number or wanted)
  end
  return search(wanted)
end

---@param chip lcd.GpioChip
---@return table<integer, { name: string, consumer: string, used: boolean }> lines indexed by offset, from 0
---@return string? message the reason, if the lines cannot be listed; the table is then empty
---@return integer? errno
function gpio.lines(chip)
  local found, result, errno = core.describe_chip(chip.path, true)
  if found then
    return result --[[@as table]]
  elseif errno == core.errno.EINVAL or errno == core.errno.ENOTTY then
    result = ("%s; %s"):format(result, OTHER_LIBGPIOD[core.gpiod])
  end
  ---@cast result string
  return {}, result, errno
end

---Returns the name that other programs see as the user of our GPIO lines. It is the script's name and the process id,
---as in "panel.lua[812]".
---@return string
function gpio.consumer()
  local program = type(arg) == "table" and type(arg[0]) == "string" and arg[0]:match "[^/]+$" or "lualcd"
  local pid = ("[%d]"):format(core.pid())
  return check.printable(program):sub(1, LONGEST_CONSUMER - #pid) .. pid
end

return gpio
