-- Each shape, outlined and filled.
--   lua5.4 shapes.lua [MODEL [WIRING...]]
local lcd = require "lcd"

local d <close> = assert(lcd.open(arg[1] or "192x64", arg[2] and table.concat(arg, " ", 2) or "virtual"))

local function shapes(y, fill)
  local style = { fill = fill }
  d:rect(3, y - 10, 21, 21, { fill = fill, radius = 5 })
  d:circle(38, y, 10, style)
  d:ellipse(59, y, 6, 10, style)
  d:arc(80, y, 10, 135, 45, style)
  d:polygon({ 95, y + 10, 108, y - 10, 121, y + 10 }, style)
end

assert(d:batch(function()
  shapes(22, false)
  shapes(49, true)
  d:text(0, 1, "Shapes", { width = d.width, align = "center" })
  d:rect(0, 0, d.width, 9, { fill = true, ink = "invert" })
  for x = 128, d.width, 12 do
    d:line(128, 60, x, 12)
  end
end))
