-- Finding an I2C bus and the module on it.
local check = require "lcd.base.check"
local core = require "lcd.core"
local gpio = require "lcd.wiring.gpio"

local i2c = {}

local SLOWEST, FASTEST = 1000, 5000000
-- Adapters differ in how they report that nobody answered.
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

---@param path string
---@param attribute string
---@return string?
local function adapter_says(path, attribute)
  local name = path:match "i2c%-%d+$"
  return name and core.adapter_attribute(name, attribute)
end

---Other adapters refuse what is too long for them, and the write is then split. The driver of the CP2112, a USB
---adapter, takes the length modulo 256 first, and so may drop most of a write without a word.
---@param path string
---@param pluggable? boolean an adapter whose name cannot be read yet may then turn out to be a CP2112
---@return integer bytes
function i2c.longest_write(path, pluggable)
  local name = adapter_says(path, "name") or pluggable and "CP2112" or ""
  return name:find "CP2112" and 61 or i2c.LONGEST_WRITE
end

---The bus clock as the device tree states it. Where it does not, 400 kHz is safe for every slower bus too.
---@param path string
---@return integer hz
function i2c.clock(path)
  local stated = adapter_says(path, "of_node/clock-frequency")
  local hz = stated and #stated == 4 and string.unpack(">I4", stated)
  return hz and hz >= SLOWEST and hz <= FASTEST and hz or i2c.ASSUMED_HZ
end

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

---Whether a failure to open says that the adapter or the module is not there, so that plugging it in would help.
---@param errno? integer
---@return boolean
function i2c.means_absent(errno)
  return NO_ANSWER[errno] or errno == core.errno.ENOENT or errno == core.errno.ENODEV
end

---Tries each address in turn. Opening an expander starts with a read, so a wrong guess is not written to.
---@generic T
---@param path string
---@param addresses integer[]
---@param noun string what is looked for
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
