-- The lists and nested tables that users write: layouts, menus, rows and samples.
local check = require "lcd.base.check"

local tree = {}

local LONGEST_OUTLINE = 100

---The entries of a table that are not named, in order. A nil or false leaves no hole: `wide and ui.bar{}`.
---@param spec table
---@return any[] list, table named, integer[] indices where each entry of the list stood
function tree.split(spec)
  local indices, named = {}, {}
  for key, value in pairs(spec) do
    if math.type(key) ~= "integer" then
      named[key] = value
    elseif value then
      indices[#indices + 1] = key
    end
  end
  table.sort(indices)
  local list = {}
  for position, index in ipairs(indices) do
    list[position] = spec[index]
  end
  return list, named, indices
end

---The length of a list that the program has filled, in which a missing entry may be nil. `#` could stop at such a hole.
---@param list table may give its length as `n`, as table.pack does
---@return integer
function tree.length(list)
  local last = math.tointeger(list.n) or #list
  for index in pairs(list) do
    if math.type(index) == "integer" and index > last then
      last = index
    end
  end
  return last
end

---A tree as indented lines, cut short if it is long.
---@param root any
---@param describe fun(branch: any): string, any[]? its line and its children
---@return string
function tree.outline(root, describe)
  local lines = {}
  local function add(branch, indent)
    local line, children = describe(branch)
    lines[#lines + 1] = #lines < LONGEST_OUTLINE and indent .. check.printable(line) or "..."
    for _, child in ipairs(children or {}) do
      if #lines > LONGEST_OUTLINE then
        break
      end
      add(child, indent .. "  ")
    end
  end
  add(root, "")
  return table.concat(lines, "\n")
end

return tree
