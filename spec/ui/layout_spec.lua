local panel = require "spec.support.panel"
local picture = require "spec.support.picture"
local ui = require "lcd.ui"

local function rows(screen, model, now)
  return (panel.text(screen, model or "16x2", now):gsub("\n", "|"))
end

local function line(screen)
  return rows(screen, "16x1")
end

-- Fills its box with a letter, which shows the box.
local block = ui.widget {
  measure = function()
    return 1, 1
  end,
  draw = function(values, surface, box)
    surface:text(box, (values.value:rep(box.width) .. "\n"):rep(box.height))
  end,
}

describe("a row", function()
  it("gives natural and fixed widths, with gaps", function()
    assert.equal("ab  ccc  d      ", line(ui.row { "ab", block { "c", width = 3 }, "d", gap = 2 }))
  end)

  it("shares spare room by grow, and loses none to rounding", function()
    assert.equal(
      "aaaabbbbbbbbbbbb",
      line(ui.row { block { "a", grow = 1, width = 0 }, block { "b", grow = 3, width = 0 } })
    )
    assert.equal(
      "aaaaabbbbbbccccc",
      line(ui.row { block { "a", grow = 1 }, block { "b", grow = 1 }, block { "c", grow = 1 } })
    )
  end)

  it("aligns its children both ways", function()
    assert.equal("       ab       ", line(ui.row { "a", "b", align = "center" }))
    assert.equal(
      "                |              ab",
      rows(ui.row { "a", "b", align = "right", valign = "bottom" })
    )
  end)

  it("shrinks what grows before it cuts the rest", function()
    assert.equal(
      "a long labe 21.5",
      line(ui.row { ui.label { "a long label indeed", grow = 1 }, "21.5", gap = 1 })
    )
    assert.equal("0123456789abcdef", line(ui.row { "0123456789", "abcdefgh", "never" }))
  end)

  it("leaves out optional children that have no room", function()
    local screen =
      ui.row { ui.label { "optional", optional = true }, "0123456789", ui.label { "fits", optional = true } }
    assert.equal("0123456789fits  ", line(screen))
  end)

  it("keeps an optional child that fits exactly", function()
    assert.equal(
      "0123456789 exact",
      line(ui.row { "0123456789", ui.label { "exact", optional = true }, gap = 1 })
    )
  end)

  it("leaves a character to a child that shrinks", function()
    assert.equal("xabcdefghijklmno", line(ui.row { ui.label { "xyz", grow = 1 }, "abcdefghijklmnop" }))
  end)

  it("skips nil, false and hidden children, and their gaps", function()
    local hidden = ui.label { "x", visible = function() end }
    assert.equal("a b c           ", line(ui.row { "a", nil, false, hidden, "b", ui.rule {}, "c", gap = 1 }))
  end)

  it("asks for the room of its children and the gaps between them, and no more", function()
    assert.equal("a bc            ", line(ui.row { ui.row { "a", "b", gap = 1 }, "c" }))
  end)

  it("has no spare room to align once a child has grown", function()
    assert.equal("abbbbbbbbbbbbbbb", line(ui.row { "a", block { "b", grow = 1 }, align = "right" }))
  end)

  it("gives a marquee only what the others leave, however long its text", function()
    local long = ui.marquee "A text that is much too long"
    assert.equal("A text that is |", line(ui.row { long, ui.label { "|", optional = true } }))
  end)
end)

