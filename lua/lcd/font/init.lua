-- Fonts for graphic displays: three built in, and any number from files.
local check = require "lcd.base.check"
local combined = require "lcd.font.combined"
local core = require "lcd.core"
local rules = require "lcd.base.options"

---@class lcd.font
---@field fixed lcd.Font 5x8 glyphs in cells of 6x8; the default
---@field proportional lcd.Font for menus; 10 pixels high
---@field digits lcd.Font for readouts; 24 pixels high
local font = { is = combined.is }

local BUILT_IN =
  { fixed = "lcd.font.fixed", proportional = "lcd.font.proportional", digits = "lcd.font.readout" }
local OPTIONS = { size = rules.whole(1, 256) }
local DEFAULT_SIZE, MAX_BYTES = 16, 32 << 20

---Reads a BDF, Unifont .hex, PCF, OTB, TrueType or OpenType file, which may be gzipped.
---@param path string
---@param options? { size?: integer } `size` is an outline font's size, in pixels per em; by default 16
---@return lcd.Font? font, string? message, integer? errno
function font.load(path, options)
  local size = rules.check(options, "option", OPTIONS).size or DEFAULT_SIZE
  return require("lcd.base.file").load(path, MAX_BYTES, function(data)
    local face = require "lcd.font.parse"(data, size, MAX_BYTES)
    face.name = path:match "^.*/(.*)" or path
    return combined.of(face)
  end)
end

---Finds a font. `value` is the same as for a display's `font` option: a font, a path, or the name of a built-in or
---installed font.
---@param value lcd.Font|string
---@param options? { size?: integer } as for `load`
---@return lcd.Font? font, string? message, integer? errno
function font.find(value, options)
  rules.check(options, "option", OPTIONS)
  if font.is(value) or BUILT_IN[value] then
    return BUILT_IN[value] and font[value] or value --[[@as lcd.Font]]
  end
  check.that(check.is_name(value), value, "font", "a font, a path or a font's name")
  ---@cast value string
  if value:find "/" then
    return font.load(value, options)
  end
  local path, not_installed = require "lcd.font.installed"(value)
  local found, message, errno = font.load(path or value, options)
  return found, errno == core.errno.ENOENT and not_installed or message, errno
end

return setmetatable(font, {
  __index = function(_, name)
    if BUILT_IN[name] then
      rawset(font, name, combined.of(require(BUILT_IN[name])))
      return font[name]
    end
  end,
})
