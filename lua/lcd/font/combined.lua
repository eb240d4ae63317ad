-- The Font class. A font is a list of faces that share a baseline, each with its own scale. A face is one typeface at
-- one size (see glyph.lua). A character comes from the first face that has it.
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local core = require "lcd.core"
local glyph = require "lcd.font.glyph"
local text_lines = require "lcd.font.lines"
local text = require "lcd.text"

---@alias lcd.font.Part { face: lcd.font.Face, scale: integer }

---A glyph that is ready to draw. `x` and `y` are the bitmap's offset from the pen. The pen is the place where
---the next character goes, at the top of the line.
---@class lcd.font.Placed
---@field bitmap lcd.core.Bitmap
---@field x integer
---@field y integer
---@field scale integer
---@field advance integer
---@field lacks? integer if this glyph is a "?" or a box drawn for a missing character, that character's code point

---@class lcd.Font
---@field height integer pixels from one line to the next
---@field ascent integer pixels from the top of a line to the baseline
---@field _parts lcd.font.Part[] the faces, in the order in which they are searched for a character
---@field _glyphs table<integer, lcd.font.Placed> a cache by code point; a lookup never gives nil
---@field _dots? string caches the result of `_ellipsis`
local Font = class.new()

local CACHED_GLYPHS, MAX_PARTS, MAX_BITMAP = 2048, 64, 4096
local SPACE, QUESTION_MARK, ELLIPSIS = 0x20, 0x3F, 0x2026

---@param font lcd.Font
---@param found lcd.font.Glyph
---@param scale integer
---@return lcd.font.Placed
local function place(font, found, scale)
  local x, y = found.left * scale, font.ascent - found.top * scale
  return { bitmap = found.bitmap, x = x, y = y, scale = scale, advance = found.advance * scale }
end

---Looks for exactly this character in each face. If no face has it, each face's `spare` function is tried, which
---borrows glyphs from another font.
---@param font lcd.Font
---@param codepoint integer
---@return lcd.font.Placed?
local function find(font, codepoint)
  for _, source in ipairs { "glyph", "spare" } do
    for _, part in ipairs(font._parts) do
      local found = part.face[source] and part.face[source](codepoint)
      if found then
        return place(font, found, part.scale)
      end
    end
  end
end

---Makes a glyph for a font that lacks even the space or the question mark. If `visible` is true, the glyph is the
---outline of a box, to replace "?". Otherwise it is blank, to replace the space.
---@param font lcd.Font
---@param visible boolean
---@return lcd.font.Placed
local function last_resort(font, visible)
  local part = font._parts[1]
  local height = math.max(part.face.ascent, 3)
  local width = height // 2 + 2
  local box = glyph.new(width, height, nil, 0, height, width + 1)
  if visible then
    box.bitmap:rect(0, 0, width, height, core.ink.on)
  end
  return place(font, box, part.scale)
end

---@param left lcd.font.Placed
---@param right lcd.font.Placed
---@return lcd.font.Placed both a single glyph that shows `left` followed by `right`
local function side_by_side(left, right)
  local pens = { [left] = 0, [right] = left.advance }
  local x, y = math.min(left.x, left.advance + right.x), math.min(left.y, right.y)
  local width, height = 0, 0
  for placed, pen in pairs(pens) do
    local across, down = placed.bitmap:size()
    width = math.max(width, pen + placed.x + across * placed.scale - x)
    height = math.max(height, placed.y + down * placed.scale - y)
  end
  local bitmap = core.bitmap(math.min(width, MAX_BITMAP), math.min(height, MAX_BITMAP))
  for placed, pen in pairs(pens) do
    bitmap:blit(placed.bitmap, pen + placed.x - x, placed.y - y, core.ink.on, placed.scale)
  end
  local advance = left.advance + right.advance
  return { bitmap = bitmap, x = x, y = y, scale = 1, advance = advance, lacks = right.lacks }
end

---Finds the character's glyph, or else the glyph of a stand-in: a similar character, such as e for é. Every face is
---searched before a stand-in is tried.
---@param font lcd.Font
---@param codepoint integer
---@return lcd.font.Placed? glyph nil if no face has the character or any stand-in
local function nearest(font, codepoint)
  local twin = text.same_shape(codepoint)
  local found = find(font, codepoint) or twin and find(font, twin)
  if found then
    return found
  end
  local kana, voicing = text.unvoice(codepoint)
  if kana and voicing then -- ガ is drawn as カ and ﾞ, since カ alone would be another sound
    local bare = nearest(font, kana)
    return bare and side_by_side(bare, font._glyphs[voicing])
  end
  local plainer = text.stand_in(codepoint)
  return plainer and nearest(font, plainer) or codepoint == SPACE and last_resort(font, false) or nil
