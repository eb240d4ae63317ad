-- All three kinds of display, on virtual modules. `make demo` runs this.
local font, input, lcd = require "lcd.font", require "lcd.input", require "lcd"

local text <close> = assert(lcd.open "20x4")
local digits <close> = assert(lcd.open "GDM0103")
local pixels <close> = assert(lcd.open "128x64")

local function temperature(step)
  return 21 + 3 * math.sin(step / 7)
end

local function draw_text(step)
  text:row(1, "lualcd", { align = "center" })
  text:row(2, ("%.1f°C → 24°C"):format(temperature(step)))
  text:row(3, "Grüße, Łódź, Жук, €5")
  text:row(4, ("█"):rep(step // 2))
end

local function draw_chart(step)
  pixels:clear():rect(0, 0, 128, 64, { radius = 5 })
  pixels:text(6, 4, ("%.1f°C"):format(temperature(step)), { font = font.digits })
  for x = 1, step do
    pixels:line(3 * x + 1, 153 - 5 * temperature(x - 1), 3 * x + 4, 153 - 5 * temperature(x))
  end
end

local FRAMES = 40

for step = 1, FRAMES do
  text:batch(function()
    draw_text(step)
  end)
  digits:show(("%.2f°C"):format(temperature(step)))
  input.wait({}, 0.07)
end

for step = 1, FRAMES do
  pixels:batch(function()
    draw_chart(step)
  end)
  input.wait({}, 0.07)
end

if not text.virtual.live then -- the output is no terminal
  print(("%s\n%s\n%s"):format(text, digits, pixels))
end
