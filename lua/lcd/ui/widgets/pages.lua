-- ui.pages: one child at a time, turned by keys, by the program or by the clock.
local navigation = require "lcd.base.navigation"
local options = require "lcd.base.options"
local reader = require "lcd.ui.engine.reader"
local time = require "lcd.base.time"

---@class lcd.ui.PagesNode: lcd.ui.Node
---@field every? number
---@field page? integer

---@class lcd.ui.PagesState
---@field page? integer which child shows. After a turn it may be one past either end, until the next pass
---@field step? integer the direction of the last turn, 1 or -1. Empty pages are skipped in that direction
---@field asked? integer the last value of the option `page`
---@field empty? table<integer, boolean> whether each child showed nothing when it was last read
---@field since? number when the page's time began; nil until the next draw
---@field restarted? number the value of `since` after its last restart, so that it is restarted only once

---@class lcd.ui.Pages: lcd.ui.Widget
---@field _told? string the first answer of `position` since the pages were last read, as in "2/5"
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

---The number of the page that shows, and how many there are. Pages that show nothing are not counted.
---@return integer page
---@return integer count
function Pages:position()
  local page, count = position_of(self)
  self._told = self._told or page .. "/" .. count
  return page, count
end

---Goes to the first page that shows something, from the present one on.
---@param node lcd.ui.Node
---@param state lcd.ui.PagesState
---@param known table<integer, lcd.ui.Node|false> the pages read so far, whose functions must not be called again
local function find_page(node, state, known)
  local children, first, step = node._widget._children, state.page or 1, state.step or 1
  state.step, state.empty = nil, state.empty or {}
  for tried = 0, #children - 1 do
    local page = (first - 1 + tried * step) % #children + 1
    state.page, state.empty[page] = page, false -- set before the page is read, because the page may call `position`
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
---@return boolean is_due whether the page has had its time
local function run_clock(node, state, now)
  if not node.every or node[1] and reader.is_busy(node[1]) then
    state.since = nil
    return false
  end
  -- A page's time restarts when the pages come back into view, but only once for each page. Otherwise pages inside
  -- faster pages would never turn.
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
