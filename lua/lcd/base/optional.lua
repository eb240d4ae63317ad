-- Loads lcd.freetype or lcd.png. Each of these C modules is built only if the library that it needs is installed.
local attempt = require "lcd.base.attempt"
local failure = require "lcd.base.failure"

local NEEDS = {
  freetype = "the FreeType module: install libfreetype-dev",
  png = "libpng: install libpng-dev",
}

---@param name "freetype"|"png"
---@param purpose string the feature that needs the module, for the message, as in "a gzipped font"
---@return any module if it was not built, a failure is raised that says what to install
return function(name, purpose)
  local found, module = attempt(require, "lcd." .. name)
  return found and module or failure.refuse("%s needs %s and build lualcd again", purpose, NEEDS[name])
end
