local font = require "lcd.font"
local fonts = require "spec.support.fonts"
local module = require "spec.support.module"

describe("d:write", function()
  -- stylua: ignore
  for _, case in ipairs {
    { "wraps", "abcdefghij", "abcdefgh", "ij      " },
    { "keeps a word that fits exactly", "abc defg\nabcdefg\27[mh", "abc defg", "abcdefgh" },
    { "does not scroll for a full screen", "abcdefgh12345678", "abcdefgh", "12345678" },
    { "scrolls for the character after it", "abcdefgh12345678x", "12345678", "x       " },
    { "skips no row for a newline after a full one", "abcdefgh\nx", "abcdefgh", "x       " },
    { "does not scroll for a last newline", "a\nb\n", "a       ", "b       " },
    { "scrolls for an empty line", "a\nb\n\nc", "        ", "c       " },
    { "takes \\r\\n as one line end", "a\r\nb\r\n", "a       ", "b       " },
    { "goes back with \\r, also from a full row", "abcdefgh\rXY", "XYcdefgh", "        " },
    { "goes back one cell with \\b, and no further than the row", "\babcdefgh\bX\b\bY", "abcdefYX", "        " },
    { "wraps after a \\t that leaves the row", "a\tb", "a       ", "b       " },
    { "clears with \\f", "a\nb\fc", "c       ", "        " },
    { "erases to the end of the row", "Loading\r\27[KDone", "Done    ", "        " },
    { "erases from the start of the row, or all of it", "abcdef\b\b\b\27[1K\nuvwxyz\27[2K!", "    ef  ", "      ! " },
    { "erases nothing after a full row or a last newline", "abcdefgh\27[K\nx\n\27[2K\27[J", "abcdefgh", "x       " },
    { "erases some characters", "abcdefg\r\27[C\27[3X\27[7G\27[9X", "a   ef  ", "        " },
    { "erases to the end of the screen", "abcdefgh1234\27[1;3H\27[J", "ab      ", "        " },
    { "erases from the start of the screen", "abcdefgh1234\27[2;2H\27[1J", "        ", "  34    " },
    { "erases the screen without moving", "abc\nde\27[2Jx", "        ", "  x     " },
    { "takes the output of clear", "abc\nde\27[H\27[2J\27[3Jx", "x       ", "        " },
    { "takes the output of reset", "abc\nde\27cx", "x       ", "        " },
    { "keeps the screen when the scrollback is erased", "abc\nde\27[A\27[3J\27[3K", "abc     ", "de      " },
    { "moves by steps, within the screen", "\27[9Ba\27[2Cb\27[0A\27[99Cc\27[99Dd", "d      c", "a  b    " },
    { "moves to a place, within the screen", "\27[2;3fa\27[;2Hb\27[2dc\27[99999999999999999999;99Hd", " b      ", "  c    d" },
    { "moves to the start of another row", "ab\27[Ec\27[Fd", "db      ", "c       " },
    { "moves back over the lines that it has written", "1%\n2%\n\27[2A30%\n40%\n", "30%     ", "40%     " },
    { "saves and restores the position", "\0278a\0277bc\0278d\n\27[se\27[uf", "adc     ", "f       " },
    { "repeats a character, but not a control", "10\27[4b\n\27[3bé\27[1m\27[b", "100000  ", "éé      " },
    { "inserts blanks", "abcdefg\27[3G\27[2@x\nuvw\r\27[99@", "abx cdef", "        " },
    { "deletes characters", "abcdefgh\27[3G\27[2P\nuvw\b\b\27[99P", "abefgh  ", "u       " },
    { "edits nothing after a full row or a last newline", "abcdefgh\27[P\27[@\nx\n\27[P\27[@\27[L\27[M", "abcdefgh", "x       " },
    { "inserts while that mode is set", "abcdef\r\27[4hxe\u{301}\27[20lz\27[4l\27[20h!", "xéz!bcde", "        " },
    { "leaves that mode at a reset", "\27[4h\27cab\rx", "xb      ", "        " },
    { "goes back to a tab stop", "abcdefgh\27[Zx\27[9Zy\27Ez", "ybcdefgh", "z       " },
    { "inserts a row", "a\nb\27[H\27[L", "        ", "a       " },
    { "deletes a row", "a\nb\27[H\27[M", "b       ", "        " },
    { "goes up, and scrolls back at the top", "a\nb\27Mc\27Md", "  d     ", "ac      " },
    { "scrolls at once in a region", "\27[1;2ra\nb\n\27[Ac", "c       ", "        " },
    { "scrolls only the region", "a\27[2;2r\nb\nc", "a       ", "c       " },
    { "scrolls a region up and down", "\27[;24ra\nb\27[S\27[T", "        ", "b       " },
    { "waits to scroll again once the region is lifted", "\27[1;2r\27[ra\nb\n", "a       ", "b       " },
    { "drops other sequences", "a\27[?2J\27[1;2;3H\27[2S\27]0;[2J\a\27(8b\27[" .. ("0"):rep(40) .. "2Jc", "abc     ", "        " },
    { "lets no accent follow a move", "e\27[3G\u{301}x\r\u{200B}\u{301}", "e x     ", "        " },
    { "keeps a kana and its mark together", "12345678\rabcdefgパン", "abcdefg ", "ﾊ°ﾝ     " },
  } do
    it(case[1], function()
      module.shows(module.open("8x2"):write(case[2]), case[3], case[4])
      local by_character = module.open "8x2"
      for character in case[2]:gmatch "." do
        by_character:write(character)
      end
      module.shows(by_character, case[3], case[4])
    end)
  end

  it("gives the same screen wherever the bytes are cut into writes", function()
    local text = "e\u{301}\27[31;1mż\r\n\u{FEFF}€👩‍🔬\27[0ma\u{308}"
    for first = 0, #text do
      for second = first, #text do
        local d <close> = module.open "8x2"
        d:write(text:sub(1, first)):write(text:sub(first + 1, second)):write(text:sub(second + 1))
        module.shows(d, "éż      ", "€?ä     ")
      end
    end
    module.shows(module.open("8x2"):write("caf\xC3"):row(2, "x"):write "\xA9", "café    ", "x       ")
  end)

  -- stylua: ignore
  local PIECES = {
    "a", "e", "xyz ", "\r", "\n", "\b", "\t", "\f", "ż", "\u{301}", "\u{200B}", "\u{FEFF}", "ハ", "\u{309A}", "ガ", "温",
    "\u{1112}", "\u{1161}", "👩", "\u{200D}", "🇩", "\xC3", "\xE2\x82", "\xA9", "\27", "\u{9B}", "[", "2", "K", "\27[A", "\27[3D",
    "\27[31m", "\27[2b", "\27[P", "\27[2@", "\27M", "\27[1K", "\27]0;", "\a", ("\u{200B}"):rep(12),
  }

  for name, request in pairs {
    ["8x2"] = { "8x2", {} },
    ["graphic display"] = { "128x64", { rotate = 90 } },
    ["graphic display with wide characters"] = { "128x64", { rotate = 90, font = fonts.unifont() } },
  } do
    it("gives a " .. name .. " the same screen for any cuts of any text", function()
      local random = module.random(#name)
      local whole <close>, cut = module.open(table.unpack(request)), module.open(table.unpack(request))
      for _ = 1, 150 do
        local parts = { ("#"):rep(random(0, whole.rows * whole.cols)), "\r" }
        for i = 3, 30 do
          parts[i] = random(PIECES)
        end
        local text, at = table.concat(parts), #parts[1] + 1
        whole:clear():write(text)
        cut:batch(function()
          cut:clear():write(parts[1])
          while at <= #text do
            local length = random(0, 3)
            cut:write(text:sub(at, at + length - 1))
            at = at + length
          end
        end)
        assert.equal(tostring(whole), tostring(cut), ("%q"):format(text))
      end
      cut:close()
    end)
  end

  it("edits rows of pixels by whole characters", function()
    local wide = assert(fonts.load("0030:" .. ("00"):rep(16) .. "\n" .. fonts.HEX:gsub("01F600", "6E29")))
    for _, case in ipairs {
      { "abcdef\27[2G\27[2P\27[@\27[4hx", "ax def" },
      { "one\ntwo\nthree\27[2d\27[M\27[H\27[2L\27[4;2H\27[P", "\n\none\ntree" },
      { "A温A\27[1;3H\27[P", "A\27[CA", wide },
      { ("A"):rep(14) .. "温\r\27[@", "\27[C" .. ("A"):rep(14), wide },
    } do
      local edited <close> = module.open("128x64", { font = case[3] }):write(case[1])
      local plain <close> = module.open("128x64", { font = case[3] }):write(case[2])
      assert.equal(plain.virtual:pixels(), edited.virtual:pixels())
    end
  end)

  it("takes a zero-width character over two writes, after \\r", function()
    module.shows(module.open("8x1"):write("abc\r\xE2\x80"):write "\x8B", "abc     ")
  end)

  it("leaves nothing of a letter that its accent makes narrower", function()
    local d <close> = module.open("128x64", { font = font.digits }):write("C"):write "\u{327}"
    assert.is_true(font.digits:width "Ç" < font.digits:width "C")
    assert.equal(
      module.open("128x64", { font = font.digits }):write("Ç").virtual:pixels(),
      d.virtual:pixels()
    )
  end)

  it("finishes a character after a clear in the same write", function()
    module.shows(module.open("8x1"):write("\f21\xC2"):write "\xB0", "21°     ")
  end)

  it("adds nothing to a character that another call has replaced or left", function()
    local d <close> = module.open "8x1"
    module.shows(d:write("e"):row(1, "x"):write "\u{301}", "x       ")
    module.shows(d:clear():write("a\xC3"):row(1, "xyz"):write "!", "xy!     ")
    module.shows(d:clear():write("e"):move(1, 3):write "\u{301}", "e       ")
    module.shows(d:clear():write("e"):raw("x"):write "\u{301}", "ex      ")
    module.shows(d:clear():write("e"):clear():write "\u{301}", "        ")
  end)

  it("keeps little of a sequence that never ends", function()
    local d <close>, piece = module.open("8x1"):write "\27]0;", ("x"):rep(10000)
    collectgarbage()
    local before = collectgarbage "count"
    for _ = 1, 50 do
      d:write(piece)
    end
    collectgarbage()
    assert.is_true(collectgarbage "count" - before < 100)
    module.shows(d:write "\aok", "ok      ")
  end)

  it("leaves the cell before it alone, unless that character changes", function()
    local d <close> = module.open("128x64"):write("H"):rect(0, 0, 6, 8, { fill = true }):write "é"
    assert.is_true(d:get_pixel(5, 7))
  end)

  it("has tab stops every eight cells", function()
    module.shows(module.open("20x2"):write "a\tb\tc", "a       b       c   ", (" "):rep(20))
  end)

  it("takes strings and numbers, and nothing else", function()
    local d <close> = module.open "8x1"
    module.shows(d:write(1, " ", 2.5, "x"), "1 2.5x  ")
    module.raises("a string or a number, not nil", function()
      d:write("a", nil)
    end)
    module.shows(d:write "", "1 2.5x  ")
  end)

  it("sends one screen for a megabyte", function()
    local d <close> = module.open "8x2"
    local cost = module.cost(d, function()
      d:write(("lorem ipsum\n"):rep(90000), "the\nend")
    end)
    module.shows(d, "the     ", "end     ")
    assert.is_true(cost.bytes <= 16 + 2)
  end)
end)

describe("d:move", function()
  it("counts from 1, and names the range", function()
    local d <close> = module.open "8x2"
    module.shows(d:move(2, 8):write("x"):move(1):write "y", "y       ", "       x")
    module.raises("row must be a whole number from 1 to 2, not 0", function()
      d:move(0, 1)
    end)
  end)
end)

describe("d:row", function()
  it("pads, aligns and cuts, and never wraps", function()
    local d <close> = module.open("8x2"):write "abcdefgh12345678"
    module.shows(
      d:row(1, "é", { align = "right" }):row(2, 123, { align = "center" }),
      "       é",
      "  123   "
    )
    module.shows(d:row(1, "much too long", { align = "right" }), "much too", "  123   ")
    module.shows(d:row(1, "a\tb\nc\r\n", { align = "right" }), "   a b c", "  123   ")
  end)

  it("leaves the position of d:write", function()
    module.shows(module.open("8x2"):write("a"):row(2, "b"):write "c", "ac      ", "b       ")
  end)
end)
