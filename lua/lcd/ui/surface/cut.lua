-- Shortens text to fit the space for it, in the same way on every kind of display.
--
-- A line that does not fit loses its end. But 12345 shortened to 123 would read as another number. So if the cut
-- falls inside a numeral, the numeral is replaced by the first of these forms that fits:
--
--   rounded, if it is a plain decimal number    21.57       21.6
--   its first fields, if it is anything else    10.0.0.123  10.0.0.
--                                               fe80::1:2   fe80::1:
--   dashes, or the ellipsis after other text    12345       ----
local encode = require("lcd.text").encode
local placements = require "lcd.display.placement"
local text_lines = require "lcd.font.lines"

---The space that a text must fit in. Its counts are of characters, meaning code points from text_lines.decode.
---@class lcd.ui.TextSpace: lcd.font.Box
---@field font lcd.Font the font whose widths are used to break the text into lines
---@field rows integer
---@field marked? boolean text that is cut ends in an ellipsis
---@field fitting fun(codes: integer[], marked?: boolean): integer, string? returns how many of the characters fit in a
---  row. If `marked` is true, the function leaves room for an ellipsis, and returns the ellipsis as well
---@field segments? boolean the text is for a seven-segment display
---@field originals? table<string, string> maps each rounded form to its original number, so that a second cut does not round twice

local cut = {}

local EXACT_DIGITS = 14 -- a float holds this many decimal digits without loss
local QUESTION_MARK = 0x3F

-- A numeral is digits with an optional minus sign, followed by any number of further groups of digits ("fields"), as in
-- 21.5, 12:34:56 and 555-0123. These patterns match one further field, with its separator.
local FURTHER_FIELD = { "^[.,:/-]%d+", "^[eE][-+]?%d+" }
-- Numerals that can be rounded: decimals such as 21.57 and 0,5, but not 01.5 with its leading zero; and floats as Lua
-- prints them with an exponent, such as 1.5e-07.
local PLAIN_DECIMAL = { "^%-?0[.,]%d+$", "^%-?[1-9]%d*[.,]%d+$", "^%-?%d%.?%d*e[-+]%d%d+$" }
-- Numerals in which a comma or a point may separate thousands, as in 1,234 and 1.234.567. They are neither rounded nor
-- shortened.
local MAYBE_THOUSANDS = { "^%-?[1-9]%d?%d?,%d%d%d%f[%D]", "^%-?[1-9]%d?%d?%.%d%d%d[.,]%d+$" }

---@param text string
---@param patterns string[]
---@param from? integer
---@return integer? last the position in `text` at which the first matching pattern ends
local function match_end(text, patterns, from)
  for _, pattern in ipairs(patterns) do
    local _, last = text:find(pattern, from)
    if last then
      return last
    end
  end
end

---@param codes integer[]
---@return string ascii the text with "?" for each non-ASCII character, so that byte and character positions agree
local function as_ascii(codes)
  local bytes = {}
  for index = 1, #codes do
    bytes[index] = string.char(codes[index] < 0x80 and codes[index] or QUESTION_MARK)
  end
  return table.concat(bytes)
end

---@param ascii string
---@param kept integer the position of the last character before the cut
---@return integer? first where the numeral that the cut would split starts; nil if there is none
---@return integer? last
local function numeral_across(ascii, kept)
  local first, last = ascii:find "%-?%d+"
  while first and first <= kept do
    local further = match_end(ascii, FURTHER_FIELD, last + 1)
    if further then
      last = further
    elseif last > kept then
      return first, last
    else
      first, last = ascii:find("%-?%d+", last + 1)
    end
  end
end

---Returns whether the text looks like an IPv6 or MAC address: it has a digit, and either "::" or at least five colons
---(more than a time of day has). Such an address counts as one numeral, even if it contains letters.
---@param text string
---@return boolean
local function is_address(text)
  return text:find "%d" ~= nil and (text:find "::" ~= nil or select(2, text:gsub(":", "")) >= 5)
end

---@param ascii string
---@param kept integer the position of the last character before the cut
---@return integer? first where the address that the cut would split starts; nil if there is none
---@return integer? last
local function address_across(ascii, kept)
  for first, run in ascii:gmatch "()([%x:][%x:./]*)" do
    ---@cast first +integer, -string
    if first <= kept and first + #run > kept + 1 and is_address(run) then
      return first, first + #run - 1
    end
  end
end

