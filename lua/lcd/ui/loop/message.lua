-- What a toast or a dialog shows. Plain text is centred, and can be read to its end.
local reading = require "lcd.base.reading"
local widget = require "lcd.ui.engine.widget"
local widgets = require "lcd.ui.widgets"

local LINE_TIME = 2 -- seconds for which each line of a long text stays

---@param text lcd.Text
---@param display lcd.Display|lcd.Character
---@param is_dialog boolean
---@return lcd.ui.Widget
local function from_text(text, display, is_dialog)
  if display.kind == "segment" or display.rows == 1 then
    local marquee = widgets.marquee { text, align = "center" }
    marquee._fixed._has_default_align = true -- so a time may still move to a glass's colon
    return marquee
  end
  local label = widgets.label { text, align = "center", wrap = true, ellipsis = not is_dialog }
  return is_dialog and widgets.scroll { label, valign = "middle", every = LINE_TIME } or label
end

---@param content lcd.ui.Screen
---@param display lcd.Display
---@param is_dialog boolean it has the whole display and the keys, so long text can scroll
---@return fun(): lcd.ui.Child
return function(content, display, is_dialog)
  widget.from(content, is_dialog and "the dialog" or "the toast") -- raises if it cannot be shown
  return function()
    local shown = reading.current(content)
    return type(shown) == "string" and from_text(shown, display, is_dialog) or shown
  end
end
