-- Small fonts for the specs and the fuzzer, and a way to load a font from its bytes.
local font = require "lcd.font"

local fonts = {}

-- "A" is a ring on the baseline, "j" hangs below it and reaches back, and "?" is a dot. There is no ellipsis.
fonts.BDF = [[
STARTFONT 2.1
COMMENT made for the specs
FONT -spec-tiny-medium-r-normal--4-40-75-75-p-30-ISO10646-1
SIZE 4 75 75
FONTBOUNDINGBOX 4 4 -1 -1
STARTPROPERTIES 4
FONT_ASCENT 3
FONT_DESCENT 1
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 3
STARTCHAR A
ENCODING 65
SWIDTH 1000 0
DWIDTH 4 0
BBX 3 3 0 0
BITMAP
E0
A0
E0
ENDCHAR
STARTCHAR j
ENCODING 106
SWIDTH 500 0
DWIDTH 2 0
BBX 3 3 -2 -1
BITMAP
20
60
C0
ENDCHAR
STARTCHAR question
ENCODING 63
SWIDTH 500 0
DWIDTH 2 0
BBX 1 1 0 1
BITMAP
80
ENDCHAR
ENDFONT
]]

-- A narrow "A" and a wide U+1F600, each with its top left and bottom right pixels set.
fonts.HEX = "0041:80" .. ("00"):rep(14) .. "01\n01F600:8000" .. ("0000"):rep(14) .. "0001\n"

fonts.UNIFONT = "/usr/share/unifont/unifont.hex"
fonts.X11 = "/usr/share/fonts/X11/misc/"
fonts.DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

fonts.read = require "spec.support.read"

local unifont

-- Loaded once, since that takes longer than most specs.
function fonts.unifont()
  unifont = unifont or assert(font.load(fonts.UNIFONT))
  return unifont
end

-- Returns what font.load does, then the name of the file.
function fonts.load(bytes)
  local path = os.tmpname()
  assert(require("lcd.base.file").write(path, bytes))
  local loaded, message = font.load(path)
  os.remove(path)
  return loaded, message, path
end

-- An image just large enough for one line of text.
function fonts.render(face, text)
  return require("lcd.image").new(face:width(text), face.height):text(0, 0, text, { font = face })
end

return fonts
