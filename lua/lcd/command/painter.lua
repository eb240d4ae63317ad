-- The ways in which `lcd show` puts its input on a display.
local Page = require "lcd.command.page"
local check = require "lcd.base.check"

---@class lcd.Painter
---@field add fun(text: string) stores the next piece of input
---@field draw fun(display: lcd.Character|lcd.Graphic|lcd.Segment) may raise a failure

---@alias lcd.LinePainter fun(display: lcd.Character|lcd.Graphic|lcd.Segment, lines: string[], flags: lcd.Flags, shared: boolean) may raise a failure

---Makes the painter that is used when no flag asks for another. It clears the display, and then writes the input there
---as if the display were a terminal.
---@return lcd.Painter
local function terminal()
  local unwritten = "\f"
  return {
    add = function(text)
      unwritten = unwritten .. text
    end,
    draw = function(display)
      display:write(unwritten)
      unwritten = ""
    end,
  }
end

---Removes the last line from the list, and returns that line without trailing spaces. They would spoil the alignment,
---and some programs, such as `hostname -I`, print them.
---@param lines string[]
---@return string line
local function take_last(lines)
  return (table.remove(lines) or ""):match "^.*%S" or ""
end

---For --row N: puts the last line of the input in row N.
---@type lcd.LinePainter
local function one_row(display, lines, flags, shared)
  local text, style = take_last(lines), { align = flags.align }
  check.integer(flags.row, "--row", 1, display.rows or 1)
  if display.kind == "segment" then
    display:show(text, style)
  elseif display.kind == "graphic" and shared then
    ---@cast display lcd.Graphic
    display:_confine(flags.row):row(flags.row, text, style)
  else
    display:row(flags.row, text, style)
  end
end

---For a segment display: shows the last line. Without --align, trailing spaces are kept, so that a script can use them
---to place the text.
---@type lcd.LinePainter
local function digits(display, lines, flags)
  display:show(flags.align and take_last(lines) or lines[#lines] or "", { align = flags.align })
end

---For --big: shows the last line as large as it fits.
---@type lcd.LinePainter
local function big(display, lines, flags)
  require("lcd.ui")
    .big({ take_last(lines), align = flags.align or "center", valign = "middle" })
    :draw(display)
end

---For --align: shows as many of the last lines as fit on the screen. Long lines wrap between words.
---@type lcd.LinePainter
local function aligned(display, lines, flags)
  local font = display.kind == "graphic" and (display.font or require("lcd.font").fixed) or nil
  local style = { align = flags.align, wrap = true, font = font }
  local function draw(_, surface, box)
    local text = take_last(lines)
    while lines[1] do
      local longer = take_last(lines) .. "\n" .. text
      if select(2, surface:measure(longer, style, box.width)) > box.height then
        break
      end
      text = longer
    end
    surface:text(box, text, style)
  end
  local page = require("lcd.ui").widget { draw = draw }
  page({}):draw(display)
end

---@param kind string the display's kind: "character", "graphic" or "segment"
---@param flags lcd.Flags
---@param shared boolean whether other programs may have drawn on the display
---@return lcd.Painter
return function(kind, flags, shared)
  if flags.big and flags.row then
    check.raise "--big takes the whole screen, so it cannot go with --row"
  end
  local paint = flags.row and one_row
    or kind == "segment" and digits
    or flags.big and big
    or flags.align and aligned
  if not paint then
    return terminal()
  end
  local page = Page.new()
  return {
    add = function(text)
      page:write(text)
    end,
    draw = function(display)
      paint(display, page:lines(), flags, shared)
    end,
  }
end
