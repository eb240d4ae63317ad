-- Layouts on segment displays, whose glass has points and colons in some places only.
local menu = require "lcd.menu"
local panel = require "spec.support.panel"
local ui = require "lcd.ui"

-- All that the digits show in some seconds, with a | between the pictures.
local function film(screen, model, seconds)
  local d, frames = panel.open(model), {}
  for tenths = 0, seconds * 10 do
    local frame = screen:draw(d, tenths / 10).virtual:text()
    frames[#frames + 1] = frame ~= frames[#frames] and frame or nil
  end
  return table.concat(frames, "|")
end

describe("a number in a layout", function()
  -- stylua: ignore
  for _, case in ipairs {
    { "GDM0103", ui.label { math.pi }, "3.1415927" },
    { "GDM0103", ui.label { 6.54321e-5 }, "0.0000654" },
    { "GDM0103", ui.row { "Err ", ui.label { -19.96 } }, "Err -20.0" },
    { "GDM0103", ui.row { "Err ", ui.label { 12345 } }, "Err ----" },
    { "GDM0103", ui.row { "ErrErr ", ui.label { -1 } }, "ErrErr -" },
    { "GDM0103", ui.label { "t21.57", width = 4 }, "t21.6    " },
    { "GDM0103", ui.label { "007.55", width = 3 }, "---     " },
    { "GDM0103", ui.label { "..1234", width = 5 }, " . .---   " },
    { "PDC-6X1", ui.row { "Err ", ui.label { 2.5e-5 } }, "Err 0.0" },
    { "PDC-6X1", ui.row { "Err ", ui.label { 2.5e+25 } }, "Err --" },
  } do
    it("gives up decimals or becomes dashes, and is never cut: " .. case[3], function()
      assert.equal(case[3], panel.text(case[2], case[1]))
    end)
  end
end)

it("a number that the glass shortens again is rounded from its own digits", function()
  assert.matches("1%.4 *$", panel.text(ui.row { "E.E ", ui.label { "1.4499" } }, "PDC-6X1"))
end)

describe("a time in a layout", function()
  it("gives up a blank, and then its colons, before a digit", function()
    assert.equal("Err06-30", panel.text(ui.row { "Err ", ui.label { "06:30" } }, "GDM0103"))
    assert.equal("063015", panel.text(ui.label { "06:30:15" }, "PDC-6X1"))
    assert.equal("1234:5678", panel.text(ui.label { "1234:5678" }, "GDM0103"))
  end)

  it("never gives up the blank between two numbers", function()
    assert.equal("0630 123", panel.text(ui.label { "06:30 123" }, "GDM0103"))
  end)

  it("takes turns with a menu's label where its colon needs a digit", function()
    local m = menu.new { menu.time { "End", value = "06:30" } }
    assert.matches("^End *| *06%-30", film(m, "GDM0103", 2))
    assert.matches("06.30", panel.text(panel.press(m, "select"), "GDM0103"))
  end)
end)

describe("moving text", function()
  it("shows no dashes where the glass lacks a point", function()
    local shown = film(ui.marquee { "192.168.1.10" }, "PDC-6X1", 4)
    assert.matches("^192%.168.*1%.10", shown)
    assert.not_matches("%-", shown)
  end)
end)

describe("a confirmation on a small display", function()
  it("takes turns with its question, and shows a changed answer at once", function()
    local m = panel.press(menu.new { menu.confirm { "bEEP", run = error } }, "select")
    assert.matches("^bEEP%? *| *no|", film(m, "PDC-6X1", 4))
    assert.matches("^ *yE5|bEEP%?", film(panel.press(m, "cw"), "PDC-6X1", 4))
  end)
end)

describe("a time on the GDM0103", function()
  local driven = require "spec.support.driven"

  it("finds the glass's colon, unless it is aligned", function()
    for _, screen in ipairs {
      ui.label "01:23.45",
      ui.marquee "01:23.45",
      ui.big "01:23.45",
      ui.row { "01:23.45" },
    } do
      assert.equal("  01:23.45", panel.text(screen, "GDM0103"))
    end
    assert.equal("01-23.45 ", panel.text(ui.label { "01:23.45", align = "left" }, "GDM0103"))
    assert.equal("01-23.45 ", panel.text(ui.row { "01:23.45", align = "left" }, "GDM0103"))
  end)

  it("finds it in a toast and in a dialog", function()
    for _, content in ipairs { "01:23.45", ui.label "01:23.45" } do
      local p = driven("", "GDM0103")
      p.loop:toast(content)
      assert.equal("  01:23.45", p.keys())
    end
    local p = driven("", "GDM0103")
    p.loop:ask "9:30"
    assert.equal("   9:30  ", p.keys())
  end)

  it(
    "stays where it is if something would be pushed off the glass, and blinks where it has moved to",
    function()
      assert.equal("12-34 56", panel.text(ui.label "12:34 56", "GDM0103"))
      assert.equal(" 1      ", panel.text(ui.row { "1", ui.label { "23:45", blink = true } }, "GDM0103", 0.5))
    end
  )
end)
