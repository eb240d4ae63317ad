-- ui.spinner: a small animation that shows that work is going on.
local options = require "lcd.base.options"

local PERIOD = 0.25

---@type lcd.ui.Kind
return {
  name = "spinner",
  main = "active",
  options = { active = options.any },
  measure = function(_, surface)
    return surface._spinner_width, surface.cell_height
  end,
  ---@param node lcd.ui.Node|{ active?: any }
  draw = function(node, surface, box)
    -- A spinner that was not given the option `active` always turns.
    if node.active or node.active == nil and not node._widget._live.active then
      surface:_spinner(box, surface:_ticks(surface.now, PERIOD))
    end
  end,
}
