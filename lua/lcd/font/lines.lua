-- Divides text into lines. Measuring and drawing both use this file, so they always agree.
local check = require "lcd.base.check"
local text = require "lcd.text"

---@class lcd.font.Box
---@field width? integer needed for wrap and ellipsis
---@field lines? integer the greatest number of lines to produce
---@field wrap? boolean
---@field ellipsis? boolean

local text_lines = { MAX_SCALE = 64, FAR = 1 << 40 } -- FAR means "no limit", but sums with it cannot overflow

local BACKSPACE, TAB, NEWLINE, FORM_FEED, RETURN, SPACE, HYPHEN = 8, 9, 10, 12, 13, 0x20, 0x2D
local TAB_SPACES = 8

---@param value any
---@param name string
---@return integer pixels rounded down; a negative size becomes 0
function text_lines.pixels(value, name)
  check.that(type(value) == "number" and value == value, value, name, "a number of pixels")
  return value < 0 and 0 or value > text_lines.FAR and text_lines.FAR or math.floor(value)
end

---Decodes text for a graphic display. A backspace is dropped, and CR LF, a lone CR and a form feed become a newline.
---@param bytes string
---@return integer[] codepoints the only control characters among them are \n and \t
function text_lines.decode(bytes)
  local codes = text.decode(bytes)
  if not bytes:find "[\b\f\r]" then
    return codes
  end
  local kept = {}
  for index, code in ipairs(codes) do
    if code ~= BACKSPACE and not (code == RETURN and codes[index + 1] == NEWLINE) then
      kept[#kept + 1] = (code == RETURN or code == FORM_FEED) and NEWLINE or code
    end
  end
  return kept
end

---@param font lcd.Font
---@param pen integer pixels from the start of the line
---@return integer pen the position of the next tab stop, in pixels from the start of the line
function text_lines.tab(font, pen)
  local stop = math.max(1, font._glyphs[SPACE].advance * TAB_SPACES)
  return pen + stop - pen % stop
end

---Measures characters from `first` on. Stops after `last`, at a newline, or when the next character would not
---fit in `room` pixels.
---@param font lcd.Font
---@param codes integer[]
---@param first integer
---@param last integer
---@param room integer
---@return integer last the index of the last character that was measured
---@return integer width
function text_lines.walk(font, codes, first, last, room)
  local glyphs, pen = font._glyphs, 0
  for index = first, last do
    local code = codes[index]
    local after
    if code > NEWLINE then
      after = pen + glyphs[code].advance
    elseif code == TAB then
      after = text_lines.tab(font, pen)
    else
      return index - 1, pen
    end
    if after > room then
      return index - 1, pen
    end
    pen = after
  end
  return last, pen
end

---@param characters string
---@return table<integer, true>
local function set(characters)
  local members = {}
  for _, code in utf8.codes(characters) do
    members[code] = true
  end
  return members
end

local BLANK = set " \t\u{3000}"
local NEVER_FIRST =
  set ",.!?:;)]}%°℃’”…、。，．！？：；）］｝」』】〕》〉ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ"
local NEVER_LAST = set "([{‘“（［｛「『【〔《〈"

---Whether the character is Chinese or Japanese. These languages have no spaces, so a line may break between their
---characters. Korean is not included, because it breaks at spaces.
---@param code integer
---@return boolean
local function is_ideographic(code)
  return code >= 0x2E80 and code <= 0x9FFF
    or code >= 0xF900 and code <= 0xFAFF
    or code >= 0xFF00 and code <= 0xFF60
    or code >= 0x20000 and code <= 0x3FFFF
end

---@param codes integer[]
---@param index integer
---@return boolean
local function may_break_after(codes, index)
  local before, code, after = codes[index - 1] or SPACE, codes[index], codes[index + 1]
  if BLANK[code] or BLANK[after] then
    return not BLANK[code]
  elseif code == HYPHEN then
    return before > SPACE and after > 0x39 -- "self-test" may break, but "-5" and "1-5" may not
  end
  return (is_ideographic(code) or is_ideographic(after)) and not NEVER_LAST[code] and not NEVER_FIRST[after]
end

---Chooses where to break a line that is too long. A word that has no place to break is split.
---@param codes integer[]
---@param first integer
---@param fits integer the last character that fits
---@return integer last, integer next where the following line starts
local function wrap(codes, first, fits)
  local last = fits
  while last >= first and not may_break_after(codes, last) do
    last = last - 1
  end
  last = last >= first and last or math.max(first, fits)
  local following = last + 1
  while BLANK[codes[following]] do
    following = following + 1
  end
  return last, codes[following] == NEWLINE and following + 1 or following
end

---Shortens a line so that it fits in `room` pixels together with an ellipsis.
---@param font lcd.Font
---@param codes integer[]
---@param first integer
---@param last integer
---@param room integer
---@return integer last, integer width, string? dots the ellipsis; nil if the ellipsis alone is too wide
function text_lines.shorten(font, codes, first, last, room)
  local dots = font:_ellipsis()
  local dots_width = font:width(dots)
  if dots_width > room then
    return text_lines.walk(font, codes, first, last, room)
  end
  last = text_lines.walk(font, codes, first, last, room - dots_width)
  while last >= first and BLANK[codes[last]] do
    last = last - 1
  end
  local _, width = text_lines.walk(font, codes, first, last, room)
  return last, width + dots_width, dots
end

---Iterates over the lines. Each step gives the line's first and last index in `codes`, its width, and the ellipsis to
---add, if the line was shortened.
---@param font lcd.Font
---@param codes integer[] from text_lines.decode
---@param box lcd.font.Box
---@return (fun(): integer, integer, integer, string?)|(fun(): nil)
function text_lines.lines(font, codes, box)
  local following, left, count = 1, box.lines or text_lines.FAR, #codes
  return function()
    if following > count and following > 1 or left == 0 then -- empty text is one empty line
      return nil
    end
    local first = following
    local last, width = text_lines.walk(font, codes, first, count, box.wrap and box.width or text_lines.FAR)
    following, left = last + 2, left - 1
    if last < count and codes[last + 1] ~= NEWLINE then
      last, following = wrap(codes, first, last)
      last, width = text_lines.walk(font, codes, first, last, text_lines.FAR)
    end
    if box.ellipsis and (width > box.width or left == 0 and following <= count) then
      return first, text_lines.shorten(font, codes, first, last, box.width)
    end
    return first, last, width
  end
end

return text_lines
