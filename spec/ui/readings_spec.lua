-- Widgets for readings: big digits with a unit, charts, a bar's track, and blinking.
local font = require "lcd.font"
local panel = require "spec.support.panel"
local picture = require "spec.support.picture"
local ui = require "lcd.ui"

local function rows(screen, model)
  local list = {}
  for row in panel.text(screen, model):gmatch "[^\n]+" do
    list[#list + 1] = row
  end
  return list
end

local function glass(screen, model, now)
  return panel.drawn(screen, model, now).virtual:pixels()
end

describe("big digits", function()
  it("have their unit on the bottom row of cells, after a blank where there is room", function()
    assert.matches("█ hPa +$", rows(ui.big { 10, unit = "hPa" }, "16x2")[2])
    assert.matches("█V$", rows(ui.big { 10, unit = "V" }, "8x2")[2])
    assert.matches("█ hPa +$", rows(ui.big { 10, unit = "hPa" }, "20x4")[4])
  end)

  it("have their unit on the baseline in pixels", function()
    local d = panel.drawn(ui.column { ui.big { 42, unit = "hPa" } }, "192x64")
    local x, y = panel.find(d, "hPa")
    assert.equal(font.digits.ascent, y + font.proportional.ascent)
    assert.is_true(x > font.digits:width "42")
  end)

  it("show a plain unit whole or not at all", function()
    for width, expected in pairs { [6] = "123 mV", [5] = "123mV", [4] = "123" } do
      assert.equal(("%-8s"):format(expected), panel.text(ui.big { 123, unit = "mV", width = width }, "8x1"))
    end
    assert.equal("21°C    ", panel.text(ui.big { 21, unit = "°C" }, "GDM0103"))
  end)

  it("take four rows where they have them, and all look different", function()
    local seen = {}
    for digit = 0, 9 do
      local shown = rows(ui.big { digit }, "20x4")
      for row = 1, 4 do
        assert.matches("%S", shown[row])
      end
      assert.is_nil(seen[table.concat(shown)])
      seen[table.concat(shown)] = true
    end
    assert.matches("^next", rows(ui.column { ui.big { 8 }, "next" }, "20x4")[3])
    assert.matches("^ *$", rows(ui.big { 8, height = 3 }, "20x4")[3])
  end)

  it("share a row, and become text before a value loses decimals or its unit", function()
    for _, grow in ipairs { false, 1 } do
      local volts, amps = ui.big { 12.34, unit = "V", grow = grow }, ui.big { 1.234, unit = "A", grow = grow }
      assert.matches("^12%.34 V +1%.234 A", rows(ui.row { volts, amps }, "20x4")[1])
      assert.matches("^12%.34V1%.234A", rows(ui.row { volts, amps, width = 12 }, "20x4")[1])
      local nested = ui.row { ui.column { ui.row { volts, " " } }, ui.frame { amps } }
      assert.matches("^12%.34 V.*1%.234 A", panel.text(nested, "20x4"))
      local d = panel.drawn(ui.row { volts, amps, width = 12 }, "192x64")
      for _, part in ipairs { "12.34", "V", "1.234", "A" } do
        assert.is_true(panel.shows(d, part), part)
      end
    end
    local beside_bar = ui.row { ui.big { 12.34, unit = "V" }, ui.bar { 1 }, width = 19 }
    assert.matches("█ V██ $", rows(beside_bar, "20x4")[4])
  end)

  it("invert their box on pixels", function()
    local d = panel.drawn(ui.column { ui.big { 42, invert = true } }, "192x64")
    assert.same({ 2, 1 }, { panel.find(d, "42", { font = font.digits }) })
    picture.same("##\n..", panel.crop(d, 190, 24, 2, 2))
  end)

  it("centre a word, in the room that digits would take", function()
    assert.equal("        OL V        ", rows(ui.big { "OL", unit = "V" }, "20x4")[2])
    assert.matches("^next", rows(ui.column { ui.big { "OL" }, "next" }, "20x4")[3])
    assert.matches("^OL", rows(ui.big { "OL", align = "left", valign = "top" }, "20x4")[1])
    local d = panel.drawn(ui.column { ui.big { "OL" } }, "192x64")
    assert.same(
      { 96 - font.proportional:width "OL", 2 },
      { panel.find(d, "OL", { font = font.proportional, scale = 2 }) }
    )
  end)

  it("fill a box that holds them exactly, and get smaller in one that is a pixel short", function()
    local width, height = font.digits:width "42", font.digits.height
    local function has_digits(spec)
      spec[1] = 42
      return panel.find(panel.drawn(ui.big(spec), "128x64"), "42", { font = font.digits }) ~= nil
    end
    assert.is_true(has_digits { width = width / 6, height = height / 10 })
    assert.is_false(has_digits { width = (width - 1) / 6, height = height / 10 })
    assert.is_false(has_digits { width = width / 6, height = (height - 1) / 10 })
  end)

  it("keep a neighbour clear of their unit in pixels", function()
    local d = panel.drawn(ui.column { ui.row { ui.big { 4, unit = "kg" }, "X" }, "next" }, "128x64")
    local x, y = panel.find(d, "kg")
    assert.equal(x + font.proportional:width "kg", (panel.find(d, "X")))
    assert.is_true(select(2, panel.find(d, "next")) >= y + font.proportional.height)
  end)

  it("become text beside a label in a column that is short of room", function()
    local tank = ui.column { ui.big { 12.34 }, "Tank one" }
    assert.matches("^12%.34 +pump ready$", rows(ui.row { tank, "pump ready" }, "20x4")[1])
    local pair = ui.row { ui.big { 123 }, ui.big { 456 } }
    assert.matches("^123 *456 *both tanks$", rows(ui.row { pair, "both tanks" }, "16x2")[1])
  end)

  it("give up room in a row before the label under other digits is cut", function()
    local screen = ui.row { ui.column { ui.big { 1 }, "Long label" }, ui.big { 12.34 } }
    assert.matches("^Long label", rows(screen, "16x4")[3])
  end)
end)

describe("a sensor's line", function()
  for _, model in ipairs(panel.KINDS) do
    local d = panel.open(model)
    local function shown(make, value, format)
      return make { value, format = format }:draw(d, 0).virtual:pixels()
    end

    it("is its number, or else missing as nil is, on " .. model, function()
      for name, format in pairs { label = "%.1f", big = "%.1f", marquee = "%.1f", bar = false } do
        local make = ui[name]
        format = format or nil
        assert.equal(shown(make, 0.5, format), shown(make, "0.5\n", format), name)
        assert.not_equal(shown(make, nil, format), shown(make, "0.5", format), name)
        assert.equal(shown(make, nil, format), shown(make, "unknown", format), name)
        assert.equal(shown(make, nil, format), shown(make, "", format), name)
      end
    end)

    it("is a sample, or else a gap, on " .. model, function()
      for _, make in ipairs { ui.chart, ui.sparkline } do
        assert.equal(
          shown(make, { 21.5, false, 9, false, 30 }),
          shown(make, { "21.5", "unknown", "9", "", "30" })
        )
        assert.not_equal(shown(make, {}), shown(make, { "21.5", "9" }))
        assert.equal(shown(make, nil), shown(make, "unknown"))
      end
    end)
  end

  it("that is missing is no percentage on digits", function()
    assert.equal("      --", panel.text(ui.bar { "unknown" }, "GDM0103"))
  end)

  it("that rounds to zero has no sign", function()
    assert.equal("0.0     ", panel.text(ui.label { -0.02, format = "%.1f" }, "8x1"))
  end)
end)

describe("a bar's track", function()
  it("is two rails, which go on through the partly filled cell", function()
    local d = panel.drawn(ui.bar { 7 / 40, track = true }, "8x1")
    assert.same({ 31, 24, 24, 24, 24, 24, 24, 31 }, panel.glyph(d, 1, 2))
    assert.same({ 31, 0, 0, 0, 0, 0, 0, 31 }, panel.glyph(d, 1, 8))
  end)

  it("is dots above an upright bar", function()
    assert.matches(
      "^· +\n█ +$",
      panel.text(ui.row { ui.bar { 0.5, vertical = true, track = true } }, "8x2")
    )
  end)

  it("leaves a single digit blank, where a dash would read as a sign", function()
    assert.equal("1234 678", panel.text(ui.row { "1234", ui.bar { 0.5 }, "678" }, "GDM0103"))
  end)
end)

describe("a chart", function()
  -- Too low for labels: an axis with its ticks, and a plot of 8 by 4 pixels.
  local function plot(spec)
    spec.width, spec.height = 2, 0.4
    return panel.crop(panel.drawn(ui.chart(spec), "192x64"), 4, 0, 9, 5)
  end

  it("is a line, with a gap for each kind of missing sample", function()
    for _, missing in ipairs { { false }, { 0 / 0 }, { math.huge }, {} } do
      local samples = { 0, 1, 2, 3, [5] = missing[1], [6] = 1, [7] = 1, [8] = 0 }
      picture.same("...#.....\n..#......\n.#...##..\n#......#.\n.........", plot { samples })
    end
  end)

  it("spreads few samples over its width, and keeps the peaks of many", function()
    picture.same("......##.\n....##...\n..##.....\n##.......\n.........", plot { { 0, 3 } })
    local many = {}
    for index = 1, 701 do
      many[index] = index == 301 and 3 or 0
    end
    picture.same("...#.....\n...#.....\n...#.....\n########.\n.........", plot { many })
  end)

  it("keeps to `min` and `max`, and dashes its threshold", function()
    picture.same(
      "########.\n.........\n##..##...\n.........\n.........",
      plot { { 9, 9 }, min = 0, max = 3, threshold = 1 }
    )
    assert.equal(plot { { 1, 2 }, max = 3 }, plot { { 1, 2 }, max = 3, threshold = 4 })
  end)

  it("has a scale of round numbers that takes in the threshold", function()
    local d = panel.drawn(ui.chart { { 1003, 1018 }, threshold = 991, format = "%d", height = 4 }, "192x64")
    assert.same({ 0, 0 }, { panel.find(d, "1020") })
    assert.equal(39 - font.proportional.ascent, select(2, panel.find(d, "990")))
    assert.matches(
      "^1020.*\n 990",
      panel.text(ui.chart { { 1003, 1018 }, threshold = 991, format = "%d" }, "16x2")
    )
    assert.matches("^21.*\n20", panel.text(ui.chart { { 20.2, 20.4 }, format = "%.0f" }, "16x2"))
    assert.matches("^0%.3.*\n0%.1", panel.text(ui.chart { { 0.1, 0.3 } }, "16x2"))
  end)

  it("is columns in cells, with the threshold where they leave room", function()
    local d = panel.drawn(
      ui.chart { { 0, 0, false, false, 5, 9, 14, false, [16] = 14 }, min = 0, max = 14, threshold = 7 },
      "8x1"
    )
    assert.same({ 0, 0, 0, 0, 0, 0, 0, 31 }, panel.glyph(d, 1, 1))
    assert.same({ 0, 0, 0, 0x15, 0, 0, 0, 0 }, panel.glyph(d, 1, 2))
    assert.same({ 0, 0, 0, 31, 31, 31, 31, 31 }, panel.glyph(d, 1, 3))
    assert.matches("█$", d.virtual:text())
  end)

  it("is the newest sample on digits", function()
    assert.equal("    1013", panel.text(ui.chart { { 990, 1012.6 }, format = "%d" }, "GDM0103"))
    assert.equal("      --", panel.text(ui.chart { { 990, false } }, "GDM0103"))
  end)

  it("draws anything within its box", function()
    for _, model in ipairs(panel.KINDS) do
      local d = panel.open(model)
      local beside = ui.row { ui.label { "", width = 6 }, "1" }:draw(d).virtual:pixels()
      -- stylua: ignore
      for _, spec in ipairs {
        {}, { {} }, { { 5 } }, { { 0, 0 } }, { { "a", {} } }, { { -1e308, 1e308 } }, { { 5e-324, 0 } }, { { 1e300, 1e300 } },
        { { math.mininteger, math.maxinteger }, format = "%d" }, { { 1, 2 }, min = 3, max = 3 }, { { 1, 2 }, min = 5, max = 0 },
        { { [math.maxinteger] = 1 } }, { { 1, 2 }, threshold = 0 / 0, max = math.huge }, { { 1e300 }, format = "%d" },
      } do
        spec.width, spec.blink = 6, true
        assert.equal(beside, ui.row { ui.chart(spec), "1" }:draw(d, 0.5).virtual:pixels())
      end
    end
  end)

  it("has an axis with a tick at each end", function()
    local d = panel.drawn(ui.chart { {}, width = 1, height = 0.7 }, "128x64")
    picture.same("....\n###.\n..#.\n..#.\n..#.\n###.\n....", panel.crop(d, 0, 0, 4, 7))
  end)

  it("puts samples that are all alike in the middle of a range round them", function()
    assert.matches("^21.*\n19", panel.text(ui.chart { { 20, 20 } }, "16x2"))
  end)

  it("shows a threshold at either end of its scale", function()
    for _, threshold in ipairs { 0, 3 } do
      assert.not_equal(plot { min = 0, max = 3 }, plot { min = 0, max = 3, threshold = threshold })
    end
  end)

  it("labels its threshold whole, where that is clear of the other labels", function()
    local function labels(threshold)
      local chart = ui.chart { min = 0, max = 9, threshold = threshold }
      local d = panel.drawn(chart, "128x64")
      assert.is_true(panel.shows(d, "9"))
      return panel.shows(d, tostring(threshold))
    end
    assert.same({ false, true, false }, { labels(0.25), labels(4.25), labels(8.75) })
  end)

  it("needs two lines of pixels, or one of cells", function()
    local screen = ui.column { ui.chart { grow = 0 }, "next" }
    assert.same({ 0, 20 }, { panel.find(panel.drawn(screen, "128x64"), "next") })
    assert.matches("^next", rows(screen, "20x4")[2])
  end)
end)

describe("blinking", function()
  for _, model in ipairs(panel.KINDS) do
    it("hides any widget for half of each second, and keeps its room, on " .. model, function()
      for _, make in ipairs { ui.label, ui.big, ui.row, ui.marquee } do
        local function screen(blink)
          return ui.row { make { "1.5", width = 7, blink = blink }, "8" }
        end
        local d, blinking = panel.open(model), screen(function()
          return "alarm"
        end)
        assert.equal(0.5, blinking:_draw(d, 0.1))
        assert.equal(glass(screen(false), model), d.virtual:pixels())
        assert.equal(1, blinking:_draw(d, 0.5))
        assert.equal(glass(ui.row { ui.label { "", width = 7 }, "8" }, model), d.virtual:pixels())
      end
    end)
  end

  it("keeps the digit that a colon takes", function()
    local screen = ui.row { ui.label { "1:2", blink = true, width = 2 }, "345" }
    assert.equal("1-2345  ", panel.text(screen, "GDM0103", 0))
    assert.equal("   345  ", panel.text(screen, "GDM0103", 0.5))
  end)

  it("is left to a user's widget that reads the option", function()
    local function own(text)
      return ui.widget {
        draw = function(values, surface, box)
          surface:text(box, values[text])
        end,
      } { "value", blink = "fast" }
    end
    assert.equal("        ", panel.text(own "value", "8x1", 0.5))
    assert.equal("fast    ", panel.text(own "blink", "8x1", 0.5))
  end)
end)

describe("a chart's second series", function()
  it("is a dotted line on the scale of both", function()
    local d = panel.drawn(ui.chart { { 0, 0 }, dotted = { 100, 100 } }, "128x64")
    assert.truthy(panel.find(d, "100"))
    assert.matches("^%.?" .. ("#%."):rep(24), panel.crop(d, 70, 1, 50, 1))
    assert.matches("^" .. ("#"):rep(50), panel.crop(d, 70, 62, 50, 1))
  end)

  it("is dotted on a steep slope too, and has a gap where a sample is missing", function()
    local d = panel.drawn(
      ui.chart { {}, dotted = { 0, 100, false, 100, 100 }, width = 5, height = 6.4, format = "%9d" },
      "128x64"
    )
    assert.equal(31, picture.count(panel.crop(d, 4, 0, 8, 64)))
    assert.equal(0, picture.count(panel.crop(d, 12, 0, 10, 64)))
  end)

  it("keeps step with the first, sample for sample, where that is shorter", function()
    local chart = ui.chart { { 8, 8 }, dotted = { 0, 0, 0, 0, 4, 4, 8, 8 }, min = 0, max = 8 }
    assert.matches("^██", panel.text(chart, "8x1"))
    assert.equal(6, select(2, panel.text(chart, "8x1"):gsub("\xE2\x94[\x80-\x8F]", "")))
    assert.equal("       8", panel.text(chart, "GDM0103"))
  end)

  it("counts for the scale on cells", function()
    assert.matches("^100", panel.text(ui.chart { { 1, 2 }, dotted = { 100, 100 } }, "20x4"))
  end)

  it("is what a list of lists is pointed to", function()
    local series = {}
    local chart = ui.chart { series }
    series[1], series[2] = { 1, 2 }, { 3, 4 }
    assert.error_matches(function()
      ui.chart { series }
    end, "dotted = ")
    assert.error_matches(function()
      panel.drawn(chart, "128x64")
    end, "dotted = ")
  end)
end)
