-- How nodes that stand in line, across or down, share the room there.
local Box = require "lcd.ui.box"
local nodes = require "lcd.ui.engine.nodes"

---What gets a share of a line: a node, or a column of a table. A line is itself a part, with others in its list part.
---@class lcd.ui.Part
---@field [integer] lcd.ui.Part
---@field width? number this and the next four are the user's options, with sizes in characters
---@field height? number
---@field grow? number
---@field optional? boolean
---@field gap? number
---@field _width integer in the surface's units: first what it asks for, and after fitting what it gets
---@field _height integer likewise
---@field _grows? lcd.ui.Direction|false from measuring: where it takes spare room without a `grow`
---@field _slack? integer from measuring: the width that it can give up and still show all its text
---@field _is_row? boolean from measuring: its children stand side by side
---@field _start integer from `arrange`: how far it stands from the start of the line

---The names of the fields that matter in one direction.
---@class lcd.ui.Axis
---@field size "width"|"height" a part's option
---@field wanted "_width"|"_height" a part's size in the surface's units
---@field cell "cell_width"|"cell_height" the surface's size of a character

---@type lcd.ui.Axis
local ACROSS = { size = "width", wanted = "_width", cell = "cell_width" }
---@type lcd.ui.Axis
local DOWN = { size = "height", wanted = "_height", cell = "cell_height" }

---@param node lcd.ui.Part
---@param surface lcd.ui.Surface
---@param axis lcd.ui.Axis
---@return integer
local function gap_of(node, surface, axis)
  return nodes.units(node.gap or 0, surface[axis.cell])
end

---@param child lcd.ui.Part
---@param axis lcd.ui.Axis
---@return boolean
local function grows(child, axis)
  return child._grows == axis.size or child._grows == "both"
end

---@param child lcd.ui.Part
---@param axis lcd.ui.Axis
---@return number share of the spare room
local function weight(child, axis)
  return child.grow or grows(child, axis) and not child[axis.size] and 1 or 0
end

---The room that the children want in line, with the gaps between those that take any.
---@param node lcd.ui.Part
---@param surface lcd.ui.Surface
---@param axis lcd.ui.Axis
---@return integer
local function length(node, surface, axis)
  local gap, total = gap_of(node, surface, axis), 0
  for _, child in ipairs(node) do
    total = total + ((child[axis.wanted] > 0 or weight(child, axis) > 0) and child[axis.wanted] + gap or 0)
  end
  return math.max(total - gap, 0)
end

---@param children lcd.ui.Part|lcd.ui.Part[]
---@param field "_width"|"_height"
---@return integer
local function largest(children, field)
  local most = 0
  for _, child in ipairs(children) do
    most = math.max(most, child[field])
  end
  return most
end

---Leaves out the optional children for which there is no room, last first, and those that take none.
---@param node lcd.ui.Part
---@param axis lcd.ui.Axis
---@param room integer
---@param gap integer
---@return lcd.ui.Part[] kept
---@return integer spare negative where room is lacking
local function choose(node, axis, room, gap)
  local candidates, spare = {}, room + gap
  for _, child in ipairs(node) do
    if child[axis.wanted] > 0 or weight(child, axis) > 0 then
      candidates[#candidates + 1] = child
      spare = spare - (child.optional and 0 or child[axis.wanted] + gap)
    end
  end
  local kept = {}
  for _, child in ipairs(candidates) do
    local needed = child.optional and child[axis.wanted] + gap
    if not needed or needed <= spare then
      kept[#kept + 1], spare = child, spare - (needed or 0)
    end
  end
  return kept, spare
end

---Adds whole parts of `amount` to the children's sizes, in proportion, and loses none to rounding.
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

---The width that a node can give up and still show all its text, as big digits do by becoming small.
---@param node lcd.ui.Part
---@return integer
local function slack(node)
  if node.width or #node == 0 then
    return not node.width and node._slack or 0
  end
  local sum, least = 0, 0
  for _, child in ipairs(node) do
    local own = slack(child)
    sum, least = sum + own, math.max(least, child._width - own)
  end
  return node._is_row and sum or largest(node, "_width") - least
end

---Takes room that is lacking from the children, in three rounds. First those that grow, and hold no big digits,
---give up all but a character. Then big digits become text. Last, those that grow and hold big digits shrink too.
---@param children lcd.ui.Part[]
---@param axis lcd.ui.Axis
---@param cell integer the size of a character
---@param lacking integer
local function shrink(children, axis, cell, lacking)
  local function as_text(child)
    return axis == ACROSS and slack(child) or 0
  end
  local function as_character(child)
    return weight(child, axis) > 0 and math.max(child[axis.wanted] - cell, 0) or 0
  end
  local function without_digits(child)
    return as_text(child) == 0 and as_character(child) or 0
  end
  for _, can_give in ipairs { without_digits, as_text, as_character } do
    local most = 0
    for _, child in ipairs(children) do
      most = most + can_give(child)
    end
    spread(children, axis.wanted, -math.min(lacking, most), can_give)
    lacking = math.max(lacking - most, 0)
  end
end

---Gives each child that stays its size in line, and its `_start`. Those that grow take the spare room. What does
---not fit even after shrinking is cut off at the end.
---@generic P: lcd.ui.Part
---@param node { [integer]: P, gap?: number }
---@param surface lcd.ui.Surface
---@param axis lcd.ui.Axis
---@param room integer
---@param alignment? lcd.ui.Align|lcd.ui.Valign
---@return P[] kept
local function arrange(node, surface, axis, room, alignment)
  local gap, field = gap_of(node, surface, axis), axis.wanted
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

---Fits a node that stands in a column: stretched to its width, or as wide as it wants where it is to be aligned.
---@param node lcd.ui.Node
---@param surface lcd.ui.Surface
---@param width integer
---@param alignment? lcd.ui.Align
local function fit_across(node, surface, width, alignment)
  local natural = alignment and not grows(node, ACROSS)
  node._width = natural and math.min(node._width, width) or nodes.width_in(node, width)
  nodes.fit(node, surface, node._width)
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
