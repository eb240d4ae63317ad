-- A surface is the object that widgets draw on during one draw. The public methods here check their arguments, and then
-- call private methods. Each kind of display has a subclass in this folder that defines the private methods, so the
-- same widget works on every display.
--
-- A box may lie anywhere, also far outside the display. Only the part inside `_viewport` is drawn.
local Box = require "lcd.ui.box"
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local one_line = require("lcd.text").one_line
local options = require "lcd.base.options"
local rules = require "lcd.ui.rules"
local text_lines = require "lcd.font.lines"
local time = require "lcd.base.time"

---@class lcd.ui.TextStyle
---@field align? lcd.ui.Align
---@field valign? lcd.ui.Valign
---@field wrap? boolean
---@field ellipsis? boolean
---@field font? lcd.Font graphic displays only
---@field scale? integer graphic displays only
---@field speed? number characters a second, for scrolling

---Units are pixels on a graphic display and cells on the others.
---@class lcd.ui.Surface
---@field display lcd.Character|lcd.Graphic|lcd.Segment
---@field now number the time of this draw, in seconds
---@field width integer
---@field height integer
---@field cell_width integer units in the width of a character
---@field cell_height integer units in the height of a line
---@field font? lcd.Font on a graphic display, the font for text whose style names none
---@field colon? integer on a segment display with a built-in colon, how many digits stand before the colon
---@field _due? number when the picture next changes by itself
---@field _scroll_step integer units that scrolling text moves at a time
---@field _blink_time number seconds since the cycle of blinking last restarted
---@field _screen lcd.ui.Box the whole display
---@field _viewport lcd.ui.Box the part of the display that can be drawn on, after clipping
---@field _scroll_viewport? lcd.ui.Box inside a ui.scroll: that scroll's viewport
---@field _focus? { box: lcd.ui.Box, visible: lcd.ui.Box } what the widget that is being drawn has passed to `focus`
---@field _focus_to_show? lcd.ui.Box a focus that has just moved, which the enclosing scrolls should bring into view
---@field _has_scrolled? boolean a scroll has moved to show `_focus_to_show`, so the screen must be laid out again
---@field _is_rehearsal? boolean this is a trial layout, to find out what would show. The display is not changed
---@field _draw_last? fun() called after all widgets and before the toast, with no clipping. A menu uses it to draw the
---  message when `check` refuses a value
---@field _words? table<string, string> the loop's option `words` (translations), for menus
---
---The subclass for each kind of display defines the remaining fields. These methods do not check their arguments.
---@field _sample_width integer
---@field _spinner_width integer
---@field _scrollbar_width integer
---@field _rule_size integer
---@field _init fun(self: lcd.ui.Surface) sets the sizes
---@field _finish fun(self: lcd.ui.Surface) gives the picture to the display
---@field _measure fun(self: lcd.ui.Surface, text: string, style?: lcd.ui.TextStyle, width?: integer): integer, integer
---@field _break fun(self: lcd.ui.Surface, text: string, style: lcd.ui.TextStyle, width?: integer): string[] the lines of a text
---@field _text fun(self: lcd.ui.Surface, box: lcd.ui.Box, text: string, style?: lcd.ui.TextStyle)
---@field _slide fun(self: lcd.ui.Surface, box: lcd.ui.Box, text: string, moved: integer, style: lcd.ui.TextStyle) draws one line, moved left by that many units
---@field _erase fun(self: lcd.ui.Surface, box: lcd.ui.Box, code?: integer)
---@field _hide fun(self: lcd.ui.Surface, box: lcd.ui.Box) blanks the box for the dark half of a blink
---@field _bar fun(self: lcd.ui.Surface, box: lcd.ui.Box, fraction: number, vertical?: boolean, track?: boolean)
---@field _sample fun(self: lcd.ui.Surface, box: lcd.ui.Box, fraction: number) draws one sample of a sparkline
---@field _measure_image fun(self: lcd.ui.Surface, image: lcd.Image, text?: string): integer, integer
---@field _image fun(self: lcd.ui.Surface, box: lcd.ui.Box, image: lcd.Image, text?: string)
---@field _spinner fun(self: lcd.ui.Surface, box: lcd.ui.Box, ticks: integer)
---@field _mark_more fun(self: lcd.ui.Surface, box: lcd.ui.Box, above: integer, shown: integer, total: integer) draws a scrollbar, or arrows in its place
---@field _invert fun(self: lcd.ui.Surface, box: lcd.ui.Box)
---@field _frame_size fun(self: lcd.ui.Surface, title?: string): integer, integer the width and the height that a frame adds
---@field _frame fun(self: lcd.ui.Surface, box: lcd.ui.Box, title?: string, content_height: integer): lcd.ui.Box returns its inside
---@field _button_width fun(self: lcd.ui.Surface, text: string): integer
---@field _button fun(self: lcd.ui.Surface, box: lcd.ui.Box, text: string, is_chosen: boolean) draws one answer of a dialog
---@field _rule? fun(self: lcd.ui.Surface, box: lcd.ui.Box)
local Surface = class.new()

