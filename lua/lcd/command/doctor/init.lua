-- lcd doctor: looks at the machine, and then at the module if one is named.
local make_request = require "lcd.open.request"
local open = require "lcd.command.open"

---@param model? string
---@param wiring string
---@return true? ok, string? message
return function(model, wiring)
  local request = model and make_request(model, wiring)
  require "lcd.command.doctor.machine"()
  if not model or not request then
    print "\nTo test a module too, add its model and wiring: lcd doctor 16x2 i2c=1"
    return true
  end
  print(("\n%s%s"):format(request.model, request.simulated and " (virtual)" or ""))
  if request.options.read then
    local sound, problem = require "lcd.command.doctor.readback"(model, wiring, request)
    if not sound then
      return nil, problem
    end
  end
  local display <close>, message = open(model, wiring, { rotate = request.options.rotate and 0 })
  if not display then
    return nil, message
  end
  require "lcd.command.doctor.patterns"(display)
  return not display.error or nil, display.error
end
