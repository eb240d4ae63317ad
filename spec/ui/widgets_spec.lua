local font = require "lcd.font"
local panel = require "spec.support.panel"
local picture = require "spec.support.picture"
local ui = require "lcd.ui"

local function each_row(bits)
  return { bits, bits, bits, bits, bits, bits, bits, bits }
end

local function level(dots)
  local rows = each_row(0)
  for row = 9 - dots, 8 do
    rows[row] = 0x1F
  end
  return rows
end

describe("a label", function()
  for _, model in ipairs(panel.KINDS) do
    it("formats its value, and shows dashes for none, on " .. model, function()
      assert.is_true(panel.shows(panel.drawn(ui.label { 21.46, format = "%.1f°C" }, model), "21.5°C"))
      assert.is_true(panel.shows(panel.drawn(ui.label { function() end, format = "%.1f" }, model), "--"))
    end)
  end

  it("wraps at words and ends in an ellipsis", function()
    local label = ui.label { "the quick brown fox jumps over the lazy dog", wrap = true, ellipsis = true }
    assert.equal("the quick brown \nfox jumps over… ", panel.text(label, "16x2"))
    assert.equal("a long …", panel.text(ui.label { "a long label", ellipsis = true }, "8x1"))
  end)

  it("gives a visible character one cell", function()
    assert.equal(
      "     e\u{301} 1",
      (panel.text(ui.label { "e\u{301}\t\27[1m1\r\n", align = "right" }, "8x1"):gsub("é", "e\u{301}"))
    )
  end)

  it("takes a font, a scale and alignment on pixels", function()
    local style = { font = font.fixed, scale = 2 }
    local d = panel.drawn(
      ui.label { "Hi", font = font.fixed, scale = 2, align = "right", valign = "bottom" },
      "192x64"
    )
    assert.same({ 192 - 24, 64 - 16 }, { panel.find(d, "Hi", style) })
  end)

  it("inverts its box", function()
    local d = panel.drawn(ui.column { ui.label { "Hi", invert = true } }, "192x64")
    assert.same({ 2, 1 }, { panel.find(d, "Hi") })
    picture.same("##\n..", panel.crop(d, 190, 10, 2, 2))
  end)

  it("lets points and the colon share digits", function()
    assert.equal("  1.2.3.4  ", panel.text(ui.label { "1.2.3.4", align = "center" }, "GDM0103"))
    assert.equal("  12:34  ", panel.text(ui.label { "12:34", align = "center" }, "GDM0103"))
  end)

  it("never shows a part of a number on digits", function()
    assert.equal("--------", panel.text(ui.label { 123456789 }, "GDM0103"))
    assert.equal("--- 9   ", panel.text(ui.row { ui.label { 1234, width = 3 }, 9, gap = 1 }, "GDM0103"))
  end)

  it("asks for a rim when it is inverted", function()
    local d = panel.drawn(ui.column { ui.row { ui.label { "On", invert = true }, "X" }, "next" }, "128x64")
    assert.same({ 2, 1 }, { panel.find(d, "On") })
    assert.equal(font.proportional:width "On" + 4, (panel.find(d, "X")))
    assert.same({ 0, 11 }, { panel.find(d, "next") })
  end)

  it("stands at the bottom of its box on request, and so does a marquee that scrolls", function()
    for _, make in ipairs { ui.label, ui.marquee } do
      local screen = make { ("Long text "):rep(4), valign = "bottom" }
      assert.equal("        \nLong tex", panel.text(screen, "8x2"))
      assert.same({ 0, 54 }, { panel.find(panel.drawn(screen, "128x64"), "Long") })
    end
  end)

  it("is as high as its wrapped lines on pixels", function()
    local screen = ui.column { ui.label { "one two", wrap = true, width = 5 }, "next" }
    assert.same({ 0, 20 }, { panel.find(panel.drawn(screen, "128x64"), "next") })
  end)

  it("draws nothing of a last line below its box", function()
    local d = panel.drawn(ui.label { "M\nM", height = 1.4 }, "128x64")
    assert.is_true(picture.count(panel.crop(d, 0, 10, 8, 4)) > 0)
    assert.equal(0, picture.count(panel.crop(d, 0, 14, 8, 10)))
  end)
end)

