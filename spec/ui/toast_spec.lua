local View = require "lcd.ui.engine.view"
local panel = require "spec.support.panel"
local picture = require "spec.support.picture"
local toast = require "lcd.ui.loop.toast"
local ui = require "lcd.ui"

local function over(screen, content, model)
  local d = panel.open(model)
  View.new(screen, d):draw(0, toast(content, d))
  return d
end

describe("a toast", function()
  local screen = ui.column { "first line", "1234567890123456", "third line", "fourth line" }

  it("takes the bottom row of two, in brackets where they fit", function()
    assert.equal("first line      \n[    Saved     ]", over(screen, "Saved", "16x2").virtual:text())
    assert.equal("first line      \nfifteen letters ", over(screen, "fifteen letters", "16x2").virtual:text())
    assert.equal(
      "[  Could not   ]\n[   connect    ]",
      over(screen, "Could not connect", "16x2").virtual:text()
    )
  end)

  it("has a frame on four rows, across which a bar grows", function()
    local line = ("─"):rep(18)
    assert.equal(
      ("first line          \n┌%s┐\n│Vol%s│\n└%s┘"):format(line, ("█"):rep(15), line),
      over(screen, ui.row { "Vol", ui.bar { 1 } }, "20x4").virtual:text()
    )
  end)

  it("leaves no half of a big digit", function()
    assert.matches("^ +\n%[ +Saved", over(ui.big { 88 }, "Saved", "16x2").virtual:text())
  end)

  it("is in the middle of a graphic display, in a frame with a clear edge", function()
    local d = over(ui.label { "", invert = true }, "Saved", "192x64")
    local x, y = panel.find(d, "Saved")
    assert.same({ (192 - require("lcd.font").proportional:width "Saved") // 2, 27 }, { x, y })
    picture.same("##..##......", panel.crop(d, x - 12, y + 4, 12, 1))
  end)

  it("replaces the row of digits, and scrolls there if it is long", function()
    assert.equal(
      "   12   ",
      over(ui.label { "8.8.8.8.8.8.8.8.", blink = true }, 12, "GDM0103").virtual:text()
    )
    local d = panel.open "GDM0103"
    local long = toast("0123456789", d)
    assert.near(1, View.new(screen, d):draw(0, long), 1e-3)
    View.new(screen, d):draw(1, long)
    assert.equal("12345678", d.virtual:text())
  end)

  it("is not there while its function gives nothing", function()
    assert.equal(panel.text(screen, "16x2"), over(screen, function() end, "16x2").virtual:text())
  end)

  it("leaves no half of an image", function()
    local tall = ui.image { ("#.#.#\n"):rep(16) }
    assert.matches("^ b +\n", over(ui.row { tall, "b" }, "Hi", "16x2").virtual:text())
  end)

  it("keeps its frame on a graphic display, however long its text", function()
    local d = over(ui.label "", ui.label(("Long text "):rep(9)), "128x64")
    picture.same("..##....", panel.crop(d, 0, 32, 8, 1))
    picture.same("....##..", panel.crop(d, 120, 32, 8, 1))
  end)
end)
