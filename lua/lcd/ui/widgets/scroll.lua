-- ui.scroll: a window on a child that is taller than its box.
local Box = require "lcd.ui.box"
local DOWN = require("lcd.base.navigation").DOWN
local column = require("lcd.ui.widgets.containers").column
local nodes = require "lcd.ui.engine.nodes"
local options = require "lcd.base.options"
local widget = require "lcd.ui.engine.widget"

---@class lcd.ui.ScrollNode: lcd.ui.LineNode
---@field every? number

---Positions count in lines of text, from 0.
---@class lcd.ui.ScrollState
---@field top? integer where the keys left the window
---@field shown? integer where the last draw had it, which `every` may have moved on
---@field last? integer the furthest that it could go then
---@field since? number the time of the first draw after the last key

---@param node lcd.ui.ScrollNode
---@param surface lcd.ui.Surface
---@param state lcd.ui.ScrollState
---@param last integer the furthest that the window can go
---@return integer top
local function position(node, surface, state, last)
  local top, arrived = math.min(state.top or 0, last), node._timing.since
  state.since = state.since or surface.now
  if node.every and nodes.busy(node) then -- an edit must not move out of view
    top = math.min(state.shown or top, last)
    state.top, state.since = top, nil
  elseif node.every and last > 0 then
    top = arrived > state.since and 0 or top
    top = (top + surface:_ticks(surface.now - math.max(state.since, arrived), node.every)) % (last + 1)
  end
  state.shown, state.last = top, last
  return top
end

---@param node lcd.ui.ScrollNode
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param state lcd.ui.ScrollState
local function draw(node, surface, box, state)
  local line, height = surface.cell_height, column.fit(node, surface, box.width)
  if height <= box.height then
    state.shown, state.last = 0, 0
    return column.draw(node, surface, box)
  end
  local width = math.max(box.width - surface._scrollbar_width, 0)
  column.measure(node, surface)
  height = column.fit(node, surface, width)
  local excess = math.max(height - box.height, 0)
  local moved = math.min(position(node, surface, state, math.ceil(excess / line)) * line, excess)
  surface:_clip(surface:_scrollbar(box, moved, box.height, height), function()
    local outer = surface._scrolled
    surface._scrolled = surface:_window()
    column.draw(node, surface, Box.new(box.x, box.y - moved, width, height))
    surface._scrolled = outer
  end)
end

return widget.define {
  name = "scroll",
  main = "...",
  options = options.merge(column.options, { every = options.seconds }),
  grows = "both",
  timed = true,
  ---@param node lcd.ui.ScrollNode
  measure = function(node, surface)
    return column.measure(node, surface), surface.cell_height
  end,
  draw = draw,
  press = function(_, key, state)
    local top = (state.shown or 0) + (DOWN[key] or 0)
    if DOWN[key] and top >= 0 and top <= (state.last or top) then
      state.top, state.shown, state.since = top, top, nil
      return true
    end
  end,
  child_pressed = function(state)
    state.top, state.since = state.shown, nil
  end,
}
