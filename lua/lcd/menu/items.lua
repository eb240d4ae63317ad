-- Menu items. An item is only a description. The menu holds its value and the focus, so several menus can share an
-- item.
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local kinds = require "lcd.menu.kinds"
local one_line = require("lcd.text").one_line
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"
local tree = require "lcd.base.tree"

---An item's checked options are its fields. Listed here are the options that code outside its own kind reads.
---@class lcd.menu.Item: lcd.menu.CommonOptions
---@field key? string
---@field value? any the default; for menu.value, the reading or its function
---@field unit? string
---@field format? string
---@field wrap? boolean
---@field secret? boolean
---@field text? fun(value: any): (lcd.ui.Text|false|nil)
---@field run? function
---@field detail? lcd.menu.Label
---@field accelerate? boolean
---@field check? fun(value: lcd.menu.Value): any, any
---@field on_change? fun(value: lcd.menu.Value, key?: string)
---@field on_edit? fun(value: lcd.menu.Value, key?: string)
---@field _name? string of its kind, as in "toggle"; a row of a list has none
---@field _label lcd.menu.Label
---@field _kind lcd.menu.Kind
---@field _items? lcd.menu.Item[] a submenu's
---@field _live? table<string, function> those of its kind's `live` options that are functions
---@field _depth? integer how many levels of submenus it holds, counting itself
---@field _list? lcd.menu.List for a row of a list, that list
---@field _entry? lcd.menu.Entry and the row's entry
---@field open_dialog? fun(self: lcd.menu.Item, close: lcd.ui.Close): lcd.ui.Widget, fun() init.lua defines it
local Item = class.new()

local items = { class = Item }

local DEEPEST = 32

local function check_key(key, name)
  local valid = type(key) == "string" and key:find "^[A-Za-z0-9_.-]+$"
  return check.that(valid, key, name, "a name of letters, digits, _ . and -")
end

local COMMON = { visible = options.any, enabled = options.any, words = options.any }
local HOLDING = {
  key = check_key,
  value = options.any,
  on_change = options.callback,
  text = options.callback,
  check = options.callback,
}
local EDITED = { on_edit = options.callback }

---@param list any[]
---@return integer depth of the deepest
local function check_list(list)
  local depth = 0
  for _, item in ipairs(list) do
    check.that(class.is(item, Item), item, "each entry of a menu", "an item such as menu.action{}")
    if item._name == "confirm" and not item.run then
      check.raise "run must be a function: only loop:ask takes a confirm without one"
    end
    depth = math.max(depth, item._depth)
  end
  return depth
end

---The submenu that a menu starts in.
---@param list any[]
---@return lcd.menu.Item
function items.root(list)
  return { _name = "submenu", _label = "", _kind = kinds.submenu, _items = list, _depth = check_list(list) }
end

---Gives a copy of the item with `min`, `max` or `options` set to what their functions give now. Edits use the copy.
---Stored values are checked only against the fixed limits, so a limit that changes never discards a value.
---@param item lcd.menu.Item
---@return lcd.menu.Item
function items.current(item)
  if not item._live then
    return item
  end
  local current = options.merge(item)
  for name, get in pairs(item._live) do
    current[name] = options.or_false(item._kind.options[name])(get() or false, name)
  end
  return current
end

---The value that the item starts with, which may depend on what its functions give.
---@param item lcd.menu.Item one that holds a value, or its `current` form
---@return any
function items.default(item)
  if item.value ~= nil then
    return item.value
  end
  return item._kind.accept(item, item._kind.default(item))
end

---@param item lcd.menu.Item|{ _label: lcd.menu.Label }
---@return string
function items.label(item)
  return one_line(check.text(reading.current(item._label) or "", "the label"))
end

---@param item lcd.menu.Item
---@return string label for showing beside an edit; that of a confirmation ends in a question mark
function items.prompt(item)
  local label = items.label(item)
  return (item._kind.accept or label:find "%?$") and label or label .. "?"
end

---@param item lcd.menu.Conditions
---@param name "visible"|"enabled"
---@return boolean
function items.is(item, name)
  return item[name] == nil or reading.current(item[name]) and true or false
end

---@param item lcd.menu.Item
---@return boolean
function items.usable(item)
  return items.is(item, "visible") and items.is(item, "enabled")
end

