local driven = require "spec.support.driven"
local menu = require "lcd.menu"
local module = require "spec.support.module"
local panel = require "spec.support.panel"
local ui = require "lcd.ui"

local log

local function supply(spec)
  spec, log = spec or {}, {}
  local function note(value, key)
    log[#log + 1] = key .. "=" .. tostring(value)
  end
  spec[1] = menu.number { "Volts", key = "v", value = 9.9, min = 0, max = 10.1, step = 0.1, on_edit = note }
  spec[2] = menu.submenu { "More", menu.toggle { "Out", key = "out" }, menu.time { "Off at", key = "t" } }
  spec.on_change = function(value, key)
    note(value, "saved " .. key)
  end
  return menu.new(spec)
end

describe("a field", function()
  it("edits its item in place, with its limits and its functions, and nothing shifts", function()
    local m = supply()
    local p = driven(ui.row { m:field "v", "CV", m:field "out", "|" }, "16x1")
    assert.equal(" >9.9 CV Off |  ", p.keys())
    assert.equal(" [9.9]CV Off |  ", p.keys "select")
    assert.equal("[10.1]CV Off |  ", p.keys "up cw up")
    assert.equal(" 10.1 CV>Off |  ", p.keys "select right")
    assert.equal(" 10.1 CV >On |  ", p.keys "select")
    assert.equal(">10.1 CV  On |  ", p.keys "ccw select 5 back")
    assert.same({ "v=10.0", "v=10.1", "saved v=10.1", "saved out=true", "v=5", "v=10.1" }, log)
  end)

  it("blinks the part of a time that is being set", function()
    local p = driven(supply():field "t", "8x1")
    assert.equal("[01:00] ", p.keys "select up right")
    assert.equal("[01:  ] ", p.keys("", 0.7))
  end)

  it("takes text at its end, and shows a long one in motion", function()
    local m = menu.new { menu.text { "Name", key = "n", length = 20 } }
    local p = driven(m:field("n", { width = 10 }), "16x1")
    assert.equal("   ab[OK]       ", p.keys "select a b")
    assert.equal(">abcdefgh       ", p.keys "c d e f g h i select")
    assert.equal(">bcdefghi       ", p.keys("", 1))
  end)

  for _, model in ipairs { "GDM0103", "192x64" } do
    it("shows the focus and the edit on " .. model .. ", and its neighbours stay", function()
      local m = supply()
      local p, pictures = driven(ui.row { m:field "v", m:field "out", "H" }, model), {}
      for index, keys in ipairs { "", "select", "up", "back right" } do
        pictures[index] = p.keys(keys)
      end
      if model == "GDM0103" then
        assert.same({ " =9.9 0FF", " ≡9.9 0FF", "≡10.0 0FF", "  9.9=0FF" }, pictures)
        return
      end
      local x = panel.find(p.display, "H")
      for index, glass in ipairs(pictures) do
        assert.not_equal(pictures[index - 1], glass)
        for y = 0, 9 do
          local from = 193 * y + x + 1
          assert.equal(pictures[1]:sub(from, from + 9), glass:sub(from, from + 9))
        end
      end
    end)
  end

  it("keeps the mark of its focus clear of its text on a graphic display", function()
    local m = menu.new { menu.choice { "Word", options = { "Ägy 12" } } }
    local field, plain = panel.drawn(m:field "Word", "128x64"), panel.drawn(ui.label "Ägy 12", "128x64")
    local width = require("lcd.font").proportional:width "Ägy 12"
    assert.equal(panel.crop(plain, 0, 0, width, 10), panel.crop(field, 3, 0, width, 10))
    assert.matches("#", panel.crop(field, 0, 0, 3, 10))
    assert.matches("#", panel.crop(field, 3 + width, 0, 3, 10))
  end)

  it("has the wording of text, and room for it", function()
    local m = menu.new {
      menu.number {
        "Sleep",
        key = "s",
        value = 1,
        min = 0,
        text = function(n)
          return n == 0 and "Never" or nil
        end,
      },
    }
    local p = driven(ui.row { m:field "s", "|" }, "8x1")
    assert.equal("    >1 |", p.keys())
    assert.equal("[Never]|", p.keys "select down")
  end)

  it("is refused for an item without a value", function()
    module.raises("has no value to show in a field", function()
      supply():field "More"
    end)
  end)

  it("says that it used the key that flips its toggle", function()
    assert.is_true(supply():field("out"):press "select")
  end)

  it("scrolls a long value only with the focus, from the last key on, and never a number", function()
    local m = menu.new {
      menu.text { "a", value = "abcdefgh" },
      menu.text { "b", value = "ABCDEFGH" },
      menu.number { "c", value = 12345678 },
    }
    local function narrow(label)
      return m:field(label, { width = 5 })
    end
    local p = driven(ui.row { narrow "a", narrow "b", narrow "c" }, "16x1")
    assert.equal(">abc  ABC  ---  ", p.keys("", 100))
    assert.equal(">bcd  ABC  ---  ", p.keys("", 1))
    assert.equal(" abc >ABC  ---  ", p.keys "cw")
    p.keys "cw"
    assert.equal(" abc  ABC >---  ", p.keys("", 1.5))
  end)

  it("on a home screen is edited there, not in a row of the menu that is open elsewhere", function()
    local m = supply()
    local p = driven(ui.column { m:field "t", m }, "20x4")
    assert.matches("^%[00:00%] +|>Volts +9%.9|", p.keys "select")
  end)
end)

describe("the focus of fields", function()
  local function numbers(count, spec)
    spec = spec or {}
    for index = 1, count do
      spec[index] = menu.number { "n" .. index, value = index, min = 0, max = 9 }
    end
    return menu.new(spec)
  end

  it("moves in drawn order, and past an end leaves the key to pages", function()
    local m = numbers(3)
    local p =
      driven(ui.pages { ui.column { ui.row { m:field "n3", m:field "n1" }, m:field "n2" }, "other" }, "8x2")
    assert.equal(" 3 >1   | 2      ", p.keys "down")
    assert.equal(" 3  1   |>2      ", p.keys "cw")
    assert.matches("^other", p.keys "right")
    assert.equal(" 3  1   |>2      ", p.keys "left")
  end)

  it("goes round with wrap", function()
    local m = numbers(2, { wrap = true })
    assert.equal(" 1 >2   ", driven(ui.row { m:field "n1", m:field "n2" }, "8x1").keys "up")
  end)

  it("works before any draw", function()
    local m = numbers(2)
    local screen = panel.press(ui.row { m:field "n1", m:field "n2" }, "right select up select")
    assert.equal(" 1 >3   ", panel.text(screen, "8x1"))
  end)

  it("passes over what is disabled, read-only, hidden or left out", function()
    local m = menu.new {
      menu.number { "a", value = 1, enabled = false },
      menu.value { "b", value = 2 },
      menu.number { "c", value = 3, visible = false },
      menu.number { "d", value = 4 },
      menu.number { "e", value = 5 },
    }
    local screen = ui.row {
      m:field("e", { optional = true, width = 20 }),
      m:field "a",
      m:field "b",
      m:field "c",
      m:field "d",
    }
    assert.equal(" 1  2 >4        ", driven(screen, "16x1").keys "left left")
  end)

  it("passes over a field that is mostly cut off, but not one that lacks only its margin", function()
    for label, flips in pairs { ["12345678901"] = false, ["123456789"] = true } do
      local m = menu.new { menu.number { "n", value = 1, min = 0, max = 9 }, menu.toggle { "t", key = "t" } }
      driven(ui.row { m:field "n", label, m:field "t" }, "16x1").keys "right select"
      assert.equal(flips, m.values.t)
    end
  end)

  it("does not jump to a field that appears long after a key found none", function()
    local m, more = numbers(2), false
    local p = driven(
      ui.row {
        m:field "n1",
        m:field("n2", {
          visible = function()
            return more
          end,
        }),
      },
      "8x1"
    )
    p.keys "right"
    p.keys("", 1)
    more = true
    assert.equal(">1  2   ", p.keys("", 1))
  end)

  it("opens the menu for an item whose field is out of view", function()
    local m
    m = supply {
      home = ui.pages {
        "clock",
        function()
          return m:field "v"
        end,
      },
    }
    local p = driven(m, "16x1")
    p.keys "right right"
    m:open "v"
    assert.matches("^Volts +%[9.9%]", p.keys("", 1))
  end)

  it("takes a scroll along", function()
    local m, rows = numbers(4), {}
    for index = 1, 4 do
      rows[index] = { "n", m:field("n" .. index) }
    end
    local p = driven(ui.scroll { ui.table { rows } }, "8x2")
    assert.equal("n  2   ↑|n >3   ↓", p.keys "down down")
    assert.equal("n  3   ↑|n >4    ", p.keys "down down")
    assert.equal("n >2   ↑|n  3   ↓", p.keys "up up")
  end)

  it("is read and moved by the program, and the home screen stays", function()
    local m
    m = supply {
      home = function()
        return ui.row { m:field "v", m:field "out" }
      end,
    }
    local p = driven(m, "16x1")
    p.keys "right"
    assert.equal("out", m:focus().key)
    assert.is_true(m:open "v")
    p.loop:show()
    assert.equal("[10.0] Off      ", p.keys "up")
    m:open "More"
    p.loop:show()
    assert.same({ ">Out        Off↓", "v=9.9" }, { p.keys(), log[#log] })
  end)

  it("selects nothing where the field on the glass has gone", function()
    local shown = true
    local m = menu.new {
      menu.toggle {
        "a",
        visible = function()
          return shown
        end,
      },
      menu.toggle { "b", key = "b" },
    }
    local screen = ui.row { m:field "a", m:field "b" }
    panel.drawn(screen, "16x1")
    shown = false
    assert.is_false(panel.press(screen, "select") and m.values.b)
    panel.drawn(screen, "16x1")
    assert.is_true(panel.press(screen, "select") and m.values.b)
  end)

  it("drops an edit after the menu's idle time, and keeps pages from turning till then", function()
    local m = supply { idle = 10 }
    local p = driven(ui.pages { m:field "v", "other", every = 2 }, "8x1")
    p.keys "select up"
    assert.equal("[10.0]  ", p.keys("", 9))
    assert.same({ " >9.9   ", { "v=10.0", "v=9.9" } }, { p.keys("", 1), log })
  end)

  it("stays where it is when the program opens the menu at an item without a field", function()
    local m
    m = numbers(3, {
      home = function()
        return ui.row { m:field "n1", m:field "n2" }
      end,
    })
    local p = driven(m, "16x1")
    p.keys "cw"
    m:focus "n3"
    assert.matches("^>n3", p.keys("", 1))
    assert.matches("^ 1 >2", p.keys "back")
  end)

  it("goes to a field before any draw, and the home screen stays", function()
    local fields = {}
    local m = numbers(2, {
      home = ui.row {
        function()
          return fields[1]
        end,
        function()
          return fields[2]
        end,
      },
    })
    fields = { m:field "n1", m:field "n2" }
    m:focus "n2"
    assert.matches("^ 1 >2", panel.text(m, "16x1"))
  end)

  it("drops the edit of a field that gives way to another", function()
    local m, first = supply(), true
    local volts, out = m:field "v", m:field "out"
    local p = driven(function()
      return first and volts or out
    end, "16x1")
    p.keys "select up"
    first = false
    p.keys("", 1)
    assert.same({ "v=10.0", "v=9.9" }, log)
  end)

  it("lets select follow a move at once, the user's or the program's", function()
    local m = supply()
    local screen = ui.row { m:field "v", m:field "out" }
    panel.drawn(screen, "16x1")
    panel.press(screen, "cw select")
    assert.is_true(m.values.out)
    m:focus "v"
    assert.is_true(screen:press "select")
    assert.matches("^ %[9%.9%]", panel.text(screen, "16x1"))
  end)

  it("goes back to the first with m:home", function()
    local m = numbers(2)
    local screen = panel.press(ui.row { m:field "n1", m:field "n2" }, "cw")
    m:home()
    assert.matches("^>1  2", panel.text(screen, "16x1"))
  end)

  it("takes back the preview of an edit in the menu when a field starts its own", function()
    local m = supply()
    panel.press(m, "select up")
    m:field("t"):press "select"
    assert.same({ "v=10.0", "v=9.9" }, log)
  end)
end)
