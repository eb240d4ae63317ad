local module = require "spec.support.module"

describe("the HT1621 controller", function()
  local d, c
  before_each(function()
    d = module.open("GDM0103", "read=true"):show "12345678"
    c = d.controller
  end)
  after_each(function()
    d:batch(function() end) -- whatever was sent, the next update puts the picture back
    module.shows(d, "12345678")
    local chip = d.virtual:chip()
    assert.same({ 3, 4, "rc" }, { chip.bias, chip.commons, chip.clock })
  end)

  -- stylua: ignore
  for _, case in ipairs {
    { "system", { false }, { system = false, on = false } },
    { "display", { false }, { system = true, on = false } },
    { "clock", { "crystal" }, { clock = "crystal" } },
    { "clock", { "external" }, { clock = "external" } },
    { "bias", { 2, 3 }, { bias = 2, commons = 3 } },
    { "bias", { 3, 2 }, { bias = 3, commons = 2 } },
    { "tone", { true }, { tone = true } },
    { "tone_frequency", { 2000 }, { tone_frequency = 2000 } },
    { "timer", { true }, { timer = true, watchdog = false } },
    { "watchdog", { true }, { timer = false, watchdog = true } },
    { "time_base", { 8 }, { time_base = 8 } },
    { "irq", { true }, { irq = true } },
    { "normal", {}, { on = true } },
    { "command", { 0xA1 }, { time_base = 2 } },
  } do
    it("sends " .. case[1] .. " " .. tostring(case[2][1]), function()
      assert.is_true(c[case[1]](c, table.unpack(case[2])))
      for field, value in pairs(case[3]) do
        assert.equal(value, d.virtual:chip()[field], field)
      end
    end)
  end

  it("writes, reads and modifies successive nibbles", function()
    c:write(29, "\1\2\12")
    assert.equal("01 02 0C", module.ram(d, 29, 3))
    assert.equal("\1\2\12", c:read(29, 3))
    assert.equal("\2\12", c:modify(30, "\15\0", "\9\4"))
    assert.equal("01 0B 08", module.ram(d, 29, 3))
    c:write(0, "\15")
  end)

  it("waits for the watchdog's flag, four periods of the time base after it was cleared", function()
    assert(c:time_base(4) and c:clear_watchdog() and c:watchdog(true) and c:irq(true))
    local start = d.virtual:now()
    assert.is_false(c:wait_irq(0.9))
    assert.is_true(c:wait_irq(5))
    assert.near(1, d.virtual:now() - start, 0.002)
    c:clear_watchdog()
    assert.is_false(c:wait_irq(0))
  end)

  it("waits for the timer", function()
    assert(c:time_base(128) and c:clear_timer() and c:timer(true) and c:irq(true))
    assert.is_true(c:wait_irq(1 / 128))
  end)

  it("restores the tone and the timers with a refresh", function()
    assert(c:time_base(2) and c:timer(true) and c:watchdog(true) and c:tone(true))
    d.virtual:power_dip()
    local chip = d:refresh().virtual:chip()
    assert.same({ 2, false, true, true }, { chip.time_base, chip.timer, chip.watchdog, chip.tone })
  end)

  it("does not start a timer again that the watchdog took over from", function()
    assert(c:timer(true) and c:watchdog(true) and c:watchdog(false))
    assert.is_false(d:refresh().virtual:chip().timer)
  end)

  it("says what a call lacks", function()
    local bare = module.open("GDM0103", "cs=1 wr=2 data=3 virtual").controller
    -- stylua: ignore
    for words, call in pairs {
      ["test mode"] = function() c:command(0xE0) end,
      ["0 to 2 bytes"] = function() c:write(30, "\0\0\0") end,
      ["from 0 to 15"] = function() c:write(0, "a") end,
      ["rd pin"] = function() bare:read(0, 1) end,
      ["irq pin"] = function() bare:wait_irq(1) end,
    } do
      module.raises(words, call)
    end
  end)

  it("reads only with both the rd pin and the option", function()
    local unread <close> = module.open("GDM0103", "cs=1 wr=2 rd=3 data=4 virtual")
    for _, method in ipairs { "read", "modify" } do
      assert.matches(
        "reading needs",
        select(2, pcall(unread.controller[method], unread.controller, 0, "\1", "\1"))
      )
    end
  end)

  it("ends each command's frame, and keeps the timer running through other commands and a refresh", function()
    assert(c:timer(true) and c:tone_frequency(2000))
    assert.not_equal(0, d.virtual._board:driven() & require("lcd.core").pins.cs1)
    d.virtual:power_dip()
    assert.is_true(d:refresh().virtual:chip().timer)
  end)
end)
