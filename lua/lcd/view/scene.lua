-- A scene is a list of shapes that looks like the real display, and can be saved as SVG or PNG. Characters are drawn as
-- dots, so the user's text never appears in an SVG file, and needs no escaping.
local chips = require "lcd.model.chips"
local core = require "lcd.core"
local optional = require "lcd.base.optional"

local scene = {}

---A shape is either a polygon, as x1, y1, x2, y2 and so on, or a row of `dots` square dots that starts at x, y.
---@alias lcd.Shape number[]|{ x: integer, y: integer, dots: integer }

---@class lcd.Scene
---@field width integer
---@field height integer
---@field pitch? integer the distance from one dot to the next, which includes a gap of 1
---@field unlit lcd.Shape[] the dots or segments that are off; they show faintly, as on a real LCD
---@field lit lcd.Shape[]

local MARGIN, ON = 20, core.ink.on
-- Dots are normally PITCH apart. A display with more than MOST_DOTS on a side uses FINE_PITCH instead, because its PNG
-- would otherwise exceed the largest size of a bitmap.
local PITCH, FINE_PITCH, MOST_DOTS = 5, 3, 800

-- The colours of each type of display, with the backlight on and off. Each list has the colours of the background, the
-- unlit shapes and the lit shapes.
local COLOURS = {
  green = { on = { 0xA6C43A, 0x9AB833, 0x1E2C18 }, off = { 0x7C8A54, 0x74824E, 0x1E2418 } },
  blue = { on = { 0x1E46D2, 0x1B3EBE, 0xE8F0FF }, off = { 0x101C46, 0x0E1940, 0x46557D } },
  grey = { on = { 0xDCE4E6, 0xCFD8DA, 0x1C2226 }, off = { 0x9BA598, 0x929C8F, 0x1C2220 } },
  black = { on = { 0x050608, 0x0E1116, 0xD8F0FF } },
}

---@param screen lcd.Screen
---@return integer[]
local function colours(screen)
  local model = screen.model
  local glass = chips.family(model) == "oled" and "black"
    or model.negative and "blue"
    or model.kind == "segment" and "grey"
    or "green"
  return COLOURS[glass][screen.lit and "on" or "off"]
end

---Makes a scene with a square dot for each pixel. Neighbouring dots in the same state are joined into one shape.
---@param bitmap lcd.core.Bitmap
---@param has_dot? fun(x: integer, y: integer): boolean false in the gaps between cells; by default there are no gaps
---@return lcd.Scene
function scene.of_dots(bitmap, has_dot)
  local width, height = bitmap:size()
  local pitch = math.max(width, height) > MOST_DOTS and FINE_PITCH or PITCH
  local made = { width = width * pitch - 1, height = height * pitch - 1, pitch = pitch, unlit = {}, lit = {} }
  for y = 0, height - 1 do
    local previous
    for x = 0, width - 1 do
      local shapes = (not has_dot or has_dot(x, y)) and (bitmap:get(x, y) and made.lit or made.unlit)
      if shapes and shapes == previous then
        shapes[#shapes].dots = shapes[#shapes].dots + 1
      elseif shapes then
        shapes[#shapes + 1] = { x = x * pitch, y = y * pitch, dots = 1 }
      end
      previous = shapes
    end
  end
  return made
end

---Writes shapes as one SVG path. A row of dots becomes one dashed line, which keeps the file small. A polygon's
---coordinates are written as whole numbers of tenths, since a decimal point would become a comma in some locales.
---@param shapes lcd.Shape[]
---@param colour integer
---@param pitch integer
---@return string
local function svg_path(shapes, colour, pitch)
  local steps, dot = {}, pitch - 1
  for i, shape in ipairs(shapes) do
    if shape.dots then
      steps[i] = ("M%d %dh%d"):format(shape.x, shape.y + dot // 2, shape.dots * pitch - 1)
    else
      local tenths = {}
      for j, value in ipairs(shape) do
        tenths[j] = math.floor(value * 10 + 0.5)
      end
      steps[i] = "M" .. table.concat(tenths, " ") .. "z"
    end
  end
  local dashed = 'fill="none" stroke="#%06X" stroke-width="%d" stroke-dasharray="%d 1"'
  local paint = shapes[1] and shapes[1].dots and dashed:format(colour, dot, dot)
    or ('fill="#%06X" transform="scale(0.1)"'):format(colour)
  return ('<path %s d="%s"/>'):format(paint, table.concat(steps))
end

---@param drawn lcd.Scene
---@param screen lcd.Screen
---@return string
function scene.svg(drawn, screen)
  local width, height, palette = drawn.width + 2 * MARGIN, drawn.height + 2 * MARGIN, colours(screen)
  local size = ('width="%d" height="%d"'):format(width, height)
  return table.concat({
    ('<svg xmlns="http://www.w3.org/2000/svg" %s viewBox="0 0 %d %d">'):format(size, width, height),
    ('<rect %s rx="8" fill="#%06X"/>'):format(size, palette[1]),
    ('<g transform="translate(%d %d)">'):format(MARGIN, MARGIN),
    svg_path(drawn.unlit, palette[2], drawn.pitch or PITCH),
    svg_path(drawn.lit, palette[3], drawn.pitch or PITCH),
    "</g>\n</svg>\n",
  }, "\n")
end

---Draws some of a scene's shapes into a new bitmap, with a blank margin round the scene.
---@param drawn lcd.Scene
---@param shapes lcd.Shape[]
---@param margin integer
---@return lcd.core.Bitmap
function scene.rasterize(drawn, shapes, margin)
  local bitmap, pitch = core.bitmap(drawn.width + 2 * margin, drawn.height + 2 * margin), drawn.pitch
  for _, shape in ipairs(shapes) do
    local points = {}
    for i, value in ipairs(shape) do
      points[i] = value + margin
    end
    if points[1] then
      bitmap:polygon(points, ON, true)
    end
    for dot = 0, (shape.dots or 0) - 1 do
      bitmap:rect(margin + shape.x + dot * pitch, margin + shape.y, pitch - 1, pitch - 1, ON, true)
    end
  end
  return bitmap
end

---@param drawn lcd.Scene
---@param screen lcd.Screen
---@return string bytes
function scene.png(drawn, screen)
  local png = optional("png", "PNG")
  local unlit, lit = scene.rasterize(drawn, drawn.unlit, MARGIN), scene.rasterize(drawn, drawn.lit, MARGIN)
  local width, height = lit:size()
  return png.encode(width, height, { unlit:rows(), lit:rows() }, colours(screen))
end

return scene
