-- What the title, the cursor, an edit and a field of a menu look like on each kind of display.
local options = require "lcd.base.options"
local ui = require "lcd.ui"

local skins = {}

---@alias lcd.menu.MarkPart fun(surface: lcd.ui.Surface, box: lcd.ui.Box, text: string, elapsed: number)
---@alias lcd.menu.Highlight "none"|"cursor"|"edit"

---@class lcd.menu.Skin
---@field row_height integer
---@field title_height integer
---@field answer_box_height integer the height of the box for a question's value or answers
---@field answer_box fun(surface: lcd.ui.Surface, box: lcd.ui.Box): lcd.ui.Box draws the outline of a question's value;
---  returns the box for the value's text
---@field answer_gap? integer the gap between a question's answers; nil if only the chosen answer is shown
---@field submenu string the mark that a submenu's row shows in place of a value
---@field brackets string[] the text before and after the part being edited
---@field title fun(surface: lcd.ui.Surface, box: lcd.ui.Box): lcd.ui.Box draws any line under the title; returns the
---  box for the title's text
---@field after_title? fun(surface: lcd.ui.Surface, box: lcd.ui.Box) fills the gap beside the title's text
---@field narrowest_scroll number the width of the narrowest box that gets a scrollbar
---@field row fun(surface: lcd.ui.Surface, box: lcd.ui.Box, focus: lcd.menu.Highlight, draw: fun(inside: lcd.ui.Box))
---@field part? lcd.menu.MarkPart highlights the part being edited, in skins where brackets do not
---@field margins integer[] the widths that a field reserves at its left and right for marks: a cursor, or brackets
---@field field fun(surface: lcd.ui.Surface, box: lcd.ui.Box, focus: lcd.menu.Highlight) draws those marks for a field
---@field width fun(surface: lcd.ui.Surface, text: string): integer returns the width of the text as it is drawn
---@field place fun(surface: lcd.ui.Surface, box: lcd.ui.Box, value: string): lcd.ui.Box returns the part of the box in
---  which an edited value, or a field's value, is drawn
---@field with_unit fun(value: string, unit?: string): string on a segment display, puts a space before a unit that
---  looks like a digit, so that "5s" becomes "5 s"
---@field switch? fun(surface: lcd.ui.Surface, box: lcd.ui.Box, on: boolean): lcd.ui.Box draws a toggle as a switch;
---  returns the rest of the box

-- In a row of fewer characters than this, the cursor and the scroll arrows would take too much of the room.
local NARROWEST_WITH_MARKS = 12
local BLINK = { 0.6, 0.25 }
local INSTANT = 0.001 -- seconds

-- The character that blanks a blinking part. It is a no-break space, because a segment display drops plain spaces when
-- its row is crowded.
local DARK = "\u{A0}"
-- Matches text that seems to start with a digit on seven segments.
local LOOKS_LIKE_A_DIGIT = "^[%dBbGgIOQqSsZz]"

---Limits the time that is given to `surface:scroll`, so that the text scrolls once and then stays at its end. The time
---stops an instant before the cycle ends, because at the very end the text would jump back to its start.
---@param elapsed number
---@param cycle number the result of `surface:scroll_time` for the text
---@return number elapsed
function skins.hold_at_end(elapsed, cycle)
  return math.min(elapsed, cycle - INSTANT)
end

---@type lcd.menu.MarkPart
function skins.blink(surface, box, text, elapsed)
  if surface:phase(elapsed, BLINK) == 2 then
    surface:erase(box, text:find "%S" and DARK or "_")
  end
end

---@param surface lcd.ui.Surface
---@param box lcd.ui.Box
---@param value string
---@return lcd.ui.Box
function skins.at_the_right(surface, box, value)
  local width = math.min(surface:measure(value), box.width)
  return ui.box(box.x + box.width - width, box.y, width, box.height)
end

---Returns a skin's `field` function, which draws a character at each end of a field.
---@param marks table<lcd.menu.Highlight, string[]> for each highlight, the character on the left and on the right
local function marked_with(marks)
  return function(surface, box, focus)
    for side, mark in ipairs(marks[focus] or {}) do
      surface:text(ui.box(side == 1 and box.x or box.x + box.width - 1, box.y, 1, 1), mark)
    end
  end
end

local COMMON = {
  row_height = 1,
  title_height = 1,
  answer_box_height = 1,
  narrowest_scroll = 0,
  answer_box = function(_, box)
    return box
  end,
  title = function(_, box)
    return box
  end,
  width = function(surface, text)
    return (surface:measure(text))
  end,
  place = skins.at_the_right,
  with_unit = function(value)
    return value
  end,
}

local CHARACTER = options.merge(COMMON, {
  submenu = "→",
  brackets = { "[", "]" },
  answer_gap = 0,
  narrowest_scroll = NARROWEST_WITH_MARKS,
  margins = { 1, 1 },
  field = marked_with { cursor = { ">" }, edit = { "[", "]" } },
  row = function(surface, box, focus, draw)
    if focus == "edit" or surface.height == 1 and surface.width < NARROWEST_WITH_MARKS then
      return draw(box)
    elseif focus == "cursor" then
      surface:text(box, ">")
    end
    draw(ui.box(box.x + 1, box.y, box.width - 1, 1))
  end,
})

---Returns how many digits the text takes if its colon falls on the segment display's built-in colon. `measure` alone
---would count an extra digit for the colon.
local function cells(surface, text)
  return (surface:measure((text:gsub(":", "."))))
