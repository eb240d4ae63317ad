local board = require "spec.kernel.board"
local errno = require("lcd.core").errno
local input = require "lcd.input"
local lcd = require "lcd"
local virtual = require "lcd.virtual"

local SCREEN = "Back again      \n                "
local LINK = "/tmp/a-link-to-the-bus-whose-name-is-as-long-as-those-that-udev-makes-from-a-usb-path"

-- Repeats a step until it gives a true value, for half a minute at most.
local function eventually(step)
  for _ = 1, 600 do
    if step() then
      return
    end
    input.wait({}, 0.05)
  end
  error("it never happened", 2)
end

-- The kernel refuses this for as long as any descriptor of the old adapter is open.
local function insert(number)
  eventually(function()
    return pcall(board.tell, "insert", number)
  end)
end

-- Pulls the adapter out, and draws until the display has noticed.
local function pull(d)
  board.tell "pull"
  eventually(function()
    local file <close> = io.open "/dev/i2c-8" -- left open, it would keep the adapter from coming back
    return not file
  end)
  assert.is_nil(d:row(1, "Back again"):sync())
end

local function recovers(d, model, settings, address)
  eventually(function()
    return not (d._options.background and d or d:row(1, "Back again")).error
  end)
  local log = board.log()
  local module = board.replay(log, virtual.new(model, settings), address)
  assert.same({ SCREEN, {} }, { module:text(), module:breaches() })
  return log
end

-- The colour that a Grove's chip shows after the logged writes.
local function colour_from(log, chip, address)
  local module = virtual.new("grove", { rgb = chip })
  for _, write in ipairs(log) do
    if write.address == address then
      module:i2c_write(write.bytes, address)
    end
  end
  local lit, colour = module:backlight()
  return lit and colour
end

local function errno_of_another_program(bus)
  return tonumber(board.program(('print((select(3, lcd.open("16x2", "i2c=%s"))))'):format(bus)))
end

for _, mode in ipairs { "background=false", "background" } do
  describe("An I2C adapter that is pulled out, with " .. mode .. ",", function()
    before_each(board.reset)

    it("comes back, and its address is locked again", function()
      insert(8)
      board.tell("plug", 0x27)
      local d <close> = assert(lcd.open("16x2", "i2c=8 " .. mode))
      pull(d)
      board.log()
      board.tell("plug", 0x27)
      insert(8)
      recovers(d, "16x2", { backpack = "pcf8574" }, 0x27)
      assert.equal(errno.EBUSY, errno_of_another_program(8))
    end)

    it("is followed through a link to another number, with a Grove's colour", function()
      insert(8)
      board.shell("ln -sf /dev/i2c-8 " .. LINK)
      board.tell("native", 0x3E)
      board.tell("native", 0x62)
      local d <close> = assert(lcd.open("grove", ("i2c=%s %s"):format(LINK, mode)))
      pull(d:backlight "#ff8040")
      insert(9)
      board.log()
      board.shell("ln -sf /dev/i2c-9 " .. LINK)
      assert.equal("#ff8040", colour_from(recovers(d, "grove", {}, 0x3E), "pca9633", 0x62))
    end)

    it("is let go and found again by a plate's keys alone", function()
      insert(8)
      board.tell("plate", 0x20)
      local d <close> = assert(lcd.open("16x2", "i2c=8 backpack=adafruit-plate refresh=false " .. mode))
      local keys <close> = assert(input.buttons { display = d:write "Back again" })
      assert(d:sync())
      board.tell "pull"
      board.tell("plate", 0x20)
      board.log()
      eventually(function()
        assert.is_nil(keys:read(0.03))
        return pcall(board.tell, "insert", 8)
      end)
      assert.is_nil(keys:read(0.5))
      assert.equal(
        SCREEN,
        board.replay(board.log(), virtual.new("16x2", { backpack = "adafruit-plate" }), 0x20):text()
      )
      board.tell("keys", 0x20, 1)
      assert.equal("select", keys:read(5))
    end)

    it("may be absent at the start with hotplug, and so may the backpack", function()
      local d <close> = assert(lcd.open("16x2", "i2c=10 hotplug " .. mode))
      assert.equal(errno.ENOENT, select(3, d:write("Back again"):sync()))
      insert(10)
      assert.equal(errno.ENXIO, select(3, d:sync()))
      board.tell("plug", 0x3F)
      recovers(d, "16x2", { backpack = "pcf8574", address = 0x3F }, 0x3F)
      assert.equal(errno.EBUSY, errno_of_another_program(10))
      assert(lcd.open("16x2", "i2c=10 address=0x27 hotplug")):close() -- the search has let go of that address
    end)
  end)
end

describe("A backpack that is unplugged from its adapter", function()
  before_each(board.reset)

  it("keeps its address locked, also against a program with hotplug", function()
    board.tell("plug", 0x27)
    local d <close> = assert(lcd.open("16x2", "i2c=1"))
    board.tell("unplug", 0x27)
    assert.is_nil(d:refresh())
    assert.equal(errno.EBUSY, errno_of_another_program "1 hotplug")
  end)

  it("is not mistaken for another device, once it has been found", function()
    local d <close> = assert(lcd.open("16x2", "i2c=1 hotplug"))
    board.tell("plug", 0x27)
    assert(d:sync())
    board.tell("unplug", 0x27)
    board.tell("plug", 0x3F)
    board.log()
    assert.is_nil(d:refresh())
    assert.same({}, board.log())
  end)
end)

describe("A Grove with hotplug", function()
  before_each(board.reset)

  it("can be replaced by one with the other colour chip", function()
    board.tell("native", 0x3E)
    board.tell("native", 0x62)
    local d <close> = assert(lcd.open("grove", "i2c=1 hotplug")):backlight "#ff8040"
    board.reset()
    assert.is_nil(d:refresh())
    board.tell("native", 0x3E)
    board.tell("native", 0x30)
    assert(d:sync())
    assert.equal("#ff8040", colour_from(board.log(), "ktd2026", 0x30))
  end)
end)
