-- What a toast or a dialog shows. Plain text is centred, and can be read to its end.
local Box = require "lcd.ui.box"
local ENGLISH = require("lcd.ui.words").ENGLISH
local layout = require "lcd.ui.engine.layout"
local reading = require "lcd.base.reading"
local widget = require "lcd.ui.engine.widget"
local widgets = require "lcd.ui.widgets"

local LINE_TIME = 2 -- seconds for which each line of a long text stays
local TALL = 4 -- lines; a lower box gets no border and no button
local BUTTON_PADDING = 2 -- pixels above and below its text

-- Text in a dialog. Its one child is a scroll. If there is room, it also gets a border, and an OK button to show that
-- it waits for a key.
local notice = widget.define {
  name = "notice",
  main = "...",
  measure = function(node, surface)
    layout.measure(node[1], surface)
    return surface.width, surface.height
  end,
  draw = function(node, surface, box)
    local scroll, inside = node[1], surface:_dialog_inside(box)
    local label, padding = scroll[1], surface.display.kind == "graphic" and BUTTON_PADDING or 0
    local height = surface.cell_height + 2 * padding
    layout.fit(label, surface, inside.width)
    if box.height < TALL * surface.cell_height or label._wanted_height + height + padding > inside.height then
      return layout.show(scroll, surface, box)
    end
    local word = surface._words and surface._words.done or ENGLISH.done
    local width, y = surface:_button_width(word), inside.y + inside.height - height - padding
    layout.show(scroll, surface, Box.new(inside.x, inside.y, inside.width, y - inside.y))
    surface:_button(Box.new(inside.x + (inside.width - width) // 2, y, width, height), word, true)
    surface:_dialog_border(box)
  end,
}

---@param text lcd.Text
---@param display lcd.Display|lcd.Character
---@param is_dialog boolean
---@return lcd.ui.Widget
local function from_text(text, display, is_dialog)
  if display.kind == "segment" or display.rows == 1 then
    local marquee = widgets.marquee { text, align = "center" }
    marquee._fixed._has_default_align = true -- the program did not ask for this `align`, so a time may still move onto a glass's colon
    return marquee
  end
  local label = widgets.label { text, align = "center", wrap = true, ellipsis = not is_dialog }
  return is_dialog and notice { widgets.scroll { label, valign = "middle", every = LINE_TIME } } or label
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
