-- Draws an edit in progress, for a row, a field or a dialog.
local items = require "lcd.menu.items"
local ui = require "lcd.ui"

local draft = {}

local RIGHT = { align = "right" }

---As much of an edit as fits in a box.
---@class lcd.menu.Draft
---@field text string
---@field before string the start of the text, up to the part being changed
---@field part string with its brackets
---@field bare string without them
---@field from_start boolean no part is left out in front
---@field is_number boolean

---If the value is too long, whole parts go: those far from the one being changed first.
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
---@param box lcd.ui.Box as wide as the draft's text, or narrower where that does not fit
---@param shown lcd.menu.Draft
---@param elapsed number since the last key
---@param mark? lcd.menu.Mark for the part being changed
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

return draft
