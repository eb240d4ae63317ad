-- What the keys do in a menu. Whether a key may act at all is decided before it gets here, by ui/engine/view.lua.
local items = require "lcd.menu.items"
local navigation = require "lcd.base.navigation"

local keys = {}

local BACK, DOWN, ACROSS = navigation.BACK, navigation.DOWN, navigation.ACROSS
local TURN = { up = 1, cw = 1, down = -1, ccw = -1 } -- in an edit, up increases the value

---@param key string
---@return integer? direction -1 to the previous field, 1 to the next. Both pairs of arrow keys work, since fields may
---  stand side by side or one below another
function keys.direction(key)
  return DOWN[key] or ACROSS[key]
end

---@param state lcd.menu.State
---@param key string
---@param now number
---@param typed? string "backspace", if this `back` came from the Backspace key
---@return boolean used
function keys.in_edit(state, key, now, typed)
  local item, editor = state.edit.item, state.edit.editor
  state.has_edited = true
  if TURN[key] then
    editor.turn(TURN[key], now)
  elseif ACROSS[key] then
    editor.move(ACROSS[key], now)
  elseif BACK[key] then
    if not ((typed or key) == "backspace" and editor.erase and editor.erase()) then
      state:drop_edit()
    end
  elseif key == "select" then
    if editor.select() then
      state:commit(item, editor.value())
    end
  elseif not (editor.type and utf8.len(key) == 1 and editor.type(key)) then
    return false
  end
  state:preview()
  return true
end

---@param state lcd.menu.State
---@param item lcd.menu.Item the item with the focus, which is enabled
---@param in_field? boolean
---@return boolean used
function keys.select(state, item, in_field)
  if item._kind.opens or item._kind.edit then
    return state:open(item, in_field)
  elseif item._kind.accept then
    -- Only a toggle holds a value and has no editor, so `select` flips it.
    state:commit(item, not state.store:valid_value(item))
    return true
  elseif item.run then
    item.run(state.menu)
  end
  local is_picked = item._list ~= nil and item._list == state.asked and state:answer(item._entry)
  return is_picked or item.run ~= nil
end

---@param state lcd.menu.State
---@param level lcd.menu.Level
---@param key string
---@return boolean used
local function in_level(state, level, key)
  if BACK[key] or key == "left" then
    return state:leave()
  elseif DOWN[key] and level.count > 0 then
    local row = level.row + DOWN[key]
    state:note_move()
    level:move_to(state.wrap and (row - 1) % level.count + 1 or row)
    -- If the key would move past the first or last row, and this level has no Back row, report the key as unused, so
    -- that an enclosing ui.pages or ui.scroll gets it.
    return state.wrap or level.row == row or state:can_leave()
  end
  local item = (key == "select" or key == "right") and level:item(level.row)
  -- Unlike `select`, `right` only opens a submenu, a list or an edit. It never runs an action, which might be something
  -- as drastic as a reboot.
  local suits = item and (key == "select" or item._kind.opens or item._kind.edit)
  return item and suits and items.is(item, "enabled") and keys.select(state, item) or false
end

---@param state lcd.menu.State
---@param key string
---@param now number
---@param typed? string
---@return boolean used
function keys.in_menu(state, key, now, typed)
  state:touch()
  if state.edit and not state.edit.in_row and (state.levels[1] or key == "select") then
    -- A field is being edited, yet the key has reached the menu. That means the field has gone out of view, so cancel
    -- its edit.
    state:drop_edit()
  end
  local level = state:refresh_for_key()
  if not level then
    state.is_in_use = key == "select" and state:enter(state.root) ~= nil
  elseif state.edit then
    state.is_in_use = keys.in_edit(state, key, now, typed)
  else
    state.is_in_use = in_level(state, level, key)
  end
  return state.is_in_use
end

return keys
