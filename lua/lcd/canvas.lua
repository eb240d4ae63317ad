-- The drawing methods that graphic displays and images share. A class that mixes them in has:
--   _bitmap     the picture
--   _changed()  shows what was drawn, and returns the object
local Scopes = require "lcd.base.scopes"
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local core = require "lcd.core"
local options = require "lcd.base.options"

---@class lcd.Style
---@field ink? "on"|"off"|"invert" default "on"
---@field fill? boolean fills a rect, circle, ellipse, arc or polygon
---@field radius? number the radius of a rect's rounded corners
---@field scale? integer enlarges text or an image by this factor
---@field opaque? boolean also draws an image's blank pixels, in the opposite ink
---@field font? lcd.Font for text
---@field align? "left"|"center"|"right" aligns text in its box
---@field width? number the width of the text's box
---@field height? number the height of the text's box
---@field wrap? boolean breaks text into lines that fit its box
---@field ellipsis? boolean shortens text that does not fit its box, and ends it with "…"

---@class lcd.Canvas
---@field width integer pixels
---@field height integer pixels
---@field _bitmap lcd.core.Bitmap
---@field font? lcd.Font the default font, used when a text's style has no `font`
---@field _lacked? integer the first character drawn on this canvas that was missing from the font
---@field _clips? lcd.Scopes a scope for each `draw` function of `clip` that is still running
---@field _clipper? table the scope whose clip rectangle is set in the bitmap now
---@field _unscoped? table serves as the scope for drawing outside any `draw` function of `clip`
---@field _changed fun(self: lcd.Canvas): lcd.Canvas
local Canvas = class.new()

local OFF, ON = core.ink.off, core.ink.on
local OPPOSITE = { [OFF] = ON, [ON] = OFF }
local MAX_CORNERS = 65536
local MAX_SCALE = 4096

-- Every drawing call accepts every style key, so that a program can pass the same style table to different calls. A
-- call checks the values of only the keys that it uses.
local PEN_STYLE = { ink = options.one_of(core.ink), fill = options.flag }
local SHAPE_STYLE = options.later("radius scale opaque font align width height wrap ellipsis", PEN_STYLE)
local RECT_STYLE = options.merge(SHAPE_STYLE, { radius = options.number })
local IMAGE_STYLE = options.merge(SHAPE_STYLE, { scale = options.whole(1, MAX_SCALE), opaque = options.flag })
local text_style -- built on first use, so that a program without text loads no font
local PLAIN = {}

---Checks that an argument is a number. For speed, check.type is called only to raise the error.
---@param value any
---@param name string
---@return number
local function number(value, name)
  return type(value) == "number" and value or check.type(value, name, "number")
end

---@return number x, number y, number width, number height
local function numbers_of_box(x, y, width, height)
  return number(x, "x"), number(y, "y"), number(width, "width"), number(height, "height")
end

---Checks a style table, and picks out its ink and its `fill`.
---@param given any
---@param rules? table<string, lcd.Rule>
---@return lcd.core.Ink ink, boolean? fill, lcd.Style style
local function pen(given, rules)
  local style = given == nil and PLAIN or options.check(given, "style option", rules or SHAPE_STYLE)
  return core.ink[style.ink or "on"], style.fill, style
end

---Returns the bitmap, with the right clip rectangle set for the calling code. Each `draw` function that was given to
---`clip` is a scope with its own rectangle. If the scope has changed since the last call, `_clipped` saves the old
---scope's rectangle and sets the new scope's.
---@return lcd.core.Bitmap
function Canvas:_clipped()
  local clipper = self._clips and (self._clips:innermost() or self._unscoped)
  if clipper and clipper ~= self._clipper then
    self._clipper.clip = { self._bitmap:clipping() }
    self._clipper = {} -- matches no scope, so if Ctrl-C interrupts here, the next call sets the clip again
    self._bitmap:clip(table.unpack(clipper.clip))
    self._clipper = clipper
  end
  return self._bitmap
end

---Draws one pixel. x and y count from 0, at the top left corner.
---@generic T
---@param self T|lcd.Canvas
---@param x number
---@param y number
---@param style? lcd.Style
---@return T
function Canvas:pixel(x, y, style)
  self:_clipped():pixel(number(x, "x"), number(y, "y"), (pen(style)))
  return self:_changed()
end

---@param x number
---@param y number
---@return boolean on false outside the picture
function Canvas:get_pixel(x, y)
  return self:_clipped():get(number(x, "x"), number(y, "y"))
end

---Draws a straight line, including both of its end points.
---@generic T
---@param self T|lcd.Canvas
---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param style? lcd.Style
---@return T
function Canvas:line(x1, y1, x2, y2, style)
  self:_clipped():line(number(x1, "x1"), number(y1, "y1"), number(x2, "x2"), number(y2, "y2"), (pen(style)))
  return self:_changed()
end

---@generic T
---@param self T|lcd.Canvas
---@param x number
---@param y number
---@param width number
---@param height number
---@param style? lcd.Style
---@return T
function Canvas:rect(x, y, width, height, style)
  local bitmap, ink, fill, checked = self:_clipped(), pen(style, RECT_STYLE)
  x, y, width, height = numbers_of_box(x, y, width, height)
  bitmap:rect(x, y, width, height, ink, fill, checked.radius)
  return self:_changed()
end

---Draws a circle centred on x, y. It is 2 * radius + 1 pixels across.
---@generic T
---@param self T|lcd.Canvas
---@param x number
---@param y number
---@param radius number
---@param style? lcd.Style
---@return T
function Canvas:circle(x, y, radius, style)
  return Canvas.arc(self, x, y, radius, 0, 360, style)
