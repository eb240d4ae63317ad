-- Each timing check passes at the datasheet's limit and fails one nanosecond short of it.
local host = require "spec.support.host"
local virtual = require "lcd.virtual"

local LONG = 1e4
local RISE, FALL = { e1 = 1 }, { e1 = 0 }
local function steps(...)
  return { ... }
end

-- `t` is the time under test. Status reads are used where a write would make the chip busy.
-- stylua: ignore
local PARALLEL = {
  ["address setup"] = function(t) return steps({ rs = 1 }, t, RISE, LONG, FALL) end,
  ["address hold"] = function(t) return steps(RISE, LONG, FALL, t, { rs = 1 }) end,
  ["E high"] = function(t) return steps(RISE, t, FALL) end,
  ["E low"] = function(t) return steps(host.data(false, { rw = 1 }), LONG, RISE, LONG, FALL, t, RISE) end,
  ["E cycle"] = function(t) return steps(host.data(false, { rw = 1 }), LONG, RISE, 450, FALL, t - 450, RISE) end,
  ["data setup"] = function(t) return steps(RISE, LONG, { d7 = 1 }, t, FALL) end,
  ["data hold"] = function(t) return steps(RISE, LONG, FALL, t, { d7 = 1 }) end,
  ["reset pulse"] = function(t) return steps({ rst = 0 }, t, { rst = 1 }) end,
}

-- stylua: ignore
local SERIAL = {
  ["CS setup"] = function(t) return steps({ cs = 0 }, t, { wr = 0 }) end,
  ["CS hold"] = function(t) return steps({ cs = 0 }, LONG, { wr = 0 }, LONG, { wr = 1 }, t, { cs = 1 }) end,
  ["CS high"] = function(t) return steps({ cs = 0 }, LONG, { cs = 1 }, t, { cs = 0 }) end,
  ["WR low"] = function(t) return steps({ cs = 0 }, LONG, { wr = 0 }, t, { wr = 1 }) end,
  ["WR high"] = function(t) return steps({ cs = 0 }, LONG, { wr = 0 }, LONG, { wr = 1 }, t, { wr = 0 }) end,
  ["RD low"] = function(t) return steps({ cs = 0 }, LONG, { rd = 0 }, t, { rd = 1 }) end,
  ["RD high"] = function(t) return steps({ cs = 0 }, LONG, { rd = 0 }, LONG, { rd = 1 }, t, { rd = 0 }) end,
  ["data setup"] = function(t) return steps({ cs = 0 }, LONG, { wr = 0 }, LONG, { data = 0 }, t, { wr = 1 }) end,
  ["data hold"] = function(t) return steps({ cs = 0 }, LONG, { wr = 0 }, LONG, { wr = 1 }, t, { data = 0 }) end,
}

-- stylua: ignore
local LIMITS = {
  ["16x2"] = {
    ["address setup"] = 140, ["address hold"] = 20, ["E high"] = 450, ["E low"] = 450, ["E cycle"] = 1000,
    ["data setup"] = 195, ["data hold"] = 10, ["reset pulse"] = 1200001,
  },
  GH19264 = {
    ["address setup"] = 140, ["address hold"] = 10, ["E high"] = 450, ["E low"] = 450, ["E cycle"] = 1000,
    ["data setup"] = 200, ["data hold"] = 10, ["reset pulse"] = 5000000,
  },
  GDM0103 = {
    ["CS setup"] = 100, ["CS hold"] = 100, ["CS high"] = 250, ["WR low"] = 3340, ["WR high"] = 3340,
    ["RD low"] = 6670, ["RD high"] = 6670, ["data setup"] = 120, ["data hold"] = 120,
  },
}

local function ready(model, settings)
  local module = virtual.new(model, settings)
  module:set(
    model == "GDM0103" and { cs = 1, wr = 1, data = 1 } or host.data(0, { cs1 = 0, cs2 = 1, cs3 = 1 })
  )
  module:wait(0.1)
  return module
end

local function has_limit(name, limit, run)
  assert.same({}, run(limit):breaches())
  assert.same({ name }, run(limit - 1):breaches())
end

