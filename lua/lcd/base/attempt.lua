-- Calls a function that has one result, and catches its errors as pcall does. The exception is "not enough memory",
-- which is raised again, so that a caller cannot mistake it for an expected error such as a missing module.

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
