-- Gives a kind of widget the option `invert`. Light ink on the very edge would join the background, so an inverted
-- widget gets a rim at its sides and its top. Fonts leave room below by themselves.
local Box = require "lcd.ui.box"
local options = require "lcd.base.options"

local SIDE, TOP = 2, 1

---@param node lcd.ui.Node|{ invert?: boolean }
---@param surface lcd.ui.Surface
---@return boolean?
local function is_inverted(node, surface)
  return node.invert and surface.display.kind == "graphic"
end

---@param plain lcd.ui.Kind with `measure`, `fit` and `draw`
---@return lcd.ui.Kind
return function(plain)
  local kind = options.merge(plain, { options = options.merge(plain.options, { invert = options.flag }) })

  function kind.measure(node, surface)
    local width, height = plain.measure(node, surface)
    if is_inverted(node, surface) then
      return width + 2 * SIDE, height + TOP
    end
    return width, height
  end

  function kind.fit(node, surface, width)
    if not is_inverted(node, surface) then
      return plain.fit(node, surface, width)
    end
    local height = plain.fit(node, surface, math.max(width - 2 * SIDE, 0))
    return height and height + TOP
  end

  function kind.draw(node, surface, box, ...)
    if not is_inverted(node, surface) then
      return plain.draw(node, surface, box, ...)
    end
    local inside = Box.new(box.x + SIDE, box.y + TOP, box.width - 2 * SIDE, box.height - TOP)
    plain.draw(node, surface, inside, ...)
    surface:_invert(box)
  end

  return kind
end
