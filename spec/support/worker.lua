-- Busted's output handler in each worker of spec/run. It prints failures at once, tells spec/run of every result,
-- and passes over the files that another worker has taken.
local busted = require "busted"
local lfs = require "lfs"
require "busted.languages.en"

local WORKER, SHARED = os.getenv "SPEC_WORKER", os.getenv "SPEC_SHARED"
local NEVER_REPLACED = "assert math string table utf8 ipairs pairs next select type tostring tonumber pcall"
local stdout, exit = io.stdout, os.exit -- specs put their own in place of these
local events = assert(io.open(SHARED .. "/events", "w"))
local full_name = require("busted.outputHandlers.base")().getFullName
local loading, mine = true, {}

-- A short line reaches a pipe whole, whatever the other workers write.
local function tell(event, detail)
  events:write(("%s %s %s\n"):format(WORKER, event, (detail or ""):sub(1, 300):gsub("%c", " "))):flush()
end

local function place(element)
  local trace = element.trace
  return (trace and ("%s:%d: "):format(trace.short_src, trace.currentline) or "")
    .. (full_name(element) or "")
end

local function report(event, element, message)
  stdout:write(("%s: %s\n%s\n\n"):format(event:upper(), place(element), message or "")):flush()
  tell(event)
end

local function on(channel, handle)
  busted.subscribe(channel, function(...)
    handle(...)
    return nil, true
  end)
end

-- Of those who make the same directory, only one succeeds.
local function take(file)
  local made, problem = lfs.mkdir(SHARED .. "/taken " .. file.name:gsub("/", " "))
  assert(made or problem == "File exists", problem)
  return made
end

local function fail(element, _, message)
  if not loading or WORKER == "1" then -- every worker loads every file, and one is enough to say that it cannot
    report("failed", element, message)
  end
end

-- Busted looks up each global of a spec through every block around it, which is most of the cost of a tight loop.
local function shorten_lookups(file)
  local globals = require("busted.compatibility").getfenv(getmetatable(file.run).__call)
  for name in NEVER_REPLACED:gmatch "%S+" do
    rawset(globals, name, globals[name])
  end
end

-- For each test, busted takes apart the same few paths many times, a character at a time.
local function remember_directories()
  local path, known = require "pl.path", {}
  local dirname = path.dirname
  function path.dirname(name)
    known[name] = known[name] or dirname(name)
    return known[name]
  end
end

local function subscribe()
  on({ "suite", "start" }, function()
    loading = false
  end)
  on({ "file", "start" }, function(file)
    mine[file] = mine[file] or take(file) -- with --repeat, a file comes round again
    if mine[file] then
      tell("began", file.name)
      shorten_lookups(file)
    else
      setmetatable(file.run, { __call = function() end })
    end
  end)
  on({ "test", "start" }, function(test)
    tell("began", place(test))
  end)
  on({ "test", "end" }, function(test, _, status)
    if status == "success" then
      tell "passed"
    elseif test.descriptor == "pending" then
      report("skipped", test)
    end
  end)
  on({ "pending" }, function(test, _, message)
    report("skipped", test, message)
  end)
  on({ "failure" }, fail)
  on({ "error" }, fail)
  -- Busted's own status would count the failures, and so hide that of a sanitizer, which checks as the state closes.
  on({ "exit" }, function()
    tell "finished"
    exit(0, true)
  end)
end

return function()
  remember_directories()
  return { subscribe = subscribe }
end
