-- make bench: whole updates and drawing, timed from the Lua call on virtual modules that run in real time.
-- make bench ARGS=3 makes each call to the bus cost 3 microseconds and not 1.
-- make bench ARGS=frames only counts the Lua instructions of a frame.
local background = require "spec.bench.background"
local core = require "lcd.core"
local drawings = require "spec.bench.drawings"
local process = require "spec.support.process"
local updates = require "spec.bench.updates"

dofile "spec/bench/frames.lua"
if arg[1] == "frames" then
  return
end
print()

local RUNS = 101
local call_us = arg[1] and assert(tonumber(arg[1]), "the argument is a call's cost in microseconds")

-- The median, in microseconds.
local function time(runs, work, before)
  local times = {}
  for run = 1, runs do
    if before then
      before()
    end
    local start = core.now()
    work(run)
    times[run] = (core.now() - start) * 1e6
  end
  table.sort(times)
  return times[runs // 2 + 1]
end

local function measure(update, frames_for)
  local d, frames = updates.open(
    update,
    { real_time = true, call_us = not (update.virtual or {}).call_us and call_us or nil }
  )
  frames = frames_for and frames_for(d) or frames
  frames[1]()
  assert(d.virtual:counts().breaches == 0, "a breach of timing")
  d.virtual:reset_counts()
  local us = time(RUNS, function(run)
    frames[run % 2 + 1]()
  end, function()
    core.sleep(0.0001) -- the last instruction of the update before is not this one's cost
  end)
  local counts = d.virtual:counts()
  assert(counts.breaches == 0, "a breach of timing")
  return us, counts.calls / RUNS, counts.bytes / RUNS
end

local ROW = "%-30s %9s %9s %7s %7s %7s  %s"
print(ROW:format("update, everything changed", "time/ms", "limit/ms", "ratio", "target", "calls", ""))
local function report(name, us, limit_us, target, calls, note)
  local function fixed(number)
    return number and ("%.2f"):format(number) or ""
  end
  local ms = ("%.3f"):format(us / 1000)
  print(
    ROW:format(
      name,
      ms,
      fixed(limit_us and limit_us / 1000),
      fixed(limit_us and us / limit_us),
      fixed(target),
      ("%.0f"):format(calls),
      note
    )
  )
end

for _, update in ipairs(updates) do
  local us, calls = measure(update)
  report(
    update.name,
    us,
    update.limit_us,
    update.target,
    calls,
    calls == 1 and "one write" or ("%.2f calls a %s"):format(calls / update.units, update.unit)
  )
end

local timed = measure { model = "20x4", virtual = { khz = 350 } }
local polled, polls = measure { model = "20x4", options = { read = true }, virtual = { khz = 350 } }
report("20x4 at 350 kHz, read = true", polled, timed, 0.85, polls, "against the timed update")

-- stylua: ignore
for _, small in ipairs {
  { "one cell", "20x4", function(d, frame) d:move(3, 7):write(frame) end },
  { "one pixel", "192x64", function(d) d:pixel(100, 30, { ink = "invert" }) end },
  { "one character, SSD1306", "SSD1306", function(d, frame) d:move(3, 6):write(frame == 1 and "H" or "g") end },
  { "one character, ST7920", "ST7920", function(d, frame) d:move(3, 6):write(frame == 1 and "H" or "g") end },
  { "nothing changed", "192x64", function(d) d:pixel(100, 30) end },
} do
  local us, calls, bytes = measure({ model = small[2] }, function(d)
    return { function() small[3](d, 1) end, function() small[3](d, 2) end }
  end)
  report(small[1], us, nil, nil, calls, ("%.0f bytes"):format(bytes))
end

-- Refreshes are seconds apart, so the slow instruction that ends one has finished before the next.
for _, update in ipairs { updates[1], updates[4], updates[7], updates[10], updates[12] } do
  local d <close> = updates.open(update, { real_time = true, call_us = call_us })
  d.virtual:reset_counts()
  local us = time(RUNS, function()
    d:refresh()
  end, function()
    core.sleep(0.004)
  end)
  local counts = d.virtual:counts()
  assert(counts.breaches == 0, "a breach of timing")
  local note = ("%s; %d changes of mode"):format(update.name, counts.mode_changes)
  report("a refresh", us, nil, nil, counts.calls / RUNS, note)
end

print()
background.compare()

print(("\n%-42s %9s %13s"):format("drawing and comparing, with nothing sent", "time/ms", "ten times/ms"))
for _, drawing in ipairs(drawings) do
  local once, tenfold = time(RUNS, drawing.prepare(1)), time(RUNS, drawing.prepare(10))
  print(("%-42s %9.3f %13.3f"):format(drawing.name, once / 1000, tenfold / 1000))
end

-- Percent of a core, over a time that is long enough for one refresh.
local function idle_panel(options)
  local input, menu, ui, SECONDS = require "lcd.input", require "lcd.menu", require "lcd.ui", 11
  local d <close> = assert(
    require("lcd").open("192x64", "virtual.real_time virtual.call_us=1 virtual.live=false " .. options)
  )
  local signals <close> = assert(input.signals())
  local screen = menu.new { menu.toggle { "Light" }, menu.number { "Target" } }
  local loop = ui.loop { display = d, screen = screen, input = signals, dim = { after = 5 } }
  local watch = assert(loop:watch(io.popen "exec sleep 60", print))
  loop:after(SECONDS, loop.stop)
  local spent = os.clock()
  loop:run()
  spent = os.clock() - spent
  watch:cancel()
  return spent / SECONDS * 100
end

print "\nan idle menu on 192x64, with a watch and signals"
for _, options in ipairs { "background=false", "background=true" } do
  print(("%-42s %6.2f %% of a core"):format(options, idle_panel(options)))
end

print()
dofile "spec/bench/polling.lua"

print "\nLua heap after require and open"
for _, model in ipairs { "20x4", "192x64", "GDM0103" } do
  local code = "local d <close> = require('lcd').open(%q) collectgarbage() io.write(collectgarbage 'count')"
  print(("%-42s %6.0f KB"):format(model, process.lua(code:format(model))))
end

print()
background.longest_holds "any core"
local on_one_core = process.quote [[require("spec.bench.background").longest_holds "one core"]]
io.write("\n", (process.run(("taskset -c 0 %s -e %s"):format(process.LUA, on_one_core))))
