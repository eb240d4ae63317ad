-- A failure is a problem that is not the program's mistake, such as a failed system call or a damaged file. Users get a
-- failure as `nil, message, errno`. Inside the library, a failure is raised like an error and caught by the public
-- function, so the functions in between need no code to pass it on.
local failure = {}

local RAISED = {} -- only failures have this metatable, which distinguishes them from other errors

---@param message string?
---@param errno? integer
---@return any never
function failure.raise(message, errno)
  error(setmetatable({ message = message, errno = errno }, RAISED))
end

---Raises a failure that has a formatted message and no errno. It is used, for example, when a file's content is
---invalid.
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

---Calls `run` and returns its first result. If `run` raises a failure, this returns `nil, message, errno`. Any other
---error is raised again, unchanged.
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
