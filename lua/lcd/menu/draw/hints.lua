-- Draws two aids beside an edit: a strip of the characters or options that turning the knob leads to, and the message
-- that says why a value was refused.
local skins = require "lcd.menu.draw.skins"
local ui = require "lcd.ui"

local hints = {}

local CENTRED = { align = "center" }
-- In seconds, for a message that alternates with the value on one line: how long the message stays after it has
-- scrolled, and how long the value then shows.
local READING_TIME, VALUE_TIME = 1, 2

---Draws a strip of the characters or options that the knob can reach. The current choice is in the middle, with as many
---neighbours as fit on each side.
---@param surface lcd.ui.Surface
---@param skin lcd.menu.Skin
---@param box lcd.ui.Box one line
---@param editor lcd.menu.Editor
function hints.strip(surface, skin, box, editor)
  local text = skin.brackets[1] .. (editor.neighbour(0) or "") .. skin.brackets[2]
  local width = math.min(surface:measure(text), box.width)
  local middle = ui.box(box.x + (box.width - width) // 2, box.y, width, box.height)
  surface:text(middle, text)
  surface:invert(middle)
  for _, way in ipairs { -1, 1 } do
    local edge, distance = way == 1 and middle.x + middle.width or middle.x, way
    local neighbour = editor.neighbour(distance)
    while neighbour do
      width = surface:measure(neighbour)
      edge = edge + way * (surface.cell_width + width)
      if edge < box.x or edge > box.x + box.width then
        break
      end
      surface:text(ui.box(way == 1 and edge - width or edge, box.y, width, box.height), neighbour)
      neighbour, distance = editor.neighbour(distance + way), distance + way
    end
  end
end

---@param surface lcd.ui.Surface
---@param value lcd.ui.Box
---@param message string
---@param elapsed number
local function draw_message(surface, value, message, elapsed)
  local line = surface.cell_height
  local y = value.y + value.height + line <= surface.height and value.y + value.height or value.y - line
  local box = ui.box(0, y < 0 and value.y or y, surface.width, line)
  if y < 0 then
    local round = surface:scroll_time(box, message)
    local turn, spent = surface:phase(elapsed, { round + READING_TIME, VALUE_TIME })
    if turn == 2 then
      return
    end
    elapsed = skins.hold_at_end(spent, round)
  end
  surface:_clear(box)
  surface:scroll(box, message, elapsed, CENTRED)
  surface:invert(box)
end

---If the item's `check` has just refused a value, shows the message from `check`. The message takes the display's full
---width, since a field may be too narrow for it. The message goes on the line below the value, or else on the line
---above. If there is room for neither, the message and the value alternate.
---@param surface lcd.ui.Surface
---@param value lcd.ui.Box
---@param state lcd.menu.State
function hints.refusal(surface, value, state)
  local message = state.refusal
  if message then
    function surface._draw_last()
      draw_message(surface, value, message, surface.now - (state.since or surface.now))
    end
  end
end

return hints
