-- Failures of the system or of a file's content, which users get as `nil, message, errno`. Inside the
-- library, a failure is raised where it is found, and the public function catches it. So the functions in
-- between need not pass it on.
local failure = {}

local RAISED = {} -- the metatable that tells a failure from any other error

---@param message string?
---@param errno? integer
---@return any never
function failure.raise(message, errno)
  error(setmetatable({ message = message, errno = errno }, RAISED))
end

---Raises a failure with a formatted message and no errno, as for a file whose content cannot be used.
---@param format string
---@param ... any
---@return any never
function failure.refuse(format, ...)
  return failure.raise(format:format(...))
end

---Like Lua's assert, but turns `nil, message, errno` into a raised failure.
---@generic T
---@param result T?
---@param ... any
---@return T result, any ...
function failure.assert(result, ...)
  if result == nil then
    failure.raise(...)
  end
  return result, ...
end

---Runs a function with one result, and returns a raised failure as `nil, message, errno`. Any other error is
---raised again, unchanged.
---@generic T
---@param run fun(...): T
---@param ... any
---@return T? result, string? message, integer? errno
function failure.catch(run, ...)
  local returned, result = pcall(run, ...)
  if returned then
    return result
  elseif getmetatable(result) ~= RAISED then
    error(result, 0)
  end
  return nil, result.message, result.errno
end

return failure
