-- The module `lcd`, which drives character, graphic and segment LCDs from Linux.
local ON_FIRST_USE = require("lcd.base.check").set "font image input menu ui virtual"

---@class lcd
---@field font lcd.font
---@field image lcd.image
---@field input lcd.input
---@field menu lcd.menu
---@field ui lcd.ui
---@field virtual lcd.virtual
local lcd = {
  version = "0.1.0",
  models = require "lcd.model.catalogue",
  open = require "lcd.open",
}

---Prints an overview of the library, or the help on one topic, such as "menu".
---@param topic? string
function lcd.help(topic)
  require "lcd.help"(topic)
end

setmetatable(lcd, {
  __index = function(_, name)
    return ON_FIRST_USE[name] and (require("lcd." .. name))
  end,
})

return lcd
