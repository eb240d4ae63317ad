-- The character ROMs of the HD44780 family, as maps from a code to the code point that it shows.

---Returns a string of all the characters from the code point `first` to `last`.
---@param first integer
---@param last integer
---@return string
local function span(first, last)
  local characters = {}
  for codepoint = first, last do
    characters[#characters + 1] = utf8.char(codepoint)
  end
  return table.concat(characters)
end

---Builds a ROM's map from one or more tables, called layers. In a layer, `[0x41] = "abc"` puts "a" at the code 0x41,
---"b" at 0x42 and "c" at 0x43.
---@param ... table<integer, string> the layers; a later layer overrides an earlier layer
---@return table<integer, integer>
local function rom(...)
  local map = {}
  for _, layer in ipairs { ... } do
    for first, characters in pairs(layer) do
      for index, codepoint in ipairs { utf8.codepoint(characters, 1, -1) } do
        map[first + index - 1] = codepoint
      end
    end
  end
  return map
end

local ASCII, KATAKANA = span(0x20, 0x7E), span(0xFF61, 0xFF9F)

---@class lcd.Rom: { [integer]: integer }
---@field tall? table<string, integer> the codes of letters such as "g" with the long descenders of the 5x10 font
---For codes that are missing from the main map, `others` has the text to show in a picture of the screen. A program can
---write such codes with d:raw.
---@field others? table<integer, string>

---@type table<"A00"|"A02"|"BASIC"|"cyrillic"|"ST7032", lcd.Rom>
local roms = {
  -- BASIC has only the characters that are at the same code in every ROM. The rest of ASCII, such as "$" and "@", is
  -- left out, since the KS0073 has other characters at those codes, such as accented letters.
  BASIC = rom {
    [0x20] = span(0x20, 0x23),
    [0x25] = span(0x25, 0x3F),
    [0x41] = span(0x41, 0x5A),
    [0x61] = span(0x61, 0x7A),
  },
  A00 = rom({ [0x20] = ASCII, [0xA1] = KATAKANA }, {
    [0x5C] = "¥",
    [0x7E] = "→←",
    [0xA5] = "·", -- this code also shows ･, which has the same shape; likewise 0xDF shows both ° and ﾟ
    [0xDF] = "°αäβεµσρ",
    [0xE8] = "√",
    [0xEC] = "¢",
    [0xEE] = "ñö",
    [0xF2] = "θ∞ΩüΣπ",
    [0xFA] = "千万円÷",
    [0xFF] = "█",
  }),
  A02 = rom({ [0x20] = ASCII, [0xA1] = span(0xA1, 0xFF) }, {
    [0x10] = "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼",
    [0x7F] = "⌂",
    [0x80] = "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
    [0x90] = "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩",
    [0xA8] = "ƒ",
    [0xAC] = "ЮЯ",
    [0xAF] = "‘",
    [0xB4] = "₧",
    [0xB8] = "ω",
    [0xD8] = "Φ",
    [0xF8] = "φ",
  }),
  -- The English-Russian ROM. Russian letters that look like Latin letters, such as А and В, have no codes of their own.
  -- The Latin letters are shown for them.
  cyrillic = rom({ [0x20] = span(0x20, 0x7A) }, {
    [0x5C] = "¢",
    [0xA0] = "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯ",
    [0xB2] = "бвгёжзийклмнптчшъыьэюя«»",
    [0xD9] = "↑↓",
    [0xE0] = "ДЦЩдфцщ",
  }),
  ST7032 = rom({ [0x20] = ASCII, [0xA1] = KATAKANA }, {
    [0x5C] = "¥",
    [0x7E] = "→←ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿",
    [0xA5] = "·",
    [0xE0] = "áíóú¢£",
    [0xE7] = "₧ƒ¡ÃãÕõØø",
    [0xF1] = "¨°",
    [0xF4] = "´½¼×÷≤≥«»≠√¯",
  }),
}

roms.A00.tall = { g = 0xE7, j = 0xEA, p = 0xF0, q = 0xF1, y = 0xF9 }
-- The library never picks these five codes when it encodes text. E9 shows a raised "-1", which is no single character,
-- and makers differ on what EB and ED show.
roms.A00.others = { [0xE9] = "⁻", [0xEB] = "ˣ", [0xED] = "£", [0xF8] = "x\u{304}", [0xFE] = " " }
for letter, code in pairs(roms.A00.tall) do
  roms.A00.others[code] = letter
end
for code = 0x10, 0xA0 do
  roms.A00.others[code] = not roms.A00[code] and " " or nil
end

return roms
