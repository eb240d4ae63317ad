-- The rules that check the options for drawing text, such as `font`, `align` and `wrap`.
local align = require "lcd.base.align"
local check = require "lcd.base.check"
local fonts = require "lcd.font"
local options = require "lcd.base.options"
local text_lines = require "lcd.font.lines"

---The options for drawing text, after they have been checked and the default font has been filled in.
---@class lcd.font.Style
---@field font lcd.Font
---@field scale? integer
---@field align? "left"|"center"|"right"
---@field width? integer not negative
---@field height? integer not negative
---@field wrap? boolean
---@field ellipsis? boolean

---@type table<string, lcd.Rule>
return {
  font = function(font, name)
    return check.that(fonts.is(font), font, name, 'a font from require "lcd.font"')
  end,
  scale = options.whole(1, text_lines.MAX_SCALE),
  align = align.across,
  width = text_lines.pixels,
  height = text_lines.pixels,
  wrap = options.flag,
  ellipsis = options.flag,
}
