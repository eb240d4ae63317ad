-- Draws a dialog that asks for one value: the item's label, and its edit beneath.
local draft = require "lcd.menu.draw.draft"
local items = require "lcd.menu.items"
local rows = require "lcd.menu.draw.rows"
local skins = require "lcd.menu.draw.skins"
local ui = require "lcd.ui"

local CENTRED = { align = "center", wrap = true }

---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param state lcd.menu.State with an edit
---@param elapsed number since the last key
return function(surface, box, state, elapsed)
  local skin, line, edit = skins.of(surface), surface.cell_height, assert(state.edit)
  if box.height < 2 * line then
    return rows.draw_alone(surface, box, state, elapsed)
  end
  local label, gap = items.prompt(edit.item), skin.title_height - line
  local height = select(2, surface:measure(label, CENTRED, box.width))
  local wraps = height + gap + line <= box.height
  height = wraps and height or line
  local above = ui.box(box.x, box.y + math.max(box.height - height - gap - line, 0) // 2, box.width, height)
  if wraps then
    surface:text(above, label, CENTRED)
  else
    surface:scroll(above, label, elapsed)
  end
  local shown = draft.fit(surface, skin, box.width, edit, skin.brackets)
  local width = math.min(surface:measure(shown.text), box.width)
  local below = ui.box(box.x + (box.width - width) // 2, above.y + height + gap, width, line)
  draft.draw(surface, skin, below, shown, elapsed, skin.part)
  surface:focus(ui.box(box.x, above.y, box.width, below.y + line - above.y))
end