---Lists the shortened forms of an address. Each form ends in a single separator, as "fe80::1:" does, so that it cannot
---be mistaken for a whole address.
---@param address string
---@param most integer how many characters fit
---@return string[] forms longest first
local function address_starts(address, most)
  local forms = {}
  for last = most, 2, -1 do
    forms[#forms + 1] = address:sub(1, last):match "^.*%x[:./]$"
  end
  return forms
end

---@param numeral string a plain decimal number
---@return string[] forms the number rounded to fewer and fewer decimals
local function roundings(numeral)
  local forms, point = {}, numeral:match "," or "."
  local number = tonumber((numeral:gsub(",", "."))) --[[@as number]]
  local whole_digits = #("%.0f"):format(math.min(math.abs(number), 10 ^ EXACT_DIGITS))
  for decimals = EXACT_DIGITS - whole_digits, 0, -1 do
    forms[#forms + 1] = placements.rounded(number, decimals):gsub("%.", point)
  end
  return forms
end

---Lists the forms of a numeral that keep only its first fields. A form ends in its separator, as in "10.0.0.", to show
---that more follows. The exception is a cut just before a colon that leaves at least two fields. Such a form ends in a
---digit: "12:34" is a time without its seconds, and "10.0.0.1" an address without its port. A number with an exponent
---always keeps its "e", because without the "e" it would read as a much larger or smaller number.
---@param numeral string
---@param most integer how many characters fit
---@param room lcd.ui.TextSpace
---@return string[] forms longest first
local function first_fields(numeral, most, room)
  local forms = {}
  for last = most, numeral:find "[eE]" or 2, -1 do
    local start = numeral:sub(1, last)
    local ends_field = start:find "[.,/eE-]$" or numeral:find("^:", last + 1) and start:find "%d%D"
    -- On a segment display, leave out a form such as "10.". If the display cannot show the point, the form would read
    -- as the number 10.
    local reads_as_number = room.segments and start:find "^%-?%d+[.,]$"
    if ends_field and not reads_as_number then
      forms[#forms + 1] = start
    end
  end
  return forms
end

---Lists the shorter forms of a numeral. A numeral after a letter, as in v1.25, is part of a name and is not rounded. On
---a segment display such a numeral is rounded anyway, since a label there often has no space before its number.
---@param numeral string
---@param before string the character before the numeral
---@param most integer how many of the numeral's characters fit
---@param room lcd.ui.TextSpace
---@return string[] forms longest first. None of them can be mistaken for a different value
local function shorter_forms(numeral, before, most, room)
  if is_address(numeral) then
    return address_starts(numeral, most)
  elseif match_end(numeral, MAYBE_THOUSANDS) then
    return {}
  elseif match_end(numeral, PLAIN_DECIMAL) and (room.segments or not before:find "%a") then
    return roundings(numeral)
  end
  return first_fields(numeral, most, room)
end

---@param codes integer[] the whole text
---@param first integer
---@param last integer
---@param room lcd.ui.TextSpace
---@param goes_on? boolean there are further lines, which do not show
---@return string shown what fits of the line from `first` to `last`
local function cut_line(codes, first, last, room, goes_on)
  local line = table.move(codes, first, last, 1, {})
  local most = room.fitting(line)
  if most == #line and not goes_on then
    return encode(line)
  end
  local count, ellipsis = room.fitting(line, room.marked)
  local ascii = as_ascii(codes)
  local from, to = address_across(ascii, first + count - 1)
  if not from then
    from, to = numeral_across(ascii, first + count - 1)
  end
  if not from then
    return encode(line, 1, count) .. (ellipsis or "")
  end

  local head, originals = encode(codes, first, from - 1), room.originals or {}
  local numeral = originals[ascii:sub(from, to)] or ascii:sub(from, to)
  local forms = {}
  -- Look for shorter forms only if the numeral starts on this line, and has not been wrapped from the line above.
  if from >= first then
    forms = shorter_forms(numeral, ascii:sub(from - 1, from - 1), first + most - from, room)
  end
  local tail = (goes_on or to < last) and ellipsis or nil
  for _, form in ipairs(forms) do
    local shorter = text_lines.decode(head .. form)
    if room.fitting(shorter, tail ~= nil) == #shorter then
      originals[form] = numeral
      return head .. form .. (tail or "")
    end
  end
  if ellipsis and head ~= "" then
    return head .. ellipsis
  end
  local dashes = text_lines.decode(head .. ("-"):rep(to - math.max(from, first) + 1))
  return encode(dashes, 1, (room.fitting(dashes)))
end

---@param codes integer[]
---@param room lcd.ui.TextSpace
---@return string[] shown the text of each row
function cut.lines(codes, room)
  local shown, next_line = {}, text_lines.lines(room.font, codes, room)
  local first, last = next_line()
  while first and #shown < room.rows do
    local next_first, next_last = next_line()
    shown[#shown + 1] = cut_line(codes, first, last, room, next_first and #shown + 1 == room.rows)
    first, last = next_first, next_last
  end
  return shown
end

return cut
