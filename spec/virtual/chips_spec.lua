-- The virtual chips against the datasheets, with no driver in between.
local host = require "spec.support.host"
local module = require "spec.support.module"
local virtual = require "lcd.virtual"

local function powered(model, settings)
  local made = virtual.new(model, settings)
  made:wait(0.1)
  return made
end

local function send(made, rs, bytes)
  for i = 1, #bytes do
    host.strobe(made, rs, bytes:byte(i))
  end
end

describe("a virtual module", function()
  for _, model in ipairs { "16x2", "GH19264", "GDM0103" } do
    it(model .. " starts switched off, with RAM that is random by its seed", function()
      local function ram(seed)
        return virtual.new(model, { seed = seed }):chip().ram
      end
      assert.is_false(virtual.new(model):chip().on)
      assert.equal(ram(1), ram(1))
      assert.not_equal(ram(1), ram(2))
    end)
  end

  it("charges each call its cost, and counts calls, strobes and bytes", function()
    local function one_cell(call_us)
      return module.cost(module.open("16x2", { virtual = { call_us = call_us } }):write "a", function(d)
        d:write "b"
      end)
    end
    local free, costly = one_cell(0), one_cell(100)
    assert.same({ 4, 2, 1 }, { free.calls, free.strobes, free.bytes })
    assert.near(400, costly.us - free.us, 1)
  end)

  it(
    "charges for reads and for turning the lines round too, and counts a read as a strobe but no byte",
    function()
      for model, strobes in pairs { ["16x2"] = 2, ["128x64"] = 1 } do
        local d <close> = module.open(model, "read=true virtual.call_us=1000")
        local cost = module.cost(d, function()
          assert(d.controller:status())
        end)
        assert.same({ strobes, 0, cost.calls }, { cost.strobes, cost.bytes, cost.us // 1000 | 0 })
      end
    end
  )

  it("counts a blanking for each lit chip that goes dark, and none for a dark one", function()
    for model, chips in pairs { ["40x4"] = 2, ["192x64"] = 3, GDM0103 = 1 } do
      local d <close> = module.open(model)
      local function blankings(work)
        return module.cost(d, work).blankings
      end
      local function switch(on)
        return blankings(function()
          d:power(on)
        end)
      end
      local function dip()
        d.virtual:power_dip()
      end
      assert.same({ chips, 0, chips, 0 }, { switch(false), switch(true), blankings(dip), blankings(dip) })
    end
  end)

  it("lists its first 100 breaches, counts them all, and forgets them on request", function()
    local made = powered "16x2"
    for _ = 1, 101 do
      host.play(made, { host.data(0, { rs = 0, rw = 0 }), 1000, { e1 = 1 }, 100, { e1 = 0 }, 7e6 })
    end
    assert.same({ 100, "E high", 101 }, { #made:breaches(), made:breaches()[100], made:counts().breaches })
    made:reset_counts()
    assert.same({}, made:breaches())
    assert.same({ 0, 0, 0 }, { made:counts().breaches, made:counts().strobes, made:counts().bytes })
  end)

  it("goes on noticing breaches after it has been opened, after noise and after a dip", function()
    for _, event in ipairs { "now", "stray_strobe", "power_dip" } do
      local d <close> = module.open "16x2"
      d.virtual[event](d.virtual)
      d.virtual:wait(0.1)
      assert.same({}, d.virtual:breaches())
      d.virtual:set { rs = 0, rw = 1, e = 1, d4 = false, d5 = false, d6 = false, d7 = false }
      assert.same({ "address setup" }, d.virtual:breaches())
    end
  end)

  it("fails as many calls as it is told to, after as many good ones", function()
    local d <close> = module.open("16x2", "i2c=1 virtual backpack=adafruit-plate")
    local function answers()
      return d.controller:_keys() ~= nil
    end
    local calls = module.cost(d, answers).calls
    d.virtual:fail(2, calls)
    assert.same({ true, false, false, true }, { answers(), answers(), answers(), answers() })
  end)

  it("serves one display at a time", function()
    for _, wiring in ipairs { {}, { i2c = 1 } } do
      wiring.virtual = powered("16x2", { backpack = wiring.i2c and "pcf8574" })
      local first = module.open("16x2", wiring)
      assert.equal(require("lcd.core").errno.EBUSY, select(3, require("lcd").open("16x2", wiring)))
      first:close()
      module.open("16x2", wiring):close()
    end
  end)

  it("takes as long as it says when it runs on the real clock", function()
    local now = require("lcd.core").now
    local made = virtual.new("8x1", { real_time = true })
    local start = now()
    made:wait(0.005)
    assert.is_true(now() - start >= 0.005)
  end)

  it("swaps two lines only where their levels differ", function()
    local made = powered("16x2", { swap = { "d4", "d5" }, bits = 8 })
    send(made, 0, "\x80")
    send(made, 1, "\x41\x51\x61\x71")
    assert.equal("41 61 51 71", module.hex(made:chip().ram:sub(1, 4)))
  end)

  it("takes each stray strobe, with random data, in any kind of wiring", function()
    for model, wiring in pairs {
      ["16x2"] = "virtual.bits=8",
      ["128x64"] = "virtual",
      ["20x4"] = "i2c=1 virtual",
      grove = "i2c=1 virtual",
    } do
      local d <close> = module.open(model, wiring)
      local states = {}
      d.virtual:reset_counts()
      for _ = 1, 20 do
        d.virtual:stray_strobe()
        states[d.virtual:chip().ram] = true
      end
      assert.same({ 20, {} }, { d.virtual:counts().strobes, d.virtual:breaches() }, model)
      assert.is_not_nil(next(states, (next(states))), model)
    end
  end)

  it("takes a stray frame of 3 to 32 bits as an HT1621", function()
    local d <close> = module.open "GDM0103"
    local longest = 0
    for _ = 1, 20 do
      local bits = module.cost(d, function()
        d.virtual:stray_strobe()
      end).strobes
      assert.is_true(bits >= 3 and bits <= 32, bits)
      longest = math.max(longest, bits)
    end
    assert.is_true(longest > 20)
  end)

  it("takes no I2C write on GPIO lines", function()
    module.raises("must be one on I2C", function()
      powered("16x2"):i2c_write "a"
    end)
  end)

  it("raises after 146 years, before its clock can overflow", function()
    local made = virtual.new "8x1"
    assert.error_matches(function()
      for _ = 1, 147 * 366 do
        made:wait(86400)
      end
    end, "its clock has run out")
  end)

  it("leaves its pins as they were after a stray strobe, and is ready for the next instruction", function()
    local d <close> = module.open("8x1", "virtual.bits=8")
    for _ = 1, 20 do
      local pins = { d.virtual._board:driven() }
      d.virtual:stray_strobe()
      assert.same(pins, { d.virtual._board:driven() })
      assert(d.controller:home())
    end
    assert.same({}, d.virtual:breaches())
  end)
end)

describe("a virtual HD44780", function()
  it("shifts the display with a write to DDRAM, and not with one to CGRAM", function()
    for address, shift in pairs { ["\x80"] = 1, ["\x40"] = 0 } do
      local made = powered "16x2"
      send(made, 0, "\x38\x38\x07" .. address)
      send(made, 1, "a")
      assert.equal(shift, made:chip().shift)
    end
  end)

  it("runs its counter from 27 to 40 and from 67 to 00 on two lines, and from 4F to 00 on one", function()
    for _, case in ipairs {
      { 0x38, 0x27, 0x40 },
      { 0x38, 0x67, 0x00 },
      { 0x30, 0x4F, 0x00 },
      { 0x30, 0x27, 0x28 },
    } do
      local made = powered "16x2"
      send(made, 0, string.char(case[1], 0x80 | case[2]))
      send(made, 1, "x")
      assert.equal(case[3], host.read(made, 0))
      send(made, 0, "\x10")
      assert.equal(case[2], host.read(made, 0))
    end
  end)

  it("shifts the rows as the datasheet's tables show", function()
    local made = powered "8x2"
    send(made, 0, "\x38\x01\x0C")
    send(made, 1, "abcdefghi" .. ("."):rep(30) .. "zABCDEFGHI")
    send(made, 0, "\x18")
    assert.equal("bcdefghi\nBCDEFGHI", made:text())
    send(made, 0, "\x1C\x1C")
    assert.equal("zabcdefg\n ABCDEFG", made:text())
  end)

  it("gives stale data for a read straight after a write", function()
    local made = powered "16x2"
    send(made, 0, "\x38\x01")
    send(made, 1, "x")
    assert.not_equal(0x20, host.read(made, 1))
    send(made, 0, "\x81")
    assert.equal(0x20, host.read(made, 1))
  end)

  it("shows one glyph for codes 00 and 08", function()
    local made = powered "8x1"
    send(made, 0, "\x30\x01\x0C\x40")
    send(made, 1, "\x11\0\0\0\0\0\0\0")
    send(made, 0, "\x80")
    send(made, 1, "\0\8")
    assert.equal("#...#.#...#..", made:pixels():sub(1, 13))
  end)

  it("takes 09 as display off unless it has the KS0073's extension", function()
    for model, lines in pairs { ["20x4"] = 2, KS0073 = 4 } do
      local made = powered(model)
      send(made, 0, "\x38\x0C\x3C\x09\x38")
      assert.same({ lines, lines == 4 }, { made:chip().lines, made:chip().on })
    end
  end)

  it("powers up with 8 bits, one line and a rising counter, as after a pulse on RST", function()
    local made = powered "16x2"
    local function modes()
      local chip = made:chip()
      return {
        chip.bits,
        chip.lines,
        chip.font,
        chip.on,
        chip.cursor,
        chip.blink,
        chip.increment,
        chip.auto_shift,
      }
    end
    local RESET = { 8, 1, "5x8", false, false, false, true, false }
    assert.same(RESET, modes())
    send(made, 0, "\x34\x0F\x05")
    assert.same({ 8, 1, "5x10", true, true, true, false, true }, modes())
    host.play(made, { { rst = 0 }, 2e6, { rst = 1 } })
    assert.same(RESET, modes())
  end)

  it("has no tall font on two lines, and counts each change of width, lines or font", function()
    local made = powered "16x2"
    send(made, 0, "\x30\x34\x34\x3C")
    assert.same({ "5x8", 2 }, { made:chip().font, made:counts().mode_changes })
  end)

  it("goes home from CGRAM and from a shift, and counts upwards again after a clear", function()
    local made = powered "16x2"
    send(made, 0, "\x38\x04\x18\x45")
    assert.same({ true, 5, 1 }, { made:chip().in_cgram, made:chip().address, made:chip().shift })
    send(made, 0, "\x02")
    local chip = made:chip()
    assert.same({ false, 0, 0, false }, { chip.in_cgram, chip.address, chip.shift, chip.increment })
    send(made, 0, "\x01")
    assert.is_true(made:chip().increment)
  end)

  it("runs its counter backwards from 40 to 27 and from 00 to 67, but straight through CGRAM", function()
    local made = powered "16x2"
    send(made, 0, "\x38")
    for steps, address in pairs {
      ["\xC0\x10"] = 0x27,
      ["\x80\x10"] = 0x67,
      ["\x67\x14"] = 0x28,
      ["\x40\x10"] = 0x3F,
    } do
      send(made, 0, steps)
      assert.equal(address, made:chip().address)
    end
  end)

  it("reads the cell to which the cursor was shifted", function()
    local made = powered "16x2"
    send(made, 0, "\x38\x80")
    send(made, 1, "abc")
    send(made, 0, "\x10\x10")
    assert.same({ ("bc"):byte(1, 2) }, { host.read(made, 1), host.read(made, 1) })
  end)

  it("counts a clear of a lit screen as a blanking, but not a home", function()
    local made = powered "16x2"
    send(made, 0, "\x38\x01\x0C\x02\x01")
    assert.equal(1, made:counts().blankings)
  end)

  it("needs the long waits only after its first two function sets", function()
    local made = powered "16x2"
    for _, wait in ipairs { 4100e3, 100e3, 56e3, 56e3 } do
      host.strobe(made, 0, 0x38, wait)
    end
    assert.same({}, made:breaches())
  end)
end)

describe("a virtual KS0108", function()
  local function switched_on(model, settings, levels)
    local made = powered(model, settings)
    made:set(levels)
    send(made, 0, "\x3F")
    local on = ""
    for chip = 1, made.model.width // 64 do
      on = on .. (made:chip(chip).on and chip or "")
    end
    return on
  end

  it("listens to its select lines", function()
    assert.equal("13", switched_on("GH19264", nil, { cs1 = 0, cs2 = 1, cs3 = 0 }))
    assert.equal("2", switched_on("128x64", nil, { cs1 = 0, cs2 = 1 }))
    assert.equal("2", switched_on("192x64", { select = "decoded" }, { cs1 = 0, cs2 = 1 }))
    assert.equal("", switched_on("192x64", { select = "decoded" }, { cs1 = 1, cs2 = 1 }))
  end)

  it("wraps its column within the page, has bit 0 on top, and needs a dummy read", function()
    local made = powered "GH19264"
    made:set { cs1 = 0, cs2 = 1, cs3 = 1 }
    send(made, 0, "\x3F\xB9\x7F")
    send(made, 1, "\xAA\x01")
    assert.equal("#.......", (made:pixels():gsub("(.)[^\n]*\n?", "%1"):sub(9, 16)))
    send(made, 0, "\x7F")
    host.read(made, 1)
    assert.same({ 0xAA, 0x01 }, { host.read(made, 1), host.read(made, 1) })
  end)

  it("goes dark and back to its first line with RST, and says in its status that it is held", function()
    local made = powered "GH19264"
    made:set { cs1 = 0, cs2 = 1, cs3 = 1 }
    send(made, 0, "\x3F\xC9\xBA\x45")
    local chip = made:chip()
    assert.same({ 0x00, 9, 2, 5 }, { host.read(made, 0), chip.start_line, chip.page, chip.column })
    host.play(made, { { rst = 0 }, 6e6 })
    assert.equal(0x10, host.read(made, 0) & 0x10)
    made:set { rst = 1 }
    assert.same({ 0x20, 0 }, { host.read(made, 0), made:chip().start_line })
  end)

  it("counts no byte that no chip took", function()
    local made = powered "GH19264"
    for _, levels in ipairs { { cs1 = 1, cs2 = 1, cs3 = 1 }, { cs1 = 0 }, { rst = 0 } } do
      made:set(levels)
      send(made, 1, "x")
    end
    assert.same({ 3, 1 }, { made:counts().strobes, made:counts().bytes })
  end)

  it("counts no byte that came while it was busy", function()
    local made = powered "GH19264"
    made:set { cs1 = 0, cs2 = 1, cs3 = 1 }
    host.strobe(made, 1, 0xAA, 1000)
    host.strobe(made, 1, 0xAA)
    assert.same({ 2, 1 }, { made:counts().strobes, made:counts().bytes })
  end)
end)

describe("a virtual MCP23008", function()
  it("walks through its registers until told to stay", function()
    for iocon, stays in pairs { ["\x05\x00"] = false, ["\x05\x20"] = true } do
      local made = powered("16x2", { backpack = "adafruit" })
      made:i2c_write "\x00\x00"
      made:i2c_write(iocon)
      made:i2c_write "\x09\x80\x80\x00\x00"
      assert.equal(not stays, made:backlight())
    end
  end)
end)
