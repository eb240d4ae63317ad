-- Finds glyphs by Unicode code point in older bitmap fonts, which number their glyphs in other character sets.
local core = require "lcd.core"
local failure = require "lcd.base.failure"

local encodings = {}

-- Each row has a pattern for a character set's name, and iconv's name for that set. If a row has no iconv name, the
-- font's codes are Unicode already. The first row that matches is used. Before matching, the font's name for its set is
-- put in capitals, its punctuation becomes hyphens, and a hyphen is added: "iso8859_2" becomes "ISO8859-2-".
local CHARSETS = {
  { "^ISO%-?10646" },
  { "^ISO%-?8859%-1%-" },
  { "^ISO%-?8859%-(%d+)%-", "ISO-8859-%s" },
  { "^LATIN%-?([2-4])%-", "ISO-8859-%s" },
  { "^LATIN%-?5%-", "ISO-8859-9" },
  { "^LATIN%-?9%-", "ISO-8859-15" },
  { "^KOI%-?8%-?U", "KOI8-U" },
  { "^KOI%-?8%-?RU%-", "KOI8-RU" },
  { "^KOI%-?8%-?T%-", "KOI8-T" },
  { "^KOI%-?8", "KOI8-R" }, -- every other variant of KOI8 has the Russian letters at the same codes
  { "^BIG%-?5%-?HKSCS", "BIG5-HKSCS" },
  { "^BIG%-?5", "BIG5" },
  { "%f[%w]CP%-?(%d%d%d+)%-", "CP%s" },
  { "^IBM%-?(%d%d%d+)%-", "CP%s" },
  { "^%a*%-?DOS%-?(%d%d%d+)%-", "CP%s" },
  { "^OEM%-?(%d%d%d+)%-", "CP%s" },
  { "^%a+%-?(125%d)%-", "CP%s" },
  { "^MICROSOFT%-ANSI%-", "CP1252" },
  { "^MICROSOFT%-WIN3%-1%-", "CP1252" },
  { "^RAWIN%-R%-", "CP1251" },
  { "%f[%w]PT154%-", "PT154" },
  { "^APPLE%-ROMAN%-", "MACINTOSH" },
  { "^MAC%-?ROMAN%-", "MACINTOSH" },
  { "^HP%-ROMAN8%-", "HP-ROMAN8" },
  { "^TIS%-?620", "TIS-620" },
  { "^VISCII", "VISCII" },
  { "^TCVN", "TCVN" },
  { "^ARMSCII%-?8", "ARMSCII-8" },
  { "^GEORGIAN%-(%a+)%-", "GEORGIAN-%s" },
  { "^JIS%-?X%-?0201", "SHIFT_JIS" },
  { "^JIS%-?X%-?0208", "EUC-JP" },
  { "^JIS%-?C%-?6226", "EUC-JP" },
  { "^JIS%-?X%-?0213.*%-1%-$", "EUC-JISX0213" },
  { "^GB%-?2312", "EUC-CN" },
  { "^GBK%-", "GBK" },
  { "^GB18030%-2000%-0%-", "GBK" }, -- this name means GB18030's two-byte characters, which are GBK
  { "^CNS11643.*%-1%-$", "EUC-TW" },
  { "^KS%-?[CX].*%-3%-$", "JOHAB" },
  { "^KS%-?C%-?5601", "EUC-KR" },
  { "^KS%-?X%-?1001", "EUC-KR" },
}
local SYMBOL_PAGE, EUC_FIRST_BYTE = 0xF000, 0xA1

---@alias lcd.font.Lookup fun(code: integer): lcd.font.Glyph?

---Makes the lookup function for a font with an unknown character set, such as an icon font. Such a font may have glyphs
---at the codes of control characters, which text cannot show. So, as in TrueType, U+F000 to U+F0FF also find the glyphs
---at codes 0 to 255. Likewise, U+0000 to U+00FF also find glyphs at codes 0xF000 to 0xF0FF.
---@param by_code lcd.font.Lookup
---@return lcd.font.Lookup
local function symbols(by_code)
  return function(codepoint)
    local has_twin = codepoint <= 0xFF or codepoint & ~0xFF == SYMBOL_PAGE
    return by_code(codepoint) or has_twin and by_code(codepoint ~ SYMBOL_PAGE) or nil
  end
end

---Makes the lookup function for a font with a known character set: iconv turns each code point into the font's code.
---@param by_code lcd.font.Lookup
---@param iconv_name string
---@return lcd.font.Lookup
local function converted(by_code, iconv_name)
  local is_euc = iconv_name:find "^EUC"
  return function(codepoint)
    if codepoint & ~0xFF == SYMBOL_PAGE then -- U+F0xx gives code xx, to reach DOS fonts' icons at control codes
      return by_code(codepoint & 0xFF)
    end
    local bytes = core.encode(iconv_name, utf8.char(codepoint)) or ""
    if bytes == "" or #bytes > 2 or is_euc and bytes:byte() < EUC_FIRST_BYTE then
      return nil
    end
    local code = string.unpack(">I" .. #bytes, bytes)
    return by_code(code) or is_euc and by_code(code & 0x7F7F) or nil -- most fonts clear each EUC byte's top bit
  end
end

---Sets `face.glyph` to a function that finds a glyph by its Unicode code point. `by_code` finds a glyph by the font's
---own code.
---@param face table
---@param name string the font's character set: its registry, a hyphen and its encoding
---@param by_code lcd.font.Lookup
---@return lcd.font.Face
function encodings.attach(face, name, by_code)
  name = (name:upper() .. "-"):gsub("%W+", "-")
  face.glyph = symbols(by_code)
  for _, known in ipairs(CHARSETS) do
    local part = name:match(known[1])
    if part then
      local iconv_name = known[2] and known[2]:format(part)
      if iconv_name and not core.encode(iconv_name, " ") then
        failure.refuse("this system's iconv does not know the character set %s", iconv_name)
      end
      face.glyph = iconv_name and converted(by_code, iconv_name) or by_code
      break
    end
  end
  return face
end

return encodings
