-- The chips on the virtual I2C bus, driven with the bytes that their makers' own drivers send.
local lcd = require "lcd"
local virtual = require "lcd.virtual"

-- Each write is followed by a pause longer than any instruction.
local function play(made, writes, address)
  for _, bytes in ipairs(writes) do
    made:i2c_write(bytes, address)
    made:wait(0.005)
  end
  return made
end

local function powered(model, settings, writes, address)
  local made = virtual.new(model, settings)
  made:wait(0.05)
  return play(made, writes or {}, address)
end

describe("a virtual MCP23017", function()
  local function colour_after(writes)
    return (select(2, powered("16x2", { backpack = "adafruit-plate" }, writes):backlight()))
  end

  it("powers up with inputs, and walks through the ports' registers in turn", function()
    assert.equal("#000000", colour_after {})
    assert.equal("#ffff00", colour_after { "\x00\x00" })
    assert.equal("#00ffff", colour_after { "\x00\x00\x00", "\x12\x40\x00" })
    assert.equal("#ff00ff", colour_after { "\x00\x00\x00", "\x12\xFF\xFF\x80\x00" }) -- on to the latches
  end)

  it("alternates between the ports with IOCON 20", function()
    assert.equal("#00ffff", colour_after { "\x00\x00\x00", "\x0A\x20", "\x12\x00\x01\x00\x01\x40\x00" })
  end)

  it("has another map with IOCON A0, and stays on one register", function()
    assert.equal("#0000ff", colour_after { "\x0A\xA0", "\x10\x00", "\x19\x01\x01\x00" })
    assert.equal("#00ff00", colour_after { "\x0A\xA0", "\x00\x00", "\x09\x80\x40", "\x12\xFF" })
    assert.equal("#ffffff", colour_after { "\x0A\xA0", "\x15\x00", "\x00\x00\x00" }) -- and back
  end)

  it("goes round from its last register to its first, in either map", function()
    -- The first byte after the last register makes port A's pins outputs, and their latch lights red and green.
    assert.equal("#ffff00", colour_after { "\x15\x00\x00" })
    assert.equal("#ffff00", colour_after { "\x0A\x80", "\x1A\x00\x00" })
  end)

  it("ignores a register that it does not have", function()
    assert.equal("#000000", colour_after { "\x0A\xA0", "\x0B\x00", "\x20\x00" })
  end)

  it("has only inputs again after a dip", function()
    local made = powered("16x2", { backpack = "adafruit-plate" }, { "\x00\x00\x00" })
    assert.is_true((made:backlight()))
    made:power_dip()
    assert.is_false((made:backlight()))
  end)

  it("walks on from port A's registers to port B's in the other map", function()
    assert.equal("#0000ff", colour_after { "\x0A\x80", "\x0F\x00\x00" })
  end)
end)

describe("a virtual AiP31068", function()
  local START = { "\x80\x38", "\x80\x38", "\x80\x0C", "\x80\x01" }

  it("takes one byte after a control byte with its top bit set, and else the rest", function()
    local made = powered("AiP31068", { hz = 100000 }, START)
    play(made, { "\x80\x82\xC0a\x80\xC1\x40b\x40c" })
    assert.same({ "  a             \n b@c            ", {} }, { made:text(), made:breaches() })
  end)

  it("loses the bytes of a run that come too fast", function()
    local made = play(powered("AiP31068", { hz = 400000 }, START), { "\x40abcd" })
    assert.same({ "ad  ", "busy" }, { made:text():sub(1, 4), made:breaches()[1] })
  end)

  it("holds the bus after a read, until its power is cut", function()
    local made = powered "AiP31068"
    assert.is_nil(lcd.open("16x2", { i2c = 1, address = 0x3E, virtual = made }))
    assert.same({ "read from a chip that cannot be read" }, made:breaches())
    assert.is_nil(lcd.open("AiP31068", { virtual = made }))
    made:power_dip()
    assert.truthy(lcd.open("AiP31068", { virtual = made }))
  end)

  it("counts each byte as a strobe, and takes nine clocks for it and for the address", function()
    local made = powered("AiP31068", { hz = 100000 }, START)
    local start = made:now()
    made:reset_counts()
    made:i2c_write "\x40abc"
    assert.same({ 3, 3 }, { made:counts().strobes, made:counts().bytes })
    assert.near(5 * 90e-6, made:now() - start, 1e-9)
  end)

  it("hears nothing that is sent to another address", function()
    assert.equal(0, powered("AiP31068", nil, START, 0x3F):counts().strobes)
  end)
end)

