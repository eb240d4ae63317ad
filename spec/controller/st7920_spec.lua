local host = require "spec.support.host"
local lcd = require "lcd"
local module = require "spec.support.module"
local virtual = require "lcd.virtual"

local WIRING = "cs=8 sid=10 sclk=11 "

describe("an ST7920", function()
  it("has the lower half of the picture in the second half of each row of GDRAM", function()
    local d <close> = module.open("ST7920", WIRING .. "virtual"):pixel(0, 1):pixel(127, 33)
    assert.equal("80" .. (" 00"):rep(30) .. " 01", module.ram(d, 32, 32))
    assert.same({}, d.virtual:breaches())
  end)

  it("sends a word for a pixel, and leaves CS and SCLK low", function()
    local d <close> = module.open "ST7920"
    local cost = module.cost(d, function()
      d:pixel(25, 40)
    end)
    local pins = require("lcd.core").pins
    assert.same({ 4, 0 }, { cost.bytes, d.virtual._board:driven() & (pins.cs1 | pins.sclk) })
  end)

  it("is right after a refresh that follows any instruction of either set, and half a word", function()
    local d <close> = module.open("ST7920", "refresh=false"):row(1, "Ab"):row(8, "yZ")
    local healthy = d.virtual:chip().rows
    for _, set in ipairs { "\x32", "\x36\x03" } do
      for code in ("\1\2\3\4\7\8\x0F\x18\x20\x26\x30\x34\x45\x7F\x85\xFF"):gmatch "." do
        if set == "\x32" or not code:find "[\4-\7]" then -- nothing undoes an inversion
          host.serial(d.virtual, "\x32\x85")
          host.serial(d.virtual, "text", true)
          host.serial(d.virtual, set .. code, false, 2e6)
          host.serial(d.virtual, code == "\x85" and "" or "x", true)
          assert.is_true(d:refresh().virtual:chip().rows == healthy, code:byte())
        end
      end
    end
  end)

  it("opens after a program that was killed at any bit", function()
    local bits = "11111010 0101 0000 1010 0000"
    for length = 0, #bits, 3 do
      local left = virtual.new "ST7920"
      module.open("ST7920", { virtual = left }):close()
      host.play(left, { 1e6, { cs = 1 }, 1000 })
      host.clock(left, bits:sub(1, length))
      left:set { sclk = length % 2 }
      local d <close> = module.open("ST7920", { cs = 8, sid = 10, sclk = 11, virtual = left }):pixel(0, 0)
      assert.matches("^#[.\n]*$", d.virtual:pixels())
      assert.same({}, left:breaches())
    end
  end)

  it("opens after a program that left it switched off, with one bit changed in each function set", function()
    for _, keep in ipairs { false, true } do
      local left = virtual.new "ST7920"
      local options = { cs = 8, sid = 10, sclk = 11, virtual = left }
      local first = module.open("ST7920", options):power(false):pixel(5, 5)
      assert.equal(0, module.cost(first, first.sync).calls)
      assert.is_false(left:chip().on)
      first:close()
      options.keep = keep
      local d <close> = module.open("ST7920", options):pixel(0, 0)
      assert.matches("^#[.\n]*$", d.virtual:pixels())
      assert.matches("^##[.\n]*$", d:power(false):pixel(1, 0):power(true).virtual:pixels())
      assert.same({}, left:breaches())
    end
  end)

  it("does not show the random RAM of a new chip while it fills that", function()
    for _, calls in ipairs { 3000, 20000, 35000 } do
      local v = virtual.new "ST7920"
      v:fail(nil, calls)
      assert.is_nil(lcd.open("ST7920", { virtual = v }))
      assert.is_nil(v:chip().rows:find "[^\0]")
    end
  end)

  it("is cured of an inverted line by RST", function()
    local d <close> = module.open("ST7920", WIRING .. "rst=25 virtual"):pixel(0, 0)
    assert(d.controller:reverse(0))
    assert.matches("^%.#", d:refresh().virtual:pixels())
    assert(d.controller:reset())
    assert.matches("^#[.\n]*$", d.virtual:pixels())
    assert.same({}, d.virtual:breaches())
  end)

  it("takes direct instructions of both sets, which the next drawing call undoes", function()
    local d <close> = module.open "ST7920"
    local chip = d.controller
    assert(chip:set_address(2) and chip:set_address(1) and chip:write "\xF0\x0F")
    assert.equal("00 00 F0 0F", module.ram(d, 64, 4))
    assert(chip:select_scroll(true) and chip:set_scroll(2))
    assert.equal(("."):rep(16) .. "####.", d.virtual:pixels():sub(1, 21))
    assert(chip:set_scroll(0) and chip:function_set(false, false) and chip:clear() and chip:write "Hi")
    assert.equal(("#."):rep(8) .. "..", d.virtual:pixels():sub(1, 18))
    assert.matches("^#[.\n]*$", d:pixel(0, 0).virtual:pixels())
    assert.same({}, d.virtual:breaches())
  end)

  it("goes at the pace of other drivers with `timing`, which only a quicker chip follows", function()
    local fast = "timing.data_us=20 timing.instruction_us=45 "
    local d <close> = module.open("ST7920", fast .. "virtual.busy_us=20")
    assert.is_true(module.cost(d, d.refresh).us < 30000)
    assert.same({}, d.virtual:breaches())
    assert.equal("busy", module.open("ST7920", fast).virtual:breaches()[1])
  end)

  it("switches its backlight, and says what its wiring lacks", function()
    local d <close> = module.open("ST7920", WIRING .. "backlight=4 virtual")
    assert.same({ true, false }, { d.virtual:backlight(), d:backlight(false).virtual:backlight() })
    for words, options in pairs {
      ["lacks sclk: ST7920 needs cs (1 line), sid (1 line), sclk (1 line)"] = "cs=8 sid=10",
      ['option "rs"'] = WIRING .. "rs=1",
      ["sclk and sid"] = "cs=8 sid=10 sclk=10",
    } do
      module.raises(words, function()
        lcd.open("ST7920", options)
      end)
    end
    module.raises("an ST7920's width must be 128, not 192", function()
      lcd.open { kind = "graphic", chip = "ST7920", width = 192, height = 64 }
    end)
  end)
end)
