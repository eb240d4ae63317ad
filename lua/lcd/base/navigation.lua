-- What the usual keys mean, wherever they go: to pages, a scroll, a dialog or a menu.
local check = require "lcd.base.check"

return {
  BACK = check.set "back long_select backspace",
  DOWN = { down = 1, cw = 1, up = -1, ccw = -1 }, -- steps through rows
  ACROSS = { right = 1, left = -1 },
}
