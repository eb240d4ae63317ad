-- A clock on a Linux framebuffer of 1, 16 or 32 bits a pixel: on any panel that the kernel drives.
--   lua5.4 examples/framebuffer.lua /dev/fb1
-- A second argument names the folder that describes the device, if that is not in /sys/class/graphics.
local lcd = require "lcd"
local input, ui = lcd.input, lcd.ui

local device = arg[1]
if not device then
  return print "Name a framebuffer, as in: framebuffer.lua /dev/fb1"
end
local folder = arg[2] or ("/sys/class/graphics/" .. device:match "[^/]*$")

local function attribute(name)
  local file <close> = assert(io.open(folder .. "/" .. name))
  return file:read "l"
end

local depth, stride = tonumber(attribute "bits_per_pixel"), tonumber(attribute "stride")
local full_width, full_height = attribute("virtual_size"):match "(%d+),(%d+)"
local width, height = math.min(tonumber(full_width, 10), 1024), math.min(tonumber(full_height, 10), 1024)
assert(depth == 1 or depth == 16 or depth == 32, "the framebuffer must have 1, 16 or 32 bits a pixel")

-- What each byte of the picture, which is eight pixels, becomes in the framebuffer.
local WHITE, BLACK = ("\xFF"):rep(depth // 8), depth == 32 and "\0\0\0\xFF" or "\0\0"
local converted = {}
for byte = 0, 255 do
  local pixels, reversed = {}, 0
  for x = 0, 7 do
    local bit = byte >> (7 - x) & 1
    pixels[x + 1] = bit == 1 and WHITE or BLACK
    reversed = reversed | bit << x -- at one bit a pixel, the kernel has the leftmost lowest
  end
  converted[string.char(byte)] = depth == 1 and string.char(reversed) or table.concat(pixels)
end

local function output(rows)
  local file <close>, problem = io.open(device, "r+b")
  if not file then
    return nil, problem
  end
  local row_bytes, line_bytes, lines = (width + 7) // 8, (width * depth + 7) // 8, {}
  for y = 0, height - 1 do
    local line = rows:sub(y * row_bytes + 1, (y + 1) * row_bytes):gsub(".", converted)
    lines[y + 1] = line:sub(1, line_bytes) .. ("\0"):rep(stride - line_bytes)
  end
  file:setvbuf "no" -- one write, whose failure is reported at once
  return file:write(table.concat(lines))
end

local d <close> = assert(lcd.open({ kind = "graphic", width = width, height = height }, { output = output }))

local function time()
  return os.date "%H:%M:%S"
end

local clock = ui.frame { title = "Clock", ui.big { time, align = "center", valign = "middle", grow = 1 } }
ui.run { display = d, screen = clock, input = assert(input.signals()) }
