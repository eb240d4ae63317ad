local merge = require("lcd.base.options").merge
local module = require "spec.support.module"
local scratch = require "spec.support.scratch"

-- stylua: ignore
local DRAW = {
  ["20x4"] = function(d, text) return d:row(1, text) end,
  ["24x8"] = function(d, text) return d:row(1, text) end,
  ["192x64"] = function(d, text) return d:batch(function() d:clear():text(0, 0, text) end) end,
  GDM0103 = function(d, text) return d:show(text) end,
}

for model, draw in pairs(DRAW) do
  describe("keep = true on a " .. model, function()
    local v, before
    before_each(function()
      local first <close> = draw(module.open(model), "12")
      v, before = first.virtual, first.virtual:text()
      v:reset_counts()
    end)

    it("leaves the picture through opening, a refresh and a change of the light", function()
      local d <close> = module.open(model, { virtual = v, keep = true })
      module.shows(d:refresh():backlight(false):sync(), before)
      assert.same({ 0, false }, { v:counts().blankings, (v:backlight()) })
    end)

    it("replaces the picture without a blank between", function()
      local d <close> = module.open(model, { virtual = v, keep = true })
      module.shows(draw(d, "345"), draw(module.open(model), "345").virtual:text())
      assert.equal(0, v:counts().blankings)
    end)

    it("starts a module that has just been given power", function()
      local d <close> = module.open(model, "keep")
      module.shows(draw(d:clear(), "12"), before)
    end)
  end)
end

describe("keep = true", function()
  it("leaves the picture through a beep or a move, which draw nothing", function()
    for model, call in pairs { GDM0103 = "beep", ["192x64"] = "move", ["20x4"] = "move" } do
      local first = DRAW[model](module.open(model), "12")
      local before = first.virtual:text()
      first:close()
      local d <close> = module.open(model, { virtual = first.virtual, keep = true })
      module.shows(d[call](d, 2):refresh(), before)
      assert.is_false(d[call](d:power(false), 2).virtual:chip().on)
      assert.is_falsy(d.virtual:chip().system) -- an HT1621's oscillator
      module.shows(d:power(true), before)
    end
  end)

  it("does not bridge a gap of one cell with a byte that it does not know", function()
    local first = module.open("8x1"):write "abcdefgh"
    first:close()
    local d <close> =
      module.open("8x1", { virtual = first.virtual, keep = true, timing = { instruction_us = 70 } })
    assert(d.controller:set_ddram_address(1) and d.controller:write "X" and d:refresh())
    module.shows(d, "aXcdefgh")
  end)

  it("writes no nibble of an HT1621 beside those that were written directly", function()
    local first = module.open("GDM0103"):show "88888888"
    local ram = first.virtual:chip().ram
    first:close()
    local d <close> = module.open("GDM0103", { virtual = first.virtual, keep = true })
    assert(d.controller:write(0, "\1") and d.controller:write(2, "\2") and d:refresh())
    assert.equal("\1" .. ram:sub(2, 2) .. "\2" .. ram:sub(4), d.virtual:chip().ram)
  end)
end)

describe("a kept light, in a loop that dims,", function()
  -- What `read` gives once the loop has dimmed, and after a key has woken it.
  local function dim_and_wake(d, to, read)
    local light = require("lcd.ui.loop.idle_light").new(d, { after = 1, to = to }, 0)
    light:update(1)
    local dimmed = read()
    light:wake(2)
    return { dimmed, read() }
  end

  it("is never made brighter on a dimmer, and comes back exactly", function()
    local LED = { max_brightness = 255, brightness = 10 }
    local PWM = { period = 1000000, duty_cycle = 1000, enable = 1, polarity = "normal" }
    -- stylua: ignore
    for _, case in ipairs {
      { LED, {}, 0.2, "10" }, { LED, {}, 0, "0" }, { LED, { brightness = 200 }, 0.2, "51" },
      { LED, { brightness = 0 }, 0.2, "0" }, { LED, { multi_index = "red green", multi_intensity = "255 9" }, 0, "0" },
      { PWM, {}, 0.2, "1000" }, { PWM, { duty_cycle = 777777 }, 0.2, "200000" },
      { PWM, { polarity = "inversed" }, 0.2, "800000" }, { PWM, { polarity = "inversed", duty_cycle = 900000 }, 0.2, "900000" },
    } do
      local files = merge(case[1], case[2])
      local device <close>, name = scratch(files), files.period and "duty_cycle" or "brightness"
      local d <close> = module.open("16x2", { keep = true, dimmer = device.path })
      assert.same({ case[4], tostring(files[name]) }, dim_and_wake(d, case[3], function()
        return device:read(name)
      end))
      assert.equal(files.multi_intensity, files.multi_intensity and device:read "multi_intensity")
    end
  end)

  it("gives way to a light that the program sets", function()
    local led <close> = scratch { max_brightness = 255, brightness = 10 }
    local d <close> = module.open("16x2", { keep = true, dimmer = led.path }):backlight(true)
    assert.same(
      { "51", "255" },
      dim_and_wake(d, 0.2, function()
        return led:read "brightness"
      end)
    )
  end)

  it("keeps its colour on a plate and on a Grove module", function()
    -- stylua: ignore
    for _, case in ipairs {
      { "16x2", "backpack=adafruit-plate", "#ff0000", 0.2, "#ff0000" },
      { "16x2", "backpack=adafruit-plate", "#00ffff", 0, "#000000" },
      { "16x2", "backpack=adafruit-plate", "#000000", 0.2, "#000000" },
      { "grove", "", "#ff0a00", 0.2, "#330200" },
      { "grove", "", "#00000a", 0.2, "#00000a" },
      { "grove", "", "#000000", 0.2, "#000000" },
      { "grove", "virtual.rgb=ktd2026", "#ff5500", 0, "#000000" },
    } do
      local model, options, left, to, dimmed = table.unpack(case)
      local first = module.open(model, options .. " i2c=1" .. (options:find "virtual" and "" or " virtual"))
      first:backlight(left):close()
      local backpack = options:match "backpack=(.*)"
      local d <close> = module.open(model, { backpack = backpack, virtual = first.virtual, keep = true })
      assert.same({ dimmed, left }, dim_and_wake(d, to, function()
        return (select(2, d.virtual:backlight()))
      end))
    end
  end)
end)
