-- The loop: reads keys and lines of input, runs timers and draws. `step` never blocks, so another event loop can do the
-- waiting and call `step`.
local IdleLight = require "lcd.ui.loop.idle_light"
local Screens = require "lcd.ui.loop.screens"
local Timers = require "lcd.ui.loop.timers"
local Watches = require "lcd.input.watches"
local check = require "lcd.base.check"
local check_options = require "lcd.ui.loop.loop_options"
local class = require "lcd.base.class"
local core = require "lcd.core"
local input = require "lcd.input"
local interrupt = require "lcd.base.interrupt"
local lend_terminal = require "lcd.input.terminal"
local options = require "lcd.base.options"
local time = require "lcd.base.time"
local traceback = require "lcd.base.traceback"
local widget = require "lcd.ui.engine.widget"

---@alias lcd.ui.Watch lcd.input.Watch
---@alias lcd.ui.Job lcd.input.Job
---@alias lcd.ui.OnLine fun(line: string?, loop: lcd.ui.Loop, message?: string, errno?: integer)

---@class lcd.ui.Loop
---@field _display lcd.Display
---@field _screens lcd.ui.Screens
---@field _clock fun(): number
---@field _has_drawn? boolean there has been a draw since `run` began. Until then the user has seen nothing, so keys
---  from input sources get the origin "loop"
---@field _pressed lcd.ui.Key[] the keys from loop:press, queued for the next step
---@field _sources lcd.input.Source[]
---@field _timers lcd.ui.Timers
---@field _watches lcd.input.Watches
---@field _light lcd.ui.IdleLight
---@field _started number when the loop was made. With the option `clock`, the periodic draws are timed from this moment
---@field _interval? number
---@field _on_key? lcd.ui.OnKey
---@field _hot_keys table<string, lcd.ui.OnTime>
---@field _wait fun(descriptors: integer[], seconds?: number)
---@field _reason? string why it stopped
local Loop = class.new()

local NEVER, AT_ONCE, SLACK = time.NEVER, time.AT_ONCE, time.SLACK
-- The most keys that one step reads from one source, so that a flood of keys cannot delay the timers and the draw.
local MOST_IN_A_STEP = 256
-- The shortest wait for the display's refresh, in seconds. A simulated display's clock does not advance while the loop
-- sleeps, so with a wait of almost 0 the loop would spin.
local SHORTEST_REFRESH_WAIT = 0.1
-- Seconds by which os.time and os.date may lag behind the true time. They read a clock that, on some kernels, advances
-- only every 10 ms.
local WALL_CLOCK_LAG = 0.012
local TOAST_TIME = 2
local DIALOG_OPTIONS = { idle = options.or_false(options.seconds) }

local ENDS_THE_LOOP = check.set "interrupt terminate"
-- These keys come from signals, and act even while the backlight is dimmed or a dialog is open.
local SIGNAL_KEYS = check.set "interrupt terminate hangup"

---Makes the next step draw, and changes the screen if one is given.
---@param screen? lcd.ui.Screen
function Loop:show(screen)
  self._screens.draw_at = AT_ONCE
  if screen ~= nil then
    self._screens:show(widget.from(screen, "screen"))
  end
end

---Puts a screen over the present one, until it is answered.
---@param screen lcd.ui.Screen|lcd.menu.Item|lcd.ui.Askable text, a layout, a menu, or a menu's item
---@param on_answer? lcd.ui.OnAnswer
---@param spec? { idle?: number|false } after `idle` seconds without a key, the answer is nil
---@return lcd.ui.Dialog
function Loop:ask(screen, on_answer, spec)
  on_answer = on_answer and options.callback(on_answer, "the function for the answer")
  local idle = options.check(spec, "dialog option", DIALOG_OPTIONS).idle
  return self._screens:ask(screen, function(answer)
    if on_answer then
      on_answer(answer, self)
    end
  end, idle, self._clock())
end

---Shows a short message over the screen for a moment, replacing any earlier toast. Keys still go to the screen.
---@param content? lcd.ui.Screen|false nil or false removes the current toast
---@param seconds? number 2 by default
function Loop:toast(content, seconds)
  self._screens:set_toast(content, self._clock() + check.number(seconds or TOAST_TIME, "seconds", 0, NEVER))
end

---Runs a function every `seconds` seconds, starting `seconds` from now. If the loop falls behind, the missed calls are
---skipped.
---@param seconds number
---@param run lcd.ui.OnTime
---@return lcd.ui.Timer
function Loop:every(seconds, run)
  return self._timers:add(
    self._clock() + options.seconds(seconds, "every"),
    options.callback(run, "run"),
    seconds
  )
end

---Runs a function once.
---@param seconds number
---@param run lcd.ui.OnTime
---@return lcd.ui.Timer
function Loop:after(seconds, run)
  return self._timers:add(
    self._clock() + check.number(seconds, "after", 0, 1e9),
    options.callback(run, "run")
  )
