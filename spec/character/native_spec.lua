local errno = require("lcd.core").errno
local lcd = require "lcd"
local module = require "spec.support.module"
local virtual = require "lcd.virtual"

local TEXT = { "Grüße, 30°C ~ ż!", "0123456789abcdef" }

describe("a controller that speaks I2C", function()
  for _, model in ipairs { "AiP31068", "grove", "ST7032" } do
    it(model .. " shows text with no breach and no read, at any clock and on any adapter", function()
      for _, hz in ipairs { 100000, 200000, 400000, 1000000 } do
        for _, smbus in ipairs { false, "block", "byte" } do
          local d <close> = module.open(model, { i2c = 1, hz = hz, virtual = { smbus = smbus } })
          d:write(TEXT[1]).virtual:wait(1)
          module.shows(d:write(TEXT[2]), table.unpack(TEXT))
          module.shows(d:refresh(), table.unpack(TEXT))
        end
      end
    end)

    it(model .. " is at 0x3E, and is reported where it does not answer", function()
      local elsewhere = virtual.new(model, { address = 0x3C })
      local d, message, code = lcd.open(model, { i2c = 1, virtual = elsewhere })
      assert.same({ nil, errno.ENXIO }, { d, code })
      assert.matches("no module answers on the virtual bus at 0x3E", message)
      assert.truthy(lcd.open(model, { i2c = 1, address = 0x3C, virtual = elsewhere }))
    end)
  end

  it("gets its text before a Grove's colour chip gets its colour", function()
    local d <close> = module.open("grove", { i2c = 1, hz = 100000, virtual = true })
    d.virtual:fail(nil, 1)
    module.warnings(function()
      d:batch(function()
        d:backlight("#ff0000"):write "a"
      end)
    end)
    assert.same({ "a", "#ffffff" }, { d.virtual:text():sub(1, 1), select(2, d.virtual:backlight()) })
  end)

  it("takes a row in one write at 100 kHz, and a write for each byte at 400 kHz", function()
    for hz, calls in pairs { [100000] = 1, [400000] = 1 + 16 } do
      local d <close> = module.open("AiP31068", { i2c = 1, hz = hz, virtual = true })
      local cost = module.cost(d, function()
        d:row(2, TEXT[2])
      end)
      assert.equal(calls, cost.calls)
    end
  end)

  it("outruns the chip if told too slow a clock", function()
    local d <close> = module.open("AiP31068", { i2c = 1, hz = 100000, virtual = { hz = 400000 } })
    d.virtual:reset_counts()
    d.virtual:wait(0.01)
    assert.equal("busy", d:write("abc").virtual:breaches()[1])
  end)

  it("keeps longer execution times than a byte lasts, and those of direct instructions", function()
    local timing = { instruction_us = 390, data_us = 430, clear_us = 15300 }
    local d <close> =
      module.open("AiP31068", { i2c = 1, hz = 100000, timing = timing, virtual = { khz = 27 } })
    assert(d:write("gone").controller:clear() and d.controller:write "raw")
    module.shows(d, "raw             ", (" "):rep(16))
  end)

  -- stylua: ignore
  for words, case in pairs {
    ["grove has only I2C"] = { "grove", "rs=1 e=2 data=3,4,5,6" },
    ["grove speaks I2C itself, and takes no backpack"] = { "grove", "i2c=1 backpack=pcf8574" },
    ["ST7032 cannot be read from"] = { "ST7032", "i2c=1 read" },
    ["ST7032 needs the bus too"] = { "ST7032", "virtual=false" },
    ["address needs the bus too"] = { "ST7032", "address=0x3C" },
    ["contrast must be a number from 0 to 1"] = { "ST7032", "contrast=32" },
    ["the contrast of an HD44780 cannot be set"] = { "16x2", "contrast=0.5" },
    ["rgb is for a Grove module"] = { { kind = "character", cols = 8, rows = 1, addresses = { 0 }, rgb = true }, "" },
    ["has no E lines"] = { { kind = "character", chip = "ST7032", cols = 8, rows = 2, addresses = { 0, 0 }, enables = { 1, 2 } }, "" },
    ["a character one that speaks I2C"] = { "16x2", { virtual = virtual.new "grove" } },
  } do
    it("raises: " .. words, function()
      module.raises(words, function()
        lcd.open(case[1], case[2])
      end)
    end)
  end
end)

