-- What every graphic module with a single controller does alike.
local command = require "spec.support.command"
local lcd = require "lcd"
local module = require "spec.support.module"
local picture = require "spec.support.picture"
local virtual = require "lcd.virtual"

local SMALL = { kind = "graphic", name = "70x37", chip = "SSD1306", width = 70, height = 37 }

-- stylua: ignore
local SETUPS = {
  { "SSD1306", "" }, { "SSD1306-128x32", "" }, { "SSD1309", "virtual.smbus=block" }, { "SSD1315", "rotate=180" },
  { "SH1106", "virtual.smbus=byte" }, { "SH1106", "rotate=90" }, { SMALL, "" }, { SMALL, "rotate=270" },
  { "ST7920", "" }, { "ST7920", "rotate=90" },
}

-- The picture as it should lie on the glass, worked out from the pixels that were drawn.
local function on_glass(d, rotate)
  local right, bottom = d.model.width - 1, d.model.height - 1
  return picture.from(right + 1, bottom + 1, function(x, y)
    local from = {
      [0] = { x, y },
      [90] = { y, right - x },
      [180] = { right - x, bottom - y },
      [270] = { bottom - y, x },
    }
    return d:get_pixel(table.unpack(from[rotate]))
  end)
end

for number, setup in ipairs(SETUPS) do
  local model, options = table.unpack(setup)

  describe(("a %s (%s)"):format(model.name or model, options), function()
    it("shows what is drawn and scrolled, and nothing while its power is off", function()
      local d <close>, random = module.open(model, options .. " refresh=false"), module.random(number)
      for _ = 1, 25 do
        d:line(random(0, 127), random(0, 63), random(0, 127), random(0, 127), { ink = "invert" })
        d:scroll(random { 0, 0, 1, -3, 8 }):pixel(d.width - 1, d.height - 1):pixel(0, 0)
      end
      local wanted = on_glass(d, tonumber(options:match "rotate=(%d+)") or 0)
      picture.same(wanted, d.virtual:pixels())
      assert.equal(0, picture.count(d:power(false):refresh().virtual:pixels()))
      picture.same(wanted, d:power(true).virtual:pixels())
      assert.same({}, d.virtual:breaches())
    end)
  end)
end

for model, wiring in pairs { SSD1306 = "i2c=1", SH1106 = "i2c=1", ST7920 = "cs=8 sid=10 sclk=11" } do
  describe("a " .. model, function()
    it("with keep is sent nothing until it is drawn on, and is then replaced without a blank", function()
      local v = virtual.new(model)
      module.open(model, { virtual = v }):write("old"):scroll(-5):close()
      local old = v:pixels()
      v:reset_counts()
      local d <close> = module.open(model, { virtual = v, keep = true })
      assert.same({ old, 0 }, { d:refresh().virtual:pixels(), v:counts().bytes })
      assert.matches("^#[.\n]*$", d:pixel(0, 0).virtual:pixels())
      assert.same({ 0, {} }, { v:counts().blankings, v:breaches() })
    end)

    it("reports a direct transfer that fails, and is restored by the next update", function()
      local d <close> = module.open(model):pixel(0, 0)
      d.virtual:fail(1)
      assert.is_nil(d.controller:write "\xFF\xFF\xFF")
      assert.matches("^#[.\n]*$", d:sync().virtual:pixels())
    end)

    it("on hardware is printed as a virtual one is", function()
      local d <close> = module.open(model, "rotate=90"):write "Hi"
      local simulated = d.virtual
      for _, step in ipairs { { "power", true }, { "backlight", false }, { "power", false } } do
        local wanted = tostring(d[step[1]](d, step[2]))
        d.virtual = nil
        assert.equal(wanted, tostring(d))
        d.virtual = simulated
      end
    end)

    it("takes rows from several runs of lcd show, from power-up on", function()
      local bench = command.bench(model .. " " .. wiring)
      bench:show { "--text", "one\nlong row\nthree" }
      assert.equal(0, bench:show { "--row", "2", "--align", "right", "--text", "2" })
      local wanted <close> = assert(lcd.open "128x64")
      wanted:row(1, "one"):row(2, "2", { align = "right" }):row(3, "three")
      picture.same(wanted.virtual:pixels(), bench.module:pixels())
      assert.same({ 0, {} }, { bench.module:counts().blankings, bench.module:breaches() })
    end)
  end)
end
