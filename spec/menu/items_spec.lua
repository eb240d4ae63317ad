local menu = require "lcd.menu"
local panel = require "spec.support.panel"

local function value_after(item, keys)
  return panel.press(menu.new { item }, keys).values.v
end

-- Whether the glass shows the text at some time in the next seconds: small displays scroll and take turns.
local function comes_to_show(m, d, text)
  for now = 0, 8, 0.3 do
    if panel.shows(m:draw(d, now), text) then
      return true
    end
  end
  return false
end

-- The knob's keys, what shows before the last one, the value afterwards, and what shows then.
local CASES = {
  {
    menu.number { "Target", key = "v", value = 21, step = 0.5, unit = "°C" },
    "select cw cw cw ccw select",
    "22.0°C",
    22,
    "22.0°C",
  },
  {
    menu.choice { "Fuel", key = "v", options = { "Oil", "Gas", "Coal" } },
    "select cw cw cw ccw select",
    "Gas",
    "Gas",
    "Gas",
  },
  {
    menu.text { "Code", key = "v", value = "12", characters = "789" },
    "select cw cw select select",
    "12",
    "128",
    "128",
  },
  { menu.time { "Alarm", key = "v", value = "0:59" }, "select ccw select cw cw select", "01", "23:01", "23" },
  {
    menu.date { "Start", key = "v", value = "2028-01-31" },
    "select select cw select select",
    "29",
    "2028-02-29",
    "02-29",
  },
  {
    menu.ip { "Host", key = "v", value = "10.0.0.1" },
    "select cw select select ccw select cw select",
    "255",
    "11.0.255.2",
    "255.2",
  },
}

for _, model in ipairs { "20x4", "16x1", "128x64", "GDM0103" } do
  describe("with a knob on " .. model, function()
    local d
    setup(function()
      d = panel.open(model)
    end)

    for _, case in ipairs(CASES) do
      local item, keys, editing, value, shown = table.unpack(case)
      it(tostring(item) .. " is edited", function()
        local m = menu.new { item }
        local before = m.values.v
        assert.is_true(comes_to_show(m, d, tostring(item):match '"(.-)"'))
        assert.is_true(comes_to_show(panel.press(m, keys:match "(.*) "), d, editing))
        assert.equal(before, m.values.v)
        assert.is_true(comes_to_show(panel.press(m, "select"), d, shown))
        assert.equal(value, m.values.v)
      end)
    end

    it("a toggle flips, and looks it", function()
      local m = menu.new { menu.toggle { "Fan", key = "v" } }
      local off = m:draw(d, 0).virtual:pixels()
      assert.is_true(panel.press(m, "select").values.v)
      assert.not_equal(off, m:draw(d, 0).virtual:pixels())
      assert.is_true(panel.shows(d, d.kind == "graphic" and "Fan" or "On"))
      assert.is_false(panel.press(m, "select").values.v)
    end)

    it("a submenu is entered and left, and an action runs", function()
      local ran
      local m = menu.new {
        menu.submenu {
          "Setup",
          menu.action {
            "Beep",
            run = function(own)
              ran = own
            end,
          },
        },
      }
      assert.is_true(comes_to_show(panel.press(m, "select select"), d, "Beep"))
      assert.equal(m, ran)
      assert.is_true(comes_to_show(panel.press(m, "cw"), d, "Back"))
      assert.is_true(comes_to_show(panel.press(m, "select"), d, "Setup"))
    end)

    it("a confirmation runs only after Yes", function()
      local runs = 0
      local m = menu.new {
        menu.confirm {
          "Erase",
          run = function()
            runs = runs + 1
          end,
        },
      }
      assert.is_true(comes_to_show(panel.press(m, "select"), d, "No"))
      assert.is_true(comes_to_show(panel.press(m, "select select cw"), d, "Yes"))
      panel.press(m, "long_select")
      assert.equal(0, runs)
      panel.press(m, "select cw select")
      assert.equal(1, runs)
    end)

    it("a live value follows its function", function()
      local reading = 1.26
      local m = menu.new {
        menu.value {
          "U",
          value = function()
            return reading
          end,
          format = "%.1f",
          unit = "A",
        },
      }
      assert.is_false(m:press "select")
      assert.is_true(panel.shows(m:draw(d, 0), "1.3A"))
      reading = nil
      assert.is_true(panel.shows(m:draw(d, 0), "--"))
    end)
  end)
end

