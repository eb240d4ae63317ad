-- What a loop has on its display: its screen, a stack of dialogs over that, and a toast over all. Each screen and each
-- dialog has a view, and the view on top gets the draws and the keys.
local BACK = require("lcd.base.navigation").BACK
local Dialog = require "lcd.ui.loop.dialog"
local View = require "lcd.ui.engine.view"
local class = require "lcd.base.class"
local new_toast = require "lcd.ui.loop.toast"
local time = require "lcd.base.time"

---@class lcd.ui.Screens
---@field draw_at number when the next draw is due
---@field is_in_key? boolean a key is being handled, so the user expects what the program now does
---@field toast? lcd.ui.Toast
---@field toast_seen? lcd.ui.Toast the toast that the user is assumed to have seen: the value of `toast` after the last
---  draw or key
---@field _display lcd.Display
---@field _words? fun(): table<string, string>
---@field _base lcd.ui.View the view of the loop's screen
---@field _dialogs lcd.ui.Dialog[] the open dialogs, oldest first. Only the last is shown
---@field _toast_ends number
---@field _feedback? { view: lcd.ui.View, toast?: lcd.ui.Toast } a toast that a widget has shown in answer to a key
---  other than `select` or `back`, such as a volume bar for a turn of the knob. Such a toast shows what the user is
---  setting, so it does not block the `select` that follows
local Screens = class.new()

---@param display lcd.Display
---@param screen lcd.ui.Widget
---@param words? fun(): table<string, string>
---@return lcd.ui.Screens
function Screens.new(display, screen, words)
  local self =
    setmetatable({ _display = display, _words = words, _dialogs = {}, draw_at = time.AT_ONCE }, Screens)
  self._base = self:_view_of(screen)
  return self
end

---@param screen lcd.ui.Widget
---@return lcd.ui.View
function Screens:_view_of(screen)
  local view = View.new(screen, self._display)
  view.words = self._words
  return view
end

---@return lcd.ui.View view the view on top, which is drawn and gets the keys
---@return lcd.ui.Dialog? dialog the dialog that the view belongs to, if any
function Screens:top()
  local dialog = self._dialogs[#self._dialogs]
  return dialog and dialog._view or self._base, dialog
end

---Called when another view may have come to the top.
function Screens:changed()
  self.draw_at = time.AT_ONCE
  self:top():changed(self.is_in_key)
end

---@param screen lcd.ui.Widget
function Screens:show(screen)
  if screen ~= self._base.screen then
    -- The new screen inherits the old screen's ids, so that a widget with the same `id` keeps its state.
    screen._ids = screen._ids or self._base.screen._ids
    self._base = self:_view_of(screen)
    self:changed()
  end
end

---@param asked any
---@param on_answer fun(answer: any)
---@param idle? number
---@param now number
---@return lcd.ui.Dialog
function Screens:ask(asked, on_answer, idle, now)
  local dialog
  dialog = Dialog._new(function(answer)
    self:_remove(dialog)
    on_answer(answer)
  end, idle, now)
  dialog._view = self:_view_of(dialog:_open(asked, self._display))
  dialog._view.is_dialog = true
  -- Add the dialog to the stack, unless `open_dialog` has already closed it.
  self._dialogs[#self._dialogs + 1] = not dialog._is_over and dialog or nil
  self:changed()
  return dialog
end

---@param ended lcd.ui.Dialog
function Screens:_remove(ended)
  for index = #self._dialogs, 1, -1 do
    if self._dialogs[index] == ended then
      table.remove(self._dialogs, index)
    end
  end
  self:changed()
  if ended._on_close then
    ended._on_close()
  end
end

---@return number due the earliest time at which a dialog's `idle` time runs out; infinite if there is none
---@return lcd.ui.Dialog? dialog
function Screens:next_idle()
  local due, first = time.NEVER, nil
  for _, dialog in ipairs(self._dialogs) do
    if dialog._idle and dialog._since + dialog._idle <= due then
      due, first = dialog._since + dialog._idle, dialog
    end
  end
  return due, first
end

---@param content? lcd.ui.Screen|false
---@param ends number
function Screens:set_toast(content, ends)
  self.toast, self._toast_ends = content and new_toast(content, self._display) or nil, ends
  self.draw_at = time.AT_ONCE
end

---Gives a key to the view on top.
---@param key lcd.ui.Key
function Screens:press(key)
  local view, dialog = self:top()
  local toast, is_deciding = self.toast, key.name == "select" or BACK[key.name]
  local is_withdrawn = key.origin == "loop" and key.toast ~= toast
  if is_withdrawn or self._feedback and self._feedback.view == view and self._feedback.toast == key.toast then
    key.toast = nil
  end
  local _, answer = view:press(key)
  if is_deciding then
    self._feedback = nil
  elseif self.toast ~= toast then
    self._feedback = { view = view, toast = self.toast }
  end
  if dialog and answer ~= nil then
    dialog:close(answer)
  end
end

---Called after every key, whether or not a widget has used it.
---@param now number
function Screens:after_key(now)
  self.draw_at, self.toast_seen = time.AT_ONCE, self.toast
  for _, dialog in ipairs(self._dialogs) do
    dialog._since = now
  end
end

---@param now number
function Screens:_draw_top(now)
  self.toast = self.toast and self._toast_ends > now + time.SLACK and self.toast or nil
  self.toast_seen = self.toast
  local moves_at = self:top():draw(now, self.toast)
  self.draw_at = math.min(self.draw_at, moves_at or time.NEVER, self.toast and self._toast_ends or time.NEVER)
end

---Draws the view on top. A dialog may close during its own draw, as when its menu times out. The screen beneath is then
---drawn in the same batch, so the closed dialog never reaches the display.
---@param now number
function Screens:draw(now)
  local view, dialog = self:top()
  if not dialog then
    return self:_draw_top(now)
  end
  self._display:batch(function()
    self:_draw_top(now)
    if self:top() ~= view then
      self:_draw_top(now)
    end
  end)
end

return Screens
