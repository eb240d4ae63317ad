---@meta
-- The names in lcd.models, grouped by the kind of display. They tell a code editor which class lcd.open returns.

---@alias (partial) lcd.CharacterName "8x1"|"8x2"|"12x2"|"16x1"|"16x2"|"16x4"|"20x2"
---@alias (partial) lcd.CharacterName "20x4"|"24x2"|"24x4"|"24x8"|"40x2"|"40x4"|"80x4"
---@alias (partial) lcd.CharacterName "0801"|"0802"|"1202"|"1601"|"1602"|"1604"|"2002"
---@alias (partial) lcd.CharacterName "2004"|"2402"|"2404"|"2408"|"4002"|"4004"|"8004"
---@alias (partial) lcd.CharacterName 1202|1601|1602|1604|2002|2004|2402|2404|2408|4002|4004|8004
---@alias (partial) lcd.CharacterName "EDM1601A"|"EDM1601B"|"EDM1602A"|"EDM1602B"|"EDM1604A"|"EDM1604B"|"EDM1604C"
---@alias (partial) lcd.CharacterName "EDM2002A"|"EDM2002B"|"EDM2004A"|"EDM2404A"|"EDM2408A"|"EDM4002A"|"EDM4004A"
---@alias (partial) lcd.CharacterName "EDM8004A"
---@alias (partial) lcd.CharacterName "WYM1602B2"|"KS0073"|"KS0078"|"WS0010"|"WS0010-20x2"
---@alias (partial) lcd.CharacterName "WS0010-20x4"|"AiP31068"|"grove"|"ST7032"

---@alias (partial) lcd.GraphicName "128x64"|"192x64"|"12864"|"19264"|"GH19264"|12864|19264
---@alias (partial) lcd.GraphicName "SSD1306"|"SSD1306-128x32"|"SSD1309"|"SSD1315"|"SH1106"|"ST7920"

---@alias lcd.SegmentName "GDM0103"|"PDC-6X1"
