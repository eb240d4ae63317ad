-- Parses the command's arguments into flags, a model and a wiring.
local Backlight = require "lcd.display.backlight"
local align = require "lcd.base.align"
local check = require "lcd.base.check"
local make_request = require "lcd.open.request"
local option_string = require "lcd.base.option_string"
local options = require "lcd.base.options"

local command_line = {}

---@class lcd.Flags
---@field row? integer
---@field align? "left"|"center"|"right"
---@field big? true
---@field backlight? boolean|number|string as for d:backlight
---@field text? string
---@field help? true
---@field version? true

local SWITCHED = { on = true, off = false }
-- These options may be written without "=value", and must not be mistaken for the name of a model.
local BARE_OPTIONS = check.set "virtual read keep lit background hotplug"

---Checks the value of --backlight, and converts it to an argument for d:backlight.
---@type lcd.Rule
local function light(word, name)
  if SWITCHED[word] ~= nil then
    return SWITCHED[word]
  elseif Backlight.hex_digits(word) then
    return word
  end
  local digits, percent = word:match "^([%d.]+)(%%?)$"
  local number = tonumber(digits or "")
  local level = number and (percent == "" and number or number / 100)
  local valid = "on, off, a level from 0 to 1, a percentage or a colour such as '#ff8000'"
  check.that(level and level <= 1, word, name, valid)
  return level
end

---Checks the value of --row, and converts it to a number.
---@type lcd.Rule
local function row(word, name)
  local number = word:find "^%d+$" and math.tointeger(tonumber(word))
  check.that(number and number > 0, word, name, "a row's number, from 1")
  return number
end

---For each flag, the rule that checks and converts its value, or false if the flag takes no value.
---@type table<string, lcd.Rule|false>
local FLAGS = {
  ["--row"] = row,
  ["--align"] = align.across,
  ["--big"] = false,
  ["--backlight"] = light,
  ["--text"] = options.text,
  ["--help"] = false,
  ["--version"] = false,
}

---Separates the flags from the other words. A flag may stand anywhere, and be written as `--row 2` or `--row=2`.
---@param arguments string[]
---@return string[] words, lcd.Flags flags
function command_line.split(arguments)
  local words, flags, rest = {}, {}, { table.unpack(arguments) }
  while rest[1] and not (flags.help or flags.version) do
    local word = table.remove(rest, 1)
    local flag, value = (word == "-h" and "--help" or word):match "^(%-[^=]*)(.*)$"
    if flag then
      local rule, name = check.choice(flag, "flag", FLAGS), flag:sub(3)
      value = value ~= "" and value:sub(2) or rule and table.remove(rest, 1)
      if rule and not value or value and not rule then
        check.raise(rule and "%s needs a value" or "%s takes no value", flag)
      elseif flags[name] ~= nil then
        check.raise("%s is given twice", flag)
      end
      flags[name] = not rule or rule(value, flag)
    else
      words[#words + 1] = word
    end
  end
  return words, flags
end

---Splits off the first word if it names a model, and parses the rest as options.
---@param text string a wiring, which may follow a model's name, as in "16x2 i2c=1"
---@return string? model, table options
local function parse(text)
  local first, rest = text:match "^%s*([^%s=]*)%s*(.*)$"
  if first == "" or rest:find "^=" or BARE_OPTIONS[first:match "^[^.]*"] then
    return nil, option_string.parse(text)
  end
  return first, option_string.parse(rest)
end

---Combines the command line with the environment variable LCD. An option on the command line overrides the same option
---in LCD. A command line with `i2c` or `data` has a complete wiring, so in that case all the options in LCD are
---ignored.
---@param words string[]
---@param environment string the variable LCD
---@return string? model, table options
function command_line.module(words, environment)
  local model, given = parse(table.concat(words, " "))
  if not environment:find "%S" or model and (given.i2c or given.data) then
    return model, given
  end
  local fine, problem = pcall(function()
    local usual_model, usual = parse(environment)
    model, given = model or usual_model, (given.i2c or given.data) and given or options.merge(usual, given)
    return model and make_request(model, given)
  end)
  if not fine then
    error(("%s (with LCD=%s)"):format(problem, check.quote(environment)), 0)
  end
  return model, given
end

return command_line
