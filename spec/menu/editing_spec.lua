local menu = require "lcd.menu"
local panel = require "spec.support.panel"
local ui = require "lcd.ui"

-- A menu with an edit of its one item under way.
local function editing(kind, spec)
  spec[1], spec.key = "V", "v"
  return panel.press(menu.new { menu[kind](spec) }, "select")
end

-- As a keyboard would give it: \b is Backspace and \n is Enter.
local function typing(m, text)
  for character in text:gmatch(utf8.charpattern) do
    m:press(
      ({ ["\b"] = "back", ["\n"] = "select" })[character] or character,
      0,
      character == "\b" and "backspace" or nil
    )
  end
  return m
end

local function row(m)
  return (panel.text(m, "20x4"):match("^[^\n]*"):gsub(" +", " "))
end

describe("a number with accelerate", function()
  local function turned(spec, count, gap, key)
    local m = editing("number", spec)
    for turn = 1, count do
      m:press(key or "down", turn * gap)
    end
    return m
  end
  local function value(m)
    return panel.press(m, "select").values.v
  end
  local function hertz(accelerate)
    return { value = 2000, min = 0, max = 20000, step = 0.1, accelerate = accelerate }
  end

  it("goes far with a fast knob or a held key, and by single steps with a slow one", function()
    assert.equal(0, value(turned(hertz(true), 200, 0.02)))
    assert.equal(20000, value(turned(hertz(true), 200, 0.1, "cw")))
    assert.equal(1980, value(turned(hertz(true), 200, 0.25)))
    assert.equal(1980, value(turned(hertz(false), 200, 0.02)))
  end)

  it("starts gently, and is gentle again after a pause or a change of direction", function()
    assert.equal(1999.5, value(turned(hertz(true), 5, 0.02)))
    local reached = value(turned(hertz(true), 40, 0.01))
    for key, time in pairs { down = 1, up = 0.41 } do
      local m = turned(hertz(true), 40, 0.01)
      m:press(key, time)
      assert.near(0.1, math.abs(value(m) - reached), 1e-9)
    end
  end)

  it("stays on its steps, and takes at least 20 turns to cross its range", function()
    local last = 0
    turned({
      min = 0,
      max = 300,
      step = 3,
      accelerate = true,
      on_edit = function(draft)
        assert.is_true(draft % 3 == 0 and draft - last <= 15)
        last = draft
      end,
    }, 40, 0.01, "up")
    assert.equal(300, last)
  end)

  it("is the only one to speed up, and does so only in one direction", function()
    assert.equal(-30, value(turned({}, 30, 0.01)))
    local m = editing("number", { accelerate = true })
    for turn = 1, 30 do
      m:press(turn % 3 == 0 and "down" or "up", turn / 100)
    end
    assert.equal(10, value(m))
  end)
end)