describe("a Grove module", function()
  for _, chip in ipairs { "pca9633", "ktd2026" } do
    local function new_module()
      return virtual.new("grove", { rgb = chip })
    end

    local function switchings(made)
      return (select(2, made._board:light()))
    end

    it("with a " .. chip .. " shows each colour, is dark at 0 and never above it", function()
      local d <close> = module.open("grove", { virtual = new_module() })
      assert.same({ true, "#ffffff" }, { d.virtual:backlight() })
      for _, colour in ipairs { "#ff0000", "#00ff00", "#0000ff", "#ff8040", "#010000", "#000000" } do
        assert.same({ colour ~= "#000000", colour }, { d:backlight(colour).virtual:backlight() })
      end
      assert.same({ true, "#010101" }, { d:backlight(0.0001).virtual:backlight() })
      assert.same({}, d.virtual:breaches())
    end)

    it("with a " .. chip .. " neither blinks in a refresh nor flashes with lit = false", function()
      local d <close> = module.open("grove", { virtual = new_module(), lit = false })
      assert.equal(0, switchings(d:write("dark"):refresh().virtual))
      assert.equal(1, switchings(d:backlight("#00ff80"):refresh().virtual))
    end)

    it("with a " .. chip .. " keeps the colour that it finds", function()
      local made = new_module()
      module.open("grove", { virtual = made }):backlight("#ff8040"):close()
      local d <close> = module.open("grove", { virtual = made, keep = true })
      assert.same({ true, "#ff8040" }, { d:write("x"):refresh().virtual:backlight() })
    end)

    it("with a " .. chip .. " is lit by keep after power-up, but not after it was set dark", function()
      local made = new_module()
      local function kept()
        local d <close> = module.open("grove", { virtual = made, keep = true })
        return (select(2, d:write("x").virtual:backlight()))
      end
      module.open("grove", { virtual = made, keep = true, lit = false }):close()
      assert.same({ "#000000", 0 }, { kept(), switchings(made) })
      made:power_dip()
      assert.equal("#ffffff", kept())
      module.open("grove", { virtual = made }):backlight("#6a0000"):close() -- a KTD2026's level at power-up
      assert.equal("#6a0000", kept())
      assert.same({}, made:breaches())
    end)

    it("with a " .. chip .. " ends the blinking and the sleep that another program left", function()
      local made = new_module()
      for _, bytes in ipairs { "\x00\x10", "\x08\xFF", "\x06\x7F" } do
        made:i2c_write(bytes, 0x62)
      end
      made:i2c_write("\x00\x08", 0x30)
      made:i2c_write("\x04\x2A", 0x30)
      assert.same({ true, "#ffffff" }, { module.open("grove", { virtual = made }).virtual:backlight() })
    end)

    it("with a " .. chip .. " hides one failed call at any step of a change of colour", function()
      local d <close> = module.open("grove", { virtual = new_module() })
      for step = 0, 7 do
        local colour = step % 2 == 0 and "#ff8040" or "#4080ff"
        d.virtual:fail(1, step)
        assert.same({ true, colour }, { d:backlight(colour).virtual:backlight() })
      end
    end)
  end

  it("without a colour chip takes colours without an error", function()
    local d <close> = module.open("grove", "virtual.rgb=none keep")
    assert.is_nil(d:backlight("#ff0000"):write("\fplain").error)
    module.shows(d, "plain           ", (" "):rep(16))
  end)
end)

describe("an ST7032", function()
  it("starts at half its contrast, or at the option's, and has 63 steps", function()
    assert.equal(32, module.open("ST7032").virtual:chip().contrast)
    local d <close> = module.open("ST7032", "contrast=0")
    assert.equal(0, d.virtual:contrast())
    for step = 63, 1, -1 do
      assert.equal(step, d:contrast(step / 63).virtual:chip().contrast)
    end
    assert.equal(1, d:contrast(1).virtual:contrast())
    assert.is_nil(module.open("grove"):contrast(1).virtual:contrast())
  end)

  it("takes glyphs after a change of contrast, and has accents in its ROM", function()
    local d <close> = module.open("ST7032"):contrast(0.2):write "éÖ°ż"
    assert.equal("82 99 F2", module.ram(d, 0, 3))
    module.shows(d, "éÖ°ż            ", (" "):rep(16))
  end)

  it("opens when another program left its second table of instructions open", function()
    local left = virtual.new "ST7032"
    left:wait(0.05)
    left:i2c_write "\x00\x39"
    module.shows(module.open("ST7032", { virtual = left }):write "ż", "ż               ", (" "):rep(16))
  end)

  it("changes its contrast in four instructions, and refreshes without the wait for its voltage", function()
    local d <close> = module.open("ST7032", "i2c=1 virtual")
    local change = module.cost(d, function()
      d:contrast(0.2)
    end)
    assert.equal(4, change.bytes)
    assert.is_true(module.cost(d, d.refresh).us < 200000)
  end)

  it("gets the six instructions of its second table with each refresh", function()
    -- Open the table; bias, contrast, booster and follower; close it.
    local function bytes(model)
      local d <close> = module.open(model, "i2c=1 virtual")
      return module.cost(d, d.refresh).bytes
    end
    assert.equal(6, bytes "ST7032" - bytes "AiP31068")
  end)
end)
