local board = require "spec.kernel.board"
local errno = require("lcd.core").errno
local input = require "lcd.input"
local lcd = require "lcd"
local virtual = require "lcd.virtual"

local ENOENT, ENXIO, EBUSY = errno.ENOENT, errno.ENXIO, errno.EBUSY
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
    for backpack, address in pairs { pcf8574 = 0x27, mjkdz = 0x20, adafruit = 0x20, ["adafruit-plate"] = 0x20 } do
      local plug = backpack == "adafruit-plate" and "plate" or "plug"

      it(backpack .. adapter .. ": the logged bytes give the screen", function()
        board.tell(plug, address)
        local d <close> = open { i2c = bus, backpack = backpack }
        assert.is_nil(d:write(TEXT).error)
        local module = replay(board.log(), address, backpack)
        assert.equal(SCREEN, module:text())
        assert.same({}, module:breaches())
        assert.is_true(module:backlight())
      end)

      it(backpack .. adapter .. ": comes back, from power-up, after it was unplugged", function()
        board.tell(plug, address)
        local d <close> = open { i2c = bus, backpack = backpack }
        d:write "Hello, "
        board.tell("unplug", address)
        assert.matches(("0x%02X on /dev/i2c%%-%d"):format(address, bus), d:write("backpack!").error)
        assert.equal(ENXIO, select(3, d:refresh()))
        board.tell(plug, address)
        board.log()
        assert.is_nil(d:write("Grün, 21.5 °C").error)
        assert.equal(SCREEN, replay(board.log(), address, backpack):text())
      end)
    end

    for _, model in ipairs { "AiP31068", "ST7032" } do
      it(model .. adapter .. ": is never read, and its logged bytes give the screen", function()
        for _, hz in ipairs { 100000, 400000 } do
          board.tell("native", 0x3E)
          local d <close> = assert(lcd.open(model, { i2c = bus, hz = hz }))
          input.wait({}, 0.3) -- after which a backpack would be read
          assert(d:write(TEXT):refresh())
          local module = board.replay(board.log(), virtual.new(model, { hz = hz }), 0x3E)
          assert.same({ SCREEN, {} }, { module:text(), module:breaches() })
        end
      end)
    end

    for _, model in ipairs { "SSD1306", "SH1106" } do
      it(model .. adapter .. ": is found at 0x3D without a read, also when it is plugged in later", function()
        local wanted = assert(lcd.open(model)):write(TEXT):scroll(-3).virtual:pixels()
        for _, background in ipairs { false, true } do
          board.reset()
          board.tell("native", background and 0x40 or 0x3D)
          local d <close> =
            assert(lcd.open(model, { i2c = bus, background = background, hotplug = background }))
          assert.equal(background, d:write(TEXT):scroll(-3).error ~= nil)
          board.tell("native", 0x3D)
          assert(d:sync())
          local module = board.replay(board.log(), virtual.new(model, { address = 0x3D }), 0x3D)
          assert.same({ wanted, {} }, { module:pixels(), module:breaches() })
        end
      end)
    end

    it("grove" .. adapter .. ": finds either colour chip, or none", function()
      for chip, address in pairs { pca9633 = 0x62, ktd2026 = 0x30, none = false } do
        board.reset()
        board.tell("native", 0x3E)
        board.tell("native", address or 0x40)
        local d <close> = assert(lcd.open("grove", { i2c = bus }))
        assert.is_nil(d:backlight("#ff8040"):write(TEXT).error)
        local log = board.log()
        local module = board.replay(log, virtual.new("grove", { rgb = chip }), 0x3E)
        for _, write in ipairs(log) do
          if write.address ~= 0x3E then
            module:i2c_write(write.bytes, write.address)
          end
        end
        local _, colour = module:backlight()
        assert.same({ SCREEN, address and "#ff8040" or "#ffffff" }, { module:text(), colour })
      end
    end)

    for _, background in ipairs { false, true } do
      it(
        ("the plate%s: gives keys between updates%s"):format(
          adapter,
          background and " in the background" or ""
        ),
        function()
          board.tell("plate", 0x20)
          local d = open { i2c = bus, backpack = "adafruit-plate", background = background }
          local keys <close> = assert(input.buttons { display = d })
          for bit, name in ipairs { "select", "right", "down", "up", "left" } do
            board.tell("keys", 0x20, 1 << bit - 1)
            local key
            for frame = 1, 1000 do
              d:row(1, frame)
              key = key or keys:read(0.005)
              if key and frame > 10 then
                break
              end
            end
            assert.equal(name, key)
          end
          d:clear():write(TEXT):close()
          local module = replay(board.log(), 0x20, "adafruit-plate")
          assert.same({ SCREEN, {} }, { module:text(), module:breaches() })
        end
      )
    end
  end

  it("sends updates in the background, and mends an outage with no call from the script", function()
    board.tell("plug", 0x27)
    local d <close> = open "i2c=1 background"
    board.tell("unplug", 0x27)
    assert.equal(ENXIO, select(3, d:write(TEXT):sync()))
    board.log()
    board.tell("plug", 0x27)
    for _ = 1, 200 do
      input.wait({}, d.error and 0.05 or 0)
    end
    assert.is_nil(d.error)
    local module = replay(board.log(), 0x27)
    assert.same({ SCREEN, {} }, { module:text(), module:breaches() })
  end)

  it("two programs share a backpack by rows, and neither clears it nor relights it", function()
    board.tell("plug", 0x27)
    local show = "lua5.4 lua/bin/lcd show 16x2 i2c=1 "
    assert.equal("", board.shell(show .. "--text old --backlight off"))
    local module = replay(board.log(), 0x27)
    module:reset_counts()
    assert.equal(
      "",
      board.shell(("(%s --row 1 --text żółw & %s --row 2 --text Жук; wait)"):format(show, show))
    )
    board.replay(board.log(), module, 0x27)
    assert.same({ 0, {}, false }, { module:counts().blankings, module:breaches(), (module:backlight()) })
    local alone = assert(lcd.open("16x2", "virtual.live=false")):row(1, "żółw"):row(2, "Жук")
    assert.equal(alone.virtual:pixels(), module:pixels())
  end)

  it("names the program that has a backpack open", function()
    board.tell("plug", 0x27)
    local pid = assert(io.open "/proc/self/stat"):read "n"
    local d <close> = open "i2c=1"
    local message = board.program 'io.write((select(2, lcd.open("16x2", "i2c=1"))))'
    assert.matches(("address 0x27 on /dev/i2c-1 is in use by busted[%d]:"):format(pid), message, 1, true)
    assert.is_nil(d:write("mine").error)
  end)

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
      local _, message, code = lcd.open("16x2", case[1])
      assert.matches(case[2], message)
      assert.equal(case[3], code)
    end
  end)

  it("a backpack cannot be opened twice, by one program or by two", function()
    board.tell("plug", 0x27)
    board.tell("plug", 0x3F)
    local d = open "i2c=1"
    board.log()
    local other = 'print(select(3, lcd.open("16x2", "i2c=/dev/i2c-1 address=0x27")))'
    local _, message, code = lcd.open("16x2", "i2c=1")
    assert.matches("0x27 on /dev/i2c%-1 is in use by", message)
    assert.equal(EBUSY, code)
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
    local _, message, code = lcd.open("16x2", "i2c=1")
    board.shell(("echo 0x27 >%sdelete_device"):format(adapter))
    assert.matches("kernel driver", message)
    assert.equal(EBUSY, code)
  end)
end)
