-- Reads BDF fonts (the Glyph Bitmap Distribution Format). Loading only finds where each glyph starts. A glyph is
-- decoded when it is first needed.
local encodings = require "lcd.font.encodings"
local failure = require "lcd.base.failure"
local glyph = require "lcd.font.glyph"

local LONGEST_RECORD = 1 << 17 -- bytes of text for one glyph; twice what the largest glyph's hex digits need

---Returns the whole numbers that follow a keyword at the start of a line.
---@param text string
---@param keyword string
---@param count integer
---@return integer? first nil unless all `count` numbers are there
---@return integer ...
local function numbers(text, keyword, count)
  local found = { text:match("\n" .. keyword .. ("[ \t]+([-+]?%d+)"):rep(count)) }
  for index, digits in ipairs(found) do
    found[index] = math.tointeger(tonumber(digits))
    if not found[index] then
      return nil
    end
  end
  return table.unpack(found)
end

---Reads the hex rows after a glyph's BITMAP line.
---@param record string
---@param width integer
---@param height integer
---@return string? packed the rows, in the format for core.bitmap; nil if they are damaged
local function bitmap_rows(record, width, height)
  local rows, digits = {}, (width + 7) // 8 * 2
  for row in (record:match "\nBITMAP(.*)" or ""):gsub("\nCOMMENT[^\n]*", ""):gmatch "%S+" do
    if row:find "%X" or #row < (width + 3) // 4 then
      return nil
    end
    rows[#rows + 1] = (row .. "0"):sub(1, digits) -- editors may pad a row to 16 or 32 bits, or not at all
  end
  return (#rows == height or width == 0) and glyph.unhex(table.concat(rows)) or nil
end

---@param record string the text from a glyph's ENCODING line up to its ENDCHAR
---@param default_advance? integer
---@return lcd.font.Glyph?
local function decode(record, default_advance)
  local width, height, left, bottom = numbers(record, "BBX", 4)
  if not width then
    return nil
  end
  local advance = numbers(record, "DWIDTH", 1) or default_advance or width
  if math.min(width, height, advance) >= 0 and glyph.within_limits(width, height, left, bottom, advance) then
    local rows = bitmap_rows(record, width, height)
    return rows and glyph.new(width, height, rows, left, bottom + height, advance)
  end
end

---Refuses a truncated file. Icon fonts often lack ENDFONT. So a file without ENDFONT is accepted if its last glyph is
---complete, and it has as many glyphs as its header states.
---@param text string
---@param last integer the position in the text of the last glyph's ENCODING line
---@param count integer the number of glyphs that were found
---@param promised? integer the number of glyphs that the header states
local function check_ending(text, last, count, promised)
  local _, glyph_end = text:find("\nENDCHAR", last, true)
  if text:find("\nENDFONT", last, true) then
    return
  elseif not glyph_end or text:find("\nS", glyph_end, true) then
    failure.refuse "truncated: it ends without a whole glyph or ENDFONT"
  elseif count < (promised or 0) then
    failure.refuse("truncated: %d of %d glyphs", count, promised)
  end
end

---Finds where each glyph's record is in the text. To save memory, a record's start and length are packed into one
---integer, its span: start * LONGEST_RECORD + length.
---@param text string
---@param promised? integer the number of glyphs that the header states
---@return table<integer, integer> spans indexed by the glyph's code
local function index(text, promised)
  local spans, count, last = {}, 0, 1
  local at = text:find("\nENCODING", 1, true)
  while at do
    local following = text:find("\nENCODING", at + 1, true)
    local code, length = text:match("^[ \t]+(%d+)", at + #"\nENCODING"), (following or #text) - at
    if code and length < LONGEST_RECORD then
      spans[tonumber(code)] = at * LONGEST_RECORD + length
    end
    count, last = glyph.one_more(count), at
    at = following
  end
  check_ending(text, last, count, promised)
  if not next(spans) then
    failure.refuse(
      text:find("\nSTARTCHAR", 1, true) and "no glyph has an ENCODING" or "the font has no glyphs"
    )
  end
  return spans
end

---@param header string
---@return string name such as ISO8859-2
local function charset_name(header)
  local registry = header:match '\nCHARSET_REGISTRY[ \t]+"?([%w._ -]+)'
  if registry then
    return registry .. "-" .. (header:match '\nCHARSET_ENCODING[ \t]+"?([%w._ -]+)' or "")
  end
  return header:match("\nFONT[ \t]+" .. ("%-[^-\n]*"):rep(12) .. "%-([%w._]+%-[%w._]+)") or ""
end

---@param text string
---@return integer ascent, integer descent how far the glyphs' boxes reach above and below the baseline
local function reach_of_glyphs(text)
  local ascent, descent = 0, 0
  for line in text:gmatch "\nBBX[^\n]*" do
    local _, height, _, bottom = numbers(line, "BBX", 4)
    if height and glyph.within_limits(height, bottom) then
      ascent, descent = math.max(ascent, bottom + height), math.max(descent, -bottom)
    end
  end
  return ascent, descent
end

---@param text string
---@return lcd.font.Face
return function(text)
  if text:find("\n ", 1, true) or text:find("\n\t", 1, true) then
    text = text:gsub("\n[ \t]+", "\n")
  end
  local header = text:sub(1, text:find("\nSTARTCHAR", 1, true) or 0)
  local spans = index(text, numbers(header, "CHARS", 1))
  local _, height, _, bottom = numbers(header, "FONTBOUNDINGBOX", 4)
  local depth = tonumber(header:match "\nSIZE[ \t]+%S+[ \t]+%S+[ \t]+%S+[ \t]+(%d)" or "")
    or numbers(header, "BITS_PER_PIXEL", 1)
    or 1
  if not height then
    failure.refuse "FONTBOUNDINGBOX is missing or is not four numbers"
  elseif depth > 1 then
    failure.refuse("grey BDF, with %d bits a pixel, is not supported: save the font with one", depth)
  end
  local advance = numbers(header, "DWIDTH", 1)
  local face = {
    ascent = numbers(header, "FONT_ASCENT", 1) or height + bottom,
    descent = numbers(header, "FONT_DESCENT", 1) or -bottom,
  }
  if face.ascent <= 0 and face.descent <= 0 then -- some icon fonts state no height, even in FONTBOUNDINGBOX
    face.ascent, face.descent = reach_of_glyphs(text)
  end
  return encodings.attach(face, charset_name(header), function(code)
    local span = spans[code] or 0
    local at = span // LONGEST_RECORD
    local record = text:sub(at, at + span % LONGEST_RECORD):match "^(.-)\nENDCHAR"
    return record and decode(record, advance)
  end)
end
