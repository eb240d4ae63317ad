-- menu.number: a number between limits, which the user changes in steps or types in. Steps are added in decimal. With
-- `accelerate`, they grow larger when the knob is turned quickly.
local attempt = require "lcd.base.attempt"
local check = require "lcd.base.check"
local editors = require "lcd.menu.kinds.editors"
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"

---@class lcd.menu.Number: lcd.menu.Item
---@field min? number
---@field max? number
---@field step number

local LARGEST = 1000000000000000
local MOST_DECIMALS, MOST_DIGITS = 9, 16

-- Even with `accelerate`, it takes at least this many turns of the knob to go from one limit to the other.
local FEWEST_TURNS = 20
local TOP_GEAR = 1000 -- the most steps that one turn can make, if the item lacks `min` or `max`

local function fixed(number, decimals)
  return ("%." .. decimals .. "f"):format(number)
end

---Returns the fewest decimal places that show both numbers exactly, up to MOST_DECIMALS.
local function decimals_of(a, b)
  for decimals = 0, MOST_DECIMALS - 1 do
    if tonumber(fixed(a, decimals)) == a and tonumber(fixed(b, decimals)) == b then
      return decimals
    end
  end
  return MOST_DECIMALS
end

---Returns value + step * times, rounded to the decimal places of `value` and `step`. So 0.1 + 0.2 is exactly 0.3, and a
---thousand steps up and down again end at the starting value.
local function add(value, step, times)
  return tonumber(fixed(value + step * times, decimals_of(value, step))) + 0 -- adding 0 turns -0.0 into 0.0
end

---@param item lcd.menu.Number
---@param value number
---@return string
local function show(item, value)
  local is_plain = math.type(value) == "integer" and math.type(item.step) == "integer"
  local text = item.format and reading.format(value, item.format)
    or is_plain and tostring(value)
    or fixed(value, decimals_of(value, item.step))
  return text .. (item.unit or "")
end

---Whether the format, such as "%d", can show only whole numbers.
---@param item lcd.menu.Number
---@return boolean
local function is_whole(item)
  return item.format ~= nil and not attempt(string.format, item.format, 0.5)
end

---Returns the item's lowest and highest values, rounded inwards if its format shows only whole numbers. If a limit
---given as a function makes `min` greater than `max`, the range shrinks to a single value: the fixed limit, or `min` if
---neither limit is fixed.
---@param item lcd.menu.Number
---@return number, number
local function limits(item)
  local min, max = item.min or -LARGEST, item.max or LARGEST
  if is_whole(item) then
    min, max = math.ceil(min), math.floor(max)
  end
  if min > max and item._live then
    min = item._live.max and min or max
    max = min
  end
  return min, max
end

---@param item lcd.menu.Number
---@param value number
---@return number
local function nearest(item, value)
  return editors.clamp(value, limits(item))
end

---@param item lcd.menu.Number
---@param typed string the text typed so far
---@param key string
---@return string? typed the text after this key; nil if the key cannot be part of a number
local function with_key(item, typed, key)
  local decimals = typed:match "%.(%d*)"
  if key == "-" then
    return typed:match "^%-(.*)" or ("-" .. typed)
  elseif key == "." or key == "," then
    return decimals and typed or typed .. "."
  elseif key:find "^%d$" then
    local room = decimals and decimals_of(item.value or 0, item.step) - #decimals
      or MOST_DIGITS - #typed:match "%d*$"
    return room > 0 and typed .. key or typed
  end
end

---@param current fun(): lcd.menu.Number
---@param value number
---@return lcd.menu.Editor
local function edit(current, value)
  local item = current()
  value = nearest(item, value)
  local typed, accelerate = nil, editors.accelerator(item.accelerate)
  local function draft()
    local number = typed and tonumber(typed)
    return number and number + 0 or value
  end
  local function turn(direction, now)
    item = current()
    local most = item.min and item.max and (item.max - item.min) / item.step / FEWEST_TURNS or TOP_GEAR
    local before, min, max = draft(), limits(item)
    local after = add(before, item.step, accelerate(direction, now, most))
    value, typed = editors.bounded(after, before, min, max, item.wrap), nil
  end
  return {
    turn = turn,
    move = turn,
    select = function()
      local wanted = draft()
      value, typed = nearest(current(), wanted), nil
      -- If the number had to be clamped to a limit, the edit stays open, so that the user sees the new number before
      -- confirming it.
      return value == wanted
    end,
    value = draft,
    parts = function()
      if typed and typed ~= "" then
        return { typed .. (item.unit or "") }, 1
      end
      return { show(item, value) }, 1, true
    end,
    can_turn = function(direction)
      return item.wrap or draft() ~= select(direction < 0 and 1 or 2, limits(item))
    end,
    type = function(key)
      local longer = with_key(item, typed or "", key)
      typed = longer or typed
      return longer ~= nil
    end,
    erase = function()
      typed = typed and typed:sub(1, -2)
      return typed ~= nil
    end,
  }
end

local limit = options.range(-LARGEST, LARGEST)

---@type lcd.menu.Kind
return {
  options = {
    min = limit,
    max = limit,
    step = options.range(10 ^ -MOST_DECIMALS, LARGEST),
    unit = options.text,
    format = options.text,
    wrap = options.flag,
    accelerate = options.flag,
  },
  live = { "min", "max" },
  ---@param item lcd.menu.Number
  prepare = function(item)
    item.step = item.step or 1
    -- Refuse a format that cannot show the step, such as "%d" with a step of 0.5.
    if item.format and not attempt(string.format, item.format, item.step) then
      check.raise("the format %s does not suit %s", check.quote(item.format), check.quote(item.step))
    end
    local min, max = limits(item)
    local valid = is_whole(item) and "at least the first whole number from min" or "at least min"
    check.that(max >= min, item.max, "max", valid)
  end,
  ---@param item lcd.menu.Number
  default = function(item)
    return nearest(item, 0)
  end,
  ---@param item lcd.menu.Number
  accept = function(item, value)
    local min, max = limits(item)
    if
      type(value) == "number"
      and value >= min
      and value <= max
      and (value % 1 == 0 or not is_whole(item))
    then
      return math.type(item.step) == "integer" and math.tointeger(value) or value + 0
    end
  end,
  nearest = nearest,
  ---@param item lcd.menu.Number
  valid = function(item)
    return ("a %snumber from %.14g to %.14g"):format(is_whole(item) and "whole " or "", limits(item))
  end,
  read = function(_, text)
    return tonumber(text)
  end,
  ---@param item lcd.menu.Number
  samples = function(item)
    local min, max = limits(item)
    return { item.min and min or nearest(item, 0), item.max and max or nil }
  end,
  show = show,
  edit = edit,
}
