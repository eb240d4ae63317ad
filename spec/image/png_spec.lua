local image = require "lcd.image"
local picture = require "spec.support.picture"
local png = require "spec.support.png"

local with_libpng = png.available and it or pending

local function parse(description, options)
  return assert(image.parse(png.file(description), options))
end

describe("PNG", function()
  with_libpng("is read in every colour type and depth", function()
    local palette = png.chunk("PLTE", "\xFF\xFF\xFF\0\0\x80")
    for _, description in ipairs {
      { depth = 1, "\x40" },
      { depth = 4, "\x7F\x00" },
      { depth = 8, "\x7F\x80\0" },
      { depth = 16, "\x7F\0\x80\xFF\0\0" },
      { depth = 2, colour = png.PALETTE, chunks = palette, "\x44" },
      { colour = png.RGB, "\xFF\0\0\0\xFF\0\0\0\xFF" },
      { colour = png.GREY_ALPHA, "\0\xFF\0\0\0\x80" },
      { colour = png.RGBA, "\0\0\0\xFF\0\0\0\x7F\0\0\xFF\xFF" },
      { chunks = png.chunk("tRNS", "\0\1"), "\0\1\2" },
      { chunks = png.chunk("zTXt", "damaged"), "\0\xFF\0" },
    } do
      description.width = 3
      picture.same("#.#", parse(description))
    end
  end)

  with_libpng("may be interlaced", function()
    -- Of the seven passes over 3x3 pixels, the second and third are empty and the sixth has two rows.
    local passes =
      { "\0", "\xFF", "\0\0", "\0", "\xFF", "\xFF\0\0", width = 3, height = 3, interlaced = true }
    picture.same("##.\n.##\n#.#", parse(passes))
  end)

  with_libpng("leaves what is under its transparent pixels", function()
    local icon = { width = 4, colour = png.GREY_ALPHA, "\0\xFF\xFF\xFF\0\0\xFF\0" }
    picture.same(".#..", parse(icon, { invert = true }))
    picture.same("#.##", assert(image.parse "####"):image(0, 0, parse(icon), { opaque = true }))
    picture.same("#...", image.new(4, 1):image(0, 0, parse(icon), { opaque = true }))
  end)

  with_libpng("loses its transparency when it is cleared", function()
    local cleared = parse({ width = 2, colour = png.GREY_ALPHA, "\0\xFF\0\0" }):clear()
    picture.same("..", assert(image.parse "##"):image(0, 0, cleared, { opaque = true }))
  end)

  with_libpng("is refused when damaged, cut short or too large", function()
    local whole = png.file { width = 2, "\0\xFF" }
    for length = 4, #whole - 1 do
      assert.matches("^damaged PNG: ", select(2, image.parse(whole:sub(1, length))))
    end
    assert.matches("^damaged PNG: IDAT", select(2, image.parse((whole:gsub("\0\0\xFF", "\0\1\xFF")))))
    assert.matches("over the limit", select(2, image.parse(png.file { width = 1 << 30, height = 1 << 30 })))
  end)

  with_libpng("is written from layers, the later on top", function()
    local encode = require("lcd.png").encode
    local bytes = encode(3, 2, { "\xC0\x20", "\x40\x00" }, { 0xFFFFFF, 0x000010, 0xA0A0A0 })
    assert.truthy(bytes:find(png.chunk("PLTE", "\xFF\xFF\xFF\0\0\x10\xA0\xA0\xA0"), 1, true))
    picture.same("#..\n..#", assert(image.parse(bytes)))
    picture.same("##.\n..#", assert(image.parse(bytes, { threshold = 0.9 })))
    assert.is_false(pcall(encode, 3, 2, { "\xC0" }, { 0, 0 }))
    assert.is_false(pcall(encode, 3, 2, { "\xC0\x20" }, { 0 }))
    assert.is_nil((require("lcd.png").decode(2, 2, bytes)))
  end)

  it("names the package to install when the module is missing", function()
    local loaded, preload, cpath = package.loaded["lcd.png"], package.preload["lcd.png"], package.cpath
    finally(function()
      package.loaded["lcd.png"], package.preload["lcd.png"], package.cpath = loaded, preload, cpath
    end)
    package.loaded["lcd.png"], package.preload["lcd.png"], package.cpath = nil, nil, ""
    assert.matches("install libpng%-dev", select(2, image.parse(png.file { width = 1, "\0" })))
  end)

  with_libpng("may be transparent all over", function()
    picture.same("..", parse { width = 2, colour = png.GREY_ALPHA, "\0\0\0\1" })
  end)

  with_libpng("is written from up to 255 layers, and from nothing but lists", function()
    local encode, layers, colours = require("lcd.png").encode, {}, { 0 }
    for layer = 1, 255 do
      layers[layer], colours[layer + 1] = "\x80", 0xFFFFFF
    end
    picture.same(".#", assert(image.parse(encode(2, 1, layers, colours))))
    layers[256], colours[257] = "\x80", 0
    assert.matches("too many layers", select(2, pcall(encode, 2, 1, layers, colours)))
    assert.matches("table expected", select(2, pcall(encode, 2, 1, "", { 0 })))
    assert.matches("table expected", select(2, pcall(encode, 2, 1, {}, "")))
  end)
end)