local PLAIN = {}
local SCROLL_SPEED = 3 -- characters a second; much faster text smears on an LCD
local SCROLL_PAUSE = 1
local LEAST_CHARACTERS = 3
-- The largest coordinate or size, in units. It equals the largest size that a widget's `measure` may return.
local FARTHEST = 1e9
-- A tiny margin that is added to elapsed times. Without the margin, rounding could make a draw at exactly the due time
-- still show the previous step of an animation.
local SLACK = time.SLACK
local SCROLL_STYLE = options.merge(rules.STYLE, { speed = rules.speed })

local function as_units(value, name)
  if math.type(value) == "integer" and value >= -FARTHEST and value <= FARTHEST then
    return value
  end
  return math.floor(check.number(value, name, -FARTHEST, FARTHEST))
end

local function as_box(box)
  check.that(type(box) == "table", box, "box", "a table with x, y, width and height")
  local width, height = as_units(box.width, "the box's width"), as_units(box.height, "the box's height")
  return Box.new(as_units(box.x, "the box's x"), as_units(box.y, "the box's y"), width, height)
end

---Checks a text style, and returns a copy with only the keys in `known`. Other keys are ignored, so that a widget can
---pass its own options as the style.
local function as_style(given, known)
  if given == nil then
    return PLAIN
  end
  check.type(given, "style", "table")
  local style = {}
  for name in pairs(known) do
    style[name] = given[name]
  end
  return options.check(style, "style option", known)
end

local function as_elapsed(seconds)
  return check.number(seconds, "the elapsed time", -1e13, 1e13)
end

---Called before a draw. It does nothing here. The subclass for graphic displays (Pixels) overrides it to clear the
---display.
function Surface._begin() end

---Runs `draw` without changing the display. Character and segment surfaces send nothing until `_finish`, so for them it
---is enough to call `draw`. The graphic surface overrides this.
---@param draw fun()
function Surface._off_the_glass(_, draw)
  draw()
end

---@param box lcd.ui.Box
---@param draw fun()
function Surface:_clip(box, draw)
  local outer = self._viewport
  self._viewport = Box.overlap(box, outer)
  draw()
  self._viewport = outer
end

---Erases a box so that something else, such as a toast, can be drawn over the screen there. The character surface also
---erases any big digits and images that overlap the box. The segment surface blanks the whole row.
---@param box lcd.ui.Box
function Surface:_clear(box)
  self:_erase(box)
end

---@param box lcd.ui.Box
---@return lcd.ui.Box inside the part of the box inside a dialog's border. Only graphic displays draw that border
function Surface._dialog_inside(_, box)
  return box
end

---@type fun(self: lcd.ui.Surface, box: lcd.ui.Box)
function Surface._dialog_border() end

---Fonts leave some rows blank above and below their letters. A line that loses only those rows still counts as whole.
---@param line integer the height of a line
---@return integer above
---@return integer below
function Surface._blank_rows(_, line)
  return line // 10, line // 5
end

---Declares the box that `select` would act on. `select` then acts only while that box is legible, and an enclosing
---ui.scroll keeps the box in view.
---@param box lcd.ui.Box
function Surface:focus(box)
  box = as_box(box)
  self._focus = { box = box, visible = Box.overlap(box, self._viewport) }
end

---@return integer width the width that a bar or a marquee asks for, before it gets its share of any spare room
function Surface:_least_width()
  return LEAST_CHARACTERS * self.cell_width
end

---@param text lcd.Text
---@param style? lcd.ui.TextStyle|lcd.ui.Values
---@param width? integer the width at which the text wraps
---@return integer width, integer height
function Surface:measure(text, style, width)
  return self:_measure(
    check.text(text, "text"),
    as_style(style, rules.STYLE),
    width and as_units(width, "width")
  )
end

---@param box lcd.ui.Box
---@param text lcd.Text
---@param style? lcd.ui.TextStyle|lcd.ui.Values
function Surface:text(box, text, style)
  self:_text(as_box(box), check.text(text, "text"), as_style(style, rules.STYLE))
end

---@param box lcd.ui.Box
---@param fraction number
---@param vertical? boolean
---@param track? boolean
function Surface:bar(box, fraction, vertical, track)
  box, fraction = as_box(box), options.number(fraction, "fraction")
  vertical, track = vertical and options.flag(vertical, "vertical"), track and options.flag(track, "track")
  self:_bar(box, fraction, vertical, track)
end

---@param box lcd.ui.Box
---@param image lcd.Image|string
---@param text? string shown instead on displays that cannot show the image
function Surface:image(box, image, text)
  self:_image(as_box(box), rules.image(image, "image"), text and check.text(text, "text"))
end

---Calls `draw`, and clips whatever it draws to the box.
---@param box lcd.ui.Box
---@param draw fun()
function Surface:clip(box, draw)
  self:_clip(as_box(box), options.callback(draw, "the last argument of clip"))
end

---Swaps dark and light, on a graphic display.
---@param box lcd.ui.Box
function Surface:invert(box)
  self:_invert(as_box(box))
