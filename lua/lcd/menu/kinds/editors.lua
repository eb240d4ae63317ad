-- Edits in progress. Each works on a draft, which the menu takes only when `select` says that it is done.
local editors = {}

---@class lcd.menu.Editor
---@field turn fun(direction: integer, now: number) the knob, or up and down
---@field move fun(direction: integer, now: number) left and right
---@field select fun(): boolean whether the edit is complete
---@field value fun(): any the draft, which need not be valid until the edit is complete
---@field parts fun(): string[], integer, boolean? the draft as pieces of text that are never split, the index of the one being changed, and whether that is the whole value, for which an item's `text` may stand
---@field type? fun(character: string): boolean whether it used a typed character
---@field erase? fun(): boolean whether it used Backspace, which otherwise drops the edit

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
  ---Where the draft has gone from the choices, the one in its place takes over.
  ---@return boolean found
  local function step(direction)
    local list = choices()
    local found = list[index] == value and index or editors.position(list, value)
    index = editors.bounded(found and found + direction or index, found or index, 1, #list, found and wrap)
    value = list[index]
    return found ~= nil and value ~= nil
  end
  step(0)
  return value ~= nil
      and {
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
      }
    or nil
end

return editors
