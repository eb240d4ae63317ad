-- Groups of characters that look the same. Each maps to the first of its group, which is Latin if possible.
return require "lcd.text.groups"(
  [[
AАΑ BВΒ CСϹ EЕΕ HНΗ IІΙӀ JЈ KКΚK MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YΥҮ ZΖ
aа cсϲ eе hһ iі jј oоο pр sѕ xх yу
ÈЀ ËЁ ÏЇΪ ŸΫ ÅÅ ÐĐƉ èѐ ëё ïї óό ĸкκ ħћ µμ
ΓГ Δ∆ ΠП∏ Σ∑ ΦФ ΩΩ
-‐‑− ;; /⁄∕ |∣ :∶ ’ʼ ´΄ °˚ﾟ゜ ··∙⋅･・ —― ▶► ◀◄
]],
  "\u{A0}\u{2002}\u{2003}\u{2004}\u{2005}\u{2006}\u{2007}\u{2008}\u{2009}\u{200A}\u{202F}\u{205F}"
)
