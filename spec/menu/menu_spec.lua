local file = require "lcd.base.file"
local font = require "lcd.font"
local image = require "lcd.image"
local menu = require "lcd.menu"
local panel = require "spec.support.panel"
local picture = require "spec.support.picture"
local ui = require "lcd.ui"

local function rows(m, model, now)
  return (panel.text(m, model, now):gsub("\n", "|"))
end

local function action(label, spec)
  spec = spec or {}
  spec[1], spec.run = label, spec.run or error
  return menu.action(spec)
end

local function list(count, spec)
  spec = spec or {}
  for index = 1, count do
    spec[index] = action("Item " .. index)
  end
  return menu.new(spec)
end

describe("a list", function()
  it("scrolls, and shows that there is more", function()
    local m = list(4)
    assert.equal(">Item 1         | Item 2        ↓", rows(m, "16x2"))
    assert.equal(" Item 2        ↑|>Item 3        ↓", rows(panel.press(m, "down cw"), "16x2"))
    assert.equal(">Item 2        ↑| Item 3        ↓", rows(panel.press(m, "ccw"), "16x2"))
    assert.equal(">Item 2        ↕", rows(m, "16x1"))
    assert.equal(" Item 3        ↑|>Item 4         ", rows(panel.press(m, "down down down down"), "16x2"))
  end)

  it("has a scroll bar and a highlight on pixels", function()
    local m = list(10)
    assert.equal(32, picture.count(panel.crop(panel.drawn(m, "192x64"), 191, 0, 1, 32)))
    local d = panel.drawn(panel.press(m, ("down "):rep(11)), "192x64")
    assert.equal(32, picture.count(panel.crop(d, 191, 32, 1, 32)))
    local _, y = panel.find(d, "Item 10")
    assert.equal(8, picture.count(panel.crop(d, 100, y, 1, 8)))
    assert.is_nil(panel.find(d, "Item 5"))
  end)

  it("keeps the scroll bar's thumb in sight, however long it is", function()
    assert.equal(4, picture.count(panel.crop(panel.drawn(list(200), "192x64"), 191, 0, 1, 64)))
  end)

  it("flips no toggle with right", function()
    local m = menu.new { menu.toggle { "Heater", key = "on" } }
    assert.same({ false, false }, { m:press "right", m.values.on })
  end)

  it("has four rows of a 16-pixel font on 64 pixels, and draws no line through them", function()
    local path = os.tmpname()
    finally(function()
      os.remove(path)
    end)
    assert(file.write(path, "6E29:" .. ("5555"):rep(8) .. ("3333"):rep(8) .. "\n0030:" .. ("18"):rep(16)))
    local tall = assert(font.load(path))
    local glyph = picture.of(image.new(16, 16):text(0, 0, "温", { font = tall }))
    local item = menu.number { "温" }
    local m = panel.press(menu.new { title = "温", item, item, item }, "down select")
    local d = m:draw(panel.open("GH19264", { virtual = true, font = tall }), 0)
    for y = 0, 48, 16 do
      assert.equal(glyph, panel.crop(d, 4, y, 16, 16))
    end
  end)

  it("goes round only with wrap", function()
    assert.matches(">Item 1", rows(panel.press(list(3), "up"), "16x1"))
    assert.matches(">Item 3", rows(panel.press(list(3, { wrap = true }), "up"), "16x1"))
  end)

  it("has its title, or its submenu's, where there is more than one row", function()
    local m = menu.new {
      title = "Main",
      action "One",
      menu.submenu { "More", action "Two" },
      words = { back = "Up" },
    }
    assert.equal("Main         1/2|>One           ↓", rows(m, "16x2"))
    assert.equal(">One           ↓", rows(m, "16x1"))
    assert.equal("More         2/2|>Up            ↑", rows(panel.press(m, "down right down"), "16x2"))
    assert.is_true(panel.shows(panel.drawn(panel.press(m, "left"), "192x64"), "Main"))
  end)

  it("may be empty", function()
    for _, model in ipairs(panel.KINDS) do
      local m = panel.press(menu.new { action("x", { visible = false }), wrap = true }, "down select back")
      assert.equal(panel.open(model):clear().virtual:pixels(), panel.drawn(m, model).virtual:pixels())
    end
  end)

  it("leaves no row empty at its end when items go", function()
    local shown = true
    local function is_shown()
      return shown
    end
    local m = menu.new { action "a", action "b", action("c", { visible = is_shown }) }
    assert.matches("^ b +↑|>c", rows(panel.press(m, "down down"), "16x2"))
    shown = false
    assert.matches("^ a +|>b", rows(m, "16x2"))
  end)

  it("has its marks from 12 columns on, and the position beside a title that just leaves room", function()
    assert.matches("↓", rows(ui.column { list(3, { width = 12 }) }, "16x2"))
    assert.not_matches("↓", rows(ui.column { list(3, { width = 11 }) }, "16x2"))
    assert.matches("^Twelve chars 1/3|", rows(list(3, { title = "Twelve chars" }), "16x2"))
    assert.matches("^Thirteen char   |", rows(list(3, { title = "Thirteen char" }), "16x2"))
  end)

  it(
    "on pixels has a rule under its title, a filled bar for the focus, and no part of a further row",
    function()
      local d = panel.drawn(list(9, { title = "Top" }), "128x64")
      assert.equal(128, picture.count(panel.crop(d, 0, 11, 128, 1)))
      assert.equal(126, panel.find(d, "1/9") + font.proportional:width "1/9")
      assert.equal(12 * 40, picture.count(panel.crop(d, 60, 15, 40, 12)))
      assert.equal(0, picture.count(panel.crop(panel.drawn(list(9), "128x64"), 0, 60, 120, 4)))
    end
  )

  it("with a tall font has that rule between its title and the position", function()
    local d = list(9, { title = "T" }):draw(panel.open("128x64", { font = font.fixed:scale(2) }), 0)
    picture.same(("."):rep(8) .. ("#"):rep(50) .. ("."):rep(8), panel.crop(d, 20, 8, 66, 1))
  end)

  it("on pixels inverts the part being edited, and cuts a label short of its switch", function()
    local d = panel.drawn(panel.press(menu.new { menu.number { "n", value = 8 } }, "select"), "128x64")
    local x, y = panel.find(d, "8")
    picture.same(("#\n"):rep(10), panel.crop(d, x - 1, y, 1, 10))
    d = panel.drawn(menu.new { action "a", menu.toggle(("Long "):rep(9)) }, "128x64")
    assert.is_true((panel.find(d, "…")) < 128 - 15)
  end)

  it("stays where it is while the cursor moves within the rows that show", function()
    local m = panel.press(list(3), "down down")
    rows(m, "16x2")
    assert.matches("^>Item 2.*| Item 3", rows(panel.press(m, "up"), "16x2"))
  end)
end)

