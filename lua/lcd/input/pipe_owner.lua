-- Finds the child process behind a file from io.popen. Lua does not tell it, but /proc often does.
local core = require "lcd.core"

local known = {} ---@type table<integer, true> the children that ran at the last survey
local suspects = {} ---@type table<string, integer[]> for each of our pipes, the children that it may belong to

---A child that is still starting moves its pipe down to standard output, so the low descriptors are looked at last.
---@param process integer|"self"
---@return table<string, boolean> pipes true for those that it writes to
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

---io.popen makes a pipe and its child together, so both are new in the same survey.
local function survey()
  local running, new, pipes = {}, {}, {}
  for _, name in ipairs(core.has_child() and core.list "/proc" or {}) do
    local pid = math.tointeger(tonumber(name))
    if pid and core.has_child(pid) then
      running[pid], new[#new + 1] = true, not known[pid] and pid or nil
    end
  end
  for pipe in pairs(next(running) and pipes_of "self" or {}) do
    pipes[pipe] = suspects[pipe] or new
  end
  known, suspects = running, pipes
end

survey() -- so that the children which a host had before are never suspected

---@param descriptor integer the reading end of a pipe
---@return integer[] pids the running children that it may belong to
---@return integer? pid the one that it does belong to; not known if that has closed its output, or is another user's
return function(descriptor)
  survey()
  local pipe = core.stream.pipe_at("/proc/self/fd/" .. descriptor)
  for _, pid in ipairs(suspects[pipe] or {}) do
    if pipes_of(pid)[pipe] then
      return { pid }, pid
    end
  end
  return suspects[pipe] or {}, nil
end