describe("a virtual ST7032", function()
  local function after(instructions)
    local writes = {}
    for code in instructions:gmatch "." do
      writes[#writes + 1] = "\0" .. code
    end
    return powered("ST7032", nil, writes)
  end

  it("shows nothing without its booster and its follower, and needs 200 ms after them", function()
    assert.is_false(after("\x38\x39\x56\x38\x0C"):chip().on)
    assert.is_false(after("\x38\x39\x52\x6C\x38\x0C"):chip().on)
    local made = after "\x38\x39\x14\x73\x56\x6C\x38\x0C"
    assert.same(
      { true, 0x23, { "voltage settling" } },
      { made:chip().on, made:chip().contrast, made:breaches() }
    )
  end)

  it("takes shifts and CGRAM addresses only while its second table is closed", function()
    local open, closed = after("\x38\x39\x18\x48"):chip(), after("\x39\x38\x18\x48"):chip()
    assert.same({ 0, false, 1, true }, { open.shift, open.in_cgram, closed.shift, closed.in_cgram })
  end)

  it("powers up at the middle of its contrast", function()
    assert.equal(32 / 63, powered("ST7032"):contrast())
  end)
end)

describe("a virtual Grove backlight", function()
  local function colour_after(chip, address, writes)
    return (select(2, powered("grove", { rgb = chip }, writes, address):backlight()))
  end

  it("at 0x62 needs waking, and has red in register 4", function()
    local colour = { "\x08\xFF", "\x01\x20", "\x04\x11", "\x03\x22", "\x02\x33" }
    assert.equal("#000000", colour_after("pca9633", 0x62, colour))
    assert.equal("#112233", colour_after("pca9633", 0x62, { "\x00\x00", table.unpack(colour) }))
    assert.equal("#112233", colour_after("pca9633", 0x62, { "\x80\x00\x00\x33\x22\x11\x00\xFF\x00\xAA" }))
  end)

  it("at 0x30 has red in register 6, glows at level 0, and is dark after a reset", function()
    local colour = { "\x00\x07", "\x04\x15", "\x06\xFF", "\x07\x5F", "\x08\x00" }
    assert.equal("#ff8001", colour_after("ktd2026", 0x30, colour))
    assert.equal("#000000", colour_after("ktd2026", 0x62, colour))
    assert.equal("#000000", colour_after("ktd2026", 0x30, { "\x04\x15", "\x00\x07" }))
  end)

  it("at 0x62 has outputs that are fully on even asleep, and fills registers in turn on request", function()
    assert.equal("#ff0000", colour_after("pca9633", 0x62, { "\x08\x10" }))
    assert.equal("#030201", colour_after("pca9633", 0x62, { "\x80\0\0\1\2\3", "\x08\xFF" }))
    assert.equal("#000003", colour_after("pca9633", 0x62, { "\0\0", "\x02\1\2\3", "\x08\xAA" }))
    assert.equal("#000000", colour_after("pca9633", 0x62, { "\x80\0\0\1\2\3\0\x80", "\x08\xFF" }))
  end)

  it("at 0x30 starts at 10 of its 24 mA, and is dark asleep", function()
    assert.equal("#6a6a6a", colour_after("ktd2026", 0x30, { "\x04\x15" }))
    assert.equal("#000000", colour_after("ktd2026", 0x30, { "\x04\x15", "\x00\x08" }))
  end)

  it("is dark after a dip", function()
    for _, chip in ipairs { "pca9633", "ktd2026" } do
      local d <close> = assert(lcd.open("grove", { i2c = 1, virtual = { rgb = chip } }))
      d.virtual:power_dip()
      assert.same({ false, "#000000" }, { d.virtual:backlight() })
    end
  end)

  it("is the only other device that a display may write to", function()
    local made = powered "AiP31068"
    lcd.open("grove", { i2c = 1, virtual = made }):close()
    assert.equal("write to another address", made:breaches()[1])
  end)
end)

it("a virtual PCF8574 powers up with its pins high, and drives a data line only when it is low", function()
  local pins, made = require("lcd.core").pins, powered("16x2", { backpack = "pcf8574" })
  local function port()
    local levels, driven = made._board:driven()
    return { levels & pins.e1, driven & pins.e1, driven & pins.d4, driven & pins.d7 }
  end
  assert.same({ pins.e1, pins.e1, 0, 0 }, port())
  made:i2c_write "\xE0"
  assert.same({ 0, pins.e1, pins.d4, 0 }, port())
end)