end

---@generic T
---@param self T|lcd.Canvas
---@param x number
---@param y number
---@param rx number
---@param ry number
---@param style? lcd.Style
---@return T
function Canvas:ellipse(x, y, rx, ry, style)
  local bitmap, ink, fill = self:_clipped(), pen(style)
  bitmap:ellipse(number(x, "x"), number(y, "y"), number(rx, "rx"), number(ry, "ry"), ink, fill)
  return self:_changed()
end

---Draws the part of a circle that runs clockwise between two angles. With `fill`, it draws a slice of pie.
---@generic T
---@param self T|lcd.Canvas
---@param x number
---@param y number
---@param radius number
---@param from number degrees clockwise from 12 o'clock
---@param to number
---@param style? lcd.Style
---@return T
function Canvas:arc(x, y, radius, from, to, style)
  local bitmap, ink, fill = self:_clipped(), pen(style)
  x, y, radius = number(x, "x"), number(y, "y"), number(radius, "radius")
  bitmap:ellipse(x, y, radius, radius, ink, fill, number(from, "from"), number(to, "to"))
  return self:_changed()
end

---Draws a closed polygon: the last corner is joined to the first.
---@generic T
---@param self T|lcd.Canvas
---@param points number[] x1, y1, x2, y2, ...
---@param style? lcd.Style
---@return T
function Canvas:polygon(points, style)
  local bitmap, count = self:_clipped(), #check.type(points, "points", "table")
  if count > 2 * MAX_CORNERS then
    check.raise("a polygon may have at most %d corners", MAX_CORNERS)
  end
  for i = 1, count + count % 2 do
    if type(points[i]) ~= "number" then
      local item = check.quote(points[i])
      check.raise("points must be a list { x1, y1, x2, y2, ... }, but item %d is %s", i, item)
    end
  end
  local ink, fill = pen(style)
  bitmap:polygon(points, ink, fill)
  return self:_changed()
end

-- A position far outside any picture: no text is long enough to reach the picture from there. FAR is still small enough
-- that FAR plus a text's width cannot overflow.
local FAR = 1 << 40

---Rounds a coordinate down. A huge coordinate or NaN becomes FAR, which puts the text outside the picture.
---@param position number
---@return integer
local function text_position(position)
  return position > -FAR and position < FAR and math.floor(position) or FAR
end

---Like `text`, for callers that have checked the arguments and that send the update themselves.
---@param x integer
---@param y integer
---@param text string
---@param style lcd.font.Style
---@param ink? lcd.core.Ink
function Canvas:_text(x, y, text, style, ink)
  local lacking = require "lcd.font.draw"(self:_clipped(), x, y, text, style, ink or ON)
  if lacking then
    require "lcd.font.lacking"(self, lacking)
  end
end

---@generic T
---@param self T|lcd.Canvas
---@param x number
---@param y number the top of the text, not its baseline
---@param text lcd.Text
---@param style? lcd.Style
---@return T
function Canvas:text(x, y, text, style)
  text_style = text_style or options.merge(SHAPE_STYLE, (require "lcd.font.style"))
  local checked = options.check(style, "style option", text_style)
  checked.font = checked.font or self.font or require("lcd.font").fixed
  x, y = text_position(number(x, "x")), text_position(number(y, "y"))
  self:_text(x, y, check.text(text, "text"), checked, core.ink[checked.ink])
  return self:_changed()
end

---@generic T
---@param self T|lcd.Canvas
---@param x number
---@param y number
---@param image lcd.Image
---@param style? lcd.Style
---@return T
function Canvas:image(x, y, image, style)
  local bitmap, ink, _, checked = self:_clipped(), pen(style, IMAGE_STYLE)
  x, y = number(x, "x"), number(y, "y")
  check.that(type(image) == "table" and image._is_image, image, "image", "an image from lcd.image")
  if image._lacked then
    require "lcd.font.lacking"(self, image._lacked)
  end
  local source, scale, paper = image._bitmap, checked.scale or 1, checked.opaque and OPPOSITE[ink]
  source = source == bitmap and source:copy() or source
  if paper and image._opaque then
    bitmap:blit(image._opaque, x, y, paper, scale)
  elseif paper then
    local width, height = source:size()
    bitmap:rect(x, y, width * scale, height * scale, paper, true)
  end
  bitmap:blit(source, x, y, ink, scale)
  return self:_changed()
end

---Limits all further drawing to a rectangle. Without arguments, it removes the limit. If `draw` is given, `clip` calls
---it, and the new limit lasts only until `draw` returns. Inside `draw`, any earlier limit applies as well.
---@generic T
---@param self T|lcd.Canvas
---@param x number
---@param y number
---@param width number
---@param height number
---@param draw? fun(canvas: T)
---@return T
---@overload fun(self: T): T
function Canvas:clip(x, y, width, height, draw)
  local bitmap = self:_clipped()
  if x == nil and y == nil and width == nil and height == nil and draw == nil then
    bitmap:clip()
    return self
  end
  x, y, width, height = numbers_of_box(x, y, width, height)
  if draw == nil then
    bitmap:clip(x, y, width, height)
  else
    check.type(draw, "the last argument of clip", "function")
    if not self._clips then
      self._clips, self._unscoped = Scopes.new(), {}
      self._clipper = self._unscoped
    end
    local scope = self._clips:enter()
    scope.clip = { bitmap:clipping() }
    self:_clipped():clip(x, y, width, height, true)
    draw(self)
  end
  return self
end

return class.guard(Canvas, "picture", "d:pixel(0, 0)")