---Asks the item's `check` function about a value.
---@param item lcd.menu.Item
---@param value lcd.menu.Value
---@param reason? string for a check that gives none
---@return string? refusal nil if the value passes
function items.refusal(item, value, reason)
  if item.check then
    local passes, message = item.check(value)
    return not passes and one_line(check.text(message or reason or "", "the message of check")) or nil
  end
end

---What may be seen of a value, on the glass or in a message.
---@param item lcd.menu.Item
---@param value any
---@return any
local function concealed(item, value)
  if item._kind.conceal then
    return item._kind.conceal(item, value)
  end
  return value
end

---@param item lcd.menu.Item
---@param value any a valid one
---@return string? text the result of the item's `text` function, if it has one
function items.wording(item, value)
  local text = item.text and value ~= nil and item.text(value)
  return text and one_line(check.text(text, "the result of text")) or nil
end

---@param item lcd.menu.Item
---@param value any perhaps not valid, since the program may have set it
---@param words table<string, string>
---@return string? text nil for an item that shows no value
---@return boolean is_number
function items.show(item, value, words)
  local kind, text = item._kind, nil
  local is_valid = not kind.accept or kind.accept(item, value) ~= nil
  if kind.show and not kind.accept then
    text, value = kind.show(item, nil, words)
  elseif kind.show and is_valid then
    text = kind.show(item, value, words)
  elseif kind.accept then
    text = value == nil and reading.MISSING or tostring(concealed(item, value))
  end
  local worded = is_valid and items.wording(item, value)
  local is_number = kind.accept and type(value) == "number"
    or not kind.accept and reading.number(value) ~= nil
  return worded or text and one_line(text), is_number and not worded
end

---The message for a value that the item cannot hold.
---@param item lcd.menu.Item
---@param name string
---@param value any
---@return string
function items.complaint(item, name, value)
  return ("%s must be %s, not %s"):format(name, item._kind.valid(item), check.quote(concealed(item, value)))
end

---@param item lcd.menu.Item
---@param value any
---@return string
function items.describe(item, value)
  local label = type(item._label) == "function" and "function" or check.quote(item._label)
  local setting = item._kind.accept
    and (" %s=%s"):format(item.key or "value", check.quote(concealed(item, value)))
  return ("%s %s%s"):format(item._name, label, setting or "")
end

function Item:__tostring()
  return tree.outline(self, function(item)
    return items.describe(item, item._kind.accept and items.default(item)), item._items
  end)
end

---Takes the options that are functions out of `named`. They are not called yet, since they may use the menu, which
---does not exist until its items have been made.
---@param kind lcd.menu.Kind
---@param named table<string, any>
---@return table<string, function>?
local function take_live(kind, named)
  local live = {}
  for _, name in ipairs(kind.live or {}) do
    if type(named[name]) == "function" then
      live[name], named[name] = named[name], nil
    end
  end
  return next(live) and live
end

---@param item lcd.menu.Item
---@return lcd.menu.Value
local function check_default(item)
  local value = item._kind.accept(item, item.value)
  if value == nil then
    check.raise("%s", items.complaint(item, "value", item.value))
  end
  return value
end

---@param name string
---@param kind lcd.menu.Kind
---@param rules table<string, lcd.Rule>
---@param spec any
---@return lcd.menu.Item
local function new(name, kind, rules, spec)
  spec = type(spec) == "string" and { spec } or spec
  local list, named = tree.split(check.type(spec, "the argument of " .. name, "table"))
  local label, live = table.remove(list, 1), take_live(kind, named)
  if type(label) ~= "function" then
    check.text(label, "the label, which comes first,")
  end
  local item = options.check(named, name .. " option", rules)
  item._name, item._kind, item._label, item._live, item._depth = name, kind, label, live, 0
  if name == "submenu" then
    item._items, item._depth = list, check_list(list) + 1
    if item._depth > DEEPEST then
      check.raise("submenus are nested more than %d deep", DEEPEST)
    end
  elseif #list > 0 then
    check.raise("%s takes one label; name the rest, as in value = 1", name)
  end
  if kind.prepare then
    kind.prepare(item)
  end
  if kind.accept and item.value ~= nil then
    item.value = check_default(item)
  end
  return setmetatable(item, Item)
end

---@type table<string, fun(spec: table|string): lcd.menu.Item>
items.constructors = {}

for name, kind in pairs(kinds) do
  local holds = kind.accept ~= nil
  local rules =
    options.merge(kind.options, COMMON, holds and HOLDING or {}, holds and kind.edit and EDITED or {})
  items.constructors[name] = function(spec)
    return new(name, kind, rules, spec)
  end
end

return items
