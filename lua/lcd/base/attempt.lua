-- Like pcall for a function with one result, but "not enough memory" is raised again. Callers draw a conclusion
-- from an error, such as "this module is not installed", which would be wrong if memory had run out.

---@param run function
---@param ... any
---@return boolean returned
---@return any result or the error
return function(run, ...)
  local returned, result = pcall(run, ...)
  if not returned and result == "not enough memory" then
    error(result, 0) -- Lua recognises this message, and raises it as a memory error
  end
  return returned, result
end
