-- Saves a layout as a picture of the glass.
local lcd, ui = require "lcd", require "lcd.ui"

local history = {}
for hour = 1, 64 do
  history[hour] = math.sin(hour / 6) + math.sin(hour / 2.3) / 3
end

local d <close> = assert(lcd.open "192x64")
ui.column {
  padding = 0.5,
  gap = 0.4,
  ui.row {
    gap = 2,
    ui.big { "21.5°C" },
    ui.column {
      grow = 1,
      gap = 0.3,
      ui.row { ui.label { "Fan", width = 5 }, ui.bar { 0.4 } },
      ui.row { ui.label { "Tank", width = 5 }, ui.bar { 0.8 } },
    },
  },
  ui.sparkline { history, grow = 1 },
}:draw(d)
assert(d:save(arg[1] or "panel.svg"))
