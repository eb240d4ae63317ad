-- Opens a controller over I2C.
local backpacks = require "lcd.wiring.backpacks"
local gpio = require "lcd.wiring.gpio"
local i2c = require "lcd.wiring.i2c"

---@param request lcd.Request
---@param config table
---@param construct lcd.Construct
---@return lcd.Controller? controller, string? message, integer? errno
return function(request, config, construct)
  local options, addresses = request.options, request.backpack.addresses
  backpacks.configure(config, request.model, request.backpack)
  config.path = request.simulated and "the virtual bus" or i2c.path(options.i2c)
  config.hz = options.hz or i2c.clock(config.path)
  config.longest_write = i2c.longest_write(config.path, options.hotplug and not request.simulated)
  config.consumer = gpio.consumer()
  local noun = request.backpack.chip == "native" and "module" or "backpack"
  local controller, message, errno = i2c.find(config.path, addresses, noun, function(address)
    config.address, config.search = address, options.hotplug and string.char(address)
    return construct(config)
  end)
  if options.hotplug and i2c.means_absent(errno) then
    -- No module answered, but the display opens anyway. Each update then searches these addresses for the module.
    config.search, config.absent = string.char(table.unpack(addresses)), true
    return construct(config)
  end
  return controller, message, errno
end
