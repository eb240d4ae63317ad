-- Reads a matrix keypad. While no key is down, every row is driven active, so pressing any key makes that key's column
-- active. That starts the scanning: for as long as a key is down, the rows are made active one at a time, to find out
-- which row the key is in.
local Presses = require "lcd.input.presses"
local check = require "lcd.base.check"
local contacts = require "lcd.input.contacts"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local options = require "lcd.base.options"

local RULES = options.later("rows cols keys", contacts.RULES)
local USUAL_KEYS = { ["4x3"] = { "123", "456", "789", "*0#" }, ["4x4"] = { "123A", "456B", "789C", "*0#D" } }
local SCAN_EVERY = 0.01
local ALL_ROWS = -1

---Wraps a single number or string in a list. This is needed for options given as a string: "rows=5,6" is parsed as a
---list, but "rows=5" as a number.
---@param value any
---@return any
local function as_list(value)
  return (type(value) == "number" or type(value) == "string") and { value } or value
end

---@param lines lcd.Wire[] an entry is appended to this for each GPIO line in `list`
---@param list any
---@param role string
---@return integer count
local function add_lines(lines, list, role)
  list = as_list(list)
  check.that(type(list) == "table", list, role, "a list of lines")
  for index = 1, check.integer(#list, "the number of " .. role, 1, contacts.MOST_LINES) do
    lines[#lines + 1] = { role = ("%s[%d]"):format(role, index), line = list[index] }
  end
  return #list
end

---Checks the option `keys`, and returns the keys' names as one flat list. Without the option, a 4x3 or 4x4 keypad gets
---the names that are usually printed on it.
---@param keys any
---@param rows integer
---@param cols integer
---@return string[] names row by row, from left to right
local function key_names(keys, rows, cols)
  local names, shape = {}, ("a list of %d rows of %d keys"):format(rows, cols)
  keys = keys == nil and USUAL_KEYS[rows .. "x" .. cols] or as_list(keys)
  for _, row in ipairs(check.that(type(keys) == "table" and #keys == rows, keys, "keys", shape)) do
    if type(row) ~= "table" then
      local text = check.text(row, "a row of keys")
      row = {}
      for character in text:gmatch(utf8.charpattern) do
        row[#row + 1] = character
      end
    end
    check.that(#row == cols, #row, "the number of keys in a row", tostring(cols))
    for col = 1, cols do
      names[#names + 1] = check.text(row[col], "a key")
    end
  end
  return check.that(#names == rows * cols, keys, "keys", shape) and names
end

---@param claim lcd.input.Claim
---@param rows integer
---@return integer[] matrix for each row, a mask of its active columns; then one more mask, read with all rows active
local function scan(claim, rows)
  local matrix = {}
  for row = 1, rows + 1 do
    claim.outputs:set(row <= rows and 1 << row - 1 or ALL_ROWS)
    core.sleep(contacts.SETTLE)
    matrix[row] = claim.inputs:get()
  end
  return matrix
end

---Whether a scan may include a ghost: a key that reads as pressed but is not. If three pressed keys are at the corners
---of a rectangle, the key at the fourth corner reads as pressed too, and the scan cannot tell which of the four is
---false.
---@param matrix integer[]
---@param rows integer
---@return boolean
local function has_ghost(matrix, rows)
  for row = 1, rows do
    for other = row + 1, rows do
      local shared = matrix[row] & matrix[other]
      if shared & shared - 1 ~= 0 then -- the two rows have two or more active columns in common
        return true
      end
    end
  end
  return false
end

---@param given any
---@param given_renames? lcd.input.Renames
---@return lcd.input.Source source
return function(given, given_renames)
  local wiring, lines = options.check(contacts.as_table(given), "option", RULES), {}
  local cols = add_lines(lines, wiring.cols, "cols")
  local rows = add_lines(lines, wiring.rows, "rows")
  local presses = Presses.new(key_names(wiring.keys, rows, cols), wiring, given_renames)
  local claim = contacts.claim("keypad", wiring, lines, cols)
  contacts.warn_if_floating(claim)
  local scanned_at, is_scanning = -math.huge, true

  local function poll(emit, now)
    is_scanning = #claim.inputs:edges(now) > 0 or is_scanning
    if not is_scanning or now < scanned_at + SCAN_EVERY then
      return -- a scan causes edges on the columns, so without this pause each scan would trigger the next at once
    end
    local matrix = scan(claim, rows)
    presses:advance(now, emit)
    for index = 1, has_ghost(matrix, rows) and 0 or rows * cols do
      local columns = matrix[(index - 1) // cols + 1]
      presses:level(index, columns >> (index - 1) % cols & 1 == 1, now)
    end
    scanned_at, is_scanning = now, matrix[rows + 1] ~= 0 or presses:deadline() ~= nil
  end

  -- Scan once now, to find the keys that are down already. A failure is ignored here, since `read` will report it.
  failure.catch(poll, function() end, core.now())
  return contacts.source(claim, presses.renames, poll, function()
    return is_scanning and scanned_at + SCAN_EVERY or claim.inputs:deadline()
  end)
end
