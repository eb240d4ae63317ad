local image = require "lcd.image"
local picture = require "spec.support.picture"

local FILL, INVERT, OFF = { fill = true }, { ink = "invert" }, { ink = "off" }

-- Draws on a blank image of the expected picture's size.
local function draws(expected, method, ...)
  local size = assert(image.parse(expected))
  local canvas = image.new(size.width, size.height)
  picture.same(expected, canvas[method](canvas, ...))
end

describe("shapes", function()
  it("sets, clears, flips and reads pixels, rounding down", function()
    local canvas = image.new(4, 1):pixel(0.9, 0.9):pixel(1, 0):pixel(1, 0, OFF):pixel(2, 0, INVERT)
    picture.same("#.#.", canvas:pixel(-0.1, 0, OFF):pixel(3, -0.1):pixel(4, 0))
    assert.is_true(canvas:get_pixel(2.5, 0))
    assert.is_false(canvas:get_pixel(-0.5, 0))
  end)

  it("draws a line with both its ends, the same from either", function()
    local line = [[
      ##.....
      ..###..
      .....##]]
    draws(line, "line", 0, 0, 6, 2)
    draws(line, "line", 6, 2, 0, 0)
    draws(".#.", "line", 1, 0, 1, 0)
  end)

  it("draws rectangles", function()
    local outline = [[
      .####.
      .#..#.
      .####.]]
    draws(outline, "rect", 1, 0, 4, 3)
    draws(".##.\n.##.", "rect", 1.5, 0, 2.9, 2, FILL)
  end)

  it("rounds corners, by no more than fits", function()
    local slight = [[
      .####.
      #....#
      #....#
      .####.]]
    draws(slight, "rect", 0, 0, 6, 4, { radius = 1 })
    local pill = [[
      ..#######..
      .#########.
      ###########
      ###########
      ###########
      .#########.
      ..#######..]]
    draws(pill, "rect", 0, 0, 11, 7, { radius = 3, fill = true })
    draws(pill, "rect", 0, 0, 11, 7, { radius = math.huge, fill = true })
  end)

  it("draws circles", function()
    local circle = [[
      ..###..
      .#...#.
      #.....#
      #.....#
      #.....#
      .#...#.
      ..###..]]
    draws(circle, "circle", 3, 3, 3)
    draws(".#.\n###\n.#.", "circle", 1, 1, 1, FILL)
    draws(".#.", "circle", 1, 0, 0)
  end)

  it("draws ellipses, down to a line", function()
    local ellipse = [[
      ..#######..
      .#.......#.
      #.........#
      .#.......#.
      ..#######..]]
    draws(ellipse, "ellipse", 5, 2, 5, 2)
    draws(".###.", "ellipse", 2, 0, 1, 0)
  end)

  it("draws arcs clockwise from 12 o'clock", function()
    local quarter = [[
      ...##..
      .....#.
      ......#
      ......#]]
    draws(quarter, "arc", 3, 3, 3, 0, 90)
    draws(quarter, "arc", 3, 3, 3, -360, 90 - 720)
    local mouth = [[
      ..###..
      .#####.
      #####..
      ####...
      #####..
      .#####.
      ..###..]]
    draws(mouth, "arc", 3, 3, 3, 135, 45, FILL)
  end)

  it("draws nothing for an arc of no angle, one ray for the least, and all from 360 degrees", function()
    draws("...\n...\n...", "arc", 1, 1, 1, 90, 90, FILL)
    draws("...\n.##\n...", "arc", 1, 1, 1, 90, 90 + 1e-9, FILL)
    draws(".#.\n###\n.#.", "arc", 1, 1, 1, 90, 450, FILL)
  end)

  it("draws polygons", function()
    local outline = [[
      ...#...
      ..#.#..
      .#...#.
      #######]]
    draws(outline, "polygon", { 3, 0, 6, 3, 0, 3 })
    local crossed = [[
      #...#
      ##.##
      #####
      ##.##
      #...#]]
    draws(crossed, "polygon", { 0, 0, 4, 4, 4, 0, 0, 4 }, { fill = true, ink = "invert" })
    draws("..", "polygon", {})
  end)

  it("draws nothing of negative size", function()
    local canvas = image.new(3, 1):rect(2, 0, -2, 1):rect(0, 0, 3, 0, FILL):circle(1, 0, -0.5)
    picture.same("...", canvas:ellipse(1, 0, 1, -1):rect(0, 0, -3, -3, { radius = 2 }))
  end)

  it("reads nothing just beyond any edge of a full image", function()
    local full = image.new(8, 16):rect(0, 0, 8, 16, FILL)
    for _, place in ipairs { { -1, 8 }, { 8, 0 }, { 0, -1 }, { 0, 16 } } do
      assert.is_false(full:get_pixel(table.unpack(place)))
    end
  end)

  it("takes a polygon of 65536 corners", function()
    draws("#.", "polygon", { ("\0"):rep(2 * 65536):byte(1, -1) })
  end)

  it("rounds corners by no more than the narrower side allows, whichever that is", function()
    for _, size in ipairs { { 5, 11 }, { 11, 5 }, { 6, 12 } } do
      local function rounded(radius)
        return image.new(12, 12):rect(0, 0, size[1], size[2], { radius = radius })
      end
      picture.same(rounded(2), rounded(99))
    end
  end)
end)

describe("the clip", function()
  local function flood(canvas)
    canvas:rect(0, 0, 6, 1, { fill = true, ink = "invert" })
  end

  it("holds until it is replaced or lifted", function()
    local canvas = image.new(6, 1)
    flood(canvas:clip(0, 0, 1, 1):clip(1, 0, 2, 1))
    picture.same(".##...", canvas)
    flood(canvas:clip())
    picture.same("#..###", canvas)
  end)

  it("nests for the time of a function, even one that raises", function()
    local canvas = image.new(6, 1):clip(1, 0, 3, 1)
    picture.same("..##..", canvas:clip(2, 0, 9, 1, flood):clip(5, 0, 1, 1, flood))
    assert.is_false(pcall(canvas.clip, canvas, 0, 0, 0, 0, error))
    flood(canvas)
    picture.same(".#....", canvas)
  end)
end)

describe("drawing an image", function()
  local stamp = assert(image.parse "#.\n##")

  it("inks its set pixels, and the others only when opaque", function()
    local function over_stripes(style)
      return assert(image.parse ".#.#\n.#.#"):image(0, 0, stamp, style)
    end
    picture.same("##.#\n##.#", over_stripes())
    picture.same("#..#\n##.#", over_stripes { opaque = true })
    picture.same(".#.#\n...#", over_stripes { opaque = true, ink = "off" })
    picture.same("##.#\n#..#", over_stripes { opaque = true, ink = "invert" })
  end)

  it("scales it", function()
    draws(".##...\n.####.\n.####.", "image", 1, -1, stamp, { scale = 2 })
  end)

  it("can be done onto itself", function()
    local canvas = assert(image.parse "#.#...")
    picture.same("##.#..", canvas:image(1, 0, canvas, { opaque = true }))
  end)

  it("keeps its enlarged pixels in place where the left edge cuts one", function()
    picture.same("##...\n##...", image.new(5, 2):image(-1, 0, stamp, { scale = 3 }))
  end)

  it("reads the old pixels when it is moved onto itself", function()
    local row = assert(image.parse "#...")
    picture.same("##..", row:image(1, 0, row))
  end)
end)

describe("a mistake in a drawing call", function()
  local canvas = image.new(2, 2)
  for message, call in pairs {
    ['y must be a number, not "1"'] = { "pixel", 0, "1" },
    ["radius must be a number, not nil"] = { "circle", 0, 0 },
    ["height must be a number, not nil"] = { "clip", 0, 0, 1 },
    ["the last argument of clip must be a function"] = { "clip", 0, 0, 1, 1, true },
    ['unknown ink "inverse" (did you mean "invert"?)'] = { "pixel", 0, 0, { ink = "inverse" } },
    ['unknown style option "filled" (did you mean "fill"?)'] = { "rect", 0, 0, 1, 1, { filled = true } },
    ["style options must be given in a table, not true"] = { "rect", 0, 0, 1, 1, true },
    ["fill must be a boolean, not 0"] = { "rect", 0, 0, 1, 1, { fill = 0 } },
    ["points must be a list { x1, y1, x2, y2, ... }, but item 4 is nil"] = { "polygon", { 0, 0, 1 } },
    ["a polygon may have at most 65536 corners"] = { "polygon", { (" "):rep(131074):byte(1, -1) } },
    ['image must be an image from lcd.image, not "a.png"'] = { "image", 0, 0, "a.png" },
    ["scale must be a whole number from 1 to 4096, not 1.5"] = { "image", 0, 0, canvas, { scale = 1.5 } },
  } do
    it("says at the caller's line: " .. message, function()
      local _, found = pcall(function()
        canvas[call[1]](canvas, table.unpack(call, 2))
      end)
      assert.equal(message, found:match "^spec/canvas/shapes_spec.lua:%d+: (.*)":sub(1, #message))
    end)
  end

  it("notices a dot in place of the colon", function()
    assert.error_matches(function()
      canvas.pixel(0, 0)
    end, "with a colon")
  end)
end)
