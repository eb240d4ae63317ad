local board = require "spec.kernel.board"
local lcd = require "lcd"
local virtual = require "lcd.virtual"

local ENOENT, ENXIO, EBUSY = 2, 6, 16
local PLAIN, SMBUS = 1, 2
local TEXT, SCREEN = "Hello, backpack!Grün, 21.5 °C   ", "Hello, backpack!\nGrün, 21.5 °C   "

local function replay(log, address, backpack)
  return board.replay(
    log,
    virtual.new("16x2", { backpack = backpack or "pcf8574", address = address }),
    address
  )
end

local function open(options)
  return assert(lcd.open("16x2", options))
end

describe("I2C on a real kernel:", function()
  before_each(board.reset)

  for _, bus in ipairs { PLAIN, SMBUS } do
    local adapter = bus == PLAIN and " on a plain adapter" or " on an SMBus-only adapter"
    for backpack, address in pairs { pcf8574 = 0x27, mjkdz = 0x20, adafruit = 0x20 } do
      it(backpack .. adapter .. ": the logged bytes give the screen", function()
        board.tell("plug", address)
        local d <close> = open { i2c = bus, backpack = backpack }
        assert.is_nil(d:write(TEXT).error)
        local module = replay(board.log(), address, backpack)
        assert.equal(SCREEN, module:text())
        assert.same({}, module:breaches())
        assert.is_true(module:backlight())
      end)

      it(backpack .. adapter .. ": comes back, from power-up, after it was unplugged", function()
        board.tell("plug", address)
        local d <close> = open { i2c = bus, backpack = backpack }
        d:write "Hello, "
        board.tell("unplug", address)
        assert.matches(("0x%02X on /dev/i2c%%-%d"):format(address, bus), d:write("backpack!").error)
        assert.equal(ENXIO, select(3, d:refresh()))
        board.tell("plug", address)
        board.log()
        assert.is_nil(d:write("Grün, 21.5 °C").error)
        assert.equal(SCREEN, replay(board.log(), address, backpack):text())
      end)
    end
  end

  it("sends a whole screen in one write", function()
    board.tell("plug", 0x27)
    local d <close> = open "i2c=1 refresh=false"
    board.log()
    d:write(("x"):rep(32))
    assert.equal(1, #board.log())
  end)

  it("a new run follows one that was killed between two writes", function()
    board.tell("plug", 0x27)
    local output = board.program [[
      local d = assert(lcd.open("16x2", "i2c=2"))
      require("spec.kernel.board").tell("kill", 1)
      io.stderr:write "drawing "
      d:write(("x"):rep(32))
      io.stderr:write "finished"
    ]]
    assert.matches("^drawing ", output)
    assert.not_matches("finished", output)
    open("i2c=2"):write(TEXT):close()
    assert.equal(SCREEN, replay(board.log(), 0x27):text())
  end)

  it("finds a backpack at 0x3F, and writes to nothing else", function()
    board.tell("plug", 0x3F)
    board.tell("plug", 0x20)
    open("i2c=1"):write(TEXT):close()
    local log = board.log()
    for _, write in ipairs(log) do
      assert.equal(0x3F, write.address)
    end
    assert.equal(SCREEN, replay(log, 0x3F):text())
  end)

  it("says where it looked for a backpack, and how to enable a missing bus", function()
    for _, case in ipairs {
      { "i2c=1", "/dev/i2c%-1 at 0x27 or 0x3F", ENXIO },
      { "i2c=2 address=0x26", "/dev/i2c%-2 at 0x26", ENXIO },
      { "i2c=7", "/dev/i2c%-7.*enable I2C", ENOENT },
    } do
      local _, message, errno = lcd.open("16x2", case[1])
      assert.matches(case[2], message)
      assert.equal(case[3], errno)
    end
  end)

  it("a backpack cannot be opened twice, by one program or by two", function()
    board.tell("plug", 0x27)
    board.tell("plug", 0x3F)
    local d = open "i2c=1"
    board.log()
    local other = 'print(select(3, lcd.open("16x2", "i2c=/dev/i2c-1 address=0x27")))'
    local _, message, errno = lcd.open("16x2", "i2c=1")
    assert.matches("0x27 on /dev/i2c%-1.*already open", message)
    assert.equal(EBUSY, errno)
    assert.equal(EBUSY .. "\n", board.program(other), "the failed open must not have dropped the lock")
    assert.same({}, board.log())
    d:close()
    assert.equal("\n", board.program(other))
  end)

  it("two backpacks share a bus, in one program or in two", function()
    for _, address in ipairs { 0x25, 0x26, 0x27 } do
      board.tell("plug", address)
    end
    local first <close>, second = open "i2c=1 address=0x25", open "i2c=1 address=0x26"
    first:write "fir"
    second:write("second"):close()
    assert.equal("", board.program 'assert(lcd.open("16x2", "i2c=1")):write "third"')
    first:write "st"
    local log = board.log()
    for address, text in pairs { [0x25] = "first", [0x26] = "second", [0x27] = "third" } do
      assert.matches("^" .. text .. " +\n +$", replay(log, address):text())
    end
  end)

  it("leaves alone an address that a kernel driver has", function()
    board.tell("plug", 0x27)
    local adapter = "/sys/bus/i2c/devices/i2c-1/"
    assert.equal("", board.shell(("echo dummy 0x27 >%snew_device"):format(adapter)))
    local _, message, errno = lcd.open("16x2", "i2c=1")
    board.shell(("echo 0x27 >%sdelete_device"):format(adapter))
    assert.matches("kernel driver", message)
    assert.equal(EBUSY, errno)
  end)
end)
