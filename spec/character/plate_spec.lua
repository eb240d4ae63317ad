local input = require "lcd.input"
local lcd = require "lcd"
local module = require "spec.support.module"
local virtual = require "lcd.virtual"

-- From Adafruit's drivers, not from the preset.
local PUBLISHED = {
  chip = "mcp23017",
  addresses = 0x20,
  rs = 15,
  rw = 14,
  e = 13,
  data = { 12, 11, 10, 9 },
  rgb = { 6, 7, 8 },
  backlight_active = "low",
  keys = { select = 0, right = 1, down = 2, up = 3, left = 4 },
}

local function new_plate()
  local plate = virtual.new("8x1", { backpack = PUBLISHED })
  plate:wait(0.05)
  return plate
end

local function open(plate, more)
  local options = more or {}
  options.backpack, options.virtual = "adafruit-plate", plate or new_plate()
  return module.open("8x1", options)
end

local function colour(d)
  return (select(2, d.virtual:backlight()))
end

describe("the Adafruit plate", function()
  it("has the published pins and address, and starts white", function()
    local d <close> = open()
    module.shows(d:write "plate", "plate   ")
    assert.same({ true, "#ffffff" }, { d.virtual:backlight() })
  end)

  it("shows the nearest of its seven colours, and is never dark above 0", function()
    local d <close> = open()
    -- stylua: ignore
    for _, case in ipairs {
      { "#ff0000", "#ff0000" }, { "#00ff00", "#00ff00" }, { "#0000ff", "#0000ff" }, { "#ff8000", "#ffff00" },
      { "#ff7f00", "#ff0000" }, { "#000001", "#0000ff" }, { "#102030", "#00ffff" }, { 0.001, "#ffffff" },
      { 0, "#000000" }, { true, "#ffffff" }, { false, "#000000" },
    } do
      assert.equal(case[2], colour(d:backlight(case[1]):row(1, case[2])))
      module.shows(d, case[2] .. " ")
    end
  end)

  it("opens from any state of its registers, in either map", function()
    local random = module.random(1)
    for round = 1, 200 do
      local plate = new_plate()
      for _ = 1, 30 do
        plate:i2c_write(string.char(random(0, 0x1A), random(0, 255)))
      end
      plate:i2c_write(string.char(random { 0x05, 0x0A }, random { 0x00, 0x20, 0x80, 0xA0 }))
      plate:wait(0.01)
      local d <close> = open(plate):backlight "#ff00ff"
      assert.same(
        { "any     ", "#ff00ff", 0 },
        { d:write("any").virtual:text(), colour(d), d.controller:_keys() },
        round
      )
      plate:press "down"
      assert.equal(1 << 2, d.controller:_keys(), round)
    end
  end)

  it("keeps the colour that it finds, through refreshes and a loss of power", function()
    for _, left in ipairs { "#ff0000", "#00ffff", "#000000" } do
      local plate = new_plate()
      open(plate):backlight(left):close()
      local _, switchings = plate._board:light()
      local d <close> = open(plate, { keep = true })
      assert.equal(left, colour(d:write("x"):refresh()))
      assert.equal(left, ("#%02x%02x%02x"):format(d.controller:_found_light()))
      assert.equal(switchings, select(2, plate._board:light()))
      plate:power_dip()
      assert.equal(left, colour(d:refresh()))
    end
  end)

  it("keeps a colour that another driver left in the power-up map", function()
    local plate = new_plate()
    plate:i2c_write "\x14\x40\x01" -- the latches: only green is low
    plate:i2c_write "\x00\x1F\x00" -- the directions
    assert.equal("#00ff00", colour(open(plate, { keep = true }):write "x"))
  end)

  it("is left in the power-up map for other drivers, with its picture and colour", function()
    for _, background in ipairs { false, true } do
      local plate = new_plate()
      open(plate, { background = background }):backlight("#ff0000"):write("left"):close()
      assert.same({ "left    ", true, "#ff0000" }, { plate:text(), plate:backlight() })
      plate:i2c_write "\x14\x40\x01" -- the latches: only green is low
      assert.same({ true, "#00ff00" }, { plate:backlight() })
    end
  end)

  it("works as a pin map with a plain backlight on the other port", function()
    local map = "backpack.chip=mcp23017 backpack.rs=15 backpack.rw=14 backpack.e=13 backpack.data=12,11,10,9"
    local plate = new_plate()
    local options =
      require("lcd.base.option_string").parse(map .. " backpack.backlight=6 backlight_active=low")
    options.virtual = plate
    local d <close> = module.open("8x1", options)
    assert.equal("#ff0000", colour(d:backlight("#0000ff"):write "mono"))
    assert.equal("#000000", colour(d:backlight(false)))
    module.shows(d, "mono    ")
  end)

  for words, change in pairs {
    ["port bit 13 is used twice, for e1 and green"] = { rgb = { 6, 13, 8 } },
    ['the port bit for the key "up" must be a whole number from 0 to 15'] = { keys = { up = 16 } },
    ["given as name = port bit"] = { keys = { 3 } },
    ["rgb takes three port bits"] = { rgb = { 6, 7 } },
    ["in place of backlight"] = { backlight = 5 },
    ['need chip = "mcp23017"'] = { chip = "pcf8574", rs = 0, rw = 1, e = 2, data = { 4, 5, 6, 7 } },
  } do
    it("as a wrong pin map says: " .. words, function()
      module.raises(words, function()
        lcd.open("16x2", { virtual = true, backpack = require("lcd.base.options").merge(PUBLISHED, change) })
      end)
    end)
  end
end)

