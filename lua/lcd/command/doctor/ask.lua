-- Asks the user of `lcd doctor` a question.
local core = require "lcd.core"

local UNATTENDED_PAUSE = 2

---Prints the prompt, and reads a line. If standard input has ended, nobody can press Enter. With a real display, the
---function then pauses briefly, so that the test pattern can be seen.
---@param display? lcd.Display
---@param prompt string
---@param pause? number the length of that pause, in seconds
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
