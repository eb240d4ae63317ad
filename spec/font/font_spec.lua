local font = require "lcd.font"
local fonts = require "spec.support.fonts"
local image = require "lcd.image"
local picture = require "spec.support.picture"
local small = require "lcd.font.small"

local fixed, render = font.fixed, fonts.render
local tiny = assert(fonts.load(fonts.BDF))

describe("the built-in fonts", function()
  it("have their sizes", function()
    assert.same({ 8, 10, 24 }, { fixed.height, font.proportional.height, font.digits.height })
    assert.equal(6 * 7, fixed:width "e\u{301}i 温\xFF°W")
    assert.is_true(font.proportional:width "ill" < font.proportional:width "W" + 2)
  end)

  it("keep numbers still as their digits change", function()
    for digit = 1, 9 do
      assert.equal(font.proportional:width(0), font.proportional:width(digit))
      assert.equal(font.digits:width " ", font.digits:width(digit))
    end
  end)

  it("draw signs and units large, and other text small", function()
    for _, codepoint in utf8.codes "0123456789+-−.,:/°%CF" do
      local character = utf8.char(codepoint)
      assert.is_true(font.digits:width(character) > font.proportional:width(character), character)
    end
    assert.equal(font.proportional:width "kPa", font.digits:width "kPa")
    assert.equal(12, font.digits:fallback(fixed:scale(2)):width "V")
  end)

  it("put accents on the menu font's letters", function()
    picture.same(
      [[
        .#.#....#...........
        ..#....#...#.#......
        .###................
        #...#..##...#...##..
        #.....#..#..#..#..#.
        #.....####..#..####.
        #...#.#.....#..#....
        .###...###..#...###.
        .................#..
        .................##.
      ]],
      render(font.proportional, "Čéïę")
    )
  end)

  it("give the menu font a glyph of its own for all that the 5x8 font has", function()
    local owners, twins = {}, {}
    for _, codepoint in ipairs(small.codepoints()) do
      if not require("lcd.text").same_shape(codepoint) and (codepoint < 0x2500 or codepoint > 0x259F) then
        local shape = picture.of(render(font.proportional, utf8.char(codepoint)))
        twins[#twins + 1] = owners[shape] and utf8.char(owners[shape], codepoint)
        owners[shape] = codepoint
      end
    end
    assert.same({}, twins)
  end)
end)

describe("a font", function()
  it("scales by whole numbers", function()
    local doubled = "######..\n######..\n##..##..\n##..##..\n######..\n######..\n........\n........"
    picture.same(doubled, render(tiny:scale(2), "A"))
    picture.same(doubled, image.new(8, 8):text(0, 0, "A", { font = tiny, scale = 2 }))
    assert.equal(48, fixed:scale(2):scale(3).height)
  end)

  it("falls back on a common baseline", function()
    picture.same(
      [[
        ....#####.
        ......#...
        ......#...
        ......#...
        ###...#...
        #.#...#...
        ###...#...
        ..........
      ]],
      render(tiny:fallback(fixed), "AT")
    )
  end)

  it("prefers the real character, then the same shape, a stand-in, a question mark and a box", function()
    assert.equal(6, tiny:fallback(fixed):width "Ä")
    picture.same(render(tiny, "AAA?"), render(tiny, "\u{410}ÄＡ温"))
    local bare = assert(fonts.load(fonts.BDF:gsub("ENCODING 63", "ENCODING 64")))
    picture.same("....###.\n....#.#.\n....###.\n........", render(bare, " 温"))
  end)

  it("keeps the voicing mark of a kana that it has only in parts", function()
    for _, face in ipairs {
      fixed,
      font.proportional,
      font.digits,
      fixed:scale(3),
      tiny:scale(2):fallback(fixed),
    } do
      picture.same(
        render(face, "ﾊﾟﾝ ﾊﾞﾝ ｶﾞｳﾞ"),
        render(face, "パン バン がウ\u{3099}")
      )
    end
    assert.equal(12, fixed:width "ガ")
    assert.same({ "ア", "ガ", "ガ" }, fixed:wrap("アガガ", 12))
    picture.same(render(tiny, "?"), render(tiny, "ガ"))
  end)

  it("joins a kana and a mark from fonts of different scales", function()
    local kana = assert(fonts.load(fonts.BDF:gsub("ENCODING 106", "ENCODING " .. utf8.codepoint "カ")))
    local face = kana:scale(4):fallback(fixed)
    picture.same(render(face, "Aカﾞ"), render(face, "Aガ"))
  end)

  it("measures the widest line, with tab stops", function()
    assert.equal(0, fixed:width "")
    assert.equal(18, fixed:width "a\r\nabc\rab\fa\b")
    assert.equal(54, fixed:width "abc\td")
  end)

  it("wraps", function()
    for text, lines in pairs {
      ["one two three"] = "one|two|three",
      ["a b c d e"] = "a b c|d e",
      ["abcdefghijkl"] = "abcde|fghij|kl",
      ["abcde   \nf\n\ng\n"] = "abcde|f||g",
      ["  abcdef"] = "  abc|def",
      ["re-enter"] = "re-|enter",
      ["ab -cd"] = "ab|-cd",
      ["abc -12"] = "abc|-12",
      ["a 12\u{A0}V"] = "a|12\u{A0}V",
      ["温度和湿度都正常"] = "温度和湿度|都正常",
      ["温度和湿度。好"] = "温度和湿|度。好",
      ["温度和湿（度）"] = "温度和湿|（度）",
      ["温度ABCD"] = "温度|ABCD",
      [""] = "",
    } do
      assert.equal(lines, table.concat(fixed:wrap(text, 35), "|"))
    end
    assert.same({ "a", "b" }, fixed:wrap("ab", -1))
  end)

  it("keeps a word that fits exactly, to the pixel", function()
    for _, face in ipairs { fixed, font.proportional } do
      local width = face:width "ab cde"
      assert.same({ "ab cde", "ab cde" }, face:wrap("ab cde ab cde", width))
      assert.same({ "ab", "cde" }, face:wrap("ab cde", width - 1))
      assert.same({ "abcde", "a" }, face:wrap("abcde a", face:width "abcde"))
      assert.equal("ab cde", face:fit("ab cde", width))
    end
  end)

  it("breaks after a first word of one letter", function()
    assert.same({ "a", "bcde" }, fixed:wrap("a bcde", fixed:width "bcde"))
  end)

  it("cuts with an ellipsis", function()
    assert.equal("abcde", fixed:fit("abcde", 30))
    assert.equal("abcd…\nab\nabc…", fixed:fit("abcdef\nab\nabc def", 30))
    assert.equal("A...", tiny:fit("AAAA", 12))
    assert.equal("", fixed:fit("abc", 5))
    assert.equal("abc", fixed:fit("abc", math.huge))
  end)

  it("loses nothing in wrapping, and keeps within the width", function()
    math.randomseed(4)
    local pieces = { "a", "W", "i", " ", "  ", "-", "\n", "\t", "温", "。", "é", "ガ" }
    for _ = 1, 300 do
      local text, width, face = "", math.random(40, 90), font.proportional
      for _ = 1, 40 do
        text = text .. pieces[math.random(#pieces)]
      end
      local wrapped = table.concat(face:wrap(text, width), "\n")
      assert.equal(text:gsub("[ \t\n]", ""), (wrapped:gsub("[ \t\n]", "")))
      assert.is_true(face:width(wrapped) <= width and face:width(face:fit(text, width)) <= width)
    end
  end)

  it("keeps a bounded number of glyphs", function()
    local face, kept = fixed:scale(1), 0
    for codepoint = 0x4E00, 0x6000 do
      assert.equal(6, face:width(utf8.char(codepoint)))
    end
    for _ in pairs(face._glyphs) do
      kept = kept + 1
    end
    assert.is_true(kept < 2100)
  end)

  it("prints what it is", function()
    assert.equal(
      "font digits, then fixed x2 (24 pixels high)",
      tostring(font.digits:fallback(fixed:scale(2)))
    )
    assert.same({ true, false }, { font.is(tiny), font.is {} })
  end)

  it("raises for a caller's mistake", function()
    for message, call in pairs {
      ["with a colon"] = { fixed.width, "text" },
      ["text must be a string"] = { fixed.width, fixed },
      ["width must be a number"] = { fixed.wrap, fixed, "a", 0 / 0 },
      ["scale must be a whole number from 1 to 8"] = { fixed.scale, fixed:scale(8), 9 },
      ["fallback must be a font"] = { fixed.fallback, fixed, "unifont.hex" },
    } do
      assert.matches(message, select(2, pcall(table.unpack(call))))
    end
  end)

  it("takes any number of fallbacks, up to 64 fonts in all", function()
    assert.equal(fixed:width "é", tiny:fallback(tiny, fixed):width "é")
    local most = tiny
    for _ = 1, 6 do
      most = most:fallback(most)
    end
    assert.error_matches(function()
      most:fallback(tiny)
    end, "at most 64 fonts")
  end)

  it("shows just the ellipsis where only that fits, and aligns a line with its ellipsis", function()
    assert.equal("…", fixed:fit("abc", 6))
    local cut = image.new(40, 8):text(0, 0, "abcdefghij", { ellipsis = true, align = "right" })
    picture.same(image.new(40, 8):text(4, 0, "abcde…"), cut)
  end)

  it("draws a box as high as its letters for what it lacks, if it has no question mark", function()
    local box = render(assert(fonts.load(fonts.HEX)), "z")
    picture.same(image.new(10, 16):rect(0, 0, 9, 14), box)
  end)
end)
