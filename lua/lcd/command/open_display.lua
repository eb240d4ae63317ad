-- Opens a display for a subcommand. If another program has the display open, this keeps trying for a few seconds.
local core = require "lcd.core"
local lcd = require "lcd"
local merge = require("lcd.base.options").merge

local LONGEST_WAIT, PAUSE = 5, 0.02 -- seconds

---@param request lcd.Request
---@param changes table options that override the user's
---@param live? boolean show the module in the terminal, if it is virtual
---@return lcd.Character|lcd.Graphic|lcd.Segment|nil display, string? message
return function(request, changes, live)
  local options = merge(request.options, changes)
  options.background = nil -- a thread would not help: the command waits for each update's result anyway
  if request.simulated then
    options.virtual =
      merge(type(options.virtual) == "table" and options.virtual or {}, { live = live or false })
  end
  local deadline = core.now() + LONGEST_WAIT
  repeat
    local display, message, errno = lcd.open(request.model, options)
    if errno ~= core.errno.EBUSY then
      return display, message
    elseif core.now() >= deadline then
      return nil, ("%s (waited %d s)"):format(message, LONGEST_WAIT)
    end
    core.sleep(PAUSE)
  until false
end
