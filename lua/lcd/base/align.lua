-- Horizontal and vertical alignment, for text and for widgets.
local options = require "lcd.base.options"

local ACROSS = { left = 0, center = 0.5, right = 1 }
local DOWN = { top = 0, middle = 0.5, bottom = 1 }

-- The rules for the options `align` and `valign`.
local align = { across = options.one_of(ACROSS), down = options.one_of(DOWN) }

---Returns the offset of aligned content from the start of its box. `spare` is the size of the box minus the size of the
---content. If the content is larger than the box, the offset may be negative.
---@param spare integer
---@param alignment? string a key of ACROSS or DOWN; by default left or top
---@return integer
function align.offset(spare, alignment)
  return math.floor(spare * (ACROSS[alignment] or DOWN[alignment] or 0))
end

return align
