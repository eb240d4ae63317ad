local lcd = require "lcd"
local merge = require("lcd.base.options").merge
local module = require "spec.support.module"
local virtual = require "lcd.virtual"

local MODELS = { "SSD1306", "SSD1306-128x32", "SSD1309", "SSD1315", "SH1106" }

local function register(d, command)
  return d.virtual:chip().arguments:byte(2 * command + 1)
end

local function brightness(d)
  local chip = d.virtual:chip()
  return chip.on and chip.contrast
end

local function switch_off_and_on(d)
  d:power(false):power(true)
end

describe("an OLED", function()
  -- By command: the multiplex ratio, COM pins, clock, pre-charge, deselect level and contrast.
  -- stylua: ignore
  for model, values in pairs {
    SSD1306 = "3F 12 80 F1 40 CF", ["SSD1306-128x32"] = "1F 02 80 F1 40 8F", SSD1309 = "3F 12 A0 D3 20 6F",
    SSD1315 = "3F 12 90 22 30 7F", SH1106 = "3F 12 50 22 35 FF",
  } do
    it(model .. " gets its panel's set-up", function()
      local d <close>, found = module.open(model), ""
      for _, command in ipairs { 0xA8, 0xDA, 0xD5, 0xD9, 0xDB, 0x81 } do
        found = found .. string.char(register(d, command))
      end
      assert.same({ values, true }, { module.hex(found), d.virtual:chip().on })
    end)
  end

  it("has its first column where the panel is wired", function()
    local own = { kind = "graphic", chip = "SSD1306", width = 72, height = 40, setup = "\xAD\x30" }
    for model, column in pairs { SSD1306 = 0, SH1106 = 2, [own] = 28, [merge(own, { offset = 5 })] = 5 } do
      local d <close> = module.open(model):pixel(0, 1)
      assert.equal("02 00", module.ram(d, column, 2))
      assert.equal(type(model) == "table" and 0x30 or 0x8B, register(d, 0xAD))
    end
  end)

  it("is found at either address, without a read", function()
    for _, address in ipairs { 0x3C, 0x3D } do
      local d <close> = module.open("SSD1306", { i2c = 1, virtual = { address = address } }):pixel(0, 0)
      assert.matches("^#%.", d.virtual:pixels())
      assert.not_matches("read", table.concat(d.virtual:breaches()))
    end
    local _, message = lcd.open("SSD1306", { i2c = 1, virtual = { address = 0x3E } })
    assert.matches("no module answers on the virtual bus at 0x3C or 0x3D", message)
  end)

  it("with hotplug opens while it is absent, and is set up from the start when it comes", function()
    module.warnings(function()
      local v = virtual.new("SH1106", { address = 0x3D })
      v:i2c_write "\0\xAD\x8A"
      v:fail()
      local d <close> = module.open("SH1106", { i2c = 1, hotplug = true, virtual = v }):pixel(0, 0)
      assert.is_string(d.error)
      v:fail(0)
      assert.matches("^#[.\n]*$", assert(d:sync()).virtual:pixels())
    end)
  end)

  for _, model in ipairs { "SSD1306-128x32", "SSD1309", "SH1106" } do
    it(model .. " is right after a refresh that follows any command, whole or cut short", function()
      local d <close> = module.open(model, "refresh=false"):row(1, "Ab"):scroll(-3)
      local healthy = d.virtual:chip().rows
      for code = 0, 255 do
        for _, arguments in ipairs { "", "\x16", "\x01\x05" } do
          d.virtual:i2c_write("\0" .. string.char(code) .. arguments)
          d.virtual:reset_counts()
          local chip = d:refresh().virtual:chip()
          local excused = code == 0xAD -- any byte that ends this command sets an SH1106's converter while it is on
          assert.is_true(chip.rows == healthy and (excused or d.virtual:counts().breaches == 0), code)
          assert.equal(1, module.cost(d, switch_off_and_on).blankings, code) -- so it is not locked
        end
      end
    end)
  end

  it("opens on an SH1106 whose converter was stopped, and starts that again with d:power", function()
    local left = virtual.new "SH1106"
    left:i2c_write "\0\xAD\x8A\xAF"
    local d <close> = module.open("SH1106", { virtual = left })
    assert.is_true(left:chip().on)
    left:i2c_write "\0\xAE\xAD\x8A"
    assert.same({ true, {} }, { d:power(false):power(true).virtual:chip().on, left:breaches() })
  end)

  it("never shows the random RAM of a new chip", function()
    for _, model in ipairs(MODELS) do
      for writes = 1, 24 do
        local v = virtual.new(model)
        v:fail(nil, writes)
        local _ <close> = lcd.open(model, { virtual = v })
        assert.is_nil(v:chip().rows:find "[^\0]")
      end
    end
  end)

  it("takes its brightness from the contrast and the light, and is off without light", function()
    local d <close> = module.open("SSD1306", { contrast = 0.8, lit = false })
    assert.same({ false, false }, { brightness(d), d.virtual:backlight() })
    assert.equal(204, brightness(d:backlight(true)))
    assert.equal(255, brightness(d:contrast(1)))
    assert.equal(51, brightness(d:backlight(0.2)))
    assert.equal(128, brightness(d:backlight "#008000"))
    assert.equal(1, brightness(d:contrast(0.01):backlight(0.001)))
    assert.is_false(brightness(d:backlight(false):pixel(0, 0):refresh()))
    assert.is_false(brightness(d:power(false):backlight(true)))
    assert.equal(3, brightness(d:power(true)))
  end)

  it("is dimmed and switched off by an idle loop, and woken by a key", function()
    for to, idle in pairs { [0] = false, [0.2] = 51 } do
      local panel = require "spec.support.driven"("Ready", "SH1106", { dim = { after = 5, to = to } })
      panel.keys("", 6)
      assert.equal(idle, brightness(panel.display))
      panel.keys "down"
      assert.equal(255, brightness(panel.display))
    end
  end)

  it("with keep, leaves the brightness until the program sets it", function()
    local v = virtual.new "SSD1306"
    module.open("SSD1306", { virtual = v }):contrast(0.2):close()
    local d = module.open("SSD1306", { virtual = v, keep = true }):pixel(0, 0)
    assert.equal(51, brightness(d:refresh()))
    assert.equal(0xCF, brightness(d:contrast(0xCF / 255)))
    d:close()
    assert.equal(102, brightness(module.open("SSD1306", { virtual = v, keep = true, contrast = 0.4 })))
  end)

  it("sends only the new rows of a scroll, also through the hidden pages of a 128x32", function()
    for _, model in ipairs { "SSD1306", "SSD1306-128x32" } do
      local d <close> = module.open(model)
      for line = 1, 12 do
        local cost = module.cost(d, function()
          d:write("\n" .. string.char(64 + line):rep(21))
        end)
        assert.is_true(cost.bytes <= 128 + 7, cost.bytes)
      end
    end
  end)

  it("sends a change of all but its frame in one window", function()
    local d <close> = module.open "SSD1306"
    local cost = module.cost(d, function()
      d:rect(2, 0, 124, 64, { fill = true })
    end)
    assert.same({ 2, 6 + 1024 - 2 }, { cost.calls, cost.bytes })
  end)

  it("takes direct commands, which the next drawing call undoes", function()
    local d <close> = module.open "SSD1306"
    local chip = d.controller
    assert(chip:set_page(1) and chip:set_column(0x23) and chip:write "\x81" and chip:set_start_line(8))
    assert.equal(2, register(d, 0x20)) -- page mode
    assert(chip:command(0x81, 0x10) and chip:invert(true))
    assert.same({ "81", 0x10 }, { module.ram(d, 132 + 0x23, 1), brightness(d:backlight(true)) })
    assert.equal(("#"):rep(0x23) .. ".#", d.virtual:pixels():sub(1, 0x25))
    assert(chip:all_on(true) and chip:display(false))
    assert.is_false(brightness(d))
    assert.matches("^#[.\n]*$", d:pixel(0, 0).virtual:pixels())
    assert.equal(0xCF, brightness(d))
  end)

  it("says what is wrong with its options or its model", function()
    local own = { kind = "graphic", chip = "SH1106", width = 128, height = 64 }
    for words, call in pairs {
      ['option "rs"'] = { "SSD1306", "rs=1" },
      ["needs the bus too"] = { "SSD1306", "address=0x3D" },
      ["contrast must be"] = { "SSD1306", "contrast=2" },
      ["offset must be"] = { merge(own, { offset = 5 }), {} },
      ["height must be"] = { merge(own, { height = 65 }), {} },
      ["the length of setup"] = { merge(own, { setup = ("\xE3"):rep(65) }), {} },
      ['field "select"'] = { merge(own, { select = "low" }), {} },
      ['did you mean "SH1106"'] = { merge(own, { chip = "SH1107" }), {} },
    } do
      module.raises(words, function()
        lcd.open(call[1], call[2])
      end)
    end
  end)
end)
