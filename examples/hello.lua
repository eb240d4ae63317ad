-- First light: lua5.4 hello.lua 16x2 i2c=1
local lcd = require "lcd"

local d <close> = assert(lcd.open(arg[1] or "16x2", table.concat(arg, " ", 2)))
d:write "Hello, world!\n21.5°C"
