-- A surface's clip, as a window on something taller.
local Box = require "lcd.ui.box"
local panel = require "spec.support.panel"
local show = require("lcd.ui.engine.layout").show
local ui = require "lcd.ui"
local widget = require "lcd.ui.engine.widget"

-- Draws its child `tall` units high from the row `top`, inside all the `clips`: pairs of a first row and a height.
local window = widget.define {
  name = "window",
  main = "...",
  draw = function(node, surface)
    local function within(depth)
      local clip = node.clips[depth]
      if not clip then
        return show(node[1], surface, Box.new(0, node.top, surface.width, node.tall))
      end
      surface:_clip(Box.new(0, clip[1], surface.width, clip[2]), function()
        within(depth + 1)
      end)
    end
    within(1)
  end,
}

local own = ui.widget {
  grows = "both",
  draw = function(_, surface, box)
    surface:erase(box, "-")
    surface:text(box, "one two three", { wrap = true, valign = "bottom" })
    surface:invert(box)
    if surface.display.kind == "graphic" then
      surface.display:circle(box.x + 9, box.y + 9, 30)
    end
  end,
}

local LAYOUTS = {
  text = ui.column {
    ui.label { ("some words "):rep(9), wrap = true, invert = true },
    ui.marquee { ("news "):rep(20) },
  },
  digits = ui.big { 42.5, unit = "V" },
  bars = ui.row { ui.bar { 0.6, vertical = true, track = true }, ui.bar { 0.33 }, ui.spinner {}, ui.rule {} },
  charts = ui.row { ui.chart { { 1, 5, 9 }, threshold = 7 }, ui.sparkline { { 1, 9 } } },
  frame = ui.frame { title = "Top", ui.image { ("#.#.#\n.#.#.\n"):rep(8) } },
  ["a user's widget"] = ui.row { own {}, own {} },
}

local function rows_of(d)
  local rows = {}
  for row in (d.kind == "graphic" and d.virtual:pixels() or d.virtual:text()):gmatch "[^\n]+" do
    rows[#rows + 1] = row
  end
  return rows
end

for _, model in ipairs(panel.KINDS) do
  describe("a clip on " .. model, function()
    local d = panel.open(model)
    local height, blank = #rows_of(d), rows_of(d)[1]

    for name, layout in pairs(LAYOUTS) do
      it("shows just the rows inside it of " .. name, function()
        math.randomseed(21)
        local whole = rows_of(layout:draw(d, 0))
        for _ = 1, 12 do
          local top, first, count =
            math.random(-height, height // 2), math.random(-1, height // 2), math.random(height + 1)
          local clips = { { -100000, 100000 + first + count }, { first, 100000 } }
          local expected = {}
          for y = 0, height - 1 do
            expected[y + 1] = y >= first and y < first + count and whole[y - top + 1] or blank
          end
          assert.same(
            expected,
            rows_of(window { layout, top = top, tall = height, clips = clips }:draw(d, 0))
          )
        end
      end)
    end

    it("shows nothing of what is far away", function()
      for _, layout in pairs(LAYOUTS) do
        for _, top in ipairs { -5000000, 5000000 } do
          for _, row in ipairs(rows_of(window { layout, top = top, tall = height, clips = {} }:draw(d, 0))) do
            assert.equal(blank, row)
          end
        end
      end
    end)

    it("shows the last line of a long text", function()
      local line = d.kind == "graphic" and 10 or 1
      local long = ui.label { ("1\n"):rep(999) .. "876" }
      window { long, top = -999 * line, tall = 1000 * line, clips = { { 0, line } } }:draw(d, 0)
      assert.same(rows_of(panel.drawn(ui.label { "876" }, model)), rows_of(d))
    end)

    it("tells what can be seen", function()
      local seen
      local looking = ui.widget {
        draw = function(_, surface)
          seen = surface._viewport
        end,
      }
      window { looking { width = 2 }, top = -9, tall = 99, clips = { { -3, 4 } } }:draw(d, 0)
      assert.same(Box.new(0, 0, d.kind == "graphic" and 12 or 2, 1), seen)
    end)
  end)
end

it("what a clip hides takes no custom characters", function()
  local screen = ui.column {
    ui.image { "#.....#.....#.....#.....#.##..###..####." },
    ui.big { 28 },
    ui.sparkline { { 1, 2, 3, 4, 5, 6, 7, 8 }, width = 8 },
  }
  local d = panel.drawn(window { screen, top = 0, tall = 4, clips = { { 3, 1 } } }, "20x4")
  for column = 1, 7 do
    assert.equal(
      ("\0"):rep(8 - column) .. ("\31"):rep(column),
      string.char(table.unpack(panel.glyph(d, 4, column)))
    )
  end
end)

it("a toast does not erase big digits for a part of them that a clip hides", function()
  local d = panel.open "20x4"
  local screen = window { ui.big { 88 }, top = 0, tall = 4, clips = { { 0, 1 } } }
  local loop = ui.loop { display = d, screen = screen }
  local top_row = rows_of(screen:draw(d, 0))[1]
  loop:toast "Saved"
  loop:step()
  assert.matches("Saved", d.virtual:text())
  assert.equal(top_row, rows_of(d)[1])
end)
