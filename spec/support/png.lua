-- Writes PNG files from the specification, without libpng and without compression.
local png = { SIGNATURE = "\x89PNG\r\n\x1A\n", GREY = 0, RGB = 2, PALETTE = 3, GREY_ALPHA = 4, RGBA = 6 }

png.available = pcall(require, "lcd.png")

local function crc(bytes)
  local sum = 0xFFFFFFFF
  for i = 1, #bytes do
    sum = sum ~ bytes:byte(i)
    for _ = 1, 8 do
      sum = sum >> 1 ~ (sum & 1) * 0xEDB88320
    end
  end
  return sum ~ 0xFFFFFFFF
end

function png.chunk(name, body)
  return string.pack(">I4", #body) .. name .. body .. string.pack(">I4", crc(name .. body))
end

local function stored(bytes)
  local low, high = 1, 0
  for i = 1, #bytes do
    low = (low + bytes:byte(i)) % 65521
    high = (high + low) % 65521
  end
  return "\x78\x01\x01"
    .. string.pack("<I2I2", #bytes, #bytes ~ 0xFFFF)
    .. bytes
    .. string.pack(">I2I2", high, low)
end

-- The list holds the scan lines, without their filter bytes; `chunks` go before them.
function png.file(picture)
  local header = string.pack(
    ">I4I4BBxxB",
    picture.width,
    picture.height or #picture,
    picture.depth or 8,
    picture.colour or png.GREY,
    picture.interlaced and 1 or 0
  )
  local pixels = png.chunk("IDAT", stored("\0" .. table.concat(picture, "\0")))
  return png.SIGNATURE
    .. png.chunk("IHDR", header)
    .. (picture.chunks or "")
    .. pixels
    .. png.chunk("IEND", "")
end

return png
