-- Editors. An editor holds the state of an edit in progress, and changes a draft copy of the value. The menu stores the
-- draft only when `select` completes the edit.
local editors = {}

---@class lcd.menu.Editor
---@field turn fun(direction: integer, now: number) for the knob, and for up and down
---@field move fun(direction: integer, now: number) for left and right
---@field select fun(): boolean returns whether the edit is complete
---@field value fun(): any the draft, which need not be valid until the edit is complete
---@field parts lcd.menu.Parts
---@field type? fun(character: string): boolean returns whether it used a typed character
---@field erase? fun(): boolean returns whether it used Backspace, which otherwise drops the edit
---@field can_turn? fun(direction: integer): boolean returns whether a turn would change the draft. If this function is
---  absent, every turn is assumed to change the draft
---@field answers? fun(): string[], integer for a question: all its answers, and the index of the chosen one
---@field neighbour? fun(distance: integer): string? for text or a choice: returns the character or option that lies
---  `distance` turns of the knob away
---@field restart? fun() goes back to the first part of the draft

---Returns the draft as a list of parts, such as { "07", ":", "30" }, and the index of the part that is being changed.
---Drawing never cuts a part in half. The third result is true if the part being changed is the whole value. The result
---of the item's `text` function, if there is one, is then shown in place of the part.
---@alias lcd.menu.Parts fun(): string[], integer, boolean?

-- A turn of the knob is "quick" if it comes at most QUICK seconds after the last, as the repeats of a held key do.
-- After every TURNS_PER_GEAR quick turns, the number of steps per turn rises to the next entry of GEARS.
local QUICK, TURNS_PER_GEAR = 0.15, 6
local GEARS = { 1, 2, 5 } -- steps for each turn. The series goes on with 10, 20, 50, 100 and so on

---Returns a function that implements the option `accelerate`. The longer the knob is turned quickly in one direction,
---the more steps each turn makes, up to `most`.
---@param is_on? boolean
---@return fun(direction: integer, now: number, most: number): integer accelerate returns a turn's signed steps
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
  -- With the arguments in this order, a value of 0.0 at a limit of 0 stays a float, and does not become the integer 0.
  return math.max(math.min(value, max), min)
end

---Keeps a value between `min` and `max` after a step. With `wrap`, a step beyond a limit goes round to the other limit,
---but only if the value was already at the limit before the step.
---@param value number the value after the step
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

---Makes an editor that picks one value from a list. The list may change during the edit.
---@param choices fun(): any[]
---@param value any
---@param wrap? boolean
---@param show fun(value: any): string
---@return lcd.menu.Editor? editor nil if there is nothing to choose from
function editors.choice(choices, value, wrap, show)
  local index = 1
  ---Moves the draft to the next or previous choice. If the draft's value is no longer in the list, the draft becomes
  ---the choice that now stands at the same index.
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

---Makes an editor for a question with two answers, false and true.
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
