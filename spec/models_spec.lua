local lcd = require "lcd"
local module = require "spec.support.module"

-- From the datasheets: for each row, the runs of cells as { E line, address, length }.
local function rows_at(length, ...)
  local rows = {}
  for i, address in ipairs { ... } do
    rows[i] = { { 1, address, length } }
  end
  return rows
end

local function doubled(rows)
  for i = 1, #rows do
    rows[#rows + 1] = { { 2, rows[i][1][2], rows[i][1][3] } }
  end
  return rows
end

-- stylua: ignore
local CHARACTER = {
  { "EDM1601A", lines = 1, rows = rows_at(16, 0x00) },
  { "8x1", lines = 1, rows = rows_at(8, 0x00) },
  { "EDM1601B", "16x1", lines = 2, rows = { { { 1, 0x00, 8 }, { 1, 0x40, 8 } } } },
  { "8x2", lines = 2, rows = rows_at(8, 0x00, 0x40) },
  { "12x2", lines = 2, rows = rows_at(12, 0x00, 0x40) },
  { "EDM1602A", "EDM1602B", "WYM1602B2", "16x2", "WS0010", lines = 2, rows = rows_at(16, 0x00, 0x40) },
  { "EDM2002A", "EDM2002B", "20x2", "WS0010-20x2", lines = 2, rows = rows_at(20, 0x00, 0x40) },
  { "24x2", lines = 2, rows = rows_at(24, 0x00, 0x40) },
  { "EDM4002A", "40x2", lines = 2, rows = rows_at(40, 0x00, 0x40) },
  { "EDM1604A", "EDM1604B", "EDM1604C", "16x4", lines = 2, rows = rows_at(16, 0x00, 0x40, 0x10, 0x50) },
  { "EDM2004A", "20x4", "WS0010-20x4", lines = 2, rows = rows_at(20, 0x00, 0x40, 0x14, 0x54) },
  { "EDM4004A", lines = 2, rows = doubled(rows_at(40, 0x00, 0x40)) },
  { "KS0073", lines = 4, rows = rows_at(20, 0x00, 0x20, 0x40, 0x60) },
  { "EDM2404A", "KS0078", lines = 4, rows = rows_at(24, 0x00, 0x20, 0x40, 0x60) },
  { "EDM2408A", lines = 4, rows = doubled(rows_at(24, 0x00, 0x20, 0x40, 0x60)) },
  { "EDM8004A", lines = 2, rows = {
    { { 1, 0x00, 40 }, { 2, 0x00, 40 } }, { { 1, 0x40, 40 }, { 2, 0x40, 40 } },
    { { 3, 0x00, 40 }, { 4, 0x00, 40 } }, { { 3, 0x40, 40 }, { 4, 0x40, 40 } },
  } },
}

local function fills_every_cell(model, layout, settings)
  local d <close> = module.open(model, { virtual = settings })
  local random, texts = module.random(#layout.rows), {}
  for row = 1, d.rows do
    texts[row] = ("."):rep(d.cols):gsub(".", function()
      return string.char(random { 0x25, 0x41, 0x61 } + random(0, 25))
    end)
  end
  d:write(table.concat(texts))
  assert.equal(#layout.rows, d.rows)
  for row, runs in ipairs(layout.rows) do
    local held = ""
    for _, run in ipairs(runs) do
      local chip = d.virtual:chip(run[1])
      held = held .. chip.ram:sub(run[2] + 1, run[2] + run[3])
      assert.same({ true, layout.lines, settings.bits, 0 }, { chip.on, chip.lines, chip.bits, chip.shift })
    end
    assert.equal(texts[row], held)
  end
  module.shows(d, table.unpack(texts))
end

describe("character model", function()
  for _, layout in ipairs(CHARACTER) do
    for _, name in ipairs(layout) do
      it(name .. " fills every cell on 4 and 8 bits, at 190 and 350 kHz", function()
        for _, bits in ipairs { 4, 8 } do
          fills_every_cell(name, layout, { bits = bits, khz = 190 })
          fills_every_cell(name, layout, { bits = bits, khz = 350 })
        end
      end)
    end
  end

  it("of the user's own can make the 80x4 four 20x4 blocks", function()
    local model = { kind = "character", cols = 80, rows = 4, addresses = {}, enables = {} }
    local layout = { lines = 2, rows = {} }
    for row, address in ipairs { 0x00, 0x40, 0x14, 0x54 } do
      layout.rows[row] = {}
      for block = 1, 4 do
        table.insert(model.addresses, address)
        table.insert(model.enables, block)
        layout.rows[row][block] = { block, address, 20 }
      end
    end
    fills_every_cell(model, layout, { bits = 4 })
  end)
end)

describe("graphic model", function()
  local function fills_every_byte(model, options)
    local d <close> = module.open(model, options)
    local random, expected = module.random(d.width), {}
    d:batch(function()
      for offset = 0, d.width * 8 - 1 do
        local chip, page, column, byte = offset // 512, offset // 64 % 8, offset % 64, random(1, 255)
        expected[chip + 1] = (expected[chip + 1] or "") .. string.char(byte)
        for bit = 0, 7 do
          d:pixel(chip * 64 + column, page * 8 + bit, byte >> bit & 1 == 0 and { ink = "off" } or nil)
        end
      end
    end)
    for chip, ram in ipairs(expected) do
      assert.equal(ram, d.virtual:chip(chip).ram)
      assert.is_true(d.virtual:chip(chip).on)
    end
    assert.same({}, d.virtual:breaches())
  end

  for _, name in ipairs { "GH19264", "128x64" } do
    it(name .. " fills every byte of chips that are busy for 14 microseconds", function()
      fills_every_byte(name, { virtual = { busy_us = 14 } })
    end)
  end

  for name, select in pairs { decoded = "decoded", swapped = { { 0, 0 }, { 1, 0 }, { 0, 1 } }, high = "high" } do
    it("works with " .. name .. " selects", function()
      fills_every_byte("192x64", { select = select })
    end)
  end

  it("of the user's own has one to four chips", function()
    fills_every_byte { kind = "graphic", width = 64, height = 64 }
    fills_every_byte { kind = "graphic", width = 256, height = 64, select = "decoded" }
  end)
end)

describe("segment model", function()
  -- The nibbles of the datasheet's sample program, (F G E D) then (A B C point). Its 1 is on the wrong side.
  local SAMPLE =
    { [0] = "0D 07", "00 06", "0E 03", "0A 07", "03 06", "0B 05", "0F 05", "00 07", "0F 07", "0B 07" }

  it("GDM0103 shows the digits of the datasheet's sample program", function()
    local d <close> = module.open "GDM0103"
    for digit, nibbles in pairs(SAMPLE) do
      d:show(tostring(digit):rep(8))
      local mirrored = nibbles:gsub("(..) (..)", "%2 %1")
      assert.equal(nibbles:rep(4, " ") .. " " .. mirrored:rep(4, " ") .. " 00", module.ram(d, 0, 17))
    end
    d:show "12345678"
    assert.equal("00 06 0E 03 0A 07 03 06 07 0F 07 00 05 0F 05 0B", module.ram(d, 0, 16))
    local chip = d.virtual:chip()
    assert.same({ true, 3, 4, "rc" }, { chip.on, chip.bias, chip.commons, chip.clock })
    assert.same({}, d.virtual:breaches())
  end)

  it("PDC-6X1 has its rightmost digit first, with the point to its left", function()
    local d <close> = module.open "PDC-6X1"
    d:show("12345.6"):symbol("battery1", true)
    assert.equal("0B 0F 0A 0D 06 0C 0F 05 0C 07 06 00", module.ram(d, 0, 12))
    module.shows(d, "12345.6")
  end)
end)

describe("lcd.models", function()
  it("is looked up in any letter case, and by size", function()
    local names = {
      edm2004a = "EDM2004A",
      ["1602"] = "16x2",
      ["40X4"] = "EDM4004A",
      ["19264"] = "GH19264",
      ["16×2"] = "16x2",
    }
    for name, model in pairs(names) do
      assert.equal(model, module.open(name).model.name)
    end
  end)

  it("is plain data, with a pin table that has power and each pin that the wiring needs", function()
    local function plain(value)
      assert.not_equal("function", type(value))
      for _, inner in pairs(type(value) == "table" and value or {}) do
        plain(inner)
      end
    end
    plain(lcd.models)
    for name, model in pairs(lcd.models) do
      local needed = model.kind == "segment" and "VSS VDD CS WR DATA" or "VSS VDD RS RW E1? D0 D7"
      if model.chip == "AiP31068" or model.chip == "ST7032" or name:find "^S[SH]" then
        needed = model.pins[1] and "VSS VDD SDA SCL" or "" -- only Grove has one connector
      end
      for pin in needed:gmatch "%S+" do
        assert.matches(" " .. pin .. " ", " " .. table.concat(model.pins, " ") .. " ", 1, false, name)
      end
    end
  end)

  it("prints as what it is", function()
    assert.equal("EDM4004A: character, 40x4, HD44780", tostring(lcd.models["40x4"]))
    assert.equal("GDM0103: segment, 8 digits, HT1621", tostring(module.open("gdm0103").model))
  end)

  it("corrects the datasheets' pin tables", function()
    assert.equal("D7", lcd.models.EDM8004A.pins[12])
    assert.same(
      { "D7", "E1", "E2" },
      { lcd.models.EDM4004A.pins[1], lcd.models.EDM4004A.pins[9], lcd.models.EDM4004A.pins[15] }
    )
    assert.equal("VSS", lcd.models.WYM1602B2.pins[1])
    assert.equal("VCI", lcd.models.EDM2408A.pins[3])
  end)

  it("has the datasheets' supplies, and the GDM0103's jumpers", function()
    for name, supply in pairs {
      EDM2408A = "4.5 to 5.5 V",
      GH19264 = "4.25 to 5.25 V",
      GDM0103 = "2.4 to 5.2 V",
    } do
      assert.equal(supply, module.open(name).model.supply)
    end
    assert.is_nil(lcd.models["16x2"].supply)
    assert.matches("J3 is opened and J4 bridged", lcd.models.GDM0103.notes.BACKLIGHT)
  end)

  it("takes a model that a program adds", function()
    lcd.models.Mine = { kind = "character", cols = 10, rows = 2, addresses = { 0, 0x40 } }
    finally(function()
      lcd.models.Mine = nil
    end)
    module.shows(module.open("MINE"):write "0123456789ab", "0123456789", "ab        ")
  end)

  it("says what is wrong with a model of the user's own", function()
    local mistakes = {
      ["do not cut 2 rows"] = { kind = "character", cols = 16, rows = 2, addresses = { 0, 0x40, 0x10 } },
      ["overlap others"] = { kind = "character", cols = 16, rows = 2, addresses = { 0, 8 } },
      ["leave the chip's line"] = { kind = "character", cols = 24, rows = 2, addresses = { 0x14, 0x54 } },
      ['did you mean "cols"'] = { kind = "character", col = 16 },
      ["64, 128, 192 or 256"] = { kind = "graphic", width = 122, height = 32 },
      ["four names"] = { kind = "segment", digits = 1, glass = { [0] = "1A 1B" } },
      ["a digit from 1 to 1"] = { kind = "segment", digits = 1, glass = { [0] = "1A 1B 2C -" } },
      ["unknown kind of model"] = {},
    }
    for words, model in pairs(mistakes) do
      module.raises(words, function()
        lcd.open(model)
      end)
    end
  end)

  it("fills in the defaults of a model of the user's own, and keeps its sizes within the limits", function()
    local function own(fields)
      return require "lcd.model"(fields)
    end
    local native = own { kind = "character", chip = "ST7032", cols = 8, rows = 1, addresses = { 0 } }
    assert.same({ "custom", 0.5, 2, "5x8" }, { native.name, native.contrast, native.lines, native.font })
    local digits = own { kind = "segment", digits = 18, glass = {} }
    assert.same({ 3, 4, "rc" }, { digits.bias, digits.commons, digits.clock })
    for words, fields in pairs {
      ["digits must be"] = { kind = "segment", digits = 19, glass = {} },
      ["unknown clock"] = { kind = "segment", digits = 1, glass = {}, clock = "quartz" },
      ["an element of a glass must be"] = { kind = "segment", digits = 1, glass = { [0] = "2A - - -" } },
      ["width must be"] = { kind = "graphic", width = 320, height = 64 },
    } do
      assert.matches(words, select(2, pcall(own, fields)))
    end
  end)
end)

describe("the names that editors are given", function()
  it("are those of lcd.models, each with its kind", function()
    local known, declared = {}, {}
    for name, model in pairs(lcd.models) do
      known[name] = model.kind
    end
    for line in io.lines "lua/lcd/meta/model_names.lua" do
      for name in line:gmatch '"(.-)"' do
        declared[name] = line:match("lcd%.(%a+)Name"):lower()
      end
    end
    assert.same(known, declared)
  end)
end)
