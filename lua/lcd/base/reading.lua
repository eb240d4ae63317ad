-- A reading is a value that changes while a program runs, such as a temperature. This file turns readings into numbers
-- and text for widgets and menu items.
--
-- A sensor can print anything. A bad reading therefore raises no error, since an error would end the loop. Where a
-- number is needed, the text "21.5" is accepted. Text such as "unknown" counts as a missing reading, and so do nil, NaN
-- and an empty line.
local attempt = require "lcd.base.attempt"
local check = require "lcd.base.check"

local reading = { MISSING = "--" }

---@alias lcd.Reading number|string|nil

---Returns an option's current value. If the option is a function, this calls it and returns the result.
---@param value any
---@return any
function reading.current(value)
  if type(value) == "function" then
    return (value())
  end
  return value
end

---@param value any
---@return number? number nil unless the value is a finite number, or text such as "21.5"
function reading.number(value)
  local number = tonumber(value)
  return number and number - number == 0 and number or nil
end

---@param format string
---@param value any
---@return string? text nil if string.format raises an error for this format and value
local function formatted(format, value)
  local ok, text = attempt(string.format, format, value)
  return ok and text or nil
end

---Handles a value that string.format has rejected. A number is rounded and formatted again, so "%d" shows 21.7 as 22.
---Text that is not a number gives nil, which means a missing reading. An invalid format, or a value that is a table, is
---the program's mistake and raises an error.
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
  if text and text:find "%- *0" and text == formatted(format, -0.0) then -- shows "0.0" instead of "-0.0"
    return formatted(format, 0.0)
  end
  return text
end

---Returns the text that a widget shows for a reading. A missing reading gives "--" if there is a format, and blank text
---if there is none. NaN always gives "--".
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
