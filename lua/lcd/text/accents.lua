-- Joins a letter and a combining mark into one character, and splits such a character again. The data is Unicode's
-- canonical compositions for Latin, Greek, Cyrillic and kana.
local accents = {}

-- For each combining mark, a list of pairs. A pair is a letter, and then the same letter with the mark.
local PAIRS = {
  -- grave accent
  [0x0300] = [[
    AÀ EÈ IÌ OÒ UÙ aà eè iì oò uù ÜǛ üǜ NǸ nǹ ЕЀ ИЍ еѐ иѝ ĒḔ ēḕ ŌṐ ōṑ WẀ wẁ ÂẦ âầ ĂẰ ăằ ÊỀ êề ÔỒ ôồ ƠỜ ơờ
    ƯỪ ưừ YỲ yỳ ἀἂ ἁἃ ἈἊ ἉἋ ἐἒ ἑἓ ἘἚ ἙἛ ἠἢ ἡἣ ἨἪ ἩἫ ἰἲ ἱἳ ἸἺ ἹἻ ὀὂ ὁὃ ὈὊ ὉὋ ὐὒ ὑὓ ὙὛ ὠὢ ὡὣ ὨὪ ὩὫ αὰ εὲ ηὴ
    ιὶ οὸ υὺ ωὼ ΑᾺ ΕῈ ΗῊ ϊῒ ΙῚ ϋῢ ΥῪ ΟῸ ΩῺ]],
  -- acute accent
  [0x0301] = [[
    AÁ EÉ IÍ OÓ UÚ YÝ aá eé ií oó uú yý CĆ cć LĹ lĺ NŃ nń RŔ rŕ SŚ sś ZŹ zź ÜǗ üǘ GǴ gǵ ÅǺ åǻ ÆǼ æǽ ØǾ øǿ
    ΑΆ ΕΈ ΗΉ ΙΊ ΟΌ ΥΎ ΩΏ ϊΐ αά εέ ηή ιί ϋΰ οό υύ ωώ ϒϓ ГЃ КЌ гѓ кќ ÇḈ çḉ ĒḖ ēḗ ÏḮ ïḯ KḰ kḱ MḾ mḿ ÕṌ õṍ ŌṒ
    ōṓ PṔ pṕ ŨṸ ũṹ WẂ wẃ ÂẤ âấ ĂẮ ăắ ÊẾ êế ÔỐ ôố ƠỚ ơớ ƯỨ ưứ ἀἄ ἁἅ ἈἌ ἉἍ ἐἔ ἑἕ ἘἜ ἙἝ ἠἤ ἡἥ ἨἬ ἩἭ ἰἴ ἱἵ ἸἼ
    ἹἽ ὀὄ ὁὅ ὈὌ ὉὍ ὐὔ ὑὕ ὙὝ ὠὤ ὡὥ ὨὬ ὩὭ]],
  -- circumflex accent
  [0x0302] = [[
    AÂ EÊ IÎ OÔ UÛ aâ eê iî oô uû CĈ cĉ GĜ gĝ HĤ hĥ JĴ jĵ SŜ sŝ WŴ wŵ YŶ yŷ ZẐ zẑ ẠẬ ạậ ẸỆ ẹệ ỌỘ ọộ]],
  -- tilde
  [0x0303] = "AÃ NÑ OÕ aã nñ oõ IĨ iĩ UŨ uũ VṼ vṽ ÂẪ âẫ ĂẴ ăẵ EẼ eẽ ÊỄ êễ ÔỖ ôỗ ƠỠ ơỡ ƯỮ ưữ YỸ yỹ",
  -- macron
  [0x0304] = [[
    AĀ aā EĒ eē IĪ iī OŌ oō UŪ uū ÜǕ üǖ ÄǞ äǟ ȦǠ ȧǡ ÆǢ æǣ ǪǬ ǫǭ ÖȪ öȫ ÕȬ õȭ ȮȰ ȯȱ YȲ yȳ ИӢ иӣ УӮ уӯ GḠ gḡ
    ḶḸ ḷḹ ṚṜ ṛṝ αᾱ ΑᾹ ιῑ ΙῙ υῡ ΥῩ]],
  -- breve
  [0x0306] = [[
    AĂ aă EĔ eĕ GĞ gğ IĬ iĭ OŎ oŏ UŬ uŭ УЎ ИЙ ий уў ЖӁ жӂ АӐ аӑ ЕӖ еӗ ȨḜ ȩḝ ẠẶ ạặ αᾰ ΑᾸ ιῐ ΙῘ υῠ ΥῨ]],
  -- dot above
  [0x0307] = [[
    CĊ cċ EĖ eė GĠ gġ Iİ ZŻ zż AȦ aȧ OȮ oȯ BḂ bḃ DḊ dḋ FḞ fḟ HḢ hḣ MṀ mṁ NṄ nṅ PṖ pṗ RṘ rṙ SṠ sṡ ŚṤ śṥ ŠṦ
    šṧ ṢṨ ṣṩ TṪ tṫ WẆ wẇ XẊ xẋ YẎ yẏ ſẛ]],
  -- diaeresis
  [0x0308] = [[
    AÄ EË IÏ OÖ UÜ aä eë iï oö uü yÿ YŸ ΙΪ ΥΫ ιϊ υϋ ϒϔ ЕЁ ІЇ её ії АӒ аӓ ӘӚ әӛ ЖӜ жӝ ЗӞ зӟ ИӤ иӥ ОӦ оӧ ӨӪ
    өӫ ЭӬ эӭ УӰ уӱ ЧӴ чӵ ЫӸ ыӹ HḦ hḧ ÕṎ õṏ ŪṺ ūṻ WẄ wẅ XẌ xẍ tẗ]],
  -- hook above
  [0x0309] = "AẢ aả ÂẨ âẩ ĂẲ ăẳ EẺ eẻ ÊỂ êể IỈ iỉ OỎ oỏ ÔỔ ôổ ƠỞ ơở UỦ uủ ƯỬ ưử YỶ yỷ",
  -- ring above
  [0x030A] = "AÅ aå UŮ uů wẘ yẙ",
  -- double acute accent
  [0x030B] = "OŐ oő UŰ uű УӲ уӳ",
  -- caron
  [0x030C] = [[
    CČ cč DĎ dď EĚ eě LĽ lľ NŇ nň RŘ rř SŠ sš TŤ tť ZŽ zž AǍ aǎ IǏ iǐ OǑ oǒ UǓ uǔ ÜǙ üǚ GǦ gǧ KǨ kǩ ƷǮ ʒǯ
    jǰ HȞ hȟ]],
  -- double grave accent
  [0x030F] = "AȀ aȁ EȄ eȅ IȈ iȉ OȌ oȍ RȐ rȑ UȔ uȕ ѴѶ ѵѷ",
  -- inverted breve
  [0x0311] = "AȂ aȃ EȆ eȇ IȊ iȋ OȎ oȏ RȒ rȓ UȖ uȗ",
  -- comma above
  [0x0313] = "αἀ ΑἈ εἐ ΕἘ ηἠ ΗἨ ιἰ ΙἸ οὀ ΟὈ υὐ ωὠ ΩὨ ρῤ",
  -- reversed comma above
  [0x0314] = "αἁ ΑἉ εἑ ΕἙ ηἡ ΗἩ ιἱ ΙἹ οὁ ΟὉ υὑ ΥὙ ωὡ ΩὩ ρῥ ΡῬ",
  -- horn
  [0x031B] = "OƠ oơ UƯ uư",
  -- dot below
  [0x0323] = [[
    BḄ bḅ DḌ dḍ HḤ hḥ KḲ kḳ LḶ lḷ MṂ mṃ NṆ nṇ RṚ rṛ SṢ sṣ TṬ tṭ VṾ vṿ WẈ wẉ ZẒ zẓ AẠ aạ EẸ eẹ IỊ iị OỌ oọ
    ƠỢ ơợ UỤ uụ ƯỰ ưự YỴ yỵ]],
  -- diaeresis below
  [0x0324] = "UṲ uṳ",
  -- ring below
  [0x0325] = "AḀ aḁ",
  -- comma below
  [0x0326] = "SȘ sș TȚ tț",
  -- cedilla
  [0x0327] = "CÇ cç GĢ gģ KĶ kķ LĻ lļ NŅ nņ RŖ rŗ SŞ sş TŢ tţ EȨ eȩ DḐ dḑ HḨ hḩ",
  -- ogonek
  [0x0328] = "AĄ aą EĘ eę IĮ iį UŲ uų OǪ oǫ",
  -- circumflex accent below
  [0x032D] = "DḒ dḓ EḘ eḙ LḼ lḽ NṊ nṋ TṰ tṱ UṶ uṷ",
  -- breve below
  [0x032E] = "HḪ hḫ",
  -- tilde below
  [0x0330] = "EḚ eḛ IḬ iḭ UṴ uṵ",
  -- macron below
  [0x0331] = "BḆ bḇ DḎ dḏ KḴ kḵ LḺ lḻ NṈ nṉ RṞ rṟ TṮ tṯ ZẔ zẕ hẖ",
  -- long solidus overlay
  [0x0338] = "=≠",
  -- greek perispomeni
  [0x0342] = "ἀἆ ἁἇ ἈἎ ἉἏ ἠἦ ἡἧ ἨἮ ἩἯ ἰἶ ἱἷ ἸἾ ἹἿ ὐὖ ὑὗ ὙὟ ὠὦ ὡὧ ὨὮ ὩὯ αᾶ ηῆ ιῖ ϊῗ υῦ ϋῧ ωῶ",
  -- greek ypogegrammeni
  [0x0345] = [[
    ἀᾀ ἁᾁ ἂᾂ ἃᾃ ἄᾄ ἅᾅ ἆᾆ ἇᾇ Ἀᾈ Ἁᾉ Ἂᾊ Ἃᾋ Ἄᾌ Ἅᾍ Ἆᾎ Ἇᾏ ἠᾐ ἡᾑ ἢᾒ ἣᾓ ἤᾔ ἥᾕ ἦᾖ ἧᾗ Ἠᾘ Ἡᾙ Ἢᾚ Ἣᾛ Ἤᾜ Ἥᾝ Ἦᾞ Ἧᾟ ὠᾠ ὡᾡ
    ὢᾢ ὣᾣ ὤᾤ ὥᾥ ὦᾦ ὧᾧ Ὠᾨ Ὡᾩ Ὢᾪ Ὣᾫ Ὤᾬ Ὥᾭ Ὦᾮ Ὧᾯ ὰᾲ αᾳ άᾴ ᾶᾷ Αᾼ ὴῂ ηῃ ήῄ ῆῇ Ηῌ ὼῲ ωῳ ώῴ ῶῷ Ωῼ]],
  -- voiced sound mark
  [0x3099] = [[
    かが きぎ くぐ けげ こご さざ しじ すず せぜ そぞ ただ ちぢ つづ てで とど はば ひび ふぶ へべ ほぼ
    うゔ ゝゞ カガ キギ クグ ケゲ コゴ サザ シジ スズ セゼ ソゾ タダ チヂ ツヅ テデ トド ハバ ヒビ フブ
    ヘベ ホボ ウヴ ワヷ ヰヸ ヱヹ ヲヺ ヽヾ]],
  -- semi-voiced sound mark
  [0x309A] = "はぱ ひぴ ふぷ へぺ ほぽ ハパ ヒピ フプ ヘペ ホポ",
}

