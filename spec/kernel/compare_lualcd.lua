-- This library's side of compare.lua: prints the median time of an update, and traces one more.
local board = require "spec.kernel.board"
local lcd = require "lcd"
local now = require("lcd.input").now

local PARALLEL = "rs=25 e=24 data=23,17,18,22"
local FULL = { ("A"):rep(80), ("z"):rep(80) }
local model, wiring, texts = table.unpack(({
  ["20x4"] = { "20x4", PARALLEL, FULL },
  ["20x4-cell"] = { "20x4", PARALLEL, { FULL[1], "z" .. ("A"):rep(79) } },
  ["20x4-i2c"] = { "20x4", "i2c=1 address=0x27 hz=100000", FULL },
  ["6-digits"] = { "PDC-6X1", "cs=8 wr=11 data=10", { "222222", "444444" } },
})[arg[1]])
local d <close> = assert(lcd.open(model, wiring .. " refresh=false"))

local function update(round)
  local text = texts[round % 2 + 1]
  assert(not (d.kind == "segment" and d:show(text) or d:move(1, 1):write(text)).error)
end

update(0)
local times = {}
for round = 1, 15 do
  local start = now()
  update(round)
  times[round] = now() - start
end
table.sort(times)

local tracing = assert(io.open("/sys/kernel/tracing/tracing_on", "w"))
board.tell "clear"
tracing:write("1"):flush()
update(16)
tracing:write("0"):flush()
print(times[8])
