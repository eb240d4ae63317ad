-- Numbers on a segment display, and a beep at the end.
local input, lcd = require "lcd.input", require "lcd"

local d <close> = assert(lcd.open(arg[1] or "GDM0103", table.concat(arg, " ", 2)))
for tenths = 30, 1, -1 do
  d:number(tenths / 10, { decimals = 1 })
  input.wait({}, 0.1)
end
d:show("donE"):beep(0.3)
