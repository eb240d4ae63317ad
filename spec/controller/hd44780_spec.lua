local module = require "spec.support.module"

local function fields(chip, names)
  local values = {}
  for name in names:gmatch "%S+" do
    values[#values + 1] = chip[name]
  end
  return values
end

for _, bits in ipairs { 4, 8 } do
  describe("the HD44780 controller on " .. bits .. " bits", function()
    local d, c
    before_each(function()
      d = module.open("8x2", { read = true, virtual = { bits = bits } }):write "abcdefgh12345678"
      c = d.controller
    end)
    after_each(function()
      assert.same({}, d.virtual:breaches())
      d:batch(function() end) -- whatever was sent, the next update puts the picture back
      module.shows(d, "abcdefgh", "12345678")
      assert.same({ true, false, false, 2 }, fields(d.virtual:chip(), "increment auto_shift cursor lines"))
    end)

    it("clears", function()
      assert.is_true(c:clear())
      module.shows(d, "        ", "        ")
    end)

    it("shifts the display and goes home", function()
      c:shift_display "left"
      c:shift_display "left"
      c:shift_display "right"
      module.shows(d, "bcdefgh ", "2345678 ")
      c:home()
      assert.same({ 0, 0 }, fields(d.virtual:chip(), "shift address"))
      c:shift_display "right"
    end)

    it("writes backwards, and with the display following", function()
      c:set_ddram_address(3)
      c:entry_mode(false, false)
      c:write "XY"
      module.shows(d, "abYXefgh", "12345678")
      c:entry_mode(true, true)
      c:write "Z"
      module.shows(d, "ZYXefgh ", "2345678 ")
    end)

    it("switches the display, the cursor and the blinking", function()
      c:display(false, true, false)
      assert.same({ false, true, false }, fields(d.virtual:chip(), "on cursor blink"))
      c:display(true, false, true)
      assert.same({ true, false, true }, fields(d.virtual:chip(), "on cursor blink"))
    end)

    it("sets the 5x10 font, and keeps the bus's width whatever it is told", function()
      c:function_set(1, "5x10")
      assert.same({ 1, "5x10", bits }, fields(d.virtual:chip(), "lines font bits"))
      c:command(bits == 4 and 0x38 or 0x28)
      assert.same({ 2, "5x8", bits }, fields(d.virtual:chip(), "lines font bits"))
    end)

    it("reads DDRAM and CGRAM, also straight after a write", function()
      c:set_ddram_address(0x41)
      c:write "x"
      assert.equal("345", c:read(3))
      assert.equal("6", c:read(1))
      c:set_cgram_address(61)
      c:write "\1\2\3"
      c:set_cgram_address(61)
      assert.equal("\1\2\3", c:read(3))
    end)

    it("reads the busy flag and the address", function()
      c:set_ddram_address(0x45)
      c:shift_cursor "left"
      assert.is_true(c:status().busy)
      d.virtual:wait(0.001)
      assert.same({ busy = false, address = 0x44 }, c:status())
    end)

    it("pulses RST and restores the picture", function()
      assert.equal(
        1,
        module.cost(d, function()
          assert(c:reset())
        end).blankings
      )
      module.shows(d, "abcdefgh", "12345678")
    end)
  end)
end

describe("the HD44780 controller", function()
  it("writes to every chip, or to the one that is named", function()
    local d <close> = module.open("40x4", "read=true")
    d.controller:home()
    d.controller:write "ab"
    d.controller:write("c", 2)
    assert.same({ "61 62 20", "61 62 63" }, { module.ram(d, 0, 3, 1), module.ram(d, 0, 3, 2) })
    d.controller:home()
    assert.same({ "ab ", "abc" }, { d.controller:read(3), d.controller:read(3, 2) })
  end)

  it("keeps a glyph written directly for d:raw, through drawing and refresh", function()
    local d <close> = module.open("16x2"):write "\\"
    d.controller:set_cgram_address(0)
    d.controller:write "\1\2\3\4\5\6\7\8"
    d:raw("\0"):write "~"
    d.virtual:power_dip()
    d:refresh()
    assert.equal("\1\2\3\4\5\6\7\8", d.virtual:chip().cgram:sub(1, 8))
    assert.matches("^\\.+~", d.virtual:text())
    assert.equal("00", module.ram(d, 1, 1))
  end)

  it("sets the address again where no datasheet says how the counter runs on", function()
    local function bytes(d, row, col, text)
      return module.cost(d:move(row, col), function()
        d:write(text)
      end).bytes
    end
    assert.equal(4, bytes(module.open "KS0073", 1, 20, "ab"))
    local d <close> = module.open("16x2"):write "ąćęłńśź":row(1, "")
    assert.equal(
      2 * (1 + 8) + 1 + 2,
      bytes(d:glyph("1", { 9, 9, 9, 9, 9, 9, 9, 9 }):glyph("2", { 7, 7, 7, 7, 7, 7, 7, 7 }), 2, 1, "12")
    )
  end)

  it("puts a relative's own modes back after direct instructions that changed them", function()
    local d <close> = module.open("KS0073"):write "a\nb\nc"
    local before = d.virtual:text()
    for _, code in ipairs { 0x2C, 0x08, 0x28 } do
      d.controller:command(code)
    end
    assert.equal(2, d.virtual:chip().lines)
    module.shows(d:write "", before)
  end)

  it("says what a call lacks", function()
    local c = module.open("16x2", "rs=1 e=2 data=3,4,5,6 virtual").controller
    -- stylua: ignore
    for words, call in pairs {
      ["read = true"] = function() c:read(1) end,
      ["rst pin"] = function() c:reset() end,
      ["from 0 to 127"] = function() c:set_ddram_address(128) end,
      ["one of left, right"] = function() c:shift_display "up" end,
      ["from 1 to 1"] = function() c:clear(2) end,
    } do
      module.raises(words, call)
    end
  end)

  it("makes no read unless reading is allowed", function()
    local function strobes(options)
      return module.cost(module.open("16x2", options):write "a", function(d)
        d:write "bcde"
      end).strobes
    end
    assert.equal(8, strobes "rs=1 rw=7 e=2 data=3,4,5,6 virtual")
    assert.is_true(strobes "rs=1 rw=7 e=2 data=3,4,5,6 virtual read" > 8)
  end)

  it("brings back the modes, the shift and the address that were set directly, after a failure", function()
    for _, case in ipairs {
      { 0x40, in_cgram = true, address = 0 },
      { 0x80, in_cgram = false, address = 0 },
      { 0x30, lines = 1 },
      { 0x18, shift = 1 },
      { 0x1C, shift = 39 },
      { 0x10, address = 4 },
      { 0x08, on = false },
      { 0x04, increment = false },
      { 0x02, address = 0 },
      { 0x01, address = 0, ram = (" "):rep(40) },
    } do
      local d <close> = module.open("8x2"):write "abc"
      assert(d.controller:set_ddram_address(5) and d.controller:command(case[1]))
      d.virtual:power_dip()
      d.virtual:fail(1)
      assert(d.controller:command(0)) -- which is no instruction
      local chip = d.virtual:chip()
      chip[1], chip.ram = case[1], chip.ram:sub(1, 40)
      for name, value in pairs(case) do
        assert.equal(value, chip[name], ("%s after %02X"):format(name, case[1]))
      end
    end
  end)
end)

describe("the HD44780 driver", function()
  it("leaves R/W low and the data lines driven after a read", function()
    local d <close> = module.open("16x2", "read=true")
    local pins = require("lcd.core").pins
    for _, read in ipairs { d.controller.status, d.controller.read } do
      assert(read(d.controller, 1))
      local levels, driven = d.virtual._board:driven()
      assert.same({ 0, pins.d7 }, { levels & pins.rw, driven & pins.d7 })
    end
  end)

  it("writes directly at the cursor", function()
    local d <close> = module.open("8x2"):write "ab"
    d:move(1, 3):cursor "line"
    assert(d.controller:write "c")
    module.shows(d, "abc     ", "        ")
  end)

  it("shows on hardware what direct instructions have done to the cursor and the font", function()
    local d <close> = module.open("EDM1601A", { font = "5x10" }):write "g"
    for _, instruction in ipairs { 0x0E, 0x82, 0x0D, 0x40, 0x30 } do
      assert(d.controller:command(instruction))
      local wanted, has = d.controller:_chip(1), d.virtual:chip()
      for name in ("on cursor blink font lines shift"):gmatch "%S+" do
        assert.equal(has[name], wanted[name], name)
      end
      assert.same({ has.in_cgram, has.address }, { wanted.in_cgram, wanted.address })
    end
  end)
end)
