-- Draws an open menu: which rows show, and how a label and a value share one that is too narrow for both.
local draft = require "lcd.menu.draw.draft"
local hints = require "lcd.menu.draw.hints"
local items = require "lcd.menu.items"
local skins = require "lcd.menu.draw.skins"
local ui = require "lcd.ui"

local rows = {}

local RIGHT = { align = "right" }
local CUT = { ellipsis = true }
local SHORTEST_LABEL = 6 -- characters; a label that would get less takes turns with its value instead
local SHORTEST_CUT_LABEL = 3
local NARROWEST_ROW = 4 -- characters; a row that is squeezed further cannot be read
local VALUE_REST = 1 -- seconds for which a value stays after it has scrolled, when it takes turns with its label
local INSTANT = 0.001 -- seconds; stopping this much short keeps scrolling text from jumping back to its start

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
---@param whole? boolean the label may not be cut
---@return boolean
local function has_room(surface, box, label, whole)
  return box.width
    >= math.min(surface:measure(label), whole and math.huge or SHORTEST_LABEL * surface.cell_width)
end

---What one row says.
---@class lcd.menu.Row
---@field label? string
---@field value? string
---@field is_number? boolean the value is a number. It never scrolls, since a part of it would read as another number
---@field elapsed? number seconds since the last key; only the row with the focus has it
---@field value_first? boolean where the label and the value take turns, the value starts
---@field label_left_out? boolean set by the draw of an edit that needs the whole row

---The label and the value take the whole row in turn.
---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param row lcd.menu.Row with both
local function alternate(surface, box, row)
  local value_time = surface:scroll_time(box, row.is_number and "" or row.value --[[@as string]])
  local durations = { surface:scroll_time(box, row.label), value_time + VALUE_REST }
  local turn, spent = surface:phase(row.elapsed + (row.value_first and durations[1] or 0), durations)
  if turn == 1 then
    surface:scroll(box, row.label, math.min(spent, durations[1] - INSTANT))
  elseif row.is_number then
    surface:text(box, row.value, RIGHT)
  else
    surface:scroll(box, row.value, math.min(spent, value_time - INSTANT), RIGHT)
  end
end

---For a label and a value that must both be cut. A number gets room first, or it would be only dashes.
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
---@return boolean drawn false unless the edit is a question whose answers all fit beside its label
local function draw_both_answers(surface, skin, box, label, edit)
  local width = surface:measure(label) + surface.cell_width
  local is_drawn =
    draft.answers(surface, skin, ui.box(box.x + width, box.y, box.width - width, box.height), edit, "right")
  if is_drawn then
    surface:text(box, label)
  end
  return is_drawn
end

---Draws an edit, with its value at the right. A question needs its whole label, so the label and the value take turns
---if both do not fit.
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
---@param row lcd.menu.Row without its label and its value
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
---@param place string as in "2/5"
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

---On a character display the scrollbar is two arrows. During an edit, up and down change the value, so the arrows
---move to the edited row, and show which ways the value can go.
---@param surface lcd.ui.Surface
---@param skin lcd.menu.Skin
---@param box lcd.ui.Box
---@param level lcd.menu.Level
---@param editor? lcd.menu.Editor|false
---@return lcd.ui.Box rest of the box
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
---@return string? label of the item being edited, if its row had no room for it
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
    ---@cast item -nil -- every row up to `count` has one
    local row = { elapsed = focused and elapsed or nil, value_first = state.has_edited }
    skin.row(surface, place, focused and mark or "none", function(inside)
      draw_item(surface, skin, inside, state, item, row)
    end)
    left_out = row.label_left_out and row.label or left_out
  end
  if editor and state.edit.item._kind.appends and level.visible_rows > 1 then -- the strip of characters replaces a neighbouring row
    local place = row_box(skin, list, level, level.row < last and level.row + 1 or level.row - 1)
    surface:erase(place)
    hints.strip(surface, skin, text_line(surface, place), editor)
  end
  return left_out
end

---Draws a dialog that has only one row. Until the first key, its label must be shown in full.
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
---@return integer height that shows one row
function rows.least_height(surface, titled)
  local skin = skins.of(surface)
  return skin.row_height + (titled and skin.title_height or 0)
end

---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param state lcd.menu.State
---@param level lcd.menu.Level
---@param elapsed number seconds for which the row with the focus has shown, since the last key
---@param has_width boolean the program gave the menu a `width`, so a narrow row is accepted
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
  -- Widen the focus to the least width that can be read. If that overflows the box, the focus counts as cut off.
  if row.width < narrowest and not has_width and level.count > 0 then -- a short label may fit all the same
    local label = items.label(assert(level:item(level.row)))
    row.width = math.min(narrowest, surface:measure(label) + surface.cell_width)
  end
  surface:focus(text_line(surface, row))
  if surface._is_rehearsal then -- the rows are not needed, and may read slow sensors
    return
  end
  local edited = draw_level(surface, skin, below, state, level, elapsed)
  if title and taken > 0 then
    draw_title(surface, skin, box, edited or state.levels[2] and level:title() or title, level:counter())
  end
end

return rows
