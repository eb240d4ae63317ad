-- ui.marquee: one line of text, which scrolls if it is too long.
local one_line = require("lcd.text").one_line
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"
local rules = require "lcd.ui.rules"

---@class lcd.ui.MarqueeTiming: lcd.ui.Timing
---@field text? string the text of the last draw
---@field wording? string that text with each number replaced by 0
---@field recent? string[] the values that `wording` has had in this cycle of scrolling, newest first
---@field start? number when the text began to scroll
---@field round? number seconds that one cycle of scrolling takes

local MOST_REMEMBERED = 16

---Returns whether changed text is a new message, which should scroll from its start. Text is not new if only its
---numbers have changed. Without that rule, a message with a clock in it would restart every second and never scroll.
---Text is also not new if the same wording keeps coming back within one cycle of scrolling, as when a unit alternates
---between kB and MB.
---@param timing lcd.ui.MarqueeTiming
---@param text string
---@return boolean
local function is_new_message(timing, text)
  local wording = text:gsub("%d[%d.,:]*", "0"):gsub("%s+", " "):gsub(" ?[-+]?0", "0")
  if wording == timing.wording then
    return false
  end
  local recent, returns = timing.recent or {}, 0
  for _, earlier in ipairs(recent) do
    returns = returns + (earlier == wording and 1 or 0)
  end
  table.insert(recent, 1, wording)
  timing.wording, timing.recent, recent[MOST_REMEMBERED + 1] = wording, recent, nil
  return returns < 2
end

---@type lcd.ui.Kind
return {
  name = "marquee",
  main = "text",
  options = options.merge(rules.TEXT, rules.FONT, { speed = rules.speed }),
  grows = "width",
  timed = true,
  ---@param node lcd.ui.TextNode
  measure = function(node, surface)
    node.text, node.format = one_line(reading.format(node.text, node.format)), nil
    local width, height = surface:_measure(node.text, node)
    return math.min(width, surface:_least_width()), height
  end,
  ---@param node lcd.ui.TextNode
  draw = function(node, surface, box)
    local timing, now = node._timing, surface.now
    ---@cast timing lcd.ui.MarqueeTiming
    if node.text ~= timing.text then
      local elapsed = now - (timing.start or now)
      -- Advance `start` to the beginning of the current cycle of scrolling. The new text might have a different length,
      -- and so a different cycle time. Counting from an earlier cycle would then make it jump.
      if timing.round and elapsed >= timing.round then
        timing.start, timing.recent = now - elapsed % timing.round, nil
      end
      timing.text, timing.start = node.text, is_new_message(timing, node.text) and now or timing.start
    end
    timing.round = surface:_scroll(box, node.text, now - timing.start, node)
  end,
}
