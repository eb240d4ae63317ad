---@meta lcd.png
-- The optional C module over libpng. It is private: programs use lcd.image and d:save.

---@class lcd.png
local png = {}

---Decodes a PNG file to grey levels. The caller reads the width and the height from the header and passes them in, so
---it can refuse a picture that would need too much memory.
---@param width integer 1 to 8192
---@param height integer 1 to 8192
---@param bytes string
---@return string? levels one byte for each pixel, 0 for black; nil if the data is damaged
---@return string? alpha one byte for each pixel, or nil if all are opaque; on failure, the error message
function png.decode(width, height, bytes) end

---@param width integer 1 to 8192
---@param height integer 1 to 8192
---@param layers string[] each layer's pixels, in the format for core.bitmap; later layers lie on top
---@param colours integer[] 0xRRGGBB for the background, then for each layer
---@return string bytes
function png.encode(width, height, layers, colours) end

return png
