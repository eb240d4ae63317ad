-- Where the user is in a menu: its open levels, its edit, and how long it has been left alone. This module knows
-- nothing of displays. What each key does is in keys.lua.
local ENGLISH = require("lcd.ui.words").ENGLISH
local Level = require "lcd.menu.level"
local class = require "lcd.base.class"
local items = require "lcd.menu.items"
local options = require "lcd.base.options"

---@class lcd.menu.Edit
---@field item lcd.menu.Item
---@field editor lcd.menu.Editor
---@field previewed any the last value that `on_edit` was given
---@field refused? any the draft that the item's `check` last refused
---@field in_row boolean true if the edit takes place in the menu's focused row; false if in an m:field

---@class lcd.menu.Setup
---@field menu lcd.menu.Menu
---@field store lcd.menu.Store
---@field root lcd.menu.Item the submenu or the list of the top level
---@field home? lcd.ui.Widget
---@field wrap? boolean
---@field idle? fun(): number?
---@field get_title? fun(): string?
---@field get_words? fun(): table<string, string> the menu's own words
---@field on_change? fun(value: lcd.menu.Value, key?: string)

---@class lcd.menu.State: lcd.menu.Setup
---@field title? string|false the title from the last time that it was read; false if there is none
---@field words table<string, string> the current words. Editors keep a reference to this table, so it is changed in
---  place and never replaced
---@field back lcd.menu.Item the Back row, which all levels share
---@field empty lcd.menu.Item the row that a list shows when it has no entries
---@field levels lcd.menu.Level[] from the top level inwards; none while the home screen shows
---@field edit? lcd.menu.Edit
---@field refusal? string why `check` has refused the value that the last key tried to set
---@field dialogs lcd.ui.Close[] for each dialog that the menu is open in, the function that ends it
---@field asked? lcd.menu.Item if the menu was made to ask for one item in a dialog, that item
---@field fields? lcd.menu.Fields nil until m:field is first called
---@field drawn? lcd.menu.Drawn nil before the first draw
---@field has_new_rows? boolean since the last draw, the program has added or removed rows near the focus
---@field is_lost? boolean the row with the focus has gone, or the user has moved among rows that were not drawn
---@field scroll_to_focus? boolean the program has moved the focus, so an enclosing ui.scroll should bring it into view
---@field since? number the time of the first draw after the last key or m:focus. The `idle` time counts from then
---@field moved_at? number the time of the draw that first showed the focus in its present row
---@field is_away? boolean the menu has had a key or an m:focus since it last went home, so its `idle` timer runs.
---  Always true in a dialog
---@field has_edited? boolean the last key went to an edit, or set a value
---@field is_in_use? boolean the menu has used the last key, and has not gone home since
local State = class.new()

---What the last draw showed.
---@class lcd.menu.Drawn
---@field depth integer how many levels were open
---@field owner? lcd.menu.Item the submenu or the list of the innermost level
---@field entry any the entry that had the focus in that level
---@field neighbours table<integer, any> the entries near the focus, from Level:neighbours
---@field edit? lcd.menu.Edit

---@param setup lcd.menu.Setup
---@return lcd.menu.State
function State.new(setup)
  local self = setmetatable(setup, State) --[[@as lcd.menu.State]]
  local function row(word, run, enabled)
    local function label()
      return self.words[word]
    end
    return items.constructors.action { label, run = run, enabled = enabled }
  end
  self.empty = row("empty", function() end, false)
  self.back = row("back", function()
    self:leave()
  end)
  self.dialogs, self.words = {}, options.merge(ENGLISH)
  self:restart()
  return self
end

---Updates `self.words`. Each word comes from the menu's option `words` if it is there, or else from the loop's option,
---or else from the English defaults.
---@param from_loop? table<string, string>
function State:read_words(from_loop)
  local own = self.get_words and self.get_words()
  for name, english in pairs(ENGLISH) do
    self.words[name] = own and own[name] or from_loop and from_loop[name] or english
  end
end

---Opens a level. If the user can leave the level, it gets a Back row, because a knob alone has no `back` key.
---@param owner lcd.menu.Item
---@param parent? lcd.menu.Level for a folder, the level that it was opened from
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