describe("a narrow row", function()
  it("scrolls its label only while it has the focus", function()
    local m = menu.new { menu.toggle { "A rather long label" }, menu.toggle { "Another long label" } }
    assert.equal(">A rather lo Off| Another lo… Off", rows(m, "16x2", 0))
    assert.equal(">rather long Off| Another lo… Off", rows(m, "16x2", 1.4))
    assert.equal(" A rather l… Off|>Another lon Off", rows(panel.press(m, "down"), "16x2", 1.5))
  end)

  it("shows label and value in turn, and the value first after a change", function()
    local m = menu.new { menu.number { "Volume", value = 1000 } }
    assert.equal("Volume  ", rows(m, "8x1", 0))
    assert.equal("    1000", rows(m, "8x1", 1))
    assert.equal("Volume  ", rows(m, "8x1", 3))
    assert.equal("    1001", rows(panel.press(m, "select up select"), "8x1", 3))
  end)

  it("never shows a part of a number, at rest or in an edit", function()
    local function seen(item, keys, model)
      local m, d, texts = panel.press(menu.new { item }, keys), panel.open(model), {}
      for now = 0, 9, 0.25 do
        texts[m:draw(d, now).virtual:text():match "[%d.-]+" or ""] = true
      end
      texts[""] = nil
      return texts
    end
    local long = menu.number { "n", value = 123456789 }
    for _, model in ipairs { "8x1", "GDM0103" } do
      assert.same({ ["--------"] = true }, seen(long, "", model))
      assert.same({ ["--------"] = true }, seen(long, "select", model))
      assert.same({ ["12345678"] = true }, seen(menu.number { "n", value = 12345678 }, "select", model))
    end
    assert.same({ ["3.141593"] = true }, seen(menu.value { "n", value = math.pi }, "", "8x1"))
  end)

  it("cuts a label sooner than a number", function()
    local m = menu.new { action "Go", menu.number { "Frequency", value = 1234567890 } }
    assert.equal(">Go             | Fre… 1234567890", rows(m, "16x2"))
  end)

  it("keeps the part being edited in view, and cuts no other in half", function()
    local m = menu.new { menu.ip { "Address", value = "192.168.100.200" } }
    assert.equal("  [192].168.100.", rows(panel.press(m, "select"), "16x1"))
    assert.equal("  .168.100.[200]", rows(panel.press(m, "select select select"), "16x1"))
  end)

  it("puts no label before a value whose start is left out", function()
    local m = menu.new { menu.ip { "A", value = "192.168.100.200" } }
    assert.equal("  .168.100.[200]", rows(panel.press(m, "select select select select"), "16x1"))
  end)

  it("moves the label of a long edit to the title", function()
    local m = menu.new { title = "Main", menu.text { "Name", value = "abcdefg" } }
    assert.equal("Main         1/1|Name abcdefg[OK]", rows(panel.press(m, "select"), "16x2"))
    assert.equal("Name         1/1|    abcdefgh[OK]", rows(panel.press(m, "h"), "16x2"))
  end)

  it("blinks a space on digits as an underline", function()
    local m = panel.press(menu.new { menu.text { "", value = "1", characters = " " } }, "select cw")
    assert.matches("1 $", rows(m, "GDM0103", 0))
    assert.matches("1_$", rows(m, "GDM0103", 0.7))
  end)

  it("blinks that part on digits", function()
    local m = panel.press(menu.new { menu.date { "Start", value = "2030-11-25" } }, "select select")
    assert.equal("2030-11-", rows(m, "GDM0103", 0))
    assert.equal("2030-  -", rows(m, "GDM0103", 0.7))
  end)

  it("is shared evenly out of focus, but a number may leave its label just three cells", function()
    local function second(item)
      return rows(menu.new { action "a", item }, "16x2"):match "|(.*)"
    end
    assert.equal(" A long… abcdef…", second(menu.text { "A long label", value = "abcdefghijkl" }))
    assert.equal(" A … 12345678901", second(menu.number { "A long label", value = 12345678901 }))
    assert.equal(" Fifteen letters", second(action "Fifteen letters"))
  end)
end)

