-- A dialog: a screen that fills the display and receives the keys until the user answers it.
local BACK = require("lcd.base.navigation").BACK
local class = require "lcd.base.class"
local message = require "lcd.ui.loop.message"
local widget = require "lcd.ui.engine.widget"

---Ends a dialog with an answer. Only the first call counts.
---@alias lcd.ui.Close fun(answer?: any)

---The answer is nil if the user went back. Otherwise its type depends on what was asked.
---@alias lcd.ui.OnAnswer fun(answer: any, loop: lcd.ui.Loop): any

---An object that can be passed to loop:ask, and that supplies the dialog's screen and ends the dialog itself. Menus and
---their items are such objects.
---@class lcd.ui.Askable
---@field open_dialog fun(self: any, close: lcd.ui.Close): any, fun()? returns the screen, and optionally a function to call when the dialog ends

---@class lcd.ui.Dialog
---@field _view lcd.ui.View
---@field _is_plain boolean the dialog shows text or a layout, and not a menu or an item. `select` then answers true
---@field _idle? number the dialog ends after this many seconds without a key
---@field _since number the time of the last key, or else the time at which the dialog opened
---@field _on_close? fun() the function for cleaning up that `open_dialog` has returned
---@field _on_end fun(answer: any) removes the dialog, and gives the program the answer
---@field _is_over? boolean
local Dialog = class.new()
Dialog.__name = "lcd.ui.Dialog"

---Ends the dialog, even if other dialogs lie over it, and passes the answer to the callback that was given to loop:ask.
---Closing twice is harmless.
---@param answer? any
function Dialog:close(answer)
  if not self._is_over then
    self._is_over = true
    self._on_end(answer)
  end
end

-- The outermost widget of a dialog. It gets the keys that no widget inside it has used.
local dialog_screen = widget.define {
  name = "dialog",
  main = "...",
  single = true,
  timed = true,
  ---@param node lcd.ui.Node|{ dialog: lcd.ui.Dialog }
  draw = function(node, surface)
    local content = node[1]
    -- Go down through the widgets that have only one child, and use the innermost as the focus. A toast then blocks
    -- `select` only if it covers that widget, and not the blank space round it.
    while content and #content == 1 do
      content = content[1]
    end
    if content and content._visible and node.dialog._is_plain then
      surface:focus(content._visible)
    end
  end,
  ---@param node lcd.ui.Node|{ dialog: lcd.ui.Dialog }
  press = function(node, key)
    local is_answer = BACK[key] or key == "select" and node.dialog._is_plain
    if is_answer then
      node.dialog:close(key == "select" or nil)
    end
    return is_answer
  end,
}

---@param on_end fun(answer: any)
---@param idle? number
---@param now number
---@return lcd.ui.Dialog
function Dialog._new(on_end, idle, now)
  return setmetatable({ _on_end = on_end, _idle = idle, _since = now }, Dialog)
end

---@param asked any what the program has given to loop:ask
---@param display lcd.Display
---@return lcd.ui.Widget screen
function Dialog:_open(asked, display)
  self._is_plain = not (type(asked) == "table" and type(asked.open_dialog) == "function")
  if not self._is_plain then
    asked, self._on_close = asked:open_dialog(function(answer)
      self:close(answer)
    end)
  end
  return dialog_screen { message(asked, display, true), dialog = self }
end

return class.guard(Dialog, "dialog", "dialog:close()")
