-- The marquee: one line of text, which scrolls if it is too long.
local one_line = require("lcd.text").one_line
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"
local rules = require "lcd.ui.rules"

local MOST_REMEMBERED = 16

---Whether the text is another one, which should show from its start. A change in its numbers alone is not, or text
---with a clock in it would never move. Nor is a wording that keeps coming back before a round is over, as with a
---unit that changes from kB to MB.
local function is_another(state, text)
  if text == state.text then
    return false
  end
  state.text = text
  local wording = text:gsub("%d[%d.,:]*", "0"):gsub("%s+", " "):gsub(" ?[-+]?0", "0")
  if wording == state.wording then
    return false
  end
  local recent, returns = state.recent or {}, 0
  for _, earlier in ipairs(recent) do
    returns = returns + (earlier == wording and 1 or 0)
  end
  table.insert(recent, 1, wording)
  state.wording, state.recent, recent[MOST_REMEMBERED + 1] = wording, recent, nil
  return returns < 2
end

---@type lcd.ui.Kind
return {
  name = "marquee",
  main = "text",
  options = options.merge(rules.TEXT, rules.FONT, { speed = rules.speed }),
  grows = "width",
  measure = function(node, surface)
    node.text = one_line(reading.format(node.text, node.format))
    local width, height = surface:_measure(node.text, node)
    return math.min(width, surface:_least_width()), height
  end,
  draw = function(node, surface, box, state)
    if is_another(state, node.text) then
      state.since = surface.now
    end
    local elapsed = surface.now - state.since
    local round = surface:_scroll(box, node.text, elapsed, node)
    -- Counted from the start of this round, a change of length cannot make the text jump.
    if elapsed >= round then
      state.since, state.recent = surface.now - elapsed % round, nil
    end
  end,
}
