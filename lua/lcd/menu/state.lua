-- Where the user is in a menu: its open levels, its edit, and how long it has been left alone. It knows nothing of
-- displays, and keys.lua has what the keys do.
local Level = require "lcd.menu.level"
local class = require "lcd.base.class"
local items = require "lcd.menu.items"

---@class lcd.menu.Edit
---@field item lcd.menu.Item
---@field editor lcd.menu.Editor
---@field previewed any the last value that `on_edit` knows of
---@field in_row boolean it belongs to the row with the focus, and not to a field

---@class lcd.menu.Setup
---@field menu lcd.menu.Menu
---@field store lcd.menu.Store
---@field root lcd.menu.Item the submenu or the list of the top level
---@field home? lcd.ui.Widget
---@field wrap? boolean
---@field idle? fun(): number?
---@field words table<string, string>
---@field on_change? fun(value: lcd.menu.Value, key?: string)

---@class lcd.menu.State: lcd.menu.Setup
---@field back lcd.menu.Item the Back row, which all levels share
---@field empty lcd.menu.Item the row of a list without entries
---@field levels lcd.menu.Level[] none while the home screen shows
---@field edit? lcd.menu.Edit
---@field dialogs lcd.ui.Close[] ends each dialog that the menu is open in
---@field asked? lcd.menu.Item the one item of a menu that was made to ask for it
---@field fields? lcd.menu.Fields once m:field has made one
---@field seen? lcd.menu.Spot where the user takes the focus to be; none before the first draw
---@field misled? boolean the program has moved the focus since the last draw
---@field since? number the time of the first draw after the last key or move
---@field moved_at? number that of the first draw after the focus moved by itself
---@field away? boolean there has been a key or a move since it last went home
---@field changed? boolean whether the last key went to an edit or set a value
---@field in_use? boolean whether the menu used that key, and has not gone home since
local State = class.new()

---Where the focus is.
---@class lcd.menu.Spot
---@field depth integer how many levels are open
---@field owner? lcd.menu.Item the submenu or the list of the innermost
---@field entry any the one with the focus there
---@field unread boolean that level has only just been entered, so its entry is not known yet

---@param setup lcd.menu.Setup
---@return lcd.menu.State
function State.new(setup)
  local self = setmetatable(setup, State) --[[@as lcd.menu.State]]
  self.empty = items.constructors.action { self.words.empty, enabled = false, run = function() end }
  self.back = items.constructors.action {
    self.words.back,
    run = function()
      self:leave()
    end,
  }
  self.dialogs = {}
  self:restart()
  return self
end

