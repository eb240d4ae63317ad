-- ui.big: a reading in the largest digits that fit, followed by its unit on the same baseline.
local Box = require "lcd.ui.box"
local glyphs = require "lcd.ui.surface.glyphs"
local one_line = require("lcd.text").one_line
local options = require "lcd.base.options"
local reading = require "lcd.base.reading"
local rules = require "lcd.ui.rules"

---The reading and its unit at one particular size, ready to draw.
---@class lcd.ui.Figure
---@field width integer
---@field height integer
---@field draw fun(box: lcd.ui.Box) draws the figure at the box's top left corner

---@class lcd.ui.BigNode: lcd.ui.TextNode
---@field unit string the option as it was given, which may be nil. `measure` turns it into one line of text
---@field _figure? lcd.ui.Figure the figure that was last chosen
---@field _room { width: integer, height: integer } the size of the space that `_figure` was chosen for

local SPACE = 0x20
local LARGEST_SCALE = 8
local DIGITS_HEIGHT = 24 -- the height of font.digits, in pixels

-- The big characters of a character display, in two sizes: 2 and 4 rows of cells. "|" separates the rows. Each other
-- character is one cell: a key of glyphs.PIECES, or else a character to show as it is.
-- stylua: ignore
local PICTURES = {
  ["0"] = { [2] = "#^#|#_#", [4] = "LLL|# #|# #|#L#" },
  ["1"] = { [2] = "^# |_#_", [4] = " L |T# | # |L#L" },
  ["2"] = { [2] = "==#|#__", [4] = "LLL|  #|#TT|#LL" },
  ["3"] = { [2] = "^=#|__#", [4] = "LLL|  #| T#|LL#" },
  ["4"] = { [2] = "#_#|  #", [4] = "L L|# #|TT#|  #" },
  ["5"] = { [2] = "#==|__#", [4] = "LLL|#  |TT#|LL#" },
  ["6"] = { [2] = "#==|#_#", [4] = "LLL|#  |#T#|#L#" },
  ["7"] = { [2] = "^^#|  #", [4] = "LLL|  #|  #|  #" },
  ["8"] = { [2] = "#=#|#_#", [4] = "LLL|# #|#T#|#L#" },
  ["9"] = { [2] = "#=#|__#", [4] = "LLL|# #|TT#|LL#" },
  ["-"] = { [2] = "__|  ",   [4] = "  |  |TT|  " },
  ["."] = { [2] = " |.",     [4] = " | | |o" },
  [","] = { [2] = " |,",     [4] = " | | |," },
  [":"] = { [2] = "·|·",     [4] = " |o|o| " },
}

---Returns whether the text is a word such as "OL" or "Err", and not a number. There are no big letters for a word.
---@param text string
---@return boolean
local function is_word(text)
  return not text:find "^[-.,: ]*$" and not text:find "%d"
end

