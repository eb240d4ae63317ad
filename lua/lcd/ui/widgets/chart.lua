-- ui.chart: plots a whole list of samples across the width of its box, with a scale and a line for a threshold.
local Box = require "lcd.ui.box"
local check = require "lcd.base.check"
local core = require "lcd.core"
local glyphs = require "lcd.ui.surface.glyphs"
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"
local rules = require "lcd.ui.rules"
local scale = require "lcd.ui.surface.scale"
local tree = require "lcd.base.tree"

---@class lcd.ui.ChartNode: lcd.ui.SamplesNode
---@field dotted? lcd.ui.Samples
---@field threshold? number
---@field format? string

---The samples that show, and the range that they are drawn in.
---@class lcd.ui.Plot
---@field samples (number|false)[] false where one is missing
---@field dotted (number|false)[] the second series: as long as `samples`, or empty if there is none
---@field newest? number|false the last sample of the first series
---@field low? number the bottom of the range; nil if there are no samples, no threshold, and no `min` or `max`
---@field high? number
---@field threshold? number nil if the threshold lies outside the range
---@field format string

local ON = core.ink.on
local MOST_SAMPLES = 10000
local RIGHT = { align = "right" }
local TICK = 2 -- the length of the tick marks on the axis, in pixels

---@type lcd.Rule
local function check_series(values, name)
  values = rules.samples(values, name)
  if values and type(values[1]) == "table" then
    check.raise(
      "%s must be a list of numbers; give a second series as in ui.chart { actual, dotted = target }",
      name
    )
  end
  return values
end

---Turns %d into %.0f, since samples and the ends of a scale need not be integers.
---@param format string
---@return string format
local function for_floats(format)
  return (
    format:gsub("%%([-+ #%d]*)([%%di])", function(flags, conversion)
      return conversion ~= "%" and "%" .. flags .. ".0f" or nil
    end)
  )
end

---@param format string
---@return number unit the smallest step that the format shows, such as 0.1 for "%.1f"; 0 if its decimals are not fixed
local function resolution(format)
  local decimals = format:match "%%[-+ #%d]*%.(%d+)f"
  return decimals and 10 ^ -tonumber(decimals) or 0
end

---Widens a range to round numbers, so that the labels are short and exact.
---@param low number
---@param high number
---@param format string
---@return number low
---@return number high
local function round_range(low, high, format)
  local span = high > low and high + 0.0 - low or math.max(math.abs(low + 0.0), 1) / 10
  local step = math.max(10 ^ math.floor(math.log(span / 2, 10)), resolution(format))
  local bottom, top = (low / step + 1e-9) // 1, -((1e-9 - high / step) // 1)
  if bottom >= top then
    bottom, top = bottom - 1, top + 1
  end
  if not (reading.number(bottom * step) and reading.number(top * step)) then
    return low, high
  end
  return bottom * step + 0.0, top * step + 0.0
end

---@param node lcd.ui.ChartNode
---@return lcd.ui.Plot
local function plot_of(node)
  -- The lists are checked again here, since the program may have filled them after it made the chart.
  local values, second = check_series(node.values or {}, "values"), check_series(node.dotted or {}, "dotted")
  local length, format = tree.length(values), for_floats(node.format or "%.10g")
  local last = math.max(length, tree.length(second))
  local first = math.max(last - MOST_SAMPLES + 1, 1)
  local samples, low, high = scale.samples(values, first, last)
  local dotted, dotted_low, dotted_high = scale.samples(second, first, node.dotted and last or 0)
  local plot = { samples = samples, dotted = dotted, newest = samples[length - first + 1], format = format }
  low, high = math.min(low, dotted_low), math.max(high, dotted_high)
  for _, name in ipairs { "threshold", "min", "max" } do
    if reading.number(node[name]) then
      low, high = math.min(low, node[name]), math.max(high, node[name])
    end
  end
  if low <= high then
    low, high = round_range(low, high, format)
    plot.low, plot.high = reading.number(node.min) or low, reading.number(node.max) or high
    local fraction = node.threshold and scale.fraction(node.threshold, plot.low, plot.high)
    plot.threshold = fraction and fraction >= 0 and fraction <= 1 and node.threshold or nil
  end
  return plot
