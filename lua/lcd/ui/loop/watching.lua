-- The part of the loop that follows files and processes, and hands their lines to the program.
local Watch = require "lcd.input.watch"
local children = require "lcd.input.children"
local class = require "lcd.base.class"

---@class lcd.ui.Watching
---@field _watches lcd.ui.Watch[] the loop starts it as an empty list
---@field _reason? string why the loop stopped
local Watching = class.new()

local MOST_IN_A_STEP = 256 -- lines of one watch, so that a flood cannot hold up the rest
local FLOOD_DRAW_INTERVAL = 0.05 -- drawing after each step would slow down the reading of a flood

---Calls a function with each line of a file as it arrives, and with nil at the end. The file is then closed.
---@param file file*|string an open file, as from io.popen, or a path
---@param on_line lcd.ui.OnLine
---@return lcd.ui.Watch? watch nil if the path cannot be opened
---@return string? message
---@return integer? errno
function Watching:watch(file, on_line)
  local watch, message, errno = Watch._new(file, on_line)
  if not watch then
    return nil, message, errno
  end
  self._watches[#self._watches + 1] = watch
  return watch
end

---Starts a program, without a shell. The function gets each line of its output, and nil once the output and the
---program have both ended.
---@param arguments (string|number)[] the program, which is looked for in PATH, and then its arguments
---@param on_line lcd.ui.OnLine
---@return lcd.ui.Job? job nil if the program cannot be started
---@return string? message
---@return integer? errno
function Watching:spawn(arguments, on_line)
  local job = require "lcd.input.job"(arguments, on_line)
  self._watches[#self._watches + 1] = job -- first, so that no lack of memory can lose a running process
  return job:_start()
end

---@return lcd.ui.Watch[] watches a new list, which a step inside a step does not disturb
function Watching:_active_watches()
  local active = {}
  for _, watch in ipairs(self._watches) do
    active[#active + 1] = watch:_is_active() and watch or nil
  end
  return active
end

---@return integer[]
function Watching:_watched_descriptors()
  local all = {}
  for _, watch in ipairs(self:_active_watches()) do
    all[#all + 1] = watch._descriptor
  end
  return all
end

---@return number seconds until the watches need a step though no descriptor is readable; math.huge for never
function Watching:_watch_timeout()
  local seconds = math.huge
  for _, watch in ipairs(self:_active_watches()) do
    seconds = math.min(seconds, watch:_timeout())
  end
  return seconds
end

---@return number seconds how soon the screen should be drawn; math.huge if no line came
function Watching:_read_lines()
  local watches, draw_in = self:_active_watches(), math.huge
  local loop = self --[[@as lcd.ui.Loop]]
  self._watches = watches
  for index = 1, #watches do -- one that a function adds waits for the next step
    local count = 0
    while count < MOST_IN_A_STEP and not self._reason and watches[index]:_deliver(loop) do
      count = count + 1
    end
    if count > 0 then
      draw_in = math.min(draw_in, count < MOST_IN_A_STEP and 0 or FLOOD_DRAW_INTERVAL)
    end
  end
  children.reap()
  return draw_in
end

return class.guard(Watching, "loop", "loop:step()")
