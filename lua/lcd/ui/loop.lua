-- The loop: reads keys and lines, runs timers and draws. One step never waits, so another loop can own the waiting.
local Dialog = require "lcd.ui.dialog"
local IdleLight = require "lcd.ui.idle_light"
local Timers = require "lcd.ui.timers"
local Watching = require "lcd.ui.watching"
local check = require "lcd.base.check"
local check_options = require "lcd.ui.loop_options"
local class = require "lcd.base.class"
local input = require "lcd.input"
local interrupt = require "lcd.base.interrupt"
local new_toast = require "lcd.ui.toast"
local options = require "lcd.base.options"
local traceback = require "lcd.base.traceback"
local widget = require "lcd.ui.widget"

---@class lcd.ui.Loop: lcd.ui.Watching
---@field _display lcd.Display
---@field _screen lcd.ui.Widget
---@field _dialogs lcd.ui.Dialog[] the last one shows
---@field _pressed string[] the keys from `press` that wait for a step
---@field _in_key? boolean a key is being handled, so the user expects what the program now does
---@field _drawn? lcd.ui.Widget the screen that the user takes to be showing
---@field _sources lcd.input.Source[]
---@field _timers lcd.ui.Timers
---@field _light lcd.ui.IdleLight
---@field _toast? { widget: lcd.ui.Toast, ends: number }
---@field _draw_at number when the next draw is due
---@field _started number the time from which `_interval` counts
---@field _interval? number
---@field _on_key? lcd.ui.OnKey
---@field _clock fun(): number
---@field _wait fun(descriptors: integer[], seconds?: number)
---@field _reason? string why it stopped
local Loop = class.new(Watching)

local NEVER, AT_ONCE, SLACK = math.huge, -math.huge, Timers.SLACK
local MOST_IN_A_STEP = 256 -- keys of one source, so that a flood cannot hold up the rest
local SHORTEST_REFRESH_WAIT = 0.1 -- the display has its own clock, and a simulated one stands still
local TOAST_TIME = 2

local ENDS_THE_LOOP = check.set "interrupt terminate"
local DECIDES = check.set "select back long_select backspace" -- not for a screen that the user has yet to see
local NOT_FOR_THE_PANEL = check.set "interrupt terminate hangup" -- these act even in the dark, and in a dialog

