local module = require "spec.support.module"

describe("d:write", function()
  -- stylua: ignore
  for _, case in ipairs {
    { "wraps", "abcdefghij", "abcdefgh", "ij      " },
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
