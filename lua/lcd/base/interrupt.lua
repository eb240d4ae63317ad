-- Recognises Ctrl-C when a script runs under the standard `lua` program. That program's SIGINT handler restores
-- the signal's default action, and sets a debug hook on the main thread. The hook raises "interrupted!".
local core = require "lcd.core"
local standard = require "lcd.base.standard"

local interrupt = {}

local MAIN_THREAD = 1 -- the index at which Lua's registry keeps the main thread

---Whether an error was caused by Ctrl-C. A program could raise "interrupted!" itself, so the message alone is not
---proof. SIGINT must also be back at its default action, as the `lua` program leaves it after a Ctrl-C.
---@param problem any
---@return boolean
function interrupt.is(problem)
  return type(problem) == "string"
    and (problem == "interrupted!" or problem:find "^[^\n]*:%d+: interrupted!$" ~= nil)
    and core.sigint_is_default()
end

---Raises "interrupted!" if Ctrl-C has been pressed but has not raised its error yet. The `lua` program raises that
---error from a debug hook that runs only in the main thread, so a loop in a coroutine would otherwise ignore Ctrl-C.
function interrupt.raise_pending()
  local debug = standard.find "debug"
  if not (debug and debug.getregistry and debug.gethook and debug.sethook) then
    return
  end
  local main = debug.getregistry()[MAIN_THREAD]
  local hook, events, count = debug.gethook(main)
  if hook == "external hook" and events == "crl" and count == 1 and core.sigint_is_default() then
    debug.sethook(main)
    error("interrupted!", 0)
  end
end

return interrupt
