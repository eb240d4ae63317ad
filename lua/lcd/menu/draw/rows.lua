-- Draws an open menu. It decides which rows show, and how a label and a value share a row that is too narrow for both.
local draft = require "lcd.menu.draw.draft"
local hints = require "lcd.menu.draw.hints"
local items = require "lcd.menu.items"
local skins = require "lcd.menu.draw.skins"
local ui = require "lcd.ui"

local rows = {}

local RIGHT = { align = "right" }
local CUT = { ellipsis = true }
-- If a label would be cut to fewer characters than this, the label and its value take turns in the row instead.
local SHORTEST_LABEL = 6
local SHORTEST_CUT_LABEL = 3
local NARROWEST_ROW = 4 -- a row of fewer characters than this cannot be read
-- When a value takes turns with its label, the value stays for this many seconds after it has scrolled.
local VALUE_REST = 1

---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param right lcd.ui.Box
---@return lcd.ui.Box left the part of the box to the left of `right`, less a character's width as a gap
local function left_of(surface, box, right)
  return ui.box(box.x, box.y, right.x - box.x - (right.width > 0 and surface.cell_width or 0), box.height)
end

---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param label string
---@param whole? boolean if true, the whole label must fit
---@return boolean
local function has_room(surface, box, label, whole)
  return box.width
    >= math.min(surface:measure(label), whole and math.huge or SHORTEST_LABEL * surface.cell_width)
end

---The contents of one row of a menu.
---@class lcd.menu.Row
---@field label? string
---@field value? string
---@field is_number? boolean the value is a number. It never scrolls, since its visible digits would read as another
---  number
---@field elapsed? number seconds since the last key; only the row with the focus has it
---@field value_first? boolean if the label and the value take turns, the value is shown first
---@field label_left_out? boolean set by `draw_edit` if the value being edited left no room for the label

---Shows the label and the value alternately, each across the whole row.
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param row lcd.menu.Row must have both a label and a value
local function alternate(surface, box, row)
  local value_time = surface:scroll_time(box, row.is_number and "" or row.value --[[@as string]])
  local durations = { surface:scroll_time(box, row.label), value_time + VALUE_REST }
  local turn, spent = surface:phase(row.elapsed + (row.value_first and durations[1] or 0), durations)
  if turn == 1 then
    surface:scroll(box, row.label, skins.hold_at_end(spent, durations[1]))
  elseif row.is_number then
    surface:text(box, row.value, RIGHT)
  else
    surface:scroll(box, row.value, skins.hold_at_end(spent, value_time), RIGHT)
  end
end

