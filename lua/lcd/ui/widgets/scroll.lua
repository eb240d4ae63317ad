-- ui.scroll: a viewport on a column that is taller than its box.
local Box = require "lcd.ui.box"
local DOWN = require("lcd.base.navigation").DOWN
local column = require "lcd.ui.widgets.column"
local options = require "lcd.base.options"
local reader = require "lcd.ui.engine.reader"

---@class lcd.ui.ScrollNode: lcd.ui.LineNode
---@field every? number
---@field follow? boolean

---A position is the number of lines that are scrolled out at the top. It is a whole number, unless the scroll had to
---move by part of a line to bring a focus into view.
---@class lcd.ui.ScrollState
---@field top? number the position that a key or the focus has set
---@field shown? number the position in the last layout. With `every` or `follow`, it may differ from `top`
---@field last? integer the largest position that was possible in that layout
---@field since? number the time of the first draw after the last key

---Sets the scroll's position, and restarts the wait before the option `every` scrolls on.
---@param state lcd.ui.ScrollState
---@param top? number
local function rest_at(state, top)
  state.top, state.shown, state.since = top, top, nil
end

---@param node lcd.ui.ScrollNode
---@param surface lcd.ui.Surface
---@param state lcd.ui.ScrollState
---@param last integer the largest possible position
---@return number top
local function position(node, surface, state, last)
  local was_at_end = (state.shown or 0) >= (state.last or 0)
  local top, arrived, since = math.min(state.top or 0, last), node._timing.since, state.since or surface.now
  -- Do not scroll automatically while the user is busy with a child, as in an edit. Scrolling could move that child out
  -- of view.
  if (node.every or node.follow) and reader.is_busy(node) then
    top = math.min(state.shown or top, last)
    rest_at(state, top)
  elseif node.follow and was_at_end then
    top = last
  elseif node.every and last > 0 then
    -- A scroll that has come back into view starts again from the top.
    top = arrived > since and 0 or math.floor(top)
    top = (top + surface:_ticks(surface.now - math.max(since, arrived), node.every)) % (last + 1)
    state.since = node._pass.now and since or state.since
  end
  state.shown, state.last = top, last
  return top
end

---If a focus inside the scroll has just moved out of the viewport, scrolls to bring the focus back into view. The new
---position takes effect in the next layout.
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param state lcd.ui.ScrollState
---@param moved integer the units that are scrolled out at the top
local function follow_focus(surface, box, state, moved)
  local focus = surface._focus_to_show
  if focus and focus.height <= box.height and not surface._has_scrolled then
    local step = math.min(focus.y - box.y, math.max(focus.y + focus.height - box.y - box.height, 0))
    local top = math.min(math.max(moved + step, 0) / surface.cell_height, state.last)
    if step ~= 0 and top ~= state.shown then
      rest_at(state, top)
      surface._has_scrolled = true
      surface:_wake(0)
    end
  end
end

---@param node lcd.ui.ScrollNode
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param state lcd.ui.ScrollState
local function draw(node, surface, box, state)
  local line = surface.cell_height
  if column.fit(node, surface, box.width) <= box.height then
    state.shown, state.last = 0, 0
    return column.draw(node, surface, box)
  end
  local width = math.max(box.width - surface._scrollbar_width, 0)
  local height = column.fit(node, surface, width)
  local excess = math.max(height - box.height, 0)
  local top = position(node, surface, state, math.ceil(excess / line))
  local moved = math.min(math.floor(top * line + 0.5), excess)
  local outer, wanted_before = surface._scroll_viewport, surface._focus_to_show
  surface._focus_to_show = nil
  surface:_clip(surface:_scrollbar(box, moved, box.height, height), function()
    surface._scroll_viewport = surface._viewport
    column.draw(node, surface, Box.new(box.x, box.y - moved, width, height))
  end)
  follow_focus(surface, box, state, moved)
  surface._scroll_viewport, surface._focus_to_show = outer, surface._focus_to_show or wanted_before
end

---@type lcd.ui.Kind
return {
  name = "scroll",
  main = "...",
  options = options.merge(column.options, { every = options.seconds, follow = options.flag }),
  grows = "both",
  timed = true,
  follows_focus = true,
  ---@param node lcd.ui.ScrollNode
  measure = function(node, surface)
    return column.measure(node, surface), surface.cell_height
  end,
  draw = draw,
  ---@param state lcd.ui.ScrollState
  press = function(_, key, state)
    local from = state.shown or 0
    local top = math.max(math.min(from + (DOWN[key] or 0), state.last or math.huge), 0)
    if top ~= from then
      rest_at(state, top)
    end
    return top ~= from
  end,
  ---@param state lcd.ui.ScrollState
  child_pressed = function(state)
    rest_at(state, state.shown)
  end,
}
