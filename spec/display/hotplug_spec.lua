local core = require "lcd.core"
local lcd = require "lcd"
local module = require "spec.support.module"
local ui = require "lcd.ui"
local virtual = require "lcd.virtual"

local BLANK = (" "):rep(16)

local function plug_in(made)
  made:fail(0)
  made:power_dip()
end

-- Opens a display with hotplug on a module that is unplugged. Its address is left to be found.
local function open_absent(model, settings, options)
  settings.live = false
  local made = virtual.new(model, settings)
  made:fail()
  options = options or {}
  options.i2c, options.hotplug, options.virtual, options.backpack = 1, true, made, settings.backpack
  return module.open(model, options), made
end

describe("a display with hotplug", function()
  for _, case in ipairs {
    { "16x2", backpack = "pcf8574", address = 0x27 },
    { "16x2", backpack = "pcf8574", address = 0x3F },
    { "16x2", backpack = "adafruit", address = 0x20 },
    { "16x2", backpack = "adafruit-plate", address = 0x20 },
    { "ST7032", always_lit = true, address = 0x3E },
    { "grove", address = 0x3E },
  } do
    for _, background in ipairs { false, true } do
      local name = ("%s at 0x%02X%s"):format(
        case.backpack or case[1],
        case.address,
        background and " in the background" or ""
      )
      it("opens while absent, and comes and goes: " .. name, function()
        local settings = { backpack = case.backpack, address = case.address }
        local d <close>, made = open_absent(case[1], settings, { background = background })
        assert.matches("on the virtual bus", d.error)
        for _, text in ipairs { "first ", "second" } do
          assert.is_nil(d:backlight(text == "second"):row(1, text):sync())
          plug_in(made)
          assert(d:sync())
          assert.same(
            { text .. BLANK:sub(7) .. "\n" .. BLANK, case.always_lit or text == "second" },
            { made:text(), (made:backlight()) }
          )
          assert.is_nil(d.error)
          made:fail()
        end
      end)
    end
  end

  it("warns once of an absence", function()
    local warnings = module.warnings(function()
      open_absent("16x2", { backpack = "pcf8574" }):write("a"):write("b"):close()
    end)
    assert.equal(1, #warnings)
  end)

  it("spends one call on each address, and no wait, on an update while absent", function()
    for model, settings in pairs { ["16x2"] = { backpack = "pcf8574" }, ST7032 = {}, grove = {} } do
      local d <close> = open_absent(model, settings)
      local cost = module.cost(d, function()
        d:write "a"
      end)
      assert.equal(settings.backpack and 2 or 1, cost.calls)
      assert.is_true(cost.us < 1000, cost.us)
    end
  end)

  it("is looked for once a second by a loop that has nothing else to do", function()
    local d <close>, made = open_absent("16x2", { backpack = "pcf8574" }, { refresh = false })
    local loop = ui.loop { display = d, screen = "Here", interval = false }
    loop:step()
    assert.near(1, loop:timeout(), 0.001)
    plug_in(made)
    made:wait(1)
    loop:step()
    assert.matches("^Here ", made:text())
    assert.is_nil(d:refresh_in())
  end)

  it("keeps the picture and the light that it finds later, with keep", function()
    local made = virtual.new("16x2", { backpack = "pcf8574", live = false })
    module.open("16x2", { i2c = 1, virtual = made }):row(1, "old"):backlight(false):close()
    made:fail()
    local d <close> = module.open("16x2", { i2c = 1, virtual = made, keep = true, hotplug = true })
    made:fail(0)
    assert.matches("^old +\nnew +$", d:row(2, "new").virtual:text())
    assert.is_false((made:backlight()))
  end)

  it("opens without its adapter, but not on a file that is no I2C bus", function()
    local d <close> = module.open("16x2", "i2c=/nonexistent/i2c-1 hotplug")
    assert.matches("/nonexistent/i2c-1: No such file", d:write("a").error, 1, true)
    assert.equal(core.errno.ENOENT, select(3, d:sync()))
    assert.matches("open the I2C bus /dev/null", (select(2, lcd.open("16x2", "i2c=/dev/null hotplug"))))
  end)
end)

describe("a WS0010 in a service", function()
  it("is healed after a dip by a timer that refreshes it", function()
    local driven = require "spec.support.driven"("Ready", "WS0010")
    driven.loop:every(60, function()
      driven.display:refresh()
    end)
    driven.keys()
    driven.display.virtual:power_dip()
    assert.not_matches("Ready", driven.keys("", 59))
    assert.matches("^Ready ", driven.keys("", 1))
  end)
end)
