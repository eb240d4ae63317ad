-- Checks of arguments. A mistake raises an error that points at the user's line, and says what is valid.
local core = require "lcd.core"

local check = {}

local SOURCE = assert(core.call_at(1)).source
local LIBRARY = SOURCE:match "^(.*)base/check%.lua$" or SOURCE
local LONGEST_QUOTE = 40

---Raises an error whose file and line are those of the user's code. It skips all calls inside the library, however many
---there are.
---@param format string
---@param ... any
function check.raise(format, ...)
  local level = 2
  local frame = core.call_at(level)
  while frame and (frame.what == "C" or frame.source:sub(1, #LIBRARY) == LIBRARY) do
    level = level + 1
    frame = core.call_at(level)
  end
  error(format:format(...), level)
end

---Makes text safe to print as one line on a terminal: control characters and invalid bytes become \xNN.
---@param text string
---@return string
function check.printable(text)
  local function escape(bytes)
    return ("\\x%02X"):rep(#bytes):format(bytes:byte(1, -1))
  end
  text = text:gsub(utf8.len(text) and "%c" or "[%c\x80-\xFF]", escape)
  return (text:gsub("\xC2[\x80-\x9F]", escape))
end

---Formats a value for an error message: short, and on one line.
---@param value any
---@return string
function check.quote(value)
  if type(value) == "string" then
    local cut = not utf8.len(value) and LONGEST_QUOTE + 1
      or utf8.offset(value, LONGEST_QUOTE + 1)
      or #value + 1
    return '"' .. check.printable(value:sub(1, cut - 1)) .. (cut <= #value and '..."' or '"')
  elseif value == nil or type(value) == "number" or type(value) == "boolean" then
    return tostring(value)
  end
  return "a " .. type(value)
end

---Returns `value` if the condition holds. Otherwise raises "NAME must be VALID, not VALUE".
---@param condition any
---@param value any
---@param name string
---@param valid string describes the valid values, as in "a function"
---@return any value
function check.that(condition, value, name, valid)
  if not condition then
    check.raise("%s must be %s, not %s", name, valid, check.quote(value))
  end
  return value
end

---@generic T
---@param value T?
---@param name string
---@param kind type
---@return T
function check.type(value, name, kind)
  return type(value) == kind and value or check.that(type(value) == kind, value, name, "a " .. kind)
end

---@param value any
---@param name string
---@param min integer
---@param max integer
---@return integer
function check.integer(value, name, min, max)
  local integer = type(value) == "number" and math.tointeger(value)
  if integer and integer >= min and integer <= max then
    return integer
  end
  return check.that(false, value, name, ("a whole number from %d to %d"):format(min, max))
end

---@param value any
---@param name string
---@param min number
---@param max number
---@return number
function check.number(value, name, min, max)
  if type(value) == "number" and value >= min and value <= max then
    return value
  end
  return check.that(false, value, name, ("a number from %g to %g"):format(min, max))
end

---Accepts a string or a number, as io.write does, and returns a string.
---@param value any
---@param name string
---@return string
function check.text(value, name)
  if type(value) == "string" then
    return value
  end
  return tostring(check.that(type(value) == "number", value, name, "a string or a number"))
end

---Returns the edit distance between two words. Swapping two neighbouring letters counts as one edit.
---@param a string
---@param b string
---@return integer
local function distance(a, b)
  local rows = {}
  for i = 0, #a do
    local row = { [0] = i }
    rows[i] = row
    for j = 1, #b do
      if i == 0 then
        row[j] = j
      else
        local change = a:byte(i) == b:byte(j) and 0 or 1
        row[j] = math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + change)
        if i > 1 and j > 1 and a:sub(i - 1, i) == b:sub(j - 1, j):reverse() then
          row[j] = math.min(row[j], rows[i - 2][j - 2] + 1)
        end
      end
    end
  end
  return rows[#a][#b]
end

---@param set table
---@return string[] keys the table's keys as strings, sorted
function check.names(set)
  local names = {}
  for key in pairs(set) do
    names[#names + 1] = tostring(key)
  end
  table.sort(names)
  return names
end

---Returns `choices[value]`. If there is no such key, it raises an error that suggests the closest key and lists all the
---valid keys.
---@generic T
---@param value any
---@param name string what the message calls a key, as in "option"
---@param choices table<any, T>
---@return T
function check.choice(value, name, choices)
  local chosen = choices[value]
  if chosen ~= nil then
    return chosen
  end
  local names, hint = check.names(choices), ""
  if type(value) == "string" and #value <= LONGEST_QUOTE then
    local least = math.max(2, #value // 2 + 1)
    for _, candidate in ipairs(names) do
      local begins = #value > 2 and candidate:sub(1, #value) == value
      local edits = begins and 1.5 or distance(value:lower(), candidate:lower())
      if edits < least then
        least, hint = edits, (" (did you mean %s?)"):format(check.quote(candidate))
      end
    end
  end
  local valid = #names > 0 and check.printable(table.concat(names, ", ")) or "none"
  return check.raise("unknown %s %s%s; valid: %s", name, check.quote(value), hint, valid)
end

---@param words string names with spaces between them
---@return table<string, true>
function check.set(words)
  local set = {}
  for word in words:gmatch "%S+" do
    set[word] = true
  end
  return set
end

---@param value any
---@return string
function check.path(value)
  return check.that(type(value) == "string" and not value:find "\0", value, "path", "a file name")
end

---Whether a value can be passed to the system as a name. It must be a non-empty string with no zero byte.
---@param value any
---@return boolean
function check.is_name(value)
  return type(value) == "string" and value:find "^[^\0]+$" ~= nil
end

return check
