local driven = require "spec.support.driven"
local menu = require "lcd.menu"
local module = require "spec.support.module"
local panel = require "spec.support.panel"
local picture = require "spec.support.picture"
local ui = require "lcd.ui"

local function lines(count, spec)
  spec = spec or {}
  for index = 1, count do
    spec[index] = "Line " .. index
  end
  return ui.scroll(spec)
end

describe("ui.scroll", function()
  it("moves by lines, with a sign of more, and passes on a key that it cannot use", function()
    local p = driven(ui.pages { lines(3), "other" }, "8x2")
    assert.equal("Line 1  |Line 2 ↓", p.keys())
    assert.equal("Line 2 ↑|Line 3  ", p.keys "cw")
    assert.matches("^other", p.keys "down")
    assert.equal("Line 1  |Line 2 ↓", p.keys "up up")
    assert.matches("^other", p.keys "ccw")
  end)

  it("gives the whole width, and takes no key, where everything fits", function()
    local screen = ui.scroll { ui.label { "12345678 abcdefgh", wrap = true } }
    assert.equal("12345678\nabcdefgh", panel.text(screen, "8x2"))
    assert.is_false(screen:press "down")
  end)

  it("formats a reading once, though it measures it twice", function()
    local screen = ui.scroll { ui.label { 1, format = "%.1f V" }, ui.big { 2, format = "%.1f V" }, "end" }
    assert.equal("1.0 V  ↓", panel.text(screen, "8x1"))
    assert.equal("2.0 V  ↕", panel.text(panel.press(screen, "down"), "8x1"))
  end)

  it("stays inside its box", function()
    local p = driven(ui.column { "Head", lines(5), "Foot" }, "20x4")
    assert.equal("Head |Line 3 ↑|Line 4 ↓|Foot ", (p.keys("down down"):gsub(" +", " ")))
  end)

  it("has signs on digits", function()
    local p = driven(ui.scroll { "1", "2", "3" }, "GDM0103")
    assert.same({ "1      _", "2      ≡", "3      ¯" }, { p.keys(), p.keys "down", p.keys "down" })
  end)

  it("ends at its last pixel, with its thumb at the bottom", function()
    local p = driven(lines(8), "128x64")
    p.keys "down"
    assert.same({ 0, 0 }, { panel.find(p.display, "Line 2") })
    p.keys "down down"
    assert.same({ 0, 54 }, { panel.find(p.display, "Line 8") })
    picture.same("###", panel.crop(p.display, 125, 63, 3, 1))
    picture.same(".#.", panel.crop(p.display, 125, 0, 3, 1))
  end)

  it("moves by time with every, goes round, and waits again after a key", function()
    local p = driven(lines(3, { every = 2 }), "8x1")
    p.keys()
    assert.equal("Line 1 ↓", p.keys("", 1.9))
    assert.equal("Line 2 ↕", p.keys("", 0.1))
    assert.equal("Line 3 ↑", p.keys("down", 1))
    assert.equal("Line 3 ↑", p.keys("", 1.9))
    assert.equal("Line 1 ↓", p.keys("", 0.1))
  end)

  it("starts at its top when it comes back, if it moves by time", function()
    local p = driven(ui.pages { lines(3, { every = 2 }), "other" }, "8x1")
    p.keys "down right"
    assert.equal("Line 1 ↓", p.keys("right", 1))
  end)

  it("does not move by time during an edit, and gives no key to what is out of view", function()
    local m = menu.new { menu.number { "n", key = "n" } }
    local p = driven(ui.scroll { m:field "n", "b", "c", every = 1 }, "8x1")
    p.keys "select"
    assert.equal("[0]    ↓", p.keys("", 1))
    p.keys "back down select up select"
    assert.equal(0, m.values.n)
  end)

  it("wraps its text beside the sign of more, and loses no character under it", function()
    local p = driven(ui.scroll { ui.label { "abcd efg hijk", wrap = true } }, "8x1")
    assert.same({ "abcd   ↓", "efg    ↕", "hijk   ↑" }, { p.keys(), p.keys "down", p.keys "down" })
  end)

  it("aligns its children beside the sign of more", function()
    local screen = ui.scroll { ui.row { ui.bar { 0 }, "a" }, "b", "c", align = "right" }
    assert.equal("      a \n      b↓", panel.text(screen, "8x2"))
  end)
end)

