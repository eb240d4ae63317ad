local errno = require("lcd.core").errno
local host = require "spec.support.host"
local lcd = require "lcd"
local module = require "spec.support.module"
local virtual = require "lcd.virtual"

describe("lcd.open after another program", function()
  local function opens_on(model, left, bits)
    left:reset_counts()
    local data = table.move({ 3, 4, 5, 6, 7, 8, 9, 10 }, 1, bits, 1, {})
    local d <close> = module.open(model, { rs = 1, e = 2, data = data, virtual = left })
    d:write "ok é"
    assert.same({}, left:breaches())
    assert.matches("^ok é *\n[ \n]*$", left:text())
  end

  local function left_in(model, instructions)
    local left = virtual.new(model)
    left:wait(0.1)
    for i = 1, #instructions do
      host.strobe(left, 0, instructions:byte(i))
    end
    return left
  end

  for _, model in ipairs { "16x2", "KS0073", "WS0010" } do
    it("works on a " .. model .. " from 8 bits, shifted, backwards, in CGRAM and extended", function()
      for _, bits in ipairs { 4, 8 } do
        opens_on(model, left_in(model, "\x38\x0F\x18\x18\x05\x45\x3C"), bits)
      end
    end)

    it("works on a " .. model .. " from 4 bits, and from each half byte", function()
      for _, bits in ipairs { 4, 8 } do
        opens_on(model, left_in(model, "\x28"), bits)
        for half = 0, 31 do
          local left = left_in(model, "\x28")
          host.nibbles(left, 0, 0x18)
          host.strobe(left, half >> 4, half << 4 & 0xF0)
          opens_on(model, left, bits)
        end
      end
    end)
  end

  it("works on a KS0108 that was left scrolled and with E high", function()
    local left = left_in("GH19264", "\x3F\xC9")
    left:set { e1 = 1 }
    module.open("GH19264", { virtual = left }):pixel(0, 0)
    assert.matches("^#[.\n]*$", left:text())
  end)

  it("works at every point of an HT1621's frames", function()
    for _, frame in ipairs { "100000010010000000110", "1010000001111", "1100000001" } do
      for length = 0, #frame do
        local left = virtual.new "GDM0103"
        host.bits(left, frame:sub(1, length))
        left:set { wr = length % 2 }
        module.shows(module.open("GDM0103", { virtual = left }):show "12.5", "     12.5")
        assert.is_false(left:chip().tone)
      end
    end
  end)
end)

local function text_call(d, random)
  local words = { "é", "ż~", "abc", "\n", "°", "Жук", "0123456789" }
  local action = random(1, 8)
  if action == 1 and d.cursor then
    return d:cursor(random { "off", "line", "both" })
  elseif action == 8 then
    return d:batch(function()
      d:backlight(random { false, "#ff0000", "#0080ff", 0.5 }):contrast(random(0, 10) / 10):write "."
    end) or d
  end
  return action < 4 and d:row(random(1, d.rows), random(words)) or d:write(random(words))
end

local function pixel_call(d, random)
  if random(1, 4) == 1 then
    return d:scroll(random(-9, 9))
  end
  return d:line(random(0, 191), random(0, 63), random(0, 191), random(0, 63), { ink = "invert" })
end

local function digit_call(d, random)
  return d:number(random(-99999, 99999) / 100)
end

local SETUPS = {
  { "20x4", "virtual", text_call },
  { "40x4", "virtual.bits=8", text_call },
  { "24x8", "read", text_call },
  { "KS0073", "virtual", text_call },
  { "WS0010", "virtual", text_call },
  { "20x4", "i2c=1 virtual", text_call },
  { "16x2", "backpack=adafruit virtual", text_call },
  { "16x2", "backpack=adafruit-plate virtual", text_call },
  { "16x2", "backpack=sainsmart-plate virtual", text_call },
  { "16x2", "backpack=adafruit-plate virtual.smbus=byte", text_call },
  { "grove", "i2c=1 hz=100000 virtual", text_call },
  { "grove", "virtual.rgb=ktd2026", text_call },
  { "ST7032", "virtual", text_call },
  { "192x64", "virtual", pixel_call },
  { "192x64", "select=decoded read", pixel_call },
  { "SSD1306", "i2c=1 virtual", pixel_call },
  { "SSD1306-128x32", "virtual.smbus=block", pixel_call },
  { "SH1106", "virtual", pixel_call },
  { "ST7920", "virtual", pixel_call },
  { "GDM0103", "virtual", digit_call },
}

