-- Reads PBM and PGM images, both plain (P1, P2) and raw (P4, P5). If a file has several images, only the first is read.
local check = require "lcd.base.check"
local failure = require "lcd.base.failure"
local grey = require "lcd.image.grey"

local netpbm = {}

local MAX_WHITE = 65535

---@class lcd.image.NetpbmHeader
---@field width integer
---@field height integer
---@field white integer in a PGM, the pixel value that means white

---@param data string
---@param at integer
---@return integer position of the next thing that is neither white space nor a comment
local function skip_blanks(data, at)
  local after_comment = at
  repeat
    at = data:match("^%s*()", after_comment)
    after_comment = data:match("^#[^\r\n]*()", at)
  until not after_comment
  return at
end

---Returns the `size` bytes of pixels in a raw file. One white-space character should separate them from the header, but
---CR LF is accepted too, because programs on Windows write CR LF.
---@param data string
---@param at integer just after the header's last number
---@param size integer
---@return string raster
local function raw_raster(data, at, size)
  at = data:match("^#[^\r\n]*()", at) or at
  local first = at + (data:sub(at, at + 1) == "\r\n" and #data > at + size and 2 or 1)
  local raster = data:sub(first, first + size - 1)
  grey.check_count(#raster, size, "bytes of pixels")
  return raster
end

---Returns the text of the pixels in a plain file, without comments.
---@param data string
---@param at integer
---@return string
local function plain_raster(data, at)
  return (data:sub(skip_blanks(data, at)):gsub("#[^\n]*", ""))
end

---Scales a pixel's value from the range 0 to `white` to the range 0 to 255, and returns it as one byte.
---@param sample string|integer the pixel's value in the file
---@param white integer
---@return string level
local function level_of(sample, white)
  local value = tonumber(sample)
  if math.type(value) ~= "integer" or value < 0 or value > white then
    failure.refuse("a pixel is %s, not a number from 0 to %d", check.quote(sample), white)
  end
  return string.char((value * 255 + white // 2) // white)
end

---A reader for each format, by its magic number. `at` is the position just after the header.
---@type table<string, fun(header: lcd.image.NetpbmHeader, data: string, at: integer): lcd.image.Grey>
local READERS = {}

function READERS.P1(header, data, at)
  local count = header.width * header.height
  local digits = plain_raster(data, at):gsub("%s+", ""):sub(1, count)
  local levels = grey.translate(digits, ".", function(digit)
    return level_of(digit, 1) == grey.WHITE and grey.BLACK or grey.WHITE -- in a PBM, 1 is black
  end)
  grey.check_count(#levels, count, "pixels")
  return { width = header.width, height = header.height, levels = levels }
end

function READERS.P2(header, data, at)
  local count = header.width * header.height
  local levels, found = plain_raster(data, at):gsub("(%S+)%s*", function(word)
    return level_of(word, header.white)
  end, count)
  grey.check_count(found, count, "pixels")
  return { width = header.width, height = header.height, levels = levels }
end

function READERS.P4(header, data, at)
  local rows = raw_raster(data, at, (header.width + 7) // 8 * header.height)
  return grey.from_bits(header.width, header.height, rows, 7)
end

function READERS.P5(header, data, at)
  local bytes = header.white > 255 and 2 or 1
  local levels = raw_raster(data, at, header.width * header.height * bytes)
  if header.white ~= 255 then
    levels = grey.translate(levels, ("."):rep(bytes), function(packed)
      return level_of(string.unpack(">I" .. bytes, packed), header.white)
    end)
  end
  return { width = header.width, height = header.height, levels = levels }
end

---@param data string
---@return string? magic such as "P4", if this is a file of the Netpbm family
---@return integer position just after the magic number
function netpbm.magic(data)
  return data:match("^(P[1-7])%f[%s#\0]()", skip_blanks(data, data:match "^\u{FEFF}()" or 1))
end

---@param data string
---@return lcd.image.Grey
function netpbm.read(data)
  local magic, at = netpbm.magic(data)
  if not READERS[magic] then
    failure.refuse "PPM and PAM are not supported: convert the image to PGM or PNG"
  end
  local header = { white = 1 }
  for _, field in ipairs { "width", "height", (magic == "P2" or magic == "P5") and "white" or nil } do
    local digits, after = data:match("^(%d+)%f[%s#\0]()", skip_blanks(data, at))
    if not digits then
      failure.refuse("the header lacks the %s", field == "white" and "greatest grey value" or field)
    end
    header[field], at = tonumber(digits) or math.huge, after -- tonumber gives nil for hundreds of digits
  end
  grey.check_size(header.width, header.height)
  if header.white < 1 or header.white > MAX_WHITE then
    failure.refuse("the greatest grey value must be from 1 to %d", MAX_WHITE)
  end
  return READERS[magic](header, data, at)
end

return netpbm
