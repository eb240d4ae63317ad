-- Lays text and numbers out on the digits of a segment display. Only some digits have a decimal point or a colon after
-- them, so a text such as "1.5" may fit in one position and not in another.
local align = require "lcd.base.align"
local seven_segment = require "lcd.model.seven_segment"
local text = require "lcd.text"

local placements = {}

local POINT, COMMA, COLON, DASH, SPACE = (".,:- "):byte(1, -1)
local SIGNIFICANT = 15 -- a double is always accurate to this many decimal digits

---@class lcd.Placement
---@field forms table<integer, string> for each digit, its lit segments, such as "BC" for a 1
---@field marks table<string, true> the points and colons that are lit, by names such as "3." and "4:"
---@field owners (integer|string)[] for each character of the text, the digit's number or the mark's name that shows it
---@field last integer the last digit used

---Lays the text out from the left, after some blank digits. A point or a colon uses no digit of its own: it lights the
---mark after the previous digit. If the display has no colon there, a dash is shown in the next digit instead.
---@param glass lcd.Glass
---@param characters integer[]
---@param blanks integer digits left empty before the text
---@return lcd.Placement? placement nil if the text is too long, or needs a decimal point that the display lacks
local function place_after(glass, characters, blanks)
  local forms, marks, owners, digit = {}, {}, {}, blanks
  for i, character in ipairs(characters) do
    local colon = character == COLON and digit .. ":"
    if character == POINT or character == COMMA then
      digit = (digit == blanks or marks[digit .. "."]) and digit + 1 or digit
      -- A point at the very end may be left out, since "5." means the same as "5".
      if not glass.bits[digit .. "."] and i < #characters then
        return nil
      end
      marks[digit .. "."], owners[i] = true, digit .. "."
    elseif colon and glass.bits[colon] and not marks[colon] then
      marks[colon], owners[i] = true, colon
    else
      digit = digit + 1
      forms[digit], owners[i] = seven_segment.form(colon and DASH or character), digit
    end
    if digit > glass.digits then
      return nil
    end
  end
  return { forms = forms, marks = marks, owners = owners, last = digit }
end

---Lays text out with the given alignment. If a decimal point would then fall where the display has none, the text is
---shifted to the nearest position in which all its points can be shown.
---@param glass lcd.Glass
---@param bytes string
---@param alignment "left"|"center"|"right"
---@return lcd.Placement? placement nil if it cannot be shown
function placements.text(glass, bytes, alignment)
  local characters, best, least = text.decode(bytes), nil, math.huge
  -- Drop control characters at the end, such as the newline after a command's output.
  while (characters[#characters] or SPACE) < SPACE do
    characters[#characters] = nil
  end
  local most = glass.digits
  for _, character in ipairs(characters) do
    most = most - ((character == POINT or character == COMMA or character == COLON) and 0 or 1)
  end
  for blanks = most, 0, -1 do
    local placement = place_after(glass, characters, blanks)
    local off = placement
      and math.abs(blanks - align.offset(blanks + glass.digits - placement.last, alignment))
    if off == 0 then
      return placement
    elseif off and off < least then
      best, least = placement, off
    end
  end
  return best
end

---Returns the digits of abs(number) * 10^decimals, rounded to a whole number. Rounding uses the number's decimal
---digits, and halves go up. So 2.675 with two decimals gives "268", although the nearest double is a little below
---2.675.
---@param number number finite
---@param decimals integer
---@return string
local function scaled_digits(number, decimals)
  if math.type(number) == "integer" or math.abs(number) >= 10 ^ (SIGNIFICANT - 1) then
    local whole = (math.type(number) == "integer" and "%d" or "%.0f"):format(number):match "%d+"
    return whole .. ("0"):rep(decimals)
  end
  local first, rest, exponent = ("%.14e"):format(math.abs(number)):match "^(%d)%D+(%d+)e(.*)$"
  local digits, kept = first .. rest, tonumber(exponent) + 1 + decimals
  if kept >= SIGNIFICANT then
    return digits .. ("0"):rep(kept - SIGNIFICANT)
  end
  local rounds_up = kept >= 0 and digits:byte(kept + 1) >= ("5"):byte()
  return tostring((kept > 0 and tonumber(digits:sub(1, kept)) or 0) + (rounds_up and 1 or 0))
end

---Formats a number with exactly this many decimals. A number that rounds to zero gets no minus sign.
---@param number number finite
---@param decimals integer
---@param width? integer pad with leading zeros to this many digits; a minus sign counts as a digit
---@return string
function placements.rounded(number, decimals, width)
  local digits = scaled_digits(number, decimals):gsub("^0+", "")
  local sign = number < 0 and digits ~= "" and "-" or ""
  digits = ("0"):rep(math.max(decimals + 1, (width or 0) - #sign) - #digits) .. digits
  return sign .. digits:sub(1, #digits - decimals) .. (decimals > 0 and "." .. digits:sub(-decimals) or "")
end

---Lays a number out, right-aligned. It drops decimals, one at a time, until the number fits on the display.
---@param glass lcd.Glass
---@param number number
---@param wanted? integer how many decimals to show; by default as many as the number has
---@param zeros? boolean fill with leading zeros
---@return lcd.Placement? placement nil if it cannot be shown
function placements.number(glass, number, wanted, zeros)
  if number - number ~= 0 then -- infinite, or not a number
    return nil
  end
  local most = wanted or math.type(number) == "integer" and 0 or glass.digits
  for decimals = math.min(most, math.max(0, glass.digits - 1)), 0, -1 do
    local shown = placements.rounded(number, decimals, zeros and glass.digits or 0)
    local needless_zero = not wanted and decimals > 0 and shown:sub(-1) == "0"
    local placement = not needless_zero and placements.text(glass, shown, "right")
    if placement then
      return placement
    end
  end
end

return placements
