local Board = require "spec.support.switchboard"
local input = require "lcd.input"

local CW, CCW = "+5 0.001 +6 0.001 -5 0.001 -6 0.001 ", "+6 0.001 +5 0.001 -6 0.001 -5 0.001 "
local ENODEV = require("lcd.core").errno.ENODEV
local PAD = "rows=1,2,3,4 cols=5,6,7,8"

describe("input on GPIO lines:", function()
  local board
  before_each(function()
    board = Board.new()
  end)
  after_each(function()
    board:remove()
  end)

  local function keys(source, plan, seconds)
    return board:plan(plan):keys(source, seconds or 3)
  end
  local function timed(source, plan)
    return board:plan(plan):keys(source, 3, true)
  end

  describe("a button", function()
    it("gives its name once the level has lasted", function()
      assert.equal("up@0.01 down@0.31", timed(input.buttons { up = 1, down = 2 }, "+1 0.1 -1 0.2 +2 2 -2"))
    end)

    it("takes its wiring and another debounce time from a string", function()
      assert.equal("ok@0.05", timed(input.buttons "ok=3 debounce=0.05", "+3 0.1 -3"))
    end)

    it("gives one key for a press and a release that bounce", function()
      local bounce = ("-1 0.002 +1 0.002 "):rep(12)
      assert.equal("up", keys(input.buttons { up = 1 }, bounce .. "0.1 " .. bounce .. "-1"))
    end)

    it("gives nothing for a spike", function()
      assert.equal("", keys(input.buttons { up = 1 }, "+1 0.009 -1 0.5 +1 0.0001 -1"))
    end)

    it("keeps presses made during a redraw, in their order and with their length", function()
      local source = input.buttons { a = 1, b = 2, long_press = 0.5 }
      board:plan("+2 0.05 -2 0.05 +1 0.002 -1 0.002 +1 0.7 -1 0.05 +2 0.4 -2 0.05 +1 0.05 -1"):pass(2)
      assert.equal("b long_a b a", board:keys(source, 0))
    end)

    it("orders two presses that settle between two edges", function()
      local source = input.buttons { a = 1, b = 2 }
      board:plan("+2 0.001 +1"):pass(1)
      assert.equal("b a", board:keys(source, 0))
    end)

    it("is silent while it is held from the start", function()
      board:plan("+1"):pass(0)
      assert.equal("up@1.11", timed(input.buttons { up = 1, autorepeat = true }, "1 -1 0.1 +1 0.1 -1"))
    end)

    it("repeats after half a second", function()
      local source = input.buttons { up = 1, autorepeat = true }
      assert.equal("up@0.01 up@0.50 up@0.60 up@0.70", timed(source, "+1 0.75 -1"))
    end)

    it("waits no less for the first repeat than for the others", function()
      assert.equal("up@0.01 up@0.80 up@1.60", timed(input.buttons { up = 1, autorepeat = 0.8 }, "+1 2 -1"))
    end)

    it("does not pile up repeats while nobody reads", function()
      local source = input.buttons { up = 1, autorepeat = 0.05 }
      board:plan("+1 20 -1"):pass(30)
      assert.equal("up up", board:keys(source, 1))
    end)

    it("gives a long press while held, or else a short one at the release", function()
      local source = input.buttons { select = 1, long_press = true }
      assert.equal("select@0.21 long_select@1.10", timed(source, "+1 0.2 -1 0.3 +1 2 -1"))
    end)

    it("repeats arrows and holds the others where both are asked for", function()
      local source = input.buttons { up = 1, back = 2, autorepeat = 0.2, long_press = true }
      assert.equal("up up up long_back", keys(source, "+1 0.8 -1 +2 1 -2"))
    end)

    it("does not repeat select or back, under its new name", function()
      local source = input.buttons({ select = 1, back = 2, ok = 3, autorepeat = 0.2 }, { ok = "select" })
      assert.equal("select back select", keys(source, "+1 0.8 -1 +2 0.8 -2 +3 0.8 -3"))
      source = input.buttons({ back = 4, autorepeat = 0.2, long_press = true }, { back = "left" })
      assert.equal("left left left", keys(source, "+4 0.8 -4"))
    end)

    it("sleeps in one piece while nothing happens", function()
      local source = input.buttons { up = 1 }
      assert.is_nil(source:timeout())
      assert.is_nil(source:read(3600))
      assert.equal(1, board.naps)
    end)

    it("tells an event loop when to come back", function()
      local source = input.buttons { up = 1, down = 2 }
      board:plan("+1 +2"):pass(0.004)
      assert.is_nil(source:read(0))
      assert.near(0.006, source:timeout(), 1e-6)
      board:pass(0.006)
      assert.is_string(source:read(0))
      assert.equal(0, source:timeout())
    end)

    it("may be named select in a string, as a display's option is", function()
      assert.equal("select", keys(assert(input.buttons "select=5"), "+5 0.1 -5"))
    end)
  end)

  describe("an encoder", function()
    it("turns clockwise when a changes first", function()
      assert.equal("cw cw ccw", keys(input.encoder { a = 5, b = 6 }, CW .. CW .. CCW))
    end)

    it("can have a detent at every second transition", function()
      assert.equal("cw cw ccw ccw", keys(input.encoder { a = 5, b = 6, transitions = 2 }, CW .. CCW))
    end)

    it("can have a detent at every transition, wherever it starts", function()
      board:plan("+5"):pass(0)
      local knob = input.encoder { a = 5, b = 6, transitions = 1 }
      assert.equal("cw cw cw cw ccw ccw", keys(knob, "+6 -5 -6 +5 -5 +6"))
    end)

    it("gives nothing for a turn that springs back", function()
      assert.equal("", keys(input.encoder { a = 5, b = 6 }, "+5 +6 -5 +5 -6 -5 +6 -6"))
    end)

    it("finds the detents though it starts between two", function()
      board:plan("+5"):pass(0)
      assert.equal("cw@0.30 cw@0.40", timed(input.encoder { a = 5, b = 6 }, "+6 -5 0.3 -6 0.1 +5 +6 -5 -6"))
    end)

    it("counts every detent of fast, bouncing turns made during a redraw", function()
      math.randomseed(5)
      local source, plan, expected = input.encoder { a = 5, b = 6 }, {}, {}
      for turn = 1, 200 do
        expected[turn] = math.random(2) == 1 and "cw" or "ccw"
        plan[turn] = (expected[turn] == "cw" and CW or CCW):gsub("([+-])(%d) ", function(sign, line)
          return ("+%s -%s "):format(line, line):rep(math.random(0, 3)) .. sign .. line .. " "
        end)
      end
      board:plan(table.concat(plan)):pass(1)
      assert.equal(table.concat(expected, " "), board:keys(source, 0))
    end)

    it("repeats its push where that is asked for, in place of the long press", function()
      local source = input.encoder { a = 5, b = 6, press = 13, autorepeat = 0.2 }
      assert.equal("select select select", keys(source, "+13 0.8 -13"))
    end)

    it("ignores turns until its push is known to be short or long", function()
      local source = input.encoder { a = 5, b = 6, press = 13 }
      assert.equal("select cw", keys(source, "+13 0.1 " .. CW .. "0.1 -13 " .. CW .. "0.1 " .. CW))
      assert.equal("long_select ccw", keys(source, "+13 0.1 " .. CW .. "0.6 " .. CCW .. "-13"))
    end)

    it("ignores turns only while its push bounces, if it has no long press", function()
      local source = input.encoder { a = 5, b = 6, press = 13, autorepeat = true }
      assert.equal(
        "select ccw",
        keys(source, "+13 0.001 -13 " .. CW .. "+13 " .. CW .. "0.1 " .. CCW .. "-13")
      )
    end)

    it("keeps turns and pushes in their order", function()
      local source = input.encoder { a = 5, b = 6, press = 13 }
      board:plan(CW .. "+13 0.1 -13 0.1 " .. CCW .. "+13 1 -13 " .. CW):pass(2)
      assert.equal("cw select ccw long_select cw", board:keys(source, 0))
    end)
  end)

  describe("a keypad", function()
    it("gives each key of the usual layout", function()
      local plan = {}
      for row = 1, 4 do
        for col = 5, 8 do
          plan[#plan + 1] = ("+%d/%d 0.05 -%d/%d 0.05"):format(row, col, row, col)
        end
      end
      assert.equal("1 2 3 A 4 5 6 B 7 8 9 C * 0 # D", keys(input.keypad(PAD), table.concat(plan, " ")))
    end)

    it("takes names, characters and long presses", function()
      local pad = input.keypad {
        rows = { 1, 2 },
        cols = { 5, 6 },
        keys = { { "up", "select" }, "é0" },
        long_press = 0.3,
      }
      assert.equal("up long_select é", keys(pad, "+1/5 0.1 -1/5 +1/6 0.5 -1/6 +2/5 0.1 -2/5"))
    end)

    it("ignores bounce, and a key held from the start", function()
      board:plan("+4/8"):pass(0)
      assert.equal("5", keys(input.keypad(PAD), ("+2/6 0.001 -2/6 0.001 "):rep(3) .. "+2/6 0.1 -2/6 1 -4/8"))
    end)

    it("reads overlapping keys, but never the fourth corner of a rectangle", function()
      assert.equal("1 2", keys(input.keypad(PAD), "+1/5 0.1 +1/6 0.1 +2/5 0.1 -2/5 0.1 -1/5 -1/6"))
      assert.equal(
        "1 A",
        keys(input.keypad "rows=11,12,13,14 cols=15,16,17,18", "+11/15 0.1 +11/18 0.1 +14/15")
      )
    end)

    it("is scanned at its own pace while a key is down, and not at all at rest", function()
      local pad = input.keypad(PAD)
      assert.equal("1", keys(pad, "+1/5 1 -1/5"))
      local sets = board.sets
      assert.near(5 * 100, sets, 5 * 10)
      assert.is_nil(pad:read(60))
      assert.equal(sets, board.sets)
    end)

    it("reads two keys of one column, which make no rectangle", function()
      assert.equal("1 4", keys(input.keypad(PAD), "+1/5 0.1 +2/5 0.1 -1/5 -2/5"))
    end)
  end)

  it("renames and drops the keys of buttons, knobs and keypads", function()
    local buttons = input.buttons(
      { a = 21, b = 22, long_press = true },
      { a = "b", b = false, long_a = "back" }
    )
    assert.equal("b back long_b", keys(buttons, "+21 0.1 -21 +22 0.1 -22 +21 1 -21 +22 1 -22", 4))
    local knob = input.encoder({ a = 5, b = 6, press = 13 }, { cw = "louder", select = "mute" })
    assert.equal("louder ccw mute long_select", keys(knob, CW .. CCW .. "+13 0.1 -13 0.1 +13 1 -13"))
    local pad = input.keypad("rows=1 cols=2,3 keys=1# autorepeat=0.2", { ["#"] = "select", ["1"] = 7 })
    assert.equal("select 7", keys(pad, "+1/3 0.8 -1/3 0.1 +1/2 0.1 -1/2"))
  end)

  it("refuses wrong renames before a line is claimed", function()
    for message, renames in pairs {
      ['a key to rename must be one of ccw, cw, not "select"'] = { select = "mute" },
      ["the new name of cw must be a string"] = { cw = true },
      ["the new names must be a table"] = "louder",
    } do
      assert.error_matches(function()
        input.encoder({ a = 5, b = 6 }, renames)
      end, message, 1, true)
    end
    assert.same({}, board.requests)
  end)

  it("asks for active-low lines unless told otherwise, and gives them all back", function()
    do
      local _ <close> = input.buttons { up = 1, active = "high" }
      local _ <close> = input.keypad(PAD)
    end
    for index, active_low in ipairs { false, true, true } do
      assert.equal(active_low, board.requests[index].active_low)
      assert.is_true(board.requests[index].closed)
    end
  end)

  it("reports a chip that has gone", function()
    local knob, pad = input.encoder { a = 5, b = 6 }, input.keypad "rows=1 cols=2,3 keys=ab"
    board.unplugged = true
    assert.same({ nil, "encoder on gpiochip0 lines 5, 6: No such device", ENODEV }, { knob:read() })
    assert.same({ nil, "keypad on gpiochip0 lines 2, 3, 1: No such device", ENODEV }, { pad:read() })
  end)

  it("gives a key named backspace from buttons and a keypad, as a script does", function()
    assert.equal("backspace", keys(input.buttons { backspace = 1 }, "+1 0.1 -1"))
    local pad = input.keypad { rows = { 2 }, cols = { 3, 4 }, keys = { { "0", "backspace" } } }
    assert.equal("backspace", keys(pad, "+2/4 0.1 -2/4"))
    assert.equal("backspace", input.script({ "backspace" }):read())
  end)

  it("refuses wrong wiring at the caller's line, before a line is claimed", function()
    for _, case in ipairs {
      { "buttons", nil, "a table or a string" },
      { "buttons", {}, "number of buttons" },
      { "buttons", { 16, 20 }, "name = line" },
      { "buttons", { up = 1, down = 1 }, "line 1 is used twice" },
      { "buttons", { up = 1.5 }, '"up"' },
      { "buttons", { up = 1, transitions = 2 }, "option of encoders" },
      { "buttons", { up = 1, active = "hi" }, "valid: high, low" },
      { "buttons", { up = 1, debounce = 20 }, "debounce must be a number from 0 to 1" },
      { "buttons", { up = 1, autorepeat = 0 }, "autorepeat must be" },
      { "buttons", { up = 1, long_press = "yes" }, "true, false or seconds" },
      { "encoder", { a = 1 }, "b must be" },
      { "encoder", { a = 1, b = 2, pres = 3 }, 'did you mean "press"' },
      { "encoder", { a = 1, b = 2, transitions = 3 }, "2 or 4" },
      { "keypad", { rows = { 1 } }, "cols must be a list of lines" },
      { "keypad", { rows = { 1 }, cols = { 2, 3 } }, "keys must be a list of 1 rows of 2 keys" },
      { "keypad", { rows = { 1 }, cols = { 2, 3 }, keys = { "abc" } }, "keys in a row must be 2, not 3" },
      { "keypad", { rows = { 1 }, cols = { 1 }, keys = { "a" } }, "used twice" },
    } do
      local _, message = pcall(function()
        assert(input[case[1]](case[2]))
      end)
      assert.matches(case[3], message, 1, true)
      assert.matches("^spec/input/switches_spec.lua:%d+: ", message)
    end
    assert.same({}, board.requests)
  end)
end)
