-- Reads PCF, OTB, TrueType and OpenType fonts, and unpacks gzipped fonts, through the optional FreeType module.
local encodings = require "lcd.font.encodings"
local failure = require "lcd.base.failure"
local glyph = require "lcd.font.glyph"
local optional = require "lcd.base.optional"

local freetype = {}

-- FreeType opens a truncated file without an error, and then lacks glyphs. To detect truncation, we read the list of
-- tables at the start of the file. `count` is the string.unpack format for the number of tables, and `entry` is the
-- format for one table's offset and length. A table may end up to `slack` bytes past the end of the file, because
-- programs that write PCF overstate the last table's length.
local SFNT = { count = ">xxxxI2xxxxxx", entry = ">xxxxxxxxI4I4", slack = 0 }
local PCF = { count = "<xxxxI4", entry = "<xxxxxxxxI4I4", slack = 52 }
local FORMATS = { ["\0\1\0\0"] = SFNT, OTTO = SFNT, ["true"] = SFNT, ttcf = SFNT, ["\1fcp"] = PCF }
local COLLECTION = ">xxxxxxxxxxxxI4" -- unpacks the offset of the first font in a collection (a .ttc file)

---Whether every table that the file lists ends within the file.
---@param data string
---@return boolean
local function is_complete(data)
  local format, at = FORMATS[data:sub(1, 4)], 1
  if data:find "^ttcf" and #data >= COLLECTION:packsize() then
    at = COLLECTION:unpack(data) + 1
  end
  if at + format.count:packsize() > #data then
    return false
  end
  local count, entry_at = format.count:unpack(data, at)
  if entry_at + count * format.entry:packsize() > #data then
    return false
  end
  for _ = 1, count do
    local offset, length -- PCF has these in the other order, but only their sum matters
    offset, length, entry_at = format.entry:unpack(data, entry_at)
    if offset + length > #data + format.slack then
      return false
    end
  end
  return true
end

---@param data string
---@return boolean
function freetype.recognises(data)
  return FORMATS[data:sub(1, 4)] ~= nil
end

---@param data string a file for which freetype.recognises is true
---@param size integer
---@return lcd.font.Face
function freetype.face(data, size)
  local module = optional("freetype", "a PCF, OTB, TrueType or OpenType font")
  if not is_complete(data) then
    failure.refuse "truncated: a table reaches past the end of the file"
  end
  local source, cause = module.open(data, size)
  if not source then
    failure.refuse("damaged or unsupported: %s", cause)
  end
  local ascent, descent, charset_name = source:metrics()
  return encodings.attach({ ascent = ascent, descent = descent }, charset_name, function(code)
    local width, height, rows, left, top, advance = source:glyph(code, glyph.MAX_SIDE)
    if width and advance >= 0 and glyph.within_limits(left, top, advance) then
      return glyph.new(width, height, rows, left, top, advance)
    end
  end)
end

---@param data string
---@param max_bytes integer
---@return string unpacked
function freetype.gunzip(data, max_bytes)
  local module = optional("freetype", "a gzipped font")
  -- The last four bytes of a gzip file state its unpacked size. Unpacking never goes past that size, even if the file
  -- would unpack to more.
  local size = #data >= 4 and string.unpack("<I4", data, -4) or 0
  if size > max_bytes then
    failure.refuse("truncated, or larger than the limit of %d bytes when unpacked", max_bytes)
  end
  return module.gunzip(data, size) or failure.refuse "the gzip data is truncated or damaged"
end

return freetype