describe("a column", function()
  it("stretches its children across, or aligns them", function()
    assert.equal(
      "aaaaaaaaaaaaaaaa|bb              ",
      rows(ui.column { block { "a" }, block { "b", width = 2 } })
    )
    assert.equal(
      "               a|              bb",
      rows(ui.column { block { "a" }, "bb", align = "right" })
    )
  end)

  it("gives wrapped text the height that its width needs", function()
    local screen =
      ui.column { ui.row { "> ", ui.label { "one two three four five", wrap = true, grow = 1 } }, "end" }
    assert.equal(
      "> one two three four|  five              |end                 |                    ",
      rows(screen, "20x4")
    )
  end)

  it("shows its first row on digits", function()
    assert.equal(
      "12    34",
      panel.text(ui.column { ui.row { ui.label { 12, grow = 1 }, 34 }, "56" }, "GDM0103")
    )
  end)

  it("counts in characters on a graphic display too, fractions included", function()
    local d = panel.drawn(
      ui.column { ui.label { "", height = 2 }, ui.label { "Hi", padding = 1.5 }, gap = 0.5 },
      "192x64"
    )
    assert.same({ 9, 20 + 5 + 9 }, { panel.find(d, "Hi") })
  end)

  it("keeps the padding free on all four sides of a child, whose text wraps within it", function()
    local padded = ui.label { "abc def", padding = 1, wrap = true }
    local screen = ui.row { ui.column { padded, width = 7 }, ui.label { "x", padding = 1 }, "y" }
    assert.equal(" y | abc x | def | ", (rows(screen, "16x4"):gsub(" +", " ")))
    assert.equal("          y     ", rows(screen, "16x4"):match "^[^|]*")
    assert.matches("|next +$", rows(ui.column { ui.label { "x", padding = 1 }, "next" }, "16x4"))
  end)
end)

describe("a frame", function()
  it("has a border and a title in cells", function()
    local d = panel.drawn(ui.frame { "in", title = "T", width = 5, height = 3 }, "20x4")
    assert.equal(
      "┌T──┐|│in │|└───┘|",
      (d.virtual:text():gsub(" *\n", "|"):gsub(" *$", ""))
    )
  end)

  it("has brackets where it is too low, and nothing on digits", function()
    assert.equal("[in            ]", line(ui.frame { "in" }))
    assert.equal("12      ", panel.text(ui.frame { 12, title = "T" }, "GDM0103"))
  end)

  it("keeps its corner under a title that is too long", function()
    local function corner(title)
      return panel.crop(panel.drawn(ui.frame { title = title }, "192x64"), 187, 0, 5, 10)
    end
    picture.same(corner "T", corner(("long "):rep(20)))
  end)

  it("is a rounded box of pixels, which its title interrupts", function()
    local d = panel.drawn(ui.frame { "Hi", title = "Top" }, "192x64")
    assert.same({ 7, 0 }, { panel.find(d, "Top") })
    assert.same({ 3, 10 }, { panel.find(d, "Hi") })
    picture.same("...#\n...#\n###.", panel.crop(d, 188, 61, 4, 3))
  end)

  it("asks for the room of its border round its children", function()
    local screen = ui.column { ui.row { ui.frame { "a" }, "b" }, "next" }
    assert.matches("^┌─┐b +|│a│ +|└─┘ +|next", rows(screen, "16x4"))
  end)

  it("ends a title that is too long in an ellipsis on pixels", function()
    assert.is_true(panel.shows(panel.drawn(ui.frame { title = ("Long "):rep(9) }, "128x64"), "…"))
  end)

  it("lets no title reach past its corner into a neighbour's room", function()
    local screen = ui.row { ui.frame { "a", title = "Long title", width = 6 } }
    assert.matches("^┌Long┐ +|", rows(screen, "16x4"))
  end)
end)

