-- Widgets that the program builds again and again: their ids, their timers and the options that they may share a name with.
local driven = require "spec.support.driven"
local menu = require "lcd.menu"
local module = require "spec.support.module"
local panel = require "spec.support.panel"
local picture = require "spec.support.picture"
local ui = require "lcd.ui"

local field, reader = panel.field, panel.reader

local function counter_of(definition)
  function definition.draw(values, surface, box, state)
    surface:text(box, ("%s%d"):format(values.id or "", state.count or 0))
  end
  function definition.press(_, _, state)
    state.count = (state.count or 0) + 1
    return true
  end
  return ui.widget(definition)
end

describe("an id", function()
  it("keeps the user's page when a timer rebuilds the pages, however many draws fall between", function()
    for _, how in ipairs { "variable", "show" } do
      local now = { screen = ui.pages { id = "main", "a", "b", "c" } }
      local p = driven(how == "show" and now.screen or field(now, "screen"), "8x1")
      p.loop:every(3, function(loop)
        now.screen = ui.column { ui.pages { id = "main", "A", "B", "C" } }
        loop:show(how == "show" and now.screen or nil)
      end)
      p.keys "right"
      for second = 1, 7 do
        assert.matches(second < 3 and "^b" or "^B", p.keys("", 1))
      end
    end
  end)

  it("keeps its state while it is away, and gives it to no other id and no other kind", function()
    local now, at = {}, reader()
    local screen = ui.row {
      function()
        return now.id == "scroll" and ui.scroll { "1", "2", id = "x" } or ui.pages { "a", "b", id = now.id }
      end,
    }
    now.id = "x"
    assert.matches("^b", at(panel.press(screen, "right")))
    for _, id in ipairs { "y", 1, false } do
      now.id = id
      assert.matches("^a", at(screen))
    end
    now.id = "x"
    assert.matches("^b", at(screen))
    now.id = "scroll"
    assert.matches("^1", at(screen))
  end)

  it("is each screen's own", function()
    local first, second = ui.pages { "a", "b", id = "x" }, ui.pages { "a", "b", id = "x" }
    local at = reader()
    at(panel.press(first, "right"))
    assert.matches("^a", at(second))
  end)

  it("keeps what init has made, and a menu's values and focus", function()
    local counter = counter_of {
      options = {},
      init = function()
        return { count = 10 }
      end,
    }
    local m
    local p = driven(function()
      return counter { id = 7 }
    end)
    assert.matches("^712", p.keys "x x")
    p = driven(function()
      m = menu.new { id = "m", menu.toggle "a", menu.toggle { "b", key = "b" } }
      return m
    end)
    assert.matches("|>b +On", p.keys "down select")
    assert.same({ true, "b" }, { m.values.b, m:focus().key })
  end)

  it("is an option like any other where a definition has one of that name", function()
    for _, counter in ipairs { counter_of { options = { id = "text" } }, counter_of {} } do
      local screen = ui.row { counter { id = "a", width = 3 }, counter { id = "a" } }
      assert.equal("a1 a0   ", reader()(panel.press(screen, "x")))
      assert.matches(
        "^a0",
        reader()(panel.press(ui.pages { counter { id = "a" }, counter { id = "a" }, page = 2 }, ""))
      )
    end
  end)

  it("is remembered while it is in use, and forgotten after many others", function()
    local identity = require "lcd.ui.engine.identity"
    local pass, kind = { ids = identity.new_ids() }, { options = {} }
    local function state_of(id)
      local widget = { _id = id, _kind = kind }
      identity.resolve(widget, { path = "" }, pass)
      return widget._memory
    end
    local used, unused = state_of "used", state_of "unused"
    for id = 1, 45000 do
      state_of(id % 15000 == 0 and "used" or id)
    end
    assert.same({ true, false }, { used == state_of "used", unused == state_of "unused" })
  end)

  it("must be text or a number", function()
    module.raises("id must be text or a number", function()
      ui.pages { id = print }
    end)
  end)
end)

