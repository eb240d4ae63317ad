-- Shares out the width of a row, or the height of a column, among its children.
local Box = require "lcd.ui.box"
local layout = require "lcd.ui.engine.layout"

---Something that gets a share of a row or a column: a node, or a column of a table. Its own children are in the list
---part. The user's options are in characters, and the private sizes are in the surface's units.
---@class lcd.ui.Part
---@field [integer] lcd.ui.Part
---@field width? number
---@field height? number
---@field grow? number
---@field optional? boolean
---@field gap? number
---@field _wanted_width integer set by the layout's measure step
---@field _wanted_height integer set by the layout's fit step
---@field _width integer the width that it gets
---@field _height integer the height that it gets in a column
---@field _start integer how far it stands from the start of its row or column
---@field _grows? lcd.ui.Direction|false the direction in which it takes spare room even without `grow`
---@field _slack? integer the width that it can give up and still show all its text
---@field _is_row? boolean its children stand side by side

---The names of the fields to use for one axis, so that the same code can arrange a row (ACROSS) and a column (DOWN).
---@class lcd.ui.Axis
---@field size "width"|"height" the user's option
---@field wanted "_wanted_width"|"_wanted_height"
---@field granted "_width"|"_height"
---@field cell "cell_width"|"cell_height" the surface's size of a character

---@type lcd.ui.Axis
local ACROSS = { size = "width", wanted = "_wanted_width", granted = "_width", cell = "cell_width" }
---@type lcd.ui.Axis
local DOWN = { size = "height", wanted = "_wanted_height", granted = "_height", cell = "cell_height" }

---@param node lcd.ui.Part
---@param surface lcd.ui.Surface
---@param axis lcd.ui.Axis
---@return integer
local function gap_of(node, surface, axis)
  return layout.units(node.gap or 0, surface[axis.cell])
end

---@param child lcd.ui.Part
---@param axis lcd.ui.Axis
---@return boolean
local function grows(child, axis)
  return child._grows == axis.size or child._grows == "both"
end

---@param child lcd.ui.Part
---@param axis lcd.ui.Axis
---@return number share the child's weight when spare room is shared out; 0 if it does not grow
local function weight(child, axis)
  return child.grow or grows(child, axis) and not child[axis.size] and 1 or 0
end

---@param child lcd.ui.Part
---@param axis lcd.ui.Axis
---@return boolean
local function takes_room(child, axis)
  return child[axis.wanted] > 0 or weight(child, axis) > 0
end

---Returns the total size that the children want along the axis, with the gaps between them. A child that takes no room
---gets no gap.
---@param node lcd.ui.Part
---@param surface lcd.ui.Surface
---@param axis lcd.ui.Axis
---@return integer
local function length(node, surface, axis)
  local gap, total = gap_of(node, surface, axis), 0
  for _, child in ipairs(node) do
    total = total + (takes_room(child, axis) and child[axis.wanted] + gap or 0)
  end
  return math.max(total - gap, 0)
end

---@param children lcd.ui.Part|lcd.ui.Part[]
---@param field "_wanted_width"|"_wanted_height"
---@return integer
local function largest(children, field)
  local most = 0
  for _, child in ipairs(children) do
    most = math.max(most, child[field])
  end
  return most
end

