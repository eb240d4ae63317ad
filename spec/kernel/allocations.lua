-- The task for spec/host/allocations.c that needs a kernel: claiming lines. A line that is left shows as a descriptor.
-- Emulation is slow, so it calls the core directly. Only these two kinds of object ever hold a line.
-- luacheck: read globals preload
preload()
local core = require "lcd.core"
local chips, model = require "lcd.model.chips", require "lcd.model" "GDM0103"

local config, constructor = chips.configure(model, {})
config.consumer, config.lines = "allocations", { cs1 = 8, wr = 11, d0 = 1 }
config.gpio = {
  { path = "/dev/gpiochip0", pins = core.pins.cs1 | core.pins.wr },
  { path = "/dev/gpiochip1", pins = core.pins.d0 },
}

return function()
  collectgarbage() -- frees the lines of a run that failed
  local _ = assert(core[constructor](config))
  local _ =
    assert(core.contacts("/dev/gpiochip0", "allocations", { active_low = true, edges = true }, 16, 17))
  return "claimed"
end
