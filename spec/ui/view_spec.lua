-- What the view lets a key do: the user's keys act on what the glass showed, and the program's are obeyed.
local menu = require "lcd.menu"
local panel = require "spec.support.panel"
local ui = require "lcd.ui"
local user = require "spec.support.user"

local field = panel.field

local ran
before_each(function()
  ran = {}
end)

local function note(what)
  ran[#ran + 1] = what
end

local function action(label, visible)
  return menu.action {
    label,
    visible = visible,
    run = function()
      note(label)
    end,
  }
end

local function actions(labels, spec)
  spec = spec or {}
  for label in labels:gmatch "%S+" do
    spec[#spec + 1] = action(label)
  end
  return menu.new(spec)
end

local function nothing() end

describe("a scroll", function()
  for _, pace in ipairs { "slowly", "burst" } do
    it("follows the focus of a menu, when keys come " .. pace, function()
      local p = user(ui.scroll { "Pump 1", "3.2 bar", actions("A B C D", { height = 4 }) }, "20x4")
      assert.matches("^ A *↑| B *| C *|>D *$", p[pace] "down down down select")
      assert.same({ "D" }, ran)
      assert.matches("^Pump 1.*|>A", p[pace] "up up up up up")
    end)
  end

  it("follows a focus that the program has moved, even before the first draw", function()
    local m = actions("A B C D", { height = 4 })
    m:focus "C"
    local p = user(ui.scroll { "Pump 1", m }, "16x2")
    assert.matches("|>C", p.burst "")
    m:focus "A"
    assert.matches("^>A", p.wait(1))
  end)

  it("follows the box that a user's widget names, by the pixel", function()
    local cursor = { row = 0 }
    local list = ui.widget {
      draw = function(_, surface, box)
        local row = ui.box(box.x, box.y + 13 * cursor.row, box.width, 10)
        surface:text(row, "Here")
        surface:focus(row)
      end,
      press = nothing,
    }
    local p = user(ui.scroll { list { height = 20 } }, "128x64")
    cursor.row = 9
    p.wait(1)
    assert.same({ 0, 54 }, { panel.find(p.display, "Here") })
  end)

  it("keeps select from a menu of which only the title shows", function()
    local p = user(ui.scroll { "1", "2", "3", actions("A B", { title = "Pumps" }) }, "20x4")
    assert.matches("|Pumps", p.burst "select")
    assert.same({}, ran)
    assert.matches("|>B", p.burst "down select")
    assert.same({ "B" }, ran)
  end)

  it("keeps select from a field whose line is out of view, though half its box shows", function()
    for _, pace in ipairs { "slowly", "burst" } do
      local m = menu.new { menu.toggle { "Pump", key = "pump" } }
      local p = user(ui.scroll { ui.row { ui.big { 21 }, m:field "pump" }, "Flow 12", "Level 80" }, "16x2")
      p[pace] "down select"
      assert.is_false(m.values.pump)
      p[pace] "up select"
      assert.is_true(m.values.pump)
    end
  end)
end)

describe("select", function()
  it("does not reach a menu that is squeezed too narrow to read, unless it was given that width", function()
    user(ui.row { "1234567890123", actions "Squeezed" }, "16x1").burst "select"
    user(ui.row { "1234567890123", actions("Go", { width = 3 }) }, "16x1").burst "select"
    assert.same({ "Go" }, ran)
  end)

  it("does not reach a screen that a function has switched to, with on_key or after another key", function()
    for keys, on_key in pairs { select = nothing, ["down select"] = false } do
      local now = { screen = actions "Eject Eject" }
      local p = user(field(now, "screen"), "16x2", { on_key = on_key })
      now.screen = actions "Reboot Reboot"
      p.burst(keys)
    end
    assert.same({ "Eject" }, ran)
  end)

  it("does not reach a menu that has gained room since the draw", function()
    local alarm = { on = true }
    local screen = ui.column { ui.label { "Alarm", visible = field(alarm, "on") }, actions "Reboot" }
    local p = user(screen, "16x1", { on_key = nothing })
    alarm.on = false
    p.burst "select"
    assert.same({}, ran)
  end)

  it(
    "runs no new entry after a move that was aimed at the old list, but does run the entry on the glass",
    function()
      local disks = { "sda", "sdb" }
      local m = menu.new { menu.list { "Format", items = disks, run = note } }
      m:open "Format"
      local p = user(m, "20x4")
      table.insert(disks, 2, "usb")
      p.burst "down select"
      m:focus("Format", 1)
      p.wait(1)
      table.insert(disks, 2, "sd")
      panel.press(m, "down select")
      assert.same({}, ran)
      assert.matches("|>sd ", p.wait(1))
      table.insert(disks, 1, "nvme")
      p.burst "select"
      assert.same({ "sd" }, ran)
    end
  )

  it("goes ahead through a list that the user's own key has changed", function()
    local disks = { "sda", "sdb" }
    local m = menu.new { menu.list { "Format", items = disks, run = note } }
    m:open "Format"
    local function on_key(key)
      return key == "r" and (table.insert(disks, 2, "usb") or true)
    end
    user(m, "20x4", { on_key = on_key }).burst "r down select"
    assert.same({ "usb" }, ran)
  end)

  it("waits after a move among fields of which one has just been enabled", function()
    local allowed = {}
    local m = menu.new {
      menu.toggle "a",
      menu.toggle { "b", key = "b", enabled = field(allowed, "b") },
      menu.toggle { "c", key = "c" },
    }
    local p = user(ui.row { m:field "a", m:field "b", m:field "c" }, "16x1")
    allowed.b = true
    p.burst "right select"
    assert.same({ b = false, c = false }, m.values)
  end)

  it("does not pass from a field that hides itself to the next", function()
    local m
    m = menu.new {
      menu.toggle {
        "a",
        key = "a",
        visible = function()
          return not (m and m.values.a)
        end,
      },
      menu.toggle { "b", key = "b" },
    }
    local p = user(ui.row { m:field "a", m:field "b" }, "16x1")
    p.burst "select select"
    assert.same({ a = true, b = false }, m.values)
    p.burst "select"
    assert.is_true(m.values.b)
  end)

  it("waits for a draw when other code has moved the focus, in a menu or among fields", function()
    local m = menu.new { action "Info", action "Erase", menu.toggle "a", menu.toggle { "b", key = "b" } }
    local p = user(m, "20x4")
    m:focus "Erase"
    p.burst "select"
    m:focus "Erase"
    p.burst "select"
    assert.same({ "Erase" }, ran)
    p = user(ui.row { m:field "a", m:field "b" }, "16x1")
    m:focus "b"
    p.burst "select"
    assert.is_false(m.values.b)
  end)
end)

describe("a toast", function()
  for _, model in ipairs { "16x1", "20x4", "128x64", "GDM0103" } do
    it("keeps select and back from a dialog that it hides on " .. model, function()
      for _, asked in ipairs { "Too hot", menu.confirm "Erase", menu.number "Volts" } do
        local p, answers = user("beneath", model), 0
        p.loop:toast "Saved"
        p.loop:ask(asked, function()
          answers = answers + 1
        end)
        p.slowly "x select back"
        assert.equal(0, answers)
        p.wait(2)
        p.slowly "select"
        assert.equal(1, answers)
      end
    end)
  end

  it("leaves select to a dialog or a row that it does not cover", function()
    local p = user(actions "Top Bottom", "16x2")
    p.loop:toast "Saved"
    p.slowly "x select down select"
    p.loop:ask("Too hot", note)
    p.slowly "x select"
    assert.same({ "Top", true }, ran)
  end)

  it("does not pass a covered field's select on to a menu", function()
    local m = menu.new { menu.toggle "a" }
    local p = user(ui.row { ui.column { "", m:field "a" }, actions "Reboot" }, "16x2")
    p.loop:toast "Saved"
    p.slowly "x select"
    assert.same({}, ran)
  end)

  it("does not stop the key for which on_key has put it up, but stops the next", function()
    local function on_key(_, loop)
      loop:toast "Beep"
    end
    user(actions "Go", "16x1", { on_key = on_key }).burst "select select"
    assert.same({ "Go" }, ran)
  end)

  it("does not stop the program's own call, nor its key once it has taken the toast away", function()
    local m = actions "Go"
    local p = user(m, "16x1")
    p.loop:toast "Saved"
    p.wait(0)
    m:press "select"
    p.wait(1)
    p.loop:toast()
    p.loop:press "select"
    p.wait(0)
    assert.same({ "Go", "Go" }, ran)
  end)
end)

describe("the program", function()
  local m
  before_each(function()
    m = menu.new {
      home = "Home",
      action "Info",
      menu.toggle { "Light", key = "light" },
      menu.submenu { "More", menu.number { "Target", key = "t", value = 20 } },
    }
    m:focus "Info"
  end)

  local COMMANDS = {
    function(press)
      m:focus "light"
      press "select"
    end,
    function(press)
      m:open "t"
      press "up"
      press "select"
    end,
    function(press)
      m:home()
      press "select"
    end,
  }

  local function assert_obeyed()
    assert.same({ { light = true, t = 21 }, {} }, { m.values, ran })
    assert.matches('^action "Info"', tostring(m:focus()))
  end

  for name, target in pairs { menu = "m", layout = "screen", loop = "loop" } do
    it("is obeyed when it moves the focus and presses a key of the " .. name, function()
      local screen = ui.column { m }
      local p = user(target == "m" and m or screen, "16x2")
      local pressed = ({ m = m, screen = screen, loop = p.loop })[target]
      for _, command in ipairs(COMMANDS) do
        command(function(key)
          pressed:press(key)
        end)
        p.wait(1)
      end
      assert_obeyed()
    end)
  end

  it("is obeyed from on_key, and the user's next key goes on from there", function()
    local function on_key(key)
      local command = COMMANDS[tonumber(key)]
      return command and (command(function(own)
        m:press(own)
      end) or true)
    end
    local p = user(m, "16x2", { on_key = on_key })
    p.burst "1 2 3"
    assert_obeyed()
    p.burst "1 select"
    assert.is_true(m.values.light)
  end)

  it("is obeyed after its data has changed, once it names the item", function()
    local shown = { a = true }
    m = menu.new { action "First", action("a", field(shown, "a")), action "Last" }
    panel.drawn(m, "20x4")
    shown.a = false
    panel.press(m, "down select")
    assert.same({}, ran)
    m:focus "Last"
    m:press "select"
    assert.same({ "Last" }, ran)
  end)

  it("cannot put the focus on a disabled item", function()
    m = menu.new { action "First", menu.toggle { "Locked", enabled = false } }
    assert.is_false(m:focus "Locked")
    assert.matches("^>First", panel.text(m, "16x2"))
  end)
end)

describe("a burst of keys", function()
  for _, model in ipairs(panel.KINDS) do
    it("calls each sensor once, and gives the glass one update, on " .. model, function()
      local calls, updates = {}, 0
      local function sensor(name)
        return function()
          calls[name] = (calls[name] or 0) + 1
          return name == "label" and "21.5" or 21
        end
      end
      local m = menu.new {
        title = sensor "title",
        height = 4,
        menu.number { "n", key = "n" },
        menu.value { "v", value = sensor "row" },
      }
      local probes = menu.new { menu.value { "v", value = sensor "field" } }
      local screen = ui.scroll {
        m,
        ui.row { ui.label { sensor "label" }, sensor "child", probes:field "v" },
        ui.frame { title = sensor "frame", ui.table { { { sensor "cell" } } }, optional = true, height = 0 },
      }
      local p = user(screen, model, { on_key = nothing })
      local send = p.display._send
      function p.display:_send()
        updates = updates + 1
        return send(self)
      end
      calls, updates = {}, 0
      p.burst "down up select up up select x"
      assert.same({ 2, 1 }, { m.values.n, updates })
      for _, name in ipairs { "title", "label", "child", "frame", "cell", "field" } do
        assert.equal(1, calls[name], name)
      end
      assert.is_true((calls.row or 0) <= 1) -- on digits its row does not show
    end)
  end

  it("reads no sensor of the pages that it only passes", function()
    local calls = 0
    local function sensor()
      calls = calls + 1
    end
    user(ui.pages { "a", ui.label { sensor }, "c" }, "16x1").burst "right x right"
    assert.equal(0, calls)
  end)

  it("leaves the picture alone when the program presses keys without a draw", function()
    local m = actions("A B C", { height = 9 })
    local dot = ui.widget {
      press = nothing,
      draw = function(_, surface)
        surface.display:pixel(100, 2, { ink = "invert" })
      end,
    }
    local screen = ui.scroll { dot {}, m }
    local d = panel.drawn(screen, "128x64")
    local before = d.virtual:pixels()
    panel.press(screen, "down down")
    assert.equal(before, d:sync().virtual:pixels())
  end)
end)

describe("a function that gives text, and later a menu", function()
  local function armed_panel()
    local m, choices = menu.new { menu.toggle { "Arm", key = "arm" }, action "Test" }, actions "A B"
    return m,
      ui.column {
        function()
          return m.values.arm and choices or "idle"
        end,
        m,
      }
  end

  it("passes the program's keys, and the user's after on_key, to that menu", function()
    local _, screen = armed_panel()
    panel.drawn(screen, "20x4")
    panel.press(screen, "select down select")
    user(select(2, armed_panel()), "20x4", { on_key = nothing }).burst "select select"
    assert.same({ "B", "A" }, ran)
  end)

  it("makes the user's select wait if new data may have brought the menu", function()
    for _, on_key in ipairs { nothing, false } do
      local m, screen = armed_panel()
      local p = user(screen, "20x4", { on_key = on_key })
      m.values.arm = true
      p.burst "down select"
      assert.same({}, ran)
    end
  end)
end)

describe("select is not lost", function()
  it("beside a widget whose child is new at each call, or is there only for draws", function()
    local fresh = ui.widget { init = nothing, draw = nothing }
    for _, child in ipairs {
      function()
        return fresh {}
      end,
      function(_, _, now)
        return now and "x"
      end,
    } do
      user(ui.column { ui.widget { child = child } {}, actions "A" }, "16x2").slowly "select"
    end
    assert.same({ "A", "A" }, ran)
  end)

  it("in an edit, or on the same row, after a row has appeared elsewhere", function()
    local shown = {}
    local m = menu.new { menu.number { "n", key = "n" }, action("New", field(shown, "new")) }
    local p = user(m, "20x4")
    shown.new = true
    p.burst "select up select select up select"
    assert.equal(2, m.values.n)
  end)

  it("in a narrow menu whose label fits", function()
    assert.matches("^Pump >On", user(ui.row { "Pump ", actions "On No" }, "8x2").burst "select")
    assert.same({ "On" }, ran)
  end)

  it("under the toast with which an edit shows its value, but is once the edit is over", function()
    local p
    local function preview(value)
      p.loop:toast("Vol " .. value)
    end
    local m = menu.new { menu.number { "Vol", key = "vol", on_edit = preview }, action "Next" }
    p = user(m, "16x1")
    p.slowly "select up x select down select"
    assert.same({ 1, {} }, { m.values.vol, ran })
  end)

  it("for a key that on_key presses before it puts a toast up", function()
    local function on_key(key, loop)
      return key == "b" and (loop:press "select" or loop:toast "ok" or true)
    end
    user(actions "Go", "16x1", { on_key = on_key }).burst "b"
    assert.same({ "Go" }, ran)
  end)
end)

describe("a widget that names no focus", function()
  local button = ui.widget {
    grows = "both",
    draw = nothing,
    press = function(_, key)
      return key == "select" and (note "pressed" or true)
    end,
  }

  it("gets select unless a toast covers all its lines, and then nothing else gets it", function()
    for _, model in ipairs { "16x2", "16x1" } do
      local p = user(menu.new { home = button {}, action "Reset" }, model)
      p.loop:toast "Saved"
      p.slowly "x select select"
    end
    assert.same({ "pressed", "pressed" }, ran)
  end)

  it("gets no select in a dialog that a toast touches", function()
    local p = user("", "16x2")
    p.loop:toast "Saved"
    p.loop:ask(button {})
    p.slowly "x select"
    assert.same({}, ran)
  end)

  it("leaves select to the next widget while it is partly scrolled out", function()
    local p = user(ui.scroll { button { height = 2 }, actions("A", { height = 1 }) }, "16x2")
    p.slowly "select down select"
    assert.same({ "pressed", "A" }, ran)
  end)
end)

it("back leaves a submenu that the program has opened, even before a draw", function()
  local m = menu.new { menu.submenu { "More", action "Inner" } }
  local p = user(m, "16x1")
  m:open "More"
  assert.matches("^>More", p.burst "back")
end)

it("a widget that has been hidden since the draw passes its select to no other", function()
  local shown = { pump = true }
  local m = menu.new { menu.toggle "Pump" }
  local p = user(ui.column { m:field("Pump", { visible = field(shown, "pump") }), actions "Reboot" }, "16x2")
  shown.pump = false
  p.burst "select"
  assert.same({}, ran)
end)

it("a new row cannot bring the focus into view for a select that goes through on_key", function()
  local shown = {}
  local m = menu.new { height = 2, action("New", field(shown, "new")), action "Erase" }
  local p = user(ui.scroll { m, "x" }, "16x1", { on_key = nothing })
  assert.not_matches("Erase", p.slowly "down")
  shown.new = true
  p.burst "select"
  assert.same({}, ran)
end)

it(
  "the program can name the item that has the focus already, to bring it into view for its own select",
  function()
    local m = actions("A B", { title = "Pumps" })
    local p = user(ui.scroll { "1", m }, "16x2", { on_key = nothing })
    m:focus "A"
    assert.matches("|>A", p.burst "select")
    assert.matches("^1", p.burst "up")
    m:focus "A"
    p.loop:press "select"
    p.wait(0)
    assert.same({ "A" }, ran)
  end
)

it("select waits after a move that was meant for a widget which has been hidden", function()
  local shown = { it = true }
  local m = menu.new { menu.toggle { "Pump", key = "pump" } }
  local p = user(ui.column { m:field "pump", actions("A B", { visible = field(shown, "it") }) }, "20x4")
  shown.it = false
  p.burst "down select"
  assert.is_false(m.values.pump)
end)

it(
  "the program's key reaches the child that it has just given to a widget, and the user's key does not",
  function()
    local now = {}
    local screen = ui.widget { child = field(now, "child") } {}
    for _, presser in ipairs { "user", "program" } do
      now.child = actions "Old"
      local p = user(screen, "16x1")
      now.child = actions "New"
      local _ = presser == "user" and p.burst "select" or screen:press "select"
    end
    assert.same({ "Old", "New" }, ran)
  end
)

it(
  "a menu that was once the whole screen takes the program's keys when it has become a part of another",
  function()
    local m = actions "Go"
    local screen = ui.column { m }
    m:draw(panel.open("128x64", { virtual = true, font = require("lcd.font").fixed:scale(16) }), 0)
    m:press "select"
    assert.same({}, ran)
    panel.drawn(screen, "16x1")
    m:press "select"
    assert.same({ "Go" }, ran)
  end
)