describe("pages", function()
  for _, model in ipairs(panel.KINDS) do
    it("turn with keys and with time on " .. model, function()
      local d, pages =
        panel.open(model), ui.pages { "111", ui.label { "222", visible = false }, "333", "444", every = 5 }
      for _, step in ipairs {
        { "", 0, "111" },
        { "cw", 1, "333" },
        { "", 5.9, "333" },
        { "", 6, "444" },
        { "right", 7, "111" },
        { "up left", 8, "333" },
      } do
        assert.is_true(panel.shows(panel.press(pages, step[1]):draw(d, step[2]), step[3]))
      end
    end)
  end

  it("follow `page` when it changes", function()
    local page = 2
    local pages = ui.pages {
      "a",
      "b",
      "c",
      page = function()
        return page
      end,
    }
    assert.matches("^b", line(pages))
    assert.matches("^c", line(panel.press(pages, "down")))
    page = 1
    assert.matches("^a", line(pages))
  end)

  it("may be empty", function()
    assert.equal((" "):rep(16), line(ui.pages { every = 1, page = 3 }))
  end)

  it("stop at the last for a `page` beyond it", function()
    assert.matches("^c", line(ui.pages { "a", "b", "c", page = 4 }))
  end)

  it("take no key when there is only one", function()
    assert.is_false(ui.pages({ "a" }):press "right")
  end)

  it("go on forwards by time after a key has turned them back", function()
    local screen, d = ui.pages { "a", ui.label { "b", visible = false }, "c", every = 1 }, panel.open "8x1"
    panel.press(screen, "right"):draw(d, 0)
    assert.matches("^a", panel.press(screen, "left"):draw(d, 0).virtual:text())
    assert.matches("^c", screen:draw(d, 1).virtual:text())
  end)
end)

