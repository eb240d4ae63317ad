-- Reads the built-in fonts in sheets/. A sheet is a series of blocks, with an empty line between them. A block
-- starts with a line of characters. Below each character is its glyph, typed with # and .:
--
--   T    L
--   ###  #..
--   .#.  #..
--   .#.  ###
local class = require "lcd.base.class"

---@class lcd.font.Sheet
---@field blocks table<integer, string> maps a code point to the rows of the block that contains its glyph
---@field _columns table<integer, integer> maps a code point to its glyph's place in that block, from 1 at the left
local Sheet = class.new()

---Makes a sheet from its text. This only notes where each glyph is. `picture` extracts a glyph's rows when they are
---needed.
---@param text string
---@return lcd.font.Sheet
function Sheet.new(text)
  local blocks, columns = {}, {}
  for characters, rows in (text .. "\n"):gmatch "([^\n]+)\n(.-)\n\n" do
    local column = 0
    for _, codepoint in utf8.codes((characters:gsub(" ", ""))) do
      column = column + 1
      blocks[codepoint], columns[codepoint] = rows, column
    end
  end
  return setmetatable({ blocks = blocks, _columns = columns }, Sheet)
end

---@param codepoint integer
---@return string[]? rows of # and .
function Sheet:picture(codepoint)
  local block = self.blocks[codepoint]
  if not block then
    return nil
  end
  local rows = {}
  for row in block:gmatch(("[#.]+ +"):rep(self._columns[codepoint] - 1) .. "([#.]+)[^\n]*") do
    rows[#rows + 1] = row
  end
  return rows
end

return Sheet
