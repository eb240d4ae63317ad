-- Failures of the system or of a file's content, which users get as `nil, message, errno`. Inside the library one is
-- raised where it is found, and caught by the public function, so the calls in between need not pass it on.
local failure = {}

local RAISED = {} -- the metatable that tells a failure from any other error

---@param message string?
---@param errno? integer
---@return any never
function failure.raise(message, errno)
  error(setmetatable({ message = message, errno = errno }, RAISED))
end

---For content that cannot be used, which has no errno.
---@param format string
---@param ... any
---@return any never
function failure.refuse(format, ...)
  return failure.raise(format:format(...))
end

---Raises the failure that a call has returned as `nil, message, errno`, or else gives its results.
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

---Runs a function with one result. Any error but a failure goes on as it was.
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
