-- Opens a controller on GPIO lines, real or simulated.
local core = require "lcd.core"
local gpio = require "lcd.wiring.gpio"
local wires = require "lcd.wiring.wires"

---Replaces `wires.find` for a virtual module, and does not look at the system's GPIO chips. Each line is still assigned
---to the GPIO chip that the wiring names, so the simulation makes a separate call for each GPIO chip, as on real
---hardware.
---@param list lcd.Wire[]
---@param home? string|integer the option `chip`
---@return lcd.Place[]
local function simulated_places(list, home)
  local places = {}
  for index, wire in ipairs(list) do
    local name = tostring(wires.split(wire.line) or home or 0):gsub("^.*gpiochip", "")
    places[index] = { chip = { name = name, path = name }, offset = index }
  end
  return places
end

---@param request lcd.Request
---@param config table the controller's settings; its `lines` are still as the user gave them
---@param construct lcd.Construct
---@return lcd.Controller? controller, string? message, integer? errno
return function(request, config, construct)
  local list = wires.of_pins(config.lines)
  local places = (config.virtual and simulated_places or wires.find)(list, request.options.chip)
  config.consumer, config.lines, config.gpio = gpio.consumer(), {}, {}
  for number, bundle in ipairs(wires.by_chip(places)) do
    local pins = 0
    for _, index in ipairs(bundle.indexes) do
      local pin = list[index].role
      config.lines[pin], pins = places[index].offset, pins | core.pins[pin]
    end
    config.gpio[number] = { path = bundle.chip.path, pins = pins }
  end
  local controller, message, errno = construct(config)
  if controller or config.virtual then
    return controller, message, errno
  end
  return nil, wires.explain(places, message --[[@as string]], errno), errno
end
