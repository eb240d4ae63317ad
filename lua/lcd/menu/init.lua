-- Menus. A menu is a widget, so it can be the whole screen or a part of a layout.
local Fields = require "lcd.menu.fields"
local State = require "lcd.menu.state"
local Store = require "lcd.menu.store"
local check = require "lcd.base.check"
local custom = require "lcd.ui.engine.custom"
local draw_question = require "lcd.menu.draw.question"
local editors = require "lcd.menu.kinds.editors"
local items = require "lcd.menu.items"
local keys = require "lcd.menu.keys"
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"
local rows = require "lcd.menu.draw.rows"
local tree = require "lcd.base.tree"
local words = require "lcd.ui.words"

---@class lcd.menu
---@field new fun(spec: lcd.menu.Options): lcd.menu.Menu
---@field action fun(spec: lcd.menu.ActionOptions): lcd.menu.Item calls `run`
---@field confirm fun(spec: lcd.menu.ConfirmOptions|string): lcd.menu.Item asks for confirmation, and then calls `run`
---@field submenu fun(spec: lcd.menu.SubmenuOptions|string): lcd.menu.Item holds more items
---@field list fun(spec: lcd.menu.ListOptions): lcd.menu.Item entries that change at run time
---@field value fun(spec: lcd.menu.ValueOptions|string): lcd.menu.Item a read-only value
---@field toggle fun(spec: lcd.menu.ToggleOptions|string): lcd.menu.Item true or false
---@field number fun(spec: lcd.menu.NumberOptions|string): lcd.menu.Item changed in steps, or typed
---@field choice fun(spec: lcd.menu.ChoiceOptions): lcd.menu.Item one of several options
---@field text fun(spec: lcd.menu.TextOptions|string): lcd.menu.Item entered from a wheel of characters, or typed
---@field time fun(spec: lcd.menu.StringOptions|string): lcd.menu.Item "07:30" or "07:30:00"
---@field date fun(spec: lcd.menu.StringOptions|string): lcd.menu.Item "2030-12-31"
---@field ip fun(spec: lcd.menu.StringOptions|string): lcd.menu.Item "192.168.1.10"
local menu = options.merge(items.constructors)

---@class lcd.menu.Menu: lcd.ui.Widget
---@field values table<string, any> the value of each item, under the item's key. The program is free to change them
---@field _state lcd.menu.State
---@field _title? string the title for `tostring`; nil if a function gives the title
---@field _loaded lcd.menu.Line[] the lines of the settings file that was last loaded
local Menu = {}

local NATURAL_WIDTH = 12

---Cancels any edit, and returns to the home screen. A menu without a home screen returns to its first item.
---@return self
function Menu:home()
  self._state:go_home()
  return self
end

---@param state lcd.menu.State
---@return lcd.menu.Item?, integer?, any
local function read_focus(state)
  local level = state:refresh()
  if state.fields and state.fields.is_showing then
    return state.fields.focus
  elseif not level or level.entry == nil then
    return nil
  elseif level.owner._items then
    return level:item(level.row)
  end
  return level.owner, level.row, level.entry
end

---Opens a submenu or a list, or starts editing a value, no matter where in the menu the user is.
---@param target lcd.menu.Item|string an item, its key or its label
---@return boolean opened false if the item cannot be opened now, as when it is hidden or disabled
function Menu:open(target)
  local state = self._state
  local item = state.store:find(target)
  if not (item._kind.opens or item._kind.edit) then
    check.raise("%s has nothing to open; m:focus goes to it", items.describe(item, state.store:get(item)))
  end
  return state:go_to(item) and state:open(item, state.fields and state.fields.is_showing)
end

