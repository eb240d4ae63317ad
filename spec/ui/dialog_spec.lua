local driven = require "spec.support.driven"
local input = require "lcd.input"
local menu = require "lcd.menu"
local module = require "spec.support.module"
local panel = require "spec.support.panel"
local ui = require "lcd.ui"

local BENEATH = "beneath         |                "

-- A loop with a dialog open. `answers` gets what each call of its function was given.
local function asking(screen, model, spec)
  local p = driven("beneath", model, spec)
  p.answers = {}
  p.dialog = p.loop:ask(screen, function(answer, loop)
    table.insert(p.answers, { answer, loop == p.loop })
  end)
  return p
end

local function answer_to(screen, keys)
  local p = asking(screen)
  assert.equal(BENEATH, p.keys(keys))
  assert.same({ 1, true }, { #p.answers, p.answers[1][2] })
  return p.answers[1][1]
end

describe("a dialog", function()
  local files = menu.list { "Files", items = { "a", "b" } }
  local tree = menu.list {
    "Files",
    items = { "a", "dir" },
    children = function(entry)
      return entry == "dir" and { "x", "y" } or nil
    end,
  }
  local volts = menu.number { "Volts", value = 5, max = 9 }
  for _, case in ipairs {
    { "Too hot", "x down select", true },
    { "Too hot", "back", nil },
    { "Too hot", "long_select", nil },
    { ui.pages { "a", "b" }, "right select", true },
    { volts, "select", 5 },
    { volts, "up up select", 7 },
    { volts, "7 8 backspace select", 7 },
    { volts, "up back", nil },
    { menu.toggle "Fan", "select", false },
    { menu.toggle "Fan", "cw select", true },
    { menu.toggle "Fan", "cw cw select", false },
    { menu.text { "PIN", secret = true }, "1 2 3 backspace 4 select", "124" },
    { menu.time "Wake", "up select up select", "01:01" },
    { menu.confirm "Erase", "select", nil },
    { menu.confirm "Erase", "cw select", true },
    { menu.confirm "Erase", "cw back", nil },
    { files, "down select", "b" },
    { files, "down down select", nil },
    { files, "left", nil },
    { tree, "down select down select", "y" },
    { tree, "down select back up select", "a" },
    { menu.submenu { "More", menu.toggle "a" }, "select down select", nil },
    { menu.new { menu.value "Read only", menu.submenu "More" }, "select down select back back", nil },
    { menu.choice { "None", options = function() end }, "", nil },
    { menu.number { "Locked", enabled = false }, "", nil },
  } do
    local screen, keys, expected = table.unpack(case, 1, 3)
    it(("of %s answers %s to %q"):format(tostring(screen):match "[^\n]*", expected, keys), function()
      assert.equal(expected, answer_to(screen, keys))
    end)
  end

  it("shows its text, its question or its list", function()
    assert.equal("    Too hot     |                ", asking("Too hot").keys())
    assert.equal("     Volts      |      [6]       ", asking(volts).keys "up")
    assert.equal("     Erase?     |   [No] Yes     ", asking(menu.confirm "Erase").keys())
    assert.equal(
      "     Erase?     |     No [Ja]    ",
      asking(menu.confirm { "Erase?", words = { yes = "Ja" } }).keys "up"
    )
    assert.equal("Files        1/2|>a             ↓", asking(files).keys())
  end)

  for _, model in ipairs { "8x1", "GDM0103", "16x2", "192x64" } do
    it("comes to show both the label and the value on " .. model, function()
      local p, seen = asking(menu.number { "Pressure", value = 1234 }, model), {}
      for _ = 1, 8 do
        p.keys("", 0.5)
        seen.label = seen.label or panel.shows(p.display, "Pressure")
        seen.value = seen.value or panel.shows(p.display, "1234")
      end
      assert.same({ label = true, value = true }, seen)
      p.keys "up"
      assert.is_true(panel.shows(p.display, "1235"))
    end)

    it("lets a long text be read to its end on " .. model, function()
      local p, seen = asking(("word "):rep(model == "192x64" and 60 or 9) .. "END", model), false
      for _ = 1, 40 do
        p.keys("", 0.5)
        seen = seen or panel.shows(p.display, "END")
      end
      assert.is_true(seen)
    end)
  end

  it("calls an item's own functions before its own", function()
    local log = {}
    local function note(value)
      log[#log + 1] = type(value) == "table" and "run" or value
    end
    local p = driven "beneath"
    p.loop:ask(menu.number { "n", on_edit = note, on_change = note }, note)
    p.keys "up select"
    p.loop:ask(menu.confirm { "c", run = note }, note)
    p.keys "up select"
    p.loop:ask(menu.list { "l", items = { "x" }, run = note }, note)
    p.keys "select"
    assert.same({ 1, 1, 1, "run", true, "x", "x" }, log)
  end)

  it("takes a preview back when the program closes it, once", function()
    local previews = {}
    local p = asking(menu.number {
      "n",
      on_edit = function(value)
        previews[#previews + 1] = value
      end,
    })
    p.keys "up"
    p.dialog:close "mine"
    p.dialog:close "again"
    assert.same({ BENEATH, { { "mine", true } }, { 1, 0 } }, { p.keys(), p.answers, previews })
  end)

  it("takes an answer from a user's widget", function()
    local dice = ui.widget {
      draw = function() end,
      press = function(_, key)
        return true, tonumber(key)
      end,
    }
    assert.equal(4, answer_to(ui.column { dice {} }, "select back 4"))
  end)

  it("starts a menu at its first item each time, and leaves it at its home", function()
    local m = menu.new { home = "home", menu.toggle { "a", key = "a" }, menu.toggle "b" }
    local p = asking(m)
    p.keys "down back"
    p.loop:ask(m)
    assert.matches("^>a", p.keys())
    p.keys "select back"
    assert.same({ true, "home" }, { m.values.a, panel.text(m, "8x1"):match "%a+" })
  end)

  it("ends when its menu has been idle", function()
    local p = asking(menu.new { idle = 5, menu.toggle "a" })
    p.keys()
    assert.matches("^>a", p.keys("", 4.9))
    assert.same({ BENEATH, 1 }, { p.keys("", 0.1), #p.answers })
  end)

  it("stacks, under toasts, and can be closed beneath another", function()
    local p = asking "first"
    p.loop:ask "second"
    p.loop:ask "third"
    p.loop:toast "toast"
    assert.matches("third.*toast", p.keys())
    p.loop:toast()
    p.dialog:close()
    assert.matches("second", p.keys "select")
    assert.equal(BENEATH, p.keys "select")
  end)

  it("keeps keys from on_key, but for those that end the program", function()
    local got = {}
    local p = asking("alarm", nil, {
      on_key = function(key)
        got[#got + 1] = key
      end,
    })
    p.keys "q hangup select q"
    p.loop:ask "alarm"
    p.loop:press "terminate"
    assert.same({ false, "terminate" }, { p.loop:step() })
    assert.same({ "hangup", "q", "terminate" }, got)
  end)

  it("keeps the key that opened it from the screen beneath", function()
    local p = driven(menu.new { menu.action { "Reboot", run = error } }, nil, {
      on_key = function(_, loop)
        loop:ask "Locked"
      end,
    })
    assert.matches("Locked", p.keys "select")
  end)

  it("is not dismissed by a key that only uncovered it", function()
    local clock = panel.clock()
    local keys = input.script({ 1, "select", "select" }, { clock = clock.now })
    local d = panel.open "16x2"
    local loop = ui.loop { display = d, screen = "beneath", input = keys, clock = clock.now }
    loop:ask "Alarm"
    loop:ask "Saved"
    loop:step()
    clock.time = 1
    loop:step()
    assert.matches("Alarm", d.virtual:text())
  end)

  it("stays a question when its item's function raises", function()
    local p = asking(menu.confirm { "Erase", run = error })
    assert.is_false(pcall(p.keys, "up select"))
    assert.same({ "     Erase?     |    No [Yes]    ", {} }, { p.keys(), p.answers })
  end)

  it("shows the whole of a question on one row", function()
    local p = asking(menu.confirm "Delete all files", "16x1")
    assert.same({ "Delete all files", "elete all files?" }, { p.keys(), p.keys("", 1) })
  end)

  it("is not answered by the key that opened it, but by the next, even before a draw", function()
    local answers = {}
    local p = driven("beneath", nil, {
      on_key = function(_, loop)
        loop:ask(menu.number "n", function(answer)
          answers[#answers + 1] = answer
        end)
      end,
    })
    p.keys()
    for _, key in ipairs { "select", "up", "select" } do
      p.loop:press(key)
    end
    p.loop:step()
    assert.same({ 1 }, answers)
  end)

  it("is not answered by a key that was pressed before it showed", function()
    local clock = panel.clock()
    local keys = input.script({ 1, "select", "back", 1, "select" }, { clock = clock.now })
    local loop = ui.loop { display = panel.open "16x2", screen = "beneath", input = keys, clock = clock.now }
    local answered
    loop:step()
    clock.time = 1
    loop:ask("alarm", function(answer)
      answered = { answer, clock.time }
    end)
    loop:step()
    clock.time = 2
    loop:step()
    assert.same({ true, 2 }, answered)
  end)

  it("is answered by a key that the program presses straight after asking", function()
    local p = driven "beneath"
    p.keys()
    p.loop:ask "alarm"
    p.loop:press "select"
    p.loop:step()
    assert.equal(BENEATH, p.keys())
  end)

  it("loses no value and no answer, whatever is pressed on whatever stack", function()
    math.randomseed(21)
    local KEYS = { "up", "down", "select", "select", "back", "right", "left", "7", "backspace" }
    for _, model in ipairs { "16x2", "GDM0103" } do
      local stored, live, open, answers, asked = 3, 3, {}, 0, 0
      local m = menu.new {
        menu.number {
          "n",
          key = "n",
          value = 3,
          min = 0,
          max = 99,
          on_edit = function(value)
            live = value
          end,
          on_change = function(value)
            stored, live = value, value
          end,
        },
        idle = 5,
      }
      local SCREENS = {
        { "text", "boolean" },
        { menu.confirm "sure", "boolean" },
        { volts, "number" },
        { tree, "string" },
        { m, "nil" },
        { ui.row { m:field "n" }, "boolean" },
      }
      local p = driven(m, model)
      for _ = 1, 1200 do
        local choice = math.random(12)
        if choice == 1 then
          local case, calls = SCREENS[math.random(#SCREENS)], 0
          asked, open[#open + 1] =
            asked + 1, p.loop:ask(case[1], function(answer)
              calls, answers = calls + 1, answers + 1
              assert(calls == 1 and (answer == nil or type(answer) == case[2]), "a wrong answer")
            end)
        elseif choice == 2 and open[1] then
          table.remove(open, math.random(#open)):close()
        elseif choice <= 5 then
          p.keys("", math.random(0, 3))
        else
          p.loop:press(KEYS[math.random(#KEYS)])
        end
        assert(m.values.n == stored, "a value changed without on_change")
      end
      for _, dialog in ipairs(open) do
        dialog:close()
      end
      p.keys()
      p.keys("", 5)
      assert.same({ asked, stored }, { answers, live })
      assert.is_true(asked > 50)
    end
  end)

  for words, screen in pairs {
    ["the dialog must be a widget or text, not a table"] = {},
    ["has nothing to ask"] = menu.action { "a", run = error },
  } do
    it("is refused where " .. words, function()
      module.raises(words, function()
        asking(screen)
      end)
    end)
  end

  it("is the only place for a confirm without run", function()
    module.raises("run must be a function", function()
      menu.new { menu.confirm "Erase" }
    end)
  end)

  it("wraps a question's label where the edit still has its row, and else scrolls it", function()
    local item = menu.number { "A label that takes two rows", value = 5 }
    assert.matches("A label that takes *| *two rows *| *%[5%]", asking(item, "20x4").keys())
    local p = asking(item, "20x2")
    assert.matches("^A label that takes t| *%[5%]", p.keys())
    assert.matches("^ label that takes tw|", p.keys("", 1))
  end)

  it("gives a menu its whole idle time each time that it is opened", function()
    local m = menu.new { menu.toggle "Fan", idle = 10 }
    local p = asking(m)
    p.keys "back"
    p.keys("", 60)
    p.loop:ask(m)
    assert.matches("Fan", p.keys())
  end)
end)

describe("the loop", function()
  it("handles a pressed key at its next step, as it would a source's", function()
    local p = driven(ui.pages { "a", "b" }, "8x1", { dim = { after = 5 }, interval = false })
    p.keys()
    p.loop:press "right"
    assert.same({ 0, "a       " }, { p.loop:timeout(), p.display.virtual:text() })
    assert.equal("b       ", p.keys())
    assert.equal("b       ", p.keys("right", 6)) -- it only ends the dimming
    p.loop:press "eof"
    assert.same({ false, "eof" }, { p.loop:step() })
  end)

  it("tells its own time", function()
    local p = driven "a"
    p.clock.time = 12.5
    assert.equal(12.5, p.loop:now())
  end)

  it("says what it wants in place of a display and a screen", function()
    module.raises("as in ui.run { display = d, screen = screen }", function()
      ui.run(panel.open "8x1", "hi")
    end)
  end)
end)

describe("a dialog with idle", function()
  for _, asked in ipairs { "Alarm", menu.confirm "Erase", menu.list { "Files", items = { "a" } }, menu.new {} } do
    it("answers nil after that long without a key: " .. tostring(asked), function()
      local p, answers = driven("beneath", nil, { interval = false }), {}
      p.loop:ask(asked, function(answer)
        answers[#answers + 1] = { answer }
      end, { idle = 30 })
      p.keys("x", 20)
      assert.equal(30, p.loop:timeout())
      assert.not_equal(BENEATH, p.keys("", 29.9))
      assert.same({ BENEATH, { {} } }, { p.keys("", 0.1), answers })
    end)
  end

  it("is told of a mistake", function()
    module.raises('unknown dialog option "idel"', function()
      driven("").loop:ask("a", nil, { idel = 1 })
    end)
  end)
end)

describe("a text in a dialog", function()
  it("has an OK button where it leaves room, in the loop's words", function()
    assert.matches(
      "Too hot *| *| *%[Gut%] *$",
      asking("Too hot", "20x4", { words = { done = "Gut" } }).keys()
    )
    assert.not_matches("OK", asking(("word "):rep(15), "20x4").keys())
    local p = asking("Too hot", "128x64")
    p.keys()
    assert.is_true(select(2, panel.find(p.display, "OK")) > select(2, panel.find(p.display, "Too hot")))
  end)
end)

describe("hot keys", function()
  local count, seen
  local function stoppable(screen)
    count, seen = 0, {}
    local function stop(loop)
      count = count + (loop and 1 or 0)
    end
    local function on_key(key)
      seen[#seen + 1] = key
    end
    return driven(
      screen,
      nil,
      { hot_keys = { stop = stop, select = stop }, on_key = on_key, dim = { after = 5 } }
    )
  end

  it("act before on_key and the screen, and go no further", function()
    stoppable(menu.new { menu.action { "Reboot", run = error } }).keys "stop select x"
    assert.same({ 2, { "x" } }, { count, seen })
  end)

  it("act in a dialog, which stays", function()
    local p = stoppable "beneath"
    p.loop:ask "Alarm"
    assert.matches("Alarm", p.keys "stop select")
    assert.equal(2, count)
  end)

  it("act in the dark, and wake the light", function()
    local p = stoppable "beneath"
    p.keys("", 5)
    assert.is_false(p.display.virtual:backlight())
    p.keys "stop"
    assert.same({ 1, true }, { count, p.display.virtual:backlight() })
  end)

  it("must be functions", function()
    module.raises('the hot key "stop" must be a function', function()
      ui.loop { display = panel.open "8x1", screen = "", hot_keys = { stop = true } }
    end)
  end)
end)

describe("the loop's words", function()
  it(
    "reach every menu, field and dialog, under a menu's own, and may change in the middle of an edit",
    function()
      local language = {}
      local m = menu.new { menu.toggle "a", menu.submenu "b", words = { on = "Ja" } }
      local p = driven(ui.column { m:field "a", m }, nil, { words = panel.field(language, "words") })
      assert.matches("^>Off", p.keys())
      language.words = { on = "An", off = "Aus", back = "Zurück", no = "Nein", done = "Fertig" }
      assert.matches("^>Aus", p.keys("", 1))
      assert.matches(">Ja", p.keys "select")
      p.loop:show(m)
      assert.matches("^>Zurück", p.keys "down select")
      p.loop:ask(menu.confirm "Sicher")
      assert.matches("%[Nein%] Yes", p.keys())
      p.loop:ask(menu.text "Name")
      assert.matches("%[Fertig%]", p.keys())
      language.words = nil
      assert.matches("%[OK%]", p.keys("", 1))
    end
  )

  it("may be a function for a menu too, and are checked", function()
    local m = menu.new { menu.toggle "a", words = panel.field({ words = { off = "Aus" } }, "words") }
    assert.matches("Aus", panel.text(m, "16x1"))
    module.raises('unknown word "bak"', function()
      ui.loop { display = panel.open "8x1", screen = "", words = { bak = "x" } }
    end)
  end)
end)
