-- The doctor's questions.
local core = require "lcd.core"

local UNATTENDED_PAUSE = 2

---Waits for Enter. Without input, hardware keeps what it shows for a moment.
---@param display? lcd.Display
---@param prompt string
---@param pause? number that moment, in seconds
---@return string answer
return function(display, prompt, pause)
  io.write(prompt)
  io.flush()
  local answer = io.read()
  if not answer or not core.terminal_size(0) then
    print()
  end
  if not answer and display and not display.virtual then
    core.sleep(pause or UNATTENDED_PAUSE)
  end
  return answer or ""
end