end

---Like `nearest`, but returns a question mark or a box if nothing is found.
---@param font lcd.Font
---@param codepoint integer
---@return lcd.font.Placed
local function resolve(font, codepoint)
  local found = nearest(font, codepoint)
  if found then
    return found
  end
  local mark = find(font, QUESTION_MARK) or last_resort(font, true)
  mark.lacks = codepoint
  return mark
end

---@param parts lcd.font.Part[]
---@return lcd.Font
local function new(parts)
  local ascent, descent = 0, 0
  for _, part in ipairs(parts) do
    ascent = math.max(ascent, part.face.ascent * part.scale)
    descent = math.max(descent, part.face.descent * part.scale)
  end
  local font, cached = setmetatable({ height = ascent + descent, ascent = ascent, _parts = parts }, Font), 0
  font._glyphs = setmetatable({}, {
    __index = function(glyphs, codepoint)
      if cached >= CACHED_GLYPHS then -- empty the cache, so that a daemon's memory use stays bounded
        for known in pairs(glyphs) do
          glyphs[known] = nil
        end
        cached = 0
      end
      local placed = resolve(font, codepoint)
      glyphs[codepoint], cached = placed, cached + 1
      return placed
    end,
  })
  return font
end

---Returns the text's width in pixels, including the gap after its last character. If the text has several lines, this
---is the width of the widest.
---@param value lcd.Text
---@return integer
function Font:width(value)
  local widest = 0
  for _, _, width in text_lines.lines(self, text_lines.decode(check.text(value, "text")), {}) do
    widest = math.max(widest, width)
  end
  return widest
end

---Lays the text out in the box, and returns its lines as strings.
---@param font lcd.Font
---@param value lcd.Text
---@param box lcd.font.Box
---@return string[]
local function strings(font, value, box)
  local lines, codes = {}, text_lines.decode(check.text(value, "text"))
  for first, last, _, dots in text_lines.lines(font, codes, box) do
    local characters = {}
    for index = first, last do
      characters[#characters + 1] = utf8.char(codes[index])
    end
    lines[#lines + 1] = table.concat(characters) .. (dots or "")
  end
  return lines
end

---Breaks text into lines of at most `width` pixels. A single character that is wider than that gets a line of its own.
---@param value lcd.Text
---@param width number
---@return string[]
function Font:wrap(value, width)
  return strings(self, value, { width = text_lines.pixels(width, "width"), wrap = true })
end

---Shortens each line that is wider than `width` pixels, and ends it with an ellipsis.
---@param value lcd.Text
---@param width number
---@return string
function Font:fit(value, width)
  local box = { width = text_lines.pixels(width, "width"), ellipsis = true }
  return table.concat(strings(self, value, box), "\n")
end

---Returns a new font that is `factor` times as large. The factor must be a whole number.
---@param factor integer
---@return lcd.Font
function Font:scale(factor)
  local parts = {}
  for index, part in ipairs(self._parts) do
    local scale = part.scale * check.integer(factor, "scale", 1, text_lines.MAX_SCALE // part.scale)
    parts[index] = { face = part.face, scale = scale }
  end
  return new(parts)
end

---Returns a new font that looks for each character in this font first, and then in the given fonts, in order.
---@param ... lcd.Font
---@return lcd.Font
function Font:fallback(...)
  local parts, fonts = {}, table.pack(self, ...)
  for index = 1, math.max(fonts.n, 2) do
    local font = check.that(class.is(fonts[index], Font), fonts[index], "a fallback", "a font")
    table.move(font._parts, 1, #font._parts, #parts + 1, parts)
    if #parts > MAX_PARTS then
      check.raise("a font can be made of at most %d fonts", MAX_PARTS)
    end
  end
  return new(parts)
end

---Returns the text that ends a shortened line: "…" if the font has that character, or else "...".
---@return string
function Font:_ellipsis()
  self._dots = self._dots or find(self, ELLIPSIS) and "…" or "..."
  return self._dots
end

---@return string
function Font:__tostring()
  local names = {}
  for index, part in ipairs(self._parts) do
    names[index] = check.printable(part.face.name) .. (part.scale > 1 and " x" .. part.scale or "")
  end
  return ("font %s (%d pixels high)"):format(table.concat(names, ", then "), self.height)
end

class.guard(Font, "font", "font:width(text)")

return {
  ---@param face lcd.font.Face
  ---@return lcd.Font
  of = function(face)
    return new { { face = face, scale = 1 } }
  end,

  ---@param value any
  ---@return boolean
  is = function(value)
    return class.is(value, Font)
  end,
}
