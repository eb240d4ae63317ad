-- Cuts text to its room, in the same way on every kind of display.
--
-- A line that does not fit is cut at its end. But 123, cut from 12345, would read as another number.
-- So a numeral in which the cut falls becomes the first of these that fits:
--
--   rounded, if it is a plain decimal number    21.57       21.6
--   its first fields, if it is anything else    10.0.0.123  10.0.0.
--                                               fe80::1:2   fe80::1:
--   dashes, or the ellipsis after other text    12345       ----
local encode = require("lcd.text").encode
local placements = require "lcd.display.placement"
local text_lines = require "lcd.font.lines"

---The place for a text. It counts characters, which are code points from text_lines.decode.
---@class lcd.ui.TextSpace: lcd.font.Box
---@field font lcd.Font divides the text into lines
---@field rows integer
---@field marked? boolean text that is cut ends in an ellipsis
---@field fitting fun(codes: integer[], marked?: boolean): integer, string? how many characters fit in a row; if `marked`, they leave room for the ellipsis, which is the second result
---@field segments? boolean it is on seven-segment digits
---@field originals? table<string, string> maps each rounded form to its original number, so that a second cut does not round twice

local cut = {}

local EXACT_DIGITS = 14 -- this many digits survive a trip through a float
local QUESTION_MARK = 0x3F

-- A numeral is digits with an optional minus sign, and any number of further fields: 21.5, 12:34:56, 555-0123.
local FURTHER_FIELD = { "^[.,:/-]%d+", "^[eE][-+]?%d+" }
-- A decimal point or comma and no leading zero; or the form in which Lua prints very small and large floats.
local PLAIN_DECIMAL = { "^%-?0[.,]%d+$", "^%-?[1-9]%d*[.,]%d+$", "^%-?%d%.?%d*e[-+]%d%d+$" }
-- Marks that may set thousands apart, as in 1,234 and 1.234.567. Such a numeral can be neither rounded nor shortened.
local MAYBE_THOUSANDS = { "^%-?[1-9]%d?%d?,%d%d%d%f[%D]", "^%-?[1-9]%d?%d?%.%d%d%d[.,]%d+$" }

---@param text string
---@param patterns string[]
---@param from? integer
---@return integer? last byte of the first pattern that matches
local function match_end(text, patterns, from)
  for _, pattern in ipairs(patterns) do
    local _, last = text:find(pattern, from)
    if last then
      return last
    end
  end
end

---@param codes integer[]
---@return string ascii a byte for each character, so that patterns give the places of characters
local function as_ascii(codes)
  local bytes = {}
  for index = 1, #codes do
    bytes[index] = string.char(codes[index] < 0x80 and codes[index] or QUESTION_MARK)
  end
  return table.concat(bytes)
end

---@param ascii string
---@param kept integer the last character before the cut
---@return integer? first of the numeral in which the cut falls, if there is one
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

---An IPv6 or MAC address counts as one numeral, though its fields have letters. A time has fewer colons.
---@param text string
---@return boolean
local function is_address(text)
  return text:find "%d" ~= nil and (text:find "::" ~= nil or select(2, text:gsub(":", "")) >= 5)
end

---@param ascii string
---@param kept integer the last character before the cut
---@return integer? first of the address in which the cut falls, if there is one
---@return integer? last
local function address_across(ascii, kept)
  for first, run in ascii:gmatch "()([%x:][%x:./]*)" do
    ---@cast first +integer, -string
    if first <= kept and first + #run > kept + 1 and is_address(run) then
      return first, first + #run - 1
    end
  end
end

---The ways to shorten an address. Each ends in a single separator, as "fe80::1:" does, or it could pass for a whole
---address.
---@param address string
---@param most integer characters
---@return string[] forms with ever fewer fields
local function address_starts(address, most)
  local forms = {}
  for last = most, 2, -1 do
    forms[#forms + 1] = address:sub(1, last):match "^.*%x[:./]$"
  end
  return forms
end

---@param numeral string a plain decimal number
---@return string[] forms with ever fewer decimals
local function roundings(numeral)
  local forms, point = {}, numeral:match "," or "."
  local number = tonumber((numeral:gsub(",", "."))) --[[@as number]]
  local whole_digits = #("%.0f"):format(math.min(math.abs(number), 10 ^ EXACT_DIGITS))
  for decimals = EXACT_DIGITS - whole_digits, 0, -1 do
    forms[#forms + 1] = placements.rounded(number, decimals):gsub("%.", point)
  end
  return forms
end

---A shortened numeral ends in its separator, as in "10.0.0.", to show that more follows. A cut just before a colon
---needs no such mark if two fields or more stay: "12:34" is a time without its seconds, and "10.0.0.1" an address
---without its port. A number with an exponent is never cut before its "e", which would change its size.
---@param numeral string
---@param most integer characters
---@param room lcd.ui.TextSpace
---@return string[] forms with ever fewer fields
local function first_fields(numeral, most, room)
  local forms = {}
  for last = most, numeral:find "[eE]" or 2, -1 do
    local start = numeral:sub(1, last)
    local ends_field = start:find "[.,/eE-]$" or numeral:find("^:", last + 1) and start:find "%d%D"
    local reads_as_number = room.segments and start:find "^%-?%d+[.,]$" -- the glass may lack that point
    if ends_field and not reads_as_number then
      forms[#forms + 1] = start
    end
  end
  return forms
end

---A numeral after a letter, as in v1.25, is part of a name and is not rounded. On a segment display it is rounded all
---the same, since labels there often touch their numbers.
---@param numeral string
---@param before string the character before it
---@param most integer characters of it that fit
---@param room lcd.ui.TextSpace
---@return string[] forms that do not mislead, from the longest down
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
  if from >= first then -- the tail of a numeral that began on the line above has no shorter form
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