---`m:focus()` returns the item with the focus. In a list, it returns the list, the index and the entry. `m:focus(item)`
---and `m:focus(list, index)` move the focus, and return whether they succeeded.
---@overload fun(self: lcd.menu.Menu): lcd.menu.Item?, integer?, any
---@param target lcd.menu.Item|string an item, its key or its label
---@param index? integer
---@return boolean moved
function Menu:focus(target, index)
  local state = self._state
  if target == nil and index == nil then
    return read_focus(state) --[[@as any]]
  end
  local item = state.store:find(target)
  if index == nil then
    return state:go_to(item)
  end
  check.that(item._name == "list", target, "an item that is given with an index", "a list")
  index = check.integer(index, "index", math.mininteger, math.maxinteger)
  local level = self:open(item) and state:refresh()
  if level then
    level:move_to(math.min(index, #level.entries))
  end
  return level and level.row == index and level.entry ~= nil or false
end

---Returns a widget that shows an item's value, and lets the user edit the value in place.
---@param target lcd.menu.Item|string an item, its key or its label
---@param spec? lcd.ui.Options the options that every widget accepts, such as `width`
---@return lcd.ui.Widget
function Menu:field(target, spec)
  local state = self._state
  local item = state.store:find(target)
  if not (item._kind.accept or item._name == "value") then
    check.raise("%s has no value to show in a field", items.describe(item))
  end
  state.fields = state.fields or Fields.new(state)
  return state.fields:widget(item, check.type(spec or {}, "a field's options", "table"))
end

---Called by loop:ask. Prepares the menu to be shown as a dialog, starting at its first item.
---@param close lcd.ui.Close
---@return lcd.ui.Widget screen
---@return fun() on_close
function Menu:open_dialog(close)
  local state = self._state
  table.insert(state.dialogs, close)
  state:restart()
  state:touch()
  state.drawn, state.is_lost, state.has_new_rows = nil, false, false
  return self,
    function()
      table.remove(state.dialogs, editors.position(state.dialogs, close))
      state:restart()
    end
end

---Loads the values from a settings file, without calling `on_change`. An item whose value in the file is not valid gets
---its default.
---@param path string
---@return self? menu nil if the file cannot be read, is not a settings file, or is of a later version
---@return string[]|string problems a message for each line that was refused; on failure, the reason
---@return integer? errno
function Menu:load(path)
  local lines, message, errno = require("lcd.menu.file.settings").read(path)
  if not lines then
    ---@cast message string
    return nil, message, errno
  end
  self._state:drop_edit()
  local found, problems = require("lcd.menu.file.persist").take(self._state.store, lines), {}
  for number in ipairs(lines) do
    problems[#problems + 1] = found[number]
      and ("%s:%d: %s"):format(check.printable(path), number, found[number])
  end
  self._loaded = lines
  return self, problems
end

---Saves the values of the items that have a `key`. Any other keys and comments in the file are kept, and so are the
---file's permissions and owner.
---@param path string
---@return self? menu, string? message, integer? errno
function Menu:save(path)
  local ok, message, errno = require("lcd.menu.file.persist").save(self._state.store, path, self._loaded)
  return ok and self or nil, message, errno
end

---@return string outline the menu's items and their values, as an outline
function Menu:__tostring()
  local state = self._state
  return tree.outline(state.root, function(item)
    if item == state.root then
      return "menu" .. (self._title and " " .. check.quote(self._title) or ""), item._items
    end
    return items.describe(item, state.store:get(item)), item._items
  end)
end

---Makes the rule for an option that may be a function, and that the menu calls itself when it needs the value. The call
---is not left to the widget engine, because the engine would call `title` for every key, and would never call `idle`
---while only the menu's fields are on the screen.
---@param rule lcd.Rule
---@return lcd.Rule rule checks the option, and returns a function that returns the option's current value
local function on_demand(rule)
  rule = options.or_false(rule)
  return function(given, name)
    given = type(given) == "function" and given or rule(given, name)
    return function()
      return rule(reading.current(given) or false, name)
    end
  end
end

---@param self lcd.menu.Menu
---@param given table
---@return lcd.menu.State
local function init(self, given)
  local root = items.root(table.move(given, 1, #given, 1, {}))
  local get_title = given.title and on_demand(options.text)(given.title, "title")
  self.values, self._loaded = {}, {}
  self._title = get_title and type(given.title) ~= "function" and get_title() or nil
  self._state = State.new {
    menu = self,
    store = Store.new(self, root._items),
    root = root,
    home = given.home,
    wrap = given.wrap,
    idle = given.idle,
    get_title = get_title,
    get_words = given.words,
    on_change = given.on_change,
  }
  return self._state
end

---@param values lcd.ui.Values|lcd.ui.Node
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param state lcd.menu.State
---@param in_view number seconds since the menu came into view
local function draw(values, surface, box, state, in_view)
  -- `values[1]` is the home screen while the home screen shows, and nil otherwise.
  local level = not values[1] and state:refresh()
  local elapsed = math.min(state:elapsed(surface.now), in_view)
  values._scroll_to_focus, state.scroll_to_focus = values._scroll_to_focus or state.scroll_to_focus, false
  state:read_words(surface._words)
  -- A confirmation takes the whole box if there is room, so that its question can be read in full.
  local is_confirming = state.edit and state.edit.item._name == "confirm"
  if state.edit and state.asked or is_confirming and rows.fits_question(surface, box) then
    draw_question(surface, box, state, elapsed)
  elseif level then
    rows.draw(surface, box, state, level, elapsed, values.width ~= nil)
    values._only_opens = level.owner._items and level.entry and level:item(level.row)._kind.opens
  end
  if not surface._is_rehearsal then
    state:note_draw(surface.now)
    if state.fields then
      -- The fields count as showing if this draw has drawn a field, and has not drawn the menu's rows.
      state.fields.is_showing = not level and state.fields.drawn_on == surface
    end
  end
end

menu.new = custom({
  name = "menu",
  main = "...",
  options = {},
  constants = {
    title = "any",
    wrap = options.flag,
    home = "widget",
    idle = on_demand(options.seconds),
    on_change = options.callback,
    words = words.check,
  },
  methods = Menu,
  grows = "both",
  init = init,
  ---@param state lcd.menu.State
  timer = function(_, state, now)
    return state:timer(now)
  end,
  ---@param state lcd.menu.State
  child = function(values, state, now)
    local self = values._widget
    -- A menu with an `id` may have taken over the state of an older menu. Point this widget at that state, and at the
    -- older menu's `values`.
    self._state, self.values = state, state.menu.values
    state.store:fill()
    if now or state.title == nil then
      state.title = state.get_title and state.get_title() or false
    end
    return #state.levels == 0 and state.home or nil
  end,
  ---@param state lcd.menu.State
  measure = function(_, surface, state)
    return NATURAL_WIDTH * surface.cell_width, rows.least_height(surface, state.title ~= false)
  end,
  draw = draw,
  ---@param state lcd.menu.State
  press = function(_, key, state, now, typed)
    return keys.in_menu(state, key, now, typed)
  end,
  ---@param state lcd.menu.State
  busy = function(_, state)
    local is_browsing = state.is_in_use and #state.levels > 0 and state.idle and state.idle()
    return state.edit ~= nil or state:can_leave() or is_browsing
  end,
}, { changes = State.changes, keeps_timer = true })

---Called by loop:ask when it is given an item. Makes a temporary menu for that item alone, with the item already open.
---@param close lcd.ui.Close
---@return lcd.ui.Widget screen
---@return fun() on_close
function items.class:open_dialog(close)
  local kind = self._kind
  if not (kind.opens or kind.edit or kind.ask) then
    check.raise("%s has nothing to ask", items.describe(self))
  end
  local own = menu.new { title = self._label, words = self.words }
  local state = own._state
  state.root = kind.opens and self or { _name = "submenu", _kind = {}, _items = { self } }
  state.store, state.asked = Store.new(own, { self }), self._name ~= "submenu" and self or nil
  local screen, on_close = own:open_dialog(close)
  if not (items.usable(self) and (kind.opens or state:go_to(self) and state:open(self))) then
    close(nil)
  end
  return screen, on_close
end

return menu
