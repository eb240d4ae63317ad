-- Shares the terminal between the REPL's prompt and a running loop. A virtual display is shown in the terminal only
-- while the loop runs. When the loop ends, each keyboard source restores the terminal's settings. Otherwise typing at
-- the prompt would have no echo, and the user might have no variable with which to close the source.
--
-- Outside the REPL this module does nothing, and the terminal is restored only when the keyboard source is closed. If
-- the terminal were restored between two loops of a script, it would echo the keys typed meanwhile, use Backspace for
-- its own line editing, and turn Ctrl-C into a signal.
local standard = require "lcd.base.standard"

---@param display lcd.Display
---@param sources (lcd.input.Source|table)[] may include a script's own sources
---@return table? loan a value for a <close> variable, to be closed when the loop ends; nil outside the REPL
return function(display, sources)
  if not standard.is_repl() then
    return nil
  end
  local virtual = display.virtual --[[@as table?]]
  local shown = virtual and virtual._is_in_repl and not virtual.live and virtual
  local function give_back()
    for _, source in ipairs(sources) do
      local decoder = rawget(source, "_decoder")
      if type(decoder) == "table" and decoder.suspend then
        decoder.suspend()
      end
    end
    if shown then
      shown.live = false
      require("lcd.view.live").forget(display)
    end
  end
  if shown then
    shown.live = true
  end
  return setmetatable({}, { __close = give_back })
end
