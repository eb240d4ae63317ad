-- Recognises a file's format from its first bytes. When a file cannot be loaded as a font or an image, the error can
-- then name the format, and tell the user what to do.

local TO_PNG = "convert the image to PNG"
local TO_OPENTYPE = "convert the font to OpenType or BDF, as FontForge can"
local UNPACK = "unpack it first"
local DOWNLOAD = "download the file itself"

-- Each row has a pattern for the file's start, the format's name, whether it is an image or a font, and advice
-- for the user. Formats that the library can read have no advice. The first row that matches is used.
local FORMATS = {
  { "^\x89PNG", "PNG", "image" },
  { "^P[1-7]%s", "Netpbm", "image" },
  { "^#define%s+%S*width%s", "XBM", "image" },
  { "^BM....\0\0\0\0", "BMP", "image", TO_PNG },
  { "^GIF8[79]a", "GIF", "image", TO_PNG },
  { "^\xFF\xD8\xFF", "JPEG", "image", TO_PNG },
  { "^[IM][IM]\0?%*", "TIFF", "image", TO_PNG },
  { "^RIFF....WEBP", "WebP", "image", TO_PNG },
  { "^....ftypavi", "AVIF", "image", TO_PNG },
  { "^....ftyphei", "HEIC", "image", TO_PNG },
  { "^\0\0\1\0", "ICO", "image", TO_PNG },
  { "^8BPS", "PSD", "image", TO_PNG },
  { "^gimp xcf", "XCF", "image", TO_PNG },
  { "^/%* XPM %*/", "XPM", "image", TO_PNG },
  { "^%%PDF", "PDF", "image", TO_PNG },
  { "^%s*<![Dd][Oo][Cc]%a+ [Hh][Tt]", "HTML", nil, DOWNLOAD },
  { "^%s*<html", "HTML", nil, DOWNLOAD },
  { "^%s*<.-svg", "SVG", "image", TO_PNG },
  { "^STARTFONT", "BDF", "font" },
  { "^%x%x%x%x+:%x", "Unifont .hex", "font" },
  { "^\1fcp", "PCF", "font" },
  { "^\0\1\0\0", "TrueType", "font" },
  { "^OTTO", "OpenType", "font" },
  { "^\x36\x04", "PSF", "font", "convert the console font to BDF, as gbdfed can" },
  { "^\x72\xB5\x4A\x86", "PSF", "font", "convert the console font to BDF, as gbdfed can" },
  { "^wOFF", "WOFF", "font", TO_OPENTYPE },
  { "^wOF2", "WOFF2", "font", TO_OPENTYPE },
  { "^%%!PS%-AdobeFont", "Type 1", "font", TO_OPENTYPE },
  { "^\x80\1....%%!", "Type 1", "font", TO_OPENTYPE },
  { "^SplineFontDB", "SFD", "font", TO_OPENTYPE },
  { "^MZ", "Windows FON", "font", TO_OPENTYPE },
  { "^PK\3\4", "ZIP", nil, UNPACK },
  { "^\x1F\x8B", "gzip", nil, UNPACK },
  { "^\x1F\x9D", "compress", nil, UNPACK },
  { "^BZh%d", "bzip2", nil, UNPACK },
  { "^\xFD7zXZ", "xz", nil, UNPACK },
  { "^\x28\xB5\x2F\xFD", "Zstandard", nil, UNPACK },
  { "^7z\xBC\xAF", "7-Zip", nil, UNPACK },
  { "^" .. ("."):rep(257) .. "ustar", "tar", nil, UNPACK },
  { "^version https://git%-lfs", "a Git LFS pointer", nil, DOWNLOAD },
}
local START = 4096
local ARTICLES = { font = "a font", image = "an image" }

---@param data string the content of a file that could not be loaded
---@param wanted "font"|"image"
---@return string? cause nil if the format is unknown, or if it is a supported format of the wanted kind
return function(data, wanted)
  local start = data:sub(1, START):gsub("^\u{FEFF}", "")
  for _, format in ipairs(FORMATS) do
    local signature, name, kind, cure = table.unpack(format, 1, 4)
    if start:find(signature) then
      if kind and kind ~= wanted then
        return ("%s is %s format, and %s is needed"):format(name, ARTICLES[kind], ARTICLES[wanted])
      end
      return cure and ("%s is not supported: %s"):format(name, cure)
    end
  end
end
