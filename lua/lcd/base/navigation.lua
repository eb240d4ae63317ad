-- Lists which keys mean "go back", which move up or down, and which move sideways. Pages, scrolls, dialogs and menus
-- all use these lists.
local check = require "lcd.base.check"

return {
  BACK = check.set "back long_select backspace",
  DOWN = { down = 1, cw = 1, up = -1, ccw = -1 }, -- the number of rows that the key moves down
  ACROSS = { right = 1, left = -1 },
}
