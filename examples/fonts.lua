-- A readout in large digits, with a title and a note in the menu font.
local font = require "lcd.font"
local lcd = require "lcd"

local d <close> = assert(lcd.open "192x64")
local note = "Below the target of 23°C. The heater stays on until the water reaches it, or until 22:00."

d:batch(function()
  d:text(0, 0, "Water temperature", { font = font.proportional, align = "center" })
  d:text(0, 14, "21.5°C", { font = font.digits, align = "center" })
  d:text(0, 44, note, { font = font.proportional, wrap = true, ellipsis = true, height = 20 })
end)