describe("on_edit", function()
  local log, shown
  local function logged(kind, spec, own)
    log, shown = {}, true
    spec[1], spec.key = "V", "v"
    function spec.visible()
      return shown
    end
    function spec.on_edit(value, key)
      log[#log + 1] = key .. "=" .. value
    end
    return panel.press(menu.new { menu[kind](spec), idle = own and own.idle }, "select")
  end

  it("gets each step that changes the draft, and nothing more when it is kept", function()
    local m = panel.press(logged("number", { max = 2 }), "up up up down")
    assert.equal(0, m.values.v)
    panel.press(m, "select")
    assert.same({ "v=1", "v=2", "v=1" }, log)
  end)

  it("works for every kind of edit, and never gets an invalid draft", function()
    panel.press(logged("choice", { options = { "a", "b" } }), "cw")
    assert.same({ "v=b" }, log)
    typing(logged("text", {}), "hi")
    assert.same({ "v=h", "v=hi" }, log)
    typing(logged("time", {}), "29")
    assert.same({ "v=02:00" }, log)
    typing(logged("number", { min = 10, max = 99 }), "123")
    assert.same({ "v=12" }, log)
  end)

  for way, drop in pairs {
    back = function(m)
      m:press "back"
    end,
    home = function(m)
      m:home()
    end,
    focus = function(m)
      m:focus "v"
    end,
    load = function(m)
      assert(m:load "spec/fixtures/settings-v1.conf")
    end,
    idle = function(m)
      panel.drawn(m, "16x2", 0)
      panel.drawn(m, "16x2", 5)
    end,
    hiding = function(m)
      shown = false
      panel.drawn(m, "16x2")
      shown = true
    end,
  } do
    it("gets the old value when the edit is dropped by " .. way, function()
      local m = panel.press(logged("number", { value = 7 }, { idle = 5 }), "up")
      drop(m)
      assert.same({ "v=8", "v=7" }, log)
      assert.equal(">V 7", row(m))
    end)
  end

  it("gets what has been typed into a time so far", function()
    typing(logged("time", {}), "073")
    assert.same({ "v=07:00", "v=07:03" }, log)
  end)

  it("gets the nearest limit at once where the edit starts from there", function()
    logged("number", {
      value = 9,
      max = function()
        return 5
      end,
    })
    assert.same({ "v=5" }, log)
  end)

  it("gets the old value when its item is hidden while the menu is out of view", function()
    local m, d = panel.press(logged("number", {}), "up"), panel.open "16x1"
    m:draw(d, 0)
    shown = false
    ui.label("Other"):draw(d, 1)
    assert.same({ "v=1", "v=0" }, log)
  end)
end)

describe("typing", function()
  for _, case in ipairs {
    { "number", {}, "250\n", 250 },
    { "number", { value = 9, step = 0.5 }, "-21,57\n", -21.5 },
    { "number", {}, "2.5\n", 2 },
    { "number", { value = 9 }, "129\b\b5\n", 15 },
    { "number", { value = 9 }, "1\b\b\n", 9 },
    { "number", { min = 5, max = 30 }, "99\n", 5 },
    { "number", { min = 5, max = 30 }, "99\n\n", 30 },
    { "time", {}, "0730\n", "07:30" },
    { "time", {}, "7:5\n", "07:05" },
    { "time", {}, "07\n30\n", "07:30" },
    { "time", {}, "123\b\b145\n", "11:45" },
    { "time", {}, "2575\n", "00:00" },
    { "time", {}, "2575\n\n", "23:59" },
    { "date", {}, "20280229\n", "2028-02-29" },
    { "date", {}, "2027-2-29\n\n", "2027-02-28" },
    { "ip", {}, "192.168.1.10\n", "192.168.1.10" },
    { "ip", {}, "010000000254\n", "10.0.0.254" },
    { "text", {}, "S3cret pass#~\\x\n", "S3cret pass#~\\x" },
    { "text", {}, "Küche\27\u{9B}温\n", "Küche温" },
    { "text", { value = "aé" }, "\bb\n", "ab" },
    { "text", { value = "a" }, "\b\b\bb\n", "b" },
    { "text", { characters = "01" }, "0a1\n", "01" },
  } do
    local kind, spec, typed, value = table.unpack(case)
    it(("%q into a %s gives %s"):format(typed, kind, value):gsub("\\?%c", "|"), function()
      assert.equal(value, typing(editing(kind, spec), typed).values.v)
    end)
  end

  it("shows what is typed, and the limit that takes its place", function()
    local m = editing("number", { max = 30, step = 0.1, unit = "V" })
    assert.equal("V [45.V]", row(typing(m, "45.")))
    assert.equal("V [30.0V]", row(typing(m, "\n")))
    assert.equal("V [29.9V]", row(panel.press(m, "down")))
    assert.equal("V [20]-01-01", row(typing(editing("date", {}), "20")))
  end)

  it("leaves Esc, and Backspace where nothing was typed, to drop the edit", function()
    assert.equal(">V ab", row(panel.press(typing(editing("text", { value = "ab" }), "c"), "back")))
    assert.equal(">V 0", row(typing(panel.press(editing("number", {}), "up"), "\b")))
  end)

  it("lets no character through to the program when the text is full", function()
    assert.is_true(typing(editing("text", { length = 1 }), "a"):press "q")
  end)

  it("passes on a key that the edit has no use for", function()
    for _, kind in ipairs { "number", "time", "text" } do
      assert.is_false(editing(kind, {}):press "volumeup", kind)
    end
    assert.is_false(editing("time", {}):press "x")
  end)

  it("lets the knob go on from what was typed", function()
    local m = panel.press(typing(editing("time", {}), "7"), "cw select select")
    assert.equal("08:00", m.values.v)
  end)

  it("takes 16 digits at most, and a text passes on a character that it does not allow", function()
    assert.matches(
      "[" .. ("1"):rep(16) .. "]",
      panel.text(typing(editing("number", {}), ("1"):rep(20)), "40x2"),
      1,
      true
    )
    assert.is_false(editing("text", { characters = "01" }):press "a")
  end)

  it("scrolls a choice that is too long for its row, where a number would become dashes", function()
    local m, d = editing("choice", { options = { "abcdefghijk" } }), panel.open "8x1"
    assert.matches("^%[abcdefg", m:draw(d, 0).virtual:text())
    assert.matches("^abcdefgh", m:draw(d, 1).virtual:text())
  end)
end)

describe("the wheel of a text", function()
  it("jumps to capitals, digits and signs", function()
    local m = editing("text", {})
    assert.equal("V [ABC]", row(panel.press(m, "ccw ccw")))
    panel.press(m, "select cw select  ccw ccw ccw select cw select  ccw ccw ccw ccw select cw select")
    assert.equal("B1.", panel.press(m, "select").values.v)
  end)

  it("holds all of ASCII", function()
    local m, missing = editing("text", { length = 99 }), {}
    local seen = panel.press(m, ("cw right "):rep(95) .. "select select").values.v
    for code = 32, 126 do
      missing[#missing + 1] = not seen:find(string.char(code), 1, true) and code or nil
    end
    assert.same({}, missing)
  end)

  it("has no jumps where it is short", function()
    assert.equal("V [F]", row(panel.press(editing("text", { characters = "0123456789ABCDEF" }), "ccw ccw")))
  end)

  it("has jumps from 20 characters on, to each group of two or more", function()
    local function before_del(characters)
      return row(panel.press(editing("text", { characters = characters }), "ccw ccw")):match "%[(.*)%]"
    end
    assert.equal("01", before_del "abcdefghijklmnopq01A")
    assert.equal("01", before_del "abcdefghijklmnopq01.")
    assert.equal("A", before_del "abcdefghijklmnop01A")
  end)
end)

describe("a secret", function()
  it("is masked on the glass and when printed", function()
    local item = menu.text { "V", key = "v", value = "hunter", secret = true }
    local m = menu.new { item }
    assert.equal(">V ****", row(m))
    assert.equal("V *******[OK]", row(typing(m, "\n2")))
    assert.equal("hunter2", typing(m, "\n").values.v)
    assert.equal('menu\n  text "V" v="****"', tostring(m))
    assert.equal('text "V" v="****"', tostring(item))
    m.values.v = 1234
    assert.equal(">V ****", row(m))
    m.values.v = ""
    assert.equal(">V ", row(m))
  end)

  it("is masked in the message about a wrong default", function()
    assert.error_matches(function()
      menu.text { "V", value = "hunter2", length = 3, secret = true }
    end, 'not "****"', 1, true)
  end)
end)

describe("a number's limits", function()
  it("are the nearest that its format can show", function()
    local m = panel.press(editing("number", { min = -0.5, max = 2.5, format = "%d" }), "up up up up")
    assert.equal("V [2]", row(m))
    assert.equal(2, panel.press(m, "select").values.v)
    assert.equal(0, panel.press(m, "select down down down select").values.v)
    assert.error_matches(function()
      menu.number { "n", min = 0.2, max = 0.8, format = "%d" }
    end, "max must be at least the first whole number from min")
  end)

  it("may be functions, which may use the menu", function()
    local m
    m = menu.new {
      menu.number {
        "Low",
        key = "low",
        max = function()
          return m.values.high
        end,
      },
      menu.number { "High", key = "high", value = 2 },
    }
    assert.equal(2, panel.press(m, "select up up up select").values.low)
    m.values.high = 1
    assert.same({ ">Low 2", 2 }, { row(m), m.values.low })
    assert.equal(1, panel.press(m, "select select").values.low)
    m:press "select"
    m.values.high = -3
    assert.equal("Low [-3]", row(panel.press(m, "select")))
  end)

  it("never lose the value, whatever the functions give", function()
    math.randomseed(11)
    local keys = { "up", "down", "select", "select", "back", "7", ".", "-" }
    local function limit()
      return ({ -2.5, 0.2, 0.8, 2.5, 40, false })[math.random(6)]
    end
    for _, spec in ipairs {
      { min = limit, max = limit },
      { min = limit, max = 1.5 },
      { min = 0.5, max = limit },
    } do
      spec.format, spec.wrap, spec.accelerate = "%d", true, true
      local m, d = editing("number", spec), panel.open "16x1"
      for _ = 1, 400 do
        m:press(keys[math.random(#keys)], 0)
        m:draw(d, 0)
        assert.equal("integer", math.type(m.values.v))
      end
    end
  end)
end)

describe("a choice whose options change", function()
  local outputs, m
  before_each(function()
    outputs = { "HDMI", "Jack", "USB" }
    m = editing("choice", {
      options = function()
        return outputs
      end,
    })
  end)

  it("starts at the first, and follows its draft", function()
    assert.equal("HDMI", m.values.v)
    m:press "cw"
    table.insert(outputs, 1, "Radio")
    assert.equal("USB", panel.press(m, "cw select").values.v)
  end)

  it("keeps a value that is not on offer", function()
    panel.press(m, "cw cw select")
    outputs = {}
    assert.is_false(m:press "select")
    assert.same({ ">V USB", "USB" }, { row(m), m.values.v })
  end)

  it("takes no draft that has gone, nor its neighbour unseen", function()
    m:press "cw"
    table.remove(outputs, 2)
    assert.same({ "V [USB]", "HDMI" }, { row(panel.press(m, "select")), m.values.v })
    outputs = nil
    assert.same({ "V [--]", "HDMI" }, { row(panel.press(m, "select select cw")), m.values.v })
  end)

  it("has no value until there is an option", function()
    outputs = {}
    m = editing("choice", {
      options = function()
        return outputs
      end,
    })
    assert.equal(">V --", row(m))
    outputs = { "USB" }
    assert.same({ ">V USB", "USB" }, { row(m), m.values.v })
  end)

  it("takes the first option that comes at the next draw of its menu or its field, or at a save", function()
    local directory <close> = require "spec.support.scratch"()
    for _, use in ipairs {
      function()
        panel.drawn(m, "16x1")
      end,
      function()
        panel.drawn(m:field "v", "16x1")
      end,
      function()
        assert(m:save(directory.path .. "/a.conf"))
      end,
    } do
      outputs = {}
      m = menu.new {
        menu.choice {
          "V",
          key = "v",
          options = function()
            return outputs
          end,
        },
      }
      outputs = { "Jack" }
      use()
      assert.equal("Jack", m.values.v)
    end
  end)
end)

it("a date knows the leap years", function()
  for year, leap in pairs { [1900] = false, [2000] = true, [2028] = true, [2030] = false, [2100] = false } do
    assert.equal(leap, (pcall(menu.date, { "d", value = year .. "-02-29" })), year)
  end
end)
