-- Random shapes, inks, clips and backgrounds, against definitions that decide one pixel at a time.
local core = require "lcd.core"
local image = require "lcd.image"
local picture = require "spec.support.picture"

local random, abs, max, min = math.random, math.abs, math.max, math.min
local WIDTH, HEIGHT, CASES = 21, 19, 200

local function on_line(x, y, x1, y1, x2, y2)
  if abs(y2 - y1) > abs(x2 - x1) then
    return on_line(y, x, y1, x1, y2, x2)
  end
  local exact = x1 == x2 and y1 or y1 + (x - x1) * (y2 - y1) / (x2 - x1)
  return x >= min(x1, x2) and x <= max(x1, x2) and y == math.floor(exact + 0.5)
end

local function in_ellipse(dx, dy, rx, ry)
  local a, b = rx * rx + rx, ry * ry + ry
  return abs(dx) <= rx and abs(dy) <= ry and (a * b == 0 or dx * dx * b + dy * dy * a < a * b)
end

local function outlined(inside, fill)
  return function(x, y)
    return inside(x, y)
      and (fill or not (inside(x - 1, y) and inside(x + 1, y) and inside(x, y - 1) and inside(x, y + 1)))
  end
end

local function noise(width, height)
  return picture.from(width, height, function()
    return random(2) == 1
  end)
end

local function position()
  return random(3) == 1 and random(-60, 80) or random(-3, 23)
end

local function size()
  return random(3) == 1 and random(0, 80) or random(-1, 14)
end

-- Each draws a random shape, and returns whether it covers a pixel.
local SHAPES = {}

function SHAPES.line(canvas, style)
  local x1, y1, x2, y2 = position(), position(), position(), position()
  canvas:line(x1, y1, x2, y2, style)
  return function(x, y)
    return on_line(x, y, x1, y1, x2, y2)
  end
end

function SHAPES.rect(canvas, style)
  local left, top, width, height = position(), position(), size(), size()
  style.radius = random(0, 1) * size()
  canvas:rect(left, top, width, height, style)
  local r = max(0, min(style.radius, (width - 1) // 2, (height - 1) // 2))
  return outlined(function(x, y)
    local dx, dy =
      max(0, left + r - x, x - (left + width - 1 - r)), max(0, top + r - y, y - (top + height - 1 - r))
    return in_ellipse(dx, dy, r, r)
  end, style.fill)
end

function SHAPES.ellipse(canvas, style)
  local cx, cy, rx, ry = position(), position(), size(), size()
  canvas:ellipse(cx, cy, rx, ry, style)
  return outlined(function(x, y)
    return in_ellipse(x - cx, y - cy, rx, ry)
  end, style.fill)
end

function SHAPES.arc(canvas, style)
  local cx, cy, r, from, sweep = position(), position(), size(), random(-48, 48) * 15, random(23) * 15
  canvas:arc(cx, cy, r, from, from + sweep - random(0, 1) * 360, style)
  local on_circle = outlined(function(x, y)
    return in_ellipse(x - cx, y - cy, r, r)
  end, style.fill)
  return function(x, y)
    local angle = (math.deg(math.atan(x - cx, cy - y)) - from + 1e-9) % 360
    return on_circle(x, y) and (angle <= sweep + 2e-9 or x == cx and y == cy)
  end
end

function SHAPES.polygon(canvas, style)
  local points = {}
  for i = 1, 2 * random(7) do
    points[i] = position()
  end
  canvas:polygon(points, style)
  return function(x, y)
    local inside = false
    for i = 1, #points, 2 do
      local x1, y1, x2, y2 = points[i], points[i + 1], points[i + 2] or points[1], points[i + 3] or points[2]
      if on_line(x, y, x1, y1, x2, y2) then
        return true
      elseif (y1 <= y) ~= (y2 <= y) and x > x1 + (y - y1) * (x2 - x1) / (y2 - y1) then
        inside = not inside
      end
    end
    return style.fill and inside
  end
end

function SHAPES.image(canvas, style)
  local text = random(4) == 1 and picture.of(canvas)
  local source = assert(image.parse(text or noise(random(20), random(20))))
  local left, top = random(-20, 20), random(-20, 20)
  style.scale = random(random(4))
  canvas:image(left, top, text and canvas or source, style)
  return function(x, y)
    return source:get_pixel((x - left) // style.scale, (y - top) // style.scale)
  end
end

describe("a random", function()
  for name, draw in pairs(SHAPES) do
    it(name .. " inks each of its pixels within the clip once, and no other", function()
      for seed = 1, CASES do
        math.randomseed(seed)
        local background = noise(WIDTH, HEIGHT)
        local before, canvas = assert(image.parse(background)), assert(image.parse(background))
        local left, top, width, height = random(-9, 6), random(-9, 6), random(12, 40), random(12, 40)
        local ink = ({ "on", "off", "invert", "invert" })[random(4)]
        local covers = draw(canvas:clip(left, top, width, height), { ink = ink, fill = random(2) == 1 })
        local expected = picture.from(WIDTH, HEIGHT, function(x, y)
          if x >= left and x < left + width and y >= top and y < top + height and covers(x, y) then
            return ink == "on" or ink == "invert" and not before:get_pixel(x, y)
          end
          return before:get_pixel(x, y)
        end)
        picture.same(expected, canvas, "seed " .. seed)
      end
    end)
  end

  it("bitmap scrolls, and nothing that left it comes back", function()
    for seed = 1, CASES do
      math.randomseed(seed)
      local height, first, second = random(30), random(-20, 20), random(-20, 20)
      local before = string.pack("<i8i8i8i8", random(0), random(0), random(0), random(0))
      local bitmap, expected = core.bitmap(8, height, before), {}
      bitmap:scroll(first)
      bitmap:scroll(second)
      for row = 1, height do
        local between, from = row + second, row + second + first
        local kept = min(between, from) >= 1 and max(between, from) <= height
        expected[row] = kept and before:sub(from, from) or "\0"
      end
      assert.equal(table.concat(expected), bitmap:rows(), "seed " .. seed)
    end
  end)
end)
