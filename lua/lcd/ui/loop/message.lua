-- What a toast or a dialog shows. Plain text is centred, and can be read to its end.
local reading = require "lcd.base.reading"
local widget = require "lcd.ui.engine.widget"

local marquee = widget.define(require "lcd.ui.widgets.marquee")
local scroll = require "lcd.ui.widgets.scroll"

local LINE_TIME = 2 -- seconds for which each line of a long text stays

---@param text string|number
---@param display lcd.Display|lcd.Character
---@param has_keys boolean
---@return lcd.ui.Widget
local function from_text(text, display, has_keys)
  if display.kind == "segment" or display.rows == 1 then
    return marquee { text, align = "center" }
  end
  local label = widget.label { text, align = "center", wrap = true, ellipsis = not has_keys }
  return has_keys and scroll { label, valign = "middle", every = LINE_TIME } or label
end

---@param content lcd.ui.Screen
---@param name string for messages
---@param display lcd.Display
---@param has_keys boolean it has the whole display, and the keys
---@return lcd.ui.Widget screen whose one child is the content
return function(content, name, display, has_keys)
  widget.from(content, name)
  return widget.from(function()
    local shown = reading.current(content)
    return type(shown) == "string" and from_text(shown, display, has_keys) or shown
  end, name)
end
