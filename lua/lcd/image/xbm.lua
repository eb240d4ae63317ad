-- XBM: a picture as C source, in bytes or, in the older X10 form, in 16-bit words.
local check = require "lcd.base.check"
local grey = require "lcd.image.grey"

local xbm = {}

-- Other libraries' arrays state neither their size nor their order of bits.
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
---@return number? width, number? height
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
---@return lcd.image.Grey? picture, string? cause
function xbm.read(source)
  source = without_comments(source)
  local width, height = read_size(source)
  if not width and not height or source:find "{%s*0?[bB][01]" then
    return nil, OTHER_ARRAY
  elseif not width or not height then
    return nil, "the XBM file does not #define its " .. (width and "height" or "width")
  end
  local cause = grey.refuse_size(width, height)
  if cause then
    return nil, cause
  end
  local declaration, list = source:match "^([^{]*){?[%s,]*([^}]*)"
  local bits = declaration:find "%f[%w_]short%s" and 16 or 8
  local count, format, stray = (width + bits - 1) // bits * height, "<I" .. bits // 8, nil
  local rows, found = list:gsub("([^%s,]+)[%s,]*", function(word)
    local value = tonumber(word)
    if value and math.type(value) == "integer" and value >> bits == 0 then
      return format:pack(value)
    end
    stray = stray or word
  end, count)
  if stray then
    return nil, ("%s is not a number of %d bits"):format(check.quote(stray), bits)
  elseif found < count then
    return grey.truncated(found, count, "numbers")
  elseif #rows > count * bits // 8 then
    return nil, ("more than the %d numbers that %dx%d pixels need"):format(count, width, height)
  elseif not source:find("}", #declaration, true) then
    return nil, "truncated: the closing brace is missing"
  end
  return grey.from_bits(width, height, rows, 0)
end

return xbm
