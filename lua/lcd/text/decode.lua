-- The general case of text.decode: repairs the bytes, drops escape sequences, and joins what shows as one.
local NEWLINE, SOFT_HYPHEN, FIRST_MARK, JOINER = 10, 0xAD, 0x300, 0x200D
local CONTROLS = { [8] = 8, [9] = 9, [10] = 10, [11] = NEWLINE, [12] = 12, [13] = 13, [0x85] = NEWLINE }

-- The beginnings of sequences that were cut short. Each is one error, as Unicode recommends.
local TRUNCATED = {
  "^\xE0[\xA0-\xBF]()",
  "^\xED[\x80-\x9F]()",
  "^[\xE1-\xEC\xEE\xEF][\x80-\xBF]()",
  "^\xF0[\x90-\xBF][\x80-\xBF]?()",
  "^[\xF1-\xF3][\x80-\xBF][\x80-\xBF]?()",
  "^\xF4[\x80-\x8F][\x80-\xBF]?()",
}

---@param bytes string
---@param at integer where an invalid sequence starts
---@return integer next
local function skip_invalid(bytes, at)
  if bytes:find("^[\xE0-\xF4][\x80-\xBF]", at) then
    for _, pattern in ipairs(TRUNCATED) do
      local after = bytes:match(pattern, at)
      if after then
        return after
      end
    end
  end
  return at + 1
end

---@param bytes string
---@return string valid
local function repair(bytes)
  local pieces, from = {}, 1
  local valid, at = utf8.len(bytes)
  while not valid do
    pieces[#pieces + 1] = bytes:sub(from, at - 1)
    from = skip_invalid(bytes, at)
    valid, at = utf8.len(bytes, from)
  end
  pieces[#pieces + 1] = bytes:sub(from)
  return table.concat(pieces, "?")
end

-- ECMA-48. A title or a link that is never closed ends with its line, so that the rest is not lost.
local ESCAPES = { "\27[%]PX^_][^\a\27\n]*", "\27%[[ -?]*[@-~]?", "\u{9B}[ -?]*[@-~]?", "\27[ -/]*[0-~]?" }

---@param valid string
---@return string
local function drop_escapes(valid)
  if valid:find("\27", 1, true) or valid:find("\u{9B}", 1, true) then
    for _, pattern in ipairs(ESCAPES) do
      valid = valid:gsub(pattern, "\0") -- a control, so that the neighbours do not form a new sequence
    end
  end
  return valid
end

---@param codepoint integer
---@return boolean
local function is_emoji(codepoint)
  return codepoint >= 0x2190 and codepoint <= 0x2BFF or codepoint >= 0x1F000 and codepoint <= 0x1FAFF
end

local FIRST_SYLLABLE, LEADS, VOWELS, FINALS = 0xAC00, 19, 21, 28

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

---@param last integer
---@param mark integer any code point that takes no place of its own
---@return integer
local function join(last, mark)
  if mark < 0x370 or mark == 0x3099 or mark == 0x309A then
    return require("lcd.text.accents").join(last, mark) or last
  end
  return join_hangul(last, mark) or last
end

---@param bytes string
---@return integer[]
return function(bytes)
  local list, count = {}, 0
  local invisible, previous, flag_at
  for _, code in utf8.codes(drop_escapes(repair(bytes))) do
    local shown = code
    if code < 0x20 or code >= 0x7F and code < 0xA0 or code == SOFT_HYPHEN then
      shown = CONTROLS[code]
    elseif code == 0x2028 or code == 0x2029 then
      shown = NEWLINE
    elseif code >= FIRST_MARK then
      invisible = invisible or require "lcd.text.invisible"
      local last = list[count]
      if invisible(code) then
        list[count], shown = last and join(last, code), nil
      elseif code >= 0x1F1E6 and code <= 0x1F1FF then -- two regional indicators are a flag
        shown = flag_at ~= count and code or nil
        flag_at = shown and count + 1
      elseif last and is_emoji(last) and is_emoji(code) then
        local skin_tone = code >= 0x1F3FB and code <= 0x1F3FF
        shown = not (skin_tone or previous == JOINER) and code or nil
      end
    end
    if shown then
      count = count + 1
      list[count] = shown
    end
    previous = code
  end
  return list
end
