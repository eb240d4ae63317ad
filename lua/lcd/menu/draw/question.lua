-- Draws a question over the menu's whole box: a confirmation, or a dialog that asks for one value.
local draft = require "lcd.menu.draw.draft"
local hints = require "lcd.menu.draw.hints"
local items = require "lcd.menu.items"
local rows = require "lcd.menu.draw.rows"
local skins = require "lcd.menu.draw.skins"
local ui = require "lcd.ui"

local CENTRED = { align = "center", wrap = true }

---@param surface lcd.ui.Surface
---@param skin lcd.menu.Skin
---@param box lcd.ui.Box the place for the answer, one row high
---@param edit lcd.menu.Edit
---@param elapsed number
local function draw_answer(surface, skin, box, edit, elapsed)
  if draft.answers(surface, skin, box, edit, "center") then
    return
  end
  local line = skin.answer_box(surface, box)
  local shown = draft.fit(surface, skin, line.width, edit, skin.brackets)
  local width = math.min(surface:measure(shown.text), line.width)
  draft.draw(
    surface,
    skin,
    ui.box(line.x + (line.width - width) // 2, line.y, width, line.height),
    shown,
    elapsed,
    skin.part
  )
end

---Draws, from the top down, the label, the answer and a strip of the neighbouring choices. If the box is too short for
---all three, the border is left out first, and then the strip. As a last resort, the label scrolls along one line
---instead of wrapping.
---@param surface lcd.ui.Surface
---@param whole lcd.ui.Box
---@param state lcd.menu.State must have an edit in progress
---@param elapsed number seconds since the last key
return function(surface, whole, state, elapsed)
  local skin, line, edit = skins.of(surface), surface.cell_height, assert(state.edit)
  if not rows.fits_question(surface, whole) then
    return rows.draw_alone(surface, whole, state, elapsed)
  end
  local label, gap = items.prompt(edit.item), skin.title_height - skin.row_height
  local below = gap + skin.answer_box_height -- the height that the answer needs under the label
  local strip = edit.editor.neighbour and not edit.item.text and gap + line or 0
  local box = surface:_dialog_inside(whole)
  if select(2, surface:measure(label, CENTRED, box.width)) + below + strip <= box.height then
    surface:_dialog_border(whole)
  else
    box, below = whole, math.min(below, whole.height - line)
  end
  local height = select(2, surface:measure(label, CENTRED, box.width))
  local wraps = height + below <= box.height
  height = wraps and height or line
  strip = height + below + strip <= box.height and strip or 0

  local above = ui.box(box.x, box.y + (box.height - height - below - strip) // 2, box.width, height)
  local answer_height = math.min(skin.answer_box_height, below)
  local answer = ui.box(box.x, above.y + height + below - answer_height, box.width, answer_height)
  if wraps then
    surface:text(above, label, CENTRED)
  else
    surface:scroll(above, label, elapsed)
  end
  draw_answer(surface, skin, answer, edit, elapsed)
  if strip > 0 then
    hints.strip(surface, skin, ui.box(box.x, answer.y + answer.height + gap, box.width, line), edit.editor)
  end
  -- The box includes the gap above the answer, so that a message above it covers the label's last line exactly.
  hints.refusal(surface, ui.box(box.x, above.y + height, box.width, below), state)
  surface:focus(ui.box(box.x, above.y, box.width, height + below))
end
