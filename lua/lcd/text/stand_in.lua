-- Finds a character's stand-in: a slightly plainer character to show if a display or a font lacks the original.
local accents = require "lcd.text.accents"
local shapes = require "lcd.text.shapes"

-- In each group, the first character is the stand-in for the others.
local PLAINER = require "lcd.text.groups"(
  [[
AÆ C©℃ DÐ EƏ€Є F℉ HĦ IĲ LĿŁ£ NŊ№ OØŒΘ PÞ₧₽ R®₹ Sẞ§ TŦ™ W₩ Y¥У aæªα c¢ dðđ eəєε℮ fƒſ hħ iıĳι jȷ kĸ lŀłℓ
nŉŋⁿη oøœº°○ pþρ sß tŧτ uµυ vν√✓ wω x×✗χ bЬ ΓҐ гґ σς ŞȘ şș ŢȚ ţț
0⁰₀ 1¹₁ 2²₂ 3³₃З 4⁴₄Ч 5⁵₅ 6⁶₆Б 7⁷₇ 8⁸₈ 9⁹₉ !¡‼⚠ ?¿� %‰ +±⁺₊†┼┌┐└┘├┤┬┴ =≡═ ~≈∼〜 /÷ _▁
'‘’‚‛′´ʻ "“”„‟″«»¨ ,¸ .·… -‒–—⁻₋¯¬─━▔ |¦│┃║▏▎ *•●★☆♥◆∗ <‹≤←◀ >›≥→▶ ^↑▲ˆ v↓▼ (〈《 )〉》 [【〔 ]】〕
#█■░▒▓▀▄▅▆▇▌▋▊▉ _▂▃ |▍ ▲⏫△▴ ▼⏬▽▾ ▶▷▸ ◀◁◂ ←⇐⬅↵ →⇒➔➜➡ ↑⇑⬆ ↓⇓⬇ ✓✔✅☑ ✗✘✕✖❌☒ ♥❤♡ ★⭐ ♪♫♬🎵 ☺🙂😀😊 ⌂🏠 ↵⏎
┌╔╭┏ ┐╗╮┓ └╚╰┗ ┘╝╯┛ ├╠┣ ┤╣┫ ┬╦┳ ┴╩┻ ┼╬╋ ¢￠ £￡ ¥￥ ₩￦ ﾞ゛ ワヮ カヵ ケヶ イヰ エヱ
｡。 ｢「 ｣」 ､、 ｦヲ ｧァ ｨィ ｩゥ ｪェ ｫォ ｬャ ｭュ ｮョ ｯッ ｰー ｱア ｲイ ｳウ ｴエ ｵオ
ｶカ ｷキ ｸク ｹケ ｺコ ｻサ ｼシ ｽス ｾセ ｿソ ﾀタ ﾁチ ﾂツ ﾃテ ﾄト ﾅナ ﾆニ ﾇヌ ﾈネ ﾉノ
ﾊハ ﾋヒ ﾌフ ﾍヘ ﾎホ ﾏマ ﾐミ ﾑム ﾒメ ﾓモ ﾔヤ ﾕユ ﾖヨ ﾗラ ﾘリ ﾙル ﾚレ ﾛロ ﾜワ ﾝン
]],
  "\u{1680}\u{2000}\u{2001}\u{2800}\u{3000}"
)