for model, limits in pairs(LIMITS) do
  describe("a virtual " .. model, function()
    for name, limit in pairs(limits) do
      it(("wants %d ns of %s"):format(limit, name), function()
        has_limit(name, limit, function(time)
          local module = ready(model)
          host.play(module, (model == "GDM0103" and SERIAL or PARALLEL)[name](time))
          return module
        end)
      end)
    end
  end)
end

describe("a parallel module", function()
  for model, limit in pairs { ["16x2"] = 360, GH19264 = 320 } do
    it(("%s has read data after %d ns"):format(model, limit), function()
      has_limit("read delay", limit, function(time)
        local module = ready(model)
        host.play(module, { host.data(false, { rw = 1 }), LONG, RISE, time })
        module:get()
        return module
      end)
    end)

    it(model .. " notices both sides driving the data lines", function()
      local module = ready(model)
      host.play(module, { { rw = 1 }, LONG, RISE })
      assert.same({ "bus contention" }, module:breaches())
    end)

    it(model .. " takes pins that move with an edge of E as a breach", function()
      local module = ready(model)
      host.play(module, { { rs = 1, e1 = 1 }, 1e6, { rs = 0, d7 = 1, e1 = 0 } })
      assert.same({ "address setup", "address hold", "data setup" }, module:breaches())
    end)
  end

  it("wants no hold of the data lines after a read", function()
    local module = ready "16x2"
    host.play(module, { host.data(false, { rw = 1 }), LONG, RISE, LONG, FALL, 1, { d0 = 0 } })
    assert.same({}, module:breaches())
  end)
end)

describe("a virtual HD44780", function()
  local function after(khz, rs, byte)
    return function(time)
      local module = ready("16x2", { khz = khz })
      host.strobe(module, 0, 0x38)
      host.strobe(module, 0, 0x38)
      host.strobe(module, rs, byte, time - 1000)
      host.strobe(module, 1, 0x41)
      return module
    end
  end

  it("is busy for the datasheet's times, scaled by its oscillator", function()
    has_limit("busy", 39000, after(270, 0, 0x80))
    has_limit("busy", 55421, after(190, 0, 0x80))
    has_limit("busy", 1530000, after(270, 0, 0x01))
    has_limit("busy", 1530000, after(270, 0, 0x02))
    has_limit("address counter", 43000, after(270, 1, 0x20))
  end)

  it("loses a strobe that comes while it is busy", function()
    assert.equal("A", after(270, 0, 0x01)(1530000):chip().ram:sub(1, 1))
    assert.equal(" ", after(270, 0, 0x01)(1529999):chip().ram:sub(1, 1))
  end)

  it("needs 40 ms after power, and 4.1 ms after the first function set", function()
    has_limit("power-up", 40e6, function(time)
      local module = virtual.new "16x2"
      host.play(module, { time, RISE })
      return module
    end)
    has_limit("busy", 4.1e6, function(time)
      local module = ready "16x2"
      host.strobe(module, 0, 0x30, time - 1000)
      host.strobe(module, 0, 0x30)
      return module
    end)
  end)
end)

describe("a virtual KS0108", function()
  it("is busy for 12 microseconds, and loses a strobe meanwhile", function()
    local function run(time)
      local module = ready "GH19264"
      host.strobe(module, 0, 0x40, time - 2000)
      host.strobe(module, 0, 0x3F)
      return module
    end
    has_limit("busy", 12000, run)
    assert.same({ true, false }, { run(12000):chip().on, run(11999):chip().on })
  end)

  it("takes nothing while in reset", function()
    local module = ready "GH19264"
    module:set { rst = 0 }
    host.strobe(module, 0, 0x3F)
    assert.same({ "in reset" }, module:breaches())
    assert.equal(0x30, host.read(module, 0))
  end)

  it("notices two chips answering one read", function()
    local module = ready "GH19264"
    module:set { cs2 = 0 }
    host.read(module, 0)
    assert.equal("bus contention", module:breaches()[1])
  end)
end)

describe("a virtual HT1621", function()
  it("notices the test command, an early read, and both sides driving DATA", function()
    local module = ready "GDM0103"
    host.frame(module, "100 11100000 0")
    host.bits(module, "110 000000")
    host.play(module, { { rd = 0 }, LONG })
    module:get()
    assert.same({ "test mode", "bus contention", "read delay" }, module:breaches())
  end)
end)
