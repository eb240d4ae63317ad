-- The rules of docs/architecture.md: a key acts on what the user saw, and state has one owner.
local input = require "lcd.input"
local menu = require "lcd.menu"
local panel = require "spec.support.panel"
local ui = require "lcd.ui"

local function reader(model)
  local d = panel.open(model or "8x1")
  return function(screen, now)
    return screen:draw(d, now or 0).virtual:text()
  end
end

local ran
before_each(function()
  ran = {}
end)

local function action(label, visible)
  return menu.action {
    label,
    visible = visible,
    run = function()
      ran[#ran + 1] = label
    end,
  }
end

-- A function that gives a field of a table, which the spec changes.
local function field(owner, name)
  return function()
    return owner[name]
  end
end

describe("a key", function()
  it("does not reach an optional menu that had no room, until a draw has", function()
    local screen = ui.column { "Status", menu.new { action "Reboot", optional = true } }
    reader "16x1"(screen)
    assert.is_false(screen:press "select")
    reader "16x2"(screen)
    assert.is_true(screen:press "select")
    assert.same({ "Reboot" }, ran)
  end)

  it("does not reach a menu that was cut off, nor a sliver of one", function()
    for model, height in pairs { ["16x1"] = 1, ["128x64"] = 6 } do
      local screen = ui.column { ui.label { "Status", height = height }, menu.new { action "Reboot" } }
      panel.drawn(screen, model)
      assert.is_false(screen:press "select")
    end
  end)

  it("goes by the loop's own display, whichever was drawn last", function()
    local screen = ui.column { "Status", menu.new { action "Go", optional = true } }
    local loop = ui.loop { display = panel.open "16x2", screen = screen }
    loop:step()
    reader "16x1"(screen)
    loop:press "select"
    loop:step()
    assert.same({ "Go" }, ran)
  end)

  it("goes ahead to a page that was never drawn, but not to what is optional there", function()
    for label, optional in pairs { Plain = false, Optional = true } do
      local pages = ui.pages { "One", ui.column { "Two", menu.new { action(label), optional = optional } } }
      reader "16x2"(pages)
      panel.press(pages, "right select")
    end
    assert.same({ "Plain" }, ran)
  end)

  it("reaches a widget that asks for no room", function()
    local catcher = ui.widget {
      measure = function()
        return 0, 0
      end,
      draw = error,
      press = function()
        return true
      end,
    }
    local screen = ui.column { "Status", catcher {} }
    reader()(screen)
    assert.is_true(screen:press "x")
  end)

  it("reaches nothing that the program has shown or hidden since the draw", function()
    local panels = { first = true }
    local screen = ui.column {
      ui.row { menu.new { action "First" }, visible = field(panels, "first") },
      menu.new { action "Second", visible = field(panels, "second") },
    }
    reader "16x2"(screen)
    panels.first, panels.second = false, true
    assert.is_false(screen:press "select")
  end)

  it("does not reach a home screen to which the program has returned", function()
    local m = menu.new { home = menu.new { action "Home" }, action "Inner" }
    m:focus "Inner"
    reader "16x2"(m)
    m:home():press "select"
    assert.same({}, ran)
  end)

  it("calls no function of a value where it changes nothing", function()
    local calls = 0
    local function sensor()
      calls = calls + 1
      return 1
    end
    local own = ui.widget { draw = function() end, press = function() end }
    local m = menu.new { title = sensor, menu.value { "T", value = sensor } }
    local screen, at = ui.column { ui.row { ui.label { sensor }, sensor, own { sensor } }, m }, reader "20x4"
    at(screen)
    calls = 0
    at(panel.press(screen, ("x "):rep(10)))
    assert.equal(5, calls)
  end)

  it("never calls the function of a widget that only shows something", function()
    local calls = 0
    local screen = ui.column {
      ui.label {
        function()
          calls = calls + 1
        end,
      },
      menu.new { action "a", action "b", wrap = true },
    }
    reader "16x2"(panel.press(screen, ("down "):rep(10)))
    assert.equal(1, calls)
  end)

  it("reaches a menu that shows a whole row, though it wanted more", function()
    local m = menu.new { title = "Top", action "Go", height = 4, grow = 0 }
    local screen = ui.column { "first", m }
    reader "16x2"(screen)
    screen:press "select"
    assert.same({ "Go" }, ran)
  end)
end)

describe("keys that reach a loop together", function()
  local function burst(screen, keys, on_key, model)
    local clock, script = panel.clock(), { 1 }
    for key in keys:gmatch "%S+" do
      script[#script + 1] = key
    end
    script[#script + 1] = "eof"
    local source = input.script(script, { clock = clock.now })
    local d = panel.open(model or "16x2")
    ui.run {
      display = d,
      screen = screen,
      input = source,
      on_key = on_key,
      clock = clock.now,
      wait = clock.wait,
    }
  end

  it("keep their order with those that on_key presses", function()
    burst(menu.new { action "Info", action "Erase" }, "ok down", function(key, loop)
      return key == "ok" and (loop:press "select" or true)
    end)
    assert.same({ "Info" }, ran)
  end)

  it("go to the screen that on_key has brought up, though it left the key alone", function()
    local now = { screen = menu.new { action "Erase" } }
    burst(field(now, "screen"), "m select", function(key)
      now.screen = key == "m" and menu.new { action "Info" } or now.screen
    end)
    assert.same({ "Info" }, ran)
  end)

  it("reach an optional menu on a new page where it has room, and only there", function()
    for _, model in ipairs { "16x1", "16x2" } do
      local page = ui.column { "Two", menu.new { action(model), optional = true } }
      burst(ui.pages { "One", page }, "right select", nil, model)
    end
    assert.same({ "16x2" }, ran)
  end)

  it("move among scrolled fields as slow keys do", function()
    local m = menu.new { menu.toggle "a", menu.toggle "b", menu.toggle { "c", key = "c" }, menu.toggle "d" }
    burst(ui.scroll { m:field "a", m:field "b", m:field "c", m:field "d" }, "cw cw select")
    assert.is_true(m.values.c)
  end)

  it("find no optional menu without room before the first draw", function()
    local screen = ui.column { "Status", menu.new { action "Reboot", optional = true } }
    ui.run { display = panel.open "16x1", screen = screen, input = input.script { "select", "eof" } }
    assert.same({}, ran)
  end)

  it("act on the glass, though the program has asked for a draw of something else", function()
    local now = { screen = menu.new { action "Eject" } }
    local loop = ui.loop { display = panel.open "16x1", screen = field(now, "screen") }
    loop:step()
    now.screen = menu.new { action "Reboot" }
    loop:show()
    loop:press "select"
    loop:step()
    assert.same({ "Eject" }, ran)
  end)
end)

describe("select", function()
  local disc, m, at
  before_each(function()
    disc, at = { inside = true }, reader "16x2"
    m = menu.new { action("Eject", field(disc, "inside")), action "Reboot", action "Halt" }
    assert.matches("^>Eject", at(m))
  end)

  it("runs nothing when the item on the glass has gone, even after a move, until the next draw", function()
    disc.inside = false
    panel.press(m, "select down select")
    assert.same({}, ran)
    assert.matches(">Halt", at(m))
    m:press "select"
    assert.same({ "Halt" }, ran)
  end)

  it("runs nothing when the program has moved the focus, but runs an item that it has kept", function()
    m:focus "Eject"
    m:press "select"
    m:focus "Halt"
    m:press "select"
    assert.same({ "Eject" }, ran)
  end)

  it("follows the user's own moves", function()
    panel.press(m, "down down select up select")
    assert.same({ "Halt", "Reboot" }, ran)
  end)

  it("does not bounce from an item that hides itself onto the next", function()
    m = menu.new {
      menu.action {
        "Eject",
        visible = field(disc, "inside"),
        run = function()
          disc.inside = false
        end,
      },
      action "Reboot",
    }
    at(m)
    panel.press(m, "select select")
    assert.same({}, ran)
  end)

  it("picks no entry in place of one that has left its list, or of Empty", function()
    local files = { "a", "b" }
    m = menu.new { menu.list { "Delete", items = files, run = error } }
    at(panel.press(m, "select"))
    table.remove(files, 1)
    m:press "select"
    files[1] = nil
    assert.matches("Empty", at(m))
    files[1] = "c"
    assert.is_true(m:press "select")
  end)

  it("runs only an item that the user saw or went to, whatever comes between the draws", function()
    math.randomseed(20)
    local shown, spec = {}, {}
    for index = 1, 5 do
      shown[index], spec[index] = true, action(tostring(index), field(shown, index))
    end
    m, at = menu.new(spec), reader "16x1"
    local believed, changed, runs = tonumber(at(m):match "%d"), false, 0
    for _ = 1, 3000 do
      local choice = math.random(8)
      if choice == 1 then
        local index = math.random(5)
        shown[index], changed = not shown[index], true
      elseif choice == 2 then
        m:focus(tostring(math.random(5)))
        changed = true
      elseif choice <= 4 then
        believed, changed = tonumber(at(m):match "%d"), false
      elseif choice <= 6 and not changed and believed then
        local direction = math.random(2) * 2 - 3
        m:press(direction == 1 and "down" or "up")
        for index = believed + direction, 3 + 2 * direction, direction do
          if shown[index] then
            believed = index
            break
          end
        end
      elseif choice > 6 then
        ran = {}
        m:press "select"
        assert(ran[1] == nil or tonumber(ran[1]) == believed and shown[believed], "it ran an unseen item")
        assert(ran[1] or changed or not believed, "it ignored the item on the glass")
        runs = runs + #ran
      end
    end
    assert.is_true(runs > 100)
  end)
end)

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
