-- A rule of docs/architecture.md: a key acts on what the user saw.
local input = require "lcd.input"
local menu = require "lcd.menu"
local panel = require "spec.support.panel"
local ui = require "lcd.ui"

local field, reader = panel.field, panel.reader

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

  it("goes ahead to a page that was never drawn, and there to what has room", function()
    for _, model in ipairs { "16x1", "16x2" } do
      local pages = ui.pages { "One", ui.column { "Two", menu.new { action(model), optional = true } } }
      reader(model)(pages)
      panel.press(pages, "right select")
    end
    assert.same({ "16x2" }, ran)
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

  it("reaches a home screen to which the program has returned", function()
    local m = menu.new { home = menu.new { action "Home" }, action "Inner" }
    m:focus "Inner"
    reader "16x2"(m)
    m:home():press "select"
    assert.same({ "Home" }, ran)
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

  it("runs the item that the program has put the focus on", function()
    m:focus "Eject"
    m:press "select"
    m:focus "Halt"
    m:press "select"
    assert.same({ "Eject", "Halt" }, ran)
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
        local index = math.random(5)
        believed = m:focus(tostring(index)) and index or believed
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
