-- The known modules, as plain data. docs/models.md explains the fields.
local chips = require "lcd.model.chips"
local merge = require("lcd.base.options").merge

---@alias lcd.GraphicChip "KS0108"|"SSD1306"|"SSD1309"|"SSD1315"|"SH1106"|"ST7920"|"none"

---@class lcd.Model
---@field kind "character"|"graphic"|"segment"
---@field name? string
---@field pins? string[] the names of the connector's pins, starting with pin 1
---@field supply? string the supply voltage that VDD accepts
---@field notes? table<string, string> advice on wiring a pin, keyed by the pin's name
---@field caution? string what to check before any wire is connected
---@field unconfirmed? string which values of this model come from a single or an indirect source
---@field negative? boolean true makes saved pictures show light dots on a dark background
---@field cols? integer character modules only
---@field rows? integer character modules only
---For character modules: the DDRAM address at which each run starts, in reading order. A run is a stretch of cells with
---consecutive addresses, usually one row. All runs have the same length.
---@field addresses? integer[]
---@field enables? integer[] for character modules: the number of each run's E line; by default 1
---@field chip? "HD44780"|"NJU6426"|"KS0073"|"KS0078"|"WS0010"|"AiP31068"|"ST7032"|lcd.GraphicChip
---@field contrast? number the contrast at opening, from 0 to 1, on an ST7032 or an OLED
---@field rgb? boolean for character modules: true makes the library look for a Grove colour backlight
---@field lines? 1|2 for character modules: the chip's line mode; by default 2
---@field font? "5x8"|"5x10" character modules only
---@field rom? string|table for character modules: the default for the option `rom`
---@field width? integer for graphic modules, in pixels; each KS0108 chip adds 64
---@field height? integer for graphic modules, in pixels; always 64 with KS0108 chips
---@field select? lcd.Select for KS0108 modules: the levels on the cs lines that select each chip
---@field offset? integer for OLEDs: the RAM column that the panel's left edge shows; by default the panel is centred
---For OLEDs: true if the panel's rows are wired alternately to the chip's two sides. By default it is true if the panel
---has more than 32 rows.
---@field interleaved? boolean
---@field setup? string for OLEDs: extra commands, which are sent after the chip's usual set-up
---@field digits? integer segment modules only
---@field glass? table<integer, string> for segment modules: the elements that bits D0 to D3 of each RAM address light
---@field bias? 2|3 for segment modules: 2 for a bias of 1/2, or 3 for 1/3; by default 3
---@field commons? 2|3|4 for segment modules: the number of common lines; by default 4
---@field clock? "rc"|"crystal"|"external" for segment modules: the chip's clock source; by default "rc"

