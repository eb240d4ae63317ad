-- One draw on one display, and what it takes over from the draw before: since when each widget has been in view
-- there, the beat of the blinking, and the timers of widgets.
local Timers = require "lcd.ui.engine.timers"
local class = require "lcd.base.class"
local options = require "lcd.base.options"

---What a widget may keep for as long as it stays in view on one display.
---@class lcd.ui.Timing
---@field since number when it came into view

---@class lcd.ui.Frame
---@field now number
---@field timed lcd.ui.Node[] the nodes that were read, of the kinds that are `timed`
---@field _display lcd.Display
---@field _last? lcd.ui.Frame the draw before, until this one is finished
---@field _timings table<lcd.ui.State, lcd.ui.Timing> of the widgets that were drawn, by their states
---@field _timers table<lcd.ui.State, lcd.ui.Node> the widgets with a `timer`, by their states
---@field _blinking table<lcd.ui.State, true> the states of the widgets that blink
---@field _blinkers integer how many
---@field _new_blinker boolean one of them did not blink in the draw before
---@field _replaced number when that was last so
---@field _beat number a time at which all that blinks begins to show
local Frame = class.new()

local BLINK_ROUND = 1 -- seconds

---Each display's last draw.
---@type table<lcd.Display, lcd.ui.Frame>
local LAST = setmetatable({}, { __mode = "k" })

---@param node lcd.ui.Node
---@param now number
local function run_timer(node, now)
  local due, run = node._kind.timer(node, node._state, now)
  if due and due <= now + Timers.SLACK then
    options.callback(run, "the second result of timer")()
  end
end

---@param display lcd.Display
---@param now number
---@return lcd.ui.Frame
function Frame.begin(display, now)
  local last = LAST[display]
  local self = setmetatable({ now = now, timed = {}, _display = display, _last = last }, Frame)
  self._timings, self._timers = {}, last and last._timers or {}
  self._blinking, self._blinkers, self._new_blinker = {}, 0, false
  for _, node in pairs(self._timers) do
    run_timer(node, now)
  end
  return self
end

---A display's first draw takes a copy of the timing that the widget last had on any other. So a test that opens a
---display for each picture still sees an animation go on.
---@param node lcd.ui.Node
---@return lcd.ui.Timing
function Frame:_timing_of(node)
  if self._last then
    return self._last._timings[node._state] or { since = self.now }
  end
  return options.merge(node._place.timing or { since = self.now })
end

---Takes note of a node that is timed or that blinks, before its children are read.
---@param node lcd.ui.Node
function Frame:meet(node)
  local state = node._state
  if node._blinks then
    self._blinking[state], self._blinkers = true, self._blinkers + 1
    self._new_blinker = self._new_blinker or self._last ~= nil and not self._last._blinking[state]
  end
  if node._kind.timed then
    node._timing, self.timed[#self.timed + 1] = self:_timing_of(node), node
  end
  if node._kind.timer then
    self._timers[state] = node
    run_timer(node, self.now)
  end
end

---All that blinks keeps one beat, which starts again when a widget joins in, so that an alarm shows at once. A
---widget that keeps being replaced does not count as joining, or a screen that is often made anew would never blink.
---@return number seconds since the beat began
function Frame:beat()
  local last = self._last and self._last.now <= self.now and self._last or nil
  local replaced = last and last._replaced or -math.huge
  local joined = last
    and self._new_blinker
    and (self._blinkers > last._blinkers or self.now - replaced > BLINK_ROUND)
  self._replaced = self._new_blinker and self.now or replaced
  self._beat = joined and self.now or last and last._beat or 0
  return self.now - self._beat
end

---@param surface lcd.ui.Surface on which it was drawn
function Frame:finish(surface)
  for _, node in ipairs(self.timed) do
    if node._seen or node._kind.single and node._width then -- pages go on through one that shows nothing
      self._timings[node._state], node._place.timing = node._timing, node._timing
    end
  end
  for state, node in pairs(self._timers) do
    local due = node._kind.timer(node, state, self.now)
    self._timers[state] = due and node or nil
    if due and due < math.huge then
      surface:wake(math.max(due - self.now, 0))
    end
  end
  LAST[self._display], self._last = self, nil
end

return Frame
