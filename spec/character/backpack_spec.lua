local lcd = require "lcd"
local module = require "spec.support.module"
local virtual = require "lcd.virtual"

local TEXT = { "Grüße, 30°C ~ ż!", "0123456789abcdef" }

describe("a backpack", function()
  for _, backpack in ipairs { "pcf8574", "mjkdz", "adafruit", "adafruit-plate" } do
    it(backpack .. " shows text with no breach, at any clock and on any adapter", function()
      for _, hz in ipairs { 100000, 400000, 1000000 } do
        for _, smbus in ipairs { false, "block", "byte" } do
          local options =
            { i2c = 1, backpack = backpack, hz = hz, virtual = { khz = 190, smbus = smbus or nil } }
          module.shows(module.open("16x2", options):write(table.concat(TEXT)):refresh(), table.unpack(TEXT))
        end
      end
    end)

    it(backpack .. " sends an update as one write, and switches the backlight", function()
      local d <close> = module.open("16x2", { backpack = backpack, virtual = true })
      assert.equal(
        1,
        module.cost(d, function()
          d:write(table.concat(TEXT))
        end).calls
      )
      assert.is_true(d.virtual:backlight())
      assert.is_false(d:backlight(false):write("x").virtual:backlight())
    end)

    -- Opens the module that an earlier display left, and counts how often its backlight goes on or off from then.
    local function after(earlier, options)
      local made = virtual.new("8x1", { backpack = backpack })
      if earlier then
        local d <close> = module.open("8x1", { backpack = backpack, virtual = made })
        earlier(d)
      end
      local _, before = made._board:light()
      options.backpack, options.virtual = backpack, made
      return module.open("8x1", options),
        function()
          return select(2, made._board:light()) - before
        end
    end

    it(
      backpack .. " keeps the backlight that it finds, through refreshes, failures and a loss of power",
      function()
        for _, lit in ipairs { false, true } do
          local d <close>, switchings = after(function(earlier)
            earlier:backlight(not lit):write("old"):backlight(lit)
          end, { keep = true })
          d:write("ne"):refresh().virtual:fail(1)
          module.shows(d:row(1, "new"), "new     ")
          assert.same({ lit, 0 }, { d.virtual:backlight(), (switchings()) })
          d.virtual:power_dip()
          assert.equal(lit, (d:refresh().virtual:backlight()))
          assert.equal(not lit, (d:backlight(not lit).virtual:backlight()))
        end
      end
    )

    it(backpack .. " does not flash with lit = false, nor blink when it opens lit", function()
      for _, lit in ipairs { false, true } do
        local d <close>, switchings = after(function(earlier)
          earlier:backlight(lit)
        end, { lit = lit })
        d:write("x"):refresh()
        assert.equal(0, switchings())
      end
      local d <close>, switchings = after(nil, { lit = false })
      assert.is_false(d:write("x").virtual:backlight())
      assert.equal(backpack == "pcf8574" and 1 or 0, switchings()) -- that one powers up lit
    end)

    it(backpack .. " that was just given power is lit with keep", function()
      assert.is_true(after(nil, { keep = true }).virtual:backlight())
    end)
  end

  -- The modules here are built from the published pin tables, not from the presets.
  -- stylua: ignore
  for name, map in pairs {
    pcf8574 = { rs = 0, rw = 1, e = 2, backlight = 3, data = { 4, 5, 6, 7 }, addresses = 0x27 },
    mjkdz = { data = { 0, 1, 2, 3 }, e = 4, rw = 5, rs = 6, backlight = 7, backlight_active = "low", addresses = 0x20 },
    adafruit = { chip = "mcp23008", rs = 1, e = 2, data = { 3, 4, 5, 6 }, backlight = 7, addresses = 0x20 },
  } do
    it(name .. " has the published pins and address", function()
      local d <close> = module.open("8x1", { backpack = name, virtual = virtual.new("8x1", { backpack = map }) })
      module.shows(d:write "pins", "pins    ")
      assert.is_true(d.virtual:backlight())
    end)
  end

  it("whose backlight pin always reads low is taken as lit, when another driver had it last", function()
    local made = virtual.new("8x1", { backpack = "pcf8574" })
    made:i2c_write "\x08"
    assert.is_true(
      module.open("8x1", { i2c = 1, keep = true, virtual = made }):write("x").virtual:backlight()
    )
  end)

  it("drives the bits low that a pin map leaves out", function()
    for _, chip in ipairs { "pcf8574", "mcp23008" } do
      local map = { chip = chip, rs = 0, e = 2, data = { 4, 5, 6, 7 } }
      local made = virtual.new(
        "8x1",
        { backpack = require("lcd.base.options").merge(map, { backlight = 3, backlight_active = "low" }) }
      )
      module.open("8x1", { backpack = map, virtual = made })
      assert.is_true(made:backlight())
    end
  end)

  it("takes any pin map, even two E lines", function()
    local map = "backpack.rs=0 backpack.e=2,1 backpack.data=7,6,5,4 virtual"
    local d <close> = module.open("40x4", map):row(1, "top"):row(4, "end")
    assert.same({ "74 6F 70", "65 6E 64" }, { module.ram(d, 0, 3, 1), module.ram(d, 0x40, 3, 2) })
    assert.same({}, d.virtual:breaches())
  end)

  it("is found at 0x3F, without a write to 0x27", function()
    module.shows(module.open("8x1", { i2c = 1, virtual = { address = 0x3F } }):write "found", "found   ")
  end)

  it("is looked for at the next address, however the adapter says that nobody answered", function()
    for name, found in pairs {
      ENXIO = 0x3F,
      EREMOTEIO = 0x3F,
      EIO = 0x3F,
      EAGAIN = 0x3F,
      ETIMEDOUT = 0x3F,
      EBUSY = false,
    } do
      local opened = require("lcd.wiring.i2c").find(
        "/dev/i2c-1",
        { 0x27, 0x3F },
        "backpack",
        function(address)
          return address == 0x3F and address or nil, "failed", require("lcd.core").errno[name]
        end
      )
      assert.equal(found or nil, opened, name)
    end
  end)

  it("that does not answer is reported with the bus and the addresses tried", function()
    local elsewhere = virtual.new("16x2", { backpack = "pcf8574", address = 0x26 })
    local d, message, errno = lcd.open("16x2", { i2c = 1, virtual = elsewhere })
    assert.same({ nil, 6, {} }, { d, errno, elsewhere:breaches() })
    assert.matches("on the virtual bus at 0x27 or 0x3F", message)
    assert.truthy(lcd.open("16x2", { i2c = 1, address = 0x26, virtual = elsewhere }))
  end)

  it("is padded for 400 kHz unless told otherwise, and outruns the chip if told wrong", function()
    local function breaches(hz)
      return module
        .open("16x2", { i2c = 1, hz = hz, virtual = { hz = 400000 } })
        :write("abc").virtual
        :counts().breaches
    end
    assert.equal(0, breaches(nil))
    assert.is_true(breaches(100000) > 0)
  end)

  it("takes the bus clock, and a CP2112's longest write, from the system", function()
    local core, i2c = require "lcd.core", require "lcd.wiring.i2c"
    local read = core.adapter_attribute
    finally(function()
      core.adapter_attribute = read
    end)
    function core.adapter_attribute(adapter, attribute)
      return ({
        ["i2c-1/of_node/clock-frequency"] = "\0\1\x86\xA0",
        ["i2c-7/of_node/clock-frequency"] = "\0\0\0\0", -- no clock that a bus can have
        ["i2c-7/name"] = "CP2112 SMBus Bridge on hidraw0\n",
      })[adapter .. "/" .. attribute]
    end
    assert.same({ 100000, 8192 }, { i2c.clock "/dev/i2c-1", i2c.longest_write "/dev/i2c-1" })
    assert.same({ 400000, 61 }, { i2c.clock "/dev/i2c-7", i2c.longest_write "/dev/i2c-7" })
  end)

  it("on a missing bus says how to enable it", function()
    local d, message, errno = lcd.open("16x2", { i2c = "/nonexistent/i2c-1" })
    assert.same({ nil, 2 }, { d, errno })
    assert.matches("/nonexistent/i2c%-1.*raspi%-config", message)
  end)

  it("may be at any address from 0x08 to 0x77", function()
    for address, allowed in pairs { [0x07] = false, [0x08] = true, [0x77] = true, [0x78] = false } do
      assert.equal(allowed, (pcall(lcd.open, "8x1", { i2c = 1, address = address, virtual = true })))
    end
  end)

  it("rests with R/W high only where that is the one sign of a dark backlight", function()
    local rw = require("lcd.core").pins.rw
    for backpack, has_sign in pairs { pcf8574 = true, mjkdz = false, ["sainsmart-plate"] = false } do
      local d <close> = module.open("8x1", "i2c=1 virtual backpack=" .. backpack)
      for _, lit in ipairs { false, true } do
        assert.equal(has_sign and not lit, d:backlight(lit).virtual._board:driven() & rw ~= 0, backpack)
      end
    end
  end)

  it("has its clock checked before any device is opened", function()
    module.raises("hz must be a whole number from 1000 to 5000000", function()
      lcd.open("8x1", { i2c = "/nonexistent/i2c-1", hz = 999 })
    end)
  end)
end)
