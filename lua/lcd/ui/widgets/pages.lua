-- Pages: one child at a time, turned by keys, by the program or by the clock.
local Timers = require "lcd.ui.engine.timers"
local navigation = require "lcd.base.navigation"
local nodes = require "lcd.ui.engine.nodes"
local options = require "lcd.base.options"
local reader = require "lcd.ui.engine.reader"

---@class lcd.ui.PagesNode: lcd.ui.Node
---@field every? number
---@field page? integer

---@class lcd.ui.PagesState
---@field page? integer
---@field step? integer -1 after a turn backwards: the way to go if that page does not show
---@field asked? integer the last value of the option `page`
---@field restarted? number the `since` that the page got on coming back into view
---@field since? number when the page's time began; nil until the next draw

local TURNS = options.merge(navigation.DOWN, navigation.ACROSS)

---Goes to the first page that shows, from the present one on.
---@param node lcd.ui.Node
---@param state lcd.ui.PagesState
---@param known table<integer, lcd.ui.Node|false> the pages read so far, whose functions must not be called again
local function settle(node, state, known)
  local children, step = node._widget._children, state.step or 1
  state.step = nil
  for tried = 0, #children - 1 do
    local page = ((state.page or 1) - 1 + tried * step) % #children + 1
    if known[page] == nil then
      known[page] = reader.child(node, children[page], node._widget._indices[page]) or false
    end
    if known[page] then
      state.page, node[1] = page, known[page]
      return
    end
  end
end

---@type lcd.ui.Kind
return {
  name = "pages",
  main = "...",
  options = { every = options.seconds, page = options.whole(1, math.maxinteger) },
  single = true,
  timed = true,
  ---@param node lcd.ui.PagesNode
  ---@param state lcd.ui.PagesState
  read = function(node, state, now)
    if node.page ~= state.asked then
      state.page, state.asked = node.page and math.min(node.page, #node._widget._children), node.page
      state.step, state.since = nil, nil
    end
    local known = {}
    settle(node, state, known)
    if not now then
      return
    elseif not node.every or node[1] and nodes.busy(node[1]) then
      state.since = nil
      return
    end
    -- Pages that come back into view start their time again, but only once: inside other pages that turn sooner,
    -- they would never turn.
    if state.since and state.since < node._timing.since and state.since ~= state.restarted then
      state.since, state.restarted = node._timing.since, node._timing.since
    end
    state.since = state.since or now
    if now >= state.since + node.every - Timers.SLACK then
      state.page, state.since = (state.page or 1) + 1, now
      settle(node, state, known)
    end
  end,
  ---@param node lcd.ui.PagesNode
  ---@param state lcd.ui.PagesState
  draw = function(node, surface, _, state)
    if state.since then
      surface:wake(math.max(state.since + node.every - surface.now, 0))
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
