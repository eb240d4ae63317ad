-- Lends the terminal to a running loop, and gives it back when the loop ends. In the REPL, a virtual display is shown
-- only for that time, and a keyboard that the user has no variable for must not leave typing invisible.

---@param display lcd.Display
---@param sources (lcd.input.Source|table)[] may include a script's own sources
---@return table loan close it when the loop ends
return function(display, sources)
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
