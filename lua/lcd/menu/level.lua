-- One open level of a menu: the top level, a submenu, a list, or a folder in a list. Its rows may change between any
-- two keys, so the level remembers which entry has the focus, and not just the row's number.
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local items = require "lcd.menu.items"
local kinds = require "lcd.menu.kinds"
local reading = require "lcd.base.reading"
local tree = require "lcd.base.tree"

---Where a level's rows come from.
---@class lcd.menu.Source
---@field entries fun(owner: lcd.menu.Item, folder: any): any[] gives a value for each row, which identifies the row from one read to the next
---@field item fun(owner: lcd.menu.Item, entry: any, row: integer): lcd.menu.Item returns the item to draw in a row
---@field successor fun(entries: any[], gone: any, row: integer): integer returns the row that gets the focus when the
---  focused entry has gone

---@type table<string, lcd.menu.Source>
local SOURCES = {}

-- A submenu's entries are the indices of its items, and not the items themselves, because the same item may appear
-- twice.
SOURCES.submenu = {
  entries = function(submenu)
    local positions = {}
    for position, item in ipairs(submenu._items) do
      if item.visible == nil or items.is(item, "visible") then
        positions[#positions + 1] = position
      end
    end
    return positions
  end,
  item = function(submenu, position)
    return submenu._items[position]
  end,
  successor = function(positions, gone)
    for row, position in ipairs(positions) do
      if position > gone then
        return row
      end
    end
    return #positions + 1
  end,
}

---@param list lcd.menu.Item
---@param entry lcd.menu.Entry
---@return string
local function text_of(list, entry)
  return check.text((list.text or tostring)(entry) or "", "the text of an entry")
end

-- A list's rows are drawn, and respond to keys, as items of these two kinds.
local ENTRY, FOLDER = { show = kinds.action.show }, { show = kinds.action.show, opens = true }

-- Only lists up to this length are searched for holes (nil entries), or for an entry by its text. The limit keeps a
-- list of 100,000 entries as fast as a short list.
local LONGEST_SEARCHED = 1000

---@param given any what the program's function gave
---@param name string
---@return any[] entries the list with any nil entries removed
local function as_entries(given, name)
  local entries = check.type(given or {}, name, "table")
  local last = #entries <= LONGEST_SEARCHED and math.min(tree.length(entries), LONGEST_SEARCHED) or 0
  for index = 1, last do
    if entries[index] == nil then
      return (tree.split(entries))
    end
  end
  return entries
end

SOURCES.list = {
  ---@param list lcd.menu.List
  entries = function(list, folder)
    if folder ~= nil then
      return as_entries(list.children(folder), "the result of children")
    end
    return as_entries(reading.current(list.items), "the result of items")
  end,
  ---@param list lcd.menu.List
  item = function(list, entry, row)
    return {
      _kind = list.children and list.children(entry) and FOLDER or ENTRY,
      _list = list,
      _entry = entry,
      _label = text_of(list, entry),
      detail = list.detail and list.detail(entry),
      run = list.run and function(menu)
        list.run(entry, row, menu)
      end,
    }
  end,
  successor = function(entries, _, row)
    return math.min(row, #entries)
  end,
}

---@class lcd.menu.Level
---@field owner lcd.menu.Item the submenu or the list
---@field entries any[] the entries from the last `read`
---@field count integer the number of rows, including any Back row and Empty row
---@field row integer the row with the focus, or 0 if there is none
---@field top integer the first row on the screen
---@field visible_rows integer how many rows the screen has room for
---@field entry any the entry with the focus; nil on the Back and Empty rows
---@field _is_read? boolean true after the first `read`
---@field _parent? lcd.menu.Level for a folder, the level that it was opened from
---@field _text? string the text of the entry with the focus, kept for `_find_focus` if the entry is a table in a short
---  list
---@field _on_back? boolean the focus is on the Back row
---@field _source lcd.menu.Source
---@field _back? lcd.menu.Item the last row, if the level can be left
---@field _empty? lcd.menu.Item the row that a list shows when it has no entries
local Level = class.new()

---@param owner lcd.menu.Item
---@param back? lcd.menu.Item the last row, if the level can be left
---@param empty lcd.menu.Item the row to show if a list has no entries
---@param parent? lcd.menu.Level
---@return lcd.menu.Level
function Level.new(owner, back, empty, parent)
  local self =
    { owner = owner, entries = {}, count = 0, row = 1, top = 1, visible_rows = 1, _parent = parent }
  self._source, self._back, self._empty = SOURCES[owner._name], back, owner._name == "list" and empty or nil
  return setmetatable(self, Level)
end

---Puts the focus on a row. A row number that is out of range is clamped to the first or the last row.
---@param row integer
function Level:move_to(row)
  self.row = math.min(math.max(row, 1), self.count)
  local entry = self.entries[self.row]
  if entry ~= self.entry then
    local by_text = type(entry) == "table" and #self.entries <= LONGEST_SEARCHED
    self.entry, self._text = entry, by_text and text_of(self.owner, entry) or nil
  end
  self._on_back = self._back and self.row == self.count
end

---@param matches fun(entry: any): boolean
---@return integer? row the row of the matching entry that is nearest to the focus
function Level:_search(matches)
  local entries, length = self.entries, #self.entries
  local from = math.min(self.row, length)
  for distance = 0, length - 1 do
    local below, above = from + distance, from - distance
    if below <= length and matches(entries[below]) then
      return below
    elseif above >= 1 and matches(entries[above]) then
      return above
    end
  end
end

---Finds the focused entry in the new `entries`: first by equality, and then by its text. The second search is for
---programs that make new tables for the same things each time, as a scan for Wi-Fi networks does.
---@return integer? row nil if the entry has gone
function Level:_find_focus()
  local row = self:_search(function(entry)
    return entry == self.entry
  end)
  if not row and self._text and #self.entries <= LONGEST_SEARCHED then
    row = self:_search(function(entry)
      return text_of(self.owner, entry) == self._text
    end)
  end
  return row
end

---Reads the entries again. The focus stays on the same entry, and the rows scroll so that this entry stays on the same
---line of the screen.
---@return boolean kept whether the focus is still on the entry that had it
function Level:read()
  local was_read = self._is_read
  self.entries, self._is_read = self._source.entries(self.owner, self._parent and self._parent.entry), true
  self.count = math.max(#self.entries, self._empty and 1 or 0) + (self._back and 1 or 0)
  if self.entry == nil then
    self:move_to(self._on_back and self.count or 1)
    return self.entry == nil or not was_read
  end
  local row = self:_find_focus()
  self.top = self.top + (row and row - self.row or 0)
  self:move_to(row or self._source.successor(self.entries, self.entry, self.row))
  return row ~= nil
end

---@param a any
---@param b any
---@return boolean same whether the two entries are equal, or are tables with the same text
function Level:_is_same(a, b)
  return a == b
    or type(a) == "table" and type(b) == "table" and text_of(self.owner, a) == text_of(self.owner, b)
end

---@param entry any
---@return boolean on whether the focus is on that entry
function Level:is_on(entry)
  return self:_is_same(self.entry, entry)
end

---Returns the entries on the screen, plus one above and one below. The table's keys are relative to the focus: 0 is the
---focused entry, -1 the entry above it, and so on. The value is false where there is no entry.
---@return table<integer, any>
function Level:neighbours()
  local neighbours = {}
  for row = self.top - 1, self.top + self.visible_rows do
    neighbours[row - self.row] = self.entries[row] or false
  end
  return neighbours
end

---@param neighbours table<integer, any> from an earlier call of `neighbours`
---@return boolean unchanged
function Level:has_neighbours(neighbours)
  for distance, entry in pairs(neighbours) do
    if not self:_is_same(self.entries[self.row + distance] or false, entry) then
      return false
    end
  end
  return true
end

---@return boolean open whether the level's submenu, list or folder still exists, and is enabled
function Level:is_open()
  local parent = self._parent
  if not parent then
    return items.usable(self.owner)
  end
  local folder = parent.entry
  return parent:read() or parent:is_on(folder)
end

---@return string
function Level:title()
  return items.label(self._parent and { _label = text_of(self.owner, self._parent.entry) } or self.owner)
end

---@param row integer
---@return lcd.menu.Item?
function Level:item(row)
  if row >= 1 and row <= #self.entries then
    return self._source.item(self.owner, self.entries[row], row)
  end
  return row == self.count and self._back or self._empty
end

---@return string counter the position, as in "2/5". A list does not count its Back row, only its entries
function Level:counter()
  local count = self._empty and #self.entries or self.count
  return self.row <= count and ("%d/%d"):format(self.row, count) or ""
end

return Level
