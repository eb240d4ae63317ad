-- `make bench-kernel`: this library and luma.lcd do the same work on the same lines, each in its own process.
local board = require "spec.kernel.board"

local TRACING = "/sys/kernel/tracing/"
local WORK = { "20x4", "20x4-cell", "20x4-i2c", "6-digits" }
local WORKERS = { { "lualcd", "lua5.4 spec/kernel/compare_lualcd.lua" } }
if os.getenv "GPIOD" == "1" then
  print [[
Times are medians of 15 updates in an emulated machine: compare them with each other, not with a board.
luma.lcd drives GPIO through a stand-in for RPi.GPIO over libgpiod 1.6, at one ioctl a pin change; on a Pi,
RPi.GPIO writes registers instead. "raw" leaves its text rendering out. Calls are ioctl and write together.
The adapter takes no time, so the time that the bytes would take on a 100 kHz bus has a column of its own.]]
  WORKERS[2] = { "luma.lcd", "python3 -B spec/kernel/compare_luma.py text" }
  WORKERS[3] = { "luma.lcd raw", "python3 -B spec/kernel/compare_luma.py raw" }
end

local function set(name, value)
  assert(assert(io.open(TRACING .. name, "w")):write(value):close())
end

-- A message is a start, the address and the bytes with an acknowledge each, and a stop.
local function bus_milliseconds()
  local bits = 0
  for _, change in ipairs(board.log()) do
    bits = bits + (change.bytes and 9 * (1 + #change.bytes) + 2 or 0)
  end
  return bits > 0 and ("%.1f"):format(bits / 100) or "-"
end

board.tell("plug", 0x27)
set("tracing_on", 0)
print(("%-10s %-13s %9s %6s %7s"):format("work", "library", "ms", "calls", "bus ms"))
for _, work in ipairs(WORK) do
  for _, worker in ipairs(WORKERS) do
    set("trace", "")
    set("set_event", "syscalls:sys_enter_ioctl syscalls:sys_enter_write")
    local output = board.shell(worker[2] .. " " .. work)
    local seconds = assert(tonumber(output), output)
    -- The worker traces one more update. Its write that ends the trace is in the trace too.
    local calls = select(2, board.shell("cat " .. TRACING .. "trace"):gsub("sys_%a+%(", "")) - 1
    print(("%-10s %-13s %9.2f %6d %7s"):format(work, worker[1], seconds * 1000, calls, bus_milliseconds()))
  end
end
