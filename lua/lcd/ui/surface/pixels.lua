-- The surface of a graphic display. Widgets draw straight on the display, each clipped to its box.
local Box = require "lcd.ui.box"
local Surface = require "lcd.ui.surface.common"
local class = require "lcd.base.class"
local core = require "lcd.core"
local cut = require "lcd.ui.surface.cut"
local encode = require("lcd.text").encode
local fonts = require "lcd.font"
local scale = require "lcd.ui.surface.scale"
local text_lines = require "lcd.font.lines"

---@class lcd.ui.Pixels: lcd.ui.Surface
---@field display lcd.Graphic
local Pixels = class.new(Surface)
Pixels._scroll_step, Pixels._sample_width, Pixels._rule_size, Pixels._spinner_width = 2, 3, 3, 8
Pixels._scrollbar_width = 5

local PLAIN, MIDDLE = {}, { align = "center", valign = "middle" }
local ON, OFF, INVERT = core.ink.on, core.ink.off, core.ink.invert
local SPACE = 0x20
local CORNER_RADIUS, SHORTEST_THUMB = 2, 4
local FRAME_INSET, TITLE_INSET = 3, 7
local DIALOG_SIDE, DIALOG_TOP = 6, 2 -- pixels between a dialog's edge and its content
local BUTTON_WIDTH, BUTTON_RADIUS = 6, 3 -- a button's least width in characters; its corner radius in pixels
local CELL_WIDTH = 6 -- pixels that count as one character's width in the default proportional font

function Pixels:_init()
  local display = self.display
  self.width, self.height, self.font = display.width, display.height, display.font or fonts.proportional
  self.cell_width = display.font and math.max(display.font:width "0", 1) or CELL_WIDTH
  self.cell_height = self.font.height
end

function Pixels:_begin()
  self.display:clear()
end

function Pixels._finish() end

---Runs `draw` without changing the display. A user's widget might draw directly on the display, so `draw` runs with an
---empty clip rectangle, which hides all drawing. `draw` also runs inside a batch that is never sent.
function Pixels:_off_the_glass(draw)
  -- The batch ends when this variable goes out of scope; see base/scopes.lua.
  local _ = self.display._batches:enter()
  self.display:clip(0, 0, 0, 0, draw)
end

---@param box lcd.ui.Box
---@param draw function
function Pixels:_clip(box, draw)
  local outer = self._viewport
  self._viewport = Box.overlap(box, outer)
  self.display:clip(box.x, box.y, box.width, box.height, draw)
  self._viewport = outer
end

---Returns the display's bitmap. Drawing on the bitmap is faster than calling the display's methods, which check their
---arguments. Such drawing does not mark the display as changed, but `_begin` has already marked it.
---@return lcd.core.Bitmap bitmap clipped to the display's current clip rectangle
function Pixels:_bitmap()
  return self.display:_clipped()
end

---@param style lcd.ui.TextStyle
---@return lcd.Font, integer scale
function Pixels:_face(style)
  return style.font or self.font, style.scale or 1
end

