-- Loads an optional C module. Those are built only if their library is installed.
local attempt = require "lcd.base.attempt"
local failure = require "lcd.base.failure"

local NEEDS = {
  freetype = "the FreeType module: install libfreetype-dev",
  png = "libpng: install libpng-dev",
}

---@param name "freetype"|"png"
---@param purpose string what needs it, as in "a gzipped font"
---@return any module if it was not built, a failure is raised that says what to install
return function(name, purpose)
  local found, module = attempt(require, "lcd." .. name)
  return found and module or failure.refuse("%s needs %s and build lualcd again", purpose, NEEDS[name])
end
