-- Shows an image file as large as fits, dithered; without one, a picture typed as text.
--   lua5.4 image.lua [FILE [MODEL [WIRING...]]]
local image = require "lcd.image"
local lcd = require "lcd"

local HOUSE = [[
  ....#....
  ...###.#.
  ..######.
  .#######.
  #########
  .#.....#.
  .#.##..#.
  .#.##..#.
]]

local d <close> = assert(lcd.open(arg[2] or "128x64", arg[3] and table.concat(arg, " ", 3) or "virtual"))
local read = arg[1] and image.load or image.parse
local picture = assert(read(arg[1] or HOUSE, { width = d.width, height = d.height, dither = true }))
d:image((d.width - picture.width) / 2, (d.height - picture.height) / 2, picture)
