-- What helps a user through an edit: both answers, the strip of neighbours, arrows, acceleration and checks.
local driven = require "spec.support.driven"
local menu = require "lcd.menu"
local panel = require "spec.support.panel"
local picture = require "spec.support.picture"
local scratch = require "spec.support.scratch"
local ui = require "lcd.ui"

local function nothing() end

local function asking(item, model)
  local p = driven("", model)
  p.loop:ask(item, function(answer)
    p.answer = answer
  end)
  return p
end

describe("a confirmation", function()
  local function erasing(label, model)
    return driven(menu.new { title = "Setup", menu.confirm { label, run = nothing } }, model)
  end

  it("takes the whole menu, so that its question shows in full above both answers", function()
    local p = erasing("Delete all zones", "16x2")
    assert.equal("Delete all zones|   [No] Yes     ", p.keys "select")
    assert.equal("elete all zones?|   [No] Yes     ", p.keys("", 1))
    assert.matches("|    No %[Yes%]", p.keys "cw")
    assert.matches("^Setup", p.keys "back")
  end)

  it("on one row has both answers, or else one, or else takes turns, and is never cut", function()
    assert.equal("Erase? [No] Yes ", erasing("Erase", "16x1").keys "select")
    assert.equal("Shut down?  [No]", erasing("Shut down", "16x1").keys "select")
    local p = erasing("Delete all zone", "16x1")
    assert.same({ "Delete all zone?", "            [No]" }, { p.keys "select", p.keys("", 1) })
  end)

  it("has two buttons on pixels, of which the chosen one is filled", function()
    for keys, chosen in pairs { [""] = "No", ["cw"] = "Yes" } do
      local p = asking(menu.confirm "Erase", "128x64")
      p.keys(keys)
      for _, answer in ipairs { "No", "Yes" } do
        local x, y = panel.find(p.display, answer)
        assert.equal(answer == chosen and 10 or 0, picture.count(panel.crop(p.display, x - 2, y, 1, 10)))
      end
    end
  end)

  it("of a toggle has the toggle's own wording", function()
    local door = menu.toggle {
      "Door",
      text = function(is_open)
        return is_open and "Open" or "Shut"
      end,
    }
    assert.matches("%[Shut%] Open", asking(door).keys())
  end)
end)

describe("the strip of neighbours", function()
  it("shows in a dialog what turning will bring", function()
    local p = asking(menu.text "Name", "20x4")
    assert.matches("|ABC Del %[OK%] a b c d|", p.keys())
    assert.matches("|5 6 7 8 %[9%] ␣ %. , %- |", p.keys(("cw "):rep(62)))
    assert.matches(
      "Off %[Auto%] On",
      asking(menu.choice { "Mode", options = { "Off", "Auto", "On" } }, "20x4").keys "cw"
    )
  end)

  it("shows each place of a short wheel once, and only Del beside OK when the text is full", function()
    local p = asking(menu.text { "PIN", characters = "12", length = 1 }, "20x4")
    assert.matches("| +2 Del %[OK%] 1 +|", p.keys())
    assert.matches("| +Del %[OK%] +|", p.keys "1")
  end)

  it("takes the next row of a menu, or the one before, and is left out where none is spare", function()
    local m = menu.new { menu.text "a", menu.text "b" }
    assert.matches("^a +%[OK%]| *Del %[OK%] a b", driven(m).keys "select")
    assert.matches("^ *Del %[OK%] a b.*|b +%[OK%]$", driven(m).keys "back down select")
    assert.equal("      Name      |      [OK]      ", asking(menu.text "Name").keys())
  end)
end)

it("the arrows beside an edit show the ways in which its value can go", function()
  local function arrows(item, keys)
    local p, seen = driven(menu.new { menu.toggle "a", item, menu.toggle "b" }, "16x1"), ""
    for key in ("down select " .. keys):gmatch "%S+" do
      seen = seen .. p.keys(key):match ".[\x80-\xBF]*$"
    end
    return seen
  end
  assert.equal("↕↑↕↓↕", arrows(menu.choice { "c", options = { 1, 2, 3 } }, "up up back"))
  assert.equal("↕↕↕", arrows(menu.choice { "c", options = { 1, 2 }, wrap = true }, "up"))
  assert.equal("↕ ", arrows(menu.choice { "c", options = { 1 } }, ""))
  assert.equal("↕↑↕↓", arrows(menu.number { "n", min = 0, max = 2 }, "up up"))
end)

it("a submenu, an action and a confirmation have a detail at the right", function()
  local days = { text = "Mo We" }
  local m = menu.new {
    menu.submenu { "Days", detail = panel.field(days, "text") },
    menu.action { "Sync", detail = 12, run = nothing },
    menu.confirm { "Reset", detail = "all", run = nothing },
  }
  assert.matches("^>Days +Mo We →\n Sync +12\n Reset +all\n", panel.text(m, "20x4"))
  days.text = nil
  assert.matches("^>Days +→\n", panel.text(m, "20x4"))
end)