describe("a draw", function()
  it("calls each function once, children included", function()
    local calls = 0
    local function count()
      calls = calls + 1
      return calls
    end
    local screen = ui.row { ui.label { count, wrap = true }, count }
    assert.matches("^12 ", line(screen))
    assert.matches("^34 ", line(screen))
  end)

  for _, model in ipairs(panel.KINDS) do
    it("replaces the old picture, and sends nothing for the same one, on " .. model, function()
      local screen = ui.column { ui.row { "1", ui.bar { 0.3 } }, ui.big { 42 }, ui.sparkline { { 1, 2, 3 } } }
      local d = screen:draw(panel.drawn(ui.column { "88888888", "8", "8", "8" }, model))
      assert.equal(panel.drawn(screen, model).virtual:pixels(), d.virtual:pixels())
      local calls = d.virtual:counts().calls
      assert.equal(calls, screen:draw(d).virtual:counts().calls)
      assert.same({}, d.virtual:breaches())
    end)
  end

  it("leaves the picture alone when a function fails", function()
    local d = panel.drawn(ui.label { "before" }, "16x1")
    assert.error_matches(function()
      ui.row {
        "after",
        function()
          error "no sensor"
        end,
      }:draw(d)
    end, "no sensor")
    assert.matches("^before", d:refresh().virtual:text())
  end)

  it("refuses a layout that is too deep, contains itself, or doubles at each level", function()
    local deep, doubled, cycle = ui.label { "x" }, ui.label { "x" }, nil
    for _ = 1, 31 do
      deep, doubled = ui.column { deep }, ui.row { doubled, doubled }
    end
    cycle = ui.row {
      function()
        return cycle
      end,
    }
    assert.matches("^x", line(deep))
    for screen, message in pairs {
      [ui.row { deep }] = "32 deep",
      [cycle] = "contain itself",
      [doubled] = "20000 widgets",
    } do
      assert.error_matches(function()
        line(screen)
      end, message)
      assert.error_matches(function()
        screen:press "up"
      end, message)
      assert.is_true(#tostring(screen) < 10000)
    end
  end)

  it("never raises and never loses count, whatever the tree and the room", function()
    math.randomseed(5)
    local function pick(list)
      return list[math.random(#list)]
    end
    local function tree(depth)
      local spec = { width = pick { false, false, 0, 1, 2.5, 50 }, height = pick { false, false, 0, 1, 9 } }
      spec.grow, spec.padding, spec.optional =
        pick { false, 0, 1, 0.3 }, pick { false, false, 1 }, pick { false, true }
      local name = pick(
        depth > 0 and { "row", "column", "frame", "pages" }
          or { "label", "marquee", "big", "bar", "sparkline", "chart", "spinner", "rule" }
      )
      for index = 1, depth > 0 and math.random(0, 3) or 0 do
        spec[index] = tree(math.random(0, depth - 1))
      end
      local text = pick { "", "1.2.3:4", "温度 é\n\t\xFF", ("long "):rep(9), -12.5 }
      spec[1] = spec[1]
        or ({
          label = text,
          marquee = text,
          big = text,
          bar = pick { 0 / 0, -1, 0.5, math.huge },
          sparkline = { 1, 0 / 0, 3 },
          chart = { 1, 0 / 0, 3 },
        })[name]
      return ui[name](spec)
    end
    for _, model in ipairs { "8x1", "20x4", "128x64", "GDM0103", "PDC-6X1" } do
      local d = panel.open(model)
      for now = 1, 60 do
        assert.is_nil(tree(3):draw(d, now):batch(function() end).error)
        local view = require("lcd.ui.engine.view").new(tree(1), d)
        view:draw(now, require "lcd.ui.loop.toast"(tree(math.random(0, 2)), d))
      end
      assert.same({}, d.virtual:breaches())
    end
  end)

  it("takes a layout that is 32 deep, and none deeper", function()
    local screen = ui.label "deep"
    for _ = 2, 32 do
      screen = ui.row { screen }
    end
    assert.matches("^deep", line(screen))
    assert.error_matches(function()
      line(ui.row { screen })
    end, "more than 32 deep")
  end)

  it("ends what d:write has left unfinished", function()
    local d = panel.open("8x1"):write "a\xC3"
    ui.label("Layout"):draw(d):write ""
    assert.equal("Layout  ", d.virtual:text())
  end)
end)

it("a layout prints as its tree", function()
  local screen = ui.row { "CPU\27", ui.bar { value = os.clock, grow = 1 }, os.date, gap = 1 }
  assert.equal(
    'row gap=1\n  label text="CPU\\x1B"\n  bar grow=1 value=function\n  function',
    tostring(screen)
  )
end)

describe("a menu among pages", function()
  it("can be left with a knob, past either end", function()
    local menu = require "lcd.menu"
    local pages = ui.pages { "one", menu.new { menu.toggle { "a" }, menu.toggle { "b" } }, "three" }
    assert.matches("b", line(panel.press(pages, "cw cw")))
    assert.matches("three", line(panel.press(pages, "cw")))
    assert.matches("one", line(panel.press(pages, "ccw ccw ccw")))
  end)
end)

describe("the surface of a user's widget", function()
  local function draw(model, use)
    local own = ui.widget {
      draw = function(_, surface, box)
        use(surface, box)
      end,
    }
    return panel.drawn(own {}, model)
  end

  for _, model in ipairs(panel.KINDS) do
    it("says what is wrong with a call on a " .. model, function()
      -- stylua: ignore
      for words, use in pairs {
        ["key must be a string"] = function()
      ui.row({}):press(1)
    end,
    ["with a colon"] = function(surface, box) surface.text(box, "x") end,
        ["box must be a table"] = function(surface) surface:bar(nil, 0.5) end,
        ["the box's width"] = function(surface) surface:text({ x = 0, y = 0 }, "x") end,
        ["style must be a table"] = function(surface, box) surface:text(box, "x", true) end,
        ["font must be a font"] = function(surface) surface:measure("x", { font = {} }) end,
        ["image must be an image"] = function(surface, box) surface:image(box, 1) end,
      } do
        require("spec.support.module").raises(words, function()
          draw(model, use)
        end)
      end
    end)
  end

  it("takes a typed picture", function()
    local d = draw("192x64", function(surface, box)
      surface:image(box, "#.\n.#")
    end)
    picture.same("#..\n.#.", panel.crop(d, 0, 0, 3, 2))
  end)
end)

it("a layout keeps its children's order across gaps, and prints 100 lines of them at most", function()
  assert.equal("abc             ", line(ui.row { [40] = "b", [300] = "c", [7] = "a" }))
  local children = { ("x"):rep(150):byte(1, -1) }
  assert.equal("column" .. ("\n  label text=120"):rep(99) .. "\n...", tostring(ui.column(children)))
end)
