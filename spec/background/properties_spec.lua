-- Random drawing, direct instructions and faults against the thread, beside a twin that has none.
local module = require "spec.support.module"

local WORDS = { "é", "ż~", "abc", "\n", "°", "Łódź", "0123456789" } -- with fewer glyphs than a chip has slots

-- stylua: ignore
local KINDS = {
  character = {
    draw = function(d, random) return random(1, 3) == 1 and d:row(random(1, d.rows), random(WORDS)) or d:write(random(WORDS)) end,
    direct = function(c, random) return c:set_ddram_address(random(0, 7)), c:write(random { "x", "yz" }) end,
  },
  graphic = {
    draw = function(d, random) return d:scroll(random(0, 2)):line(0, random(0, 63), random(0, 191), 9, { ink = "invert" }) end,
    direct = function(c, random) return c:set_page(random(0, 7)), c:set_column(random(0, 63)), c:write "\x55" end,
  },
  segment = {
    draw = function(d, random) return d:number(random(-99999, 99999) / 100) end,
    direct = function(c, random) return c:write(random(0, 15), "\15") end,
  },
}

-- stylua: ignore
local SETUPS = {
  { "20x4", "virtual" }, { "40x4", "virtual.bits=8 read" }, { "WS0010", "virtual" }, { "16x2", "virtual.real_time" },
  { "20x4", "i2c=1 virtual" }, { "16x2", "backpack=adafruit virtual" }, { "192x64", "virtual" }, { "GDM0103", "virtual" },
  { "16x2", "backpack=adafruit-plate virtual" }, { "grove", "virtual" }, { "ST7032", "i2c=1 hz=100000 virtual" },
  { "SH1106", "virtual" }, { "ST7920", "virtual" },
}

local function glass(d)
  local state = { d.virtual:backlight(), d.kind == "character" and d.virtual:text() or nil }
  for chip = 1, d.model.width == 192 and 3 or d.kind ~= "character" and 1 or 0 do
    local held = d.virtual:chip(chip)
    state[chip + 1] = held.rows or { held.ram, held.start_line, held.on }
  end
  return state
end

for number, setup in ipairs(SETUPS) do
  local model, options = table.unpack(setup)

  -- Gives the display, its twin, and a function that does the same thing to both.
  local function twins()
    local d = module.open(model, options .. " background refresh=0.01")
    local twin = module.open(model, (options:gsub("%.real_time", "")))
    local randoms, kind = { [d] = module.random(number), [twin] = module.random(number) }, KINDS[d.kind]
    local function act(display, random)
      local action = random(1, 10)
      if action == 1 and not (d.kind == "graphic" and d.model.chip) then -- there a refresh undoes direct instructions
        return kind.direct(display.controller, random)
      elseif action == 2 then
        return display:backlight(random { true, false })
      end
      return display:batch(function()
        for _ = 1, action // 3 do
          kind.draw(display, random)
        end
      end)
    end
    return d, twin, function()
      act(twin, randoms[twin])
      act(d, randoms[d])
    end
  end

  describe(("a background %s (%s)"):format(model, options), function()
    it("shows what its twin shows at every look, with no breach, though single calls fail", function()
      local d <close>, twin, act = twins()
      local random = module.random(-number)
      for round = 1, 20 do
        d.virtual:fail(random(0, 1), random(0, 60))
        for _ = 1, random(1, 8) do
          act()
        end
        assert.same(glass(twin), glass(d), "round " .. round)
      end
      assert.same({}, d.virtual:breaches())
    end)

    it("is right after one refresh, whatever faults came before", function()
      local d <close>, twin, act = twins()
      local random = module.random(-number)
      module.warnings(function()
        for round = 1, 8 do
          for _ = 1, random(1, 5) do
            d.virtual[random { "stray_strobe", "power_dip", "fail" }](d.virtual, random(1, 4), random(0, 40))
            act()
          end
          d.virtual:fail(0)
          assert(d:refresh() and twin:refresh())
          d.virtual:reset_counts()
          assert.same(glass(twin), glass(d), "round " .. round)
          assert.same({}, d:refresh().virtual:breaches())
        end
      end)
    end)
  end)
end
