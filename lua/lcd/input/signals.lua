-- Signals as a source of keys.
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local renames = require "lcd.input.renames"
local source = require "lcd.input.source"

local KEYS = { SIGTERM = "terminate", SIGHUP = "hangup" }

---@param given_renames? lcd.input.Renames
---@return lcd.input.Source source
return function(given_renames)
  local new_names = renames.check(given_renames, KEYS)
  local signals, descriptor = failure.assert(core.signals())
  return source {
    name = "signals",
    descriptors = { descriptor },
    handles = { signals },
    renames = new_names,
    poll = function(emit)
      local name = signals:read()
      if name then
        emit(KEYS[name])
      end
    end,
  }
end
