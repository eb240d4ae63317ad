-- The shapes of characters in seven segments. Segment A is on top, B to F follow clockwise, and G is in the middle. A
-- character's *form* is a string that names its lit segments, such as "BC" for a 1.
local text = require "lcd.text"

local seven_segment = {}

-- Each character with its form. Where several characters share a form, `seven_segment.character` gives the first of
-- them. If only the capital or only the small letter is listed, both get that form.
-- stylua: ignore
local FORMS = {
  { "0", "ABCDEF" }, { "1", "BC" },    { "2", "ABDEG" }, { "3", "ABCDG" },   { "4", "BCFG" },
  { "5", "ACDFG" },  { "6", "ACDEFG" }, { "7", "ABC" },  { "8", "ABCDEFG" }, { "9", "ABCDFG" },
  { "A", "ABCEFG" }, { "b", "CDEFG" }, { "C", "ADEF" },  { "c", "DEG" },     { "d", "BCDEG" },
  { "E", "ADEFG" },  { "F", "AEFG" },  { "G", "ACDEF" }, { "H", "BCEFG" },   { "h", "CEFG" },
  { "I", "EF" },     { "i", "E" },     { "J", "BCDE" },  { "K", "ACEFG" },   { "L", "DEF" },
  { "M", "ABCEF" },  { "n", "CEG" },   { "O", "ABCDEF" }, { "o", "CDEG" },   { "P", "ABEFG" },
  { "q", "ABCFG" },  { "r", "EG" },    { "S", "ACDFG" }, { "t", "DEFG" },    { "U", "BCDEF" },
  { "u", "CDE" },    { "V", "BCDEF" }, { "v", "CDE" },   { "W", "BDFG" },    { "X", "BCEFG" },
  { "y", "BCDFG" },  { "Z", "ABDEG" },
  { " ", "" },       { "-", "G" },     { "_", "D" },     { "°", "ABFG" },    { "=", "DG" },
  { "?", "ABEG" },   { '"', "BF" },    { "'", "F" },     { "[", "ADEF" },    { "]", "ABCD" },
  { "(", "ADEF" },   { ")", "ABCD" },  { "/", "BEG" },   { "\\", "CFG" },    { "|", "EF" },
  { "<", "DEG" },    { ">", "CDG" },   { "^", "ABF" },   { "¯", "A" },       { "≡", "ADG" },
  { "+", "BCG" },    { "*", "ADG" },
}

local form_of, character_of = {}, {}
for _, entry in ipairs(FORMS) do
  local character, form = entry[1], entry[2]
  form_of[utf8.codepoint(character)], character_of[form] = form, character_of[form] or character
end
for lower = ("a"):byte(), ("z"):byte() do
  local upper = lower - 32
  form_of[lower], form_of[upper] = form_of[lower] or form_of[upper], form_of[upper] or form_of[lower]
end

---@param character integer
---@return string form the letters of the lit segments, in alphabetical order
function seven_segment.form(character)
  local step = character ---@type integer?
  while step and not form_of[step] do
    step = step < 0x20 and 0x20 or text.same_shape(step) or text.stand_in(step)
  end
  return form_of[step or ("?"):byte()]
end

---@param form string
---@return string
function seven_segment.character(form)
  return character_of[form] or "?"
end

return seven_segment
