-- Layouts that suit every kind of display, and the loop that keeps one on the screen.
local Box = require "lcd.ui.box"
local options = require "lcd.base.options"

---@class lcd.ui
---@field row fun(spec: lcd.ui.LineOptions|string): lcd.ui.Widget children side by side
---@field column fun(spec: lcd.ui.LineOptions|string): lcd.ui.Widget children from the top down
---@field frame fun(spec: lcd.ui.FrameOptions|string): lcd.ui.Widget a column with a border
---@field pages fun(spec: lcd.ui.PagesOptions|string): lcd.ui.Pages one child at a time
---@field scroll fun(spec: lcd.ui.ScrollOptions|string): lcd.ui.Widget a viewport on a taller column
---@field table fun(spec: lcd.ui.TableOptions): lcd.ui.Widget rows of cells in shared columns
---@field label fun(spec: lcd.ui.LabelOptions|string): lcd.ui.Widget text
---@field marquee fun(spec: lcd.ui.MarqueeOptions|string): lcd.ui.Widget one line, which scrolls if it is too long
---@field big fun(spec: lcd.ui.BigOptions|string): lcd.ui.Widget a reading in the largest digits that fit
---@field bar fun(spec: lcd.ui.BarOptions|string): lcd.ui.Widget a value's place between two limits
---@field sparkline fun(spec: lcd.ui.SparklineOptions): lcd.ui.Widget the newest samples
---@field chart fun(spec: lcd.ui.ChartOptions): lcd.ui.Widget all samples, with a scale
---@field image fun(spec: lcd.ui.ImageOptions|string): lcd.ui.Widget a picture or an icon
---@field spinner fun(spec: lcd.ui.SpinnerOptions): lcd.ui.Widget shows that work is going on
---@field rule fun(spec: lcd.ui.Options): lcd.ui.Widget a dividing line on graphic displays
---@field box fun(x: integer, y: integer, width: integer, height: integer): lcd.ui.Box
local ui = options.merge(require "lcd.ui.widgets", { box = Box.new })

---Makes a kind of widget of your own.
---@param definition lcd.ui.Definition
---@return lcd.ui.Constructor
function ui.widget(definition)
  return require "lcd.ui.engine.custom"(definition)
end

---Makes a loop without starting it. Use this when you need the loop object, to call `stop` or add timers, or to call
---`step` from another event loop.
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