---If the menu is open in any dialogs, ends the newest of them with this answer.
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
  if #self.levels == 1 and self:answer(nil) then
    return true
  end
  return self:can_leave() and table.remove(self.levels) ~= nil
end

---Cancels the edit, and calls `on_edit` with the stored value, so that the program can undo its preview of the draft.
---Every way of cancelling an edit must go through this function.
function State:drop_edit()
  local item = self.edit and self.edit.item
  self.edit, self.refusal = nil, nil
  if item and item.on_edit then
    item.on_edit(self.store:valid_value(item), item.key)
  end
  if item and item == self.asked then
    self:answer(nil)
  end
end

---Goes to the home screen. If there is none, or the menu is in a dialog, it goes to the first item.
function State:restart()
  self.levels, self.is_in_use, self.is_away = {}, false, self.dialogs[1] ~= nil
  if not self.home or self.dialogs[1] then
    self:enter(self.root)
  end
  self:drop_edit()
end

---Called when the program moves the focus. Forgets that rows have come or gone since the last draw, because the new
---focus does not depend on the rows that the user saw.
function State:_note_command()
  self.is_lost, self.has_new_rows = false, false
  if self.drawn then
    self.drawn.neighbours = {}
  end
end

---Returns to the home screen or the first item. If the menu is in a dialog, it ends the dialog instead.
function State:go_home()
  self:_note_command()
  if self.fields then
    self.fields.focus, self.fields.is_lost = nil, false
  end
  if not self:answer(nil) then
    self:restart()
  end
end

---Called for each key, and when the program moves the focus. Restarts the `idle` time, and the scrolling of a long
---label.
function State:touch()
  self.since, self.moved_at, self.refusal, self.is_away, self.has_edited = nil, nil, nil, true, false
end

---The `timer` function of the menu's widget and of its fields. It returns the menu to its home screen after the `idle`
---time, and cancels an edit whose item has been hidden or disabled. The timer also runs while the menu is out of view.
---Otherwise a draft value that the program has applied in `on_edit` could stay in effect for ever.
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
  local idle = self.is_away and self.idle and self.idle()
  -- During an edit without `idle`, return math.huge. The timer is then never due, but this function is still called at
  -- each draw. Returning nil would end those calls.
  return idle and self.since + idle or self.edit and math.huge, function()
    self:go_home()
  end
end

---Closes the levels whose submenu or folder has gone, or has been disabled.
---@return boolean closed_any
function State:_close_stale_levels()
  local levels = self.levels
  for depth = 2, #levels do
    if not levels[depth]:is_open() then
      for closed = #levels, depth, -1 do
        levels[closed] = nil
      end
      return true
    end
  end
  return false
end

