-- The virtual HT1621 against its datasheet.
local host = require "spec.support.host"
local module = require "spec.support.module"
local virtual = require "lcd.virtual"

local function powered()
  local made = virtual.new "GDM0103"
  made:wait(0.1)
  return made
end

describe("a virtual HT1621", function()
  it("takes commands high bit first, and nibbles D0 first at successive addresses", function()
    local made = powered()
    host.frame(made, "100 00000001 0 00101001 0 00000011 0")
    host.frame(made, "101 000010 1000 0111")
    local chip = made:chip()
    assert.same({ true, 3, 4, "01 0E" }, { chip.on, chip.bias, chip.commons, module.hex(chip.ram:sub(3, 4)) })
  end)

  local function command(made, ...)
    for _, code in ipairs { ... } do
      local bits = ("76543210"):gsub(".", function(bit)
        return code >> tonumber(bit) & 1
      end)
      host.frame(made, "100" .. bits .. "0")
    end
  end

  -- The datasheet's table of commands. Each is sent with its don't-care bits low and then high, after its opposite.
  -- stylua: ignore
  for _, case in ipairs {
    { 0x01, 0x00, 0x00, "system", false }, { 0x00, 0x01, 0x00, "system", true },
    { 0x03, 0x02, 0x00, "on", false }, { 0x02, 0x03, 0x00, "on", true },
    { 0x06, 0x04, 0x00, "timer", false }, { 0x04, 0x06, 0x00, "timer", true },
    { 0x07, 0x05, 0x00, "watchdog", false }, { 0x05, 0x07, 0x00, "watchdog", true },
    { 0x09, 0x08, 0x00, "tone", false }, { 0x08, 0x09, 0x00, "tone", true },
    { 0x18, 0x14, 0x03, "clock", "crystal" }, { 0x14, 0x18, 0x03, "clock", "rc" }, { 0x18, 0x1C, 0x03, "clock", "external" },
    { 0x29, 0x20, 0x02, "bias", 2 }, { 0x20, 0x21, 0x02, "bias", 3 }, { 0x20, 0x24, 0x02, "commons", 3 },
    { 0x60, 0x40, 0x1F, "tone_frequency", 4000 }, { 0x40, 0x60, 0x1F, "tone_frequency", 2000 },
    { 0x88, 0x80, 0x17, "irq", false }, { 0x80, 0x88, 0x17, "irq", true },
    { 0xA7, 0xA0, 0x18, "time_base", 1 }, { 0xA0, 0xA7, 0x18, "time_base", 128 },
  } do
    local opposite, code, free, field, value = table.unpack(case)
    it(("takes the command %02X for %s = %s"):format(code, field, value), function()
      local made = powered()
      command(made, 0x01)
      for _, sent in ipairs { code, code | free } do
        command(made, opposite, sent)
        assert.equal(value, made:chip()[field])
      end
    end)
  end

  it("stays dark when its oscillator starts again", function()
    local made = powered()
    command(made, 0x01, 0x03, 0x00, 0x01)
    assert.is_false(made:chip().on)
  end)

  it(
    "goes round from its last address, counts its bits and nibbles, and forgets a frame that CS cuts short",
    function()
      local made = powered()
      host.frame(made, "101 00")
      host.frame(made, "101 011111 1000 0100")
      local ram, counts = made:chip().ram, made:counts()
      assert.same({ 1, 2, 22, 2 }, { ram:byte(32), ram:byte(1), counts.strobes, counts.bytes })
    end
  )

  it("ignores WR while CS is high, and a frame without a mode", function()
    local made = powered()
    local ram = made:chip().ram
    host.play(made, { { wr = 0 }, 1, { wr = 1 }, 4000 })
    assert.equal(0, made:counts().strobes)
    host.frame(made, "000 101 000000 1111 0000 1111 0000")
    assert.same({ ram, {} }, { made:chip().ram, made:breaches() })
  end)

  it("lowers /INT only with its oscillator and its output on, and counts from the last clearing", function()
    local d <close> = module.open("GDM0103", "cs=1 wr=2 data=3 irq=4 virtual")
    local c = d.controller
    local function is_low_after(seconds)
      d.virtual:wait(seconds)
      return c:wait_irq(0)
    end
    assert(c:time_base(1) and c:timer(true) and c:irq(true))
    d.virtual:wait(0.3)
    assert(c:clear_timer())
    assert.same({ false, true, false }, { is_low_after(0.4), is_low_after(0.2), is_low_after(0.5) })
    assert(c:watchdog(true) and c:clear_watchdog())
    assert.same({ false, true }, { is_low_after(3.9), is_low_after(0.2) })
    assert.is_true(c:clear_timer() and is_low_after(0))
    assert.is_false(c:irq(false) and is_low_after(0))
    assert.is_false(c:irq(true) and c:system(false) and is_low_after(0))
  end)
end)
