local lcd = require "lcd"
local module = require "spec.support.module"

local DATA = { 23, 17, 18, 22 }

describe("lcd.open", function()
  it("gives a virtual module for no options, for the word, and for options without wiring", function()
    for _, arguments in ipairs { {}, { "virtual" }, { "" }, { {} }, { { rom = "A02" } }, { "refresh=false" } } do
      local d <close> = assert(lcd.open("16x2", table.unpack(arguments)))
      assert.same({ "character", 16, 2 }, { d.kind, d.cols, d.rows })
      assert.equal(d.model, d.virtual.model)
    end
  end)

  it("reads options from one string", function()
    local text =
      " rs=25 e = 24, 16\tdata=GPIO4,0x11 address=0x27 select=00,10 timing.busy_us=28.5 refresh=false read"
    assert.same({
      rs = 25,
      e = { 24, 16 },
      data = { "GPIO4", 17 },
      address = 0x27,
      select = { "00", "10" },
      timing = { busy_us = 28.5 },
      refresh = false,
      read = true,
    }, require("lcd.base.option_string").parse(text))
  end)

  -- None of these gets as far as looking for a GPIO chip, which would return nil and not raise.
  -- stylua: ignore
  for _, case in ipairs {
    { 'unknown model "16x22" (did you mean "16x2"?)', "16x22", {} },
    { 'did you mean "GH19264"', "gh19246", {} },
    { '"KS0108"; the models with the KS0108 chip are: 128x64, GH19264', "KS0108", {} },
    { "the HT1621 chip are: GDM0103, PDC-6X1", "ht1621b", {} },
    { "the NJU6426 chip are: EDM2404A, EDM2408A", "NJU6426", {} },
    { "the ST7032 chip are: ST7032", "ST7032i", {} },
    { "the HD44780 chip are: 12x2, 16x1, 16x2, 16x4, 20x2, 20x4, 24x2, 40x2, 40x4, 80x4, 8x1, 8x2", "HD44780", {} },
    { 'a size is one string, as in lcd.open "16x2"', 16, 2 },
    { 'as in lcd.open "128x64"', 128, 64 },
    { "the options must be a table or a string (for", 1602, 1 },
    { "hotplug is for I2C", "16x2", { rs = 25, e = 24, data = DATA, hotplug = true } },
    { "the model must be a name", true, {} },
    { "a point and not a colon", lcd, "16x2" },
    { "the options must be a table or a string", "16x2", nil },
    { 'option "bakclight" (did you mean "backlight"?)', "16x2", { bakclight = 4 } },
    { 'unknown character display option "rotate"', "16x2", { rotate = 90 } },
    { "lacks e: 16x2 needs rs (1 line), e (1 line), data (4 or 8 lines, lowest bit first)", "16x2", { rs = 1, data = DATA } },
    { "lacks rs", "16x2", { chip = 0 } },
    { "line 17 is used twice, for d5 and rs", "16x2", { rs = 17, e = 24, data = DATA } },
    { "data (4 or 8 lines, lowest bit first), but 5 are given", "16x2", "rs=1 e=2 data=3,4,5,6,7" },
    { "EDM4004A needs e (2 lines, reading order), but 1 is given", "40x4", { rs = 25, e = 24, data = DATA } },
    { "data (8 lines", "192x64", "rs=1 e=2 cs=3,4,5 data=6,7,8,9" },
    { "cs (2 lines, left to right), but 3", "192x64", "rs=1 e=2 cs=3,4,5 select=decoded data=6,7,8,9,10,11,12,13" },
    { "lacks wr", "GDM0103", { cs = 8, data = 10 } },
    { "rs must be a line's offset or name, not -1", "16x2", { rs = -1, e = 24, data = DATA } },
    { "needs the rw pin", "16x2", { rs = 25, e = 24, data = DATA, read = true } },
    { "needs the rd pin", "GDM0103", "cs=1 wr=2 data=3 read" },
    { "cannot go with a backpack", "16x2", { i2c = 1, rs = 25 } },
    { "cannot be read from", "16x2", { i2c = 1, read = true } },
    { "needs the bus too", "16x2", { address = 0x27 } },
    { "with its 0x", "16x2", "i2c=1 address=27" },
    { "from 0x08 to 0x77", "16x2", { i2c = 1, address = 0x7E } },
    { 'did you mean "adafruit"', "16x2", { i2c = 1, backpack = "adafriut" } },
    { "e (2 lines", "40x4", { i2c = 1 } },
    { "lacks a value", "16x2", "rs=" },
    { "given twice", "16x2", "rs=1 rs=2" },
    { "valid: A00, A02, BASIC", "16x2", { rom = "A01" } },
    { "0, 90, 180 or 270", "192x64", { rotate = 45 } },
    { "for each of 3 chips", "192x64", { select = "none" } },
    { "must all differ", "128x64", { select = { { 0, 1 }, { 0, 1 } } } },
    { 'did you mean "busy_us"', "192x64", { timing = { busy = 28 } } },
    { "seconds above 0, or false", "16x2", { refresh = true } },
    { "background must be a boolean", "16x2", { background = "yes" } },
    { "keep must be a boolean", "192x64", { keep = 1 } },
    { "lit must be a boolean", "GDM0103", { lit = "off" } },
    { "dimmer must be a directory's path", "16x2", { dimmer = "/sys\0" } },
    { "valid: high, low", "16x2", { backlight_active = true } },
  } do
    it("raises at the caller's line: " .. case[1], function()
      module.raises(case[1], function()
        lcd.open(case[2], case[3])
      end)
    end)
  end

  it("takes false for an option, a setting or a field that is not wanted", function()
    local settings =
      { khz = false, busy_us = false, call_us = false, seed = false, stuck = false, swap = false }
    local unset =
      { read = false, background = false, keep = false, dimmer = false, font = false, virtual = settings }
    local model = { kind = "character", cols = 8, rows = 1, addresses = { 0 }, chip = false, pins = false }
    module.shows(module.open(model, unset):write "ok", "ok      ")
    assert.is_nil(module.open("128x64", unset).font)
  end)

  it("gives a controller that keeps its virtual module alive", function()
    local d = module.open "8x1"
    local controller, boards = d.controller, setmetatable({ d.virtual._board }, { __mode = "v" })
    d = nil -- luacheck: ignore 311
    collectgarbage()
    collectgarbage()
    assert.truthy(boards[1])
    assert(controller:write "alive")
    assert.equal("alive", boards[1]:chip(1).ram:sub(1, 5))
  end)

  it("returns nil, a message and an errno where the system fails it", function()
    local d, message, errno =
      lcd.open("16x2", { chip = "/nonexistent/gpiochip0", rs = 25, e = 24, data = DATA })
    assert.same({ nil, "open /nonexistent/gpiochip0: No such file or directory", 2 }, { d, message, errno })
  end)

  it("loads no font, view or layout code, and stays under a megabyte", function()
    for _, model in ipairs { "20x4", "192x64", "GDM0103" } do
      local report = require("spec.support.process").lua(([[
        collectgarbage "stop"
        local d = require("lcd").open(%q)
        print(collectgarbage "count")
        for name in pairs(package.loaded) do print(name) end
      ]]):format(model))
      assert.is_true(tonumber(report:match "%S+") < 1024)
      for _, unused in ipairs { "lcd.font", "lcd.ui", "lcd.menu", "lcd.view", "lcd.image", "lcd.input" } do
        assert.not_matches("\n" .. unused, report, 1, true)
      end
    end
  end)
end)
