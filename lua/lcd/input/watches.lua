-- The list of files and programs that one loop watches. It passes each line from them to the script's functions.
local Watch = require "lcd.input.watch"
local children = require "lcd.input.children"
local class = require "lcd.base.class"

---@class lcd.input.Watches
---@field _list lcd.input.Watch[] may still hold watches that have ended since the last `read`
local Watches = class.new()

local MOST_IN_A_STEP = 256 -- the most lines from one watch in one `read`, so that a busy watch cannot starve the rest
local FLOOD_DRAW_INTERVAL = 0.05 -- seconds to put off a draw while lines pour in, since drawing slows the reading

---@return lcd.input.Watches
function Watches.new()
  return setmetatable({ _list = {} }, Watches)
end

---Starts watching a file for lines.
---@param file file*|string an open file or a path
---@param on_line lcd.input.OnLine
---@return lcd.input.Watch? watch nil if the path cannot be opened
---@return string? message
---@return integer? errno
function Watches:watch(file, on_line)
  local watch, message, errno = Watch._new(file, on_line)
  if not watch then
    return nil, message, errno
  end
  self._list[#self._list + 1] = watch
  return watch
end

---Starts a program, and watches its output for lines.
---@param arguments lcd.input.Command
---@param on_line lcd.input.OnLine
---@return lcd.input.Job? job nil if the program cannot be started
---@return string? message
---@return integer? errno
function Watches:spawn(arguments, on_line)
  local job = require "lcd.input.job"(arguments, on_line)
  self._list[#self._list + 1] = job -- before `_start`, so that running out of memory cannot leave a process untracked
  return job:_start()
end

---@return lcd.input.Watch[] watches a new list, so it is safe to iterate even if a callback changes `_list`
function Watches:_active()
  local active = {}
  for _, watch in ipairs(self._list) do
    active[#active + 1] = watch:_is_active() and watch or nil
  end
  return active
end

---@return integer count of the watches that have not ended
function Watches:count()
  return #self:_active()
end

---@return integer[] descriptors call `read` when one of these is readable
function Watches:descriptors()
  local all = {}
  for _, watch in ipairs(self:_active()) do
    all[#all + 1] = watch._descriptor
  end
  return all
end

---@return number seconds call `read` after this long, even if no descriptor is readable; math.huge for no limit
function Watches:timeout()
  local seconds = math.huge
  for _, watch in ipairs(self:_active()) do
    seconds = math.min(seconds, watch:_timeout())
  end
  return seconds
end

---Passes the lines that have arrived to the script's functions. It never waits.
---@param loop any passed to the script's functions as their second argument
---@param is_stopped fun(): any called before each line; if it returns true, the other lines wait for the next `read`
---@return number seconds how soon the screen should be drawn; math.huge if no line came
function Watches:read(loop, is_stopped)
  local watches, draw_in = self:_active(), math.huge
  self._list = watches
  for index = 1, #watches do -- a watch that a script's function adds meanwhile waits for the next `read`
    local count = 0
    while count < MOST_IN_A_STEP and not is_stopped() and watches[index]:_deliver(loop) do
      count = count + 1
    end
    if count > 0 then
      draw_in = math.min(draw_in, count < MOST_IN_A_STEP and 0 or FLOOD_DRAW_INTERVAL)
    end
  end
  children.reap()
  return draw_in
end

return Watches
