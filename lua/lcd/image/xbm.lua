-- Reads XBM, in which a picture is an array in C source. The array has bytes, or 16-bit numbers in the older X10 form.
local check = require "lcd.base.check"
local failure = require "lcd.base.failure"
local grey = require "lcd.image.grey"

local xbm = {}

-- The C arrays of other graphics libraries cannot be read: they state neither their size nor their bit order.
local OTHER_ARRAY =
  "of C arrays, only XBM is read, which #defines name_width and name_height: save the picture as XBM or PNG"

---@param source string
---@return string
local function without_comments(source)
  local pieces, at = {}, 1
  while at <= #source do
    local start = source:find("/[*/]", at) or #source + 1
    local _, last = source:find(source:sub(start, start + 1) == "/*" and "*/" or "\n", start + 2, true)
    if start > at then
      pieces[#pieces + 1] = source:sub(at, start - 1)
    end
    at = (last or #source) + 1
  end
  return table.concat(pieces, " ")
end

---@param source string
---@return integer width, integer height either is nil if it is not defined
local function read_size(source)
  local size = {}
  for name, value in source:gmatch "#[ \t]*define[ \t]+([^%s#]+)[ \t]+(%w+)" do
    local dimension = name:match "width$" or name:match "height$"
    if dimension then
      size[dimension] = size[dimension] or math.tointeger(tonumber(value))
    end
  end
  return size.width, size.height
end

---@param source string
---@return boolean
function xbm.matches(source)
  return (source:find "#[ \t]*define%s+[^%s#]+%s+%d" or source:find "%][%w_%s]*=%s*{") ~= nil
end

---@param source string
---@return lcd.image.Grey
function xbm.read(source)
  source = without_comments(source)
  local width, height = read_size(source)
  if not width and not height or source:find "{%s*0?[bB][01]" then
    failure.refuse(OTHER_ARRAY)
  elseif not width or not height then
    failure.refuse("the XBM file does not #define its %s", width and "height" or "width")
  end
  grey.check_size(width, height)
  local declaration, list = source:match "^([^{]*){?[%s,]*([^}]*)"
  local bits = declaration:find "%f[%w_]short%s" and 16 or 8
  local count, format = (width + bits - 1) // bits * height, "<I" .. bits // 8
  local rows, found = list:gsub("([^%s,]+)[%s,]*", function(word)
    local value = tonumber(word) --[[@as integer]]
    if math.type(value) ~= "integer" or value >> bits ~= 0 then
      failure.refuse("%s is not a number of %d bits", check.quote(word), bits)
    end
    return format:pack(value)
  end, count)
  grey.check_count(found, count, "numbers")
  if #rows > count * bits // 8 then
    failure.refuse("more than the %d numbers that %dx%d pixels need", count, width, height)
  elseif not source:find("}", #declaration, true) then
    failure.refuse "truncated: the closing brace is missing"
  end
  return grey.from_bits(width, height, rows, 0)
end

return xbm