end

local SEGMENT = options.merge(COMMON, {
  submenu = "-",
  brackets = { "", "" },
  narrowest_scroll = math.huge,
  part = skins.blink,
  margins = { 1, 0 },
  field = marked_with { cursor = { "=" }, edit = { "≡" } },
  width = cells,
  row = function(_, box, _, draw)
    draw(box)
  end,
  place = function(surface, box, value)
    local start = surface.colon and value:find ":" and surface.colon - cells(surface, value:match "^[^:]*")
    if start and start >= box.x and start + cells(surface, value) <= box.x + box.width then
      return ui.box(start, box.y, box.x + box.width - start, box.height)
    end
    return skins.at_the_right(surface, box, value)
  end,
  with_unit = function(value, unit)
    local number = unit
      and unit:find(LOOKS_LIKE_A_DIGIT)
      and value:sub(-#unit) == unit
      and value:sub(1, -#unit - 1)
    return number and number:find "[%d.]$" and number .. " " .. unit or value
  end,
})

local FILL = { fill = true }
local OUTLINE = { radius = 2 }
local HIGHLIGHT = { radius = 2, fill = true, ink = "invert" }
local SWITCH_WIDTH, SWITCH_HEIGHT = 15, 7
local FIELD_MARGIN = 3
-- Rows are padded only for fonts up to this many pixels high. With a 16-pixel font on a display 64 pixels high, padding
-- would leave room for three rows instead of four.
local TALLEST_PADDED = 12

local function title_place(surface, box)
  return ui.box(box.x + 4, box.y, box.width - 6, surface.cell_height)
end

---@param padding integer pixels above and below the text
---@param marks table<string, table> the style of the rectangle round the row, for "cursor" and for "edit"
local function graphic_row(padding, marks)
  return function(surface, box, focus, draw)
    draw(ui.box(box.x + 4, box.y + padding, box.width - 7, surface.cell_height))
    if marks[focus] then
      surface.display:rect(box.x, box.y, box.width, box.height, marks[focus])
    end
  end
end

local PADDED = {
  title = function(surface, box)
    surface.display:rect(box.x, box.y + box.height - 4, box.width, 1, FILL)
    return title_place(surface, box)
  end,
  row = graphic_row(1, { cursor = HIGHLIGHT, edit = OUTLINE }),
}

-- The skin for tall fonts. It draws no line under the title and no outline round an edit, because Chinese characters
-- fill the whole height of a row, and a line along its edge would run through their strokes.
local TIGHT = {
  title = title_place,
  after_title = function(surface, box)
    if box.width > 0 then
      surface.display:rect(box.x, box.y + box.height // 2, box.width, 1, FILL)
    end
  end,
  row = graphic_row(0, { cursor = HIGHLIGHT }),
}

-- The parts that are the same in both graphic skins, PADDED and TIGHT.
local GRAPHIC = {
  submenu = "▶",
  brackets = { " ", " " },
  answer_gap = 8,
  answer_box = function(surface, box)
    local padding = (box.height - surface.cell_height) // 2
    if padding > 0 then
      surface.display:rect(box.x, box.y, box.width, box.height, OUTLINE)
    end
    return ui.box(box.x + FIELD_MARGIN, box.y + padding, box.width - 2 * FIELD_MARGIN, surface.cell_height)
  end,
  part = function(surface, box, text)
    -- In a menu's row, the part has a space on each side, so the highlight is narrowed by a pixel. In a field the part
    -- has no spaces, so the highlight is widened.
    local rim = text:find "^ .* $" and -1 or 1
    surface:invert(ui.box(box.x - rim, box.y, box.width + 2 * rim, box.height))
  end,
  margins = { FIELD_MARGIN, FIELD_MARGIN },
  field = function(surface, box, focus)
    -- Draw only the left and right ends of an outline. A field is only one line high, so the outline's top edge would
    -- run into the text.
    for _, x in ipairs(focus == "cursor" and { box.x, box.x + box.width - FIELD_MARGIN } or {}) do
      surface:clip(ui.box(x, box.y, FIELD_MARGIN, box.height), function()
        surface.display:rect(box.x, box.y, box.width, box.height, OUTLINE)
      end)
    end
  end,
  switch = function(surface, box, on)
    local x, y = box.x + box.width - SWITCH_WIDTH, box.y + (box.height - SWITCH_HEIGHT) // 2
    local display = surface.display
    display:rect(x, y, SWITCH_WIDTH, SWITCH_HEIGHT, { radius = 3, fill = on })
    display:rect(x + (on and 9 or 2), y + 2, 4, 3, { fill = true, ink = "invert" })
    return ui.box(box.x, box.y, box.width - SWITCH_WIDTH - 3, box.height)
  end,
}

---@param surface lcd.ui.Surface
---@return lcd.menu.Skin
function skins.of(surface)
  local kind = surface.display.kind
  if kind ~= "graphic" then
    return kind == "segment" and SEGMENT or CHARACTER
  end
  local line = surface.cell_height
  if line > TALLEST_PADDED then
    return options.merge(
      COMMON,
      GRAPHIC,
      TIGHT,
      { row_height = line, title_height = line, answer_box_height = line + 4 }
    )
  end
  return options.merge(
    COMMON,
    GRAPHIC,
    PADDED,
    { row_height = line + 2, title_height = line + 5, answer_box_height = line + 4 }
  )
end

return skins
