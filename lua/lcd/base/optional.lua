-- The C modules that are built only where their library is installed.
local attempt = require "lcd.base.attempt"

local NEEDS = {
  freetype = "the FreeType module: install libfreetype-dev",
  png = "libpng: install libpng-dev",
}

---@param name "freetype"|"png"
---@param purpose string what needs it, as in "a gzipped font"
---@return any module nil if it was not built
---@return string? cause
return function(name, purpose)
  local found, module = attempt(require, "lcd." .. name)
  if found then
    return module
  end
  return nil, ("%s needs %s and build lualcd again"):format(purpose, NEEDS[name])
end
