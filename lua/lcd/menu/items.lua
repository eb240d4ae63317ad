-- Menu items. An item is only a description. The menu holds its value and the focus, so several menus can share an
-- item.
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local kinds = require "lcd.menu.kinds"
local one_line = require("lcd.text").one_line
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"
local tree = require "lcd.base.tree"

---An item of a menu. Its options, once checked, are stored as its fields. This class lists only the options that are
---read outside the code of the item's kind.
---@class lcd.menu.Item: lcd.menu.CommonOptions
---@field key? string
---@field value? any the default value. For menu.value it is the value to show, or a function that returns it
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
---@field _name? string the name of its kind, as in "toggle"; nil for a row of a list
---@field _label lcd.menu.Label
---@field _kind lcd.menu.Kind
---@field _items? lcd.menu.Item[] for a submenu, the items in it
---@field _live? table<string, function> the options `min`, `max` and `options`, where they were given as functions
---@field _depth? integer how many levels of submenus it holds, counting itself
---@field _list? lcd.menu.List for a row of a list, the list that the row belongs to
---@field _entry? lcd.menu.Entry for a row of a list, the entry that it shows
---@field open_dialog? fun(self: lcd.menu.Item, close: lcd.ui.Close): lcd.ui.Widget, fun() defined in menu/init.lua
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

---Checks the items of a menu or a submenu.
---@param list any[]
---@return integer depth how many levels of submenus the items contain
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

---Makes the submenu that holds a menu's top-level items.
---@param list any[]
---@return lcd.menu.Item
function items.root(list)
  return { _name = "submenu", _label = "", _kind = kinds.submenu, _items = list, _depth = check_list(list) }
end

---If `min`, `max` or `options` is a function, returns a copy of the item in which that option is the function's current
---result. Otherwise returns the item itself. Edits use the copy. Stored values are checked against the original item,
---which has only the fixed limits, so a limit that changes never discards a stored value.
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

---Returns the item's default value. Without the option `value`, the default depends on `min`, `max` or `options`.
---@param item lcd.menu.Item an item that holds a value, or its copy from `items.current`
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
---@return string label the label to show beside an edit. A confirmation's label gets a question mark if it has none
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
---@param reason? string the message to use if `check` refuses the value without giving a message
---@return string? refusal nil if the value passes
function items.refusal(item, value, reason)
  if item.check then
    local passes, message = item.check(value)
    return not passes and one_line(check.text(message or reason or "", "the message of check")) or nil
  end
end

---Returns the value as it may be shown on the display or in a message. A secret text is replaced by asterisks.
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
---@param value any a value that is valid for the item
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

---Returns the error message for a value that is not valid for the item.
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

---Moves the options in `kind.live` that were given as functions out of `named`, and returns them. The functions are not
---called yet, since they may use the menu, which does not exist until its items have been made.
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
