-- The keys that go back, down and across. Pages, scrolls, dialogs and menus share them.
local check = require "lcd.base.check"

return {
  BACK = check.set "back long_select backspace",
  DOWN = { down = 1, cw = 1, up = -1, ccw = -1 }, -- the number of rows that the key moves down
  ACROSS = { right = 1, left = -1 },
}
