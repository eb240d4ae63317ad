-- Stepping a loop in real time while child processes do their work.
local input = require "lcd.input"

local stepping = {}

function stepping.step_until(loop, done)
  local limit = input.now() + 50
  while loop:step() and not done() do
    assert(input.now() < limit, "it never happened")
    input.wait(loop:descriptors(), loop:timeout() or 0.01)
  end
end

-- The kernel's letter for a process, such as Z for a zombie, or "gone".
function stepping.state_of(pid)
  local status <close> = io.open(("/proc/%d/stat"):format(pid))
  return status and (status:read "a" or ""):match "^.*%) (%a)" or "gone"
end

function stepping.await_state(loop, pid, pattern)
  stepping.step_until(loop, function()
    return stepping.state_of(pid):find(pattern)
  end)
end

return stepping
