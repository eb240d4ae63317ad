-- Makes the surface (the object that widgets draw on) that suits the kind of display.
local Box = require "lcd.ui.box"
local check = require "lcd.base.check"

local surfaces = {}

local CLASSES = { character = "cells", graphic = "pixels", segment = "segments" }

---@param display any
---@return lcd.Display
function surfaces.check_display(display)
  local valid = type(display) == "table" and CLASSES[display.kind] and display.batch
  return check.that(valid, display, "display", "a display from lcd.open")
end

---@param display lcd.Display
---@param now number
---@return lcd.ui.Surface
function surfaces.new(display, now)
  local class = require("lcd.ui.surface." .. CLASSES[display.kind])
  local surface = setmetatable({ display = display, now = now }, class)
  surface:_init()
  surface._screen = Box.new(0, 0, surface.width, surface.height)
  surface._viewport = surface._screen
  return surface
end

return surfaces