end

---@param box lcd.ui.Box
---@param character? string fills the box with this character, instead of blanks
function Surface:erase(box, character)
  local codes = text_lines.decode(check.text(character or " ", "the character"))
  check.that(#codes == 1 and codes[1] >= 0x20, character, "the character", "one visible character")
  self:_erase(as_box(box), codes[1])
end

---If not all rows show, draws a scrollbar or arrows at the right edge of the box.
---@param box lcd.ui.Box
---@param above integer rows that are scrolled out at the top
---@param shown integer rows that the box has room for
---@param total integer
---@return lcd.ui.Box rest the part of the box that the scrollbar leaves free
function Surface:scrollbar(box, above, shown, total)
  return self:_scrollbar(
    as_box(box),
    as_units(above, "above"),
    as_units(shown, "shown"),
    as_units(total, "total")
  )
end

function Surface:_scrollbar(box, above, shown, total)
  if total <= shown or total <= 0 then
    return box
  end
  self:_mark_more(box, above, shown, total)
  return Box.new(box.x, box.y, box.width - self._scrollbar_width, box.height)
end

---Asks for another draw, in that many seconds at the latest.
---@param seconds number
function Surface:wake(seconds)
  self:_wake(check.number(seconds, "seconds", 0, math.huge))
end

---@param seconds number
function Surface:_wake(seconds)
  local due = self.now + math.max(seconds, 0)
  self._due = math.min(self._due or due, due)
end

---Returns how many whole periods fit in `elapsed`, and asks for a draw when the next period begins.
---@param elapsed number
---@param period number
---@return integer
function Surface:_ticks(elapsed, period)
  local ticks = math.floor(elapsed / period + SLACK)
  self:_wake((ticks + 1) * period - elapsed)
  return ticks
end

---Treats `durations` as the phases of a cycle that repeats. Gives the phase at the time `elapsed`, and asks for a
---draw when that phase ends.
---@param elapsed number
---@param durations number[]
---@return integer index
---@return number seconds the time spent in that phase so far
function Surface:phase(elapsed, durations)
  local round = 0
  for _, duration in ipairs(check.type(durations, "durations", "table")) do
    round = round + check.number(duration, "each duration", 0, 1e12)
  end
  check.that(round > 0, round, "the sum of the durations", "above 0")
  return self:_phase(as_elapsed(elapsed), durations, round)
end

---@param elapsed number
---@param durations number[]
---@param round number the sum of the durations
---@return integer index
---@return number spent
function Surface:_phase(elapsed, durations, round)
  local index, spent = 1, (elapsed + SLACK) % round
  while index < #durations and spent >= durations[index] do
    index, spent = index + 1, spent - durations[index]
  end
  self:_wake(math.max(durations[index] - spent, 0) + SLACK)
  return index, spent
end

---@return number seconds how long one cycle of scrolling takes, with its pauses
---@return integer excess how many units wider than the box the line is
---@return number period seconds between two steps
function Surface:_scroll_time(box, line, style)
  local excess = math.max(self:_measure(line, style) - box.width, 0)
  local period = self._scroll_step / self.cell_width / (style and style.speed or SCROLL_SPEED)
  local steps = math.ceil(excess / self._scroll_step)
  return steps > 0 and 2 * SCROLL_PAUSE + (steps - 1) * period or SCROLL_PAUSE, excess, period
end

---@return number seconds how long one cycle of scrolling takes, with its pauses
function Surface:_scroll(box, line, elapsed, style)
  local total, excess, period = self:_scroll_time(box, line, style)
  if excess == 0 then
    self:_text(box, line, style)
    return total
  end
  local phase, spent = self:_phase(elapsed, { SCROLL_PAUSE, total - 2 * SCROLL_PAUSE, SCROLL_PAUSE }, total)
  local moved = phase == 3 and excess or 0
  if phase == 2 then
    moved = math.min((self:_ticks(spent, period) + 1) * self._scroll_step, excess)
  end
  self:_slide(box, line, moved, style or PLAIN)
  return total
end

---Draws one line of text, which scrolls if it is wider than the box. The text pauses at its start, scrolls to its end,
---pauses there, and then starts again.
---@param box lcd.ui.Box
---@param text lcd.Text
---@param elapsed number seconds since the text first showed
---@param style? lcd.ui.TextStyle|lcd.ui.Values
function Surface:scroll(box, text, elapsed, style)
  box, text = as_box(box), one_line(check.text(text, "text"))
  self:_scroll(box, text, as_elapsed(elapsed), as_style(style, SCROLL_STYLE))
end

---@param box lcd.ui.Box
---@param text lcd.Text
---@param style? lcd.ui.TextStyle|lcd.ui.Values
---@return number seconds that `scroll` takes to show the whole text once
function Surface:scroll_time(box, text, style)
  box, text = as_box(box), one_line(check.text(text, "text"))
  return (self:_scroll_time(box, text, as_style(style, SCROLL_STYLE)))
end

return class.guard(Surface, "surface", "surface:text(box, text)")
