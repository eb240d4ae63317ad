-- What goes on over time on one display: how long each widget has been in view there, the beat of the blinking, and
-- the timers of widgets. All views on a display share its timeline, so that an animation goes on when the program
-- builds a new screen round it.
local class = require "lcd.base.class"
local options = require "lcd.base.options"
local time = require "lcd.base.time"

---What a widget may keep for as long as it stays in view on one display.
---@class lcd.ui.Timing
---@field since number when it came into view
---@field focus_offset? integer how far down in its box the focus last was

---@class lcd.ui.Timeline
---@field now? number the time of the last draw; nil before the first
---@field _timings? table<lcd.ui.State, lcd.ui.Timing> of the widgets that the last draw showed
---@field _timers table<lcd.ui.State, lcd.ui.Node> the widgets whose `timer` runs, in view or not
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

---Called before the screen is read for a draw.
---@param now number
function Timeline:run_timers(now)
  for _, node in pairs(self._timers) do
    run_timer(node, now)
  end
end

---Stops the timer of the widget that this node replaces: a widget of the same kind, in the same place, that was last
---read before this one was built. Other timers go on out of view.
---@param node lcd.ui.Node whose timer is about to start
function Timeline:_stop_replaced_timers(node)
  for state, old in pairs(self._timers) do
    local is_same_place = old._kind == node._kind and old._place.path == node._place.path
    if is_same_place and node._widget._serial > old._pass.widgets_made then
      self._timers[state] = nil
    end
  end
end

---A display's first draw takes a copy of the timing that the widget last had on any other. So a test that opens a
---display for each picture still sees an animation go on.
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

---All widgets blink in step. The cycle restarts when another widget starts to blink, so that an alarm shows at once.
---It does not restart for a widget that is rebuilt more than once a second, which would then never go dark.
---@param blinking table<lcd.ui.State, true> the widgets that blink in this draw
---@param now number
---@return number seconds since the beat began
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

---Called after a draw. Keeps the timings of what showed, and asks for a draw when the next timer is due.
---@param pass lcd.ui.Pass
---@param surface lcd.ui.Surface
function Timeline:finish(pass, surface)
  self.now, self._timings = surface.now, {}
  for _, node in ipairs(pass.timed) do
    if node._visible or node._kind.single and node._wanted_width then -- pages keep their timing while the present page is empty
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
