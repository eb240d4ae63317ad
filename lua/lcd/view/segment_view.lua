-- Shows the screen of a segment module as text or as a picture.
local Glass = require "lcd.model.glass"
local seven_segment = require "lcd.model.seven_segment"

local segment = {}

-- TEMPLATE lays out one digit for a terminal. Each letter in it names a segment, and "." and ":" are the point and the
-- colon. A lit element is replaced by its character in STROKES, and an unlit element by a space.
local TEMPLATE = { " A  ", "FGB:", "EDC." }
local STROKES = { A = "_", B = "|", C = "|", D = "_", E = "|", F = "|", G = "_", [":"] = ":", ["."] = "." }

-- These values give the shape of a digit in a saved picture. BARS has the two ends of each segment, as x1, y1, x2, y2.
-- DOTS has the centres of the point and of the colon's two dots.
local PITCH, HEIGHT, THICKNESS, SLANT = 64, 84, 4, 0.1
-- stylua: ignore
local BARS = {
  A = { 4, 4, 40, 4 },   B = { 40, 4, 40, 42 }, C = { 40, 42, 40, 80 }, D = { 4, 80, 40, 80 },
  E = { 4, 42, 4, 80 },  F = { 4, 4, 4, 42 },   G = { 4, 42, 40, 42 },
}
local DOTS = { ["."] = { { 53, 80 } }, [":"] = { { 54, 26 }, { 54, 58 } } }
local SYMBOL_HEIGHT = 14

---@param screen lcd.Screen
---@return lcd.Glass glass, table<string, true> lit
local function glass_and_lit(screen)
  local glass, chip = Glass.new(screen.model), screen.chips[1]
  return glass, chip.on and glass:lit(chip.ram) or {}
end

---@param screen lcd.Screen
---@return string[] lines, integer width
function segment.lines(screen)
  local glass, lit = glass_and_lit(screen)
  local lines, width = {}, #TEMPLATE[1] * glass.digits + 1
  for row, template in ipairs(TEMPLATE) do
    lines[row] = " "
    for digit = 1, glass.digits do
      lines[row] = lines[row]
        .. template:gsub("%S", function(element)
          return lit[digit .. element] and STROKES[element] or " "
        end)
    end
  end
  if glass.symbols[1] then
    lines[#lines + 1] = ""
    for _, name in ipairs(glass.symbols) do
      lines[#lines] = lines[#lines] .. " " .. (lit[name] and name or (" "):rep(#name))
    end
    width = math.max(width, #lines[#lines] + 1)
  end
  for row, line in ipairs(lines) do
    lines[row] = line .. (" "):rep(width - #line)
  end
  return lines, width
end

---@param screen lcd.Screen
---@return string
function segment.text(screen)
  local glass, lit = glass_and_lit(screen)
  local text = ""
  for digit = 1, glass.digits do
    local form = ("ABCDEFG"):gsub(".", function(element)
      return not lit[digit .. element] and "" or nil
    end)
    text = text
      .. seven_segment.character(form)
      .. (lit[digit .. "."] and "." or "")
      .. (lit[digit .. ":"] and ":" or "")
  end
  return text
end

---@param left number
---@param points number[]
---@return number[] polygon the same points, moved right by `left` and slanted like italics
local function placed(left, points)
  for i = 1, #points, 2 do
    points[i] = left + points[i] + (HEIGHT - points[i + 1]) * SLANT
  end
  return points
end

---@param ends number[]
---@return number[] hexagon the outline of a segment; it stops a little short of both ends, to leave gaps at the corners
local function bar(ends)
  local x1, y1, x2, y2 = table.unpack(ends)
  local dx, dy = x2 > x1 and 1 or 0, y2 > y1 and 1 or 0
  local along, points = THICKNESS + 1, {}
  -- stylua: ignore
  local corners = {
    { x1, y1, 1, 0 }, { x1, y1, along, THICKNESS }, { x2, y2, -along, THICKNESS },
    { x2, y2, -1, 0 }, { x2, y2, -along, -THICKNESS }, { x1, y1, along, -THICKNESS },
  }
  for i, corner in ipairs(corners) do
    local x, y, forward, aside = table.unpack(corner)
    points[2 * i - 1], points[2 * i] = x + forward * dx + aside * dy, y + forward * dy + aside * dx
  end
  return points
end

---@param x number the centre
---@param y number
---@param half_width number
---@return number[]
local function box(x, y, half_width)
  local left, right, top, bottom = x - half_width, x + half_width, y - THICKNESS, y + THICKNESS
  return { left, top, right, top, right, bottom, left, bottom }
end

---Builds the shapes of the digits and the symbols. Symbols are drawn as small bars in a row under the digits, because a
---model does not say what they look like.
---@param screen lcd.Screen
---@return lcd.Scene
function segment.scene(screen)
  local glass, lit = glass_and_lit(screen)
  local scene = { unlit = {}, lit = {}, width = math.max(glass.digits * PITCH, #glass.symbols * 24, 1) }
  scene.height = HEIGHT + (glass.symbols[1] and SYMBOL_HEIGHT + THICKNESS or 0) + 1
  local function add(name, polygon)
    table.insert(lit[name] and scene.lit or scene.unlit, polygon)
  end
  for _, name in ipairs(require("lcd.base.check").names(glass.bits)) do
    local digit, element = name:match "^(%d+)(.)$"
    local left = digit and (tonumber(digit) - 1) * PITCH
    if BARS[element] then
      add(name, placed(left, bar(BARS[element])))
    end
    for _, dot in ipairs(DOTS[element] or {}) do
      add(name, placed(left, box(dot[1], dot[2], THICKNESS)))
    end
  end
  for i, name in ipairs(glass.symbols) do
    add(name, box(i * 24 - 12, HEIGHT + SYMBOL_HEIGHT, 9))
  end
  return scene
end

---@param screen lcd.Screen
---@return lcd.core.Bitmap
function segment.bitmap(screen)
  local scene = segment.scene(screen)
  return require("lcd.view.scene").rasterize(scene, scene.lit, 0)
end

return segment
