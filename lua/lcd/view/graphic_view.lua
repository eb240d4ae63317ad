-- Shows the screen of a graphic module as text or as a picture. The rotation from the option `rotate` is undone, so the
-- picture is upright, as the user sees it.
local core = require "lcd.core"
local dots = require "lcd.image.dots"

local graphic = {}

local SIDE, ON = 64, core.ink.on -- a KS0108 drives a square of SIDE by SIDE pixels

---Draws one chip's RAM into the bitmap, with its left edge at x = `left`. As on the module, the picture is scrolled up
---by the chip's start line.
---@param bitmap lcd.core.Bitmap
---@param left integer
---@param chip lcd.ChipState
local function draw_ks0108(bitmap, left, chip)
  for offset = 0, #chip.ram - 1 do
    local byte, line = chip.ram:byte(offset + 1), offset // SIDE * 8 - chip.start_line
    while byte ~= 0 do
      if byte & 1 == 1 then
        bitmap:pixel(left + offset % SIDE, line % SIDE, ON)
      end
      byte, line = byte >> 1, line + 1
    end
  end
end

---@param screen lcd.Screen
---@return lcd.core.Bitmap
function graphic.bitmap(screen)
  local width, height, rows = screen.model.width, screen.model.height, screen.chips[1].rows
  local bitmap = core.bitmap(width --[[@as integer]], height --[[@as integer]], rows)
  for index, chip in ipairs(screen.chips) do
    if chip.on and not rows then
      draw_ks0108(bitmap, (index - 1) * SIDE, chip)
    end
  end
  return bitmap:turned(-screen.turns % 4)
end

---Draws the screen as lines for a terminal. It uses block characters if the terminal is wide enough, and otherwise
---Braille patterns, which give a smaller picture.
---@param screen lcd.Screen
---@param columns? integer
---@return string[] lines, integer width
function graphic.lines(screen, columns)
  local bitmap = graphic.bitmap(screen)
  return (bitmap:size() + 2 <= (columns or 0) and dots.blocks or dots.braille)(bitmap)
end

---@param screen lcd.Screen
---@return string
function graphic.text(screen)
  return dots.marks(graphic.bitmap(screen))
end

---@param screen lcd.Screen
---@return lcd.Scene
function graphic.scene(screen)
  return require("lcd.view.scene").of_dots(graphic.bitmap(screen))
end

return graphic