---A level that can be left ends in a Back row, which a knob with one button needs.
---@param owner lcd.menu.Item
---@param parent? lcd.menu.Level for a folder: the level whose focus is on it
---@return lcd.menu.Level
function State:enter(owner, parent)
  local has_exit = self.levels[1] or self.home or self.dialogs[1]
  local level = Level.new(owner, has_exit and self.back or nil, self.empty, parent)
  self.levels[#self.levels + 1] = level
  return level
end

---@return boolean
function State:can_leave()
  return #self.levels > ((self.home or self.dialogs[1]) and 0 or 1)
end

---Ends the newest dialog that the menu is open in, if there is one.
---@param answer any
---@return boolean ended
function State:answer(answer)
  local close = self.dialogs[#self.dialogs]
  if close then
    close(answer)
  end
  return close ~= nil
end

---@return boolean left
function State:leave()
  return #self.levels == 1 and self:answer(nil) or self:can_leave() and table.remove(self.levels) ~= nil
end

---Every way out of an edit but its completion comes through here, so that a preview is always taken back.
function State:drop_edit()
  local item = self.edit and self.edit.item
  self.edit = nil
  if item and item.on_edit then
    item.on_edit(self.store:valid_value(item), item.key)
  end
  if item and item == self.asked then
    self:answer(nil)
  end
end

---Goes to the home screen or, without one and in a dialog, to the first item.
function State:restart()
  self.levels, self.in_use, self.away = {}, false, self.dialogs[1] ~= nil
  if not self.home or self.dialogs[1] then
    self:enter(self.root)
  end
  self:drop_edit()
end

---For a menu in a dialog, going home ends the dialog.
function State:go_home()
  if self.fields then
    self.fields.focus = nil
  end
  if not self:answer(nil) then
    self:restart()
  end
end

---Starts the scrolling and the idle time again.
function State:touch()
  self.since, self.moved_at, self.away, self.changed = nil, nil, true, false
end

---The `timer` of the menu's widget and of its fields: it ends the idle time, and an edit whose item has been hidden
---or disabled. It also runs while the menu is out of view, so that no preview stays in force there.
---@param now number
---@return number? due
---@return function? run
function State:timer(now)
  self.since = self.since or now
  if self.edit and not items.usable(self.edit.item) then
    return now, function()
      self:drop_edit()
    end
  end
  local idle = self.away and self.idle and self.idle()
  return idle and self.since + idle or self.edit and math.huge, function()
    self:go_home()
  end
end

---Items come and go between keys. This leaves the levels and the edit that are no longer allowed, and reads the rows.
---@return lcd.menu.Level? level the one that shows; nil on the home screen
function State:settle()
  local levels, kept = self.levels, true
  for depth = 2, #levels do
    if not levels[depth]:is_open() then
      table.move({}, depth, #levels, depth, levels)
      kept = false
      break
    end
  end
  local level, edit = levels[#levels], self.edit
  kept = level and level:read() and kept
  if edit and not ((kept or not edit.in_row) and items.usable(edit.item)) then
    self:drop_edit()
    return self:settle() -- `on_edit` may have moved the focus
  end
  return level
end

---Notes that the user knows where the focus is, from a draw or from a key of their own.
function State:remember()
  local level = self.levels[#self.levels] or {}
  self.seen = { depth = #self.levels, owner = level.owner, entry = level.entry, unread = not level.is_read }
end

---@return boolean moved whether the focus, once settled, is elsewhere than the user takes it to be
function State:has_moved()
  local seen, level = self.seen, self.levels[#self.levels]
  if not seen or not level then
    return seen ~= nil and seen.depth > 0
  end
  return seen.depth ~= #self.levels
    or seen.owner ~= level.owner
    or not (seen.unread or level:is_on(seen.entry))
end

---@param now number
---@return number seconds since the last key, or since the focus came to where it is
function State:note_draw(now)
  self.moved_at, self.misled = self:has_moved() and now or self.moved_at, false
  self:remember()
  return now - math.max(self.since or now, self.moved_at or -math.huge)
end

---@param owner lcd.menu.Item
---@param wanted lcd.menu.Item
---@param seen table<lcd.menu.Item, true>
---@return integer[]? positions that lead to the item through submenus which the user could open
local function route(owner, wanted, seen)
  seen[owner] = true
  for position, item in ipairs(owner._items) do
    local rest = item == wanted and items.is(item, "visible") and {}
      or item._items and not seen[item] and items.usable(item) and route(item, wanted, seen)
    if rest then
      return { position, table.unpack(rest) }
    end
  end
end

---Opens the submenus on the way to an item, and puts the focus on it. The home screen stays for an item that has
---a field.
---@param item lcd.menu.Item
---@return boolean reached
function State:go_to(item)
  local positions = self.root._items and route(self.root, item, {})
  if not positions then
    return false
  end
  self:drop_edit()
  self:touch()
  if self.fields and self.fields:go_to(item) and not self.levels[1] then
    return true
  end
  self.levels = {}
  local owner = self.root
  for _, position in ipairs(positions) do
    self:enter(owner).entry, owner = position, owner._items[position]
  end
  return true
end

---Enters a submenu, a list or a folder, or starts an edit.
---@param item lcd.menu.Item the one with the focus
---@param in_field? boolean
---@return boolean opened
function State:open(item, in_field)
  local level = self.levels[#self.levels]
  if item._kind.opens then
    return self:enter(item._list or item, item._list and level) ~= nil
  end
  local function current()
    return items.current(item)
  end
  local value, edit = self.store:valid_value(item), item._kind.edit or item._kind.ask
  local editor = edit and edit(current, value, self.words)
  self.edit = editor and { item = item, editor = editor, previewed = value, in_row = level and not in_field }
  self:preview()
  return editor ~= nil
end

---Gives `on_edit` the draft, if that is valid and has changed.
function State:preview()
  local edit = self.edit
  if edit and edit.item.on_edit then
    local item = edit.item
    local value = item._kind.accept(items.current(item), edit.editor.value())
    if value ~= nil and value ~= edit.previewed then
      edit.previewed = value
      item.on_edit(value, item.key)
    end
  end
end

---@param item lcd.menu.Item
---@param value any
function State:set(item, value)
  if value ~= self.store:get(item) then
    self.store:set(item, value)
    if item.on_change then
      item.on_change(value, item.key)
    end
    if self.on_change then
      self.on_change(value, item.key)
    end
  end
end

---Completes an edit, or answers a question.
---@param item lcd.menu.Item
---@param value any
function State:commit(item, value)
  self.edit, self.changed = item == self.asked and self.edit or nil, true -- a question outlasts an error below
  if item._kind.accept then
    value = item._kind.accept(item, value)
    self:set(item, value)
  elseif not value then
    value = nil
  elseif item.run then
    item.run(self.menu)
  end
  if item == self.asked then
    self.edit = nil
    self:answer(value)
  end
end

return State
