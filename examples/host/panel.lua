-- The front panel of host.c. Change it while the host runs, and send the host SIGHUP.
local ui = require "lcd.ui"
local display, parts_made = ...

local PARTS_IN_A_BOX = 20

local function box_filled()
  return parts_made() % PARTS_IN_A_BOX / PARTS_IN_A_BOX
end

return ui.loop {
  display = display,
  screen = ui.column {
    ui.row { "Parts", ui.label { parts_made, align = "right", grow = 1 } },
    ui.row { "Box ", ui.bar { box_filled } },
  },
}
