-- lcd doctor: checks this machine, and then tests the module, if the user has named a model.
local ask = require "lcd.command.doctor.ask"
local check = require "lcd.base.check"
local core = require "lcd.core"
local extras = require "lcd.command.doctor.extras"
local failure = require "lcd.base.failure"
local make_request = require "lcd.open.request"
local open = require "lcd.command.open_display"

local STDIN = 0

---@param display lcd.Display
local function test_ram(display)
  for chip = 1, require("lcd.model.chips").count(display.model) do
    if not require("lcd.command.doctor.ram").is_sound(display, chip) then
      local advice = display.kind == "segment" and "DATA may be stuck; check it and RD"
        or "check its E or select line"
      failure.refuse("the RAM of chip %d does not read back: %s", chip, advice)
    end
    print(("RAM of chip %d: every bit reads back."):format(chip))
  end
end

---@param model? string
---@param options table
return function(model, options)
  local request = model and make_request(model, options)
  require "lcd.command.doctor.machine"()
  if not request then
    print "\nTo test a module too, add its model and wiring: lcd doctor 16x2 i2c=1"
    return
  end
  print(("\n%s%s"):format(request.model, request.simulated and " (virtual)" or ""))
  if request.model.caution then
    print(check.printable(request.model.caution))
  end
  if request.model.caution and not request.simulated and core.terminal_size(STDIN) then
    ask(nil, "No line has been driven yet. Press Enter to go on, or Ctrl-C to stop. ")
  end
  if request.options.read and request.model.kind ~= "segment" then
    local problem = require "lcd.command.doctor.data_lines"(request)
    if problem then
      failure.raise(problem)
    end
    print "Data lines: none is stuck or swapped."
  end
  -- The test patterns assume a blank, lit screen that is not rotated.
  local plain = { keep = false, lit = true, rotate = request.options.rotate and 0 }
  local display <close> = failure.assert(open(request, plain))
  if request.options.read then
    test_ram(display)
  end
  extras.contrast(display)
  require "lcd.command.doctor.patterns"(display, request)
  extras.backlight(display, request)
  extras.keys(display, request)
  if display.error then
    failure.raise(display.error)
  end
end