describe("hidden and disabled items", function()
  it("are skipped, or shown but not opened", function()
    local m = menu.new {
      action("Secret", { visible = function() end }),
      action("Locked", { enabled = false }),
      action "Last",
    }
    assert.equal(">(Locked)       | Last           ", rows(m, "16x2"))
    assert.is_false(m:press "select")
  end)

  it("keep the focus on its item when others come and go", function()
    local shown = true
    local m = menu.new {
      action("First", {
        visible = function()
          return shown
        end,
      }),
      action "Second",
      action "Third",
    }
    m:press "down"
    shown = false
    assert.matches("^>Second", rows(m, "16x2"))
  end)

  it("are left, edit and all, when the right to them goes", function()
    local admin = true
    local function is_admin()
      return admin
    end
    for _, item in ipairs {
      menu.submenu { "Admin", visible = is_admin, menu.submenu { "Deeper", menu.number { "n", key = "n" } } },
      menu.number { "n", key = "n", enabled = is_admin },
    } do
      admin = true
      local m = panel.press(menu.new { item, menu.value { "Other" } }, "select select select up")
      admin = false
      assert.equal(0, panel.press(m, "select").values.n)
      assert.matches("Other", rows(m, "16x2"))
    end
  end)

  it("give the focus to the Back row when the last of a submenu goes", function()
    local shown = true
    local last = action("Last", {
      visible = function()
        return shown
      end,
    })
    local m = panel.press(menu.new { menu.submenu { "Sub", action "First", last } }, "select down")
    assert.matches(">Last", rows(m, "20x4"))
    shown = false
    assert.matches(">Back", rows(m, "20x4"))
  end)
end)

