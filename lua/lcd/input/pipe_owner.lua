-- Finds the child process that writes to a file from io.popen. Lua does not reveal the process's id, but the id can
-- often be found through /proc.
local core = require "lcd.core"

local known = {} ---@type table<integer, true> the ids of the children that were running when `survey` last ran
local candidates = {} ---@type table<string, integer[]> for each of our pipes, the children that it may belong to

---Lists the pipes that a process has open. It checks the descriptors from last to first, because a child that is just
---starting moves its pipe from a high descriptor to standard output. In the other order, the search could pass standard
---output before the move, reach the high descriptor after it, and miss the pipe.
---@param process integer|"self"
---@return table<string, boolean> pipes for each pipe, whether the process writes to it
local function pipes_of(process)
  local pipes, directory = {}, ("/proc/%s/fd/"):format(process)
  local names = core.list(directory) or {}
  for index = #names, 1, -1 do
    local pipe, writes = core.stream.pipe_at(directory .. names[index])
    if pipe then
      pipes[pipe] = pipes[pipe] or writes
    end
  end
  return pipes
end

---Finds the children and the pipes that are new since the last call, and records the new children as the possible
---owners of each new pipe. That works because io.popen creates a pipe and its child at the same time.
local function survey()
  local running, new, pipes = {}, {}, {}
  for _, name in ipairs(core.has_child() and core.list "/proc" or {}) do
    local pid = math.tointeger(tonumber(name))
    if pid and core.has_child(pid) then
      running[pid], new[#new + 1] = true, not known[pid] and pid or nil
    end
  end
  for pipe in pairs(next(running) and pipes_of "self" or {}) do
    pipes[pipe] = candidates[pipe] or new
  end
  known, candidates = running, pipes
end

survey() -- records the children that exist as this module loads, so that they are not taken for owners of later pipes

---@param descriptor integer the reading end of a pipe
---@return integer[] pids the running children that the pipe may belong to
---@return integer? pid the pipe's owner; nil if the owner has closed its output, or belongs to another user
return function(descriptor)
  survey()
  local pipe = core.stream.pipe_at("/proc/self/fd/" .. descriptor)
  for _, pid in ipairs(candidates[pipe] or {}) do
    if pipes_of(pid)[pipe] then
      return { pid }, pid
    end
  end
  return candidates[pipe] or {}, nil
end
