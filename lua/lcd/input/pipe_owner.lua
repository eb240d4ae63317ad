-- Finds the child process behind a file from io.popen. Lua does not reveal its id, but /proc often does.
local core = require "lcd.core"

local known = {} ---@type table<integer, true> the children that ran at the last survey
local candidates = {} ---@type table<string, integer[]> for each of our pipes, the children that it may belong to

---Lists a process's pipes. A child that is still starting moves its pipe from a high descriptor to standard output.
---The descriptors are looked at from last to first, so the pipe is found either before or after that move.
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

---Notes which children and which pipes are new since the last survey. io.popen makes a pipe and its child together,
---so the owner of a new pipe is among the new children.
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

survey() -- so that the children which a host had before are never candidates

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
