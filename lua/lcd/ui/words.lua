-- The words that menus and dialogs show by themselves. A loop and a menu can each replace them.
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"

local words = {}

words.ENGLISH = {
  back = "Back",
  on = "On",
  off = "Off",
  yes = "Yes",
  no = "No",
  done = "OK",
  delete = "Del",
  empty = "Empty",
  invalid = "Invalid",
}

local RULES = {}
for name in pairs(words.ENGLISH) do
  RULES[name] = options.or_false(options.text)
end

---The rule for an option `words`: a table, or a function that gives one.
---@param given any
---@return fun(): table<string, string> current gives the words as they are now
function words.check(given)
  local function current()
    return options.check(reading.current(given) or nil, "word", RULES)
  end
  if type(given) ~= "function" then
    current() -- so that a mistake raises where it was made
  end
  return current
end

return words
