-- Editors, which hold an edit while it is in progress. An editor changes a draft of the value. The menu takes the draft
-- only when `select` completes the edit.
local editors = {}

---@class lcd.menu.Editor
---@field turn fun(direction: integer, now: number) for the knob, and for up and down
---@field move fun(direction: integer, now: number) for left and right
---@field select fun(): boolean returns whether the edit is complete
---@field value fun(): any the draft, which need not be valid until the edit is complete
---@field parts lcd.menu.Parts
---@field type? fun(character: string): boolean returns whether it used a typed character
---@field erase? fun(): boolean returns whether it used Backspace, which otherwise drops the edit
---@field can_turn? fun(direction: integer): boolean whether a turn would change the draft; without it, every turn does
---@field answers? fun(): string[], integer for a question: all its answers, and the index of the chosen one
---@field neighbour? fun(distance: integer): string? for a wheel or a choice: what that many turns would bring
---@field restart? fun() goes back to the first part of the draft

---Gives the draft as pieces of text that are never cut in half, and the index of the piece that is being changed. The
---third result is true if that piece is the whole value, which the item's `text` function may then reword.
---@alias lcd.menu.Parts fun(): string[], integer, boolean?

-- Turns are quick when they are at most QUICK seconds apart, as those of a held key are.
local QUICK, TURNS_PER_GEAR = 0.15, 6
local GEARS = { 1, 2, 5 } -- steps for one turn; and then 10, 20, 50, 100 and so on

---For the option `accelerate`: the longer a run of quick turns in one direction, the further each goes.
---@param is_on? boolean
---@return fun(direction: integer, now: number, most: number): integer steps for this turn, with its sign
function editors.accelerator(is_on)
  local last_time, last_direction, quick_turns = 0, 0, 0
  return function(direction, now, most)
    local is_quick = is_on and direction == last_direction and now - last_time <= QUICK
    last_time, last_direction, quick_turns = now, direction, is_quick and quick_turns + 1 or 0
    local steps = 1
    for shifts = 1, quick_turns // TURNS_PER_GEAR do
      local higher = GEARS[shifts % #GEARS + 1] * 10 ^ (shifts // #GEARS)
      if higher > most then
        break
      end
      steps = math.floor(higher)
    end
    return direction * steps
  end
end

---@param value number
---@param min number
---@param max number
---@return number
function editors.clamp(value, min, max)
  return math.max(math.min(value, max), min) -- in this order, 0.0 stays a float at a limit of 0
end

---Keeps a step within a range. With `wrap`, a step that starts at one end goes round to the other.
---@param value number after the step
---@param before number
---@param min number
---@param max number
---@param wrap? boolean
---@return number
function editors.bounded(value, before, min, max, wrap)
  if wrap and value > max and before == max then
    return min
  elseif wrap and value < min and before == min then
    return max
  end
  return editors.clamp(value, min, max)
end

---@param list any[]
---@param value any
---@return integer?
function editors.position(list, value)
  for index, entry in ipairs(list) do
    if entry == value then
      return index
    end
  end
end

---One of several values, which may come and go during the edit.
---@param choices fun(): any[]
---@param value any
---@param wrap? boolean
---@param show fun(value: any): string
---@return lcd.menu.Editor? editor nil if there is nothing to choose from
function editors.choice(choices, value, wrap, show)
  local index = 1
  ---If the draft is no longer among the choices, it becomes the choice that now stands in its place.
  ---@return boolean found false if the draft had gone from the choices
  local function step(direction)
    local list = choices()
    local found = list[index] == value and index or editors.position(list, value)
    index = editors.bounded(found and found + direction or index, found or index, 1, #list, found and wrap)
    value = list[index]
    return found ~= nil and value ~= nil
  end
  step(0)
  if value == nil then
    return nil
  end
  return {
    turn = step,
    move = step,
    select = function()
      return step(0)
    end,
    value = function()
      return value
    end,
    parts = function()
      return { show(value) }, 1, true
    end,
    neighbour = function(distance)
      local entry = choices()[index + distance]
      return entry ~= nil and show(entry) or nil
    end,
    can_turn = function(direction)
      local list = choices()
      return wrap and #list > 1 or list[index + direction] ~= nil
    end,
  }
end

---A question with two answers.
---@param value boolean
---@param show fun(value: boolean): string
---@return lcd.menu.Editor
function editors.question(value, show)
  local editor = assert(editors.choice(function()
    return { false, true }
  end, value, true, show))
  editor.neighbour = nil
  function editor.answers()
    return { show(false), show(true) }, editor.value() and 2 or 1
  end
  return editor
end

return editors
