-- Reads a PNG image, through the optional C module.
local failure = require "lcd.base.failure"
local grey = require "lcd.image.grey"
local optional = require "lcd.base.optional"

---@param data string
---@return lcd.image.Grey
return function(data)
  local size = data:match "^\x89PNG\r\n\x1A\n....IHDR(........)"
    or failure.refuse "damaged PNG: no valid header"
  local width, height = string.unpack(">I4I4", size)
  grey.check_size(width, height)
  local levels, alpha_or_cause = optional("png", "PNG").decode(width, height, data)
  if not levels then
    failure.refuse("damaged PNG: %s", alpha_or_cause)
  end
  return { width = width, height = height, levels = levels, alpha = alpha_or_cause }
end
