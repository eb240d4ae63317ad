-- Checks tables of options. A function that takes options lists a rule for each option's name. A rule is a
-- function that checks the option's value.
local check = require "lcd.base.check"

---A rule checks one option. It returns the value in the form that the library uses, or raises an error that names the
---option.
---@alias lcd.Rule fun(value: any, name: string): any

local options = {}

---@param given any a table, or nil for no options
---@param what string what messages call a key of `given`, as in "loop option"
---@param rules table<string, lcd.Rule>
---@return table checked a new table, in which each option has the value that its rule returned
function options.check(given, what, rules)
  if given ~= nil and type(given) ~= "table" then
    check.raise("%ss must be given in a table, not %s", what, check.quote(given))
  end
  local checked = {}
  for name, value in pairs(given or checked) do
    checked[name] = (rules[name] or check.choice(name, what, rules))(value, name)
  end
  return checked
end

---@param ... table tables of rules, or of options; if two have the same key, the later table wins
---@return table all
function options.merge(...)
  local all = {}
  for _, part in ipairs { ... } do
    for name, value in pairs(part) do
      all[name] = value
    end
  end
  return all
end

---Makes a rule also accept false, which leaves the option unset. A user can then write `title = wide and "Heating"`.
---@param rule lcd.Rule
---@return lcd.Rule
function options.or_false(rule)
  return function(value, name)
    if value ~= false then
      return rule(value, name)
    end
  end
end

---@param kind type
---@return lcd.Rule
function options.of_type(kind)
  return function(value, name)
    return check.type(value, name, kind)
  end
end

---@param min number
---@param max number
---@return lcd.Rule
function options.range(min, max)
  return function(value, name)
    return check.number(value, name, min, max)
  end
end

---@param min integer
---@param max integer
---@return lcd.Rule
function options.whole(min, max)
  return function(value, name)
    return check.integer(value, name, min, max)
  end
end

---@param choices table its keys are the valid values
---@return lcd.Rule
function options.one_of(choices)
  return function(value, name)
    check.choice(value, name, choices)
    return value
  end
end

---A rule that accepts every value. Use it for an option that can be anything, or that the caller checks later.
---@param value any
---@return any
function options.any(value)
  return value
end

---Makes a table of rules in which the named options accept any value. The caller checks those options later.
---@param names string the options' names with spaces between them, as in "rows cols keys"
---@param rules? table<string, lcd.Rule> the rules of other options, which are copied into the result
---@return table<string, lcd.Rule>
function options.later(names, rules)
  local all = options.merge(rules)
  for name in names:gmatch "%S+" do
    all[name] = options.any
  end
  return all
end

options.text = check.text
options.flag = options.of_type "boolean"
options.number = options.of_type "number"
options.table = options.of_type "table"
options.callback = options.of_type "function"
options.seconds = options.range(0.001, 1e9)

return options
