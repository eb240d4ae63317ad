-- Readings: values that change while a program runs, as widgets and menu items show them.
--
-- A reading may be a line that a sensor printed, and must never end the loop with an error. Where a number is needed,
-- "21.5" counts as one. Text such as "unknown" counts as missing, and so do nil, NaN and an empty line.
local attempt = require "lcd.base.attempt"
local check = require "lcd.base.check"

local reading = { MISSING = "--" }

---@alias lcd.Reading number|string|nil

---The value of an option that may be a function.
---@param value any
---@return any
function reading.current(value)
  if type(value) == "function" then
    return (value())
  end
  return value
end

---@param value any
---@return number? number nil unless the value is a finite number, or text that spells one
function reading.number(value)
  local number = tonumber(value)
  return number and number - number == 0 and number or nil
end

---@param format string
---@param value any
---@return string? text nil if the two do not suit each other
local function formatted(format, value)
  local ok, text = attempt(string.format, format, value)
  return ok and text or nil
end

---For a value that a format refused. A fraction for "%d" is rounded, and other text is missing. Only a faulty format, or
---a table for a value, is the program's mistake.
---@param value any
---@param format string
---@return string? text
local function refused(value, format)
  local number = reading.number(value)
  if type(value) == "table" or not formatted(format, 0) then
    check.raise("the format %s does not suit %s", check.quote(format), check.quote(value))
  end
  return number and formatted(format, math.floor(number + 0.5))
end

---@param value any
---@param format? string for string.format
---@return string? text nil if the reading is missing
function reading.text(value, format)
  if value == nil or value ~= value or type(value) == "string" and not value:find "%S" then
    return nil
  elseif not format then
    return tostring(value == 0 and math.abs(value) or value)
  end
  local text = formatted(format, value) or refused(value, format)
  if text and text:find "%- *0" and text == formatted(format, -0.0) then -- what rounds to zero has no sign
    return formatted(format, 0.0)
  end
  return text
end

---As a widget shows it: a missing reading is dashes where a number was expected, and otherwise blank.
---@param value any
---@param format? string for string.format
---@return string
function reading.format(value, format)
  if not format and value == value and value ~= 0 then
    return value == nil and "" or tostring(value)
  end
  return reading.text(value, format) or reading.MISSING
end

return reading
