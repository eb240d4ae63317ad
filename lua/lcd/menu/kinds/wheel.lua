-- menu.text. The user adds characters to the end of the text, by typing them or by picking them with the knob from a
-- circular list, the "wheel".
local check = require "lcd.base.check"
local editors = require "lcd.menu.kinds.editors"
local options = require "lcd.base.options"

---@class lcd.menu.Text: lcd.menu.Item
---@field length integer
---@field characters? string

local DEFAULT_LENGTH, LONGEST = 32, 256
local ASCII = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
  .. " .,-_:/@#!?+*=&%$'\"();<>[]{}\\|^`~"
local GROUPS = { "^[a-z]", "^[A-Z]", "^[0-9]", "^[%p ]", "^[\x80-\xFF]" }
local SHORTEST_WITH_JUMPS = 20
-- An m:field reserves room for at most this many characters, plus "[OK]".
local FIELD_CHARACTERS = 6
-- Even with `accelerate`, it takes at least this many turns of the knob to go through all the characters.
local FEWEST_TURNS = 10
local BLANK = "␣" -- shown for a space in the strip of neighbouring characters
local MASK = "*"
local MASKED = MASK:rep(4) -- always four characters, so that the secret's length does not show

-- Positions on the wheel are numbered. 1, 2, 3 and so on are the characters, 0 is OK, and -1 is Del. -2, -3 and so on
-- are jumps: shortcuts such as "ABC", which goes to the capital letters.
local DONE, DELETE = 0, -1
local WORD_AT = { [DONE] = "done", [DELETE] = "delete" }

local function characters(text)
  local list = {}
  for character in text:gmatch(utf8.charpattern) do
    list[#list + 1] = character
  end
  return list
end

---Makes a jump (a shortcut on the wheel) to the start of each group of characters, such as "ABC" for the capitals. The
---first group gets no jump, because it is right next to OK.
---@param wheel string[]
---@return table<integer, { to: integer, name: string }> jumps by their positions on the wheel
---@return integer lowest the lowest position on the wheel
local function jumps_of(wheel)
  local jumps, lowest = {}, DELETE
  for _, pattern in ipairs(#wheel >= SHORTEST_WITH_JUMPS and GROUPS or {}) do
    local first, sample = nil, {}
    for place, character in ipairs(wheel) do
      if character:find(pattern) then
        first, sample[#sample + 1] = first or place, character ~= " " and character or nil
      end
    end
    if #sample > 1 and first > 1 then
      lowest = lowest - 1
      jumps[lowest] = { to = first, name = table.concat(sample, "", 1, math.min(#sample, 3)) }
    end
  end
  return jumps, lowest
end

---@param item lcd.menu.Text
---@param character string
---@return boolean
local function takes(item, character)
  if item.characters then
    return item.characters:find(character, 1, true) ~= nil
  end
  return check.printable(character) == character
end

---@param current fun(): lcd.menu.Text
---@param value string
---@param words table<string, string>
---@return lcd.menu.Editor
local function edit(current, value, words)
  local item = current()
  local text, wheel, place = characters(value), characters(item.characters or ASCII), DONE
  local jumps, lowest = jumps_of(wheel)
  local accelerate = editors.accelerator(item.accelerate)
  ---@return integer first the lowest position that the knob can reach. Once the text is at its maximum length, the knob
  ---  reaches only Del and OK
  ---@return integer last
  local function reach()
    return #text == item.length and DELETE or lowest, #text == item.length and DONE or #wheel
  end
  local function name_at(at)
    return wheel[at] or words[WORD_AT[at]] or jumps[at].name
  end
  local function add(character)
    text[#text + 1] = #text < item.length and character or nil
    place = #text == item.length and DONE or place
  end
  local function erase()
    text[#text] = nil
    place = #text == 0 and DONE or place
    return true
  end
  return {
    turn = function(direction, now)
      local first, last = reach()
      -- Accelerate only among the characters, so that a fast turn does not skip OK, Del or the jumps.
      local steps = accelerate(direction, now, place > DONE and #wheel / FEWEST_TURNS or 1)
      place = editors.bounded(
        place > DONE and math.max(place + steps, DONE) or place + steps,
        place,
        first,
        last,
        true
      )
    end,
    neighbour = function(distance)
      local first, last = reach()
      local count = last - first + 1
      -- Go at most half-way round in each direction, so that no position appears twice in the strip.
      if distance >= -(count // 2) and distance < count - count // 2 then
        return (name_at((place + distance - first) % count + first):gsub("^ $", BLANK))
      end
    end,
    move = function(direction)
      if direction < 0 then
        erase()
      elseif wheel[place] then
        add(wheel[place])
      end
    end,
    select = function()
      local complete = place == DONE
      if wheel[place] then
        add(wheel[place])
        place = DONE
      elseif jumps[place] then
        place = jumps[place].to
      elseif place == DELETE then
        erase()
      end
      return complete
    end,
    value = function()
      return table.concat(text)
    end,
    parts = function()
      local parts = {}
      for index, character in ipairs(text) do
        parts[index] = item.secret and MASK or character
      end
      parts[#text + 1] = name_at(place)
      return parts, #parts
    end,
    -- When the text is at its maximum length, a typed character is ignored. It still counts as used, so that no other
    -- widget gets it.
    type = function(character)
      if not takes(item, character) then
        return false
      end
      add(character)
      place = DONE
      return true
    end,
    erase = function()
      place = DONE
      return erase()
    end,
  }
end

local function check_characters(value, name)
  return check.that(type(value) == "string" and (utf8.len(value) or 0) > 0, value, name, "some UTF-8 text")
end

---@type lcd.menu.Kind
return {
  options = {
    length = options.whole(1, LONGEST),
    characters = check_characters,
    secret = options.flag,
    accelerate = options.flag,
  },
  ---@param item lcd.menu.Text
  prepare = function(item)
    item.length = item.length or DEFAULT_LENGTH
  end,
  default = function()
    return ""
  end,
  ---@param item lcd.menu.Text
  accept = function(item, value)
    return type(value) == "string" and (utf8.len(value) or math.huge) <= item.length and value or nil
  end,
  ---@param item lcd.menu.Text
  valid = function(item)
    return ("UTF-8 text of at most %d characters"):format(item.length)
  end,
  ---@param item lcd.menu.Text
  conceal = function(item, value)
    return item.secret and value ~= "" and MASKED or value
  end,
  appends = true,
  ---@param item lcd.menu.Text
  samples = function(item)
    return { ("0"):rep(math.min(item.length, FIELD_CHARACTERS)) .. "[OK]" }
  end,
  edit = edit,
}