describe("a menu", function()
  it("reports each change once, to the item and then to the menu", function()
    local log = {}
    local function logger(name)
      return function(value, key)
        log[#log + 1] = ("%s %s=%s"):format(name, key, value)
      end
    end
    local m =
      menu.new { menu.number { "n", key = "n", on_change = logger "item" }, on_change = logger "menu" }
    panel.press(m, "select up back select up down select select up up select")
    assert.same({ "item n=2", "menu n=2" }, log)
  end)

  it("shows what the program puts in its values, and survives nonsense there", function()
    local m = menu.new { menu.time { "T", key = "t" } }
    m.values.t = "12:30"
    assert.equal(">T         12:30", rows(m, "16x1"))
    m.values.t = false
    assert.equal(">T         false", rows(m, "16x1"))
    assert.equal("T        [00]:00", rows(panel.press(m, "select"), "16x1"))
  end)

  for _, model in ipairs(panel.KINDS) do
    it("opens from its home screen, and returns there by Back or when idle, on " .. model, function()
      local d, m =
        panel.open(model),
        menu.new { home = ui.pages { "111", "222" }, idle = 30, menu.number { "n", key = "n" } }
      assert.is_true(panel.shows(panel.press(m, "cw"):draw(d, 0), "222"))
      assert.is_false(panel.shows(panel.press(m, "select"):draw(d, 1), "222"))
      assert.is_true(panel.shows(panel.press(m, "cw select"):draw(d, 2), "222"))
      panel.press(m, "select select cw"):draw(d, 10)
      assert.is_false(panel.shows(m:draw(d, 39.9), "222"))
      assert.is_true(panel.shows(m:draw(d, 40), "222"))
      assert.equal(0, m.values.n)
    end)
  end

  it("returns to its first item without a home screen", function()
    assert.matches(">Item 1", rows(panel.press(list(3), "down down"):home(), "16x1"))
  end)

  it("is a part of a layout", function()
    local screen = ui.column { "Status", list(3) }
    assert.equal("Status          |>Item 2        ↕", rows(panel.press(screen, "down"), "16x2"))
  end)

  it("nests 32 deep, and shares items without multiplying the work", function()
    local item = menu.toggle { "t", key = "t" }
    for _ = 1, 32 do
      item = menu.submenu { "s", item, item }
    end
    local m = menu.new { item }
    assert.is_true(panel.press(m, ("select "):rep(33)).values.t)
    assert.is_true(#tostring(m) < 10000)
    assert.error_matches(function()
      menu.submenu { "s", item }
    end, "more than 32 deep")
  end)

  it("keeps valid values and draws, whatever is pressed", function()
    math.randomseed(7)
    local keys = { "up", "down", "left", "right", "select", "select", "back", "cw", "ccw", "é", "\0" }
    local m = menu.new {
      title = "Title",
      wrap = true,
      menu.number { "A long label\n", key = "number", min = -1, max = 1, step = 0.3 },
      menu.submenu { "", menu.date { "温度", key = "date" }, menu.text { "t", key = "text", length = 3 } },
      menu.choice { "c", key = "choice", options = { "", ("wide "):rep(9), 1.5 } },
      menu.time { "t", key = "time" },
    }
    for _, model in ipairs { "8x1", "16x2", "128x64", "PDC-6X1" } do
      local d = panel.open(model)
      for now = 1, 150 do
        m:press(keys[math.random(#keys)])
        m:draw(d, now):batch(function()
          m:draw(d, now + 0.7)
        end)
        assert.is_true(math.abs(m.values.number) <= 1 and #m.values.text <= 3 and #m.values.date == 10)
      end
    end
  end)

  it("prints its items and values", function()
    local m =
      menu.new { title = "Main", menu.submenu { "More", menu.toggle { "Fan", key = "fan" } }, action "Go" }
    panel.press(m, "select select")
    assert.equal('menu "Main"\n  submenu "More"\n    toggle "Fan" fan=true\n  action "Go"', tostring(m))
  end)

  it("asks for a row, and for another if it has a title", function()
    for title, expected in pairs { [false] = "^>Item 1.*|next +|  ", Top = "^Top.*|>Item 1.*|next" } do
      assert.matches(expected, rows(ui.column { list(2, { title = title, grow = 0 }), "next" }, "20x4"))
    end
  end)

  it("takes its idle time from a function, which may give none", function()
    local idle
    local m, d = list(2, {
      idle = function()
        return idle
      end,
    }), panel.open "16x1"
    panel.press(m, "down"):draw(d, 0)
    assert.matches("Item 2", m:draw(d, 50).virtual:text())
    idle = 60
    assert.matches("Item 1", m:draw(d, 60).virtual:text())
    assert.error_matches(function()
      list(1, { idle = -1 })
    end, "idle must be")
  end)

  it("starts its idle time again when the program moves the focus", function()
    local m, d = list(2, { idle = 10 }), panel.open "16x1"
    m:draw(d, 0)
    m:focus "Item 2"
    assert.matches("Item 2", m:draw(d, 20).virtual:text())
    assert.matches("Item 1", m:draw(d, 30).virtual:text())
  end)
end)