describe("accelerate", function()
  -- Thirteen quick turns make 6 steps of 1, 6 of 2 and one of 5, where the range allows that.
  local function turned(item, before, seconds, after)
    local m = panel.press(menu.new { item }, "select " .. before)
    for turn = 1, 13 do
      m:press("cw", turn * seconds)
    end
    return panel.press(m, after).values.v
  end

  for _, case in ipairs {
    { menu.ip, "", "select select select select", "23.0.0.0", "13.0.0.0" },
    { menu.time, "right", "select", "00:23", "00:13" },
    { menu.time, "", "select select", "20:00", "13:00" },
    { menu.date, "", "select select select", "2023-01-01", "2013-01-01" },
    { menu.text, "", "select select", "w", "m" },
  } do
    local kind, before, after, fast, slow = table.unpack(case)
    it("takes a fast knob to " .. fast, function()
      assert.equal(fast, turned(kind { "v", key = "v", accelerate = true }, before, 0.05, after))
      assert.equal(slow, turned(kind { "v", key = "v", accelerate = true }, before, 0.2, after))
      assert.equal(slow, turned(kind { "v", key = "v" }, before, 0.05, after))
    end)
  end

  it("stops at OK on the way back through the wheel", function()
    local m = panel.press(menu.new { menu.text { "v", accelerate = true } }, "select")
    for turn = 1, 15 do
      m:press("cw", turn)
    end
    for turn = 1, 11 do -- 6 of 1, and 5 of 2, would be one too far
      m:press("ccw", 20 + turn / 100)
    end
    assert.matches("%[OK%]", panel.text(m, "16x1"))
  end)
end)

describe("check", function()
  local log
  local function netmask(spec)
    log = {}
    spec[1], spec.key, spec.value = "Mask", "mask", "255.255.255.0"
    function spec.check(value)
      return value:find "^255", "Not a netmask"
    end
    function spec.on_change(value)
      log[#log + 1] = value
    end
    return menu.ip(spec)
  end
  local TO_254 = "down select select select select"

  for _, model in ipairs { "16x1", "16x2", "20x4", "128x64" } do
    it("keeps the edit open and shows why, in a row, a field and a dialog, on " .. model, function()
      for _, place in ipairs { "row", "field", "dialog" } do
        local m = menu.new { netmask {} }
        local p = place == "dialog" and asking(netmask {}, model)
          or driven(place == "row" and m or m:field "mask", model)
        p.keys((place == "dialog" and "" or "select ") .. TO_254)
        assert.same({ true, {} }, { panel.shows(p.display, "Not a netmask"), log })
        p.keys "up"
        assert.is_false(panel.shows(p.display, "Not a netmask"))
        p.keys "left left left up select select select select"
        assert.same({ "255.255.255.1" }, log)
      end
    end)
  end

  it("refuses a number, a choice, a text, a time and a date too", function()
    for kind, case in pairs {
      number = { "up select", { value = 1 } },
      choice = { "up select", { value = "a", options = { "a", "b" } } },
      text = { "b select", { value = "a" } },
      time = { "up select select", { value = "07:30" } },
      date = { "up select select select", { value = "2030-12-31" } },
    } do
      local keys, spec = table.unpack(case)
      spec[1], spec.key = "v", "v"
      function spec.check(value)
        return value == spec.value, "Refused"
      end
      local m = menu.new { menu[kind](spec) }
      assert.matches("Refused", driven(m, "20x4").keys("select " .. keys), kind)
      assert.equal(spec.value, m.values.v)
    end
  end)

  it("leaves no sliver of the label above its message on a low graphic display", function()
    local p = asking(netmask {}, "SSD1306-128x32")
    p.keys()
    local _, label_y = panel.find(p.display, "Mask")
    p.keys(TO_254)
    assert.equal(label_y, select(2, panel.find(p.display, "Not a netmask")))
  end)

  it("lets the message and the value take turns on one row", function()
    local p = asking(netmask {}, "16x1")
    p.keys(TO_254)
    assert.matches("%[0%]", p.keys("", 2))
    assert.matches("Not a netmask", p.keys("", 2))
  end)

  it("takes a knob back to the first part at a second try", function()
    local p = asking(netmask {})
    assert.matches("Not a netmask *|254.255.255.%[0%]", p.keys(TO_254))
    assert.matches("Not a netmask *| *%[254%]", p.keys "select")
    p.keys "cw select select select select"
    assert.equal("255.255.255.0", p.answer)
  end)

  it("keeps a refused draft from on_edit", function()
    local previews = {}
    local function on_edit(value)
      previews[#previews + 1] = value
    end
    panel.press(menu.new { netmask { on_edit = on_edit } }, "select down right down left up")
    assert.same({ "255.254.255.0" }, previews)
  end)

  it("keeps a toggle as it is, and has a word for a check without a message", function()
    local m = menu.new { menu.toggle { "Heat", key = "heat", check = nothing } }
    assert.matches("Heat +Off| *Invalid", driven(ui.column { m }).keys "select")
    assert.is_false(m.values.heat)
  end)

  it("makes a value in a file invalid, once the other values are known, but not the default", function()
    local m
    local function is_above_low(high)
      return high > m.values.low, "Below low"
    end
    m = menu.new {
      menu.number { "High", key = "high", value = 0, check = is_above_low },
      menu.number { "Low", key = "low", value = 5 },
    }
    local folder <close> =
      scratch { good = "high = 3\nlow = 2", bad = "high = 3\nlow = 4", default = "high = 0" }
    local function load(name)
      local _, problems = m:load(folder.path .. "/" .. name)
      return { m.values.high, (problems[1] or ""):match "[^/]*$" }
    end
    assert.same({ 3, "" }, load "good")
    assert.same({ 0, "bad:1: the value of high is refused: Below low" }, load "bad")
    assert.same({ 0, "" }, load "default")
  end)
end)

it("characters limits what is entered, and not what a file holds", function()
  local m = menu.new { menu.text { "PIN", key = "pin", characters = "0123456789" } }
  local folder <close> = scratch { old = 'pin = "ab1"' }
  assert.same({}, select(2, m:load(folder.path .. "/old")))
  assert.equal("ab12", panel.press(m, "select c 2 select").values.pin)
end)
