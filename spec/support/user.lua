-- A loop in simulated time whose keys come from a source, as a user's do. The first draw has been made.
local panel = require "spec.support.panel"
local ui = require "lcd.ui"

return function(screen, model, spec)
  local clock, waiting = panel.clock(), {}
  local d = type(model) == "table" and model or panel.open(model, { virtual = true, refresh = false })
  local source = { timeout = function() end }
  function source.descriptors()
    return {}
  end
  function source.read()
    return table.remove(waiting, 1)
  end
  spec = spec or {}
  spec.display, spec.screen, spec.clock, spec.input = d, screen, clock.now, source
  local user = { loop = ui.loop(spec), display = d, clock = clock }

  -- Each of these returns the glass: its pixels, or its rows with | between them.
  function user.wait(seconds)
    clock.time = clock.time + seconds
    user.loop:step()
    return d.kind == "graphic" and d.virtual:pixels() or (d.virtual:text():gsub("\n", "|"))
  end

  -- All the keys arrive before the next step.
  function user.burst(keys)
    for key in keys:gmatch "%S+" do
      waiting[#waiting + 1] = key
    end
    return user.wait(0)
  end

  -- Each key has a step of its own.
  function user.slowly(keys)
    for key in keys:gmatch "%S+" do
      user.burst(key)
    end
    return user.wait(0)
  end

  user.wait(0)
  return user
end