describe("a marquee", function()
  for _, model in ipairs { "8x1", "GDM0103" } do
    it("rests, moves to its end, rests and starts again on " .. model, function()
      local d, marquee = panel.open(model), ui.marquee { "0123456789", speed = 2 }
      for _, step in ipairs {
        { 0, "01234567" },
        { 0.9, "01234567" },
        { 1, "12345678" },
        { 1.5, "23456789" },
        { 2.4, "23456789" },
        { 2.5, "01234567" },
      } do
        assert.equal(step[2], marquee:draw(d, 100 + step[1]).virtual:text())
      end
    end)
  end

  it("moves by pixels, within its box", function()
    local d = panel.open "192x64"
    local screen = ui.row {
      ui.label { "", width = 2 },
      ui.marquee { "ABCDEFGHIJ", width = 5, font = font.fixed, speed = 1 },
    }
    assert.equal(24, (panel.find(screen:draw(d, 0), "C", { font = font.fixed })))
    assert.equal(22, (panel.find(screen:draw(d, 1), "C", { font = font.fixed })))
    assert.equal(0, picture.count(panel.crop(d, 0, 0, 12, 8) .. panel.crop(d, 42, 0, 100, 8)))
  end)

  it("stands still when its text fits", function()
    assert.equal("   short", panel.text(ui.marquee { "short", align = "right" }, "8x1", 1.5))
  end)
end)