-- Rarer Greek and Cyrillic letters. Each group starts with their stand-in: the nearest common or Latin letter. From the
-- two ά onwards, the groups are pairs of different code points that look the same. The second of each pair is the form
-- for polytonic (ancient) Greek.
local BASIC_LETTER = require "lcd.text.groups" [[
аӕ АӔ вᲀ гғҕӷӻ ГҒҔӶӺ дԁԃԭᲁꙣꚁ ДԀԂԬꙢꚀ еѥҽҿԑԙ ЕѤҼҾԐԘ жҗԫꚅ ЖҖԪꚄ зҙӡԅԇꙁꚃꚉ ЗҘӠԄԆꙀꚂꚈ иꙇͷ ИꙆͶ йҋ ЙҊ кқҝҟҡӄԟҁ
КҚҜҞҠӃԞҀ лљӆԉԓԡԯԕꙥ ЛЉӅԈԒԠԮԔꙤ мӎꙧϻ МӍꙦϺ нњңҥӈӊԋԣԩ НЊҢҤӇӉԊԢԨ оөѻҩᲂꙩꙫꙭꙮꚙꚛ ОӨѺҨꙨꙪꙬꚘꚚ пҧԥ ПҦԤ рҏԗ РҎԖ
сҫԍᲃ СҪԌ тҭԏᲄᲅꚋꚍ ТҬԎꚊꚌ уѹүұѫѭᲈꙋꙛ УѸҰѪѬꙊꙚ хҳӽӿ ХҲӼӾ цџҵꙡꚏꚑ ЦЏҴꙠꚎꚐ чҷҹӌꚇꚓ ЧҶҸӋꚆꚒ шꚗ ШꚖ ъᲆꙏ ЪꙎ ыꙑꙟ ЫꙐꙞ
ьѣҍᲇꙓ ЬѢҌꙒ юꙕ ЮꙔ яѧѩꙗꙙꙝ ЯѦѨꙖꙘꙜ đђꙉ ĐЂꙈ əә ƏӘ hԧꚕͱϩЋ HԦꚔͰϨҺ lӏ qԛϙϟ QԚϘϞ sꙃꙅϛͳϡϣϭ SꙂꙄϚͲϠϢϬ vѵ VѴ wԝ
WԜ fϝϥ FϜϤ jϳϫ JͿϪ cͻͼͽ CϽϾϿ þϸ ÞϷ xϧ XϦ tϯ TϮ βϐᵦ γᵧ εϵ θϑѳ ΘѲϴ ιι κϰϗ ΚϏ ξѯ ΞѮ πϖ ρϱϼᵨ φϕᵩ χᵪ
ψѱ ΨѰ ωѡѽѿꙍ ΩѠѼѾꙌ Yϒ άά έέ ήή ίί όό ύύ ώώ ΆΆ ΈΈ ΉΉ ΐΐ ΊΊ ΰΰ ΎΎ ΌΌ ΏΏ
]]

-- Ranges of code points whose stand-ins are consecutive too, such as ① to ⑨ and 1 to 9. Each row has the range's first
-- code point, its last code point, and the stand-in for the first.
local RUNS = {
  { 0x03B1, 0x03C9, 0x0391 }, -- Greek and Cyrillic small letters to capitals, which are more likely to be in a ROM
  { 0x0430, 0x044F, 0x0410 },
  { 0x2460, 0x2468, 0x31 }, -- circled digits and letters
  { 0x24B6, 0x24CF, 0x41 },
  { 0x24D0, 0x24E9, 0x61 },
  { 0x3041, 0x3096, 0x30A1 }, -- hiragana to katakana
  { 0xFF01, 0xFF5E, 0x21 }, -- fullwidth ASCII
}

---@param codepoint integer
---@return integer?
local function from_run(codepoint)
  for _, run in ipairs(RUNS) do
    if codepoint >= run[1] and codepoint <= run[2] then
      return run[3] + codepoint - run[1]
    end
  end
  -- Unicode's mathematical letters and digits map to ASCII. People use them to get bold and italic in plain text.
  if codepoint >= 0x1D400 and codepoint <= 0x1D6A3 then
    local letter = (codepoint - 0x1D400) % 52
    return letter < 26 and 0x41 + letter or 0x61 + letter - 26
  elseif codepoint >= 0x1D7CE and codepoint <= 0x1D7FF then
    return 0x30 + (codepoint - 0x1D7CE) % 10
  end
end

---@param codepoint integer
---@return integer?
return function(codepoint)
  local twin = shapes[codepoint]
  if twin and twin < 0x80 then
    return twin
  end
  return PLAINER[codepoint]
    or BASIC_LETTER[codepoint]
    or accents.split(codepoint)
    or twin
    or from_run(codepoint)
end
