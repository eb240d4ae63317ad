-- Where the user is in a menu, and what the keys do there. It knows nothing of displays.
local items = require "lcd.menu.items"

---One open list.
---@class lcd.menu.Level
---@field items lcd.menu.Item[]
---@field owner? lcd.menu.Item the submenu
---@field index integer of the item with the focus
---@field top integer the first row on the screen

---@class lcd.menu.State
---@field menu lcd.menu.Menu
---@field levels lcd.menu.Level[] none while the home screen shows
---@field editor? lcd.menu.Editor for the item with the focus
---@field since? number the time of the first draw after the last key
---@field changed? boolean whether that key went to an edit or set a value
---@field unnamed table<lcd.menu.Item, any> the values of items that have no key
local State = {}
State.__index = State

local CURSOR = { down = 1, cw = 1, up = -1, ccw = -1 }
local TURN = { up = 1, cw = 1, down = -1, ccw = -1 }
local MOVE = { right = 1, left = -1 }
local BACK = { back = true, long_select = true }

---@param menu lcd.menu.Menu
---@return lcd.menu.State
function State.new(menu)
  local self = setmetatable({ menu = menu, unnamed = {} }, State)
  self.back = items.constructors.action {
    menu._words.back,
    run = function()
      self:leave()
    end,
  }
  self:go_home()
  return self
end

---@param item lcd.menu.Item
function State:get(item)
  if item.key then
    return self.menu.values[item.key]
  end
  return self.unnamed[item]
end

---@param item lcd.menu.Item
function State:set(item, value)
  local store = item.key and self.menu.values or self.unnamed
  store[item.key or item] = value
end

---The value, or the default if the program has put something there that the item cannot hold.
---@param item lcd.menu.Item
function State:valid_value(item)
  local value = item._kind.accept and item._kind.accept(item, self:get(item))
  if value == nil then
    return item.value
  end
  return value
end

---A list that can be left ends in a row for that, which a knob with one button needs.
---@param owner? lcd.menu.Item
function State:enter(owner)
  local list = owner and owner._items or self.menu._items
  if owner or self.menu._home then
    list = table.move(list, 1, #list, 1, {})
    list[#list + 1] = self.back
  end
  self.levels[#self.levels + 1] = { items = list, owner = owner, index = 1, top = 1 }
end

---@return boolean left
function State:leave()
  return (#self.levels > 1 or self.menu._home ~= nil) and table.remove(self.levels) ~= nil
end

function State:go_home()
  self.levels, self.editor = {}, nil
  if not self.menu._home then
    self:enter()
  end
end

local function usable(item)
  return items.is(item, "visible") and items.is(item, "enabled")
end

---Items come and go between keys. This leaves what is no longer allowed, and puts the focus on a row that shows.
---@return lcd.menu.Level level
---@return integer[] shown the indices of its visible items
---@return integer row the one with the focus, or 0
function State:settle()
  local levels = self.levels
  for depth = #levels, 2, -1 do
    if not usable(levels[depth].owner) then
      self.editor = nil
      table.move({}, depth, #levels, depth, levels)
    end
  end
  local level, shown, row = levels[#levels], {}, nil
  for index, item in ipairs(level.items) do
    if items.is(item, "visible") then
      shown[#shown + 1] = index
      row = row or index >= level.index and #shown or nil
    end
  end
  row = row or #shown
  if self.editor and not (shown[row] == level.index and items.is(level.items[level.index], "enabled")) then
    self.editor = nil
  end
  level.index = shown[row] or 1
  return level, shown, row
end

---@param item lcd.menu.Item
function State:commit(item, value)
  self.editor, self.changed = nil, true
  if item.run then
    return value and item.run(self.menu)
  end
  value = item._kind.accept(item, value)
  if value ~= self:get(item) then
    self:set(item, value)
    if item.on_change then
      item.on_change(value, item.key)
    end
    if self.menu._on_change then
      self.menu._on_change(value, item.key)
    end
  end
end

---@param item lcd.menu.Item
---@return boolean used
function State:edit(item, key)
  local editor = self.editor --[[@as lcd.menu.Editor]]
  self.changed = true
  if TURN[key] then
    editor.turn(TURN[key])
  elseif MOVE[key] then
    editor.move(MOVE[key])
  elseif BACK[key] then
    self.editor = nil
  elseif key == "select" then
    local value = editor.select()
    if value ~= nil then
      self:commit(item, value)
    end
  else
    return editor.type ~= nil and utf8.len(key) == 1 and editor.type(key)
  end
  return true
end

---`right` only opens: a direction key should not reboot a machine.
---@param item lcd.menu.Item
---@return boolean used
function State:open(item, key)
  if item._items then
    self:enter(item)
  elseif item._kind.edit then
    self.editor = item._kind.edit(item, self:valid_value(item), self.menu._words)
  elseif key ~= "select" then
    return false
  elseif item.run then
    item.run(self.menu)
  elseif item._kind.accept then
    self:commit(item, not self:valid_value(item))
  else
    return false
  end
  return true
end

---@param key string
---@return boolean used
function State:press(key)
  self.since, self.changed = nil, false
  if #self.levels == 0 then
    if key == "select" then
      self:enter()
    end
    return key == "select"
  end
  local level, shown, row = self:settle()
  local item = level.items[shown[row]]
  if self.editor then
    return self:edit(item, key)
  elseif BACK[key] or key == "left" then
    return self:leave()
  elseif item and CURSOR[key] then
    row = row + CURSOR[key]
    local index = shown[self.menu._wrap and (row - 1) % #shown + 1 or row]
    level.index = index or level.index
    return index ~= nil or #self.levels > 1 or self.menu._home ~= nil -- pages round the menu can then turn
  end
  return (key == "select" or key == "right")
    and item ~= nil
    and items.is(item, "enabled")
    and self:open(item, key)
end

return State