describe("a bar", function()
  it("moves one dot column at a time in cells", function()
    local d = panel.open "20x4"
    for dots = 0, 100 do
      ui.column { ui.bar { dots, max = 100 } }:draw(d)
      assert.matches(
        "^" .. ("█"):rep(dots // 5) .. (dots % 5 == 0 and (" "):rep(20 - dots // 5) or ""),
        d.virtual:text()
      )
      if dots % 5 > 0 then
        assert.same(each_row(({ 0x10, 0x18, 0x1C, 0x1E })[dots % 5]), panel.glyph(d, 1, dots // 5 + 1))
      end
    end
  end)

  it("rises one dot row at a time", function()
    local d = panel.drawn(ui.row { ui.bar { 11 / 16, vertical = true } }, "16x2")
    assert.same(level(3), panel.glyph(d, 1, 1))
    assert.matches("\n█ ", d.virtual:text())
  end)

  it("is outlined on pixels", function()
    local d = panel.drawn(
      ui.row {
        ui.bar { 15, min = 10, max = 20, width = 2, height = 1 },
        ui.bar { 0.75, vertical = true, height = 1 },
      },
      "192x64"
    )
    picture.same(
      [[
      .............###.
      .##########.#...#
      #..........##...#
      #.####.....##.#.#
      #.####.....##.#.#
      #.####.....##.#.#
      #..........##.#.#
      .##########.#.#.#
      ............#...#
      .............###.]],
      panel.crop(d, 0, 0, 17, 10)
    )
  end)

  it("is a percentage on digits, and stays in its range", function()
    for value, shown in pairs { [0.426] = "43", [-1] = "0", [7] = "100", [math.huge] = "100" } do
      assert.equal(("%8s"):format(shown), panel.text(ui.bar { value }, "GDM0103"))
    end
    assert.equal("        ", panel.text(ui.bar { 0 / 0 }, "8x1"))
  end)

  it("has each width of dots between its rails, and each height", function()
    for dots, bits in ipairs { 0x10, 0x18, 0x1C, 0x1E } do
      local plain, tracked = ui.bar { dots / 40 }, ui.bar { dots / 40, track = true }
      assert.same(each_row(bits), panel.glyph(panel.drawn(plain, "8x1"), 1, 1))
      assert.same(
        { 31, bits, bits, bits, bits, bits, bits, 31 },
        panel.glyph(panel.drawn(tracked, "8x1"), 1, 1)
      )
    end
    for dots = 1, 7 do
      assert.same(level(dots), panel.glyph(panel.drawn(ui.bar { dots / 8, vertical = true }, "8x1"), 1, 1))
    end
  end)
end)

describe("a sparkline", function()
  local RAMP = { 1, 2, 3, 4, 5, 6, 7, 8 }

  it("has eight levels in cells, and shows the newest samples", function()
    local d = panel.drawn(ui.sparkline { { 99, table.unpack(RAMP) } }, "8x1")
    for dots = 1, 7 do
      assert.same(level(dots), panel.glyph(d, 1, dots))
    end
  end)

  it("gets coarser, and leaves big digits and a bar their slots", function()
    local screen = ui.column { ui.sparkline { RAMP, width = 8 }, ui.big { 28 }, ui.bar { 0.02 } }
    local d = panel.drawn(screen, "20x4")
    for column, dots in ipairs { 2, 2, 4, 4, 6, 6 } do
      assert.same(level(dots), panel.glyph(d, 1, column))
    end
    assert.same({ 31, 31, 0, 0, 0, 0, 31, 31 }, panel.glyph(d, 2, 1))
    assert.same(each_row(0x18), panel.glyph(d, 4, 1))
  end)

  it("is columns of pixels, with a gap for a missing sample", function()
    local d = panel.drawn(ui.sparkline { { 0, 3, false, 1 }, width = 2, height = 0.4 }, "192x64")
    picture.same("....##......\n....##......\n....##....##\n.##.##....##", panel.crop(d, 0, 0, 12, 4))
  end)

  it("is dashes at three heights on digits", function()
    local expected = panel.open("GDM0103"):show "_-¯-"
    assert.equal(
      expected.virtual:pixels(),
      panel.drawn(ui.sparkline { { 0, 5, 10, 6 } }, "GDM0103").virtual:pixels()
    )
  end)

  it("keeps every level beside one more custom character, which takes the eighth slot", function()
    local d = panel.drawn(ui.column { ui.sparkline { RAMP }, ui.image { "#.#" } }, "8x2")
    for dots = 1, 7 do
      assert.same(level(dots), panel.glyph(d, 1, dots))
    end
  end)
end)

describe("big digits", function()
  it("take three cells by two", function()
    local d = panel.drawn(ui.big { "0.7C" }, "16x2")
    assert.matches("^█.+█ .+█C        \n█.+█%.  █         $", d.virtual:text())
    assert.same({ 31, 31, 0, 0, 0, 0, 0, 0 }, panel.glyph(d, 1, 2))
    assert.same(level(2), panel.glyph(d, 2, 2))
  end)

  it("all look different", function()
    local seen = {}
    for digit = 0, 9 do
      local glass = panel.drawn(ui.big { digit }, "8x2").virtual:pixels()
      assert.is_nil(seen[glass])
      seen[glass] = true
    end
  end)

  it("are plain where they have no room", function()
    assert.equal("21.5    ", panel.text(ui.big { 21.5 }, "8x1"))
    assert.equal("12345   \nnext    ", panel.text(ui.column { ui.big { 12345 }, "next" }, "8x2"))
    assert.equal("     21.5", panel.text(ui.big { 21.5, align = "right" }, "GDM0103"))
  end)

  it("are as large as fits on pixels", function()
    assert.truthy(panel.find(panel.drawn(ui.big { 42 }, "192x64"), "42", { font = font.digits, scale = 2 }))
    assert.truthy(
      panel.find(panel.drawn(ui.column { ui.big { 42 } }, "192x64"), "42", { font = font.digits })
    )
    assert.truthy(panel.find(panel.drawn(ui.big { 42, height = 1 }, "192x64"), "42"))
  end)
end)

describe("an image", function()
  local icon = ui.image { "#.....#\n.#...#.", text = "7" }

  it("is itself on pixels", function()
    picture.same("#.....#.\n.#...#..\n........", panel.crop(panel.drawn(icon, "192x64"), 0, 0, 8, 3))
  end)

  it("is custom characters in cells", function()
    local d = panel.drawn(icon, "16x2")
    assert.same({ 0x10, 0x08, 0, 0, 0, 0, 0, 0 }, panel.glyph(d, 1, 1))
    assert.same({ 0x08, 0x10, 0, 0, 0, 0, 0, 0 }, panel.glyph(d, 1, 2))
  end)

  it("may take all eight slots", function()
    local d = panel.drawn(ui.image { ("#"):rep(40), text = "no" }, "8x1")
    assert.same({ 31, 0, 0, 0, 0, 0, 0, 0 }, panel.glyph(d, 1, 8))
  end)

  it("keeps its slots beside a sparkline, which gets coarser", function()
    local d = panel.drawn(ui.column { ui.sparkline { { 1, 2, 3, 4, 5, 6, 7, 8 } }, icon }, "8x2")
    assert.same(level(2), panel.glyph(d, 1, 1))
    assert.same({ 0x08, 0x10, 0, 0, 0, 0, 0, 0 }, panel.glyph(d, 2, 2))
  end)

  it("is its text on digits, and where it needs too many cells", function()
    assert.equal("7       ", panel.text(icon, "GDM0103"))
    assert.equal("logo    ", panel.text(ui.image { require("lcd.image").new(64, 32), text = "logo" }, "8x1"))
  end)

  it("has its own cells wherever it stands, with one slot for cells that are alike", function()
    local d =
      panel.drawn(ui.column { "a", ui.row { "bc", icon, ui.image { ("#...."):rep(7) }, icon } }, "16x2")
    assert.same({ 0x10, 0x08, 0, 0, 0, 0, 0, 0 }, panel.glyph(d, 2, 3))
    assert.same({ 0x08, 0x10, 0, 0, 0, 0, 0, 0 }, panel.glyph(d, 2, 4))
    assert.same({ 0x10, 0, 0, 0, 0, 0, 0, 0 }, panel.glyph(d, 2, 11))
    assert.same(panel.glyph(d, 2, 3), panel.glyph(d, 2, 12))
  end)
end)

for _, model in ipairs(panel.KINDS) do
  it("a spinner moves four times a second while it is active, on " .. model, function()
    local function glass(spinner, now)
      return panel.drawn(spinner, model, now).virtual:pixels()
    end
    local spinner, blank = ui.spinner {}, panel.open(model):clear().virtual:pixels()
    assert.not_equal(blank, glass(spinner, 0))
    assert.equal(glass(spinner, 0), glass(spinner, 0.2))
    assert.not_equal(glass(spinner, 0), glass(spinner, 0.25))
    assert.equal(blank, glass(ui.spinner { function() end }, 0))
    assert.equal(blank, glass(ui.spinner { false }, 0))
  end)

  it("a user's widget is measured, clipped and given keys on " .. model, function()
    local count = 7
    local counter = ui.widget {
      measure = function(values, surface)
        return surface:measure(values.value)
      end,
      draw = function(values, surface, box)
        surface:text({ x = box.x, y = box.y, width = 99, height = box.height }, values.value .. "5555")
      end,
      press = function(_, key)
        count = count + (key == "up" and 1 or 0)
        return key == "up"
      end,
    }
    local screen = ui.row { counter {
      function()
        return count
      end,
    } }
    assert.same({ true, false }, { screen:press "up", screen:press "down" })
    assert.equal(
      panel.drawn(ui.label { 8 }, model).virtual:pixels(),
      panel.drawn(screen, model).virtual:pixels()
    )
  end)
end

it("a rule is a line of pixels across its row or column", function()
  local d = panel.drawn(ui.column { ui.rule {}, ui.row { ui.rule {}, grow = 1 } }, "192x64")
  picture.same("....\n####\n....\n.#..\n.#..", panel.crop(d, 0, 0, 4, 5))
end)

describe("a list with holes", function()
  local function holed()
    return setmetatable({ [1] = 0, [2] = 0, [4] = 0, [6] = 1 }, {
      __len = function()
        return 2 -- # may stop at any hole
      end,
    })
  end

  it("keeps its newest samples in a sparkline", function()
    assert.equal("  __ _ ¯", panel.text(ui.sparkline { holed() }, "GDM0103"))
  end)

  it("keeps the rows and the cells that follow a nil in a table", function()
    assert.equal("a       \nc       ", panel.text(ui.table { { { "a" }, nil, { "c" } } }, "8x2"))
    assert.equal("0 0 0 1 ", panel.text(ui.table { { holed() } }, "8x1"))
  end)

  it("keeps the entries that follow a nil in a menu's list", function()
    local menu = require "lcd.menu"
    local m = menu.new { menu.list { "List", items = holed() } }
    assert.is_true(m:focus("List", 4))
    assert.equal(1, select(3, m:focus()))
  end)
end)

it("a thin bar has a fill of more than one pixel", function()
  local d = panel.drawn(ui.bar { 0.5, height = 0.6 }, "128x64")
  assert.equal(5, picture.count(panel.crop(d, 30, 0, 1, 10)))
  assert.equal(2, picture.count(panel.crop(d, 90, 0, 1, 10)))
end)
