-- A loop in simulated time, which a spec drives by keys and reads from the glass.
local panel = require "spec.support.panel"
local ui = require "lcd.ui"

return function(screen, model, spec)
  local clock, d = panel.clock(), panel.open(model or "16x2", { virtual = true, refresh = false })
  spec = spec or {}
  spec.display, spec.screen, spec.clock = d, screen, clock.now
  local driven = { loop = ui.loop(spec), display = d, clock = clock }

  -- Each key has a step of its own. Returns the rows, with | between them.
  function driven.keys(keys, seconds)
    clock.time = clock.time + (seconds or 0)
    for key in ((keys or "") .. " ."):gmatch "%S+" do
      driven.loop:step()
      if key ~= "." then
        driven.loop:press(key)
        driven.loop:step()
      end
    end
    return d.kind == "graphic" and d.virtual:pixels() or (d.virtual:text():gsub("\n", "|"))
  end

  return driven
end
