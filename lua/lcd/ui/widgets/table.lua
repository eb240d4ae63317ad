-- ui.table: rows of cells in shared columns. A cell of plain text never becomes a widget, and only the rows in
-- view are drawn, so that a long table stays cheap.
local Box = require "lcd.ui.box"
local align = require "lcd.base.align"
local check = require "lcd.base.check"
local layout = require "lcd.ui.engine.layout"
local reading = require "lcd.base.reading"
local room = require "lcd.ui.engine.room"
local one_line = require("lcd.text").one_line
local options = require "lcd.base.options"
local reader = require "lcd.ui.engine.reader"
local rules = require "lcd.ui.rules"
local tree = require "lcd.base.tree"

---@class lcd.ui.Column: lcd.ui.Part, lcd.ui.ColumnOptions, lcd.ui.TextStyle
---@field _index integer the column's index in each row

---@class lcd.ui.TableRow
---@field [integer] string|lcd.ui.Node|false its cells
---@field height integer set by `fit`

---The node's list part holds the nodes of those cells that are widgets.
---@class lcd.ui.TableNode: lcd.ui.Node
---@field rows? lcd.ui.Rows
---@field columns? lcd.ui.ColumnOptions[]
---@field _rows lcd.ui.TableRow[] set by `read`
---@field _columns { [integer]: lcd.ui.Column, gap: number } set by `measure`
---@field _kept lcd.ui.Column[] the columns that have room, set by `fit`

---@class lcd.ui.TableState
---@field widths table<string, integer> the width of each text measured so far
---@field count integer how many entries `widths` has
---@field face? lcd.Font|string the font, or the kind of display, that `widths` was measured for

local MOST_ROWS, MOST_COLUMNS = 10000000, 64
local MOST_REMEMBERED = 20000
local COLUMN = {
  width = rules.size,
  grow = rules.size,
  optional = options.flag,
  align = align.across,
  ellipsis = options.flag,
}

---@type lcd.Rule
local function check_columns(given, name)
  local columns = {}
  for index, column in pairs(check.type(given, name, "table")) do
    columns[index] = options.check(column, "column option", COLUMN)
  end
  return columns
end

---@param node lcd.ui.Node
---@param row any
---@param number integer
---@return lcd.ui.TableRow
local function read_row(node, row, number)
  local cells, count = {}, type(row) == "table" and not row._kind and tree.length(row)
  check.that(count and count <= MOST_COLUMNS, row, "each row", "a list of cells")
  for index = 1, count do
    local cell = row[index]
    if type(cell) == "function" then
      cell = reader.call(node._pass, cell)
    end
    if type(cell) == "number" then
      cell = reading.format(cell)
    elseif type(cell) ~= "string" then
      cell = reader.child(node, cell, number * MOST_COLUMNS + index) or false
      node[#node + 1] = cell or nil
    end
    cells[index] = cell
  end
  return cells
end

---Returns a cache of the widths of texts. The cache is kept between draws, because measuring is most of the work for a
---long table. On character and segment displays, only ASCII text is cached, since the width of other text depends on
---the display's ROM.
---@param surface lcd.ui.Surface
---@param state lcd.ui.TableState
---@return table<string, integer> widths measures a text when the text is first looked up
local function ruler(surface, state)
  local face = surface.font or surface.display.kind
  if face ~= state.face or state.count > MOST_REMEMBERED then
    state.face, state.count, state.widths = face, 0, {}
  end
  return setmetatable(state.widths, {
    __index = function(widths, text)
      local width = surface:_measure(one_line(text))
      if surface.font or not text:find "[\x80-\xFF]" then
        widths[text], state.count = width, state.count + 1
      end
      return width
    end,
  })
end

---Measures the table. Each column asks for the width of its widest cell. `fit` later shares the table's width among the
---columns, in the same way as among the children of a ui.row.
---@param node lcd.ui.TableNode
---@param surface lcd.ui.Surface
---@param state lcd.ui.TableState
---@return integer width
---@return integer height always 0, because `fit` works out the height
local function measure(node, surface, state)
  ---@type { [integer]: lcd.ui.Column, gap: number }, table<string, integer>
  local columns, widths = { gap = node.gap or 1 }, ruler(surface, state)
  for _, cells in ipairs(node._rows) do
    for index, cell in ipairs(cells) do
      local column = columns[index]
        or options.merge(node.columns and node.columns[index] or {}, { _wanted_width = 0 })
      local width = 0
      if type(cell) == "string" then
        width = widths[cell]
      elseif cell then
        layout.measure(cell, surface)
        width, column._grows = cell._wanted_width, column._grows or room.grows(cell, room.ACROSS) and "width"
      end
      columns[index], column._wanted_width =
        column, width > column._wanted_width and width or column._wanted_width
    end
  end
  for index, column in ipairs(columns) do
    column._index = index
    column._wanted_width = column.width and layout.units(column.width, surface.cell_width)
      or column._wanted_width
  end
  node._columns = columns
  return room.length(columns, surface, room.ACROSS), 0
end

---@param node lcd.ui.TableNode
---@param surface lcd.ui.Surface
---@param width integer
---@return integer height
local function fit(node, surface, width)
  local total = 0
  node._kept = room.arrange(node._columns, surface, room.ACROSS, width)
  for _, cells in ipairs(node._rows) do
    cells.height = surface.cell_height
    for _, column in ipairs(node[1] and node._kept or {}) do
      local cell = cells[column._index]
      if type(cell) == "table" then
        room.fit_across(cell, surface, column._width, column.align)
        cells.height = math.max(cells.height, cell._wanted_height)
      end
    end
    total = total + cells.height
  end
  return total
end

---@param node lcd.ui.TableNode
---@param surface lcd.ui.Surface
---@param cells lcd.ui.TableRow
---@param row lcd.ui.Box
local function draw_row(node, surface, cells, row)
  for _, column in ipairs(node._kept) do
    local cell, x = cells[column._index], row.x + column._start
    if type(cell) == "string" then
      surface:_text(Box.new(x, row.y, column._width, row.height), one_line(cell), column)
    elseif cell then
      x = x + Box.offset(column._width - cell._width, column.align)
      layout.draw(cell, surface, Box.new(x, row.y, cell._width, layout.height_in(cell, row.height)))
    end
  end
end

---@type lcd.ui.Kind
return {
  name = "table",
  main = "rows",
  options = { rows = options.table, columns = check_columns, gap = rules.size },
  ---@param node lcd.ui.TableNode
  read = function(node)
    local rows = node.rows or {}
    node._rows = {}
    for number = 1, check.integer(tree.length(rows), "the number of a table's last row", 0, MOST_ROWS) do
      node._rows[#node._rows + 1] = rows[number] and read_row(node, rows[number], number) or nil
    end
    -- If any cell is a widget, discard the cached result of `rows`. The pass for the next key then calls the `rows`
    -- function again, since an earlier key might have changed which widgets the function returns.
    if node[1] then
      node._pass.results[node._state] = nil
    end
  end,
  measure = measure,
  fit = fit,
  ---@param node lcd.ui.TableNode
  draw = function(node, surface, box)
    local window, y = Box.overlap(box, surface._viewport), box.y
    for _, cells in ipairs(node._rows) do
      if y >= window.y + window.height then
        break
      elseif y + cells.height > window.y then
        draw_row(
          node,
          surface,
          cells,
          Box.new(box.x, y, box.width, math.min(cells.height, box.y + box.height - y))
        )
      end
      y = y + cells.height
    end
  end,
}