---Makes a new list, so that a step that is going through the old one is not disturbed by a step inside it.
---@generic T
---@param list T[]
---@param keep fun(entry: T): boolean
---@return T[]
local function filtered(list, keep)
  local kept = {}
  for _, entry in ipairs(list) do
    kept[#kept + 1] = keep(entry) and entry or nil
  end
  return kept
end

---Runs a function again and again, first after that many seconds. Missed turns are not made up.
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

---Makes the next step draw, and changes the screen if one is given.
---@param screen? lcd.ui.Screen
function Loop:show(screen)
  self._draw_at = AT_ONCE
  if screen ~= nil and screen ~= self._screen then
    self._screen = widget.from(screen, "screen")
    self:_expect_change()
  end
end

---Makes keys go by the screen as it is now, and not as it was last drawn.
function Loop:_expect_change()
  self._draw_at = AT_ONCE
  self:_top():_sight_on(self._display):advance()
end

---Puts a screen over the present one, until it is answered.
---@param screen lcd.ui.Screen|lcd.menu.Item|lcd.ui.Askable text, a layout, a menu, or a menu's item
---@param on_answer? lcd.ui.OnAnswer
---@return lcd.ui.Dialog
function Loop:ask(screen, on_answer)
  local dialog =
    Dialog._new(self, screen, on_answer and options.callback(on_answer, "the function for the answer"))
  self._dialogs[#self._dialogs + 1] = not dialog._over and dialog or nil
  dialog._is_known = self._in_key
  self:_expect_change()
  return dialog
end

---@param ended lcd.ui.Dialog
function Loop:_remove_dialog(ended)
  self._dialogs = filtered(self._dialogs, function(dialog)
    return dialog ~= ended
  end)
  self:_expect_change()
end

---@return lcd.ui.Widget screen that has the display and the keys
---@return lcd.ui.Dialog? dialog whose screen that is
function Loop:_top()
  local dialog = self._dialogs[#self._dialogs]
  return dialog and dialog._screen or self._screen, dialog
end

---Makes the next step handle a key, as if a source had given it.
---@param key string
function Loop:press(key)
  table.insert(self._pressed, check.type(key, "key", "string"))
end

---@return number seconds on the loop's clock
function Loop:now()
  return self._clock()
end

---Lays something over the screen for a moment, in place of the toast before. Keys still go to the screen.
---@param content? lcd.ui.Screen|false without it, the toast is taken away
---@param seconds? number 2 by default
function Loop:toast(content, seconds)
  local ends = self._clock() + check.number(seconds or TOAST_TIME, "seconds", 0, NEVER)
  self._toast = content and { widget = new_toast(content, self._display), ends = ends } or nil
  self._draw_at = AT_ONCE
end

---Ends the dimming as a key does, for news that should be seen.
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
    local own = self._reason and source._closed and {} or source:descriptors() -- closed by what stopped it
    table.move(check.type(own, "what an input's descriptors method returns", "table"), 1, #own, #all + 1, all)
  end
  local watched = self:_watched_descriptors()
  return table.move(watched, 1, #watched, #all + 1, all)
end

---@return number? seconds call `step` after this long at the latest; nil for no limit
function Loop:timeout()
  if self._reason or self._pressed[1] then
    return 0
  end
  local due = math.min(self._draw_at, self._timers:earliest(), self._light.due)
  local refresh = self._display:refresh_in()
  local seconds = math.min(due - self._clock(), refresh and math.max(refresh, SHORTEST_REFRESH_WAIT) or NEVER)
  seconds = math.min(seconds, self:_watch_timeout())
  for _, source in ipairs(self._sources) do
    local own = check.type(source:timeout() or NEVER, "what an input's timeout method returns", "number")
    seconds = math.min(seconds, own)
  end
  return seconds < NEVER and math.max(seconds, 0) or nil
end

---@param screen lcd.ui.Widget
---@param key string
---@param typed? "backspace"
---@return boolean used
---@return any ... the answer
function Loop:_offer(screen, key, typed)
  local sight = screen:_sight_on(self._display)
  if sight:needs_draw(screen) then
    for _ = 1, 2 do -- the first finds out what has room, and the second puts the focus there
      self:_draw(self._clock())
    end
    self._draw_at = AT_ONCE
  end
  screen._sight = sight
  return screen:press(key, self._clock(), typed)
end

---`on_key` may change anything, whether or not it uses the key up.
---@param key string
---@param typed? "backspace"
---@param is_seen boolean the user knows which screen is on top
function Loop:_deliver(key, typed, is_seen)
  local _, dialog = self:_top()
  local on_key = (not dialog or NOT_FOR_THE_PANEL[key]) and self._on_key
  if on_key and on_key(key, self) then
    return self:_expect_change()
  elseif ENDS_THE_LOOP[key] then
    self._reason = key
  elseif (is_seen or not DECIDES[key]) and select(2, self:_top()) == dialog then -- not if `on_key` has asked
    local screen = self:_top()
    if on_key then
      screen:_sight_on(self._display):forget()
    end
    local used, answer = self:_offer(screen, key, typed)
    if dialog then
      dialog:_pressed(key, used, answer)
    end
  end
  if on_key then
    self:_expect_change()
  end
end

---@param key string
---@param typed? "backspace"
function Loop:_press(key, typed)
  self._draw_at = AT_ONCE
  if not NOT_FOR_THE_PANEL[key] and self._light:wake(self._clock()) then
    return
  end
  local is_seen = self:_top() == (self._drawn or self:_top())
  self._in_key = true
  self:_deliver(key, typed, is_seen)
  self._in_key = false
  local top, dialog = self:_top()
  if is_seen and self._drawn and (not dialog or dialog._is_known) then
    self._drawn = top
  end
end

---Handles the keys from `press`. The program means them for the screen that it has put up, so that is drawn first.
function Loop:_read_pressed()
  for _ = 1, MOST_IN_A_STEP do
    local key = not self._reason and table.remove(self._pressed, 1)
    if not key then
      break
    elseif self._drawn and self._drawn ~= self:_top() then
      self:_draw(self._clock())
    end
    if key == "eof" then
      self:_drop()
    else
      self:_press(key)
    end
  end
end

---@param ended? lcd.input.Source
function Loop:_drop(ended)
  self._sources = filtered(self._sources, function(source)
    return source ~= ended
  end)
  self._reason = self._reason or #self._sources == 0 and "eof" or nil
end

---@return string? failure, integer? errno
function Loop:_read_keys()
  self._in_key = false -- which an error may have left set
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
      self:_press(key, source._typed)
      self:_read_pressed()
    end
  end
end

function Loop:_run_timers()
  local next_turn = self._timers:turns(self._clock())
  local run = not self._reason and next_turn()
  while run do
    run(self)
    self._draw_at = AT_ONCE
    run = not self._reason and next_turn()
  end
end

---@param now number
function Loop:_draw_top(now)
  local toast = self._toast and self._toast.ends > now + SLACK and self._toast or nil
  self._toast = toast
  self._draw_at = self._interval and Timers.next_turn(self._started, self._interval, now) or NEVER
  local top, dialog = self:_top()
  self._drawn = top
  if dialog then
    dialog._is_known = true
  end
  local moves_at = top:_draw(self._display, now, toast and toast.widget)
  self._draw_at = math.min(self._draw_at, moves_at or NEVER, toast and toast.ends or NEVER)
end

---A dialog may end while it is drawn, as when its menu has been idle. The glass then gets only what is beneath it.
---@param now number
function Loop:_draw(now)
  if not self._dialogs[1] then
    return self:_draw_top(now)
  end
  self._display:batch(function()
    self:_draw_top(now)
    if self._drawn ~= self:_top() then
      self:_draw_top(now)
    end
  end)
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
  local draw_in = self:_read_lines()
  self._draw_at = math.min(self._draw_at, self._clock() + draw_in)
  self:_run_timers()
  local now = self._clock()
  if self._reason then
    self._light:wake(now)
    if self._display._closed then
      return false, self._reason
    end
  end
  if now + SLACK >= self._draw_at or self._display:refresh_in() == 0 then
    self:_draw(now)
  end
  self._light:update(now + SLACK)
  return not self._reason, self._reason
end

---@return true? ok, string? reason, integer? errno
function Loop:_spin()
  self:wake()
  self:_expect_change()
  self._drawn = nil
  while true do
    local running, reason, errno = self:step()
    if not running then
      return running == false or nil, reason, errno
    end
    interrupt.raise_pending()
    self._wait(self:descriptors(), self:timeout())
  end
end

---Steps and sleeps until the loop is stopped. It can be run again afterwards.
---@return true? ok nil when an input has failed
---@return string reason "stop", "interrupt", "terminate" or "eof", or the failure
---@return integer? errno
function Loop:run()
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
  local watches = #self:_active_watches()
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
    _screen = checked.screen,
    _sources = checked.input or {},
    _on_key = checked.on_key,
    _interval = checked.interval,
    _clock = clock,
    _wait = checked.wait or input.wait,
    _started = now,
    _timers = Timers.new(),
    _watches = {},
    _dialogs = {},
    _pressed = {},
    _light = IdleLight.new(checked.display, checked.dim, now),
    _draw_at = AT_ONCE,
  }, Loop)
  for _, timer in ipairs(checked.timers or {}) do
    (timer.every and self.every or self.after)(self, timer.every or timer.after, timer.run)
  end
  return self
end
