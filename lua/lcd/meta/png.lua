---@meta lcd.png
-- The optional C module over libpng. It is private: programs use lcd.image and d:save.

---@class lcd.png
local png = {}

---The caller reads the size from the header first, and so decides how much memory may be taken.
---@param width integer 1 to 8192
---@param height integer 1 to 8192
---@param bytes string
---@return string? levels a byte a pixel, 0 for black; nil if the data is damaged
---@return string? alpha a byte a pixel, if any is not opaque; after nil, the cause
function png.decode(width, height, bytes) end

---@param width integer 1 to 8192
---@param height integer 1 to 8192
---@param layers string[] rows as core.bitmap takes them; later layers lie on top
---@param colours integer[] 0xRRGGBB for the background, then for each layer
---@return string bytes
function png.encode(width, height, layers, colours) end

return png
