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

---Unlike options.text, it leaves a number as it is, for `format`.
local function text_or_number(value, name)
  check.text(value, name)
  return value
end

---A number, or a line that a sensor printed. Text that does not spell a number is a missing value.
function rules.reading(value, name)
  if type(value) == "string" then
    return reading.number(value)
  end
  return options.number(value, name)
end

---A list of readings. Text in place of the list, such as an error that a sensor printed, means that there are none.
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
