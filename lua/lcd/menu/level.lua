-- One open level of a menu: the top, a submenu, a list or a folder. Its rows may change between any two keys, so the
-- focus is kept on an entry and not on a row.
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local items = require "lcd.menu.items"
local reading = require "lcd.base.reading"

---Where a level's rows come from.
---@class lcd.menu.Source
---@field entries fun(owner: lcd.menu.Item, folder: any): any[] a value for each row, which stays equal while the row exists
---@field item fun(owner: lcd.menu.Item, entry: any, row: integer): lcd.menu.Item what the row is drawn and pressed as
---@field successor fun(entries: any[], gone: any, row: integer): integer the row for a focus whose entry has gone

---@type table<string, lcd.menu.Source>
local SOURCES = {}

-- The entries are the positions of the visible items, because one item may stand in two places.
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

-- The kinds of item that a list's rows are drawn and pressed as.
local ENTRY = {
  show = function(item)
    return item.detail and check.text(item.detail, "the detail of an entry"), item.detail
  end,
}

local FOLDER = { show = ENTRY.show, opens = true }

SOURCES.list = {
  ---@param list lcd.menu.List
  entries = function(list, folder)
    if folder ~= nil then
      return check.type(list.children(folder) or {}, "the result of children", "table")
    end
    return check.type(reading.current(list.items) or {}, "the result of items", "table")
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

-- A program that scans for networks, say, makes new tables for the same things, which only their text then tells
-- apart. Looking for one may format every entry, so it is done only in a list this short.
local LONGEST_SEARCHED_BY_TEXT = 1000

---@class lcd.menu.Level
---@field owner lcd.menu.Item the submenu or the list
---@field entries any[] as last read
---@field is_read? boolean false until the first `read`
---@field count integer of the rows, with those for Back and for an empty list
---@field row integer the one with the focus, or 0 if there is none
---@field top integer the first row on the screen
---@field entry any the one with the focus
---@field _parent? lcd.menu.Level for a folder, the level whose focus is on it
---@field _text? string that entry's, where it may be needed to find it again
---@field _on_back? boolean the focus is on the Back row
---@field _source lcd.menu.Source
---@field _back? lcd.menu.Item the last row, if the level can be left
---@field _empty? lcd.menu.Item the row that a list shows when it has no entries
local Level = class.new()

---@param owner lcd.menu.Item
---@param back? lcd.menu.Item the last row, if the level can be left
---@param empty lcd.menu.Item the row that stands for the entries of a list that has none
---@param parent? lcd.menu.Level
---@return lcd.menu.Level
function Level.new(owner, back, empty, parent)
  local self = { owner = owner, entries = {}, count = 0, row = 1, top = 1, _parent = parent }
  self._source, self._back, self._empty = SOURCES[owner._name], back, owner._name == "list" and empty or nil
  return setmetatable(self, Level)
end

---Puts the focus on a row, or on the nearest that there is.
---@param row integer
function Level:move_to(row)
  self.row = math.min(math.max(row, 1), self.count)
  local entry = self.entries[self.row]
  if entry ~= self.entry then
    local by_text = type(entry) == "table" and #self.entries <= LONGEST_SEARCHED_BY_TEXT
    self.entry, self._text = entry, by_text and text_of(self.owner, entry) or nil
  end
  self._on_back = self._back and self.row == self.count
end

---@param matches fun(entry: any): boolean
---@return integer? row of the matching entry that is nearest to the focus
function Level:search(matches)
  local entries, length = self.entries, #self.entries
  local from = math.min(self.row, length)
  for distance = 0, length - 1 do
    local below, above = from + distance, from - distance
    if below <= length and below >= 1 and matches(entries[below]) then
      return below
    elseif above >= 1 and matches(entries[above]) then
      return above
    end
  end
end

---@return integer? row where the entry with the focus stands now
function Level:_find_focus()
  local row = self:search(function(entry)
    return entry == self.entry
  end)
  if not row and self._text and #self.entries <= LONGEST_SEARCHED_BY_TEXT then
    row = self:search(function(entry)
      return text_of(self.owner, entry) == self._text
    end)
  end
  return row
end

---Reads the entries again. The focus follows its entry, and keeps its place on the screen.
---@return boolean kept whether the focus is still on the entry that had it
function Level:read()
  self.entries, self.is_read = self._source.entries(self.owner, self._parent and self._parent.entry), true
  self.count = math.max(#self.entries, self._empty and 1 or 0) + (self._back and 1 or 0)
  if self.entry == nil then
    self:move_to(self._on_back and self.count or 1)
    return false
  end
  local row = self:_find_focus()
  self.top = self.top + (row and row - self.row or 0)
  self:move_to(row or self._source.successor(self.entries, self.entry, self.row))
  return row ~= nil
end

---@param entry any
---@return boolean
function Level:is_on(entry)
  local own = self.entry
  return own == entry
    or type(own) == "table"
      and type(entry) == "table"
      and text_of(self.owner, own) == text_of(self.owner, entry)
end

---@return boolean open whether the way that led here is still there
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

---@return string place as in "2/5". A list counts only its entries, which a user would check the figure against
function Level:place()
  local count = self._empty and #self.entries or self.count
  return self.row <= count and ("%d/%d"):format(self.row, count) or ""
end

return Level
