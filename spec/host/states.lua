-- What a closed Lua state must not leave in the process. states.c runs this file, on a terminal.
-- luacheck: read globals in_state
local core = require "lcd.core"

local LOOP = [[
  local loop = require("lcd.ui").loop { display = require("lcd").open "8x1", screen = "x" }
  local function await_lines(start, count)
    for _ = 1, count do start(function() count = count - 1 end) end
    while loop:step() and count > 0 do require("lcd.input").wait(loop:descriptors(), loop:timeout()) end
  end
]]

local function leftovers()
  local status <close> = assert(io.open "/proc/self/status")
  local threads, caught = status:read("a"):match "Threads:%s*(%d+).*SigCgt:%s*%x+(%x%x%x%x)\n"
  local descriptors = #core.list "/proc/self/fd"
  return ("%d descriptors, %s threads, handlers %s, children %s"):format(
    descriptors,
    threads,
    caught,
    core.has_child()
  )
end

local clean = leftovers()

local function leaves_nothing(name, code)
  local problem = in_state(code)
  local limit = core.now() + 10
  while leftovers() ~= clean and core.now() < limit do -- a joined thread is still listed for a moment
    core.sleep(0.01)
  end
  assert(leftovers() == clean, ("%s: %s, from %s"):format(name, leftovers(), clean))
  return problem
end

local function passes(name, code)
  local problem = leaves_nothing(name, code)
  assert(not problem, ("%s: %s"):format(name, problem))
end

for _, start in ipairs { 'loop:spawn({ "sh", "-c", %q }, f)', "loop:watch(io.popen(%q), f)" } do
  for _, script in ipairs {
    "echo; exec sleep 600",
    "sleep 600 & echo; wait",
    start:find "spawn" and "trap '' TERM; echo; exec sleep 600" or nil, -- a child of io.popen gets no SIGKILL
  } do
    for _, ending in ipairs { "", ":cancel()" } do
      local call = start:format(script)
      passes(call .. ending, LOOP .. ([[
        local watches = {}
        await_lines(function(f) watches[#watches + 1] = %s end, 3)
        for _, watch in ipairs(watches) do _ = watch%s end]]):format(call, ending))
    end
  end
  passes("a child that ends at once", LOOP .. "local f = print " .. start:format "true")
  passes(
    "a forked worker",
    LOOP
      .. ([[
    local watch
    await_lines(function(f) watch = %s end, 1)
    if is_worker() then return watch:cancel() end
    if is_worker() then return end
    require("lcd.input").wait(loop:descriptors(), 0.1)
    loop:step()
    assert(loop:descriptors()[1], "it has ended its parent's child")]]):format(
        start:format "echo; exec sleep 600"
      )
  )
end

passes(
  "a keyboard and a forked worker",
  [[
  local keys <close> = assert(require("lcd.input").keyboard())
  if is_worker() then return end
  local settings <close> = io.popen "stty -a"
  assert(settings:read("a"):find "%-icanon", "it has restored its parent's terminal")]]
)

passes(
  "a file older than the library",
  'local file = io.popen "exec sleep 600"' .. LOOP .. "loop:watch(file, print)"
)

-- Once memory has run out it stays so, also while the state closes.
for _, rest in ipairs {
  'loop:spawn({ "sleep", 600 }, print):cancel()',
  'await_lines(function(f) loop:spawn({ "true" }, f) end, 1)',
} do
  local limit, problem = 0, true
  while problem do
    local code = LOOP
      .. ('loop:step(); require "lcd.input.job"; require "lcd.process"; fail_after(%d)'):format(limit)
    problem = leaves_nothing("allocation " .. limit, code .. rest)
    assert(not problem or problem == "not enough memory", problem)
    limit = limit + 1
  end
  assert(limit > 10)
end

local OPENERS = {
  'require("lcd.input").signals()',
  'require("lcd").open("8x1", "background virtual.real_time"):write "x"',
  'require("lcd.ui").loop { display = require("lcd").open "8x1", screen = "x" }:spawn({ "sleep", 600 }, print)',
  'require("lcd.core").stream.open "/dev/null"',
}
for _, opener in ipairs(OPENERS) do
  local path = os.tmpname()
  local late = ([[
    last = setmetatable({}, { __gc = function()
      local ok, problem = pcall(function() assert(%s) end)
      io.open(%q, "a"):write(ok and "opened" or problem:match "too late", " "):close()
    end })]]):format(opener, path)
  passes(opener .. " in a finalizer", 'require "lcd.core" ' .. late)
  passes(opener .. " in one older than the library", late .. ' require "lcd.core"')
  passes(opener .. " in one that loads the library", late)
  local outcomes <close> = assert(io.open(path))
  os.remove(path)
  local text = outcomes:read "a"
  assert(text == "opened too late too late ", opener .. ": " .. text)
end
