-- ui.widget, beyond drawing: options, state, methods and a child.
local module = require "spec.support.module"
local panel = require "spec.support.panel"
local picture = require "spec.support.picture"
local ui = require "lcd.ui"

local function nothing() end

local function drawn(model, draw, now)
  return panel.drawn(
    ui.widget {
      draw = function(_, ...)
        draw(...)
      end,
    } {},
    model,
    now
  )
end

describe("a user's widget", function()
  it("is told when its timer gives a time without a function", function()
    local late = ui.widget {
      draw = nothing,
      timer = function(_, _, now)
        return now
      end,
    }
    module.raises("the second result of timer must be a function", function()
      panel.drawn(late {}, "8x1")
    end)
  end)

  it("gets its state, the time and what was typed with a key", function()
    local got
    local own = ui.widget {
      draw = nothing,
      press = function(_, key, state, now, typed)
        state.count = (state.count or 0) + 1
        got = { key, state.count, now, typed }
      end,
    } {}
    local before = require("lcd.input").now()
    ui.row { own }:press "up"
    assert.is_true(got[3] >= before)
    ui.row { own }:press("back", 12.5, "backspace")
    assert.same({ "back", 2, 12.5, "backspace" }, got)
  end)

  it("has methods, and entries and constants for init", function()
    local list = ui.widget {
      name = "list",
      main = "...",
      options = { title = "text" },
      constants = { on_pick = "callback" },
      methods = {
        pick = function(self, index)
          self.picked = self.given.on_pick(self.given[index])
        end,
      },
      init = function(self, given)
        self.given = given
        return self
      end,
      draw = function(values, surface, box, self)
        surface:text(box, values.title .. self.picked)
      end,
    }
    local own = list {
      "a",
      false,
      "b",
      title = function()
        return 1
      end,
      on_pick = string.upper,
    }
    own:pick(2)
    assert.equal("1B      ", panel.text(ui.row { own }, "8x1"))
    module.raises("with a colon", function()
      own.pick(2)
    end)
    module.raises('unknown list option "titel" (did you mean "title"', function()
      list { titel = 1 }
    end)
    module.raises("on_pick must be a function", function()
      list { on_pick = 1 }
    end)
  end)

  it("gives its box and its keys to a child, while it has one", function()
    local times = {}
    local cover = ui.widget {
      child = function(values, state, now)
        times[#times + 1] = now or "key"
        return not state.open and values.value
      end,
      measure = function()
        return 1, 1
      end,
      draw = function(values, surface, box)
        surface:text(box, values[1] and "" or "#")
      end,
      press = function(_, _, state)
        state.open = true
        return true
      end,
    }
    local screen = ui.row { cover { ui.pages { "one", "three" } }, "|" }
    assert.equal("three|  ", panel.text(panel.press(screen, "right"), "8x1", 3))
    assert.equal("#|      ", panel.text(panel.press(screen, "select"), "8x1", 4))
    assert.same({ "key", 3, "key", 4 }, times)
  end)

  it("grows as it says, and is as high as `fit` makes it", function()
    local block = ui.widget {
      grows = function(values)
        return values.value
      end,
      measure = function()
        return 1, 1
      end,
      fit = function(_, _, width)
        return width == 1 and 2 or nil
      end,
      draw = function(_, surface, box)
        surface:erase(box, "#")
      end,
    }
    assert.equal(
      "#######|\n-       ",
      panel.text(ui.column { ui.row { block { "width" }, "|" }, "-" }, "8x2")
    )
    assert.equal(
      "#|      \n#       ",
      panel.text(ui.column { ui.row { block { "height" }, "|" }, "-" }, "8x2")
    )
  end)

  for words, definition in pairs {
    ['unknown rule "string"'] = { draw = nothing, options = { a = "string" } },
    ['unknown grows "up"'] = { draw = nothing, grows = "up" },
    ["init, which gets the entries"] = { draw = nothing, main = "..." },
    ['unknown widget field "choose"'] = { draw = nothing, choose = nothing },
  } do
    it("is refused for " .. words, function()
      module.raises(words, function()
        ui.widget(definition)
      end)
    end)
  end

  it("may measure in fractions, which round up, but not in less than nothing", function()
    local function beside(width)
      local own = ui.widget {
        measure = function()
          return width, 1
        end,
        draw = nothing,
      }
      return panel.text(ui.row { own {}, "x" }, "8x1")
    end
    assert.equal("  x     ", beside(1.2))
    assert.error_matches(function()
      beside(-1)
    end, "the measured width must be")
  end)
end)

describe("the surface", function()
  it("clips within the widget's own box", function()
    local wide = { x = -3, y = -3, width = 99, height = 99 }
    local own = ui.widget {
      draw = function(_, surface)
        surface:clip({ x = 2, y = 0, width = 99, height = 99 }, function()
          surface:bar(wide, 1)
        end)
        surface:text({ x = 0, y = 0, width = 1, height = 1 }, "a")
      end,
    }
    assert.equal("a ██    ", panel.text(own { width = 4 }, "8x1"))
  end)

  it("inverts and erases pixels", function()
    local d = drawn("192x64", function(surface)
      surface:invert { x = 0, y = 0, width = 4, height = 1 }
      surface:erase { x = 1, y = 0, width = 2, height = 1 }
    end)
    picture.same("#..#.", panel.crop(d, 0, 0, 5, 1))
  end)

  it("erases digits and keeps their points", function()
    local d = drawn("GDM0103", function(surface, box)
      surface:text(box, "123456.78")
      surface:erase({ x = 4, y = 0, width = 3, height = 1 }, "_")
    end)
    assert.equal("1234__._8", d.virtual:text())
  end)

  it("scrolls text, and goes through phases", function()
    local d = drawn("8x1", function(surface, box)
      assert.equal(2.5, surface:scroll_time(box, "abcdefghij", { speed = 2 }))
      local index, spent = surface:phase(7.5, { 1, 2, 3 })
      assert.equal(2, index)
      assert.near(0.5, spent, 1e-3)
      surface:scroll(box, "abcde\nfghi", 1.5, { speed = 2 })
    end)
    assert.equal("cde fghi", d.virtual:text())
  end)

  -- stylua: ignore
  for words, use in pairs {
    ["must be above 0"] = function(surface) surface:phase(1, {}) end,
    ["each duration"] = function(surface) surface:phase(1, { -1, 2 }) end,
    ["the elapsed time"] = function(surface, box) surface:scroll(box, "x") end,
    ["speed must be"] = function(surface, box) surface:scroll(box, "x", 0, { speed = 0 }) end,
    ["one visible character"] = function(surface, box) surface:erase(box, "ab") end,
    ["clip must be a function"] = function(surface, box) surface:clip(box) end,
  } do
    it("says what is wrong: " .. words, function()
      module.raises(words, function() drawn("8x1", use) end)
    end)
  end

  it("erases pixels with a character", function()
    local d = drawn("128x64", function(surface)
      surface:erase(ui.box(0, 0, 30, 10), "x")
    end)
    assert.same({ 0, 0 }, { panel.find(d, "xxxx") })
  end)
end)
