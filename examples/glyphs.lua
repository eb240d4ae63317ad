-- A glyph of your own, written like any other character.
local lcd = require "lcd"

local d <close> = assert(lcd.open(arg[1] or "16x2", table.concat(arg, " ", 2)))
d:glyph("🔋", {
  ".###.",
  "#...#",
  "#...#",
  "#####",
  "#####",
  "#####",
  "#####",
  ".....",
}, { fallback = "B" })
d:row(1, "🔋 67%", { align = "right" })
