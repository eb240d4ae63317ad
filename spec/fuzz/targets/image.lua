local image = require "lcd.image"
local png = require "spec.support.png"

local samples = {
  "P1\n# a comment\n3 2\n1 0 1\n010\n",
  "P2\n3 2\n15\n0 7 15\n15 8 0\n",
  "P4\n10 2\n\xA5\x40\x5A\x80",
  "P5\r\n3 2\r\n255\r\n\0\x7F\xFF\xFF\x80\0",
  "P5 2 1 1000\n\0\1\3\xE8",
  "/* icon */\n#define a_width 10\n#define a_height 2\nstatic char a_bits[] = {\n 0x01, 0x02, // row\n 0xFF, 0x03 };\n",
  "#define a_width 3\n#define a_height 2\nstatic short a_bits[] = { 0x0005, 0x0002 };\n",
  "-- a face\n  #.#\n  ...\n  ###\n",
  "\xFF\xFE#\0.\0\r\0\n\0.\0#\0",
  png.file { width = 2, colour = png.RGBA, "\0\0\0\xFF\0\0\0\0", "\xFF\0\0\x80\1\2\3\4" },
  png.file { width = 2, height = 2, depth = 16, interlaced = true, "\0\0", "\xFF\xFF", "\x80\0\0\1" },
  png.file {
    width = 4,
    depth = 2,
    colour = png.PALETTE,
    chunks = png.chunk("PLTE", "\0\0\0\xFF\xFF\xFF\0\0\xFF") .. png.chunk("tRNS", "\xFF\0"),
    "\x18",
  },
}

-- Without new checksums, libpng would refuse nearly every mutation before it decoded anything.
local function with_checksums(bytes)
  local chunks, at = { png.SIGNATURE }, #png.SIGNATURE + 1
  while at + 8 <= #bytes do
    local size, name, body = string.unpack(">I4c4", bytes, at)
    chunks[#chunks + 1], at = png.chunk(name, bytes:sub(body, body + size - 1)), body + size + 4
  end
  return table.concat(chunks)
end

local function try(bytes, options)
  local picture, message = image.parse(bytes, options)
  if picture then
    assert(picture.width >= 1 and picture.height >= 1)
    image.new(8, 8):image(-1, -1, picture, { opaque = true })
  else
    assert(utf8.len(message) and not message:find "%c", "the message is not one line of text")
  end
end

return {
  samples = samples,
  run = function(bytes)
    try(bytes)
    try(bytes:find "^\x89PNG" and with_checksums(bytes) or bytes, { width = 5, height = 7, dither = true })
  end,
}