describe("the plate's keys", function()
  local core = require "lcd.core"
  local real_now, now = core.now, 0

  before_each(function()
    now = 0
    function core.now()
      return now
    end
  end)

  after_each(function()
    core.now = real_now
  end)

  -- Reads the source whenever it asks to be read, as an event loop would.
  local function during(seconds, keys)
    local seen, finish = {}, now + seconds
    while keys:timeout() and now + keys:timeout() <= finish do
      now = now + keys:timeout() + 1e-9
      seen[#seen + 1] = keys:read(0)
    end
    now = math.max(now, finish)
    return table.concat(seen, " ")
  end

  it("are read at the very time that the source has asked for, so that a loop does not spin", function()
    local d <close> = open()
    local keys <close> = input.buttons { display = d }
    now = keys:timeout()
    keys:read(0)
    assert.is_true(keys:timeout() > 0)
  end)

  for _, background in ipairs { false, true } do
    it("each give their name once, between updates" .. (background and " in the background" or ""), function()
      local d <close> = open(nil, { background = background })
      local keys <close> = input.buttons { display = d }
      for _, name in ipairs { "select", "right", "down", "up", "left" } do
        d.virtual:press(name)
        d:row(1, name):sync() -- or the simulated time could pass while the thread is still sending
        assert.equal(name, during(0.2, keys))
        d.virtual:release(name)
        assert.equal("", during(0.2, keys))
      end
      module.shows(d:row(1, "done"), "done    ")
    end)

    it(
      "set the plate up again after a loss of power" .. (background and ", in the background" or ""),
      function()
        local d <close> = open(nil, { background = background, refresh = false }):write "kept"
        local keys <close> = input.buttons { display = d }
        d.virtual:power_dip()
        for _ = 1, 5 do
          assert.equal("", during(0.03, keys))
          d.virtual:counts() -- waits for the thread
        end
        module.shows(d, "kept    ")
        d.virtual:press "up"
        assert.equal("up", during(0.1, keys))
      end
    )
  end

  it("repeat and tell a long press, as other buttons do", function()
    local d <close> = open()
    local keys <close> = input.buttons { display = d, autorepeat = 0.2, long_press = 1 }
    d.virtual:press "up"
    assert.equal("up up up", during(0.85, keys))
    d.virtual:release "up"
    d.virtual:press "select"
    assert.equal("long_select", during(1.1, keys))
  end)

  it("give nothing for a key that was down from the start", function()
    local d <close> = open()
    d.virtual:press "left"
    local keys <close> = input.buttons { display = d, autorepeat = true }
    assert.equal("", during(1, keys))
  end)

  it("stop repeating in an outage, and work again after it", function()
    local d <close> = open()
    local keys <close> = input.buttons { display = d, autorepeat = true }
    d.virtual:press "up"
    assert.equal("up", during(0.1, keys))
    d.virtual:fail()
    assert.equal("", during(2, keys))
    assert.same({}, { keys:read(0) })
    d.virtual:release "up"
    d.virtual:fail(0)
    assert.equal("", during(0.1, keys))
    d.virtual:press "down"
    assert.equal("down", during(0.1, keys))
  end)

  it("are read 50 times a second, and not at all once the display is closed", function()
    local d = open()
    local keys <close> = input.buttons { display = d }
    d.virtual:reset_counts()
    during(1.01, keys)
    assert.equal(2 * 50, d.virtual:counts().calls)
    d:close()
    now = now + 1
    assert.same({}, { keys:read(), keys:timeout() })
  end)

  it("need a display that has keys and is open, and take no lines", function()
    for words, options in pairs {
      ["a display with keys"] = { display = module.open "16x2" },
      ['backpack = "adafruit-plate", not a table'] = { display = {} },
      ['unknown button option "up"'] = { display = open(), up = 4 },
    } do
      module.raises(words, function()
        input.buttons(options)
      end)
    end
    local closed = open()
    closed:close()
    module.raises("the display is closed", function()
      input.buttons { display = closed }
    end)
  end)

  it("are read while the display's thread has one update after another to send", function()
    local d <close> = open(
      virtual.new("8x1", { backpack = PUBLISHED, real_time = true, hz = 100000 }),
      { background = true, hz = 100000 }
    )
    d.virtual:press "up"
    local frame, limit = 0, real_now() + 50
    repeat
      frame = frame + 1
      d:row(1, tostring(frame % 10):rep(8))
      core.sleep(0.001) -- much less than an update takes
      assert(real_now() < limit, "the key was never read")
    until d.controller:_keys() == 1 << PUBLISHED.keys.up
  end)
end)

describe("SainSmart's copy of the plate", function()
  it("has one backlight, on bit 5 and lit when low, and the same module pins and keys", function()
    local BOARD = { chip = "mcp23017", rs = 15, rw = 14, e = 13, data = { 12, 11, 10, 9 }, backlight = 5 }
    BOARD.backlight_active, BOARD.keys = "low", { left = 4 }
    local d <close> = module.open("8x1", { backpack = "sainsmart-plate", virtual = { backpack = BOARD } })
    module.shows(d:write "copy", "copy    ")
    assert.is_true(d.virtual:backlight())
    assert.is_false(d:backlight(false).virtual:backlight())
    d.virtual:press "left"
    assert.equal(1 << d._key_bits.left, d.controller:_keys())
  end)
end)
