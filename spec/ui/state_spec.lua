-- What widgets remember between draws: a marquee's place in its text, and the page that shows.
local menu = require "lcd.menu"
local panel = require "spec.support.panel"
local ui = require "lcd.ui"

local function reader(model)
  local d = panel.open(model or "8x1")
  return function(screen, now)
    return screen:draw(d, now).virtual:text()
  end
end

describe("a marquee", function()
  local text, marquee, at
  before_each(function()
    at, marquee =
      reader(), ui.marquee {
        function()
          return text
        end,
        speed = 1,
      }
  end)

  it("starts again with each other title, even of the same length", function()
    for round, title in ipairs { "abcdefghijklm", "nopqrstuvwxyz", "ABCDEFGHIJKLM", "abcdefghijklm" } do
      text = title
      assert.equal(title:sub(1, 8), at(marquee, 2 * round))
      assert.equal(title:sub(2, 9), at(marquee, 2 * round + 1))
    end
  end)

  for _, endings in ipairs { { "987", "1012" }, { " 987", "1012" }, { "-0.5", "3" }, { "9:59", "10:00" } } do
    it("keeps scrolling while its end changes between " .. table.concat(endings, " and "), function()
      for step = 0, 5 do
        text = "abcdefghijklm " .. endings[step % 2 + 1]
        assert.equal(text:sub(step + 1, step + 8), at(marquee, step))
      end
    end)
  end

  it("gets to its end although a unit keeps changing", function()
    local seen = {}
    for step = 0, 30 do
      text = "abcdefghijklm " .. (step % 2 == 0 and "987 kB" or "1.0 MB")
      seen[at(marquee, step / 2)] = true
    end
    assert.is_true(seen["ijklm 98"] or seen["ijklm 1."])
  end)

  it("does not jump when its length changes after many rounds", function()
    text = "abcdefghij 9" -- a round is 5 seconds
    at(marquee, 0)
    assert.equal("bcdefghi", at(marquee, 16))
    text = "abcdefghij 10"
    assert.equal("cdefghij", at(marquee, 17))
  end)

  it("makes one line of any line ends", function()
    text = "a\r\nb\fc\u{2028}d"
    assert.equal("a b c d ", at(marquee, 0))
  end)

  it("starts again for a wording's first return, but not for its second", function()
    local shown = {}
    for step, wording in ipairs { "Playing now", "Paused again", "Playing now", "Paused again", "Playing now" } do
      text = wording .. " in the kitchen"
      shown[step] = at(marquee, 4 * step) == text:sub(1, 8)
    end
    assert.same({ true, true, true, true, false }, shown)
  end)
end)

describe("a widget that a function makes anew", function()
  it("scrolls on, apart from its neighbour, while another comes and goes", function()
    local at, alarm = reader "8x2", false
    local screen = ui.column {
      function()
        return ui.column {
          alarm and ui.rule {},
          ui.marquee { "abcdefghijkl", speed = 1 },
          ui.marquee { "ABCDEFGHIJKLMNOP", speed = 2 },
        }
      end,
    }
    at(screen, 10)
    alarm = true
    assert.equal("cdefghij\nDEFGHIJK", at(screen, 12))
  end)

  it("keeps its page, by keys and by time", function()
    local at = reader()
    local screen = ui.row {
      function()
        return ui.pages { "a", "b", "c", every = 5 }
      end,
    }
    assert.matches("^c", at(panel.press(screen, "cw cw"), 0))
    assert.matches("^a", at(screen, 5))
  end)

  it("takes nothing from a widget that the program keeps, or from another kind", function()
    local at, first, second = reader(), ui.pages { "a", "b" }, ui.pages { "x", "y" }
    local shown = first
    local screen = ui.row {
      function()
        return shown
      end,
    }
    assert.matches("^b", at(panel.press(screen, "cw"), 0))
    shown = second
    assert.matches("^x", at(screen, 1))
    shown = ui.widget {
      draw = function(_, surface, box, state)
        surface:text(box, next(state) and "used" or "fresh")
      end,
    } {}
    assert.matches("^fresh", at(screen, 2))
    shown = first
    assert.matches("^b", at(screen, 3))
  end)
end)

describe("pages", function()
  it("wait while a menu in them is being edited, and then give it its full time", function()
    local at, m = reader "16x1", menu.new { menu.number { "Level", value = 1 } }
    local pages = ui.pages { m, "other", every = 5 }
    at(pages, 0)
    panel.press(pages, "select")
    for _, now in ipairs { 1, 7, 60 } do
      assert.matches("[1]", at(pages, now), 1, true)
    end
    panel.press(pages, "select")
    assert.matches("Level", at(pages, 61))
    assert.matches("Level", at(pages, 65.9))
    assert.matches("other", at(pages, 66))
  end)

  it("wait for a busy widget deep in a page, without asking for draws", function()
    local busy = true
    local own = ui.widget {
      draw = function() end,
      busy = function()
        return busy
      end,
    }
    local d, pages = panel.open "8x1", ui.pages { ui.row { "a", ui.column { own {} } }, "b", every = 5 }
    assert.is_nil(pages:_draw(d, 0))
    busy = false
    assert.equal(25, pages:_draw(d, 20))
  end)

  it("count their time from the last key that a child used", function()
    local at = reader "16x1"
    local pages = ui.pages { menu.new { menu.toggle { "a" }, menu.toggle { "b" } }, "other", every = 5 }
    at(pages, 0)
    at(panel.press(pages, "down"), 4)
    assert.matches("^>b", at(panel.press(pages, "x"), 8))
    assert.matches("^other", at(pages, 9))
  end)

  it("skip a child that gives nothing, in both directions and by time", function()
    local at = reader()
    local hidden = function()
      return ui.label { "x", visible = false }
    end
    local pages = ui.pages {
      function() end,
      "a",
      function()
        return false
      end,
      hidden,
      "b",
      "c",
      every = 5,
    }
    assert.matches("^a", at(pages, 0))
    assert.matches("^b", at(pages, 5))
    assert.matches("^a", at(panel.press(pages, "left"), 6))
    assert.matches("^c", at(panel.press(pages, "left"), 6))
  end)

  it("ask `visible` once a draw, even as they come round to the same page", function()
    local at, calls = reader(), 0
    local function visible()
      calls = calls + 1
      return true
    end
    local pages = ui.pages { ui.label { "a", visible = visible }, function() end, every = 5 }
    assert.matches("^a", at(pages, 0))
    assert.equal(1, calls)
    assert.matches("^a", at(pages, 5))
    assert.equal(2, calls)
  end)

  it("stay when `every` goes away", function()
    local at, every = reader(), 5
    local pages = ui.pages {
      "a",
      "b",
      every = function()
        return every
      end,
    }
    at(pages, 0)
    every = false
    assert.matches("^a", at(pages, 9))
  end)
end)
