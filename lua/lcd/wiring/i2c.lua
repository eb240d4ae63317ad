-- Finding an I2C bus and the module on it.
local check = require "lcd.base.check"
local core = require "lcd.core"
local gpio = require "lcd.wiring.gpio"

local i2c = {}

local SLOWEST, FASTEST = 1000, 5000000
-- The errno values that mean that no device answered. Adapters differ in which of them they give.
local NO_ANSWER = {}
for name in ("EIO ENXIO EAGAIN ETIMEDOUT EREMOTEIO"):gmatch "%S+" do
  NO_ANSWER[core.errno[name]] = true
end

i2c.ASSUMED_HZ, i2c.LONGEST_WRITE = 400000, 8192

---@param hz any
---@return integer
function i2c.check_hz(hz)
  return check.integer(hz, "hz", SLOWEST, FASTEST)
end

---@param bus any a number or a path
---@return string
function i2c.path(bus)
  if type(bus) == "string" and not bus:find "^%d+$" then
    return check.that(bus:find "/" and not bus:find "\0", bus, "i2c", "a bus's number or path")
  end
  return "/dev/i2c-" .. check.integer(type(bus) == "string" and tonumber(bus) or bus, "i2c", 0, 1 << 20)
end

---Reads one of the adapter's attributes in /sys. Returns nil if the path does not end in a name such as i2c-1.
---@param path string
---@param attribute string
---@return string?
local function adapter_says(path, attribute)
  local name = path:match "i2c%-%d+$"
  return name and core.adapter_attribute(name, attribute)
end

---Returns the length of the longest write to try on this adapter. Most adapters refuse a write that is too long for
---them, and the library then splits the write. But the driver of the CP2112, a USB adapter, takes the length modulo
---256, and can drop most of a write without an error. So a CP2112 is never sent more than its limit of 61 bytes.
---@param path string
---@param pluggable? boolean the adapter may be plugged in later; if its name cannot be read yet, assume a CP2112
---@return integer bytes
function i2c.longest_write(path, pluggable)
  local name = adapter_says(path, "name") or pluggable and "CP2112" or ""
  return name:find "CP2112" and 61 or i2c.LONGEST_WRITE
end

---Returns the bus's clock rate, as the device tree states it. If the device tree has no rate, 400 kHz is assumed.
---Timing that is worked out for 400 kHz is also safe on any slower bus.
---@param path string
---@return integer hz
function i2c.clock(path)
  local stated = adapter_says(path, "of_node/clock-frequency")
  local hz = stated and #stated == 4 and string.unpack(">I4", stated)
  return hz and hz >= SLOWEST and hz <= FASTEST and hz or i2c.ASSUMED_HZ
end

---Adds advice to the error message for a bus that could not be opened.
---@param path string
---@param message string
---@param errno integer
---@return nil, string, integer
local function explain(path, message, errno)
  if errno == core.errno.ENOENT then
    message = message
      .. "; enable I2C (on a Raspberry Pi: sudo raspi-config nonint do_i2c 0; elsewhere: sudo modprobe i2c-dev)"
  end
  return gpio.explain_permission(path, message, errno)
end

---Whether this errno, from a failed open, means that the adapter or the module is not plugged in.
---@param errno? integer
---@return boolean
function i2c.means_absent(errno)
  return NO_ANSWER[errno] or errno == core.errno.ENOENT or errno == core.errno.ENODEV
end

---Calls `open` with each address in turn, until a device answers. Opening an expander starts with a read, so nothing
---is written to an address where no device answers.
---@generic T
---@param path string
---@param addresses integer[]
---@param noun string "module" or "backpack", for the message
---@param open fun(address: integer): T?, string?, integer?
---@return T? opened, string? message, integer? errno
function i2c.find(path, addresses, noun, open)
  local tried, last_errno = {}, nil
  for i, address in ipairs(addresses) do
    local opened, message, errno = open(address)
    if opened then
      return opened
    elseif not NO_ANSWER[errno] then
      return explain(path, message --[[@as string]], errno --[[@as integer]])
    end
    tried[i], last_errno = ("0x%02X"):format(address), errno
  end
  local message = "no %s answers on %s at %s; check its wiring, or give the address that i2cdetect shows"
  return nil, check.printable(message:format(noun, path, table.concat(tried, " or "))), last_errno
end

return i2c
