-- The rules for options that several widgets, and the surface, have in common.
local align = require "lcd.base.align"
local check = require "lcd.base.check"
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"

local rules = { size = options.range(0, 10000), speed = options.range(0.1, 100) }

function rules.font(value, name)
  return check.that(require("lcd.font").is(value), value, name, "a font")
end

---@param value any
---@param name string
---@return lcd.Image
function rules.image(value, name)
  local image = require "lcd.image"
  if type(value) ~= "string" then
    return check.that(image.is(value), value, name, "an image, or a picture typed with # and .")
  end
  local parsed, message = image.parse(value)
  return parsed or check.raise("%s", message) --[[@as lcd.Image]]
end

---Accepts text or a number. Unlike options.text, this rule does not convert a number to a string, because the option
---`format` needs the number.
local function text_or_number(value, name)
  check.text(value, name)
  return value
end

---Accepts a number, or text such as a line that a sensor printed. Text that is not a number becomes nil, which means a
---missing value.
function rules.reading(value, name)
  if type(value) == "string" then
    return reading.number(value)
  end
  return options.number(value, name)
end

---Accepts a list of readings. Text in place of the list, such as a sensor's error message, becomes nil, which means no
---readings.
function rules.samples(value, name)
  return type(value) ~= "string" and options.table(value, name) or nil
end

rules.ALIGNED = { align = align.across, valign = align.down }
rules.LINE = options.merge(rules.ALIGNED, { gap = rules.size })
rules.TEXT = options.merge(rules.ALIGNED, { text = text_or_number, format = options.text })
rules.RANGE = { min = options.number, max = options.number }
rules.FONT = { font = rules.font, scale = options.whole(1, 16) }
rules.STYLE = options.merge(rules.ALIGNED, rules.FONT, { wrap = options.flag, ellipsis = options.flag })

return rules
