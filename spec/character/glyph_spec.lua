local module = require "spec.support.module"
local small = require "lcd.font.small"

local BOX = { 31, 17, 17, 17, 17, 17, 31, 0 }

-- What a cell shows: the rows of its glyph, or the character of its ROM code.
local function shown(d, address, number)
  local chip = d.virtual:chip(number)
  local code = chip.ram:byte(address + 1)
  return code < 16 and chip.cgram:sub(code % 8 * 8 + 1, code % 8 * 8 + 8) or string.char(code)
end

local function built_in(character)
  return assert(small.rows(utf8.codepoint(character)))
end

describe("built-in glyphs", function()
  it("stand in for what ROM A00 lacks", function()
    local d <close> = module.open("16x2"):write "\\~Äń"
    local seen = {}
    for address, character in pairs { [0] = "\\", "~", "Ä", "ń" } do
      assert.equal(built_in(character), shown(d, address))
      assert.is_nil(seen[shown(d, address)])
      seen[shown(d, address)] = true
    end
  end)

  it("are right for eight, and the ninth falls back until a slot is free", function()
    local d <close> = module.open("16x2"):row(1, "ąćęłńśźżő")
    module.shows(d, "ąćęłńśźżo       ", "                ")
    assert.same({ built_in "ż", "o" }, { shown(d, 7), shown(d, 8) })
    d:move(1, 1):write " "
    assert.equal(built_in "ő", shown(d, 8))
    d:row(1, "ő")
    assert.equal(built_in "ő", shown(d, 0))
  end)

  it("keep their slots while they are on the screen", function()
    local d <close> = module.open("16x2"):row(2, "ąćęłńśźż")
    local before = d.virtual:chip().cgram
    module.shows(d:row(1, "őŕ“"), 'or"             ', "ąćęłńśźż        ")
    assert.equal(before, d.virtual:chip().cgram)
  end)

  it("are not sent again, even after a time off the screen", function()
    local d <close> = module.open("16x2"):row(1, "é"):row(1, "ż"):row(1, "")
    assert.equal(
      2,
      module.cost(d, function()
        d:row(2, "é")
      end).bytes
    )
  end)

  it("have eight slots on each chip", function()
    local d <close> = module.open("40x4"):row(1, "ąćęłńśźż"):row(3, "ĄĆĘŁŃŚŹŻ")
    assert.same({ built_in "ż", built_in "Ż" }, { shown(d, 7, 1), shown(d, 7, 2) })
  end)

  it("never show in a cell that they are not meant for, even while an update is under way", function()
    local old, new = "ąćęłńśźż", " őŕňďťľĺ"
    for calls = 0, 400, 3 do
      local d <close> = module.open("16x2", "refresh=false"):row(1, old)
      d.virtual:fail(nil, calls)
      module.warnings(function()
        d:row(1, new)
      end)
      for address = 0, 7 do
        local allowed = { [" "] = true }
        for _, text in ipairs { old, new } do
          allowed[small.rows(utf8.codepoint(text, utf8.offset(text, address + 1)))] = true
        end
        assert.is_true(allowed[shown(d, address)], ("cell %d after %d calls"):format(address, calls))
      end
    end
  end)

  it("are not remembered without end", function()
    local d <close> = module.open "40x2"
    for first = 0x4E00, 0x4E00 + 1100, 40 do
      local codes = {}
      for index = 1, 40 do
        codes[index] = first + index
      end
      d:row(1, utf8.char(table.unpack(codes)))
    end
    assert.is_nil(d._charset._choices[0x4E01])
  end)
end)

describe("d:glyph", function()
  it("goes before the ROM, and changes what is already on the screen", function()
    local d <close> = module.open("16x2"):write("A"):glyph("A", BOX)
    assert.equal(string.char(table.unpack(BOX)), shown(d, 0))
    d:glyph("A", { "#....", ".#", "  X", "00010", "....█", "", 21, 0 })
    assert.equal("\16\8\4\2\1\0\21\0", shown(d, 0))
  end)

  it("takes the slot of a letter, and falls back as told when other glyphs have them all", function()
    local d <close> = module.open("16x2"):row(2, "ąćęłńśźż")
    for digit = 1, 8 do
      d:glyph(tostring(digit), { digit, 0, 0, 0, 0, 0, 0, 0 })
    end
    module.shows(d:row(1, "1"), "1               ", "ąćęłńśźz        ")
    d:row(1, "12345678")
      :glyph("☺", BOX, { fallback = "#" })
      :glyph("☻", BOX, { fallback = "8" })
      :glyph("A", BOX)
    d:glyph("x", BOX, { fallback = "y" }):glyph("y", BOX, { fallback = "x" }):row(2, "☺☻Ax")
    assert.same(
      { "#", "\8\0\0\0\0\0\0\0", "A", "?" },
      { shown(d, 64), shown(d, 65), shown(d, 66), shown(d, 67) }
    )
  end)

  it("takes a new fallback for the same rows", function()
    local d <close> = module.open("16x2"):raw "\0\1\2\3\4\5\6\7"
    assert.equal("a", shown(d:glyph("☺", BOX, { fallback = "a" }):write "☺", 8))
    assert.equal("b", shown(d:glyph("☺", BOX, { fallback = "b" }), 8))
  end)

  it("blanks the rows of a 5x10 slot that a shorter glyph does not have", function()
    local d <close> =
      module.open("EDM1601A", "font=5x10"):glyph("x", { 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1 }):write "x"
    assert.equal("\0\0\0", d:glyph("x", BOX):row(1, "xąćę").virtual:chip().cgram:sub(9, 11))
  end)

  it("has four slots of eleven rows in the 5x10 font", function()
    local d <close> =
      module.open { kind = "character", cols = 8, rows = 1, lines = 1, font = "5x10", addresses = { 0 } }
    d:glyph("g", { 0, 0, 15, 17, 17, 17, 15, 1, 1, 14, 0 }):write "gąćęł"
    local chip = d.virtual:chip()
    assert.same({ "5x10", "00 02 04 06 6C" }, { chip.font, module.ram(d, 0, 5) })
    assert.equal("\0\0\15\17\17\17\15\1\1\14\0", chip.cgram:sub(1, 11))
  end)

  it("says what is wrong with a glyph", function()
    local d <close> = module.open "16x2"
    -- stylua: ignore
    for words, call in pairs {
      ["one visible character"] = function() d:glyph("ab", BOX) end,
      ["8 rows, not 2"] = function() d:glyph("a", { 1, 2 }) end,
      ["from 0 to 31"] = function() d:glyph("a", { 32, 0, 0, 0, 0, 0, 0, 0 }) end,
      ["up to five marks"] = function() d:glyph("a", { "######", 0, 0, 0, 0, 0, 0, 0 }) end,
    } do
      module.raises(words, call)
    end
  end)
end)

