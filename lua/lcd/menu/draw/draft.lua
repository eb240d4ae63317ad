-- Draws an edit in progress, for a row, a field or a dialog.
local items = require "lcd.menu.items"
local ui = require "lcd.ui"

local draft = {}

local RIGHT = { align = "right" }

---The text of a value that is being edited, shortened to fit in a box.
---@class lcd.menu.Draft
---@field text string
---@field before string the start of the text, up to the part being changed
---@field part string the part being changed, with its brackets
---@field bare string `part` without its brackets
---@field from_start boolean the start of the value is included in `text`
---@field is_number boolean

---Returns the text to show for an edit. The editor divides the value into parts, such as the hours and the minutes. If
---the parts do not all fit in `room`, the text keeps the part being changed, then as many parts before it as fit, and
---then as many parts after it.
---@param surface lcd.ui.Surface
---@param skin lcd.menu.Skin
---@param room integer
---@param edit lcd.menu.Edit
---@param brackets string[]
---@return lcd.menu.Draft
function draft.fit(surface, skin, room, edit, brackets)
  local parts, index, is_whole = edit.editor.parts()
  local worded = is_whole and items.wording(edit.item, edit.editor.value())
  local bare = worded or skin.with_unit(parts[index], edit.item.unit)
  parts[index] = brackets[1] .. bare .. brackets[2]
  local function fits(from, to)
    return surface:measure(table.concat(parts, "", from, to)) <= room
  end
  local first, last = index, index
  while first > 1 and fits(first - 1, last) do
    first = first - 1
  end
  while last < #parts and fits(first, last + 1) do
    last = last + 1
  end
  return {
    text = table.concat(parts, "", first, last),
    before = table.concat(parts, "", first, index - 1),
    part = parts[index],
    bare = bare,
    from_start = first == 1,
    is_number = not worded and type(edit.editor.value()) == "number",
  }
end

---@param surface lcd.ui.Surface
---@param skin lcd.menu.Skin
---@param box lcd.ui.Box as wide as `shown.text`, or narrower if the text does not fit
---@param shown lcd.menu.Draft
---@param elapsed number seconds since the last key
---@param mark? lcd.menu.MarkPart highlights the part being changed
function draft.draw(surface, skin, box, shown, elapsed, mark)
  local part = box
  if skin.width(surface, shown.part) <= box.width then
    local start = skin.width(surface, shown.before)
    part = ui.box(box.x + start, box.y, skin.width(surface, shown.before .. shown.part) - start, box.height)
    surface:text(box, shown.text)
  elseif shown.is_number then
    surface:text(box, shown.bare, RIGHT)
  else
    return surface:scroll(box, shown.part, elapsed)
  end
  if mark then
    mark(surface, part, shown.part, elapsed)
  end
end

---@param editor lcd.menu.Editor
---@param direction integer
---@return boolean
function draft.can_turn(editor, direction)
  return not editor.can_turn or editor.can_turn(direction)
end

---Draws all the answers of a question side by side, with the chosen one marked.
---@param surface lcd.ui.Surface
---@param skin lcd.menu.Skin
---@param box lcd.ui.Box
---@param edit lcd.menu.Edit
---@param alignment "center"|"right"
---@return boolean drawn false if the edit is not a question, or if its answers do not fit
function draft.answers(surface, skin, box, edit, alignment)
  if not (edit.editor.answers and skin.answer_gap) then
    return false
  end
  local answers, chosen = edit.editor.answers()
  local widths, spare = {}, box.width + skin.answer_gap
  for index, answer in ipairs(answers) do
    answers[index] = items.wording(edit.item, index == 2) or answer
    widths[index] = surface:_button_width(answers[index])
    spare = spare - widths[index] - skin.answer_gap
  end
  local x = box.x + (alignment == "right" and spare or spare // 2)
  for index = 1, spare >= 0 and #answers or 0 do
    surface:_button(ui.box(x, box.y, widths[index], box.height), answers[index], index == chosen)
    x = x + widths[index] + skin.answer_gap
  end
  return spare >= 0
end

return draft
