---Turns groups of characters into a map of code points. Each character maps to the first character of its group:
---"aàá eè" maps à and á to a, and è to e.
---@param groups string
---@param blanks? string characters that map to a space; listed apart, since spaces separate the groups
---@return table<integer, integer>
return function(groups, blanks)
  local map = {}
  local function add(group)
    local first = utf8.codepoint(group)
    for _, member in utf8.codes(group) do
      map[member] = member ~= first and first or map[member]
    end
  end
  groups:gsub("[^ \n]+", add)
  add(" " .. (blanks or ""))
  return map
end