---@param surface lcd.ui.Cells
---@param text string
---@param height 2|4
---@return integer[][] rows of cells
local function big_rows(surface, text, height)
  local rows, after_wide = {}, false
  for y = 1, height do
    rows[y] = {}
  end
  for _, character in ipairs(surface:_line(surface:_break(text, {})[1])) do
    local picture = (PICTURES[utf8.char(character)] or {})[height]
    local wide = picture and utf8.len(picture:match "[^|]*") > 1
    local next_row = picture and picture:gmatch "[^|]+"
    for y, row in ipairs(rows) do
      row[#row + 1] = wide and after_wide and SPACE or nil
      if next_row then
        for piece in next_row():gmatch(utf8.charpattern) do
          row[#row + 1] = glyphs.PIECES[piece] or utf8.codepoint(piece)
        end
      else
        row[#row + 1] = y == height // 2 and character or SPACE
      end
    end
    after_wide = wide
  end
  return rows
end

---@param surface lcd.ui.Cells
---@param text string
---@param unit string
---@param width integer
---@param height integer
---@return lcd.ui.Figure?
local function in_cells(surface, text, unit, width, height)
  if height < 2 or is_word(text) then
    return nil
  end
  local rows, after = big_rows(surface, text, height >= 4 and 4 or 2), surface:_line(unit)
  local start = #rows[1] + (#after > 0 and #rows[1] + #after < width and 1 or 0)
  local function draw(box)
    for y, row in ipairs(rows) do
      surface:_paint(box, 0, y - 1, row)
    end
    surface:_paint(box, start, #rows - 1, after)
    surface:_keep_whole(box)
  end
  return start + #after <= width and { width = start + #after, height = #rows, draw = draw } or nil
end

---@param surface lcd.ui.Pixels
---@param text string
---@param style lcd.ui.TextStyle the style of `text`
---@param unit string
---@param unit_scale integer
---@return lcd.ui.Figure
local function with_unit(surface, text, style, unit, unit_scale)
  local unit_style = { scale = unit_scale }
  local text_width, text_height = surface:_measure(text, style)
  local unit_width, unit_height = surface:_measure(unit, unit_style)
  local drop = math.max(style.font.ascent * style.scale - surface.font.ascent * unit_scale, 0)
  local start = text_width + (unit ~= "" and unit_scale or 0)
  local function draw(box)
    surface:_write(Box.new(box.x, box.y, text_width, box.height), text, style)
    surface:_text(Box.new(box.x + start, box.y + drop, unit_width, box.height - drop), unit, unit_style)
  end
  local height = unit ~= "" and math.max(text_height, drop + unit_height) or text_height
  return { width = start + unit_width, height = height, draw = draw }
end

-- Maps a display's font to a copy of font.digits that falls back to that font. The copies are kept because each font
-- caches its glyphs.
local digits_over = setmetatable({}, { __mode = "k" })

---@param own? lcd.Font the display's font, which supplies the characters that font.digits lacks
---@return lcd.Font
local function digits_font(own)
  local digits = require("lcd.font").digits
  if own then
    digits_over[own] = digits_over[own] or digits:fallback(own)
  end
  return digits_over[own] or digits
end

---@param surface lcd.ui.Pixels
---@param text string
---@param unit string
---@param width integer
---@param height integer
---@return lcd.ui.Figure?
local function in_pixels(surface, text, unit, width, height)
  local digits = not is_word(text) and digits_font(surface.display.font)
  for _, font in ipairs(digits and { digits, surface.font } or { surface.font }) do
    for scale = math.min(height // font.height, LARGEST_SCALE), 1, -1 do
      -- The unit is about a third as high as the reading, but is made smaller if the two would not fit otherwise.
      for unit_scale = math.max(font.ascent * scale * 2 // (surface.font.ascent * 5), 1), 1, -1 do
        local figure = with_unit(surface, text, { font = font, scale = scale }, unit, unit_scale)
        if figure.width <= width and figure.height <= height then
          return figure
        end
      end
    end
  end
end

---@type table<string, fun(surface: lcd.ui.Surface, text: string, unit: string, width: integer, height: integer): lcd.ui.Figure?>
local FIGURES = { character = in_cells, graphic = in_pixels, segment = function() end }

---Returns the largest figure that fits in `width` by `height`. The result is cached in the node, because `measure`,
---`fit` and `draw` usually need the same figure.
---@param node lcd.ui.BigNode
---@param surface lcd.ui.Surface
---@param width integer
---@param height integer
---@return lcd.ui.Figure?
local function figure_in(node, surface, width, height)
  local last, room = node._figure, node._room
  if not (last and height == room.height and width >= last.width and width <= room.width) then
    node._figure = FIGURES[surface.display.kind](surface, node.text, node.unit, width, height)
    node._room = { width = width, height = height }
  end
  return node._figure
end

---Returns the reading and its unit as plain text, for a box that is too small for big digits. A unit that does not fit
---is left out and never shortened, since "mV" shortened to "m" would be another unit.
---@param node lcd.ui.BigNode
---@param surface lcd.ui.Surface
---@param width integer
---@return string
local function plain_text(node, surface, width)
  local spaced = node.unit:find "^[^ %%]" and not node.unit:find "^°" and " " .. node.unit or node.unit
  for _, unit in ipairs { spaced, not is_word(node.text) and node.unit or nil } do
    if surface:_measure(node.text .. unit) <= width then
      return node.text .. unit
    end
  end
  return node.text
end

---@param node lcd.ui.BigNode
---@param surface lcd.ui.Surface
---@param width integer
---@return integer width, integer height the size that the widget asks for, when `width` is available
local function natural_size(node, surface, width)
  local height = math.min(surface.display.kind == "graphic" and DIGITS_HEIGHT or 2, surface.height)
  local figure = figure_in(node, surface, width, height)
  -- A word such as "Err" asks for the same height as big digits, so that the layout does not jump when the word
  -- replaces a number.
  if is_word(node.text) then
    return figure and figure.width or surface:_measure(plain_text(node, surface, width)), height
  elseif figure then
    return figure.width, figure.height
  end
  return surface:_measure(plain_text(node, surface, width))
end

---@type lcd.ui.Kind
return {
  name = "big",
  main = "text",
  options = options.merge(rules.TEXT, { unit = options.text }),
  ---@param node lcd.ui.BigNode
  measure = function(node, surface)
    node.text, node.unit = reading.format(node.text, node.format), one_line(node.unit or "")
    node.format = nil -- so that a second `measure` does not format the text again
    local width, height = natural_size(node, surface, surface.width)
    -- How much width a crowded row is allowed to take away. The rest is enough to show the reading as plain text.
    node._slack = math.max(width - surface:_measure(node.text .. node.unit), 0)
    return width, height
  end,
  ---@param node lcd.ui.BigNode
  fit = function(node, surface, width)
    return select(2, natural_size(node, surface, width))
  end,
  ---@param node lcd.ui.BigNode
  draw = function(node, surface, box)
    local word = is_word(node.text)
    local align, valign = node.align or word and "center" or nil, node.valign or word and "middle" or nil
    local figure = figure_in(node, surface, box.width, box.height)
    if not figure then
      node.align, node.valign = align, valign
      return surface:_text(box, plain_text(node, surface, box.width), node)
    end
    local x, y = Box.offset(box.width - figure.width, align), Box.offset(box.height - figure.height, valign)
    figure.draw(Box.new(box.x + x, box.y + y, figure.width, figure.height))
  end,
}
