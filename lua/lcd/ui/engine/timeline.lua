-- Keeps track of time on one display: how long each widget has been in view there, the cycle of blinking, and the
-- widgets' timers. All views on a display share one timeline, so a widget's animation continues when the program puts
-- that widget into a new screen.
local class = require "lcd.base.class"
local options = require "lcd.base.options"
local time = require "lcd.base.time"

---A record for one widget on one display. The record is discarded when the widget goes out of view.
---@class lcd.ui.Timing
---@field since number the time at which the widget came into view
---@field focus_offset? integer the focus's distance from the top of the widget's box, in the last layout

---@class lcd.ui.Timeline
---@field now? number the time of the last draw; nil before the first
---@field _timings? table<lcd.ui.State, lcd.ui.Timing> the timings of the widgets that the last draw showed
---@field _timers table<lcd.ui.State, lcd.ui.Node> the widgets whose `timer` is running, whether or not they are in view
---@field _blinking table<lcd.ui.State, true> the widgets that blinked in the last draw
---@field _new_blinker_at number when a widget last began to blink
---@field _beat number the time at which the cycle of blinking started
local Timeline = class.new()

local BLINK_ROUND = 1 -- seconds

---@param display lcd.Display|{ _timeline?: lcd.ui.Timeline }
---@return lcd.ui.Timeline
function Timeline.of(display)
  display._timeline = display._timeline
    or setmetatable({ _timers = {}, _blinking = {}, _new_blinker_at = -math.huge, _beat = 0 }, Timeline)
  return display._timeline
end

---@param node lcd.ui.Node
---@param now number
local function run_timer(node, now)
  local due, run = node._kind.timer(node, node._state, now)
  if due and due <= now + time.SLACK then
    options.callback(run, "the second result of timer")()
  end
end

---Runs the widgets' timers that are due. Called before the screen is read for a draw.
---@param now number
function Timeline:run_timers(now)
  for _, node in pairs(self._timers) do
    run_timer(node, now)
  end
end

---Stops the timer of any widget that `node` replaces. A widget counts as replaced if it is of the same kind, stood in
---the same place, and was last read before the new widget was built. A widget that has merely gone out of view keeps
---its timer.
---@param node lcd.ui.Node the node whose timer is about to start
function Timeline:_stop_replaced_timers(node)
  for state, old in pairs(self._timers) do
    local is_same_place = old._kind == node._kind and old._place.path == node._place.path
    if is_same_place and node._widget._serial > old._pass.widgets_made then
      self._timers[state] = nil
    end
  end
end

---Returns the node's timing on this display, or a new timing if the widget has just come into view. On a display's
---first draw, the result is a copy of the timing that the widget last had on another display. An animation therefore
---continues even in a test that opens a new display for each picture.
---@param node lcd.ui.Node
---@param now number
---@return lcd.ui.Timing
function Timeline:_timing_of(node, now)
  if self._timings then
    return self._timings[node._state] or { since = now }
  end
  return options.merge(node._place.timing or { since = now })
end

---Gives a node its `_timing`, notes whether it blinks, and runs its timer. The reader calls this before it reads the
---node's children.
---@param node lcd.ui.Node
function Timeline:meet(node)
  local kind, state, pass = node._kind, node._state, node._pass
  pass.blinking[state] = node._blinks and true or pass.blinking[state]
  if kind.timed then
    node._timing, pass.timed[#pass.timed + 1] = self:_timing_of(node, pass.now or self.now or 0), node
  end
  if kind.timer and pass.now then
    if not (self._timers[state] or kind.keeps_timer) then
      self:_stop_replaced_timers(node)
    end
    self._timers[state] = node
    run_timer(node, pass.now)
  end
end

---Returns the time since the blink cycle restarted. All widgets share the cycle, so they blink together. The cycle
---restarts when a widget starts to blink, so that a new alarm shows at once. A blinking widget that is rebuilt more
---than once a second causes no restart, because constant restarts could keep the cycle from reaching its dark half.
---@param blinking table<lcd.ui.State, true> the widgets that blink in this draw
---@param now number
---@return number seconds since the cycle of blinking last restarted
function Timeline:beat(blinking, now)
  local has_new, growth = false, 0
  for state in pairs(blinking) do
    has_new, growth = has_new or self.now ~= nil and not self._blinking[state], growth + 1
  end
  for _ in pairs(self._blinking) do
    growth = growth - 1
  end
  if now < (self.now or now) then -- the program has turned its clock back
    self._beat, self._new_blinker_at = 0, -math.huge
  elseif has_new and (growth > 0 or now - self._new_blinker_at > BLINK_ROUND) then
    self._beat = now
  end
  self._blinking, self._new_blinker_at = blinking, has_new and now or self._new_blinker_at
  return now - self._beat
end

---Called after a draw. Keeps the timings of the widgets that were visible, and discards the others. Also asks for
---another draw when the next timer is due.
---@param pass lcd.ui.Pass
---@param surface lcd.ui.Surface
function Timeline:finish(pass, surface)
  self.now, self._timings = surface.now, {}
  for _, node in ipairs(pass.timed) do
    -- A ui.pages whose current page is empty is not visible, but it still keeps its timing.
    if node._visible or node._kind.single and node._wanted_width then
      self._timings[node._state], node._place.timing = node._timing, node._timing
    end
  end
  for state, node in pairs(self._timers) do
    local due = node._kind.timer(node, state, surface.now)
    self._timers[state] = due and node or nil
    if due and due < time.NEVER then
      surface:_wake(due - surface.now)
    end
  end
end

return Timeline
