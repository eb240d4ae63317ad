local module = require "spec.support.module"

for _, select in ipairs { "low", "decoded" } do
  describe("the KS0108 controller with " .. select .. " selects", function()
    local d, c, picture
    before_each(function()
      d = module.open("192x64", { read = true, select = select }):line(0, 0, 191, 63)
      c, picture = d.controller, d.virtual:text()
    end)
    after_each(function()
      d:batch(function() end) -- whatever was sent, the next update puts the picture back
      module.shows(d, picture)
    end)

    it("writes at a page and column, on one chip or on all", function()
      c:set_page(7)
      c:set_column(3)
      c:write "\1\2"
      c:write("\3", 2)
      assert.equal("01 02 00", module.ram(d, 7 * 64 + 3, 3, 1))
      assert.equal("01 02 03", module.ram(d, 7 * 64 + 3, 3, 2))
    end)

    it("reads without the dummy, and goes on from there", function()
      c:set_page(0, 3)
      c:set_column(62, 3)
      c:write("abcd", 3)
      c:set_column(62, 3)
      assert.same({ "abc", "d" }, { c:read(3, 3), c:read(1, 3) })
      c:write("e", 3)
      assert.equal("65", module.ram(d, 2, 1, 3))
    end)

    it("switches a chip off, and reports it", function()
      c:display(false, 2)
      assert.is_true(c:status(2).busy)
      d.virtual:wait(0.001)
      assert.same({ busy = false, on = false, resetting = false }, c:status(2))
      assert.is_true(c:status(1).on)
    end)

    it("sets the start line", function()
      c:set_start_line(9, 1)
      c:command(0xC5, 3)
      assert.same(
        { 9, 0, 5 },
        { d.virtual:chip(1).start_line, d.virtual:chip(2).start_line, d.virtual:chip(3).start_line }
      )
    end)

    it("pulses RST and restores the picture", function()
      assert.equal(
        3,
        module.cost(d, function()
          assert(c:reset())
        end).blankings
      )
      module.shows(d, picture)
    end)
  end)
end

describe("the KS0108 controller", function()
  it("goes on from the same column after reading a whole page", function()
    local d <close> = module.open("GH19264", "read")
    local c = d.controller
    assert(c:set_page(0) and c:set_column(5) and c:read(64) and c:write("a", 1))
    assert.equal("61 00", module.ram(d, 5, 2, 1))
  end)

  it("keeps up with a slow panel when told its busy time", function()
    local function breaches(timing)
      local d = module.open("GH19264", { timing = timing, virtual = { busy_us = 28 } })
      return d.virtual:counts().breaches
    end
    assert.is_true(breaches {} > 0)
    assert.equal(0, breaches { busy_us = 28 })
  end)

  it("brings back the registers that were set directly, after a failure", function()
    local d <close> = module.open "128x64"
    local c = d.controller
    assert(
      c:set_page(0)
        and c:set_column(0)
        and c:set_start_line(0)
        and c:set_page(5, 2)
        and c:set_start_line(9, 2)
    )
    assert(c:display(false, 1))
    d.virtual:power_dip()
    d.virtual:fail(1)
    assert(c:set_column(7, 2))
    for chip, expected in ipairs { { 0, 0, 0, false }, { 5, 7, 9, true } } do
      local has = d.virtual:chip(chip)
      assert.same(expected, { has.page, has.column, has.start_line, has.on })
    end
  end)
end)

describe("the KS0108 driver", function()
  it("makes direct transfers where drawing has left the address, also when a call fails", function()
    for _, transfer in ipairs { { "write", "\xFF" }, { "read", 1 }, { "display", true } } do
      local d <close> = module.open("128x64", "read=true"):pixel(9, 16)
      d.virtual:fail(1)
      assert(d.controller[transfer[1]](d.controller, transfer[2], 1))
      local chip = d.virtual:chip(1)
      assert.same({ 2, transfer[1] == "display" and 10 or 11 }, { chip.page, chip.column })
    end
  end)

  it("keeps to each time that is made longer", function()
    local function time(timing)
      local d <close> = module.open("128x64", timing)
      return module.cost(d, function()
        d:pixel(0, 0)
      end)
    end
    for name, per_strobe in pairs { pulse_us = 2, cycle_us = 1, hold_us = 1 } do
      local cost = time(("timing.%s=1000"):format(name))
      assert.is_true(cost.us >= (cost.strobes - 1) * per_strobe * 1000, name)
    end
  end)
end)
