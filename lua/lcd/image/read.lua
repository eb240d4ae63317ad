-- Detects an image's format from its content, and reads it.
local check = require "lcd.base.check"
local failure = require "lcd.base.failure"
local file = require "lcd.base.file"
local netpbm = require "lcd.image.netpbm"
local typed = require "lcd.image.typed"
local xbm = require "lcd.image.xbm"

local MAX_TEXT = 16 << 20

---@param data string
---@return lcd.image.Grey
local function read(data)
  local magic = netpbm.magic(data)
  if data:find "^\x89PNG" then
    return require "lcd.image.png"(data)
  elseif magic and magic >= "P4" then -- the raw forms, whose bytes are not text
    return netpbm.read(data)
  elseif #data > MAX_TEXT then
    failure.refuse("not a raw PBM, raw PGM or PNG image, and over the limit of %d bytes for text", MAX_TEXT)
  end
  local text = file.text(data)
  local format = netpbm.magic(text) and netpbm or xbm.matches(text) and xbm or typed
  return format.read(text)
end

---@param data string
---@return lcd.image.Grey
return function(data)
  local picture, cause = failure.catch(read, data)
  return picture
    or failure.raise(check.printable(require "lcd.base.formats"(data, "image") or cause --[[@as string]]))
end