---@param names string
---@return string[]
local function pins(names)
  local list = {}
  for name in names:gmatch "%S+" do
    list[#list + 1] = name
  end
  return list
end

local PINS_14 = pins "VSS VDD V0 RS RW E D0 D1 D2 D3 D4 D5 D6 D7"
local PINS_16 = pins "VSS VDD V0 RS RW E D0 D1 D2 D3 D4 D5 D6 D7 LED+ LED-"
local PINS_2408 = pins "VSS VDD VCI RS RW E1 E2 D0 D1 D2 D3 D4 D5 D6 D7 RST"
local PINS_4004 = pins "D7 D6 D5 D4 D3 D2 D1 D0 E1 RW RS V0 VSS VDD E2 VSS"
local PINS_8004 = pins "NC VSS D0 VDD D2 D1 D4 D3 D6 D5 E2 D7 E1 E4 RW E3 VDD RS VSS V0"
local PINS_WS0010 = pins "VSS VDD NC RS RW E D0 D1 D2 D3 D4 D5 D6 D7 NC NC"
local PINS_UNKNOWN = {} -- the connector differs from board to board
local PINS_GROVE = pins "SCL SDA VDD VSS"

local TWO_ROWS = { 0x00, 0x40 }
local FOUR_OF_16 = { 0x00, 0x40, 0x10, 0x50 }
local FOUR_OF_20 = { 0x00, 0x40, 0x14, 0x54 }
local FOUR_LINES = { 0x00, 0x20, 0x40, 0x60 }

---@param cols integer
---@param rows integer
---@param addresses integer[]
---@param connector string[]
---@param more? table further fields
---@return lcd.Model
local function character(cols, rows, addresses, connector, more)
  local model = { kind = "character", cols = cols, rows = rows, addresses = addresses, pins = connector }
  return merge(model, more)
end

-- Texts for the field `unconfirmed`.
local NJU6426 = "the row addresses and the function set"
local WS0010 = "that opening it while it runs, or d:refresh(), leaves the rows in their order"
local VARYING = "the pin table, which varies between makers"

---@param cols integer
---@param rows integer
---@param addresses integer[]
---@return lcd.Model
local function ws0010(cols, rows, addresses)
  local fields = { chip = "WS0010", negative = true, unconfirmed = WS0010 }
  return character(cols, rows, addresses, PINS_WS0010, fields)
end

local OLED_REFRESH = "that sending the set-up again, as each refresh does, cannot be seen"
local OLED_VALUES = "the set-up's values, the first column, and " .. OLED_REFRESH
local TWO_12864S = "First read the names at pins 15 and 16: CS1 and CS2 mean a KS0108 (model 128x64), PSB and NC an "
  .. "ST7920 (model ST7920). Both are sold as 12864, and the wrong wiring can harm the module or the host."

---@param chip string
---@param height integer
---@param unconfirmed string
---@param contrast? number
---@return lcd.Model
local function oled(chip, height, unconfirmed, contrast)
  local notes =
    { RST = "through 10 k, with 1 uF to ground, so that it rises after the supply. Boards call it RES" }
  local model = { kind = "graphic", chip = chip, width = 128, height = height, contrast = contrast }
  local supply = "3.3 V, or 5 V if the board has a regulator"
  return merge(model, { pins = PINS_UNKNOWN, supply = supply, notes = notes, unconfirmed = unconfirmed })
end

---@type table<string, lcd.Model>
local models = {
  EDM1601A = character(16, 1, { 0x00 }, PINS_14, { lines = 1 }),
  EDM1601B = character(16, 1, TWO_ROWS, PINS_14),
  EDM1602A = character(16, 2, TWO_ROWS, PINS_14),
  EDM1602B = character(16, 2, TWO_ROWS, PINS_14),
  EDM1604A = character(16, 4, FOUR_OF_16, PINS_14),
  EDM1604B = character(16, 4, FOUR_OF_16, PINS_14),
  EDM1604C = character(16, 4, FOUR_OF_16, PINS_14),
  EDM2002A = character(20, 2, TWO_ROWS, PINS_14),
  EDM2002B = character(20, 2, TWO_ROWS, PINS_14),
  EDM2004A = character(20, 4, FOUR_OF_20, PINS_14),
  EDM2404A = character(24, 4, FOUR_LINES, PINS_14, { chip = "NJU6426", unconfirmed = NJU6426 }),
  EDM2408A = character(24, 8, { 0x00, 0x20, 0x40, 0x60, 0x00, 0x20, 0x40, 0x60 }, PINS_2408, {
    chip = "NJU6426",
    enables = { 1, 1, 1, 1, 2, 2, 2, 2 },
    unconfirmed = NJU6426 .. ", and that E1 is the upper half",
  }),
  EDM4002A = character(40, 2, TWO_ROWS, PINS_14),
  EDM4004A = character(40, 4, { 0x00, 0x40, 0x00, 0x40 }, PINS_4004, { enables = { 1, 1, 2, 2 } }),
  EDM8004A = character(80, 4, { 0x00, 0x00, 0x40, 0x40, 0x00, 0x00, 0x40, 0x40 }, PINS_8004, {
    enables = { 1, 2, 1, 2, 3, 4, 3, 4 },
    unconfirmed = "that the chips are four 40x2 quarters, and not four 20x4 blocks",
  }),
  WYM1602B2 = character(16, 2, TWO_ROWS, PINS_16, { supply = "4.5 to 5.5 V, unless ordered for 3.3 V" }),

  ["8x1"] = character(8, 1, { 0x00 }, PINS_16, { lines = 1 }),
  ["8x2"] = character(8, 2, TWO_ROWS, PINS_16),
  ["12x2"] = character(12, 2, TWO_ROWS, PINS_16),
  ["16x1"] = character(16, 1, TWO_ROWS, PINS_16),
  ["16x2"] = character(16, 2, TWO_ROWS, PINS_16),
  ["16x4"] = character(16, 4, FOUR_OF_16, PINS_16),
  ["20x2"] = character(20, 2, TWO_ROWS, PINS_16),
  ["20x4"] = character(20, 4, FOUR_OF_20, PINS_16),
  ["24x2"] = character(24, 2, TWO_ROWS, PINS_16),
  ["40x2"] = character(40, 2, TWO_ROWS, PINS_16),

  KS0073 = character(20, 4, FOUR_LINES, PINS_16, { chip = "KS0073", rom = "BASIC", unconfirmed = VARYING }),
  KS0078 = character(24, 4, FOUR_LINES, PINS_16, { chip = "KS0078", rom = "BASIC", unconfirmed = VARYING }),
  WS0010 = ws0010(16, 2, TWO_ROWS),
  ["WS0010-20x2"] = ws0010(20, 2, TWO_ROWS),
  ["WS0010-20x4"] = ws0010(20, 4, FOUR_OF_20),
  AiP31068 = character(16, 2, TWO_ROWS, PINS_UNKNOWN, { chip = "AiP31068" }),
  grove = character(16, 2, TWO_ROWS, PINS_GROVE, {
    chip = "AiP31068",
    rgb = true,
    supply = "5 V for modules before version 5",
    unconfirmed = "that the colour chip of version 5 has the 192 levels of a KTD2026",
  }),
  ST7032 = character(16, 2, TWO_ROWS, PINS_UNKNOWN, {
    chip = "ST7032",
    rom = "ST7032",
    contrast = 0.5,
    supply = "3.3 V, since its voltage booster is switched on",
    notes = {
      SDA = "if it seems absent on a Raspberry Pi, remove the module's own pull-ups or add a PCA9515",
    },
    unconfirmed = 'the ROM beyond ASCII (if letters come out wrong, use rom = "BASIC")',
  }),

  GH19264 = {
    kind = "graphic",
    width = 192,
    height = 64,
    select = "low",
    negative = true,
    pins = pins "VSS VDD V0 RS RW E D0 D1 D2 D3 D4 D5 D6 D7 CS1 RST CS2 CS3 VEE LED+",
    supply = "4.25 to 5.25 V",
  },
  ["128x64"] = {
    kind = "graphic",
    width = 128,
    height = 64,
    select = "high",
    pins = pins "VSS VDD V0 RS RW E D0 D1 D2 D3 D4 D5 D6 D7 CS1 CS2 RST VEE LED+ LED-",
    unconfirmed = "the polarity of the selects and " .. VARYING,
    caution = TWO_12864S,
  },
  ST7920 = {
    kind = "graphic",
    chip = "ST7920",
    width = 128,
    height = 64,
    pins = pins "VSS VDD V0 RS RW E D0 D1 D2 D3 D4 D5 D6 D7 PSB NC RST VOUT LED+ LED-",
    notes = { RS = "this is CS", RW = "this is SID", E = "this is SCLK" },
    unconfirmed = "that the instructions of a refresh get it in step from any state, and cannot be seen",
    caution = TWO_12864S,
  },
  SSD1306 = oled("SSD1306", 64, OLED_REFRESH),
  ["SSD1306-128x32"] = oled("SSD1306", 32, OLED_REFRESH, 0x8F / 255),
  SSD1309 = oled("SSD1309", 64, OLED_VALUES),
  SSD1315 = oled("SSD1315", 64, OLED_VALUES),
  SH1106 = oled("SH1106", 64, OLED_VALUES),

  GDM0103 = {
    kind = "segment",
    digits = 8,
    -- stylua: ignore
    glass = {
      [0x00] = "1F 1G 1E 1D", "1A 1B 1C 1.",  "2F 2G 2E 2D", "2A 2B 2C 2.",
               "3F 3G 3E 3D", "3A 3B 3C 3.",  "4F 4G 4E 4D", "4A 4B 4C 4.",
               "8A 8B 8C -",  "8F 8G 8E 8D",  "7A 7B 7C 7.", "7F 7G 7E 7D",
               "6A 6B 6C 6.", "6F 6G 6E 6D",  "5A 5B 5C 5.", "5F 5G 5E 5D",
               "4: 4: - -",
    },
    pins = pins "CS WR DATA VSS VDD IRQ LED+ LED- BACKLIGHT",
    supply = "2.4 to 5.2 V",
    notes = { BACKLIGHT = "it works only once J3 is opened and J4 bridged on the board" },
    unconfirmed = "that the colon is between digits 4 and 5",
  },
  ["PDC-6X1"] = {
    kind = "segment",
    digits = 6,
    -- stylua: ignore
    glass = {
      [0x00] = "5. 6C 6B 6A",       "6D 6E 6G 6F",  "4. 5C 5B 5A",       "5D 5E 5G 5F",
               "3. 4C 4B 4A",       "4D 4E 4G 4F",  "battery1 3C 3B 3A", "3D 3E 3G 3F",
               "battery2 2C 2B 2A", "2D 2E 2G 2F",  "battery3 1C 1B 1A", "1D 1E 1G 1F",
    },
    pins = pins "CS WR DATA VSS VDD LED+",
    unconfirmed = "the order of the battery bars and " .. VARYING,
  },
}

---@param model lcd.Model
---@return string as in "EDM2004A: character, 20x4, HD44780"
local function describe(model)
  local size = model.digits and model.digits .. " digits"
    or ("%dx%d"):format(model.cols or model.width, model.rows or model.height)
  return ("%s: %s, %s, %s"):format(model.name, model.kind, size, chips.name(model))
end

local PRINTABLE = { __name = "lcd.Model", __tostring = describe }

for name, model in pairs(models) do
  setmetatable(model, PRINTABLE).name = name
  model.supply = model.supply or name:find "^EDM" and "4.5 to 5.5 V" or nil
end

-- stylua: ignore
local ALIASES = {
  ["24x4"] = "EDM2404A", ["24x8"] = "EDM2408A", ["40x4"] = "EDM4004A", ["80x4"] = "EDM8004A", ["192x64"] = "GH19264",
  ["2404"] = "EDM2404A", ["2408"] = "EDM2408A", ["4004"] = "EDM4004A", ["8004"] = "EDM8004A", ["19264"] = "GH19264",
  ["0801"] = "8x1",  ["0802"] = "8x2",  ["1202"] = "12x2", ["1601"] = "16x1", ["1602"] = "16x2", ["1604"] = "16x4",
  ["2002"] = "20x2", ["2004"] = "20x4", ["2402"] = "24x2", ["4002"] = "40x2", ["12864"] = "128x64",
}

for alias, name in pairs(ALIASES) do
  models[alias] = models[name]
end

return models
