-- One row of text on a graphic module, beside what other programs have drawn.
--
-- A graphic display sends whole pictures. So the row is drawn on a virtual twin, and just its bytes are copied.
local chips = require "lcd.model.chips"
local failure = require "lcd.base.failure"
local lcd = require "lcd"

local COLUMNS, PAGES = 64, 8

---@param twin lcd.Graphic
---@return string[] ram of each chip
local function ram_of(twin)
  local ram = {}
  for chip = 1, chips.count(twin.model) do
    ram[chip] = twin.virtual:chip(chip).ram
  end
  return ram
end

---@param controller lcd.KS0108
---@param chip integer
---@param area string the chip's RAM with the row blank, and all else lit
---@param picture string the chip's RAM with the row drawn
local function copy(controller, chip, area, picture)
  failure.assert(controller:set_start_line(0, chip))
  for page = 0, PAGES - 1 do
    local start = page * COLUMNS
    for first, after in area:sub(start + 1, start + COLUMNS):gmatch "()[^\xFF]+()" do
      failure.assert(controller:set_page(page, chip))
      failure.assert(controller:set_column(first - 1, chip))
      failure.assert(controller:write(picture:sub(start + first, start + after - 1), chip))
    end
  end
  failure.assert(controller:display(true, chip))
end

---@param display lcd.Graphic opened with `keep`
---@param row integer
---@param text string
---@param style table as for d:row
return function(display, row, text, style)
  local options = { font = display.font, rotate = display._turns * 90, virtual = { live = false } }
  local twin <close> = assert(lcd.open(display.model, options)) --[[@as lcd.Graphic]]
  local area = ram_of(twin:rect(0, 0, twin.width, twin.height, { fill = true }):row(row, ""))
  for chip, picture in ipairs(ram_of(twin:clear():row(row, text, style))) do
    copy(display.controller --[[@as lcd.KS0108]], chip, area[chip], picture)
  end
end
