-- To show a character that is not in its ROM, a character module needs one of its few CGRAM slots. This file chooses
-- the substitute to show when a character gets no slot. Each substitute has a loss: a score for how much harder it is
-- to read. Slots go to the characters with the highest loss, and only the ratios between the scores matter.
local groups = require "lcd.text.groups"
local text = require "lcd.text"

local substitutes = {}

local LAST_DIGIT, QUESTION_MARK = 0x39, 0x3F
local LOSS = {
  same_shape = 0,
  typography = 1, -- “ as ", ↓ as v
  other_case = 1, -- м as М
  look_alike = 2, -- η as n, ά as α
  stand_in = 4, -- ż as z
  rough_likeness = 6, -- и as u, Ч as 4; high enough to win a CGRAM slot from a character that has a look_alike
  transliteration = 7, -- д as d
  everything = 20, -- shown as ?
}

-- The last resort for Greek and Cyrillic letters that have no stand-in. Each group starts with the substitute.
local ROUGH_LIKENESSES = groups("bъЪ nпПΠπ rг uи UИ wшщ WШЩ yγ")
local TRANSLITERATIONS = groups(
  "cц CЦ dдδ DДΔ eэ EЭ fфφ FФΦ GГΓ jж JЖ lлλ LЛΛ OΩ RяЯ sσς SΣ uю UЮ xξ XΞ yыψ YЫΨ"
)

---@param codepoint integer
---@return boolean
local function is_greek_or_cyrillic(codepoint)
  return codepoint >= 0x370 and codepoint <= 0x52F
end

---@param codepoint? integer
---@return integer? small the lower-case form of a Greek or Cyrillic capital; nil for any other character
---@return integer loss
function substitutes.small_letter(codepoint)
  local capital = codepoint
    and (codepoint >= 0x391 and codepoint <= 0x3A9 or codepoint >= 0x410 and codepoint <= 0x42F)
  return capital and codepoint + 0x20 or nil, LOSS.other_case
end

---Returns the loss of showing the character `to` in place of `from`, as a value from LOSS.
---@param from integer
---@param to integer its stand-in
---@param original integer the character that was written
---@return integer
local function stand_in_loss(from, to, original)
  if text.same_shape(from) == to then
    return LOSS.same_shape
  elseif from >= 0x2010 and from <= 0x201F or from >= 0x2190 and from <= 0x2193 then
    return LOSS.typography
  elseif not is_greek_or_cyrillic(original) then
    return LOSS.stand_in
  elseif substitutes.small_letter(to) == from then
    return LOSS.other_case
  end
  return to <= LAST_DIGIT and LOSS.rough_likeness or LOSS.look_alike
end

---Returns the next substitute to try, after the module has proved unable to show the character `step`.
---@param step integer
---@param original integer the character that was written; `step` is this character or a substitute for it
---@return integer plainer what to try next
---@return integer loss
function substitutes.after(step, original)
  local plainer = text.stand_in(step)
  if plainer then
    return plainer, stand_in_loss(step, plainer, original)
  end
  -- The stand-ins have run out. Go through them again, starting from the original, and use the first letter that is in
  -- ROUGH_LIKENESSES or TRANSLITERATIONS. For example, the stand-ins for й are и and then И. Since и comes first, the
  -- result is u, not U.
  local letter = original ---@type integer?
  while letter and not (ROUGH_LIKENESSES[letter] or TRANSLITERATIONS[letter]) do
    letter = text.stand_in(letter)
  end
  letter = letter or step
  if ROUGH_LIKENESSES[letter] then
    return ROUGH_LIKENESSES[letter], LOSS.rough_likeness
  end
  return TRANSLITERATIONS[letter] or QUESTION_MARK,
    TRANSLITERATIONS[letter] and LOSS.transliteration or LOSS.everything
end

return substitutes
