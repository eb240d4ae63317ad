-- How a menu words its values.
local menu = require "lcd.menu"
local panel = require "spec.support.panel"

local function row(item, keys, model, now)
  local m, d = panel.press(menu.new { item }, keys or ""), panel.open(model or "16x1")
  return m:draw(d, 0)
    :batch(function()
      m:draw(d, now or 0)
    end).virtual
    :text(), m
end

describe("menu.value", function()
  it("shows a line that is no number as missing", function()
    for _, line in ipairs { "unknown", "", " ", 0 / 0 } do
      assert.equal(">T            --", row(menu.value { "T", value = line, format = "%.1f", unit = "V" }))
    end
  end)

  it("formats a line that is a number, and gives zero no sign", function()
    assert.equal(">T          21.5", row(menu.value { "T", value = "21.54", format = "%.1f" }))
    assert.equal(">T           0.0", row(menu.value { "T", value = -0.02, format = "%.1f" }))
  end)

  it("scrolls text that is too long, but never a number", function()
    local function after_its_label(value)
      return (row(menu.value { "V", value = value }, "", "8x1", 1.5))
    end
    assert.equal("abcdefgh", after_its_label "abcdefghijk")
    assert.equal("--------", after_its_label(12345678901))
  end)
end)

describe("on digits", function()
  it("a unit that looks like a digit stands apart, at rest, in an edit and while typing", function()
    local mass = menu.number { "", value = 500, unit = "g" }
    assert.equal("   500 G", row(mass, "", "GDM0103"))
    assert.equal("   501 G", row(mass, "select up", "GDM0103"))
    assert.equal("     7 G", row(mass, "select 7", "GDM0103"))
    assert.equal(">           500g", row(mass))
    assert.equal("     biG", row(menu.value { "", value = "bi", unit = "g" }, "", "GDM0103"))
  end)

  it("a time's field blinks whole, beside the glass's own colon", function()
    local time = menu.time { "Wake", value = "07:30" }
    assert.equal("  07:30  ", row(time, "select select", "GDM0103"))
    assert.equal("  07:    ", row(time, "select select", "GDM0103", 0.7))
    assert.equal("    :30  ", row(time, "select", "GDM0103", 0.7))
  end)

  it("a field blinks in its place where colons take digits", function()
    local time = menu.time { "Wake", value = "07:30:15" }
    assert.equal("07-  -15", row(time, "select select", "GDM0103", 0.7))
    assert.equal(
      " 07-  ",
      row(menu.time { "Wake", value = "07:30" }, "select select", "PDC-6X1", 0.7):sub(-6)
    )
  end)
end)

describe("text", function()
  local function never(minutes)
    return minutes == 0 and "Never" or nil
  end
  local sleep = menu.number { "Sleep", key = "v", min = 0, unit = "m", text = never }

  it("words a value in its row and its edit, and leaves the stored one alone", function()
    assert.equal(">Sleep     Never", row(sleep))
    assert.equal("Sleep    [Never]", row(sleep, "select"))
    assert.equal("Sleep       [1m]", row(sleep, "select up"))
    assert.equal(0, select(2, row(sleep, "select up down select")).values.v)
  end)

  it("leaves typed digits as they are", function()
    assert.equal("Sleep       [0m]", row(sleep, "select 0"))
  end)

  it("works for every kind of value", function()
    local function quoted(value)
      return "<" .. tostring(value) .. ">"
    end
    assert.equal(">a       <false>", row(menu.toggle { "a", text = quoted }))
    assert.equal(
      "a          [<y>]",
      row(menu.choice { "a", options = { "x", "y" }, text = quoted }, "select up")
    )
    assert.equal(">a       <00:00>", row(menu.time { "a", text = quoted }))
    assert.equal(">a           <3>", row(menu.value { "a", value = 3, text = quoted }))
    assert.equal(">a            --", row(menu.value { "a", text = error }))
    assert.is_true(
      panel.shows(panel.drawn(menu.new { menu.toggle { "a", text = quoted } }, "192x64"), "<false>")
    )
  end)
end)

describe("a row", function()
  it("keeps the value's room from a label that is too long", function()
    local m = menu.new { menu.toggle "a", menu.number { "A label that is far too long", value = 12345 } }
    assert.matches("\n A label … 12345$", panel.text(m, "16x2"))
  end)

  it("has a switch for a toggle on pixels", function()
    local m = menu.new { menu.value "a", menu.toggle { "Fan", key = "fan" } }
    local function switch()
      return panel.crop(panel.drawn(m, "128x64"), 110, 17, 15, 1)
    end
    assert.equal("#.####........#", switch())
    m.values.fan = true
    assert.equal("#########....##", switch())
  end)
end)

describe("a list with children", function()
  local top, m, picked
  local function glass()
    return (panel.text(m, "20x4"):gsub(" +", " "):gsub(" ?\n", "|"):gsub(" $", ""))
  end
  before_each(function()
    top, picked =
      {
        { name = "cube" },
        { name = "parts", inside = { { name = "gear" }, { name = "old", inside = {} } } },
      }, nil
    m = menu.new {
      title = "Printer",
      menu.list {
        "Print",
        items = top,
        text = function(entry)
          return entry.name
        end,
        children = function(entry)
          return entry.inside
        end,
        run = function(entry, index)
          picked = entry.name .. index
        end,
      },
    }
    panel.press(m, "select down")
  end)

  it("opens a folder at its first entry under its own title, and comes back to it", function()
    assert.equal("Print 2/2| cube|>parts →| Back", glass())
    panel.press(m, "right")
    assert.equal("parts 1/2|>gear| old →| Back", glass())
    panel.press(m, "down select")
    assert.equal("old|>(Empty)| Back|", glass())
    panel.press(m, "back down select")
    assert.equal("Print 2/2| cube|>parts →| Back", glass())
    assert.is_nil(picked)
  end)

  it("runs an entry that is no folder", function()
    panel.press(m, "select select")
    assert.equal("gear1", picked)
    assert.equal("gear", select(3, m:focus()).name)
  end)

  it("follows a folder through a new scan, and leaves one that has gone", function()
    panel.press(m, "select")
    top[2] = { name = "parts", inside = { { name = "wheel" } } }
    assert.equal("parts 1/1|>wheel| Back|", glass())
    top[2] = nil
    m:press "select"
    assert.is_nil(picked)
    assert.equal("Print 1/1|>cube| Back|", glass())
  end)
end)
