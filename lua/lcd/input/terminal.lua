-- In the REPL, lends the terminal to a running loop, and gives it back to the prompt when the loop ends. A virtual
-- display is shown only for that time, and a keyboard that the user has no variable for must not leave typing invisible.
--
-- A script's keyboard keeps the terminal until it is closed. If the terminal were given back between two loops, it
-- would echo the keys typed meanwhile, take Backspace for itself, and turn Ctrl-C into a signal.
local standard = require "lcd.base.standard"

---@param display lcd.Display
---@param sources (lcd.input.Source|table)[] may include a script's own sources
---@return table? loan close it when the loop ends; nil outside the REPL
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
