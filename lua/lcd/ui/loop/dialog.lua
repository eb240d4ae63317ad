-- A loop's stack of dialogs: screens that have the display and the keys until they are answered.
local BACK = require("lcd.base.navigation").BACK
local class = require "lcd.base.class"
local message = require "lcd.ui.loop.message"

---Ends a dialog with an answer. Only the first call counts.
---@alias lcd.ui.Close fun(answer?: any)

---The answer is nil if the user went back. Otherwise its type depends on what was asked.
---@alias lcd.ui.OnAnswer fun(answer: any, loop: lcd.ui.Loop): any

---An object that chooses its own screen for a dialog, and ends the dialog itself, as a menu and its items do.
---@class lcd.ui.Askable
---@field open_dialog fun(self: any, close: lcd.ui.Close): any, fun()? gives the screen, and what to call at the end

---@class lcd.ui.Dialog
---@field _loop lcd.ui.Loop
---@field _screen lcd.ui.Widget
---@field _is_plain boolean `select` ends it
---@field _on_close? fun() from `open_dialog`
---@field _on_answer? lcd.ui.OnAnswer
---@field _over? boolean
local Dialog = class.new()
Dialog.__name = "lcd.ui.Dialog"

---Ends the dialog, wherever it is in the stack, and calls its function with the answer. Closing twice is harmless.
---@param answer? any
function Dialog:close(answer)
  if self._over then
    return
  end
  self._over = true
  self._loop:_remove_dialog(self)
  if self._on_close then
    self._on_close()
  end
  if self._on_answer then
    self._on_answer(answer, self._loop)
  end
end

---Called after the dialog's widgets have been offered a key.
---@param key string
---@param used boolean
---@param answer any
function Dialog:_pressed(key, used, answer)
  if answer ~= nil or not used and BACK[key] then
    self:close(answer)
  elseif not used and key == "select" and self._is_plain then
    self:close(true)
  end
end

---@param loop lcd.ui.Loop
---@param screen any
---@param on_answer? lcd.ui.OnAnswer
---@return lcd.ui.Dialog
function Dialog._new(loop, screen, on_answer)
  local self = setmetatable({ _loop = loop, _on_answer = on_answer }, Dialog)
  self._is_plain = not (type(screen) == "table" and type(screen.open_dialog) == "function")
  if not self._is_plain then
    screen, self._on_close = screen:open_dialog(function(answer)
      self:close(answer)
    end)
  end
  self._screen = message(screen, "the dialog", loop._display, true)
  return self
end

return class.guard(Dialog, "dialog", "dialog:close()")
