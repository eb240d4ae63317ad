---@meta
-- The part of lcd.core that converts characters to older character sets. It is private.

---@class lcd.core
local core = {}

---@param charset string as iconv names it
---@param character string UTF-8
---@return string? bytes nil when the character set is unknown or lacks the character
function core.encode(charset, character) end
