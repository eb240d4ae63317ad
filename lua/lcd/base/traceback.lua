-- Catches an error and raises it again later, with the same value and the same traceback.
--
-- Once an error is caught, the calls that led to it are gone from the stack. Simply raising the error again would give
-- the wrong traceback. Appending the traceback to the message would change the error's value. Instead,
-- `traceback.pcall` records the calls, and `traceback.raise` rebuilds them from stand-ins: small functions that have
-- the same file names, line numbers and names as the real functions.
local core = require "lcd.core"

local traceback = {}

local MOST_CALLS = 50

---@class lcd.Caught
---@field value any
---@field [integer] lcd.core.Call the Lua calls that led to the error, innermost first

---The message handler that `traceback.pcall` gives to xpcall. It records the Lua calls from the place of the error back
---to that xpcall.
---@param value any the error
---@return lcd.Caught
local function record(value)
  local caught = { value = value }
  for level = 2, MOST_CALLS do
    local call = core.call_at(level)
    if not call or call.what == "C" and call.name == "xpcall" then
      break
    end
    caught[#caught + 1] = call.currentline > 0 and call or nil
  end
  return caught
end

---Calls `run` and catches any error, together with the calls that led to it. If there is no error, it returns nil and
---then the first three results of `run`.
---@param run function
---@param ... any
---@return lcd.Caught? caught nil if `run` raised no error
---@return any, any, any
function traceback.pcall(run, ...)
  local returned, first, second, third = xpcall(run, record, ...)
  if returned then
    return nil, first, second, third
  end
  return type(first) == "table" and first or { value = first } -- Lua calls no handler when memory runs out
end

---Makes a function that only calls `callee`. In a traceback, this function appears with the file and line of `call`.
---@param call lcd.core.Call
---@param callee function
---@param name string the name that a traceback should show for `callee`
---@return function
local function stand_in(call, callee, name)
  local start = math.max(call.linedefined, 1)
  local code = ("local callees = ... %sreturn function(value) %scallees[%q](value, 0) end"):format(
    ("\n"):rep(start - 1),
    ("\n"):rep(call.currentline - start),
    name
  )
  return assert(load(code, call.source)) { [name] = callee }
end

---Raises a caught error again. It does so through a chain of `stand_in` functions that imitate the original calls, so
---that the traceback looks the same as the original.
---@param caught lcd.Caught
function traceback.raise(caught)
  local callee, name = error, "error"
  for _, call in ipairs(caught) do
    callee, name = stand_in(call, callee, name), call.name
  end
  callee(caught.value, 0)
end

return traceback
