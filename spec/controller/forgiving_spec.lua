-- Modules that are not quite what the driver was told, or that use a freedom which their datasheet leaves.
local image = require "lcd.image"
local module = require "spec.support.module"
local picture = require "spec.support.picture"

-- Draws the same random shapes on a display and on an image, and compares them after each.
local function follows_drawing(d, rounds)
  local random, expected = module.random(27), image.new(d.width, d.height)
  for round = 1, rounds do
    local box = { random(-20, d.width), random(-8, 63), random(1, d.width), random(1, 30) }
    for _, canvas in ipairs { d, expected } do
      canvas:rect(box[1], box[2], box[3], box[4], { fill = true, ink = "invert" })
    end
    if round % 4 == 0 then
      assert(d:refresh())
    end
    picture.same(expected, d.virtual:text())
  end
  assert.same({ {} }, { d.virtual:breaches(), d.error })
end

describe("a KS0108 whose column does not wrap", function()
  it("stays at column 63", function()
    local d <close> = module.open("128x64", "virtual.column_stops")
    assert(d.controller:set_column(63) and d.controller:write "a")
    assert.equal(63, d.virtual:chip().column)
  end)

  for _, model in ipairs { "128x64", "192x64" } do
    it("shows every picture on a " .. model, function()
      follows_drawing(module.open(model, "virtual.column_stops"), 12)
    end)
  end

  it("goes on at column 0 in direct transfers, from another column on each chip", function()
    local d <close> = module.open("192x64", "read virtual.column_stops")
    local c = d.controller
    assert(c:set_page(0) and c:set_column(62) and c:set_column(63, 2) and c:write "abcd")
    assert.same({ "61 62", "63 64" }, { module.ram(d, 62, 2, 1), module.ram(d, 0, 2, 1) })
    assert.same({ "00 61", "62 63 64" }, { module.ram(d, 62, 2, 2), module.ram(d, 0, 3, 2) })
    assert(c:set_column(62))
    assert.equal("abcd" .. ("\0"):rep(60) .. "abc", c:read(67))
  end)
end)

describe("a 128x64 whose selects have the other polarity", function()
  it("shows its halves swapped", function()
    for _, wiring in ipairs {
      "virtual.select=low",
      "select=low virtual.select=high",
      "virtual.select=low read",
    } do
      local d <close> = module.open("128x64", wiring):rect(2, 3, 10, 20):pixel(70, 5)
      picture.same(image.new(128, 64):rect(66, 3, 10, 20):pixel(6, 5), d.virtual:text())
      assert.same({}, d.virtual:breaches())
    end
  end)
end)

describe("with read = true, at any cost of a call,", function()
  local CALLS_US = { 0, 3, 7, 15 }

  it("a slow KS0108 gets all its data", function()
    for _, call_us in ipairs(CALLS_US) do
      for model, busy_us in pairs { ["128x64"] = 60, ["192x64"] = 20 } do
        follows_drawing(
          module.open(model, { read = true, virtual = { busy_us = busy_us, call_us = call_us } }),
          4
        )
      end
    end
  end)

  for _, model in ipairs { "16x2", "40x4", "KS0073", "WS0010" } do
    it(("a slow %s gets all its data, also in its set-up and in a refresh"):format(model), function()
      local expected = module.open(model):write("Slow żółw\nand steady").virtual:pixels()
      for _, call_us in ipairs(CALLS_US) do
        for _, settings in ipairs { { khz = 170, bits = 4 }, { khz = 80, bits = 4 }, { khz = 80, bits = 8 } } do
          settings.call_us = call_us
          local d <close> = module.open(model, { read = true, virtual = settings }):write "Slow żółw"
          assert(d:refresh():refresh():write("\nand steady"):sync())
          assert.same({ {}, expected }, { d.virtual:breaches(), d.virtual:pixels() })
        end
      end
    end)
  end
end)
