-- Shows the screen of a character module as text or as a picture.
local chips = require "lcd.model.chips"
local core = require "lcd.core"
local small = require "lcd.font.small"

local character = {}

local CELL_WIDTH, ON = 5, core.ink.on
local UNKNOWN = "▒"
local UNDERLINE = "\u{332}"
local BLOCKS = "▏▎▍▌▋▊▉█▁▂▃▄▅▆▇▀▐▔─│·▒"
local HEIGHTS = { ["5x8"] = 8, ["5x10"] = 11 }

---@param screen lcd.Screen
---@return integer rows of dots in a cell
local function cell_height(screen)
  return math.max(HEIGHTS[screen.model.font], HEIGHTS[screen.chips[1].font])
end

---@param byte string
---@return string byte the same byte without its top three bits, which CGRAM stores but does not show
local function five_dots(byte)
  return string.char(byte:byte() & 0x1F)
end

---@class lcd.ShownCell
---@field code integer
---@field rows? string the glyph's rows, if it comes from CGRAM
---@field height integer how many rows of dots the chip drives in this cell
---@field cursor? boolean
---@field blink? boolean

---Works out what one cell of the screen shows, from the chip's RAM, display shift and cursor.
---@param screen lcd.Screen
---@param chip lcd.ChipState
---@param address integer the DDRAM address that the cell shows when the display is not shifted
---@return lcd.ShownCell
local function shown_cell(screen, chip, address)
  local stride = 128 // screen.model.lines
  if not chip.on or chip.lines ~= screen.model.lines and address >= stride then
    -- The cell is blank if the chip is off. If the chip's line mode is wrong for the module, only the first row works,
    -- and the other rows are blank.
    return { code = 0x20, height = 0 }
  end
  address = address - address % stride + (address % stride + chip.shift) % chip.line_length
  local code, has_cursor = chip.ram:byte(address + 1), chip.address == address and not chip.in_cgram
  local first, height = (code & (chip.font == "5x10" and 6 or 7)) * 8, HEIGHTS[chip.font]
  local rows = code < 16 and chip.cgram:sub(first + 1, first + height):gsub(".", five_dots) or nil
  local cursor, blink = has_cursor and chip.cursor, has_cursor and chip.blink
  return { code = code, rows = rows, height = height, cursor = cursor, blink = blink }
end

---@param screen lcd.Screen
---@return lcd.ShownCell[][] rows
local function shown_cells(screen)
  local model, rows = screen.model, {}
  local length = chips.run_length(model)
  for cell = 0, model.rows * model.cols - 1 do
    local run, row = cell // length + 1, cell // model.cols + 1
    rows[row] = rows[row] or {}
    local chip, address = screen.chips[model.enables[run]], model.addresses[run] + cell % length
    table.insert(rows[row], shown_cell(screen, chip, address))
  end
  return rows
end

---@param rows string
---@return integer block the character in BLOCKS that looks most like the glyph; a space if the glyph is blank
local function nearest_block(rows)
  local best, least = 0x20, math.huge
  for _, block in utf8.codes(rows:find "[^\0]" and BLOCKS or "") do
    local theirs, differing = assert(small.rows(block)), 0
    for dot = 0, 8 * CELL_WIDTH - 1 do
      local y = dot // CELL_WIDTH + 1
      differing = differing + ((rows:byte(y) ~ theirs:byte(y)) >> dot % CELL_WIDTH & 1)
    end
    if differing < least then
      best, least = block, differing
    end
  end
  return best
end

---Returns the character that represents a cell when the screen is shown as text. If a CGRAM glyph belongs to no
---printable character, the block character that looks most like the glyph is used.
---@param screen lcd.Screen
---@param cell lcd.ShownCell
---@return string
local function cell_text(screen, cell)
  if not cell.rows then
    return screen.charset:rom_cell(cell.code) or UNKNOWN
  end
  local name = screen.charset:glyph_name(cell.rows:sub(1, 8))
  local private = name and (name >= 0xE000 and name <= 0xF8FF or name >= 0xF0000)
  return utf8.char(name ~= 0x20 and not private and name or nearest_block(cell.rows))
end

---@param screen lcd.Screen
---@param cursor string text to put after the character at the cursor, such as a combining underline
---@return string[]
local function text_lines(screen, cursor)
  local lines = {}
  for row, cells in ipairs(shown_cells(screen)) do
    local line = {}
    for col, cell in ipairs(cells) do
      line[col] = cell_text(screen, cell) .. ((cell.cursor or cell.blink) and cursor or "")
    end
    lines[row] = table.concat(line)
  end
  return lines
end

---@param screen lcd.Screen
---@return string[] lines, integer width
function character.lines(screen)
  return text_lines(screen, UNDERLINE), screen.model.cols
end

---@param screen lcd.Screen
---@return string
function character.text(screen)
  return table.concat(text_lines(screen, ""), "\n")
end

---Draws the screen dot by dot. Characters from the ROM are drawn in the built-in font, and a blinking cursor is drawn
---as a solid block.
---@param screen lcd.Screen
---@return lcd.core.Bitmap bitmap with one blank dot between cells
function character.bitmap(screen)
  local height, unknown = cell_height(screen), small.rows(utf8.codepoint(UNKNOWN))
  local bitmap = core.bitmap(screen.model.cols * (CELL_WIDTH + 1) - 1, screen.model.rows * (height + 1) - 1)
  for row, cells in ipairs(shown_cells(screen)) do
    for col, cell in ipairs(cells) do
      local rows = cell.rows or select(2, screen.charset:rom_cell(cell.code)) or unknown
      for y = 0, cell.height - 1 do
        local bits = (cell.blink or cell.cursor and y == cell.height - 1) and 31 or rows:byte(y + 1) or 0
        for x = 0, CELL_WIDTH - 1 do
          if bits << x & 16 ~= 0 then
            bitmap:pixel((col - 1) * (CELL_WIDTH + 1) + x, (row - 1) * (height + 1) + y, ON)
          end
        end
      end
    end
  end
  return bitmap
end

---@param screen lcd.Screen
---@return lcd.Scene
function character.scene(screen)
  return require("lcd.view.scene").of_dots(character.bitmap(screen), function(x, y)
    return x % (CELL_WIDTH + 1) < CELL_WIDTH and y % (cell_height(screen) + 1) < cell_height(screen)
  end)
end

return character