end

---@param surface lcd.ui.Surface
---@param plot lcd.ui.Plot
---@param style? lcd.ui.TextStyle
---@return integer width the width of the scale's top or bottom label, whichever is wider
local function scale_width(surface, plot, style)
  local low = surface:_measure(reading.format(plot.low, plot.format), style)
  return math.max(low, (surface:_measure(reading.format(plot.high, plot.format), style)))
end

---@return integer y the row of pixels at which the value is plotted in the box
local function y_of(plot, value, box)
  return box.y + box.height - 1 - scale.filled(scale.fraction(value, plot.low, plot.high), box.height - 1)
end

---@param plot lcd.ui.Plot
---@param index integer
---@param box lcd.ui.Box
---@return integer x the column of pixels at which the sample is plotted in the box
local function x_of(plot, index, box)
  return box.x + scale.filled(#plot.samples > 1 and (index - 1) / (#plot.samples - 1) or 1, box.width - 1)
end

---Draws the second series as a dotted line, by setting every second pixel along its path.
local function draw_dotted(bitmap, plot, box)
  local x, y, walked = nil, nil, 0
  for index, sample in ipairs(plot.dotted) do
    local next_x, next_y = sample and x_of(plot, index, box), sample and y_of(plot, sample, box)
    if sample and not x then
      x, y, walked = next_x, next_y, 0
      bitmap:pixel(x, y, ON)
    end
    local steps = sample and math.max(next_x - x, math.abs(next_y - y)) or 0
    for step = 2 - walked % 2, steps, 2 do
      bitmap:pixel(
        x + ((next_x - x) * step + steps // 2) // steps,
        y + ((next_y - y) * step + steps // 2) // steps,
        ON
      )
    end
    x, y, walked = next_x, next_y, walked + steps
  end
end

---Draws the first series as a solid line. Samples that fall in the same column of pixels are drawn as one vertical
---stroke from their lowest to their highest, so that no peak is lost.
local function draw_line(bitmap, plot, box)
  local samples = plot.samples
  local x, y, top, bottom
  for index = 1, #samples + 1 do
    local sample = samples[index]
    local next_x = sample and x_of(plot, index, box)
    local next_y = sample and y_of(plot, sample, box)
    if x and next_x == x then
      top, bottom = math.min(top, next_y), math.max(bottom, next_y)
    else
      if x then
        bitmap:line(x, top, x, bottom, ON)
        bitmap:line(x, y, next_x or x, next_y or y, ON)
      end
      top, bottom = next_y, next_y
    end
    x, y = next_x, next_y
  end
end

---Draws the scale's labels at the left of the box. The labels are in the surface's font if they fit, or else in
---font.fixed. If they fit in neither font, they are left out.
---@param surface lcd.ui.Surface
---@param plot lcd.ui.Plot
---@param box lcd.ui.Box
---@return lcd.ui.Box rest the part of the box to the right of the labels
local function draw_scale(surface, plot, box)
  for _, font in ipairs { surface.font, require("lcd.font").fixed } do
    local style = { font = font, align = "right" }
    local width = scale_width(surface, plot, style)
    if 2 * font.height <= box.height and width <= box.width // 2 then
      local top, bottom = box.y - font.ascent // 8, box.y + box.height - font.ascent
      local marked = plot.threshold and y_of(plot, plot.threshold, box) - font.ascent // 2
      local labels = { [top] = plot.high, [bottom] = plot.low }
      if marked and marked >= top + font.height and marked <= bottom - font.height then
        labels[marked] = plot.threshold
        width = math.max(width, (surface:_measure(reading.format(plot.threshold, plot.format), style)))
      end
      for y, value in pairs(labels) do
        surface:_text(Box.new(box.x, y, width, font.height), reading.format(value, plot.format), style)
      end
      return Box.new(box.x + width + 1, box.y, box.width - width - 1, box.height)
    end
  end
  return box
end

---@type table<string, fun(surface: lcd.ui.Surface, plot: lcd.ui.Plot, box: lcd.ui.Box)>
local DRAW = {}

---@param surface lcd.ui.Pixels
function DRAW.graphic(surface, plot, whole)
  surface:_clip(whole, function()
    -- Leave a blank row of pixels above and below, so that the chart does not touch its neighbours.
    local box = Box.inset(whole, 0, whole.height > 4 and 1 or 0)
    box = plot.low and draw_scale(surface, plot, box) or box
    local bitmap, axis, bottom = surface:_bitmap(), box.x + TICK, box.y + box.height - 1
    bitmap:line(axis, box.y, axis, bottom, ON)
    bitmap:line(box.x, box.y, axis, box.y, ON)
    bitmap:line(box.x, bottom, axis, bottom, ON)
    box = Box.new(axis + 2, box.y, box.width - TICK - 2, box.height)
    if plot.threshold then
      local y = y_of(plot, plot.threshold, box)
      for x = axis - TICK, box.x + box.width - 1, 4 do
        bitmap:line(x, y, x + 1, y, ON)
      end
    end
    draw_dotted(bitmap, plot, box)
    draw_line(bitmap, plot, box)
  end)
end

---@param samples (number|false)[]
---@param column integer
---@param columns integer
---@return number? mean the mean of the samples in column `column`, when all samples are spread over `columns` columns
local function column_mean(samples, column, columns)
  local sum, taken = 0.0, 0
  local first = (column - 1) * #samples // columns + 1
  for index = first, math.max(first, column * #samples // columns) do
    if samples[index] then
      sum, taken = sum + samples[index], taken + 1
    end
  end
  return taken > 0 and sum / taken or nil
end

---Draws a dotted horizontal line across the box at the height of a value. Within a row of cells, the line is drawn at
---the bottom, in the middle or at the top, whichever is nearest to the value.
---@param surface lcd.ui.Surface
---@param plot lcd.ui.Plot
---@param value number
---@param box lcd.ui.Box
local function dot_cells(surface, plot, value, box)
  local third = scale.filled(scale.fraction(value, plot.low, plot.high), 3 * box.height - 1)
  surface:_erase(Box.new(box.x, box.y + box.height - 1 - third // 3, box.width, 1), glyphs.DOTTED[third % 3])
end

---On a character display, each column of cells is a bar that shows the mean of its samples. The threshold and the
---second series are dotted lines, which show only in the cells that the bars do not cover.
function DRAW.character(surface, plot, box)
  if not plot.low then
    return
  end
  local width = scale_width(surface, plot)
  if box.height >= 2 and width <= box.width // 3 then
    for y, value in pairs { [box.y] = plot.high, [box.y + box.height - 1] = plot.low } do
      surface:_text(Box.new(box.x, y, width, 1), reading.format(value, plot.format), RIGHT)
    end
    width = width + (width < box.width // 4 and 1 or 0)
    box = Box.new(box.x + width, box.y, box.width - width, box.height)
  end
  if plot.threshold then
    dot_cells(surface, plot, plot.threshold, box)
  end
  for column = 1, box.width do
    local place = Box.new(box.x + column - 1, box.y, 1, box.height)
    local mean, dotted =
      column_mean(plot.samples, column, box.width), column_mean(plot.dotted, column, box.width)
    if dotted then
      dot_cells(surface, plot, dotted, place)
    end
    if mean then
      surface:_sample(place, scale.fraction(mean, plot.low, plot.high))
    end
  end
end

---A segment display cannot show a graph, so it shows the newest sample as a number.
function DRAW.segment(surface, plot, box)
  surface:_text(box, reading.format(plot.newest or nil, plot.format), RIGHT)
end

---@type lcd.ui.Kind
return {
  name = "chart",
  main = "values",
  options = options.merge(
    rules.RANGE,
    { values = check_series, dotted = check_series, threshold = rules.reading, format = options.text }
  ),
  grows = "both",
  measure = function(_, surface)
    return surface:_least_width(), surface.cell_height * (surface.display.kind == "graphic" and 2 or 1)
  end,
  ---@param node lcd.ui.ChartNode
  draw = function(node, surface, box)
    DRAW[surface.display.kind](surface, plot_of(node), box)
  end,
}
