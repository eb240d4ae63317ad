-- Settings that hold while a function runs, such as a batch or a clip.
--
-- A scope lasts while the caller of `enter` keeps it in a local variable, and nothing has to be called to end it.
-- A __close function would not do: Ctrl-C or a host's hook can raise on the way into one, and a coroutine that raises
-- closes nothing. A scope rests while its coroutine is suspended, since that may never go on.
local core = require "lcd.core"

---@class lcd.Scope its owner may add fields with names
---@field clip? integer[]

---@class lcd.Scopes
---@field enter fun(self: lcd.Scopes): lcd.Scope
---@field innermost fun(self: lcd.Scopes): lcd.Scope? the last to be entered, of those that hold now

local METATABLE = { __index = core.scope_methods, __mode = "k" }

local Scopes = {}

---@return lcd.Scopes
function Scopes.new()
  return setmetatable({}, METATABLE)
end

return Scopes
