---@meta lcd.freetype
-- The optional C module behind lcd.font.load. It is private.

---@class lcd.freetype
local freetype = {}

---@class lcd.freetype.Face
local Face = {}

---@param data string the bytes of a font file
---@param size integer in pixels per em; for a bitmap font, the nearest size that it has is used
---@return lcd.freetype.Face? face, string? cause
function freetype.open(data, size) end

---@param data string
---@param capacity integer
---@return string? unpacked nil when the data is damaged or longer than `capacity`
function freetype.gunzip(data, capacity) end

---@return integer ascent, integer descent, string charset the character set's X11 name; empty if unknown
function Face:metrics() end

---Renders a glyph. Returns nothing for a glyph that is absent, damaged or too large.
---@param code integer in the font's character set
---@param max_side integer
---@return integer width, integer height, string rows, integer left, integer top, integer advance
function Face:glyph(code, max_side) end

return freetype