function Pixels:_measure(text, style, width)
  style = style or PLAIN
  local font, factor = self:_face(style)
  local codes, widest, count = text_lines.decode(text), 0, 0
  local box = style.wrap and width and { wrap = true, width = math.max(width, 0) // factor } or PLAIN
  local last, first_width = text_lines.walk(font, codes, 1, #codes, box.width or text_lines.FAR)
  if last == #codes then -- a fast path for the usual case of one line
    return first_width * factor, font.height * factor
  end
  for _, _, line_width in text_lines.lines(font, codes, box) do
    widest, count = math.max(widest, line_width), count + 1
  end
  return widest * factor, count * font.height * factor
end

function Pixels:_break(text, style, width)
  local font, factor = self:_face(style)
  local codes, lines = text_lines.decode(text), {}
  for first, last in
    text_lines.lines(font, codes, style.wrap and { wrap = true, width = width // factor } or PLAIN)
  do
    lines[#lines + 1] = encode(codes, first, last)
  end
  return lines
end

---Draws text. In a scroll that is at least two lines high, a line that is partly hidden is left out, because a sliver
---of a line would look like dirt on the screen.
---@param x integer
---@param y integer
---@param text string
---@param style table the style in the form that the display takes. It must have `font` and `scale`
function Pixels:_put_text(x, y, text, style)
  local viewport, line = self._scroll_viewport, style.font.height * style.scale
  if not viewport or 2 * line > viewport.height then
    return self.display:_text(x, y, text, style)
  end
  local blank_above, blank_below = self:_blank_rows(line)
  local first = math.ceil((viewport.y - blank_above - y) / line)
  local after = (viewport.y + viewport.height + blank_below - y) // line
  self:_clip(Box.new(viewport.x, y + first * line, viewport.width, (after - first) * line), function()
    self.display:_text(x, y, text, style)
  end)
end

---Draws text without shortening it. Whatever overflows the box is clipped.
function Pixels:_write(box, text, style)
  local font, factor = self:_face(style)
  self:_put_text(box.x, box.y, text, {
    font = font,
    scale = factor,
    width = box.width,
    height = box.height,
    align = style.align,
    wrap = style.wrap,
  })
end

---Draws text that does not fit in its box, shortened by cut.lua. Left to itself, the display would clip the text
---anywhere, even inside a number.
function Pixels:_write_cut(box, text, style)
  local font, factor = self:_face(style)
  local width, height = box.width // factor, font.height * factor
  local function fitting(codes, marked)
    local count, _, dots = (marked and text_lines.shorten or text_lines.walk)(font, codes, 1, #codes, width)
    return count, dots
  end
  local lines = cut.lines(text_lines.decode(text), {
    font = font,
    width = width,
    wrap = style.wrap,
    rows = style.ellipsis and math.max(box.height // height, 1) or math.ceil(box.height / height),
    marked = style.ellipsis,
    fitting = fitting,
  })
  local plain = { font = font, scale = factor, align = style.align }
  for index, line in ipairs(lines) do
    local down = (index - 1) * height
    self:_write(Box.new(box.x, box.y + down, box.width, box.height - down), line, plain)
  end
end

function Pixels:_text(box, text, style)
  if text == "" then
    return
  end
  style = style or PLAIN
  local width, height = self:_measure(text, style, box.width)
  if style.valign then
    local top = Box.offset(box.height - height, style.valign)
    box = Box.new(box.x, box.y + top, box.width, box.height - top)
  end
  if width > box.width or height > box.height then
    return self:_write_cut(box, text, style)
  end
  self:_write(box, text, style)
end

function Pixels:_slide(box, text, moved, style)
  local font, factor = self:_face(style)
  local top = Box.offset(box.height - font.height * factor, style.valign)
  self:_clip(box, function()
    self:_put_text(box.x - moved, box.y + top, text, { font = font, scale = factor })
  end)
end

function Pixels:_invert(box)
  self:_bitmap():rect(box.x, box.y, box.width, box.height, INVERT, true)
end

function Pixels:_erase(box, code)
  self:_bitmap():rect(box.x, box.y, box.width, box.height, OFF, true)
  if code and code ~= SPACE then
    self:_write(box, encode({ code }):rep(math.min(box.width, self.width)), PLAIN)
  end
end

Pixels._hide = Pixels._erase

---Draws a bar. It leaves the last row of the box blank, or the last column for an upright bar, so that neighbouring
---bars do not touch.
function Pixels:_bar(box, fraction, vertical)
  local x, y, width, height = box.x, box.y, box.width, box.height
  if vertical then
    width = math.max(width - 1, 1)
  else
    -- A bar that is at least as high as a line of text is inset, to line up with the capital letters beside it.
    local text_high = height >= self.cell_height
    y, height = text_high and y + 1 or y, text_high and height - 3 or math.max(height - 1, 1)
  end
  if math.min(width, height) >= 5 then
    self:_bitmap():rect(x, y, width, height, ON, false, CORNER_RADIUS)
    -- A thin bar has no room for a gap between its outline and its filling.
    local inset = (vertical or height >= 7) and 2 or 1
    x, y, width, height = x + inset, y + inset, width - 2 * inset, height - 2 * inset
  end
  local dots = scale.filled(fraction, vertical and height or width)
  if vertical then
    self:_bitmap():rect(x, y + height - dots, width, dots, ON, true)
  else
    self:_bitmap():rect(x, y, dots, height, ON, true)
  end
end

function Pixels:_sample(box, fraction)
  local dots = 1 + scale.filled(fraction, box.height - 1)
  self:_bitmap():rect(box.x + 1, box.y + box.height - dots, box.width - 1, dots, ON, true)
end

function Pixels._measure_image(_, image)
  return image.width, image.height
end

function Pixels:_image(box, image)
  self:_clip(box, function()
    self.display:image(box.x, box.y, image)
  end)
end

---Draws a scrollbar at the right edge of the box: a solid thumb on a dotted track.
function Pixels:_mark_more(box, above, shown, total)
  local bitmap, x, seen = self:_bitmap(), box.x + box.width - 2, Box.overlap(box, self._viewport)
  local thumb = math.max(box.height * shown // total, SHORTEST_THUMB)
  for y = seen.y, seen.y + seen.height - 1, 2 do
    bitmap:rect(x, y, 1, 1, ON, true, 0)
  end
  bitmap:rect(x - 1, box.y + (box.height - thumb) * above // (total - shown), 3, thumb, ON, true, 0)
end

---Draws a ring with a gap in it. The gap moves round by 45 degrees at each tick.
function Pixels:_spinner(box, ticks)
  self:_clip(box, function()
    self.display:arc(box.x + 3, box.y + (self.cell_height - 1) // 2, 3, ticks % 8 * 45, ticks % 8 * 45 + 240)
  end)
end

---Draws a line through the middle of the box, parallel to its longer side.
function Pixels:_rule(box)
  if box.width >= box.height then
    self:_bitmap():rect(box.x, box.y + box.height // 2, box.width, 1, ON, true)
  else
    self:_bitmap():rect(box.x + box.width // 2, box.y, 1, box.height, ON, true)
  end
end

function Pixels:_button_width(text)
  return math.max(self:_measure(text) + 2 * self.cell_width, BUTTON_WIDTH * self.cell_width)
end

function Pixels:_button(box, text, is_chosen)
  self:_text(box, text, MIDDLE)
  self
    :_bitmap()
    :rect(box.x, box.y, box.width, box.height, is_chosen and INVERT or ON, is_chosen, BUTTON_RADIUS)
end

function Pixels._dialog_inside(_, box)
  return Box.inset(box, DIALOG_SIDE, DIALOG_TOP)
end

function Pixels:_dialog_border(box)
  self:_bitmap():rect(box.x, box.y, box.width, box.height, ON, false, BUTTON_RADIUS)
end

function Pixels:_frame_size(title)
  return 2 * FRAME_INSET, FRAME_INSET + (title and self.cell_height or FRAME_INSET)
end

---Draws a border, and returns the box inside it. If the content is a few pixels too tall, as four lines of a 16-pixel
---font are, the border loses its bottom edge.
function Pixels:_frame(box, title, content_height)
  local border_width, border_height = self:_frame_size(title)
  local top = border_height - FRAME_INSET
  local inside =
    Box.new(box.x + FRAME_INSET, box.y + top, box.width - border_width, box.height - border_height)
  local lacking = content_height - inside.height
  local extra = self.display.font and lacking > 0 and lacking <= FRAME_INSET and FRAME_INSET or 0
  local drop = title and self.cell_height // 2 - 1 or 0
  self:_clip(box, function()
    self:_bitmap():rect(box.x, box.y + drop, box.width, box.height - drop + extra, ON, false, CORNER_RADIUS)
  end)
  inside.height = inside.height + extra
  if title then
    local width = math.min(self:_measure(title), box.width - 2 * TITLE_INSET)
    local place = Box.new(box.x + TITLE_INSET, box.y, width, math.min(self.cell_height, box.height))
    self:_erase(Box.inset(place, -2, 0))
    self:_text(place, title, { ellipsis = true })
  end
  return inside
end

return Pixels
