-- pcall, for a function with one result whose failure has a meaning. A lack of memory must not be taken for that.

---@param run function
---@param ... any
---@return boolean returned
---@return any result or the error
return function(run, ...)
  local returned, result = pcall(run, ...)
  if not returned and result == "not enough memory" then
    error(result, 0) -- Lua knows its own message, and raises it as a memory error
  end
  return returned, result
end
