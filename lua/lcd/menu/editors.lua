-- Edits in progress. Each works on a copy, which the menu takes only when `select` says that it is done.
local editors = {}

---@class lcd.menu.Editor
---@field turn fun(direction: integer) the knob, or up and down
---@field move fun(direction: integer) left and right
---@field select fun(): any the value once the edit is complete, else nil
---@field parts fun(): string[], integer pieces of text that are never split, and the one being changed
---@field type? fun(character: string): boolean a key that stands for itself

---@return number value kept in the range: stopped at its ends, or taken round from one to the other
local function bounded(value, before, min, max, wrap)
  if value > max then
    return wrap and before == max and min or max
  elseif value < min then
    return wrap and before == min and max or min
  end
  return value
end

---@param value any
---@param step fun(value: any, direction: integer): any
---@param show fun(value: any): string
---@return lcd.menu.Editor
local function single(value, step, show)
  local function turn(direction)
    value = step(value, direction)
  end
  return {
    turn = turn,
    move = turn,
    select = function()
      return value
    end,
    parts = function()
      return { show(value) }, 1
    end,
  }
end

---@param add fun(value: number, amount: number): number
---@param show fun(value: number): string
function editors.number(item, value, add, show)
  return single(value, function(before, direction)
    return bounded(add(before, direction * item.step), before, item.min, item.max, item.wrap)
  end, show)
end

---@param list any[]
---@param index integer
---@param wrap? boolean
---@param show fun(entry: any): string
function editors.list(list, index, wrap, show)
  return single(list[index], function(_, direction)
    index = bounded(index + direction, index, 1, #list, wrap)
    return list[index]
  end, show)
end

---Several whole numbers, one after the other: a time, a date or an address.
---@param form lcd.menu.Form
---@param numbers integer[]
---@return lcd.menu.Editor
function editors.fields(form, numbers)
  local index = 1
  return {
    turn = function(direction)
      local min, max = form.range(index, numbers)
      numbers[index] = bounded(numbers[index] + direction, numbers[index], min, max, true)
    end,
    move = function(direction)
      index = bounded(index + direction, index, 1, #numbers)
      numbers[index] = math.min(numbers[index], (select(2, form.range(index, numbers))))
    end,
    select = function()
      index = index + 1
      if index > #numbers then
        return table.concat(editors.spell(form, numbers))
      end
      numbers[index] = math.min(numbers[index], (select(2, form.range(index, numbers))))
    end,
    parts = function()
      return editors.spell(form, numbers), 2 * index - 1
    end,
  }
end

---@param form lcd.menu.Form
---@param numbers integer[]
---@return string[] the numbers, with separators between them
function editors.spell(form, numbers)
  local parts = {}
  for index, number in ipairs(numbers) do
    parts[#parts + 1] = index > 1 and form.separator or nil
    parts[#parts + 1] = form.format:format(number)
  end
  return parts
end

local function characters(text)
  local list = {}
  for character in text:gmatch(utf8.charpattern) do
    list[#list + 1] = character
  end
  return list
end

local DONE, DELETE = 0, -1 -- the wheel's two places before its first character

---Text is entered at its end, from a wheel that holds "delete", "done" and the characters.
---@return lcd.menu.Editor
function editors.text(item, value, words)
  local text, wheel, place = characters(value), characters(item.characters), DONE
  local function enter(character)
    if character then
      text[#text + 1] = character
    else
      text[#text] = nil
    end
    if #text == item.length or #text == 0 then
      place = DONE
    end
  end
  return {
    turn = function(direction)
      place = bounded(place + direction, place, DELETE, #text < item.length and #wheel or DONE, true)
    end,
    move = function(direction)
      if direction < 0 or place > DONE then
        enter(direction > 0 and wheel[place] or nil)
      end
    end,
    select = function()
      if place == DONE then
        return table.concat(text)
      end
      enter(wheel[place])
      place = place == DELETE and DELETE or DONE
    end,
    parts = function()
      local parts = table.move(text, 1, #text, 1, {})
      parts[#text + 1] = wheel[place] or place == DONE and words.done or words.delete
      return parts, #parts
    end,
    type = function(character)
      if #text >= item.length or not item.characters:find(character, 1, true) then
        return false
      end
      enter(character)
      place = DONE
      return true
    end,
  }
end

return editors
