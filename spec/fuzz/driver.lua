-- Seeded mutation fuzzing. A target is a file in spec/fuzz/targets that returns
--   { samples = { "bytes", ... }, run = function(bytes) ... end }
-- where `run` raises unless the parser gives a usable result or a proper refusal.
local mutate = require "spec.fuzz.mutate"

local driver = {}

function driver.names()
  local listing <close> = assert(io.popen "ls spec/fuzz/targets")
  local names = {}
  for name in listing:read("a"):gmatch "([^\n]+)%.lua\n" do
    names[#names + 1] = name
  end
  return names
end

function driver.target(name)
  return require("spec.fuzz.targets." .. name)
end

local function save(path, bytes)
  local handle <close> = assert(io.open(path, "wb"))
  assert(handle:write(bytes))
end

-- Tries each sample as it is, then `runs` mutations. Returns true, or nil and a report.
-- Each input is saved at `path` before it is tried, so that it also outlives a crash or a hang in C.
function driver.fuzz(target, seed, runs, path)
  local samples = target.samples
  for case = 1, #samples > 0 and #samples + runs or 0 do
    math.randomseed(seed, case)
    local bytes = samples[case] or mutate(samples)
    save(path, bytes)
    local ok, cause = xpcall(target.run, debug.traceback, bytes)
    if not ok then
      return nil, ("seed %d, case %d, input saved in %s\n%s"):format(seed, case, path, tostring(cause))
    end
  end
  os.remove(path)
  return true
end

return driver