describe("a slot that the user has written", function()
  local OWN = string.char(table.unpack(BOX))

  local function load(d, address)
    d.controller:set_cgram_address(address)
    d.controller:write(OWN)
    return d
  end

  it("is left for a raw code to show", function()
    local d <close> = load(module.open "16x2", 0):write("é"):raw "\0"
    assert.same({ built_in "é", OWN }, { shown(d, 0), shown(d, 1) })
  end)

  it("is given up by the letter that had it", function()
    local d <close> = load(module.open("16x2"):write "é", 0):write("ż"):raw "\8"
    assert.same({ built_in "é", built_in "ż", OWN }, { shown(d, 0), shown(d, 1), shown(d, 2) })
  end)

  it("is taken when no other is free", function()
    local d <close> = load(module.open "16x2", 3 * 8):row(1, "ąćęłńśź"):row(1, "ĄĆĘŁŃŚŹ")
    assert.equal(OWN, d.virtual:chip().cgram:sub(25, 32))
    module.shows(d:row(2, "ż"), "ĄĆĘŁŃŚŹ         ", "ż               ")
  end)

  it("is both halves of a 5x10 one", function()
    local d <close> = load(module.open("EDM1601A", "font=5x10"), 8):write "é"
    assert.equal("02", module.ram(d, 0, 1))
  end)

  it("is never taken while a raw code shows it", function()
    local d <close> = load(module.open "16x2", 0):raw("\0"):write "ąćęłńśźż"
    assert.same({ OWN, "z" }, { shown(d, 0), shown(d, 8) })
  end)
end)

describe("any sequence of calls", function()
  local PLAIN = { a = "a", Z = "Z", [" "] = " ", ["°"] = "\xDF", ["ä"] = "\xE1" }
  local STAND_INS = {
    ["ą"] = "a",
    ["ć"] = "c",
    ["ę"] = "e",
    ["ł"] = "l",
    ["ń"] = "n",
    ["ś"] = "s",
    ["ź"] = "z",
    ["ż"] = "z",
    ["ř"] = "r",
    ["é"] = "e",
    ["È"] = "E",
    ["Ç"] = "C",
  }
  local ALPHABET = require("lcd.base.check").names(STAND_INS)
  table.move(require("lcd.base.check").names(PLAIN), 1, 5, #ALPHABET + 1, ALPHABET)
  -- For each row: its chip and address.
  local LAYOUTS = {
    ["20x4"] = { { 1, 0 }, { 1, 0x40 }, { 1, 0x14 }, { 1, 0x54 } },
    ["40x4"] = { { 1, 0 }, { 1, 0x40 }, { 2, 0 }, { 2, 0x40 } },
  }

  local function check_chips(d, layout, screen)
    local wanted, right = { {}, {} }, { {}, {} }
    for row, place in ipairs(layout) do
      for col = 1, d.cols do
        local character, got = screen[row][col] or " ", shown(d, place[2] + col - 1, place[1])
        if STAND_INS[character] then
          wanted[place[1]][character] = true
          right[place[1]][character] = got == built_in(character) or nil
        end
        if not right[place[1]][character] and got ~= (PLAIN[character] or STAND_INS[character]) then
          error(("row %d, column %d does not show %s"):format(row, col, character))
        end
      end
    end
    for chip = 1, 2 do
      local names = require("lcd.base.check").names
      assert.equal(math.min(8, #names(wanted[chip])), #names(right[chip]))
    end
  end

  for model, layout in pairs(LAYOUTS) do
    it("leaves exactly the intended screen in the chips of a " .. model, function()
      local random, d, screen = module.random(#model + #layout[3]), module.open(model), { {}, {}, {}, {} }
      for _ = 1, 150 do
        local action, row, col = random(1, 20), random(1, 4), random(1, d.cols - 5)
        if action == 1 then
          d:clear()
          screen = { {}, {}, {}, {} }
        elseif action <= 4 then
          d.controller:command(random(1, 255))
          d.controller:write(string.char(random(0, 255)))
        elseif action <= 7 then
          screen[row], col = {}, 1
          d:row(row, "")
        end
        for at = col, col + random(0, 4) do
          screen[row][at] = random(ALPHABET)
          d:move(row, at):write(screen[row][at])
        end
        check_chips(d, layout, screen)
      end
      assert.same({}, d.virtual:breaches())
    end)
  end
end)