describe("a number", function()
  it("does not drift", function()
    local item = menu.number { "n", key = "v", step = 0.1 }
    assert.equal(0.3, value_after(item, "select up up up select"))
    assert.equal(100, value_after(item, "select " .. ("up "):rep(1000) .. "select"))
    assert.matches(
      "%[0%.0%]",
      panel.text(panel.press(menu.new { item }, "select down down down up up up"), "16x1")
    )
    assert.equal(
      0.35,
      value_after(menu.number { "n", key = "v", value = 0.25, step = 0.1 }, "select up select")
    )
  end)

  it("stays an integer with whole steps", function()
    assert.equal(
      "integer",
      math.type(value_after(menu.number { "n", key = "v", max = 1e3, step = 600 }, "select up up select"))
    )
  end)

  it("stays a float with fractional steps, also where a step lands on a limit", function()
    for keys, expected in pairs { ["select down select"] = "0.0", ["select up select"] = "1.0" } do
      local item = menu.number { "n", key = "v", value = 0.5, min = 0, max = 1, step = 0.5 }
      assert.equal(expected, tostring(value_after(item, keys)))
    end
  end)

  it("stops at its limits, or wraps from them", function()
    assert.equal(
      10,
      value_after(menu.number { "n", key = "v", min = 0, max = 10, step = 4 }, "select up up up up select")
    )
    assert.equal(5, value_after(menu.number { "n", key = "v", min = 5 }, "select down left select"))
    assert.equal(
      0,
      value_after(
        menu.number { "n", key = "v", min = 0, max = 10, step = 4, wrap = true },
        "select up up up up select"
      )
    )
  end)

  it("is dropped by back", function()
    assert.equal(0, value_after(menu.number { "n", key = "v" }, "select up back"))
  end)

  it("shows as many decimals as its value needs, though its step is whole", function()
    assert.matches(" 2%.5$", panel.text(menu.new { menu.number { "n", value = 2.5 } }, "16x1"))
    assert.matches(
      " 0%.300000000$",
      panel.text(menu.new { menu.number { "n", value = 0.3 + 1e-10 } }, "16x1")
    )
  end)
end)

describe("text", function()
  it("is typed, deleted, and limited in length", function()
    local item = menu.text { "t", key = "v", value = "aé", length = 3, characters = "xyé" }
    assert.equal("", value_after(item, "select ccw select select select"))
    assert.equal("aéx", value_after(item, "select q x y select"))
    assert.equal("ayy", value_after(item, "select left up up right right select"))
  end)
end)

it("a date keeps to the days of its month", function()
  local item = menu.date { "d", key = "v", value = "2096-02-29" }
  assert.equal("2100-02-28", value_after(item, "select up up up up select select select"))
  assert.equal("2096-02-01", value_after(item, "select right right right up select"))
  assert.equal("2097-02-28", value_after(item, "select right right left left up select select select"))
end)

it("a time has seconds if its default has", function()
  assert.equal(
    "01:02:04",
    value_after(menu.time { "t", key = "v", value = "01:02:03" }, "select select select up select")
  )
end)

describe("a wrong item", function()
  for message, mistake in pairs {
    ["the label, which comes first, must be"] = function()
      menu.toggle { key = "v" }
    end,
    ['unknown number option "setp" %(did you mean "step"%?%)'] = function()
      menu.number { "n", setp = 1 }
    end,
    ["value must be a number from 5 to 30, not 4"] = function()
      menu.number { "n", min = 5, max = 30, value = 4 }
    end,
    ["max must be at least min"] = function()
      menu.number { "n", min = 5, max = 4 }
    end,
    ["step must be a number from"] = function()
      menu.number { "n", step = 0 }
    end,
    ['value must be one of "a", not "b"'] = function()
      menu.choice { "c", options = { "a" }, value = "b" }
    end,
    ["options must be a list with something in it"] = function()
      menu.choice { "c", options = {} }
    end,
    ["each of the options must be"] = function()
      menu.choice { "c", options = { "a", true } }
    end,
    ["number takes one label"] = function()
      menu.number { "n", 5 }
    end,
    ["options must be a table"] = function()
      menu.choice { "c" }
    end,
    ["value must be true or false, not 1"] = function()
      menu.toggle { "t", value = 1 }
    end,
    ["value must be a date"] = function()
      menu.date { "d", value = "2030-02-29" }
    end,
    ["value must be an address"] = function()
      menu.ip { "i", value = "1.2.3.256" }
    end,
    ["value must be a time"] = function()
      menu.time { "t", value = "24:00" }
    end,
    ["run must be a function"] = function()
      menu.action { "a" }
    end,
    ["key must be a name"] = function()
      menu.toggle { "t", key = "a\nb" }
    end,
    ['two items have the key "v"'] = function()
      menu.new { menu.toggle { "a", key = "v" }, menu.submenu { "s", menu.ip { "b", key = "v" } } }
    end,
    ["each entry of a menu must be an item"] = function()
      menu.new { "Title" }
    end,
    ['did you mean "wrap"'] = function()
      menu.new { warp = true }
    end,
  } do
    it("is named at the caller's line: " .. message, function()
      assert.matches("items_spec.lua:%d+: .*" .. message, select(2, pcall(mistake)))
    end)
  end
end)
