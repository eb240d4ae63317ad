-- Warns that a character is missing from the font. Each display warns only once.
local LAST_IN_UNIFONT = 0xFFFF

---`canvas` is a display or an image. An image does not warn, because a program may make a new image for every draw. The
---image only remembers the character. The warning comes when the image is drawn on a display.
---@param canvas { _lacked?: integer, _is_image?: boolean }
---@param codepoint integer
return function(canvas, codepoint)
  if canvas._lacked then
    return
  end
  canvas._lacked = codepoint
  if not canvas._is_image then
    local cure = codepoint <= LAST_IN_UNIFONT and 'open the display with font = "unifont"'
      or 'give the font a fallback, such as font.find "unifont_upper"'
    warn(("lcd: the font has no %s (U+%04X): %s"):format(utf8.char(codepoint), codepoint, cure))
  end
end