local MARK_SHIFT = 21 -- a letter and its mark are kept as one integer
local composed, parts = {}, {}
for mark, list in pairs(PAIRS) do
  for pair in list:gmatch "[^ \n]+" do
    local letter, accented = utf8.codepoint(pair, 1, -1)
    local both = mark << MARK_SHIFT | letter
    composed[both], parts[accented] = accented, both
  end
end

---Takes one combining mark off a letter: é gives e and U+0301, and ệ gives ẹ and U+0302.
---@param codepoint integer
---@return integer? letter, integer? mark both nil if the character has no mark
function accents.split(codepoint)
  local both = parts[codepoint]
  if both then
    return both & (1 << MARK_SHIFT) - 1, both >> MARK_SHIFT
  end
end

---The reverse of `split`. Returns nil if Unicode has no single character for this letter with this mark.
---@param letter integer
---@param mark integer
---@return integer? accented
function accents.join(letter, mark)
  local accented = composed[mark << MARK_SHIFT | letter]
  local bare, first_mark = accents.split(letter)
  if accented or not bare then
    return accented
  end
  -- Try the two marks in the other order. For ệ, Vietnamese keyboards send ê and a dot below, but Unicode lists ẹ and a
  -- circumflex.
  local inner = composed[mark << MARK_SHIFT | bare]
  return inner and composed[first_mark << MARK_SHIFT | inner]
end

return accents