-- All that decides what the glass shows.
local function glass(d)
  local chip = d.virtual:chip()
  local picture = d.kind == "segment" and chip.ram or d.kind == "character" and tostring(d) or chip.rows or {}
  for number = 1, d.model.width == 192 and 3 or 0 do
    chip = d.virtual:chip(number)
    picture[number] = { chip.ram, chip.start_line, chip.on }
  end
  return {
    picture,
    chip.on,
    chip.cursor,
    chip.blink,
    chip.lines,
    chip.bias,
    chip.commons,
    chip.clock,
    chip.contrast,
    d.virtual:backlight(),
  }
end

for _, setup in ipairs(SETUPS) do
  local model, options, call = table.unpack(setup)

  -- A display to do harm to and a healthy twin, with a function that draws the same on both.
  local function twins(seed, more)
    local d, twin =
      module.open(model, options .. " " .. (more or "refresh=false")), module.open(model, options)
    local random, same = module.random(seed), module.random(seed)
    local function draw()
      call(twin, same)
      return call(d, random)
    end
    for _ = 1, 6 do
      draw()
    end
    return d, twin, draw
  end

  describe(("a %s (%s)"):format(model, options), function()
    it("is refreshed without being blanked", function()
      local d, twin = twins(1)
      local cost = module.cost(d, d.refresh)
      assert.same({ 0, 0, true }, { cost.blankings, cost.breaches, cost.bytes > 32 })
      assert.same(glass(twin), glass(d))
    end)

    it("is restored unasked by the first update that is due", function()
      local d, twin, draw = twins(2, "refresh=5")
      if model == "WS0010" then -- whose timed refresh does not undo a dip
        d.virtual:wait(0.01)
        local levels, driven = d.virtual._board:driven()
        host.nibbles(d.virtual, 0, 0x1F) -- graphic mode
        d.virtual._board:drive(levels, driven)
      else
        d.virtual:power_dip()
      end
      draw()
      assert.not_same(glass(twin), glass(d))
      d.virtual:wait(d:refresh_in() + 1e-6)
      draw()
      assert.same(glass(twin), glass(d))
      assert.near(5, d:refresh_in(), 0.2)
    end)

    it("hides one failed call at any step", function()
      local d, twin, draw = twins(3)
      for step = 0, 60 do
        d.virtual:fail(1, step)
        assert.is_nil(draw().error)
        assert.same(glass(twin), glass(d))
      end
      assert.same({}, d.virtual:breaches())
    end)

    it("reports an outage once, keeps the picture, and restores it when plugged in again", function()
      local d, twin, draw = twins(4)
      local warnings = module.warnings(function()
        d.virtual:fail()
        for _ = 1, 3 do
          assert.equal(d, draw())
        end
        local ok, message, code = d:refresh()
        assert.same({ nil, d.error, "number" }, { ok, message, type(code) })
        assert.is_nil(d:batch(function() end))
        assert.is_nil(d.controller:command(0x0C))
        assert.matches("error: " .. message, tostring(d), 1, true)
        d.virtual:fail(0)
        d.virtual:power_dip()
        assert.is_nil(draw().error)
      end)
      assert.equal(1, #warnings)
      assert.same(glass(twin), glass(d))
    end)

    it("is right after one refresh, whatever faults came before", function()
      local d, twin, draw = twins(5)
      local random = module.random(#model + #options)
      module.warnings(function()
        for round = 1, 25 do
          for _ = 1, random(1, 5) do
            local fault = random { "stray_strobe", "stray_strobe", "power_dip", "fail" }
            d.virtual[fault](d.virtual, random(1, 4), random(0, 40))
            if random(0, 1) == 1 then
              draw()
            end
          end
          d.virtual:fail(0)
          assert(d:refresh())
          assert.same(glass(twin), glass(d), "round " .. round)
          assert.not_matches("contention", table.concat(d.virtual:breaches(), " "))
          d.virtual:reset_counts()
        end
      end)
    end)
  end)
end

describe("recovery", function()
  it("is every 10 seconds by default, and never with refresh = false", function()
    assert.equal(10, module.open("16x2"):refresh_in())
    local d <close> = module.open("16x2", "refresh=false")
    d.virtual:wait(1000)
    assert.is_nil(d:refresh_in())
    assert.equal(0, module.cost(d, d.clear).calls)
  end)

  it("tries twice after a new failure, and once in a known outage", function()
    local d <close> = module.open "8x1"
    d.virtual:fail()
    module.warnings(function()
      for _, tries in ipairs { 2, 1, 1 } do
        local cost = module.cost(d, function()
          d:write "x"
        end)
        assert.equal(tries, cost.calls)
      end
    end)
  end)

  it("puts the address and the modes back before it repeats a direct write", function()
    for step = 0, 12 do
      local d <close> = module.open("8x1"):write "abcdefgh"
      assert(d.controller:entry_mode(false, false) and d.controller:set_ddram_address(5))
      d.virtual:fail(1, step)
      assert.is_true(d.controller:write "XYZ")
      module.shows(d, "abcZYXgh")
    end
  end)

  it("allows 40 ms for power-up on opening, after RST and after an outage, also when it may read", function()
    for _, model in ipairs { "16x2", "192x64", "GDM0103" } do
      local d <close> = module.open(model, "read")
      assert.is_true(d.virtual:now() > (d.controller.reset and 0.045 or 0.04))
      d.virtual:fail(1)
      assert.is_true(module.cost(d, d.refresh).us > 40000)
    end
  end)

  it("keeps a healthy screen on 8 bits in two-line mode at every step of a refresh", function()
    for step = 0, 20 do
      local d <close> = module.open("16x2", "virtual.bits=8")
      d.virtual:fail(nil, step)
      module.warnings(function()
        d:refresh()
      end)
      assert.equal(2, d.virtual:chip().lines)
    end
  end)

  it("drives the data lines again after a failure at any step of a read", function()
    local function before_reading()
      local d = module.open("8x1", "read"):write "abcdefgh"
      d.controller:set_ddram_address(2)
      d.virtual:wait(0.01)
      return d
    end
    local whole = module.cost(before_reading(), function(d)
      d.controller:read(2)
    end)
    for step = 0, whole.calls - 1 do
      local d <close> = before_reading()
      d.virtual:fail(1, step)
      assert.equal("cd", d.controller:read(2))
      module.shows(d:row(1, "12345678"), "12345678")
    end
  end)

  it("pulses RST again when a failure cuts the pulse short", function()
    for step = 0, 3 do
      local d <close> = module.open("192x64"):pixel(0, 0)
      d.virtual:fail(1, step)
      assert.is_true(d.controller:reset())
      assert.same({ true, {} }, { d.virtual:chip().on, d.virtual:breaches() })
    end
  end)

  it("notices a backpack that was unplugged and plugged in again between two updates", function()
    for backpack, reading in pairs { pcf8574 = 1, mjkdz = 1, adafruit = 1, ["adafruit-plate"] = 2 } do
      local d <close> = module.open("8x1", { backpack = backpack, virtual = true }):write "kept"
      d.virtual:wait(1)
      assert.equal(
        reading + 1,
        module.cost(d, function()
          d:write ","
        end).calls
      ) -- and the write
      d.virtual:power_dip()
      d.virtual:wait(1)
      assert.is_nil(d:write("é").error)
      module.shows(d, "kept,é  ")
    end
  end)

  it("gives up on a busy flag that never falls", function()
    for _, model in ipairs { "16x2", "192x64" } do
      local stuck = virtual.new(model, { stuck = { d7 = 1 } })
      local d, message, code = lcd.open(model, { read = true, virtual = stuck })
      assert.same({ nil, errno.ETIMEDOUT, true }, { d, code, stuck:now() < 0.25 })
      assert.matches("stays busy", message)
      local timeless = { pulse_us = 0, cycle_us = 0, setup_us = 0, hold_us = 0 }
      assert.equal(
        errno.ETIMEDOUT,
        select(3, lcd.open(model, { read = true, virtual = stuck, timing = timeless }))
      )
    end
  end)

  it("does not let a signal shorten a wait", function()
    -- A caught signal ends a plain sleep early. core.sleep is the wait of a real bus; a virtual module would make up
    -- for a short one in its next.
    local waited = require("spec.support.process").lua [[
      local core, signals = require "lcd.core", assert(require("lcd.input").signals())
      local sender = io.popen("for n in 1 2 3 4 5; do sleep 0.05; kill -HUP " .. core.pid() .. "; done", "w")
      local start = core.now()
      core.sleep(0.5)
      local seconds = core.now() - start
      sender:close()
      io.write(signals:read(0), " ", tostring(seconds >= 0.5))
    ]]
    assert.equal("hangup true", waited)
  end)
end)
