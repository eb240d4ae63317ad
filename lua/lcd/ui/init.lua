-- Layouts that suit every kind of display, and the loop that keeps one on the screen.
local Box = require "lcd.ui.box"
local containers = require "lcd.ui.containers"
local options = require "lcd.base.options"
local readouts = require "lcd.ui.readouts"
local widget = require "lcd.ui.widget"

---@alias lcd.ui.Constructor fun(spec: lcd.ui.Options): lcd.ui.Widget

---@class lcd.ui
---@field row lcd.ui.Constructor children side by side: gap, align, valign
---@field column lcd.ui.Constructor children from the top down: gap, align, valign
---@field frame lcd.ui.Constructor a column with a border: title, gap, align, valign
---@field pages lcd.ui.Constructor one child at a time: every, page
---@field scroll lcd.ui.Constructor a window on a taller child: every, valign
---@field table lcd.ui.Constructor rows, columns, gap
---@field label lcd.ui.Constructor text, format, align, valign, wrap, ellipsis, font, scale, invert
---@field marquee lcd.ui.Constructor text, format, align, valign, speed, font, scale
---@field big lcd.ui.Constructor text, format, unit, align, valign, invert
---@field bar lcd.ui.Constructor value, min, max, vertical, track
---@field sparkline lcd.ui.Constructor values, min, max
---@field chart lcd.ui.Constructor values, min, max, threshold, format
---@field image lcd.ui.Constructor image, text
---@field spinner lcd.ui.Constructor active
---@field rule lcd.ui.Constructor a dividing line on graphic displays
---@field box fun(x: integer, y: integer, width: integer, height: integer): lcd.ui.Box
---@field widget fun(definition: lcd.ui.Definition): lcd.ui.Constructor makes a kind of widget of your own
local ui = options.merge(readouts, {
  box = Box.new,
  row = widget.define(containers.row),
  column = widget.define(containers.column),
  frame = widget.define(containers.frame),
  table = widget.define(require "lcd.ui.table"),
  scroll = require "lcd.ui.scroll",
  label = widget.label,
  pages = widget.define(require "lcd.ui.pages"),
  marquee = widget.define(require "lcd.ui.marquee"),
  big = widget.define(require "lcd.ui.big"),
  chart = widget.define(require "lcd.ui.chart"),
  widget = require "lcd.ui.custom",
})

---Makes a loop without starting it: to keep it for `stop` and timers, or to step it from another loop.
---@param spec lcd.ui.LoopOptions
---@return lcd.ui.Loop
function ui.loop(spec)
  return require "lcd.ui.loop"(spec)
end

---Shows a screen and gives it keys until the loop is stopped, Ctrl-C or SIGTERM ends it, or the input ends.
---@param spec lcd.ui.LoopOptions
---@return true? ok nil when an input has failed
---@return string reason "stop", "interrupt", "terminate" or "eof", or the failure
---@return integer? errno
function ui.run(spec)
  return ui.loop(spec):run()
end

return ui