end

---Calls a function with each line of a file as it arrives, and with nil at the end of the file. The file is then
---closed.
---@param file file*|string an open file, as from io.popen, or a path
---@param on_line lcd.ui.OnLine
---@return lcd.input.Watch? watch nil if the path cannot be opened
---@return string? message
---@return integer? errno
function Loop:watch(file, on_line)
  return self._watches:watch(file, on_line)
end

---Starts a program, without a shell. The function gets each line of its output, and nil once the output and the
---program have both ended.
---@param arguments lcd.input.Command
---@param on_line lcd.ui.OnLine
---@return lcd.input.Job? job nil if the program cannot be started
---@return string? message
---@return integer? errno
function Loop:spawn(arguments, on_line)
  return self._watches:spawn(arguments, on_line)
end

---Makes the next step handle a key, as if a source had given it.
---@param key string
function Loop:press(key)
  table.insert(
    self._pressed,
    { name = check.type(key, "key", "string"), origin = "loop", toast = self._screens.toast }
  )
end

---@return number seconds on the loop's clock
function Loop:now()
  return self._clock()
end

---Restores the backlight if it is dimmed, and restarts the countdown to dimming, as a key does. Call it when something
---has happened that the user should see.
function Loop:wake()
  self._light:wake(self._clock())
end

---Ends the loop after the present step.
function Loop:stop()
  self._reason = self._reason or "stop"
end

