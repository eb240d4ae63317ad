-- menu.time, menu.date and menu.ip: whole numbers with separators between them, edited one after the other.
local editors = require "lcd.menu.kinds.editors"
local options = require "lcd.base.options"

---@class lcd.menu.Form
---@field default string
---@field widest? string the value that takes the most room, if that is not the default
---@field valid string describes a valid value, for messages
---@field separator string
---@field format string the format for each number, such as "%02d"
---@field counts table<integer, true> the set of allowed counts of numbers, such as 2 and 3 for a time
---@field range fun(index: integer, numbers: integer[]): integer, integer

local LONGEST = #"255.255.255.255"
-- Even with `accelerate`, it takes at least this many turns of the knob to go through the range of one number.
local FEWEST_TURNS = 10

---@param form lcd.menu.Form
---@param value any
---@return integer[]?
local function numbers_of(form, value)
  if type(value) ~= "string" or #value > LONGEST then
    return nil
  end
  local numbers = {}
  for digits in (value .. form.separator):gmatch("(.-)%" .. form.separator) do
    local number, min, max = digits:find "^%d+$" and tonumber(digits), form.range(#numbers + 1, numbers)
    if not number or number < min or number > max then
      return nil
    end
    numbers[#numbers + 1] = number
  end
  return form.counts[#numbers] and numbers
end

---@param form lcd.menu.Form
---@param numbers integer[]
---@return string[] parts the numbers, with separators between them
local function spell(form, numbers)
  local parts = {}
  for index, number in ipairs(numbers) do
    parts[#parts + 1] = index > 1 and form.separator or nil
    parts[#parts + 1] = form.format:format(number)
  end
  return parts
end

---@param form lcd.menu.Form
---@param numbers integer[]
---@param accelerates? boolean
---@return lcd.menu.Editor
local function edit(form, numbers, accelerates)
  -- `typed` is nil while nothing is being typed, "" just after a separator, and otherwise the digits so far.
  local index, typed, accelerate = 1, nil, editors.accelerator(accelerates)
  ---Stores the typed digits in the number that is being edited, and clamps that number to its range.
  ---@return boolean was_in_range false if the number had to be clamped
  local function apply_typed()
    local wanted = typed and tonumber(typed) or numbers[index]
    numbers[index], typed = editors.clamp(wanted, form.range(index, numbers)), nil
    return numbers[index] == wanted
  end
  local function move(direction)
    apply_typed()
    accelerate = editors.accelerator(accelerates) -- each number starts without acceleration
    index = editors.clamp(index + direction, 1, #numbers)
    apply_typed() -- clamp this number too: after a change of month, the day might be too large
  end
  return {
    turn = function(direction, now)
      apply_typed()
      local min, max = form.range(index, numbers)
      local steps = accelerate(direction, now, (max - min) / FEWEST_TURNS)
      numbers[index] = editors.bounded(numbers[index] + steps, numbers[index], min, max, true)
    end,
    move = move,
    restart = function()
      move(-#numbers)
    end,
    select = function()
      if index == #numbers then
        return apply_typed()
      end
      move(1)
      return false
    end,
    value = function()
      local draft = table.move(numbers, 1, #numbers, 1, {})
      draft[index] = typed and tonumber(typed) or draft[index]
      return table.concat(spell(form, draft))
    end,
    parts = function()
      local parts, at = spell(form, numbers), 2 * index - 1
      parts[at] = typed ~= "" and typed or parts[at]
      return parts, at
    end,
    -- When all the digits of a number have been typed, the cursor stays on that number. A further digit starts the next
    -- number, whereas a separator only moves the cursor there. So "0730" and "07:30" both work.
    type = function(key)
      local is_digit, max = key:find "^%d$", select(2, form.range(index, numbers))
      if not is_digit and not key:find "^[-.,:/]$" then
        return false
      elseif not is_digit or typed and #typed == #tostring(max) then
        move(1)
      end
      typed = is_digit and (typed or "") .. key or ""
      return true
    end,
    erase = function()
      if typed == "" and index > 1 then
        move(-1)
        typed = form.format:format(numbers[index])
      end
      typed = typed and typed:sub(1, -2)
      return typed ~= nil
    end,
  }
end

---@param form lcd.menu.Form
---@return lcd.menu.Kind
local function kind_of(form)
  return {
    options = { accelerate = options.flag },
    default = function()
      return form.default
    end,
    accept = function(_, value)
      local numbers = numbers_of(form, value)
      return numbers and table.concat(spell(form, numbers))
    end,
    valid = function()
      return form.valid
    end,
    samples = function()
      return { form.widest or form.default }
    end,
    edit = function(current, value)
      return edit(form, assert(numbers_of(form, value)), current().accelerate)
    end,
  }
end

local kinds = {}

kinds.time = kind_of {
  default = "00:00",
  valid = 'a time such as "07:30" or "07:30:00"',
  separator = ":",
  format = "%02d",
  counts = { [2] = true, [3] = true },
  range = function(index)
    return 0, index == 1 and 23 or 59
  end,
}

local MONTH_DAYS = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 }

kinds.date = kind_of {
  default = "2000-01-01",
  valid = 'a date such as "2030-12-31", in the years 1900 to 2199',
  separator = "-",
  format = "%02d",
  counts = { [3] = true },
  range = function(index, numbers)
    if index == 1 then
      return 1900, 2199
    elseif index == 2 then
      return 1, 12
    end
    local year, month = numbers[1], numbers[2]
    local leap = month == 2 and year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0)
    return 1, leap and 29 or MONTH_DAYS[month]
  end,
}

kinds.ip = kind_of {
  default = "0.0.0.0",
  widest = "255.255.255.255",
  valid = 'an address such as "192.168.1.10"',
  separator = ".",
  format = "%d",
  counts = { [4] = true },
  range = function()
    return 0, 255
  end,
}

return kinds
