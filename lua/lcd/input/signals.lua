-- Signals as a source of keys.
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local source = require "lcd.input.source"

local KEYS = { SIGTERM = "terminate", SIGHUP = "hangup" }

---@return lcd.input.Source source
return function()
  local signals, descriptor = failure.assert(core.signals())
  return source {
    name = "signals",
    descriptors = { descriptor },
    handles = { signals },
    poll = function(emit)
      local name = signals:read()
      if name then
        emit(KEYS[name])
      end
    end,
    deadline = function() end,
  }
end
