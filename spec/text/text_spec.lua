local rom = require "lcd.model.roms"
local text = require "lcd.text"

local function shown(bytes)
  return utf8.char(table.unpack(text.decode(bytes)))
end

describe("text.decode", function()
  for name, case in pairs {
    ["keeps ASCII"] = { "Hello, ~world~", "Hello, ~world~" },
    ["keeps composed text"] = { "30°C żółć Привет 温度", "30°C żółć Привет 温度" },
    ["composes accents"] = { "e\u{301}A\u{30A}и\u{306}α\u{301}か\u{3099}", "éÅйάが" },
    ["composes two accents in either order"] = { "e\u{323}\u{302}ê\u{323}", "ệệ" },
    ["drops an accent that has no composed form"] = { "q\u{301}x\u{20DD}ก\u{E34}", "qxก" },
    ["drops an accent that has no letter"] = { "\u{301}a\n\u{301}", "a\n" },
    ["composes Hangul"] = { "\u{1112}\u{1161}\u{11AB}\u{1100}\u{1173}\u{11AF}\u{1100}\u{1161}", "한글가" },
    ["drops a Hangul final that no syllable has"] = { "가\u{11C3}", "가" },
    ["drops format characters"] = { "\u{FEFF}a\u{200B}\u{200E}b\u{AD}\u{202E}c\u{2066}\u{FE0F}", "abc" },
    ["keeps the controls of a terminal"] = { "a\r\n\t\b\f", "a\r\n\t\b\f" },
    ["drops other controls"] = { "a\0\a\127\u{80}b", "ab" },
    ["reads every line separator"] = { "\v\u{85}\u{2028}\u{2029}", "\n\n\n\n" },
    ["drops colours"] = { "\27[1;31mred\27(B\27[m\27[?25l\u{9B}0m!\27[3", "red!" },
    ["drops titles and links"] = { "\27]0;tïtle\aa\27]8;;file:///x\27\\b\27]8;;\27\\", "ab" },
    ["ends an unclosed title with its line"] = { "\27]0;title\nnext", "\nnext" },
    ["keeps the text after a stray escape"] = { "\27\27[0mab\27é", "abé" },
    ["takes an emoji sequence as one"] = {
      "👨\u{200D}👩\u{200D}👧👍🏽❤\u{FE0F}\u{200D}🔥",
      "👨👍❤",
    },
    ["takes a keycap as its digit"] = { "1\u{FE0F}\u{20E3}", "1" },
    ["takes a flag as one"] = { "🇩🇪🇫🇷 🇯", "🇩🇫 🇯" },
    ["knows the first and the last letter of flags"] = { "🇦🇿🇿🇦", "🇦🇿" },
    ["knows the lightest and the darkest skin tone"] = { "👍🏻👍🏿", "👍👍" },
    ["joins emoji from both ends of their blocks"] = {
      "←\u{200D}\u{2BFF}\u{200D}\u{1F000}\u{200D}\u{1FAFF}",
      "←",
    },
    ["composes the first accent"] = { "a\u{300}", "à" },
    ["composes the last Hangul syllable, and adds no second final"] = {
      "\u{1112}\u{1175}\u{11C2}\u{11A8}",
      "힣",
    },
    ["keeps letters around a joiner"] = { "a\u{200D}b ж\u{200D}👍", "ab ж👍" },
    ["marks Latin-1 bytes"] = { "caf\xE9 30\xB0C", "caf? 30?C" },
    ["marks a cut sequence once"] = { "\xE2\x82a\xF0\x9F\x98", "?a?" },
    ["marks overlong forms and surrogates"] = { "\xC0\x80|\xED\xA0\x80|\xF4\x90\x80\x80", "??|???|????" },
    ["marks a stray continuation byte"] = { "é\x80é", "é?é" },
  } do
    it(name, function()
      assert.equal(case[2], shown(case[1]))
    end)
  end

  it("is undone by text.encode, also for flags and lone skin tones at the ends of their ranges", function()
    local flags = { 0x1F1E6, 0x1F1FF, 0x1F1FF, 0x1F1E6 }
    assert.same(flags, text.decode(text.encode(flags)))
    assert.equal("👍??", text.encode { 0x1F44D, 0x1F3FB, 0x1F3FF })
  end)

  it("takes long text", function()
    for unit, count in pairs { a = 1, ["\xFF"] = 1, ["e\u{301}"] = 1, ["\27]"] = 0, ["\27[1"] = 0 } do
      assert.equal(count * 100000, #text.decode(unit:rep(100000)))
    end
  end)
end)

describe("stand-ins", function()
  local function chain(character)
    local steps, codepoint = {}, text.stand_in(utf8.codepoint(character))
    while codepoint do
      steps[#steps + 1], codepoint = utf8.char(codepoint), text.stand_in(codepoint)
    end
    return table.concat(steps)
  end

  it("get plainer step by step", function()
    for character, steps in pairs {
      ["ő"] = "o",
      ["ệ"] = "ẹe",
      ["ł"] = "l",
      ["“"] = '"',
      ["Ａ"] = "A",
      ["𝐛"] = "b",
      ["が"] = "かカｶ",
      ["ж"] = "Ж",
      ["ң"] = "нНH",
      ["\u{3000}"] = " ",
      ["温"] = "",
      a = "",
    } do
      assert.equal(steps, chain(character))
    end
  end)

  it("are right at both ends of each run of styled letters and digits", function()
    local plain = ("𝐀𝐙𝐚𝐳𝚣𝟎𝟗𝟿①⑨ⒶⓏⓐⓩ！～"):gsub(utf8.charpattern, chain)
    assert.equal("AZazz09919AZaz!~", plain)
  end)

  it("end in ASCII for every Latin letter", function()
    for codepoint = 0xC0, 0x17F do
      assert.matches("[!-~]$", chain(utf8.char(codepoint)))
    end
  end)

  it("end in ROM A00 for every kana", function()
    for codepoint = 0x3041, 0x3096 do
      local last = utf8.codepoint(chain(utf8.char(codepoint)):sub(-3))
      assert.equal(last, rom.A00[last - 0xFF61 + 0xA1])
    end
  end)

  it("never go round in a circle", function()
    for codepoint = 0, 0x1FFFF do
      local steps, plainer = 0, codepoint
      while plainer and steps < 8 do
        steps, plainer = steps + 1, text.stand_in(plainer)
      end
      if plainer then
        assert.is_nil(utf8.char(codepoint))
      end
    end
  end)
end)

describe("text.same_shape", function()
  it("names one character for each shape", function()
    for from, to in pairs { [0x410] = 0x41, [0x2126] = 0x3A9, [0xA0] = 0x20, [0x41F] = 0x3A0, [0x3BC] = 0xB5 } do
      assert.equal(to, text.same_shape(from))
    end
    for _, first in pairs(require "lcd.text.shapes") do
      assert.is_nil(text.same_shape(first))
    end
    assert.is_nil(text.same_shape(utf8.codepoint "é"))
  end)
end)

describe("the ROM tables", function()
  local function at(map, ...)
    local characters = {}
    for index, code in ipairs { ... } do
      characters[index] = map[code] and utf8.char(map[code]) or "-"
    end
    return table.concat(characters)
  end

  it("follow the datasheet", function()
    assert.equal("A¥}→←-｡ﾞ°", at(rom.A00, 0x41, 0x5C, 0x7D, 0x7E, 0x7F, 0x80, 0xA1, 0xDE, 0xDF))
    assert.equal("µρ-öΩπ円÷█", at(rom.A00, 0xE4, 0xE6, 0xE7, 0xEF, 0xF4, 0xF7, 0xFC, 0xFD, 0xFF))
    assert.equal("▶▼\\~⌂Э∩", at(rom.A02, 0x10, 0x1F, 0x5C, 0x7E, 0x7F, 0x8F, 0x9F))
    assert.equal("Я®°Φφÿ", at(rom.A02, 0xAD, 0xAE, 0xB0, 0xD8, 0xF8, 0xFF))
  end)
end)

it("one line has a space for each line end, and none for those at its end", function()
  local one_line = require("lcd.text").one_line
  assert.equal("a b  c d é", one_line "a\r\nb\n\tc\u{2028}d\fé\r\n\27[0m\n")
  assert.equal("", one_line "\n")
  assert.equal("🇩🇩🇫🇫 ", one_line "🇩🇪🇫🇷 \n")
end)
