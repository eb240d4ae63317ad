local lcd = require "lcd"
local module = require "spec.support.module"
local scratch = require "spec.support.scratch"

describe("d:backlight", function()
  it("lights a pin at any level above 0, and with any colour but black", function()
    local d <close> = module.open "16x2"
    for value, lit in pairs { [0] = false, [1e-9] = true, [1] = true, ["#000001"] = true, ["#000"] = false } do
      d:backlight(not lit)
      assert.equal(lit, (d:backlight(value).virtual:backlight()), value)
    end
  end)

  it("says what it takes", function()
    local d <close> = module.open "16x2"
    for _, value in ipairs { 50, -0.1, 0 / 0, "red", "#12345", {} } do
      module.raises("a level from 0 to 1", function()
        d:backlight(value)
      end)
    end
  end)

  it("changes only the light after direct instructions", function()
    local text, digits = module.open("8x1"):write "drawn", module.open("GDM0103"):show "1"
    assert(text.controller:clear() and digits.controller:system(false))
    module.shows(text:backlight(false):contrast(0.5), "        ")
    assert.is_false(digits:backlight(false).virtual:chip().system)
    assert.same({ false, false }, { text.virtual:backlight(), (digits.virtual:backlight()) })
  end)

  it("sends what a failed batch has drawn, like any update", function()
    local d <close> = module.open "8x1"
    pcall(d.batch, d, function()
      error(d:write "left")
    end)
    module.shows(d:backlight(true), "left    ")
  end)

  it("starts dark with lit = false, before the first call to the bus", function()
    for _, active in ipairs { "high", "low" } do
      local v = require("lcd.virtual").new("16x2", { backlight_active = active })
      local options = { virtual = v, lit = false, backlight_active = active }
      v:fail()
      assert.is_nil(lcd.open("16x2", options))
      assert.is_false((v:backlight()))
      v:fail(0)
      assert.is_false((module.open("16x2", options):write("a").virtual:backlight()))
    end
  end)
end)

for _, background in ipairs { false, true } do
  describe("a dimmer" .. (background and " on a background display" or ""), function()
    local function open(led, options)
      options.dimmer, options.background = led.path, background
      return module.open("16x2", options)
    end

    it("starts full, dark or as it was", function()
      for expected, options in pairs { [200] = {}, [0] = { lit = false }, [7] = { keep = true } } do
        local led <close> = scratch { max_brightness = 200, brightness = 7 }
        open(led, options):write("a"):close()
        assert.equal(expected, tonumber(led:read "brightness"))
      end
    end)

    it("is lit by keep on a PWM channel that nothing has set, and not once it was set dark", function()
      local channel <close> = scratch { period = 0, duty_cycle = 0, enable = 0, polarity = "normal" }
      local d = open(channel, { keep = true })
      assert.same({ channel:read "period", "1" }, { channel:read "duty_cycle", channel:read "enable" })
      d:backlight(false):close()
      open(channel, { keep = true }):write("a"):close()
      assert.equal("0", channel:read "duty_cycle")
    end)

    it("follows the level, under a loop's ceiling", function()
      local led <close> = scratch { max_brightness = 200, brightness = 7 }
      local d <close> = open(led, {})
      -- stylua: ignore
      for _, step in ipairs {
        { 100, d.backlight, 0.5 }, { 20, d._dim, 0.1 }, { 10, d.backlight, 0.05 }, { 20, d.backlight, true },
        { 0, d._dim, 0 }, { 200, d._dim },
      } do
        step[2](d, step[3])
        assert.equal(step[1], tonumber(led:read "brightness"))
      end
    end)

    it("reports a failure like any other, and is tried again", function()
      local led <close> = scratch { max_brightness = 200, brightness = 7 }
      local d <close> = open(led, {})
      local warnings = module.warnings(function()
        assert(os.rename(led.path, led.path .. ".gone"))
        local problem, synced = d:backlight(0.5).error, d:write("a"):sync()
        assert(os.rename(led.path .. ".gone", led.path))
        assert.matches(led.path, problem, 1, true)
        assert.is_nil(synced)
        assert.is_nil(d:write("b").error)
      end)
      assert.same({ 1, 100 }, { #warnings, tonumber(led:read "brightness") })
    end)
  end)
end

describe("d:power(false) on an HT1621", function()
  it("stops the oscillator, which only a beep or the picture starts again", function()
    local d <close> = module.open("GDM0103"):show("12"):power(false)
    assert.is_false(d.virtual:chip().system)
    assert.is_false(d:show("34"):beep():refresh().virtual:chip().system)
    module.shows(d:power(true), "      34")
  end)

  -- A bus that dies after some calls leaves the chip as it was at that step.
  local function at_every_step(lit, work)
    local states = {}
    module.warnings(function()
      for step = 0, 150 do
        local d <close> = module.open("GDM0103"):power(lit)
        d.virtual:fail(nil, step)
        work(d)
        local chip = d.virtual:chip()
        states[(chip.system and "running" or "stopped") .. (chip.on and ", on" or "") .. (chip.tone and ", tone" or "")] =
          true
      end
    end)
    return states
  end

  it("switches the display off before the oscillator", function()
    local states = at_every_step(true, function(d)
      d:power(false)
    end)
    assert.same({ ["running, on"] = true, running = true, stopped = true }, states)
  end)

  it("runs the oscillator for a beep", function()
    local states = at_every_step(false, function(d)
      d:beep()
    end)
    assert.same({ stopped = true, running = true, ["running, tone"] = true }, states)
  end)
end)

it("a plain backlight is lit by any one colour, and is not sent again with each update", function()
  local d <close> = module.open("8x1", "rs=1 e=2 data=3,4,5,6 backlight=7 virtual")
  for _, colour in ipairs { "#100", "#010", "#001" } do
    assert.is_true(d:backlight(false):backlight(colour).virtual:backlight())
  end
  local grove <close> = module.open("grove", "i2c=1 virtual"):backlight "#123"
  assert.equal(0, module.cost(grove, grove.sync).calls)
end)
