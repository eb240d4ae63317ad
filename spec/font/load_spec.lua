local font = require "lcd.font"
local fonts = require "spec.support.fonts"
local picture = require "spec.support.picture"

local BDF, HEX = fonts.BDF, fonts.HEX
local A_J_A = [[
  ###...###.
  #.#.#.#.#.
  #####.###.
  ..##......
]]

local function refused(cause, bytes)
  local loaded, message, path = fonts.load(bytes)
  assert.is_nil(loaded)
  assert.equal(path .. ": ", message:sub(1, #path + 2))
  assert.matches(cause, message)
end

local function drawn(bytes, text)
  return picture.of(fonts.render(assert(fonts.load(bytes)), text))
end

local SAVED_AS = {
  CRLF = function(text)
    return (text:gsub("\n", "\r\n"))
  end,
  ["a byte-order mark"] = function(text)
    return "\u{FEFF}" .. text
  end,
  ["UTF-16"] = function(text)
    return "\xFF\xFE" .. text:gsub(".", "%0\0")
  end,
  ["empty lines, indentation and trailing spaces"] = function(text)
    return "\n" .. text:gsub("\n", " \n\n  ")
  end,
  ["no last newline"] = function(text)
    return text:sub(1, -2)
  end,
  ["a comment first"] = function(text)
    return "# mine\n" .. text
  end,
}

describe("font.load", function()
  it("places BDF glyphs by their boxes", function()
    picture.same(A_J_A, drawn(BDF, "AjA"))
  end)

  it("reads narrow and wide .hex glyphs", function()
    local corners = { ["0,0"] = true, ["7,15"] = true, ["8,0"] = true, ["23,15"] = true }
    local expected = picture.from(24, 16, function(x, y)
      return corners[x .. "," .. y]
    end)
    picture.same(expected, drawn(HEX, "A😀"))
  end)

  for name, save in pairs(SAVED_AS) do
    it("reads files with " .. name, function()
      picture.same(A_J_A, drawn(save(BDF), "AjA"))
      picture.same(drawn(HEX, "A😀"), drawn(save(HEX), "A😀"))
    end)
  end

  it("reads BDF as other editors write it", function()
    for from, to in pairs {
      ["\nA0\n"] = "\na0000000\nCOMMENT padded\n",
      ["\nE0\nENDCHAR"] = "\nE\nENDCHAR",
      ["STARTPROPERTIES.*ENDPROPERTIES\n"] = "",
      ["CHARS 3"] = "CHARS 3\nSTARTCHAR unused\nENCODING -1 65\nBBX 0 0 0 0\nBITMAP\nENDCHAR",
    } do
      picture.same(A_J_A, drawn(BDF:gsub(from, to), "AjA"), to)
    end
  end)

  it("takes a glyph's advance from the header where it has none", function()
    assert.equal(7, fonts.load(BDF:gsub("DWIDTH 4 0\n", ""):gsub("CHARS 3", "DWIDTH 7 0\n%0")):width "A")
  end)

  it("draws a damaged glyph as a missing one", function()
    for from, to in pairs {
      ["\nA0\n"] = "\nZZ\n",
      ["\nA0"] = "",
      ["BBX 3 3 0 0"] = "BBX 3 3 0 -9223372036854775808",
      ["BBX 3 3 0"] = "BBX 99999 3 0",
      ["DWIDTH 4"] = "DWIDTH -4",
      ["E0\nENDCHAR"] = "E0",
    } do
      picture.same("..\n#.\n..\n..", drawn(BDF:gsub(from, to), "A"), to)
    end
    picture.same(drawn(HEX, "Z"), drawn(HEX:gsub("0041:80", "0041:8x"), "A"))
  end)

  it("reaches a symbol font's control codes from U+F000", function()
    local symbols = BDF:gsub('"ISO10646"', '"Misc"'):gsub("ENCODING 65", "ENCODING 1")
    picture.same(A_J_A, drawn(symbols, "\u{F001}j\u{F001}"))
  end)

  it("reads an icon font, which has no ENDFONT, no count and no true height", function()
    local icons = BDF:gsub("SCENT %d", "SCENT 0"):gsub("4 4 %-1 %-1", "16 16 0 0"):gsub("CHARS 3\n", "")
    picture.same(A_J_A, drawn(icons, "AjA"))
    picture.same(A_J_A, drawn(icons:gsub("ENDFONT\n", ""), "AjA"))
    picture.same(A_J_A, drawn(icons:gsub("\nENDFONT\n", ""), "AjA"))
  end)

  it("refuses a BDF file that is cut anywhere before the end of its last glyph", function()
    local _, whole = BDF:find ".*ENDCHAR"
    for length = #"STARTFONT", whole - 1 do
      refused("truncated", BDF:sub(1, length))
    end
    picture.same(A_J_A, drawn(BDF:sub(1, whole), "AjA"))
    refused("truncated: 2 of 3 glyphs", BDF:match "^(.*)STARTCHAR question")
  end)

  it("refuses a BDF file without a count that is cut inside a glyph", function()
    local uncounted = BDF:gsub("CHARS 3\n", "")
    local first, last = uncounted:find "STARTCHAR j.-ENDCHAR"
    for length = first, last - 1 do
      refused("truncated", uncounted:sub(1, length))
    end
  end)

  it("makes lines high enough for the font's own letters, but not for its accents or blank rows", function()
    local low = BDF:gsub("FONT_ASCENT 3", "FONT_ASCENT 2")
    picture.same(A_J_A, drawn(low, "AjA"))
    assert.equal(2, fonts.load(low:gsub("ENCODING 65", "ENCODING 197")).ascent)
    assert.equal(2, fonts.load(low:gsub("BITMAP\nE0", "BITMAP\n00")).ascent)
  end)

  it("names a format that it does not read", function()
    for bytes, cause in pairs {
      ["\x36\x04\0\8"] = "PSF is not supported: convert the console font to BDF",
      ["\x72\xB5\x4A\x86"] = "PSF is not supported",
      ["wOF2"] = "WOFF2 is not supported: convert",
      ["PK\3\4"] = "ZIP is not supported: unpack it",
      ["\n\n<!DOCTYPE html><svg>"] = "HTML is not supported: download the file itself",
      ["\x89PNG"] = "PNG is an image format, and a font is needed",
      ["#include <x.h>\nconst uint8_t tiny[2] = {"] = "C source is not supported",
    } do
      refused(cause, bytes)
    end
  end)

  it("names the file and the cause", function()
    refused("empty", "")
    refused("not a BDF", "hello")
    refused("truncated", BDF:sub(1, -30))
    refused("FONTBOUNDINGBOX", BDF:gsub("FONTBOUNDINGBOX 4", "FONTBOUNDINGBOX x"))
    refused("no glyph", BDF:gsub("\nENCODING %d+", ""))
    refused("no height", BDF:gsub("SCENT %d", "SCENT 0"):gsub("BBX (%d) %d (%S+) %S+", "BBX %1 0 %2 0"))
    refused("grey BDF, with 2 bits", BDF:gsub("SIZE 4 75 75", "%0 2"))
    refused("grey BDF, with 4 bits", BDF:gsub("FONT_ASCENT", "BITS_PER_PIXEL 4\n%0"))
    refused("truncated", HEX:sub(1, -9))
    refused("line 3", HEX .. "oops\n")
    refused("no glyph", "0041:00\n")
    local loaded, message, errno = font.load "/no/such.bdf"
    assert.same({ nil, "/no/such.bdf: No such file or directory", 2 }, { loaded, message, errno })
  end)

  it("refuses what is past the limits", function()
    refused("limit of 512 pixels", BDF:gsub("FONT_ASCENT 3", "FONT_ASCENT 512"))
    refused("limit of 262144", ("0041:\n"):rep(262145))
    refused("limit of 262144", BDF:gsub("ENDFONT", ("ENCODING 1\n"):rep(262144) .. "%0"))
    assert.matches("larger than the limit", (select(2, font.load "/dev/zero")))
  end)

  it("raises for a caller's mistake", function()
    assert.error_matches(font.load, "path must be a file name")
    assert.error_matches(function()
      font.load("x", { size = 0 })
    end, "size must be a whole number from 1 to 256")
    assert.error_matches(function()
      font.load("x", { szie = 9 })
    end, 'did you mean "size"')
  end)

  it("names the missing package without FreeType", function()
    local module, cpath = package.loaded["lcd.freetype"], package.cpath
    package.loaded["lcd.freetype"], package.cpath = nil, ""
    finally(function()
      package.loaded["lcd.freetype"], package.cpath = module, cpath
    end)
    refused("libfreetype%-dev", "OTTO")
    refused("libfreetype%-dev", "\x1F\x8B")
    picture.same(A_J_A, drawn(BDF, "AjA"))
  end)

  it("takes a glyph without advance or without dots, and none beyond 512 pixels", function()
    local function width(from, to)
      return assert(fonts.load((BDF:gsub(from, to)))):width "A"
    end
    assert.equal(0, width("DWIDTH 4", "DWIDTH 0"))
    assert.equal(4, width("BBX 3 3 0 0\nBITMAP\nE0\nA0\nE0", "BBX 0 0 0 0\nBITMAP"))
    assert.same({ 512, 2 }, { width("DWIDTH 4", "DWIDTH 512"), width("DWIDTH 4", "DWIDTH 513") })
    assert.same({ 4, 2 }, { width("BBX 3 3 0", "BBX 3 3 -512"), width("BBX 3 3 0", "BBX 3 3 -513") })
  end)

  it("gives an icon font the height of its glyphs, above and below the baseline", function()
    local icons =
      assert(fonts.load((BDF:gsub("(FONT_%u+SCENT) %d", "%1 0"):gsub("ENCODING 65", "ENCODING 1"))))
    assert.same({ 3, 4 }, { icons.ascent, icons.height })
  end)
end)

describe("font.load with FreeType #freetype", function()
  if not pcall(require, "lcd.freetype") then
    return pending "the module is not built"
  end

  local function shown(path, text, options)
    return fonts.render(assert(font.load(path, options)), text)
  end

  it("gives the same Unifont from .hex, PCF and OpenType", function()
    local expected = shown(fonts.UNIFONT, "温度 23°C gÅ")
    picture.same(expected, shown(fonts.X11 .. "unifont.pcf.gz", "温度 23°C gÅ"))
    picture.same(expected, shown("/usr/share/fonts/opentype/unifont/unifont.otf", "温度 23°C gÅ"))
  end)

  it("sizes an outline font in pixels to the em", function()
    for _, size in ipairs { 10, 16, 256 } do
      assert.equal(size, font.load(fonts.DEJAVU, { size = size }):width "\u{2003}") -- an em space
    end
  end)

  it("takes the nearest size that a bitmap font has", function()
    for size, height in pairs { [1] = 12, [16] = 16, [27] = 28, [256] = 32 } do
      assert.equal(height, assert(font.find("terminus-normal", { size = size })).height)
    end
  end)

  it("converts older character sets", function()
    for suffix, text in pairs { ["KOI8-R"] = "Жук", ["ISO8859-2"] = "łő", ["ISO8859-15"] = "€œ" } do
      picture.same(
        shown(fonts.X11 .. "6x13.pcf.gz", text),
        shown(fonts.X11 .. "6x13-" .. suffix .. ".pcf.gz", text)
      )
    end
  end)

  it("gives a PCF font in ISO646 its codes from U+F000 too, and one in Latin-1 not", function()
    local ascii, latin = fonts.X11 .. "clR6x8.pcf.gz", fonts.X11 .. "6x13-ISO8859-1.pcf.gz"
    picture.same(shown(ascii, "Az"), shown(ascii, "\u{F041}\u{F07A}"))
    picture.same(shown(latin, "?"), shown(latin, "\u{F041}"))
  end)

  it("loads every X11 font", function()
    local listing <close> = assert(io.popen("ls " .. fonts.X11 .. "*.pcf.gz"))
    local count = 0
    for path in listing:lines() do
      assert.is_true(assert(font.load(path)):width "A液" > 0, path)
      count = count + 1
    end
    assert.is_true(count > 300)
  end)

  it("refuses truncated and damaged files", function()
    local gzipped, outline = fonts.read(fonts.X11 .. "6x13.pcf.gz"), fonts.read(fonts.DEJAVU)
    local bitmap = require("lcd.freetype").gunzip(gzipped, 1 << 20)
    for _, bytes in ipairs { gzipped, outline, bitmap } do
      for _, length in ipairs { 4, 30, #bytes // 2, #bytes - 100 } do
        refused("truncated", bytes:sub(1, length))
      end
    end
    refused("damaged or unsupported: unknown file format", (outline:gsub("head", "xxxx", 1)))
  end)

  it("unpacks no more than the limit, or than the file states", function()
    local body = fonts.read(fonts.X11 .. "6x13.pcf.gz"):sub(1, -5)
    refused("larger than the limit", body .. string.pack("<I4", 1 << 30))
    refused("damaged", body .. string.pack("<I4", 100))
  end)

  it("keeps a font's bytes for as long as FreeType reads them", function()
    local outline = assert(font.load(fonts.DEJAVU))
    collectgarbage() -- `make specs` has freed memory overwritten
    picture.same(shown(fonts.DEJAVU, "Жук"), fonts.render(outline, "Жук"))
  end)

  it("survives any use of the C module", function()
    local freetype = require "lcd.freetype"
    local face = assert(freetype.open(fonts.read(fonts.DEJAVU), 4096))
    collectgarbage()
    assert.is_nil(face:glyph(65, 512))
    assert.is_number(face:glyph(46, 4096))
    assert.is_false(pcall(face.glyph, io.stdout, 65, 8))
    assert.is_false(pcall(freetype.gunzip, "", -1))
    getmetatable(face).__gc(face)
    assert.matches("closed", select(2, pcall(face.metrics, face)))
  end)

  it("loads the first font of a collection", function()
    local single = fonts.read(fonts.DEJAVU)
    local directory = single:sub(1, 12 + 16 * string.unpack(">I2", single, 5))
    -- The header takes the place of the table of contents, which moves to the end; the tables stay where they are.
    local collection = "ttcf"
      .. string.pack(">I4I4I4", 0x10000, 1, #single)
      .. single:sub(17)
      .. directory
      .. "\0\0\0\0"
    picture.same(shown(fonts.DEJAVU, "Ag"), drawn(collection, "Ag"))
    refused("truncated", collection:sub(1, -20))
  end)

  it("gives an outline font in Unicode no second set of codes from U+F000", function()
    picture.same(shown(fonts.DEJAVU, "?"), shown(fonts.DEJAVU, "\u{F07A}"))
  end)
end)
