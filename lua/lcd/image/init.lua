-- Images: off-screen pictures with one bit for each pixel. An image can be loaded from a file, or drawn on like a
-- display.
local Canvas = require "lcd.canvas"
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local file = require "lcd.base.file"
local grey = require "lcd.image.grey"
local rules = require "lcd.base.options"

---@class lcd.image
local image = {}

---@class lcd.Image: lcd.Canvas
---@field _opaque? lcd.core.Bitmap the pixels that are not transparent; nil if the file has no transparency
local Image = class.new(Canvas)
Image._is_image = true -- canvas.lua cannot require this file, so it recognises an image by this field

---@class lcd.ImageOptions
---@field width? integer scale to fit this width, keeping the proportions
---@field height? integer scale to fit this height
---@field threshold? number a pixel darker than this becomes ink; 0 is black, 1 white, and the default 0.5
---@field dither? boolean show greys as patterns of dots
---@field invert? boolean light pixels become ink, instead of dark pixels

local SIDE = rules.whole(1, grey.MAX_SIDE)
local OPTIONS =
  { width = SIDE, height = SIDE, threshold = rules.range(0, 1), dither = rules.flag, invert = rules.flag }
local MAX_FILE = 40 << 20 -- the largest picture takes 32 MiB as a 16-bit PGM
local HALF = 128
local MOST_PRINTED = 256 -- for an image that is wider or higher than this, tostring gives only the size

---@param bitmap lcd.core.Bitmap
---@param opaque? lcd.core.Bitmap
---@return lcd.Image
local function wrap(bitmap, opaque)
  local width, height = bitmap:size()
  return (setmetatable({ width = width, height = height, _bitmap = bitmap, _opaque = opaque }, Image))
end

---@param value any
---@return boolean
function image.is(value)
  return class.is(value, Image)
end

---@return self
function Image:_changed()
  return self
end

---Blanks every pixel, even outside the clipping area.
---@return self
function Image:clear()
  self._bitmap:clear()
  self._opaque = nil
  return self
end

---@return string
function Image:__tostring()
  local title = ("image %dx%d"):format(self._bitmap:size())
  if math.max(self._bitmap:size()) > MOST_PRINTED then
    return title
  end
  local lines = require("lcd.image.dots").braille(self._bitmap)
  return table.concat({ title, table.unpack(lines) }, "\n")
end

class.guard(Image, "image", "picture:clear()")

---Returns a blank image to draw on.
---@param width integer
---@param height integer
---@return lcd.Image
function image.new(width, height)
  width, height =
    check.integer(width, "width", 0, grey.MAX_SIDE), check.integer(height, "height", 0, grey.MAX_SIDE)
  return wrap(core.bitmap(width, height))
end

---@param picture lcd.image.Grey
---@param options lcd.ImageOptions
---@return integer width, integer height
local function fitted_size(picture, options)
  local width, height = picture.width, picture.height
  if not options.width and not options.height then
    return width, height
  end
  local scale = math.min((options.width or grey.MAX_SIDE) / width, (options.height or grey.MAX_SIDE) / height)
  return math.max(1, math.floor(width * scale + 0.5)), math.max(1, math.floor(height * scale + 0.5))
end

---@param data string
---@param options lcd.ImageOptions
---@return lcd.Image
local function decode(data, options)
  local picture = require "lcd.image.read"(data)
  local function shade(levels, alpha, threshold, invert, dither)
    local bitmap, stride = core.bitmap(fitted_size(picture, options)), picture.stride or picture.width
    bitmap:shade(picture.width, picture.height, stride, levels, alpha, threshold, invert, dither)
    return bitmap
  end
  local threshold = options.threshold and math.ceil(options.threshold * 255) or HALF
  local bitmap = shade(picture.levels, picture.alpha, threshold, options.invert, options.dither)
  return wrap(bitmap, picture.alpha and shade(picture.alpha, nil, HALF, true))
end

---Makes an image from a string: either a picture typed with "#" and ".", or the contents of a file that `load` can
---read.
---@param data string
---@param options? lcd.ImageOptions
---@return lcd.Image? image, string? message
function image.parse(data, options)
  check.type(data, "the picture", "string")
  return failure.catch(decode, data, rules.check(options, "image option", OPTIONS))
end

---Reads a PBM, PGM, XBM or PNG file, or a text file with a picture typed in "#" and ".". Dark pixels become ink: they
---are the pixels that get drawn.
---@param path string
---@param options? lcd.ImageOptions
---@return lcd.Image? image, string? message, integer? errno
function image.load(path, options)
  return file.load(path, MAX_FILE, decode, rules.check(options, "image option", OPTIONS))
end

return image
