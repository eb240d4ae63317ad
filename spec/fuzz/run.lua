-- The long fuzzing run, from the top of the checkout. `make fuzz` sets the module paths and calls it.
--   [SEED=n] [RUNS=n] lua5.4 spec/fuzz/run.lua [TARGET...]   by default a new seed, and every target
--   INPUT=file lua5.4 spec/fuzz/run.lua TARGET               tries one saved input again
local driver = require "spec.fuzz.driver"

local function setting(name, default)
  local text = os.getenv(name)
  return text and assert(math.tointeger(tonumber(text)), name .. " must be a whole number") or default
end

local seed, runs, input = setting("SEED", os.time()), setting("RUNS", 20000), os.getenv "INPUT"
local failures = 0

for _, name in ipairs(#arg > 0 and arg or driver.names()) do
  local target, path = driver.target(name), os.tmpname()
  if input then
    target, runs = { samples = { assert(io.open(input, "rb")):read "a" }, run = target.run }, 0
  end
  io.write(("%s: seed %d, %d runs, current input in %s: "):format(name, seed, runs, path)):flush()
  local ok, report = driver.fuzz(target, seed, runs, path)
  print(ok and (#target.samples > 0 and "ok" or "no samples") or "FAILED\n" .. report)
  failures = failures + (ok and 0 or 1)
end

os.exit(failures == 0, true)
