-- The built-in words of menus and dialogs, such as "Back". The option `words` of a loop or a menu replaces them.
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

---Checks the option `words`, which is a table, or a function that returns a table.
---@param given any
---@return fun(): table<string, string> current a function that returns the current words
function words.check(given)
  local function current()
    return options.check(reading.current(given) or nil, "word", RULES)
  end
  if type(given) ~= "function" then
    current() -- check a plain table now, so that the error points at the line that gave it
  end
  return current
end

return words
