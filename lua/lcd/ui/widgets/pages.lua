-- ui.pages: shows one child at a time. Keys, the program or a timer turn the page.
local navigation = require "lcd.base.navigation"
local options = require "lcd.base.options"
local reader = require "lcd.ui.engine.reader"
local time = require "lcd.base.time"

---@class lcd.ui.PagesNode: lcd.ui.Node
---@field every? number
---@field page? integer

---@class lcd.ui.PagesState
---@field page? integer the index of the child that shows. After a turn, the index can be 0 or one past the last child,
---  until the next pass wraps it round
---@field step? integer the direction of the last turn, 1 or -1. Empty pages are skipped in that direction
---@field asked? integer the last value of the option `page`
---@field empty? table<integer, boolean> whether each child showed nothing when it was last read
---@field since? number the time from which `every` counts for this page; nil means from the next draw
---@field restarted? number the value that `since` got when the pages last came back into view. `run_clock` compares the
---  two, so that `since` is not reset twice for the same page

---@class lcd.ui.Pages: lcd.ui.Widget
---@field _told? string what `position` first returned since the pages were last read, as in "2/5"
local Pages = {}

local TURNS = options.merge(navigation.DOWN, navigation.ACROSS)

---@param pages lcd.ui.Widget
---@return integer page
---@return integer count
local function position_of(pages)
  local children, state, page, count = pages._children, pages._memory or {}, 0, 0
  local current = ((state.page or 1) - 1) % math.max(#children, 1) + 1
  for index, child in ipairs(children) do
    local is_empty = type(child) == "function" and state.empty and state.empty[index]
    count = count + ((is_empty or type(child) == "table" and reader.is_hidden(child)) and 0 or 1)
    page = index == current and count or page
  end
  return math.min(math.max(page, 1), count), count
end

---Returns the number of the current page, and the number of pages. Pages that show nothing are not counted.
---@return integer page
---@return integer count
function Pages:position()
  local page, count = position_of(self)
  self._told = self._told or page .. "/" .. count
  return page, count
end

---Goes to the first page that is not empty, starting at the current page and moving in the direction of the last turn.
---@param node lcd.ui.Node
---@param state lcd.ui.PagesState
---@param known table<integer, lcd.ui.Node|false> the pages already read in this pass, so that none is read twice
local function find_page(node, state, known)
  local children, first, step = node._widget._children, state.page or 1, state.step or 1
  state.step, state.empty = nil, state.empty or {}
  for tried = 0, #children - 1 do
    local page = (first - 1 + tried * step) % #children + 1
    -- Make the page current before reading it, because a function in the page might call `position`.
    state.page, state.empty[page] = page, false
    if known[page] == nil then
      known[page] = reader.child(node, children[page], node._widget._indices[page]) or false
    end
    if known[page] then
      node[1] = known[page]
      return
    end
    state.page, state.empty[page] = first, true
  end
end

---@param node lcd.ui.PagesNode
---@param state lcd.ui.PagesState
---@param now number
---@return boolean is_due whether the current page has been shown for `every` seconds
local function run_clock(node, state, now)
  if not node.every or node[1] and reader.is_busy(node[1]) then
    state.since = nil
    return false
  end
  -- When the widget comes back into view, the current page gets its full time again, but only once. Otherwise a
  -- ui.pages inside another ui.pages that turns faster would be reset at every visit, and would never turn.
  if state.since and state.since < node._timing.since and state.since ~= state.restarted then
    state.since, state.restarted = node._timing.since, node._timing.since
  end
  state.since = state.since or now
  return now >= state.since + node.every - time.SLACK
end

---@type lcd.ui.Kind
return {
  name = "pages",
  main = "...",
  options = { every = options.seconds, page = options.whole(1, math.maxinteger) },
  methods = Pages,
  single = true,
  timed = true,
  ignores_layout = true,
  ---@param node lcd.ui.PagesNode
  ---@param state lcd.ui.PagesState
  read = function(node, state, now)
    local pages, known = node._widget, {}
    ---@cast pages lcd.ui.Pages
    local told = pages._told
    if node.page ~= state.asked then
      state.page, state.asked = node.page and math.min(node.page, #pages._children), node.page
      state.step, state.since = nil, nil
    end
    find_page(node, state, known)
    if now and run_clock(node, state, now) then
      state.page, state.since = (state.page or 1) + 1, now
      find_page(node, state, known)
    end
    if now and told and told ~= ("%d/%d"):format(position_of(pages)) then
      node._pass.corrections = node._pass.corrections + 1
    end
    pages._told = nil
  end,
  ---@param node lcd.ui.PagesNode
  ---@param state lcd.ui.PagesState
  draw = function(node, surface, _, state)
    if state.since and node.every then
      surface:_wake(state.since + node.every - surface.now)
    end
  end,
  ---@param state lcd.ui.PagesState
  press = function(node, key, state)
    if TURNS[key] and #node._widget._children > 1 then
      state.page, state.step, state.since = (state.page or 1) + TURNS[key], TURNS[key], nil
      return true
    end
  end,
  ---@param state lcd.ui.PagesState
  child_pressed = function(state)
    state.since = nil
  end,
}
