-- The part of a loop that knows what is on the display: its screen, the dialogs over that, and a toast over all.
local BACK = require("lcd.base.navigation").BACK
local Dialog = require "lcd.ui.loop.dialog"
local Timers = require "lcd.ui.engine.timers"
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local new_toast = require "lcd.ui.loop.toast"
local options = require "lcd.base.options"
local widget = require "lcd.ui.engine.widget"

---@class lcd.ui.Screens
---@field _display lcd.Display
---@field _clock fun(): number
---@field _screen lcd.ui.Widget
---@field _dialogs lcd.ui.Dialog[] the last one shows
---@field _toast? { widget: lcd.ui.Toast, ends: number }
---@field _draw_at number when the next draw is due
---@field _in_key? boolean a key is being handled, so the user expects what the program now does
---@field _has_drawn? boolean in this run
local Screens = class.new()

local NEVER, AT_ONCE = math.huge, -math.huge
local TOAST_TIME = 2

---@return lcd.ui.Widget screen that has the display and the keys
---@return lcd.ui.Sight sight of it
---@return lcd.ui.Dialog? dialog whose screen that is
function Screens:_top()
  local dialog = self._dialogs[#self._dialogs]
  local screen = dialog and dialog._screen or self._screen
  return screen, screen:_sight_on(self._display), dialog
end

---Makes keys go by the top screen as it is now, and not as it was last drawn.
function Screens:_changed()
  local _, sight = self:_top()
  sight:advance()
  self._draw_at, sight.is_news = AT_ONCE, sight.is_news or not self._in_key
end

---@return boolean? unseen the program has put up a screen, and the user still looks at another
function Screens:_is_unseen()
  local _, sight = self:_top()
  return self._has_drawn and sight.is_news
end

---Makes the next step draw, and changes the screen if one is given.
---@param screen? lcd.ui.Screen
function Screens:show(screen)
  self._draw_at = AT_ONCE
  if screen ~= nil and screen ~= self._screen then
    self._screen = widget.from(screen, "screen")
    self:_changed()
  end
end

---Puts a screen over the present one, until it is answered.
---@param screen lcd.ui.Screen|lcd.menu.Item|lcd.ui.Askable text, a layout, a menu, or a menu's item
---@param on_answer? lcd.ui.OnAnswer
---@return lcd.ui.Dialog
function Screens:ask(screen, on_answer)
  on_answer = on_answer and options.callback(on_answer, "the function for the answer")
  local dialog = Dialog._new(self --[[@as lcd.ui.Loop]], screen, on_answer)
  self._dialogs[#self._dialogs + 1] = not dialog._over and dialog or nil
  self:_changed()
  return dialog
end

---@param ended lcd.ui.Dialog
function Screens:_remove_dialog(ended)
  for index = #self._dialogs, 1, -1 do
    if self._dialogs[index] == ended then
      table.remove(self._dialogs, index)
    end
  end
  self:_changed()
end

---Lays something over the screen for a moment, in place of the toast before. Keys still go to the screen.
---@param content? lcd.ui.Screen|false without it, the toast is taken away
---@param seconds? number 2 by default
function Screens:toast(content, seconds)
  local ends = self._clock() + check.number(seconds or TOAST_TIME, "seconds", 0, NEVER)
  self._toast = content and { widget = new_toast(content, self._display), ends = ends } or nil
  self._draw_at = AT_ONCE
end

---Gives a key to the top screen, unless it would decide about a screen that the user has yet to see.
---@param key string
---@param typed? "backspace"
function Screens:_offer(key, typed)
  if (key == "select" or BACK[key]) and self:_is_unseen() then
    return
  end
  local screen, sight, dialog = self:_top()
  if sight:needs_draw(screen) then
    for _ = 1, 2 do -- the first finds out what has room, and the second puts the focus there
      self:_draw(self._clock())
    end
  end
  self._draw_at, screen._sight = AT_ONCE, sight
  local used, answer = screen:press(key, self._clock(), typed)
  if dialog then
    dialog:_pressed(key, used, answer)
  end
end

---@param now number
---@return boolean is_current the screen that was drawn is still on top
function Screens:_draw_top(now)
  local screen, toast = self:_top(), self._toast
  toast = toast and toast.ends > now + Timers.SLACK and toast or nil
  self._toast, self._has_drawn = toast, true
  local moves_at = screen:_draw(self._display, now, toast and toast.widget)
  self._draw_at = math.min(self._draw_at, moves_at or NEVER, toast and toast.ends or NEVER)
  return screen == self:_top()
end

---A dialog may end while it is drawn, as when its menu has been idle. The glass then gets only what is beneath it.
---@param now number
function Screens:_draw(now)
  if not self._dialogs[1] then
    self:_draw_top(now)
    return
  end
  self._display:batch(function()
    if not self:_draw_top(now) then
      self:_draw_top(now)
    end
  end)
end

return class.guard(Screens, "loop", "loop:step()")
