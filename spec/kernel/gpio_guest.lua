local board = require "spec.kernel.board"
local core = require "lcd.core"
local lcd = require "lcd"
local virtual = require "lcd.virtual"

local BYTE = "data=4,17,27,22,10,9,11,12"
local BYTE_PINS = "d0=4 d1=17 d2=27 d3=22 d4=10 d5=9 d6=11 d7=12"

local function pins(text)
  local lines = {}
  for pin, line in text:gmatch "(%w+)=(%d+)" do
    lines[pin] = tonumber(line)
  end
  return lines
end

local function rows(count, width, text)
  local lines = {}
  for row = 1, count do
    lines[row] = (row .. text):rep(width):sub(1, width)
  end
  return table.concat(lines, "\n")
end

-- A frame round the glass, and a dot on each of the three chips.
local EDGE, SIDES = ("#"):rep(192), "#" .. ("."):rep(190) .. "#\n"
local DOTS = "#" .. ("."):rep(9) .. ("#" .. ("."):rep(69)):rep(2) .. "#" .. ("."):rep(40) .. "#\n"
local FRAME = EDGE .. "\n" .. SIDES:rep(19) .. DOTS .. SIDES:rep(42) .. EDGE

local function draw_frame(d)
  return d:rect(0, 0, 192, 64):pixel(10, 20):pixel(80, 20):pixel(150, 20)
end

local function text_panel(model, count, width, wiring, lines)
  local screen = rows(count, width, "Abc xyz")
  local function draw(d)
    return d:write((screen:gsub("\n", "")))
  end
  return { model = model, wiring = wiring, pins = pins(lines), draw = draw, screen = screen }
end

local NIBBLE = text_panel("20x4", 4, 20, "rs=25 e=24 data=23,17,18,22", "rs=25 e1=24 d4=23 d5=17 d6=18 d7=22")
local TWO_CHIPS = text_panel("EDM4004A", 4, 40, "rs=25 e=24,16 " .. BYTE, "rs=25 e1=24 e2=16 " .. BYTE_PINS)
local GRAPHIC = {
  model = "GH19264",
  wiring = "rs=25 e=24 cs=5,6,13 rst=19 " .. BYTE,
  pins = pins("rs=25 e1=24 cs1=5 cs2=6 cs3=13 rst=19 " .. BYTE_PINS),
  draw = draw_frame,
  screen = FRAME,
}
local SEGMENT = {
  model = "GDM0103",
  wiring = "cs=8 wr=11 data=10",
  pins = pins "cs1=8 wr=11 d0=10",
  draw = function(d)
    return d:show "1234.5678"
  end,
  screen = "1234.5678",
}

local SERIAL = {
  model = "ST7920",
  wiring = "cs=8 sid=10 sclk=11 rst=19",
  pins = pins "cs1=8 sid=10 sclk=11 rst=19",
  draw = function(d)
    return d:line(0, 0, 0, 63):pixel(127, 63)
  end,
  screen = ("#" .. ("."):rep(127) .. "\n"):rep(63) .. "#" .. ("."):rep(126) .. "#",
}

-- The same panel with some of its lines moved to the other chips: by name, or after the chip's name or label.
local function scattered(panel)
  local moves = {
    [24] = { "gpiochip1:0", 40 },
    [17] = { "bank:1:5", 45 },
    [22] = { "J2:55", 55 },
    [10] = { "GPIO57", 57 },
    [8] = { "2:3", 59 },
  }
  local moved = { model = panel.model, draw = panel.draw, screen = panel.screen, pins = {} }
  moved.wiring = panel.wiring:gsub("%d+", function(line)
    return (moves[tonumber(line)] or {})[1]
  end)
  for pin, line in pairs(panel.pins) do
    moved.pins[pin] = moves[line] and moves[line][2] or line
  end
  return moved
end

-- R/W is tied to ground unless a line drives it.
local function module_for(panel)
  local module = virtual.new(panel.model)
  module:set { rw = 0 }
  return module
end

local function show(panel, options)
  local d <close> = assert(lcd.open(panel.model, panel.wiring .. " " .. (options or "")))
  assert.is_nil(panel.draw(d).error)
end

local function assert_shown(panel, log)
  local module = board.replay(log or board.log(), module_for(panel), panel.pins)
  assert.equal(panel.screen, module:text())
  assert.same({}, module:breaches())
end

