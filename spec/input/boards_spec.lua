-- Inputs on boards with several chips, without interrupts, or without bias.
local Board = require "spec.support.switchboard"
local core = require "lcd.core"
local input = require "lcd.input"
local module = require "spec.support.module"

local function turns(count, a, b, seconds_each)
  return ("+A T +B T -A T -B T "):gsub("%u", { A = a, B = b, T = seconds_each / 4 }):rep(count)
end

describe("input", function()
  local board
  after_each(function()
    board:remove()
  end)

  local function keys(source, plan, seconds)
    return board:plan(plan):keys(source, seconds or 3)
  end

  describe("on several chips", function()
    before_each(function()
      board = Board.new { { label = "pinctrl-rp1" }, {} }
    end)

    it("keeps queued turns and pushes in their order", function()
      local knob = input.encoder "a=5 b=1:5 press=1:2"
      assert.equal("encoder on gpiochip1 lines 2, 5 and gpiochip0 lines 5", tostring(knob))
      assert.same({ 91, 90 }, knob:descriptors())
      board:plan(turns(2, 5, 105, 0.004) .. "+102 0.1 -102 0.1 " .. turns(2, 105, 5, 0.004)):pass(1)
      assert.equal("cw cw select ccw ccw", board:keys(knob, 0))
    end)

    it("keeps the order of edges that come between the reads of two chips", function()
      local knob = input.encoder "a=5 b=1:5"
      function board.after_edges()
        board.after_edges = nil
        board:plan(turns(1, 5, 105, 4e-6)):pass(4e-6)
      end
      assert.equal("cw", keys(knob, ""))
    end)

    it("comes back from lines that never rest", function()
      local knob = input.encoder "a=5 b=1:5"
      function board.after_edges()
        board:plan(turns(1, 5, 105, 4e-6)):pass(4e-6)
      end
      assert.equal("cw", knob:read(0))
    end)

    it("scans a keypad, with no call to a chip whose rows stay as they are", function()
      local pad = input.keypad "rows=1,1:1,2,3 cols=1:5,5 keys=ab,cd,ef,gh"
      assert.equal("b c h", keys(pad, "+1/5 0.1 -1/5 0.1 +101/105 0.1 -101/105 0.1 +3/5 0.1 -3/5"))
      -- In the five steps of a scan, the lone row goes off, on, off and on again.
      assert.equal(4 / 5, board.requests[4].sets / board.requests[3].sets)
    end)

    it("is sampled whole where one chip has no interrupts", function()
      board.chips[2].refuses_edges = "ENXIO"
      local knob = input.encoder "a=5 b=1:5"
      assert.is_true(board.requests[1].closed)
      assert.equal("cw ccw", keys(knob, turns(1, 5, 105, 0.05) .. turns(1, 105, 5, 0.05)))
    end)
  end)

  describe("without interrupts", function()
    before_each(function()
      board = Board.new { { refuses_edges = "ENXIO" } }
    end)

    it("opens whatever error the driver refuses edges with, and keeps the bias", function()
      for _, name in ipairs { "ENXIO", "ENODEV", "EINVAL", "EBUSY" } do
        board.chips[1].refuses_edges = name
        local source <close> = assert(input.buttons { up = 1 })
        assert.same({}, source:descriptors())
        assert.equal("up", keys(source, "+1 0.05 -1", 0.1))
      end
    end)

    it("debounces, holds and repeats", function()
      local source = input.buttons { up = 1, ok = 2, autorepeat = true, long_press = true }
      local bounce = ("+2 0.0013 -2 0.0013 "):rep(3)
      assert.equal("ok long_ok up up up", keys(source, bounce .. "+2 0.1 -2 0.1 +2 1 -2 +1 0.65 -1"))
    end)

    it("gives nothing for a spike that a sample catches", function()
      assert.equal("", keys(input.buttons { up = 1 }, ("+1 0.003 -1 0.601 "):rep(10), 7))
    end)

    it("is silent while a key is held from the start", function()
      board:plan("+1"):pass(0)
      assert.equal("down", keys(input.buttons { up = 1, down = 2 }, "1 -1 +2 0.1 -2"))
    end)

    it("reads the lines 200 times a second at rest, and 1000 times after a change", function()
      local source = input.buttons { up = 1 }
      local function reads(plan, seconds)
        board.gets = 0
        keys(source, plan, seconds)
        return board.gets
      end
      assert.near(200, reads("", 1), 3)
      assert.near(500 + 100, reads("+1", 1), 10)
      assert.near(200, reads("", 1), 3)
    end)

    it("follows a knob that starts at 45 detents a second and reaches 450, either way", function()
      for key, lines in pairs { cw = { 5, 6 }, ccw = { 6, 5 } } do
        local knob <close> = input.encoder { a = 5, b = 6 }
        local plan = turns(1, lines[1], lines[2], 1 / 45) .. turns(50, lines[1], lines[2], 1 / 450)
        assert.equal(key:rep(51, " "), keys(knob, plan))
      end
    end)

    it("wakes a keypad, and scans only while a key is down", function()
      local pad = input.keypad "rows=1,2 cols=5,6 keys=ab,cd"
      assert.equal("c b", keys(pad, "1 +2/5 0.1 -2/5 1 +1/6 0.1 -1/6"))
      board.sets = 0
      assert.equal("", keys(pad, ""))
      assert.equal(0, board.sets)
    end)

    it("reports a chip that has gone", function()
      local source = input.buttons { up = 1 }
      board.unplugged = true
      assert.same(
        { nil, "buttons on gpiochip0 lines 1: No such device", core.errno.ENODEV },
        { source:read() }
      )
    end)
  end)

  describe("without bias", function()
    before_each(function()
      board = Board.new { { refuses_bias = "EINVAL" } }
    end)

    local function warnings(kind, wiring)
      return module.warnings(function()
        assert(input[kind](wiring)):close()
      end)
    end

    it("works on resistors, with edges", function()
      board.resistors = true
      for _, name in ipairs { "EINVAL", "EOPNOTSUPP" } do
        board.chips[1].refuses_bias = name
        local pad <close> = assert(input.keypad "rows=1,2 cols=5,6 keys=ab,cd")
        assert.equal("d", keys(pad, "+2/6 0.1 -2/6"))
        assert.is_nil(pad:timeout())
      end
    end)

    it("warns when every input is active at the start", function()
      for kind, wiring in pairs { buttons = "a=1 b=2", encoder = "a=1 b=2", keypad = "cols=1,2 rows=3 keys=ab" } do
        local seen = warnings(kind, wiring)
        assert.equal(1, #seen)
        assert.matches("^lcd: " .. kind .. " on gpiochip0 lines 1, 2.*resistors", seen[1])
      end
    end)

    it("does not warn of a cable that is still charging, a key that is down, or a knob at rest", function()
      board.chips[1].refuses_bias = nil
      assert.same({}, warnings("buttons", "a=1 b=2"))
      board:plan("+1 +2"):pass(0)
      assert.same({}, warnings("buttons", "a=1 b=2 c=3"))
      assert.same({}, warnings("encoder", "a=1 b=2 transitions=2"))
    end)
  end)

  it("gives back lines that are sampled", function()
    board = Board.new { { refuses_edges = "ENXIO" } }
    assert(input.buttons "select=5"):close()
    assert.is_true(board.requests[1].closed)
  end)
end)
