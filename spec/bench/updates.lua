-- The whole updates that the specs hold to their targets and the benchmark times.
-- A limit is the time that the datasheet allows the chips, or the bus, for the data alone.
local lcd = require "lcd"
local merge = require("lcd.base.options").merge

-- stylua: ignore
local updates = {
  { name = "20x4, 4 bits", model = "20x4", limit_us = 80 * 61.2, target = 1.12, units = 80, unit = "character",
    most_calls = 4 * 80 },
  { name = "40x4, two chips", model = "40x4", limit_us = 80 * 61.2, target = 1.15, units = 160, unit = "character" },
  { name = "80x4, four chips", model = "80x4", limit_us = 80 * 61.2, target = 1.20, units = 320, unit = "character" },
  { name = "20x4, PCF8574 at 100 kHz", model = "20x4", options = { i2c = 1, hz = 100000 }, limit_us = 80 * 4 * 90,
    target = 1.05, units = 80, unit = "character", most_calls = 1 },
  { name = "16x2, the plate at 100 kHz", model = "16x2", options = { backpack = "adafruit-plate", hz = 100000 },
    limit_us = (32 + 2) * 4 * 90, target = 1.1, units = 32, unit = "character", most_calls = 1 }, -- with an address for each row
  { name = "16x2, AiP31068 at 100 kHz", model = "AiP31068", options = { i2c = 1, hz = 100000 }, limit_us = 32 * 90,
    target = 1.3, units = 32, unit = "character", most_calls = 2 },
  { name = "192x64, 14 us busy", model = "192x64", virtual = { busy_us = 14 }, limit_us = 520 * 14, target = 1.25,
    units = 1560, unit = "byte", most_calls = 3 * (1560 + 3 * 8) },
  { name = "192x64, 15 us calls", model = "192x64", virtual = { busy_us = 14, call_us = 15 }, limit_us = 1560 * 30,
    target = 1.15, units = 1560, unit = "byte", most_calls = 2 * 1560 + 4 * 3 * 8 + 3 }, -- each page's column, RS round it, and selects
  { name = "GDM0103", model = "GDM0103", limit_us = 73 * 6.68, target = 1.55, units = 73, unit = "bit",
    units_in_a_byte = 73 / 16, most_calls = 2 * 73 + 2 }, -- and CS, down and up
  { name = "SSD1306 at 400 kHz", model = "SSD1306", limit_us = 1024 * 22.5, target = 1.05, units = 1024, unit = "byte",
    most_calls = 2 }, -- a window, and the data
  { name = "SH1106 at 400 kHz", model = "SH1106", limit_us = 1024 * 22.5, target = 1.05, units = 1024, unit = "byte",
    most_calls = 2 * 8 }, -- an address and the data, for each page
  { name = "ST7920", model = "ST7920", limit_us = 1088 * 83, target = 1.10, units = 1088, unit = "byte",
    most_calls = 32 * 1088 + 16 * 64 + 3 }, -- two frames for each row, and CS
}

-- Two frames for each kind of display, which differ in every cell, byte or nibble, and between chips.
local FRAMES = {}

function FRAMES.character(d, frame)
  local rows = {}
  for row = 1, d.rows do
    local codes = {}
    for col = 1, d.cols do
      codes[col] = 0x21 + (col + 7 * row + 29 * frame) % 58
    end
    rows[row] = string.char(table.unpack(codes))
  end
  local function draw()
    for row = 1, #rows do
      d:row(row, rows[row])
    end
  end
  return function()
    d:batch(draw)
  end
end

function FRAMES.graphic(d, frame)
  local picture, opaque = require("lcd.image").new(d.width, d.height), { opaque = true }
  for x = 0, d.width - 1 do
    for y = 0, d.height - 1 do
      if ((x + 37 * (y // 8)) >> y % 8) % 2 == frame % 2 then
        picture:pixel(x, y)
      end
    end
  end
  return function()
    d:image(0, 0, picture, opaque)
  end
end

function FRAMES.segment(d, frame)
  return function()
    d:show(frame == 1 and "11111111" or "22222222")
  end
end

-- `settings` go over the update's own for the virtual module, and `more` over its options.
function updates.open(update, settings, more)
  local options = merge({ refresh = false }, update.options or {}, more or {})
  options.virtual = merge({ call_us = 1, live = false }, update.virtual or {}, settings or {})
  local d = assert(lcd.open(update.model, options))
  return d, { FRAMES[d.kind](d, 1), FRAMES[d.kind](d, 2) }
end

return updates