---Brings the levels, the focus and the edit up to date, since items may come and go at any time.
---@return lcd.menu.Level? level the level that is shown; nil on the home screen
function State:refresh()
  local has_closed = self:_close_stale_levels()
  local level, edit = self.levels[#self.levels], self.edit
  local entry = level and level.entry
  local is_focus_gone = level and not level:read() or has_closed
  if is_focus_gone and self.drawn and (has_closed or not level:is_on(entry)) then
    self.is_lost = true
  end
  if edit and (edit.in_row and is_focus_gone or not items.usable(edit.item)) then
    self:drop_edit()
    return self:refresh() -- `on_edit` may have moved the focus
  end
  return level
end

---@return boolean moved whether the focus is on a different entry or level than in the last draw
function State:_has_moved()
  local drawn, level = self.drawn, self.levels[#self.levels]
  return drawn ~= nil
    and (
      drawn.depth ~= #self.levels
      or level ~= nil and not (drawn.owner == level.owner and level:is_on(drawn.entry))
    )
end

---Brings the menu up to date before a key. For the first key after a draw, it also compares the rows with the rows that
---were drawn, and sets `has_new_rows`. Later keys skip the comparison, because any further change is assumed to come
---from the user's own keys.
---@return lcd.menu.Level? level the level that is shown; nil on the home screen
function State:refresh_for_key()
  local level, drawn = self:refresh(), self.drawn
  if level and drawn and next(drawn.neighbours) then
    self.has_new_rows = not (self:_has_moved() or level:has_neighbours(drawn.neighbours))
    drawn.neighbours = {}
  end
  return level
end

---Called for a key that moves the focus. If the rows have changed since the last draw, the user cannot know which row
---the focus lands on, so this sets `is_lost`.
function State:note_move()
  self.is_lost = self.is_lost or self.has_new_rows and self.drawn.depth == #self.levels
end

---Returns what has changed since the last draw. The view uses the result to decide whether a key may act.
---@param node lcd.ui.Node the menu as it was laid out
---@return lcd.ui.Change?
function State:changes(node)
  -- True if m:focus has chosen a row that is scrolled out of view.
  local will_scroll = self.scroll_to_focus and node._is_clipped
  self:refresh_for_key()
  if self.is_lost then
    return "lost"
  elseif will_scroll or self.drawn and (self:_has_moved() or self.drawn.edit ~= self.edit) then
    return "moved"
  end
  return self.has_new_rows and "rows" or nil
end

---@param now number
---@return number seconds since the last key, or since the focus came to its row
function State:elapsed(now)
  return now - math.max(self.since or now, self:_has_moved() and now or self.moved_at or -math.huge)
end

---Records what a draw has shown. It is called for real draws only, and not for trial layouts.
---@param now number
function State:note_draw(now)
  local level = self.levels[#self.levels]
  self.moved_at, self.is_lost, self.has_new_rows = self:_has_moved() and now or self.moved_at, false, false
  self.drawn = {
    depth = #self.levels,
    owner = level and level.owner,
    entry = level and level.entry,
    neighbours = level and level:neighbours() or {},
    edit = self.edit,
  }
end

---@param owner lcd.menu.Item
---@param wanted lcd.menu.Item
---@param seen table<lcd.menu.Item, true>
---@return integer[]? positions the index to follow in each submenu to reach `wanted`; nil if it is unreachable
local function route(owner, wanted, seen)
  seen[owner] = true
  for position, item in ipairs(owner._items) do
    local rest = item == wanted and items.usable(item) and {}
      or item._items and not seen[item] and items.usable(item) and route(item, wanted, seen)
    if rest then
      return { position, table.unpack(rest) }
    end
  end
end

---Opens the submenus on the way to an item, and puts the focus on the item. But if the home screen is showing and the
---item's field is in view, the home screen stays, and the field gets the focus.
---@param item lcd.menu.Item
---@return boolean reached
function State:go_to(item)
  local positions = self.root._items and route(self.root, item, {})
  if not positions then
    return false
  end
  self:drop_edit()
  self:touch()
  self:_note_command()
  self.scroll_to_focus = true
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
---@param item lcd.menu.Item the item with the focus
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

---Calls the item's `on_edit` with the draft, if the draft is valid and has changed since the last call.
function State:preview()
  local edit = self.edit
  if edit and edit.item.on_edit then
    local item = edit.item
    local value = item._kind.accept(items.current(item), edit.editor.value())
    if value ~= nil and value ~= edit.previewed and not items.refusal(item, value) then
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

---Shows why `check` refused the value, and keeps the edit open. If the same value is refused twice, the editor goes
---back to the value's first part, such as the hours of a time. That helps a user who has only a knob, and so no `left`
---key.
---@param value any
---@param refusal string
function State:_refuse(value, refusal)
  local edit = self.edit or {}
  if edit.refused == value and edit.editor.restart then
    edit.editor.restart()
  end
  self.refusal, edit.refused = refusal, edit.refused ~= value and value or nil
end

---Completes an edit, or answers a question.
---@param item lcd.menu.Item
---@param value any
function State:commit(item, value)
  if item._kind.accept then
    value = item._kind.accept(item, value)
  end
  local refusal = items.refusal(item, value, self.words.invalid)
  if refusal then
    return self:_refuse(value, refusal)
  end
  -- End the edit. But if a dialog is asking for this item, keep the edit until `on_change` or `run` has returned, so
  -- that the dialog still works if the callback raises an error.
  self.edit, self.has_edited = item == self.asked and self.edit or nil, true
  if item._kind.accept then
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
