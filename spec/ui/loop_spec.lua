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
    d.virtual:wait(4.99)
    assert.equal(0.1, loop:timeout()) -- a simulated module's clock stands still, and the loop must not spin
    d.virtual:wait(0.01)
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
      ["an input has no timeout method"] = { input = { read = print, descriptors = print } },
      ["an input has no read method"] = { input = { { descriptors = print, timeout = print } } },
      ["dim needs after"] = { dim = { to = 0.5 } },
      ["to must be a number from 0 to 1"] = { dim = { after = 1, to = 50 } },
      ["either every or after"] = { timers = { { run = print } } },
      ["every must be a number from 0.001"] = { timers = { { every = 0, run = print } } },
    } do
      assert.error_matches(function()
        scripted({}, spec)
      end, message)
    end
  end)

  it("draws during a flood of keys", function()
    local d, count = panel.open "8x1", 0
    local flood = { descriptors = print, timeout = print }
    function flood.read()
      count = count + 1
      return "x"
    end
    local function counted()
      return count
    end
    scripted(nil, { display = d, input = flood, screen = counted }):step()
    assert.equal("256     ", d.virtual:text())
  end)

  it("runs no timer in the step in which a key has stopped it", function()
    local loop = scripted({ "interrupt" }, { timers = { { after = 0, run = error } } })
    assert.same({ false, "interrupt" }, { loop:step() })
  end)

  it("runs no timer after a stop, and runs it when the loop is run again", function()
    local loop, runs = scripted({}, {}), 0
    loop:after(1, loop.stop)
    loop:after(1, function()
      runs = runs + 1
      loop:stop()
    end)
    loop:run()
    assert.equal(0, runs)
    loop:run()
    assert.equal(1, runs)
  end)

  it("keeps the timers that are added after a step inside a timer, and runs each once", function()
    local loop, clock = scripted({ 10, "eof" }, {})
    local runs = {}
    local function note()
      runs[#runs + 1] = clock.time
    end
    loop:after(1, function()
      loop:step()
      loop:after(2, note)
    end)
    loop:after(1, note)
    loop:run()
    assert.same({ 1, 3 }, runs)
  end)

  it("leaves a timer that a timer adds for the next step", function()
    local loop, runs = scripted({}, {}), 0
    local function again()
      runs = runs + 1
      return runs < 5 and loop:after(0, again)
    end
    loop:after(0, again)
    loop:step()
    assert.equal(1, runs)
  end)

  it("ends cleanly when a handler stops it and closes the display and the keys", function()
    for _, handler in ipairs { "key", "timer", "action" } do
      local d, keys, loop = panel.open "16x2", input.script { "select" }, nil
      local function finish()
        loop:stop()
        d:close()
        keys:close()
      end
      loop = ui.loop {
        display = d,
        input = keys,
        screen = handler == "action" and menu.new { menu.action { "Quit", run = finish } } or "x",
        on_key = handler == "key" and finish,
        timers = { { after = 0, run = finish } },
      }
      assert.same({ false, "stop" }, { loop:step() })
      assert.same({ {}, 0 }, { loop:descriptors(), loop:timeout() })
      assert.same({ true, "stop" }, { loop:run() })
    end
  end)

  it("passes an error on with its value, and with the calls that led to it in its traceback", function()
    local code =
      "local value = ...\nlocal function fetch()\n error(value, 0)\nend\nreturn function()\n fetch()\nend"
    for _, value in ipairs { "download interrupted!", "x.lua:1: interrupted", {}, 42, false } do
      local loop, trace =
        scripted({}, { timers = { { after = 1, run = load(code, "@job.lua")(value) } } }), nil
      local ok, problem = xpcall(loop.run, function(raised)
        trace = debug.traceback()
        return raised
      end, loop)
      assert.is_false(ok)
      assert.equal(value, problem)
      assert.matches("job.lua:3: in %a+ 'fetch'\n%s*job.lua:6:", trace)
    end
  end)

  it("runs in a coroutine, whose functions may yield", function()
    local keys = {}
    local loop, clock = scripted({ "a", 1, "b", "eof" }, { on_key = coroutine.yield, wait = coroutine.yield })
    local resume = coroutine.wrap(loop.run)
    local first, second = resume(loop)
    while first ~= true do
      if type(first) == "table" then
        clock.time = clock.time + second
      else
        keys[#keys + 1] = first
      end
      first, second = resume()
    end
    assert.same({ "a", "b", "eof" }, { keys[1], keys[2], second })
  end)

  it("goes on after a coroutine has died in a step", function()
    local d = panel.open "8x1"
    local loop = scripted({}, { display = d, timers = { { after = 0, run = error } } })
    assert.is_false((coroutine.resume(coroutine.create(loop.step), loop)))
    assert.is_true(loop:step())
    assert.equal("idle    ", d.virtual:text())
  end)

  it("shows what a function gives as its screen, and gives that the keys", function()
    local d, pages, locked = panel.open "8x1", ui.pages { "a", "b" }, true
    local loop = scripted({ "down", 1, "down" }, {
      display = d,
      screen = function()
        return locked and "locked" or pages
      end,
    })
    loop:step()
    assert.equal("locked  ", d.virtual:text())
    locked = false
    loop:after(1.5, loop.stop)
    loop:run()
    assert.equal("b       ", d.virtual:text())
  end)

  for _, model in ipairs(panel.KINDS) do
    it("shows the latest toast for its time on " .. model .. ", while keys go to the screen", function()
      local d = panel.open(model, { refresh = false })
      local loop, clock = scripted(
        { "down" },
        { display = d, screen = ui.pages { "11", "22" }, interval = false }
      )
      loop:toast("77", 9)
      loop:toast "55"
      loop:step()
      assert.same({ true, false, 2 }, { panel.shows(d, "55"), panel.shows(d, "77"), loop:timeout() })
      clock.time = 2
      loop:step()
      assert.same({ false, true }, { panel.shows(d, "55"), panel.shows(d, "22"), loop:timeout() })
      loop:toast(ui.label { "77" }, 9)
      loop:step()
      assert.is_true(panel.shows(d, "77"))
      loop:toast()
      loop:step()
      assert.is_false(panel.shows(d, "77"))
    end)
  end

  describe("with dim", function()
    local d, seen
    local function dimming(script, to)
      d, seen = panel.open("16x1", { refresh = false }), {}
      local function on_key(key)
        seen[#seen + 1] = key
      end
      return scripted(
        script,
        { display = d, dim = { after = 30, to = to }, on_key = on_key, interval = false }
      )
    end

    it("darkens after the idle time, and uses the next key only to wake", function()
      local loop, clock = dimming { 20, "a", 40, "hangup", 10, "b", "c", 35, "d" }
      loop:every(45, function() end)
      local states = {}
      repeat
        loop:step()
        states[#states + 1] = ("%g %s"):format(clock.time, d.virtual:backlight() and "lit" or "dark")
        clock.wait({}, loop:timeout())
      until clock.time > 105
      assert.equal(
        "0 lit, 20 lit, 45 lit, 50 dark, 60 dark, 70 lit, 90 lit, 100 dark, 105 lit",
        table.concat(states, ", ")
      )
      assert.same({ "a", "hangup", "c" }, seen)
    end)

    it("ends at once in the dark, and gives the light back", function()
      for _, key in ipairs { "interrupt", "terminate" } do
        local loop, clock = dimming { 40, key }
        clock.time = 30
        loop:step()
        assert.is_false(d.virtual:backlight())
        clock.time = 40
        assert.same({ false, key }, { loop:step() })
        assert.is_true(d.virtual:backlight())
      end
      local loop = dimming {}
      loop:after(40, error)
      assert.is_false((pcall(loop.run, loop)))
      assert.is_true(d.virtual:backlight())
    end)

    it(
      "counts the idle time from the start of a run, and lets a timer close the display in the dark",
      function()
        local loop, clock = dimming { 101, "a" }
        clock.time = 100
        loop:after(50, function()
          seen[#seen + 1] = d.virtual:backlight()
          loop:stop()
          d:close()
        end)
        assert.same({ true, "stop" }, { loop:run() })
        assert.same({ "a", false }, seen)
      end
    )

    it("dims to the level given, and wakes to what the program has set", function()
      local loop, clock = dimming({}, 0.2)
      clock.time = 30
      loop:step()
      assert.is_true(d.virtual:backlight())
      d:backlight(false)
      loop:wake()
      assert.is_false(d.virtual:backlight())
      assert.equal(30, loop:timeout())
    end)
  end)

  it("ends cleanly when the lua program gets SIGINT while it runs in a coroutine", function()
    local output = process.lua [[
      local function interrupt() io.popen("kill -INT $PPID"):close() end
      local timers = { { after = 0, run = interrupt }, { after = 30, run = error } }
      local run = coroutine.wrap(require("lcd.ui").run)
      print(run { display = require("lcd").open "8x1", screen = "x", timers = timers })]]
    assert.equal("true\tinterrupt\n", output)
  end)

  it("ends cleanly when the lua program gets SIGINT", function()
    local output = process.lua [[
      local function interrupt() io.popen("kill -INT $PPID"):close() end
      local timers = { { after = 0, run = interrupt }, { after = 30, run = error } }
      print(require("lcd.ui").run { display = require("lcd").open "8x1", screen = "x", timers = timers })]]
    assert.equal("true\tinterrupt\n", output)
  end)

  it("runs under luv, with keys from a pipe", function()
    if not pcall(require, "luv") then
      return pending "luv is not installed"
    end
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

  it("waits on the descriptors of all its inputs", function()
    local function source(...)
      local own = { ... }
      return {
        read = function() end,
        timeout = function() end,
        descriptors = function()
          return own
        end,
      }
    end
    assert.same({ 7, 8, 9 }, scripted(nil, { input = { source(7, 8), source(9) } }):descriptors())
  end)

  it("draws after a timer, in the same step", function()
    local d, text = panel.open("8x1", { refresh = false }), "before"
    local loop, clock = scripted({}, {
      display = d,
      interval = false,
      screen = function()
        return text
      end,
    })
    loop:after(5, function()
      text = "after"
    end)
    loop:step()
    clock.time = 5
    loop:step()
    assert.equal("after   ", d.virtual:text())
  end)

  it("lets go of a timer that has run or was cancelled", function()
    local loop, timers = scripted({}, {}), setmetatable({}, { __mode = "v" })
    timers.ran, timers.cancelled = loop:after(0, type), loop:every(1, type)
    timers.cancelled:cancel()
    loop:step()
    loop:step()
    collectgarbage()
    assert.same({}, timers)
  end)
end)

it("a loop on the real clock draws just after the wall clock's second changes", function()
  local core = require "lcd.core"
  local now, wall_time = input.now, core.wall_time
  finally(function()
    input.now, core.wall_time = now, wall_time
  end)
  assert.near(os.time() + 0.5, wall_time(), 60)
  function input.now()
    return 100.25
  end
  for wall, expected in pairs { [1.8e9 + 0.75] = 0.25, [1.8e9 + 0.125] = 0.875 } do
    function core.wall_time()
      return wall
    end
    local loop = ui.loop { display = panel.open("8x1", { refresh = false }), screen = "" }
    loop:step()
    assert.near(expected + 0.015, loop:timeout(), 0.005) -- late enough for a kernel that ticks at 100 Hz
  end
end)
