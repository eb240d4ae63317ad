-- Reads Unifont's .hex format. Each line has a code point, a colon and a glyph in hex digits. A glyph is 16 rows of 8,
-- 16, 24 or 32 pixels.
local failure = require "lcd.base.failure"
local glyph = require "lcd.font.glyph"

local HEIGHT, ASCENT = 16, 14
local WIDTHS = { [32] = 8, [64] = 16, [96] = 24, [128] = 32 } -- a glyph's width, by its number of hex digits

---Decodes the glyph whose hex digits begin at `start`. Returns nil if it is damaged, or if `start` is nil.
---@param text string
---@param start? integer
---@return lcd.font.Glyph?
local function decode(text, start)
  local digits, after = text:match("^(%x*)()", start or #text + 1)
  local width = WIDTHS[#digits]
  if width and not text:find("^[^%s#]", after) then
    return glyph.new(width, HEIGHT, glyph.unhex(digits), 0, ASCENT, width)
  end
end

---@param text string
---@return lcd.font.Face
return function(text)
  local starts, count, usable, last = {}, 0, false, nil
  local at = text:match "^%s*()"
  while at <= #text do
    local code, start = text:match("^(%x%x%x%x%x?%x?%x?%x?):()", at)
    if code then
      starts[tonumber(code, 16)], count, last = start, glyph.one_more(count), start
      usable = usable or decode(text, start) ~= nil
    elseif not text:find("^#", at) then
      local _, before = text:sub(1, at):gsub("\n", "")
      failure.refuse("line %d is not a code point, a colon and a glyph", before + 1)
    end
    at = text:match("^%s*()", text:find("\n", at, true) or #text + 1)
  end
  if not text:find("\n", last, true) and not decode(text, last) then
    failure.refuse "truncated: the last glyph is incomplete"
  elseif not usable then
    failure.refuse "no glyph has 16 rows of 8, 16, 24 or 32 pixels"
  end
  local face = { ascent = ASCENT, descent = HEIGHT - ASCENT }
  function face.glyph(codepoint)
    return decode(text, starts[codepoint])
  end
  return face
end
