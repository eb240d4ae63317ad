-- Catches an error and raises it again later, with the same value and the same traceback.
--
-- Catching an error unwinds the calls that its traceback would list. Adding them to the message would change the
-- error's value. So `traceback.pcall` records the calls, and `traceback.raise` raises the error from inside a
-- chain of stand-ins: small functions with the same files, lines and names as the real ones.
local core = require "lcd.core"

local traceback = {}

local MOST_CALLS = 50

---@class lcd.Caught
---@field value any
---@field [integer] lcd.core.Call the Lua calls that led to it, innermost first

---The message handler of `traceback.pcall`. It notes the Lua calls between the error and that xpcall.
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

---Like pcall, for a function with three results at most.
---@param run function
---@param ... any
---@return lcd.Caught? caught nil if it returned
---@return any, any, any
function traceback.pcall(run, ...)
  local returned, first, second, third = xpcall(run, record, ...)
  if returned then
    return nil, first, second, third
  end
  return type(first) == "table" and first or { value = first } -- Lua calls no handler when memory runs out
end

---Makes a function that calls `callee`, and that a traceback shows with the file and line of `call`.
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

---Raises a caught error again, from inside stand-ins for the calls that first led to it.
---@param caught lcd.Caught
function traceback.raise(caught)
  local callee, name = error, "error"
  for _, call in ipairs(caught) do
    callee, name = stand_in(call, callee, name), call.name
  end
  callee(caught.value, 0)
end

return traceback
