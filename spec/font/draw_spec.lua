local font = require "lcd.font"
local fonts = require "spec.support.fonts"
local image = require "lcd.image"
local picture = require "spec.support.picture"

local tiny = assert(fonts.load(fonts.BDF))

local function drawn(x, y, text, style, height)
  style.font = tiny
  return image.new(12, height or 3):text(x, y, text, style)
end

describe("drawing text", function()
  it("aligns each line, up to the right edge or within a width", function()
    picture.same("........###.\n........#.#.\n........###.", drawn(2, 0, "A", { align = "right" }))
    picture.same("....###.....\n....#.#.....\n....###.....", drawn(0, 0, "A", { align = "center" }))
    picture.same(
      [[
        .....###....
        .....#.#....
        .....###....
        ............
        .###.###....
      ]],
      drawn(1, 0, "A\nAA", { align = "right", width = 8 }, 5)
    )
  end)

  it("clips to its box, within the present clip, which it restores", function()
    picture.same("###.#.......\n#.#.#.......\n............", drawn(0, 0, "AAA", { width = 5, height = 2 }))
    local canvas = image.new(12, 3):clip(1, 0, 9, 3):text(0, 0, "AAA", { font = tiny, width = 5 })
    picture.same(".##.#.......\n..#.#.......\n.#########..", canvas:line(0, 2, 11, 2))
  end)

  it("is clipped at the edges, from any distance", function()
    picture.same(".#.#.#......\n##.###......\n............", drawn(-1, -1, "AA", {}))
    picture.same("###.........\n#.#.........\n###.........", drawn(0, -4000, ("\n"):rep(1000) .. "A", {}))
    for _, far in ipairs { math.maxinteger, math.mininteger, math.huge, -1e300, 0 / 0 } do
      assert.equal(0, picture.count(picture.of(drawn(far, 0, "A", {}):text(0, far, "A"))))
    end
  end)

  it("draws what a glyph has outside its line, when the line itself is out of sight", function()
    local function reaching(bottom)
      local moved = fonts.BDF:gsub("BBX 1 1 0 1", "BBX 1 1 0 " .. bottom)
      return { font = assert(fonts.load(moved)) }
    end
    picture.same("#", image.new(1, 1):text(0, 7, "?", reaching(9)))
    picture.same("#", image.new(1, 1):text(0, -10, "?", reaching(-8)))
  end)

  it("draws what a glyph has left of its pen, and past its advance", function()
    picture.same("............\n...#........\n..##........\n.##.........", drawn(3, 0, "j", {}, 4))
    local narrow = assert(fonts.load(fonts.BDF:gsub("DWIDTH 4", "DWIDTH 1")))
    picture.same("###", image.new(3, 1):text(0, 0, "A", { font = narrow }))
  end)

  it("ends the last whole line of a box with an ellipsis", function()
    local style = { width = 36, height = 23, wrap = true, ellipsis = true }
    for text, expected in pairs {
      ["one two three"] = "one\ntwo…",
      ["a\nabcdef\nb"] = "a\nabcde…",
      ["a\nb\n"] = "a\nb",
    } do
      picture.same(image.new(50, 30):text(0, 0, expected), image.new(50, 30):text(0, 0, text, style))
    end
  end)

  it("erases, and inverts overlapping glyphs once", function()
    local function on_black(ink)
      return image.new(7, 4):rect(0, 0, 7, 4, { fill = true }):text(1, 0, "Aj", { font = tiny, ink = ink })
    end
    picture.same("#...###\n#.#.#.#\n#.....#\n###..##", on_black "off")
    picture.same(on_black "off", on_black "invert")
  end)

  it("agrees with measuring", function()
    for _, face in ipairs { font.fixed, font.proportional, font.digits, font.proportional:scale(3) } do
      local style = { font = face }
      local apart =
        image.new(400, 30):text(0, 0, "Wé 1.", style):text(face:width "Wé 1.", 0, "5°Ж", style)
      picture.same(apart, image.new(400, 30):text(0, 0, "Wé 1.5°Ж", style))
    end
  end)

  it("agrees with measuring for any mix of voiced, wide and plain characters", function()
    math.randomseed(14)
    local pieces = { "ガ", "ぱ", "ハ\u{309A}", "ｶﾞ", "ン", "温", "W", "i", " " }
    local function word()
      return pieces[math.random(#pieces)] .. pieces[math.random(#pieces)]
    end
    local wide = assert(fonts.load(fonts.HEX:gsub("01F600", "6E29")))
    for _, face in ipairs { font.fixed, font.proportional, font.fixed:fallback(wide) } do
      for _ = 1, 12 do
        local style, first, second = { font = face }, word(), word()
        local apart = image.new(64, 16):text(0, 0, first, style):text(face:width(first), 0, second, style)
        picture.same(apart, image.new(64, 16):text(0, 0, first .. second, style), first .. second)
      end
    end
  end)

  it("raises for a wrong style", function()
    for key, value in pairs {
      font = "fixed",
      scale = 1.5,
      align = "middle",
      width = "9",
      height = {},
      wrap = 1,
    } do
      assert.error_matches(function()
        image.new(8, 8):text(0, 0, "a", { [key] = value })
      end, key)
    end
  end)

  it("cuts a line at the start of its box too, where alignment or a glyph reaches back", function()
    picture.same(
      ("............\n"):rep(3),
      drawn(4, 0, "j", { width = 8 }):rect(4, 0, 8, 3, { fill = true, ink = "off" })
    )
  end)
end)