---@return integer[] descriptors call `step` when one of these is readable
function Loop:descriptors()
  local all = {}
  for _, source in ipairs(self._sources) do
    -- A callback that stopped the loop may also have closed the source.
    local own = self._reason and source._closed and {} or source:descriptors()
    table.move(check.type(own, "what an input's descriptors method returns", "table"), 1, #own, #all + 1, all)
  end
  local watched = self._watches:descriptors()
  return table.move(watched, 1, #watched, #all + 1, all)
end

---@return number? seconds call `step` after this long at the latest; nil for no limit
function Loop:timeout()
  if self._reason or self._pressed[1] then
    return 0
  end
  local due =
    math.min(self._screens.draw_at, self._screens:next_idle(), self._timers:earliest(), self._light.due)
  local refresh = self._display:refresh_in()
  local seconds = math.min(due - self._clock(), refresh and math.max(refresh, SHORTEST_REFRESH_WAIT) or NEVER)
  seconds = math.min(seconds, self._watches:timeout())
  for _, source in ipairs(self._sources) do
    local own = check.type(source:timeout() or NEVER, "what an input's timeout method returns", "number")
    seconds = math.min(seconds, own)
  end
  return seconds < NEVER and math.max(seconds, 0) or nil
end

---If `hot_keys` has a function for the key, calls that function. Otherwise offers the key to `on_key`, and then, if the
---key is still unused, to the screen.
---@param key lcd.ui.Key
function Loop:_deliver(key)
  local screens, name = self._screens, key.name
  local view, dialog = screens:top()
  local hot_key = self._hot_keys[name]
  local on_key = (not dialog or SIGNAL_KEYS[name]) and self._on_key
  if hot_key or on_key then
    view:before_handler()
  end
  if hot_key then
    hot_key(self)
    return
  end
  local is_used = on_key and on_key(name, self)
  if not is_used and ENDS_THE_LOOP[name] then
    self._reason = name
  elseif not is_used and select(2, screens:top()) == dialog then
    -- The screen gets the key only if `on_key` has not opened or closed a dialog.
    screens:press(key)
  end
end

---@param key table an lcd.ui.Key without `now`, which is set here
function Loop:_handle(key)
  local screens, name, now = self._screens, key.name, self._clock()
  key.now = now
  local only_wakes = not SIGNAL_KEYS[name] and self._light:wake(now) and not self._hot_keys[name]
  screens.draw_at = AT_ONCE
  if not only_wakes then
    screens.is_in_key = true
    self:_deliver(key)
    screens.is_in_key = false
  end
  screens:after_key(now)
end

---Handles the keys from loop:press.
function Loop:_read_pressed()
  for _ = 1, MOST_IN_A_STEP do
    local key = not self._reason and table.remove(self._pressed, 1)
    if not key then
      break
    elseif key.name == "eof" then
      self:_drop()
    else
      self:_handle(key)
    end
  end
end

---Forgets a source that has ended. The loop stops when none is left.
---@param ended? lcd.input.Source nil for loop:press "eof", which stops the loop only if it has no sources
function Loop:_drop(ended)
  local kept = {} -- a new list, because `_read_keys` may be iterating over the old list
  for _, source in ipairs(self._sources) do
    kept[#kept + 1] = source ~= ended and source or nil
  end
  self._sources = kept
  self._reason = self._reason or #self._sources == 0 and "eof" or nil
end

---@return string? failure, integer? errno
function Loop:_read_keys()
  self._screens.is_in_key = false -- a callback that raised an error may have left it true
  self:_read_pressed()
  for _, source in ipairs(self._sources) do
    for _ = 1, MOST_IN_A_STEP do
      if self._reason then
        return
      end
      local key, message, errno = source:read(0)
      if not key and message then
        return message, errno
      elseif not key then
        break
      elseif key == "eof" then
        self:_drop(source)
        break
      end
      local origin, toast = self._has_drawn and "user" or "loop", self._screens.toast_seen
      self:_handle { name = key, typed = source._typed, origin = origin, toast = toast }
      self:_read_pressed()
    end
  end
end

function Loop:_run_timers()
  local next_turn = self._timers:turns(self._clock())
  local run = not self._reason and next_turn()
  while run do
    run(self)
    self._screens.draw_at = AT_ONCE
    run = not self._reason and next_turn()
  end
  local due, dialog = self._screens:next_idle()
  if dialog and due <= self._clock() + SLACK and not self._reason then
    dialog:close()
  end
end

---Returns the time of the next draw that the option `interval` asks for. On the real clock, these draws are aligned
---with the time of day, so that a clock on the screen shows each second as it begins.
---@param now number
---@return number time infinite if `interval` is turned off
function Loop:_next_interval(now)
  local start = self._clock == input.now and now - core.wall_time() + WALL_CLOCK_LAG or self._started
  return self._interval and Timers.next_turn(start, self._interval, now) or NEVER
end

---Handles the keys and lines that have come, runs the timers that are due, and draws if it is time to. It never waits.
---@return boolean? running nil when an input has failed
---@return string? reason why it stopped ("stop", "interrupt", "terminate" or "eof"), or the failure
---@return integer? errno
function Loop:step()
  local message, errno = self:_read_keys()
  if message then
    return nil, message, errno
  end
  local draw_in = self._watches:read(self, function()
    return self._reason
  end)
  self._screens.draw_at = math.min(self._screens.draw_at, self._clock() + draw_in)
  self:_run_timers()
  local now = self._clock()
  if self._reason then
    self._light:wake(now)
    if self._display._closed then
      return false, self._reason
    end
  end
  if now + SLACK >= self._screens.draw_at or self._display:refresh_in() == 0 then
    self._screens.draw_at = self:_next_interval(now)
    self._has_drawn = true
    self._screens:draw(now)
  end
  self._light:update(now + SLACK)
  return not self._reason, self._reason
end

---@return true? ok, string? reason, integer? errno
function Loop:_spin()
  self:wake()
  self._screens:changed()
  self._has_drawn = false
  while true do
    local running, reason, errno = self:step()
    if not running then
      return running == false or nil, reason, errno
    end
    interrupt.raise_pending()
    self._wait(self:descriptors(), self:timeout())
  end
end

---Calls `step` repeatedly, sleeping in between, until the loop is stopped. The loop can be run again afterwards.
---@return true? ok nil when an input has failed
---@return string reason "stop", "interrupt", "terminate" or "eof", or the failure
---@return integer? errno
function Loop:run()
  local _ <close> = lend_terminal(self._display, self._sources)
  local caught, ok, reason, errno = traceback.pcall(self._spin, self)
  self._reason = nil
  self:wake()
  if caught and interrupt.is(caught.value) then
    return true, "interrupt"
  elseif caught then
    traceback.raise(caught)
  elseif ok then
    return true, reason
  end
  return nil, reason, errno
end

---@return string
function Loop:__tostring()
  local watches = self._watches:count()
  return ("loop: inputs %d, timers %d%s"):format(
    #self._sources,
    #self._timers:pending(),
    watches > 0 and ", watches " .. watches or ""
  )
end

class.guard(Loop, "loop", "loop:step()")

---@param spec lcd.ui.LoopOptions
---@return lcd.ui.Loop
return function(spec)
  local checked = check_options(spec)
  local clock = checked.clock or input.now
  local now = check.type(clock(), "what the clock returns", "number")
  local self = setmetatable({
    _display = checked.display,
    _screens = Screens.new(checked.display, checked.screen, checked.words),
    _sources = checked.input or {},
    _on_key = checked.on_key,
    _hot_keys = checked.hot_keys or {},
    _interval = checked.interval,
    _clock = clock,
    _wait = checked.wait or input.wait,
    _started = now,
    _timers = Timers.new(),
    _watches = Watches.new(),
    _pressed = {},
    _light = IdleLight.new(checked.display, checked.dim, now),
  }, Loop)
  for _, timer in ipairs(checked.timers or {}) do
    (timer.every and self.every or self.after)(self, timer.every or timer.after, timer.run)
  end
  return self
end
