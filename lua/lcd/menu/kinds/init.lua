-- The kinds of menu item. Each kind lists its options. A kind that holds a value also says how the value is checked,
-- shown, read from the settings file and edited.
local check = require "lcd.base.check"
local editors = require "lcd.menu.kinds.editors"
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"
local tree = require "lcd.base.tree"

---A kind of item. In its functions, `item` is the item with its checked options as fields.
---@class lcd.menu.Kind
---@field options? table<string, lcd.Rule> the options that only this kind takes
---@field live? string[] the names of the options that may be functions. `items.current` calls those functions
---@field prepare? fun(item: lcd.menu.Item) fills in defaults, and checks the options against each other
---@field show? fun(item: lcd.menu.Item, value: any, words: table<string, string>): string?, any returns the text for
---  the right-hand end of the row; by default `tostring` of the value. A kind without `accept` also returns the raw
---  value, so that `items.show` can tell whether it is a number
---@field edit? lcd.menu.StartEdit starts the edit when the user presses `select`
---@field ask? lcd.menu.StartEdit starts the edit for loop:ask, in a kind that has no `edit`, such as a toggle
---@field samples? fun(item: lcd.menu.Item): any[] returns the values that are likely to be widest, for sizing a field
---@field appends? boolean its editor adds characters at the end of the value, as for text
---@field opens? boolean `select` opens a new level of rows, as for a submenu or a list
---
---A kind holds a value if it has `accept`. Only such kinds have these fields:
---@field accept? fun(item: lcd.menu.Item, value: any): any returns the value in its standard form, such as "07:30" for
---  "7:30", or nil if the value is not valid
---@field valid? fun(item: lcd.menu.Item): string describes the valid values, for error messages
---@field default? fun(item: lcd.menu.Item): any returns the default for an item without the option `value`
---@field nearest? fun(item: lcd.menu.Item, value: any): any returns the valid value that is closest to `value`
---@field conceal? fun(item: lcd.menu.Item, value: any): any hides a secret value
---@field read? fun(item: lcd.menu.Item, text: string, quoted?: boolean): any turns text from the settings file into a value

---Starts an edit. Its argument `current` returns a copy of the item with up-to-date `min`, `max` or `options`, for an
---item that gets those from functions.
---@alias lcd.menu.StartEdit fun(current: (fun(): lcd.menu.Item), value: any, words: table<string, string>): lcd.menu.Editor?

---@class lcd.menu.Choice: lcd.menu.Item
---@field options? (string|number)[] nil where a function gives them

---@class lcd.menu.List: lcd.menu.Item, lcd.menu.ListOptions
---@field detail? fun(entry: lcd.menu.Entry): any

---@type table<string, lcd.menu.Kind>
local kinds = options.merge(require "lcd.menu.kinds.forms", {
  number = require "lcd.menu.kinds.numbers",
  text = require "lcd.menu.kinds.wheel",
})

local MOST_QUOTED = 10
local SWITCH_WORDS = { ["true"] = true, on = true, yes = true, ["false"] = false, off = false, no = false }

---Returns the item's `detail`: the text at the right of a row that holds no value.
---@param item lcd.menu.Item
---@return string?, any
local function show_detail(item)
  local detail = reading.current(item.detail)
  return detail and check.text(detail, "the detail") or nil, detail
end

local function check_detail(value, name)
  return type(value) == "function" and value or options.or_false(options.text)(value, name)
end

kinds.action = {
  options = { run = options.callback, detail = check_detail },
  show = show_detail,
  prepare = function(item)
    options.callback(item.run, "run")
  end,
}

kinds.confirm = {
  options = kinds.action.options,
  show = show_detail,
  edit = function(_, _, words)
    return editors.question(false, function(yes)
      return yes and words.yes or words.no
    end)
  end,
}

kinds.value = {
  options = { value = options.any, format = options.text, unit = options.text, text = options.callback },
  show = function(item)
    local value = reading.current(item.value)
    local text = reading.text(value, item.format)
    return text and text .. (item.unit or "") or reading.MISSING, text and value
  end,
}

kinds.toggle = {
  options = {},
  default = function()
    return false
  end,
  accept = function(_, value)
    if type(value) == "boolean" then
      return value
    end
  end,
  valid = function()
    return "true or false"
  end,
  read = function(_, text)
    return SWITCH_WORDS[text:lower()]
  end,
  show = function(_, value, words)
    return value and words.on or words.off
  end,
  samples = function()
    return { false, true }
  end,
  ask = function(_, value, words)
    return editors.question(value, function(on)
      return on and words.on or words.off
    end)
  end,
}

local function check_choices(list, name)
  local copy = tree.split(check.type(list, name, "table"))
  for _, entry in ipairs(copy) do
    check.text(entry, "each of the options")
  end
  return copy
end

local function show_choice(value)
  return value == nil and reading.MISSING or tostring(value)
end

-- If `options` is a function, the item accepts any text or number as its stored value. The stored value then survives
-- if the chosen option disappears from the list for a while.
kinds.choice = {
  options = { options = check_choices, wrap = options.flag },
  live = { "options" },
  ---@param item lcd.menu.Choice
  prepare = function(item)
    if not item._live then
      check.type(item.options, "options", "table")
      check.that(#item.options > 0, item.options, "options", "a list with something in it")
    end
  end,
  ---@param item lcd.menu.Choice
  default = function(item)
    return item.options and item.options[1]
  end,
  ---@param item lcd.menu.Choice
  accept = function(item, value)
    if item.options then
      return item.options[editors.position(item.options, value)]
    end
    return (type(value) == "string" or type(value) == "number") and value or nil
  end,
  ---@param item lcd.menu.Choice
  valid = function(item)
    local list, quoted = item.options or {}, {}
    for index = 1, math.min(#list, MOST_QUOTED) do
      quoted[index] = check.quote(list[index])
    end
    return "one of "
      .. (#list > 0 and table.concat(quoted, ", ") or "its options")
      .. (#list > #quoted and ", ..." or "")
  end,
  ---@param item lcd.menu.Choice
  read = function(item, text, quoted)
    local list = item.options or {}
    if editors.position(list, text) then
      return text
    end
    for _, entry in ipairs(list) do
      if tostring(entry):lower() == text:lower() or entry == tonumber(text) then
        return entry
      end
    end
    return not quoted and tonumber(text) or text
  end,
  ---@param item lcd.menu.Choice
  samples = function(item)
    return item.options or {}
  end,
  ---@param current fun(): lcd.menu.Choice
  edit = function(current, value)
    local function choices()
      return current().options or {}
    end
    return editors.choice(choices, value, current().wrap, show_choice)
  end,
}

kinds.submenu = { options = { detail = check_detail }, show = show_detail, opens = true }

local function check_entries(value, name)
  return check.that(type(value) == "table" or type(value) == "function", value, name, "a table or a function")
end

kinds.list = {
  options = {
    items = check_entries,
    text = options.callback,
    detail = options.callback,
    children = options.callback,
    run = options.callback,
  },
  opens = true,
  ---@param item lcd.menu.List
  prepare = function(item)
    check_entries(item.items, "items")
  end,
}

return kinds
