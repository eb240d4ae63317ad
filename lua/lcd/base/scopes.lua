-- A scope is a setting that is in force while a function runs, such as a batch or a clip:
--
--   local scope = scopes:enter()
--   draw() -- in here, scopes:innermost() returns `scope`
--
-- The scope ends when the local variable `scope` ceases to exist. No function is called to end a scope: `innermost`
-- looks for the variable on the stack. A __close function would be unreliable, for two reasons. Ctrl-C or a host's
-- debug hook can raise an error just as Lua enters the __close function. And a coroutine that dies of an error does not
-- close its variables.
--
-- The scopes of a suspended coroutine are not in force, because the coroutine may never be resumed.
local core = require "lcd.core"

---@class lcd.Scope the caller of `enter` may add named fields
---@field clip? integer[]

---@class lcd.Scopes
---@field enter fun(self: lcd.Scopes): lcd.Scope
---@field innermost fun(self: lcd.Scopes): lcd.Scope? the newest of the scopes that are in force

local METATABLE = { __index = core.scope_methods, __mode = "k" }

local Scopes = {}

---@return lcd.Scopes
function Scopes.new()
  return setmetatable({}, METATABLE)
end

return Scopes
