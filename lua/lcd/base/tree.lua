-- Helpers for the lists and nested tables that users write: layouts, menus, rows and samples.
local check = require "lcd.base.check"

local tree = {}

local LONGEST_OUTLINE = 100

---Splits a table into a list of its numbered entries, in order, and a table of its named entries. The list leaves out
---entries that are nil or false, so a user can write an optional entry as `wide and ui.bar{}`.
---@param spec table
---@return any[] list, table named, integer[] indices each list entry's index in `spec`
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

---Returns the length of a list that may have nil entries in the middle. The `#` operator could stop at such a hole.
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

---Formats a tree as text, with an indented line for each branch. After LONGEST_OUTLINE lines, it ends with "...".
---@param root any
---@param describe fun(branch: any): string, any[]? returns the branch's line of text and its children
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