describe("GPIO on a real kernel:", function()
  before_each(board.reset)

  it("uses the libgpiod that this run is for", function()
    assert.equal(tonumber(os.getenv "GPIOD"), core.gpiod)
  end)

  for _, panel in ipairs { NIBBLE, TWO_CHIPS, GRAPHIC, SEGMENT, SERIAL } do
    it(panel.model .. ": the logged pins give the screen, and keep the waits", function()
      show(panel)
      assert_shown(panel)
    end)

    it(panel.model .. ": so do lines on several chips", function()
      show(scattered(panel))
      assert_shown(scattered(panel))
    end)
  end

  for _, panel in ipairs { NIBBLE, GRAPHIC, SEGMENT } do
    it(panel.model .. ": a new run follows runs that were killed in mid-update", function()
      for _, changes in ipairs { 23, 40 } do
        local output = board.program(([[
          local d = assert(lcd.open(%q, %q))
          require("spec.kernel.board").tell("kill", %d)
          io.stderr:write "drawing "
          local _ = d.kind == "segment" and d:show "88888888" or d:write "never to be finished"
          io.stderr:write "finished"
        ]]):format(panel.model, panel.wiring, changes))
        assert.matches("^drawing ", output)
        assert.not_matches("finished", output)
      end
      show(panel)
      assert.equal(panel.screen, board.replay(board.log(), module_for(panel), panel.pins):text())
    end)
  end

  it("makes no call to a chip whose lines stay, and with 2.x writes only the lines that change", function()
    local d <close> = assert(lcd.open("GH19264", GRAPHIC.wiring .. " backlight=gpiochip1:0 refresh=false"))
    board.tell "clear"
    local writes, others = board.writes(function()
      draw_frame(d)
    end)
    local changes = #board.log()
    assert.is_true(changes > 1000)
    assert.equal(0, others)
    assert.equal(core.gpiod == 2, writes == changes)
  end)

  it("changes no mode of a healthy module in a refresh", function()
    local d <close> = NIBBLE.draw(assert(lcd.open(NIBBLE.model, NIBBLE.wiring)))
    local log = {}
    local function mode_changes()
      local newer = board.log()
      local module =
        board.replay(table.move(newer, 1, #newer, #log + 1, log), module_for(NIBBLE), NIBBLE.pins)
      assert.same({ NIBBLE.screen, {} }, { module:text(), module:breaches() })
      return module:counts().mode_changes
    end
    local on_opening = mode_changes()
    assert(d:refresh())
    assert.equal(on_opening, mode_changes())
  end)

  it("writes every line again in a refresh, on each chip", function()
    local d <close> = assert(lcd.open("GDM0103", "cs=8 wr=11 data=10 rd=9 backlight=gpiochip1:0"))
    local _, backlight = board.writes(function()
      d:refresh()
    end)
    assert.equal(1, backlight)
  end)

  describe("in the background,", function()
    for _, panel in ipairs { NIBBLE, GRAPHIC, SEGMENT, scattered(TWO_CHIPS) } do
      it(panel.model .. ": the picture is there after sync", function()
        local d <close> = assert(lcd.open(panel.model, panel.wiring .. " background"))
        assert(panel.draw(d):sync())
        assert_shown(panel)
      end)
    end

    for panel, drawing in pairs {
      [NIBBLE] = ("d:write(%q)"):format((NIBBLE.screen:gsub("\n", ""))),
      [GRAPHIC] = "d:rect(0, 0, 192, 64):pixel(10, 20):pixel(80, 20):pixel(150, 20)",
      [SEGMENT] = 'd:show "1234.5678"',
    } do
      it(panel.model .. ": a script that just ends leaves its last picture", function()
        local script = 'd = assert(lcd.open(%q, "%s background")); for _ = 1, 20 do %s:clear() end; %s'
        assert.equal("", board.program(script:format(panel.model, panel.wiring, drawing, drawing)))
        assert_shown(panel)
      end)
    end
  end)

  describe("with keep,", function()
    for _, line in ipairs { 3, 43 } do
      local wiring = ("%s backlight=GPIO%d keep"):format(NIBBLE.wiring, line)
      local function levels_driven()
        local seen = {}
        for _, change in ipairs(board.log()) do
          seen[change.outputs >> line & 1 == 1 and change.levels >> line & 1 or "floating"] = true
        end
        return seen
      end

      it(("a backlight on line %d stays as it is driven, and is lit where it floats"):format(line), function()
        for _, level in ipairs { 1, 0 } do
          assert(lcd.open("20x4", wiring)):backlight(level == 1):close()
          board.tell "clear"
          assert(lcd.open("20x4", wiring)):write("x"):close()
          assert.same({ [level] = true }, levels_driven())
        end
        board.tell "float"
        assert(lcd.open("20x4", wiring)):close()
        assert.same({ [1] = true, floating = true }, levels_driven())
      end)
    end

    it("a job that has waited for a backlight's line leaves it dark", function()
      local wiring = NIBBLE.wiring .. " backlight=3"
      assert(lcd.open("20x4", wiring)):backlight(false):close()
      local job = "KERNEL=busy LD_PRELOAD=/other_kernel.so lua5.4 lua/bin/lcd show 20x4 %s --text x"
      assert.equal("", board.shell(job:format(wiring)))
      local last = table.remove(board.log())
      assert.same({ 1, 0 }, { last.outputs >> 3 & 1, last.levels >> 3 & 1 })
    end)

    for _, panel in ipairs { NIBBLE, GRAPHIC, SEGMENT, scattered(GRAPHIC) } do
      it(panel.model .. ": opening again leaves the picture, " .. panel.wiring, function()
        show(panel)
        assert(lcd.open(panel.model, panel.wiring .. " keep")):close()
        assert_shown(panel)
      end)
    end
  end)

  for _, panel in ipairs { NIBBLE, SEGMENT, scattered(GRAPHIC), scattered(SEGMENT) } do
    it("claims first the line that makes a module deaf to the others: " .. panel.wiring, function()
      assert(lcd.open(panel.model, panel.wiring)):close()
      local first, line = board.log()[1], panel.pins.e1 or panel.pins.cs1
      assert.same({ 1 << line, panel.pins.e1 and 0 or 1 << line }, { first.outputs, first.levels })
    end)
  end

  it("finds the chip by path, name, number and label, and lines by name", function()
    for _, chip in ipairs { "/dev/gpiochip0", "gpiochip0", "0", "pinctrl-bcm2711" } do
      board.reset()
      local d <close> = assert(lcd.open("GDM0103", "cs=GPIO8 wr=GPIO11 data=10 chip=" .. chip))
      d:show "42"
      assert.equal("      42", board.replay(board.log(), module_for(SEGMENT), SEGMENT.pins):text())
    end
  end)

  it("switches the backlight, and holds R/W low unless it may read", function()
    local d <close> = assert(lcd.open("20x4", NIBBLE.wiring .. " rw=7 backlight=3 backlight_active=low"))
    for _, change in ipairs(board.log()) do
      assert.equal(0, change.levels & 1 << 7)
    end
    for _, lit in ipairs { false, true } do
      d:backlight(lit)
      local change = table.remove(board.log())
      assert.same({ 1, lit and 0 or 1 }, { change.outputs >> 3 & 1, change.levels >> 3 & 1 })
    end
  end)

  describe("reading", function()
    local function answer(...)
      for _, line in ipairs { ... } do
        board.tell("close", line, board.SUPPLY)
      end
    end

    for _, panel in ipairs { NIBBLE, GRAPHIC, scattered(NIBBLE), scattered(GRAPHIC) } do
      it("gives the screen, and lets go of the data lines first: " .. panel.wiring, function()
        local data, strobe, reads = 0, 1 << 7 | 1 << panel.pins.e1, 0
        for pin, line in pairs(panel.pins) do
          data = data | (pin:find "^d%d" and 1 << line or 0)
        end
        do
          local d <close> = assert(lcd.open(panel.model, panel.wiring .. " rw=7 read=true"))
          answer(panel.pins.d4, panel.pins.d6)
          assert.equal(panel.model == "20x4" and "\x55\x55" or "\x50\x50", d.controller:read(2))
          assert.is_nil(panel.draw(d).error)
        end
        local log = board.log()
        for _, change in ipairs(log) do
          if change.levels & strobe == strobe then
            assert.equal(0, change.outputs & data)
            reads = reads + 1
          end
        end
        assert.is_true(reads >= 2)
        -- The board is never busy, so the driver has not waited as it would have for a module.
        local wires = { rw = 7 }
        for pin, line in pairs(panel.pins) do
          wires[pin] = line
        end
        local module = board.replay(log, module_for(panel), wires, 0.005)
        assert.equal(panel.screen, module:text())
        assert.same({}, module:breaches())
      end)
    end

    it("gives up on a busy flag that stays set, and recovers when it clears", function()
      local d <close> = assert(lcd.open("20x4", NIBBLE.wiring .. " rw=7 read=true"))
      answer(22)
      local _, message, errno = d:batch(function()
        d.controller:clear()
        d:write "stuck"
      end)
      assert.equal(core.errno.ETIMEDOUT, errno, message)
      board.tell("open", 22, board.SUPPLY)
      assert.is_nil(d:write("!").error)
    end)

    it("GDM0103: writes straight after a read, with its data line on a chip of its own", function()
      local d <close> = assert(lcd.open("GDM0103", "cs=8 wr=11 rd=9 data=1:0 read=true"))
      assert(d.controller:modify(0, "\1\6", "\15\15"))
      local module = board.replay(board.log(), module_for(SEGMENT), pins "cs1=8 wr=11 d0=40 rd=9")
      assert.equal("\1\6", module:chip().ram:sub(1, 2))
    end)

    it("GDM0103: reads its data line and /INT", function()
      local d <close> = assert(lcd.open("GDM0103", SEGMENT.wiring .. " rd=9 irq=2 read=true"))
      assert.equal("\0\0", d.controller:read(0, 2))
      answer(10)
      assert.equal("\15\15", d.controller:read(0, 2))
      assert.is_false(d.controller:wait_irq(0.01))
      board.tell("close", 2, board.GROUND)
      assert.is_true(d.controller:wait_irq(10))
      SEGMENT.draw(d)
      local module = board.replay(board.log(), module_for(SEGMENT), pins "cs1=8 wr=11 d0=10 rd=9")
      assert.equal(SEGMENT.screen, module:text())
      assert.same({}, module:breaches())
    end)
  end)
end)
