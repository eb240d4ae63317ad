-- Joins code points that are displayed as one character, such as a letter and its accent. Drops invisible code points.
local NEWLINE, SOFT_HYPHEN, FIRST_MARK, JOINER = 10, 0xAD, 0x300, 0x200D
local CONTROLS = { [8] = 8, [9] = 9, [10] = 10, [11] = NEWLINE, [12] = 12, [13] = 13, [0x85] = NEWLINE }

---@param codepoint integer
---@return boolean
local function is_emoji(codepoint)
  return codepoint >= 0x2190 and codepoint <= 0x2BFF or codepoint >= 0x1F000 and codepoint <= 0x1FAFF
end

local FIRST_SYLLABLE, LEADS, VOWELS, FINALS = 0xAC00, 19, 21, 28

---Adds a Korean letter (a jamo) to the character before it: a vowel to a leading consonant, or a final consonant to a
---syllable that has none yet. Returns nil for any other pair.
---@param last integer
---@param jamo integer
---@return integer? syllable
local function join_hangul(last, jamo)
  local lead, vowel, final, syllable = last - 0x1100, jamo - 0x1161, jamo - 0x11A7, last - FIRST_SYLLABLE
  if lead >= 0 and lead < LEADS and vowel >= 0 and vowel < VOWELS then
    return FIRST_SYLLABLE + (lead * VOWELS + vowel) * FINALS
  end
  local open = syllable >= 0 and syllable < LEADS * VOWELS * FINALS and syllable % FINALS == 0
  return open and final > 0 and final < FINALS and last + final or nil
end

---Returns the character `last` with the mark added, or unchanged if the two do not combine.
---@param last integer
---@param mark integer a code point without a width, such as a combining accent
---@return integer
local function join(last, mark)
  if mark < 0x370 or mark == 0x3099 or mark == 0x309A then
    return require("lcd.text.accents").join(last, mark) or last
  end
  return join_hangul(last, mark) or last
end

---The state at the end of the previous piece of text. It is kept because the next piece can still change the last
---character, for example by starting with a combining accent.
---@class lcd.TextEnding
---@field last? integer the last character
---@field previous? integer the last code point, even if it was invisible
---@field half_flag? boolean the last character is the first of the two regional indicators that make a flag emoji

---@param valid string UTF-8 without escape sequences
---@param ending lcd.TextEnding updated here, for the next piece
---@return integer[] characters index 0 holds the previous piece's last character, which may have changed
return function(valid, ending)
  local list, count = { [0] = ending.last }, 0
  local previous, flag_at, invisible = ending.previous, ending.half_flag and 0, nil
  for _, code in utf8.codes(valid) do
    local shown = code ---@type integer?
    if code < FIRST_MARK then
      if code < 0x20 or code >= 0x7F and (code < 0xA0 or code == SOFT_HYPHEN) then
        shown = CONTROLS[code]
      end
    elseif code == 0x2028 or code == 0x2029 then
      shown = NEWLINE
    else
      invisible = invisible or require "lcd.text.invisible"
      local last = list[count]
      if invisible(code) then
        list[count], shown = last and join(last, code), nil
      elseif code >= 0x1F1E6 and code <= 0x1F1FF then -- two regional indicators make one flag emoji
        shown = flag_at ~= count and code or nil
        flag_at = shown and count + 1
      elseif previous == JOINER or code >= 0x1F3FB and code <= 0x1F3FF then -- 1F3FB to 1F3FF are skin tones
        shown = not (last and is_emoji(last) and is_emoji(code)) and code or nil
      end
    end
    if shown then
      count = count + 1
      list[count] = shown
    end
    previous = code
  end
  ending.last, ending.previous, ending.half_flag = list[count], previous, flag_at == count
  return list
end