---Draws a label and a value that do not fit side by side, by shortening them. A number gets its room before the label
---does, because a number that does not fit is shown as dashes.
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param row lcd.menu.Row
local function draw_crowded(surface, box, row)
  local label_width = math.min(surface:measure(row.label), box.width // 2)
  local beside_value = box.width - surface:measure(row.value) - surface.cell_width
  if row.is_number and beside_value >= SHORTEST_CUT_LABEL * surface.cell_width then
    label_width = math.min(label_width, beside_value)
  end
  local taken = label_width + surface.cell_width
  local right = ui.box(box.x + taken, box.y, box.width - taken, box.height)
  surface:text(left_of(surface, box, right), row.label, CUT)
  surface:text(right, row.value, { align = "right", ellipsis = true })
end

---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param row lcd.menu.Row
local function draw_pair(surface, box, row)
  local left = box
  if row.value then
    local right = skins.at_the_right(surface, box, row.value)
    left = left_of(surface, box, right)
    if not (has_room(surface, left, row.label) and right.width < box.width) then
      return (row.elapsed and alternate or draw_crowded)(surface, box, row)
    end
    surface:text(right, row.value)
  end
  if row.elapsed then
    return surface:scroll(left, row.label, row.elapsed)
  end
  surface:text(left, row.label, CUT)
end

---@param surface lcd.ui.Surface
---@param skin lcd.menu.Skin
---@param box lcd.ui.Box
---@param label string
---@param edit lcd.menu.Edit
---@return boolean drawn true if the edit is a question, and all its answers fit beside its label
local function draw_both_answers(surface, skin, box, label, edit)
  local width = surface:measure(label) + surface.cell_width
  local is_drawn =
    draft.answers(surface, skin, ui.box(box.x + width, box.y, box.width - width, box.height), edit, "right")
  if is_drawn then
    surface:text(box, label)
  end
  return is_drawn
end

---Draws an edit, with the label at the left and the value at the right. A question's label is never shortened: if the
---label and the answer do not both fit, they are shown alternately.
---@param surface lcd.ui.Surface
---@param skin lcd.menu.Skin
---@param box lcd.ui.Box
---@param row lcd.menu.Row
---@param edit lcd.menu.Edit
---@param is_question boolean
local function draw_edit(surface, skin, box, row, edit, is_question)
  local shown = draft.fit(surface, skin, box.width, edit, skin.brackets)
  local right = skin.place(surface, box, shown.text)
  local left = left_of(surface, box, right)
  row.label, row.value, row.is_number = items.prompt(edit.item), shown.text, shown.is_number
  if is_question and draw_both_answers(surface, skin, box, row.label, edit) then
    return
  elseif shown.from_start and has_room(surface, left, row.label, is_question) then
    surface:text(left, row.label, CUT)
  elseif is_question then
    return alternate(surface, box, row)
  else
    row.label_left_out = true
  end
  draft.draw(surface, skin, right, shown, row.elapsed, skin.part)
end

---@param surface lcd.ui.Surface
---@param skin lcd.menu.Skin
---@param box lcd.ui.Box
---@param state lcd.menu.State
---@param item lcd.menu.Item
---@param row lcd.menu.Row this function fills in its `label` and `value`
local function draw_item(surface, skin, box, state, item, row)
  if row.elapsed and state.edit and state.edit.in_row then
    return draw_edit(surface, skin, box, row, state.edit, not item._kind.accept)
  end
  row.label = items.label(item)
  if not items.is(item, "enabled") then
    row.label = "(" .. row.label .. ")"
  end
  if item._kind.opens then
    local detail = items.show(item, nil, state.words)
    row.value = detail and detail .. " " .. skin.submenu or skin.submenu
  elseif item._name == "toggle" and skin.switch and not item.text then
    box = skin.switch(surface, box, state.store:valid_value(item))
  else
    row.value, row.is_number = items.show(item, state.store:get(item), state.words)
    row.value = row.value and skin.with_unit(row.value, item.unit)
  end
  draw_pair(surface, box, row)
end

---@param surface lcd.ui.Surface
---@param skin lcd.menu.Skin
---@param box lcd.ui.Box
---@param title string
---@param place string the position in the menu, as in "2/5"
local function draw_title(surface, skin, box, title, place)
  local line = skin.title(surface, ui.box(box.x, box.y, box.width, skin.title_height))
  local right = skins.at_the_right(surface, line, place)
  local left, width = left_of(surface, line, right), surface:measure(title)
  if width <= left.width then
    surface:text(right, place)
  end
  if skin.after_title then
    local taken = width + surface.cell_width
    skin.after_title(surface, ui.box(left.x + taken, left.y, left.width - taken, left.height))
  end
  surface:text(line, title, CUT)
end

---@param skin lcd.menu.Skin
---@param list lcd.ui.Box
---@param level lcd.menu.Level
---@param index integer
---@return lcd.ui.Box
local function row_box(skin, list, level, index)
  return ui.box(list.x, list.y + (index - level.top) * skin.row_height, list.width, skin.row_height)
end

---@param surface lcd.ui.Surface
---@param row lcd.ui.Box
---@return lcd.ui.Box line the part of the row that its text takes
local function text_line(surface, row)
  return ui.box(row.x, row.y + (row.height - surface.cell_height) // 2, row.width, surface.cell_height)
end

---Draws the scrollbar, which on a character display is an up arrow and a down arrow. During an edit, the up and down
---keys change the value and do not scroll. So the arrows then move to the edited row, and show in which directions the
---value can change.
---@param surface lcd.ui.Surface
---@param skin lcd.menu.Skin
---@param box lcd.ui.Box
---@param level lcd.menu.Level
---@param editor? lcd.menu.Editor|false
---@return lcd.ui.Box rest the part of the box that the scrollbar leaves free
local function draw_scrollbar(surface, skin, box, level, editor)
  if not editor or surface.display.kind == "graphic" or level.count <= level.visible_rows then
    return surface:scrollbar(box, level.top - 1, level.visible_rows, level.count)
  end
  local up, down = draft.can_turn(editor, 1) and 1 or 0, draft.can_turn(editor, -1) and 1 or 0
  surface:scrollbar(row_box(skin, box, level, level.row), up, 1, 1 + up + down)
  return ui.box(box.x, box.y, box.width - 1, box.height)
end

---@param surface lcd.ui.Surface
---@param skin lcd.menu.Skin
---@param box lcd.ui.Box
---@param state lcd.menu.State
---@param level lcd.menu.Level
---@param elapsed number
---@return string? label the label of the item being edited, if there was no room for the label in its row
local function draw_level(surface, skin, box, state, level, elapsed)
  local list, left_out = box, nil
  local editor, last =
    state.edit and state.edit.in_row and state.edit.editor, level.top + level.visible_rows - 1
  if box.width >= skin.narrowest_scroll then
    list = draw_scrollbar(surface, skin, box, level, editor)
  end
  local mark = editor and "edit" or "cursor"
  for index = level.top, math.min(last, level.count) do
    local place = row_box(skin, list, level, index)
    local item, focused = level:item(index), index == level.row
    ---@cast item -nil -- every row up to `count` has an item
    local row = { elapsed = focused and elapsed or nil, value_first = state.has_edited }
    skin.row(surface, place, focused and mark or "none", function(inside)
      draw_item(surface, skin, inside, state, item, row)
    end)
    left_out = row.label_left_out and row.label or left_out
  end
  -- While text is edited, the strip of characters to choose from is drawn over the next row, or over the previous row
  -- if the edit is in the bottom row.
  if editor and state.edit.item._kind.appends and level.visible_rows > 1 then
    local place = row_box(skin, list, level, level.row < last and level.row + 1 or level.row - 1)
    surface:erase(place)
    hints.strip(surface, skin, text_line(surface, place), editor)
  end
  return left_out
end

---Draws a dialog in a box that has room for only one row. Until the first key, the label is shown in full, alternating
---with the value if necessary.
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param state lcd.menu.State
---@param elapsed number
function rows.draw_alone(surface, box, state, elapsed)
  local edit, row = assert(state.edit), { elapsed = elapsed, value_first = state.has_edited }
  draw_edit(surface, skins.of(surface), box, row, edit, not (edit.item._kind.accept and state.has_edited))
  hints.refusal(surface, box, state)
  surface:focus(box)
end

---@param surface lcd.ui.Surface
---@param titled boolean
---@return integer height the least height that shows one row, and the title if `titled`
function rows.least_height(surface, titled)
  local skin = skins.of(surface)
  return skin.row_height + (titled and skin.title_height or 0)
end

---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@return boolean fits whether the box is tall enough for a line of a question, with the answer in a row below it
function rows.fits_question(surface, box)
  return box.height >= surface.cell_height + rows.least_height(surface, false)
end

---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param state lcd.menu.State
---@param level lcd.menu.Level
---@param elapsed number seconds since the last key, or since the row with the focus came into view if that was later
---@param has_width boolean the program has set the menu's `width`, so even a very narrow row counts as legible
function rows.draw(surface, box, state, level, elapsed, has_width)
  local skin, title = skins.of(surface), state.title
  local taken = title and box.height >= rows.least_height(surface, true) and skin.title_height or 0
  local below = ui.box(box.x, box.y + taken, box.width, box.height - taken)
  level.visible_rows = math.max(below.height // skin.row_height, 1)
  level.top = math.max(
    math.min(level.top, level.row, level.count - level.visible_rows + 1),
    level.row - level.visible_rows + 1,
    1
  )
  local row = row_box(skin, below, level, math.max(level.row, 1))
  hints.refusal(surface, row, state)
  local narrowest = NARROWEST_ROW * surface.cell_width
  -- If the row is too narrow to read, declare a focus of the width that would be readable. The focus then overflows the
  -- box and counts as cut off, so the view ignores `select`.
  if row.width < narrowest and not has_width and level.count > 0 then
    -- The readable width is `narrowest`, or the width of the label and the cursor if that is less.
    local label = items.label(assert(level:item(level.row)))
    row.width = math.min(narrowest, surface:measure(label) + surface.cell_width)
  end
  surface:focus(text_line(surface, row))
  -- A trial layout needs only the focus. Skip drawing the rows, whose functions may read slow sensors.
  if surface._is_rehearsal then
    return
  end
  local edited = draw_level(surface, skin, below, state, level, elapsed)
  if title and taken > 0 then
    draw_title(surface, skin, box, edited or state.levels[2] and level:title() or title, level:counter())
  end
end

return rows
