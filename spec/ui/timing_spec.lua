-- A rule of docs/architecture.md: state has one owner, and timing starts when a widget comes into view.
local menu = require "lcd.menu"
local panel = require "spec.support.panel"
local ui = require "lcd.ui"

local field, reader = panel.field, panel.reader

local function action(label)
  return menu.action { label, run = error }
end

describe("state", function()
  it("stays with each of two widgets that take turns in one place", function()
    local first, second, now, at = ui.pages { "a", "b" }, ui.pages { "x", "y" }, {}, reader()
    local screen = ui.row { field(now, "shown") }
    now.shown = first
    at(screen)
    screen:press "cw"
    now.shown = second
    assert.matches("^x", at(screen))
    now.shown = first
    assert.matches("^b", at(screen))
  end)
end)

describe("timing", function()
  local WARNING = "Do not open the valve"

  it("goes on for widgets that the program makes anew between draws", function()
    local now, at = {}, reader()
    local screen, seen = ui.row { field(now, "shown") }, nil
    for time = 0, 4 do
      now.shown = ui.marquee { WARNING, speed = 1 }
      seen = at(screen, time)
    end
    assert.equal("not open", seen) -- from the second, which is the first that is known to be made anew
  end)

  it("goes on through a page that shows nothing", function()
    local screen, at = ui.row { "Tank", ui.pages { "", "LOW", every = 1 } }, reader()
    assert.same({ "Tank    ", "TankLOW " }, { at(screen, 0), at(screen, 1) })
  end)

  it("lets pages turn inside pages that turn sooner", function()
    local screen, at, seen = ui.pages { ui.pages { "a", "b", every = 3 }, "-", every = 1 }, reader(), ""
    for now = 0, 6 do
      seen = seen .. at(screen, now):sub(1, 1)
    end
    assert.equal("a-a-a-b", seen)
  end)

  it("starts again on a page that comes back", function()
    for _, page in ipairs { ui.marquee { WARNING }, menu.new { action(WARNING) } } do
      local pages, at = ui.pages { page, "other" }, reader()
      at(pages, 0)
      assert.not_matches("^Do not", at(pages, 3))
      at(panel.press(pages, "x right"), 3.2)
      assert.matches("^Do not o", at(panel.press(pages, "right"), 6))
    end
  end)

  it("starts again after another screen has had the display", function()
    local marquee, pages, at = ui.marquee { WARNING }, ui.pages { "a", "b", every = 2 }, reader()
    at(marquee, 0)
    at(pages, 1)
    assert.equal("Do not o", at(marquee, 3))
    assert.matches("^a", at(pages, 4))
    assert.matches("^b", at(pages, 6))
  end)

  it("is each display's own", function()
    local screen, wide, narrow = ui.column { ui.marquee { WARNING, speed = 1 } }, reader "40x2", reader "16x1"
    for now = 0, 5 do
      assert.matches("^" .. WARNING, wide(screen, now))
      assert.equal(WARNING:sub(now + 1, now + 16), narrow(screen, now))
    end
  end)

  it("goes on for a marquee round which the layout is made anew", function()
    local marquee, at = ui.marquee { WARNING, speed = 1 }, reader()
    at(ui.row { marquee }, 0)
    assert.equal("not open", at(ui.row { marquee }, 3))
  end)

  it("tells a user's widget how long it has been in view", function()
    local own = ui.widget {
      draw = function(_, surface, box, _, elapsed)
        surface:text(box, elapsed)
      end,
    }
    local pages, at = ui.pages { "a", own {} }, reader()
    at(pages, 5)
    assert.same({ "0       ", "2       " }, { at(panel.press(pages, "cw"), 7), at(pages, 9) })
  end)
end)

describe("blinking", function()
  it("shows an alarm at once, and keeps the others in step with it", function()
    local alarm, at = {}, reader()
    local screen =
      ui.row { ui.label { "A", blink = true }, ui.label { "B", blink = true, visible = field(alarm, "on") } }
    at(screen, 10)
    assert.equal("        ", at(screen, 10.5))
    alarm.on = true
    for _, step in ipairs { { 10.6, "AB" }, { 11.05, "AB" }, { 11.1, "  " }, { 11.6, "AB" } } do
      assert.equal(step[2], at(screen, step[1]):sub(1, 2))
    end
  end)

  it("shows an alarm at once that takes another one's place", function()
    local pages, at = ui.pages { ui.label { "A", blink = true }, ui.label { "B", blink = true } }, reader()
    at(pages, 10)
    assert.matches("^B", at(panel.press(pages, "cw"), 10.6))
  end)

  it("goes on in a screen that is made anew between some of its draws", function()
    local at, seen, label = reader(), "", nil
    at(ui.label "", 0)
    for now = 1, 2.75, 0.25 do
      label = now % 0.5 == 0 and ui.label { "A", blink = true } or label
      seen = seen .. at(label, now):sub(1, 1)
    end
    assert.equal("AA  AA  ", seen)
  end)

  it("goes on in a screen that is made anew for each draw", function()
    local at, seen = reader(), ""
    at(ui.label "", 0)
    for now = 1, 2.75, 0.25 do
      seen = seen .. at(ui.label { "A", blink = true }, now):sub(1, 1)
    end
    assert.equal("AA  AA  ", seen)
  end)

  it("shows each further alarm at once, however soon it follows", function()
    local alarms, at = {}, reader()
    local function alarm(name)
      return ui.label { name, blink = true, visible = field(alarms, name) }
    end
    local screen = ui.row { alarm "a", alarm "b" }
    at(screen, 0)
    alarms.a = true
    at(screen, 0.2)
    alarms.b = true
    assert.equal("ab      ", at(screen, 0.8))
  end)
end)

describe("a menu's idle time", function()
  it("drops an edit in time when the program has turned the page", function()
    local program, previews, d = { page = 1 }, {}, panel.open "16x2"
    local m = menu.new {
      idle = 10,
      menu.number {
        "Level",
        on_edit = function(value)
          previews[#previews + 1] = value
        end,
      },
    }
    local pages = ui.pages { m, "other", page = field(program, "page") }
    pages:draw(d, 0)
    panel.press(pages, "select up"):draw(d, 1)
    program.page = 2
    assert.equal(11, pages:_draw(d, 2))
    pages:draw(d, 10.9)
    assert.same({ 1 }, previews)
    assert.is_nil(pages:_draw(d, 11))
    assert.same({ 1, 0 }, previews)
  end)

  it("lets a long label scroll to its end", function()
    local m, at, seen = menu.new { idle = 2, action "abcdefghijklmnopqrstuvwxyz" }, reader(), {}
    m:press "x"
    for now = 0, 8, 0.25 do
      seen[#seen + 1] = at(m, now)
    end
    assert.same({ "efghijkl", "stuvwxyz" }, { seen[9], seen[29] })
  end)
end)

it("overdue timers run in the order due, and those due together in the order of making", function()
  local clock, order = panel.clock(), ""
  local loop = ui.loop { display = panel.open "8x1", screen = "", clock = clock.now }
  for name, seconds in ("c30 a20 d30 b25"):gmatch "(%a)(%d+)" do
    loop:after(seconds / 1000, function()
      order = order .. name
    end)
  end
  clock.time = 1
  loop:step()
  assert.equal("abcd", order)
end)