describe("ui.table", function()
  local ROWS = { { "Ams", "9:05", 3 }, { "Utrecht", "10:15", 12 } }

  it("lines up its columns", function()
    assert.equal("Ams     9:05  3 \nUtrecht 10:15 12", panel.text(ui.table { ROWS }, "16x2"))
  end)

  it("grows, aligns, fixes, cuts and leaves out columns", function()
    local function board(columns, model)
      return panel.text(ui.table { ROWS, columns = columns, gap = 2 }, model):gsub("\n", "|")
    end
    local growing = { { grow = 1, ellipsis = true }, { align = "right" }, { optional = true } }
    assert.equal("Ams       9:05  3   |Utrecht  10:15  12  ", (board({ {}, { align = "right" } }, "20x2")))
    assert.equal("Ams         9:05  3 |Utrecht    10:15  12", (board(growing, "20x2")))
    assert.equal("Ams         9:05|Utrecht    10:15", (board(growing, "16x2")))
    assert.equal("Ams   9:05   3  |Utr…  10:15  12 ", (board({ { width = 4, ellipsis = true } }, "16x2")))
  end)

  it("takes a column's options by its number, and shows NaN as missing", function()
    local screen = ui.table { { { "a", 0 / 0 } }, columns = { [2] = { grow = 1, align = "right" } } }
    assert.equal("a     --", panel.text(screen, "8x1"))
  end)

  it("takes widgets, functions and gaps as cells, and reads its rows at each draw", function()
    local rows = { { "a", ui.bar { 1 }, "z" }, false, { false, ui.label { "x\ny" }, "w" } }
    local screen = ui.table { rows }
    assert.equal(
      "a " .. ("█"):rep(12) .. " z\n  x            w\n  y",
      panel.text(screen, "16x4"):match "(.*y)"
    )
    rows[1], rows[3] =
      {
        function()
          return 1
        end,
        function()
          return ui.label "b"
        end,
      }, nil
    assert.equal("1 b     ", panel.text(screen, "8x1"))
  end)

  it("measures its text again for another font", function()
    local screen, font = ui.table { { { "iii", "X" } } }, require("lcd.font").fixed
    panel.drawn(screen, "128x64")
    local d = screen:draw(panel.open("128x64", { virtual = true, font = font }), 0)
    assert.same({ font:width "iii0", 0 }, { panel.find(d, "X", { font = font }) })
  end)

  it("draws only the rows in view of 1,000, with columns that never move", function()
    local rows, drawn = {}, {}
    local probe = ui.widget {
      measure = function()
        return 1, 1
      end,
      draw = function(values)
        drawn[values.value] = true
      end,
    }
    for index = 1, 1000 do
      rows[index] = { index, "x", probe { index } }
    end
    local screen = panel.press(ui.scroll { ui.table { rows } }, "down")
    assert.equal("2    x         ↑\n3    x         ↓", panel.text(screen, "16x2"))
    assert.same({ [2] = true, [3] = true }, drawn)
  end)

  for words, spec in pairs {
    ["each row must be a list of cells"] = { { "a" } },
    ['unknown column option "gow"'] = { {}, columns = { { gow = 1 } } },
  } do
    it("says that " .. words, function()
      module.raises(words, function()
        panel.drawn(ui.table(spec), "8x1")
      end)
    end)
  end

  it("aligns a widget in its column", function()
    local screen =
      ui.table { { { "a", ui.label "b" }, { "c", "long" } }, columns = { {}, { align = "right" } } }
    assert.equal("a    b  \nc long  ", panel.text(screen, "8x2"))
  end)

  it("measures text beyond ASCII again for another display", function()
    local screen = ui.table { { { "パ", "X" } } }
    assert.equal(" X", panel.drawn(screen, "8x1").virtual:chip().ram:sub(3, 4))
    local d = screen:draw(panel.open("8x1", "rom=A02"):glyph("パ", { 1, 2, 3, 4, 5, 6, 7, 8 }), 0)
    assert.equal(" X", d.virtual:chip().ram:sub(2, 3))
  end)
end)

describe("a graphic scroll", function()
  it("shows no sliver of a line at either edge", function()
    local rows = {}
    for index = 1, 9 do
      rows[index] = { "Ägy" }
    end
    for _, content in ipairs { ui.table { rows }, ui.label { ("Ägy\n"):rep(8) .. "Ägy" } } do
      local p = driven(ui.scroll { content }, "128x64")
      p.keys()
      assert.equal(0, picture.count(panel.crop(p.display, 0, 60, 100, 4)))
      assert.is_true(picture.count(panel.crop(p.display, 0, 50, 100, 10)) > 0)
      p.keys "down down down"
      assert.equal(0, picture.count(panel.crop(p.display, 0, 0, 100, 4)))
      assert.is_true(picture.count(panel.crop(p.display, 0, 4, 100, 10)) > 0)
    end
  end)
end)

describe("a scroll that follows its end", function()
  it("shows each new line, except while the user has scrolled back", function()
    local log = { { "1" }, { "2" }, { "3" } }
    local p = driven(ui.scroll { follow = true, ui.table { log } }, "8x1")
    assert.equal("3      ↑", p.keys())
    log[4] = { "4" }
    assert.equal("4      ↑", p.keys("", 1))
    p.keys "up"
    log[5] = { "5" }
    assert.equal("3      ↕", p.keys("", 1))
    p.keys "down down"
    log[6] = { "6" }
    assert.equal("6      ↑", p.keys("", 1))
  end)

  it("starts to follow when its lines outgrow it", function()
    local log = { { "1" } }
    local p = driven(ui.scroll { follow = true, ui.table { log } }, "8x1")
    p.keys "up"
    log[2] = { "2" }
    assert.equal("2      ↑", p.keys("", 1))
  end)
end)
