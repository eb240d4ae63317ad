-- Makes the widget for the content of a toast or a dialog. Plain text is centred. Text that is too long scrolls if it
-- is in a dialog, or if the display has one row. Otherwise it ends in an ellipsis.
local Box = require "lcd.ui.box"
local ENGLISH = require("lcd.ui.words").ENGLISH
local layout = require "lcd.ui.engine.layout"
local reading = require "lcd.base.reading"
local widget = require "lcd.ui.engine.widget"
local widgets = require "lcd.ui.widgets"

local LINE_TIME = 2 -- seconds between steps when a long text scrolls by one line
local TALL = 4 -- a box with fewer lines than this gets no border and no button
local BUTTON_PADDING = 2 -- pixels above and below the button's text

-- The widget for plain text in a dialog. Its only child is a scroll that holds the text. If there is room, the widget
-- also draws a border, and an OK button to show that the dialog waits for a key.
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
    -- Mark this `align` as our default, and not the program's choice. A segment display is then still allowed to shift
    -- a time such as 12:30, so that its colon falls on the display's built-in colon.
    marquee._fixed._has_default_align = true
    return marquee
  end
  local label = widgets.label { text, align = "center", wrap = true, ellipsis = not is_dialog }
  return is_dialog and notice { widgets.scroll { label, valign = "middle", every = LINE_TIME } } or label
end

---@param content lcd.ui.Screen
---@param display lcd.Display
---@param is_dialog boolean true for a dialog, which has the whole display and the keys, so that long text can scroll
---@return fun(): lcd.ui.Child
return function(content, display, is_dialog)
  -- Called only to raise an error for invalid content.
  widget.from(content, is_dialog and "the dialog" or "the toast")
  return function()
    local shown = reading.current(content)
    return type(shown) == "string" and from_text(shown, display, is_dialog) or shown
  end
end
