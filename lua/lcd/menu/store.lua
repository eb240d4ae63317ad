-- A menu's values, and the index of its items.
local attempt = require "lcd.base.attempt"
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local items = require "lcd.menu.items"

---@class lcd.menu.Store
---@field keyed table<string, lcd.menu.Item>
---@field keys string[] in the menu's order
---@field _menu lcd.menu.Menu the menu itself is kept, because the program may replace its `values` table
---@field _known table<lcd.menu.Item, true>
---@field _labelled table<string, lcd.menu.Item> for each label, the first item that has it
---@field _unkeyed table<lcd.menu.Item, any> the values of the items that have no `key`, and so are not in `m.values`
---@field _live_items lcd.menu.Item[] the items whose `min`, `max` or `options` is a function
local Store = class.new()

---@param item lcd.menu.Item
function Store:get(item)
  if item.key then
    return self._menu.values[item.key]
  end
  return self._unkeyed[item]
end

---@param item lcd.menu.Item
function Store:set(item, value)
  local values = item.key and self._menu.values or self._unkeyed
  values[item.key or item] = value
end

---Returns the item's value. If the program has stored a value that is not valid for the item, returns the default
---instead.
---@param item lcd.menu.Item
function Store:valid_value(item)
  local accept = item._kind.accept
  local value = accept and accept(item, self:get(item))
  if accept and value == nil then
    return items.default(item)
  end
  return value
end

---Indexes the items, and those in their submenus, and gives each its default. An item that appears twice is visited
---once.
---@param list lcd.menu.Item[]
function Store:_register(list)
  for _, item in ipairs(list) do
    if not self._known[item] then
      self._known[item], self._labelled[item._label] = true, self._labelled[item._label] or item
      if self.keyed[item.key] then
        check.raise("two items have the key %s", check.quote(item.key))
      elseif item.key then
        self.keyed[item.key], self.keys[#self.keys + 1] = item, item.key
      end
      if item._kind.accept then
        -- A function for `min`, `max` or `options` might use the menu, which does not exist yet. An error from such a
        -- function is therefore ignored here. If the function is really faulty, it raises the error again at the first
        -- draw.
        local ok, current = attempt(items.current, item)
        self:set(item, items.default(ok and current or item))
      end
      self._live_items[#self._live_items + 1] = item._live and item
      self:_register(item._items or {})
    end
  end
end

---Gives a default to the items that have no value yet, such as a choice whose function had no options at first.
function Store:fill()
  for _, item in ipairs(self._live_items) do
    if self:get(item) == nil then
      self:set(item, items.default(items.current(item)))
    end
  end
end

---@param target any an item, its key or its label
---@return lcd.menu.Item
function Store:find(target)
  local item = self._known[target] and target or self.keyed[target] or self._labelled[target]
  check.that(item, target, "the item", "one of this menu's, or its key or label")
  return item
end

---@param menu lcd.menu.Menu
---@param list lcd.menu.Item[]
---@return lcd.menu.Store
function Store.new(menu, list)
  local self =
    { keyed = {}, keys = {}, _menu = menu, _known = {}, _labelled = {}, _unkeyed = {}, _live_items = {} }
  setmetatable(self, Store):_register(list)
  return self
end

return Store
