-- What the glass of a graphic module shows, seen the way up that it is mounted.
local core = require "lcd.core"
local dots = require "lcd.image.dots"

local graphic = {}

local SIDE, ON = 64, core.ink.on

---@param screen lcd.Screen
---@return lcd.core.Bitmap
function graphic.bitmap(screen)
  local width, height, turns = screen.model.width, screen.model.height, screen.turns
  ---@cast width integer
  ---@cast height integer
  local bitmap = turns % 2 == 0 and core.bitmap(width, height) or core.bitmap(height, width)
  for index, chip in ipairs(screen.chips) do
    for offset = 0, chip.on and #chip.ram - 1 or -1 do
      local byte, line = chip.ram:byte(offset + 1), offset // SIDE * 8 - chip.start_line
      while byte ~= 0 do
        if byte & 1 == 1 then
          local x, y, across = (index - 1) * SIDE + offset % SIDE, line % SIDE, width
          for _ = 1, turns do
            x, y, across = y, across - 1 - x, width + height - across
          end
          bitmap:pixel(x, y, ON)
        end
        byte, line = byte >> 1, line + 1
      end
    end
  end
  return bitmap
end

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
  return require("lcd.view.scene").of_dots(graphic.bitmap(screen), function()
    return true
  end)
end

return graphic
