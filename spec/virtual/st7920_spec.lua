-- The simulated ST7920, with its pins moved by a host that has no driver.
local host = require "spec.support.host"
local picture = require "spec.support.picture"
local virtual = require "lcd.virtual"

local function powered()
  local v = virtual.new "ST7920"
  host.play(v, { { cs = 0, sid = 0, sclk = 0 }, 40e6 })
  return v
end

-- A module in graphic mode, whose text is spaces and whose first row of GDRAM is blank.
local function started()
  local v = powered()
  host.serial(v, "\x30\x0C\x01", false, 2e6)
  host.serial(v, "\x34\x36\x80\x80")
  host.serial(v, ("\0"):rep(32), true)
  return v
end

local function row(v, y)
  return v:pixels():sub(y * 129 + 1, y * 129 + 128)
end

describe("a virtual ST7920", function()
  it("has the lower half of the glass in words 8 to 15, and wraps the word within its row", function()
    local v = started()
    host.serial(v, "\x80\x8F")
    host.serial(v, "\x00\x03\xA0\x00", true)
    assert.same({ "#.#" .. ("."):rep(125), ("."):rep(126) .. "##" }, { row(v, 0), row(v, 32) })
    assert.same({}, v:breaches())
  end)

  it("is blank without graphics, with the display off, and in standby until the next instruction", function()
    for _, instructions in ipairs { "\x34", "\x32\x08", "\x01" } do
      local v = started()
      assert.is_true(picture.count(v:pixels()) > 3000)
      host.serial(v, instructions, false, 2e6)
      assert.same({ 0, 1 }, { picture.count(v:pixels()), v:counts().blankings })
      host.serial(v, "\x02")
      assert.equal(instructions == "\x01", v:chip().on)
    end
  end)

  it("shows text over the graphics, scrolls, and toggles an inversion", function()
    local v = started()
    host.serial(v, "\x32\x80")
    host.serial(v, "A ", true)
    assert.equal("#.#.#.#." .. ("."):rep(120), row(v, 0))
    host.serial(v, "\x36\x04")
    assert.equal(".#.#.#.#" .. ("#"):rep(120), row(v, 0))
    host.serial(v, "\x04\x03\x7F")
    assert.equal("#.#.#.#." .. ("."):rep(120), row(v, 1))
  end)

  it("drops a half-sent byte when CS falls, and ignores the clock while CS is low", function()
    local v = started()
    local before = v:counts().bytes
    host.play(v, { { cs = 1 }, 1000 })
    host.clock(v, "11111000 0011 0000")
    host.play(v, { { cs = 0 }, 1000 })
    host.clock(v, "11111000 0011 0000 0100 0000")
    host.play(v, { { cs = 1 }, 1000 })
    host.clock(v, "0100 0000")
    assert.same({ before, true }, { v:counts().bytes, v:chip().on })
  end)

  it("loses a byte that comes within 82.7 microseconds of the last, or in the first 40 ms", function()
    for pause, breaches in pairs { [66e3] = { "busy" }, [67e3] = {} } do -- and 16 for the bits
      local v = started()
      host.serial(v, "\x36\x34", false, pause)
      assert.same({ breaches, breaches[1] ~= nil }, { v:breaches(), v:chip().on })
    end
    local early, clearing = virtual.new "ST7920", powered()
    early:wait(0.039)
    host.serial(early, "\x30")
    host.serial(clearing, "\x01\x30", false, 1.8e6)
    assert.same({ { "busy" }, { "busy" } }, { early:breaches(), clearing:breaches() })
  end)

  it("records a function set that changes two of DL, RE and G", function()
    for _, instruction in ipairs { "\x36", "\x24", "\x22" } do
      local v = powered()
      host.serial(v, instruction)
      assert.same({ "function set changes two bits" }, v:breaches())
    end
  end)

  -- stylua: ignore
  for name, case in pairs {
    ["CS setup"] = { 60, function(ns) return { { cs = 1 }, ns, { sclk = 1 } } end },
    ["CS hold"] = { 60, function(ns) return { { cs = 1 }, 500, { sclk = 1 }, ns, { cs = 0 } } end },
    ["SCLK high"] = { 300, function(ns) return { { cs = 1 }, 500, { sclk = 1 }, ns, { sclk = 0 } } end },
    ["SCLK low"] = { 300, function(ns) return { { cs = 1 }, 500, { sclk = 1 }, 500, { sclk = 0 }, ns, { sclk = 1 } } end },
    ["data setup"] = { 40, function(ns) return { { cs = 1 }, 500, { sid = 1 }, ns, { sclk = 1 } } end },
    ["data hold"] = { 40, function(ns) return { { cs = 1 }, 500, { sclk = 1 }, ns, { sid = 1 } } end },
    ["reset pulse"] = { 10000, function(ns) return { { rst = 0 }, ns, { rst = 1 } } end },
  } do
    it(("needs %d ns for %s"):format(case[1], name), function()
      for ns, breaches in pairs { [case[1]] = {}, [case[1] - 1] = { name } } do
        local v = powered()
        host.play(v, case[2](ns))
        assert.same(breaches, v:breaches())
      end
    end)
  end
end)
