-- The constructors of the built-in widgets. Each has a file here that returns its definition, an lcd.ui.Kind.
local widget = require "lcd.ui.engine.widget"

local NAMES = "row column frame pages scroll table label marquee big bar sparkline chart image spinner rule"

---@type table<string, fun(spec: table|string): lcd.ui.Widget>
local widgets = {}
for name in NAMES:gmatch "%S+" do
  widgets[name] = widget.define(require("lcd.ui.widgets." .. name))
end
widget.text_kind = require "lcd.ui.widgets.label"

return widgets