describe("the timer of a widget", function()
  local ticks
  local ticker = ui.widget {
    init = function()
      return {}
    end,
    draw = function() end,
    timer = function(_, state, now)
      state.due = state.due or now + 1
      return state.due, function()
        ticks, state.due = ticks + 1, state.due + 1
      end
    end,
  }

  local function count(screen_at)
    local d = panel.open "8x1"
    ticks = 0
    for now = 0, 300 do
      screen_at(now):draw(d, now)
    end
    return ticks
  end

  it("ends when the widget is built anew, in a function or as the whole screen", function()
    local screen = ui.row {
      function()
        return ticker {}
      end,
    }
    assert.equal(
      300,
      count(function()
        return screen
      end)
    )
    assert.equal(
      300,
      count(function()
        return ui.row { ticker {} }
      end)
    )
  end)

  it("goes on out of view while the program keeps the widget", function()
    local screens = { ticker {}, ticker {} }
    assert.equal(
      300 + 299,
      count(function(now)
        return screens[math.min(now + 1, 2)]
      end)
    )
  end)
end)

describe("invert", function()
  local function lit(widget)
    return picture.count(panel.crop(panel.drawn(ui.column { widget }, "128x64"), 100, 0, 1, 64))
  end
  local function blank(definition)
    definition.draw = definition.draw or function() end
    return ui.widget(definition)
  end

  it("suits any widget, and gives it a rim", function()
    local d = panel.drawn(ui.column { ui.row { invert = true, "NAS" } }, "128x64")
    assert.same({ 2, 1 }, { panel.find(d, "NAS") })
    assert.same({ 11, 11, 10 }, {
      lit(ui.row { invert = true, "a" }),
      lit(blank { options = {} } { invert = true }),
      lit(blank {} { invert = true }),
    })
    assert.equal("NAS     ", panel.text(ui.row { invert = true, "NAS" }, "8x1"))
  end)

  it("is left to a definition that lists it, reads it or may have taken it in init", function()
    local got = {}
    local function note(values)
      got[#got + 1] = values.invert
    end
    assert.equal(0, lit(blank { options = { invert = "text" }, draw = note } { invert = "half" }))
    assert.equal(0, lit(blank { draw = note } { invert = true }))
    assert.equal(
      0,
      lit(blank {
        init = function(_, given)
          note(given)
        end,
      } { invert = 1 })
    )
    assert.same({ "half", true, 1 }, got)
  end)
end)

describe("pages:position", function()
  local pages
  local function position()
    return ("%d/%d"):format(pages:position())
  end

  it("tells a title that is read before the pages of every turn in the same draw", function()
    for _, title in ipairs { position, ui.label { position } } do
      local program, at = {}, reader()
      pages = ui.pages { "a", "b", "c", every = 5, page = field(program, "page") }
      local screen = ui.row { title, ui.column { pages } }
      assert.equal("1/3a    ", at(screen, 0))
      assert.equal("2/3b    ", at(screen, 5))
      assert.equal("3/3c    ", at(panel.press(screen, "left left"), 6))
      program.page = 2
      assert.equal("2/3b    ", at(screen, 7))
    end
  end)

  it("tells the function that builds the screen round the pages", function()
    pages = ui.pages { "a", "b", every = 1 }
    local at = reader()
    local screen = ui.row {
      function()
        return ui.row { position(), pages }
      end,
    }
    assert.same({ "1/2a    ", "2/2b    " }, { at(screen, 0), at(screen, 1) })
  end)

  it("counts only the pages that show, and serves a page itself", function()
    pages = ui.pages { position, ui.label { "x", visible = false }, function() end, position }
    local at = reader()
    assert.equal("2/2     ", at(panel.press(pages, "right")))
    assert.equal("1/2     ", at(panel.press(pages, "right")))
    assert.same({ 0, 0 }, { ui.pages({}):position() })
  end)
end)