---Chooses the children that show, and gives each its wanted size to start with. It leaves out children of no size,
---and optional children that do not fit.
---@param node lcd.ui.Part
---@param axis lcd.ui.Axis
---@param room integer
---@param gap integer
---@return lcd.ui.Part[] kept
---@return integer spare the room that is left over; negative if the children need more than there is
local function choose(node, axis, room, gap)
  local candidates, spare = {}, room + gap
  for _, child in ipairs(node) do
    if takes_room(child, axis) then
      candidates[#candidates + 1] = child
      spare = spare - (child.optional and 0 or child[axis.wanted] + gap)
    end
  end
  local kept = {}
  for _, child in ipairs(candidates) do
    local needed = child.optional and child[axis.wanted] + gap
    if not needed or needed <= spare then
      kept[#kept + 1], spare = child, spare - (needed or 0)
      child[axis.granted] = child[axis.wanted]
    end
  end
  return kept, spare
end

---Adds `amount` to the children's sizes, in proportion to their shares. No unit is lost to rounding.
---@param children lcd.ui.Part[]
---@param field "_width"|"_height"
---@param amount integer
---@param share_of fun(child: lcd.ui.Part): number
---@return integer rest all of `amount` if no child has a share, and otherwise 0
local function spread(children, field, amount, share_of)
  local total, reached, given = 0, 0, 0
  for _, child in ipairs(children) do
    total = total + share_of(child)
  end
  for _, child in ipairs(total > 0 and children or {}) do
    reached = reached + share_of(child)
    local part = math.floor(amount * reached / total + 0.5) - given
    child[field], given = child[field] + part, given + part
  end
  return amount - given
end

---Returns how much width a node can give up and still show all its text. Big digits, for example, give up width by
---becoming plain text.
---@param node lcd.ui.Part
---@return integer
local function slack(node)
  if node.width or #node == 0 then
    return not node.width and node._slack or 0
  end
  local sum, least = 0, 0
  for _, child in ipairs(node) do
    local own = slack(child)
    sum, least = sum + own, math.max(least, child._wanted_width - own)
  end
  return node._is_row and sum or largest(node, "_wanted_width") - least
end

---Shrinks the children by `lacking` units in all. It stops after the first of these rounds that makes them fit:
---1. children that can grow, and contain no big digits, shrink to as little as one character;
---2. big digits become plain text;
---3. children that can grow, and do contain big digits, also shrink to as little as one character.
---@param children lcd.ui.Part[]
---@param axis lcd.ui.Axis
---@param cell integer the size of a character
---@param lacking integer
local function shrink(children, axis, cell, lacking)
  local function as_text(child)
    return axis == ACROSS and slack(child) or 0
  end
  local function as_character(child)
    return weight(child, axis) > 0 and math.max(child[axis.granted] - cell, 0) or 0
  end
  local function without_digits(child)
    return as_text(child) == 0 and as_character(child) or 0
  end
  for _, can_give in ipairs { without_digits, as_text, as_character } do
    local most = 0
    for _, child in ipairs(children) do
      most = most + can_give(child)
    end
    spread(children, axis.granted, -math.min(lacking, most), can_give)
    lacking = math.max(lacking - most, 0)
  end
end

---Gives each child that shows its size along the axis, and its `_start`. Children that grow take the spare room. What
---does not fit even after shrinking is cut off at the right of the row, or the bottom of the column.
---@generic P: lcd.ui.Part
---@param node { [integer]: P, gap?: number }
---@param surface lcd.ui.Surface
---@param axis lcd.ui.Axis
---@param room integer
---@param alignment? lcd.ui.Align|lcd.ui.Valign
---@return P[] kept
local function arrange(node, surface, axis, room, alignment)
  local gap, field = gap_of(node, surface, axis), axis.granted
  local kept, spare = choose(node, axis, room, gap)
  if spare >= 0 then
    spare = spread(kept, field, spare, function(child)
      return weight(child, axis)
    end)
  else
    shrink(kept, axis, surface[axis.cell], -spare)
  end
  local start = Box.offset(spare, alignment)
  for _, child in ipairs(kept) do
    child._start, child[field] = start, math.max(math.min(child[field], room - start), 0)
    start = start + child[field] + gap
  end
  return kept
end

---Fits a child of a column. The child is stretched to the column's width, unless the column aligns its children.
---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
---@param width integer
---@param alignment? lcd.ui.Align
local function fit_across(node, surface, width, alignment)
  local natural = alignment and not grows(node, ACROSS)
  layout.fit(node, surface, natural and math.min(node._wanted_width, width) or layout.width_in(node, width))
end

return {
  ACROSS = ACROSS,
  DOWN = DOWN,
  arrange = arrange,
  fit_across = fit_across,
  grows = grows,
  largest = largest,
  length = length,
}
