local input = require "lcd.input"
local menu = require "lcd.menu"
local panel = require "spec.support.panel"
local process = require "spec.support.process"
local ui = require "lcd.ui"

-- A loop in simulated time, with the keys of a script.
local function scripted(script, spec)
  local clock = panel.clock()
  spec.display = spec.display or panel.open("16x1", { refresh = false })
  spec.screen = spec.screen or ui.label { "idle" }
  spec.input = spec.input or input.script(script, { clock = clock.now })
  spec.clock, spec.wait = clock.now, spec.wait or clock.wait
  return ui.loop(spec), clock
end

local function times(list)
  return ("%.4g "):rep(#list):format(table.unpack(list))
end

describe("the loop", function()
  for _, model in ipairs(panel.KINDS) do
    it("gives keys to the screen and draws the result on " .. model, function()
      local d, m = panel.open(model), menu.new { menu.number { "n", key = "n", value = 40 } }
      local loop = scripted({ "select", 0.5, "cw", "cw", 2, "select", "eof" }, { display = d, screen = m })
      assert.same({ true, "eof" }, { loop:run() })
      assert.equal(42, m.values.n)
      assert.is_true(panel.shows(d, "42"))
    end)
  end

  it("sleeps until the next key when nothing moves", function()
    local loop, clock = scripted({ 3600, "interrupt" }, { interval = false })
    assert.same({ true, "interrupt" }, { loop:run() })
    assert.same({ 3600 }, clock.waits)
  end)

  it("draws once a second by default", function()
    local loop, clock = scripted({ 0.4, "x", 2.1, "eof" }, {})
    loop:run()
    assert.equal("0.4 0.6 1 0.5 ", times(clock.waits))
  end)

  it("wakes for each step of an animation, and not between them", function()
    local loop, clock = scripted(
      { 3, "eof" },
      { screen = ui.marquee { "0123456789", width = 7, speed = 4 }, interval = false }
    )
    loop:run()
    assert.equal("1 0.25 0.25 1 0.5 ", times(clock.waits))
  end)

  it("runs timers on time, until they are cancelled", function()
    local runs, loop, clock = {}
    local function note()
      runs[#runs + 1] = clock.time
      clock.time = clock.time + 0.125 -- the work takes time, which must not add up
    end
    loop, clock = scripted({}, {
      timers = {
        { after = 0.5, run = note },
        {
          after = 9,
          run = function(own)
            own:stop()
          end,
        },
      },
    })
    local timer = loop:every(2, note)
    loop:after(7, function()
      timer:cancel()
    end)
    assert.same({ true, "stop" }, { loop:run() })
    assert.equal("0.5 2 4 6 ", times(runs))
    assert.equal("loop: inputs 1, timers 0", tostring(loop))
  end)

  it("does not make up the turns that a timer has missed", function()
    local loop, clock = scripted({}, { interval = false })
    local run = spy.new(function() end)
    loop:every(1, function()
      run()
    end)
    clock.time = 100.5
    loop:step()
    loop:step()
    assert.spy(run).called(1)
    assert.equal(0.5, loop:timeout())
  end)

  it("offers each key to on_key first, and can change the screen", function()
    local d, pages = panel.open "8x1", ui.pages { "a", "b", "c" }
    local function on_key(key, loop)
      loop:show(key == "p" and pages or nil)
      return key == "right" or key == "interrupt"
    end
    assert.same(
      { true, "eof" },
      { scripted({ "p", "right", "interrupt", "down", "eof" }, { display = d, on_key = on_key }):run() }
    )
    assert.equal("b       ", d.virtual:text())
  end)

  it("goes on until its last input has ended", function()
    local clock = panel.clock()
    local sources =
      { input.script({ "eof" }, { clock = clock.now }), input.script({ 5, "eof" }, { clock = clock.now }) }
    ui.run { display = panel.open "8x1", screen = "x", input = sources, clock = clock.now, wait = clock.wait }
    assert.equal(5, clock.time)
  end)

  it("refreshes the display when that is due, though nothing changes", function()
    local d = panel.open("16x1", { refresh = 5 })
    local loop = scripted({}, { display = d, interval = false })
    loop:step()
    assert.near(5, loop:timeout(), 0.1)
    d.virtual:power_dip()
    d.virtual:wait(5)
    assert.not_matches("idle", d.virtual:text())
    loop:step()
    assert.matches("^idle", d.virtual:text())
  end)

  it("has no timeout when there is nothing to wait for, and none left once stopped", function()
    local loop = scripted({}, { interval = false })
    assert.equal(0, loop:timeout())
    assert.is_true(loop:step())
    assert.is_nil(loop:timeout())
    loop:stop()
    assert.equal(0, loop:timeout())
    assert.same({ false, "stop" }, { loop:step() })
  end)

  it("returns the failure of an input, and passes errors on", function()
    local unplugged = {
      read = function()
        return nil, "knob: No such device", 19
      end,
      descriptors = print,
      timeout = print,
    }
    assert.same({ nil, "knob: No such device", 19 }, { scripted(nil, { input = unplugged }):run() })
    local loop, failure = scripted({}, {}), {}
    loop:after(1, function()
      error(failure)
    end)
    assert.equal(failure, select(2, pcall(loop.run, loop)))
  end)

  it("names mistakes", function()
    for message, spec in pairs {
      ['did you mean "input"'] = { inputs = {} },
      ["screen must be a widget or text"] = { screen = {} },
      ["each input must be one from lcd.input"] = { input = { "up" } },
      ["either every or after"] = { timers = { { run = print } } },
      ["every must be a number from 0.001"] = { timers = { { every = 0, run = print } } },
    } do
      assert.error_matches(function()
        scripted({}, spec)
      end, message)
    end
  end)

  it("ends cleanly when the lua program gets SIGINT", function()
    local output = process.lua [[
      local function interrupt() io.popen("kill -INT $PPID"):close() end
      local timers = { { after = 0, run = interrupt }, { after = 30, run = error } }
      print(require("lcd.ui").run { display = require("lcd").open "8x1", screen = "x", timers = timers })]]
    assert.equal("true\tinterrupt\n", output)
  end)

  it("runs under luv, with keys from a pipe", function()
    local code = process.quote [[
      local ui = require "lcd.ui"
      local new, loop, screen = ui.loop
      ui.loop = function(spec) loop, screen = new(spec), spec.screen; return loop end
      assert(loadfile "examples/luv.lua")()
      print(screen:draw(require("lcd").open "20x4").virtual:text(), loop._reason)]]
    local keys = [[(sleep 0.3; printf '\033[B\033[B\n')]]
    local output, status = process.run(("%s | %s -e %s 2>&1"):format(keys, process.LUA, code))
    assert.equal(0, status, output)
    assert.matches("luv ticks +%d+\n Reset +\n>Quit.*\tstop\n$", output)
  end)

  it("keeps the heap flat through an hour of updates", function()
    for _, model in ipairs { "16x2", "128x64", "GDM0103" } do
      local tick, heap, history = 0, {}, {}
      local function reading()
        return tick * 7 % 1000 / 10
      end
      local icon = require("lcd.image").new(5, 8)
      local screen = ui.row {
        ui.image { icon },
        ui.label { reading },
        ui.bar { reading, max = 100 },
        ui.sparkline { history },
      }
      local loop = scripted(
        { 3600, "eof" },
        { display = panel.open(model), screen = screen, interval = false }
      )
      loop:every(6, function()
        tick = tick + 1
        history[tick % 4 + 1] = reading()
        icon:pixel(tick % 5, tick % 7, { ink = "invert" })
        loop:after(1, function() end):cancel()
        if tick % 295 == 0 then
          collectgarbage()
          heap[#heap + 1] = collectgarbage "count"
        end
      end)
      loop:run()
      assert.is_true(heap[2] - heap[1] < 16, model .. ": " .. times(heap)) -- 8 KiB of it is the clock's list of waits
    end
  end)
end)
