-- Drawing work for the benchmark. prepare(times) returns a function that does that many times the work.
local lcd, menu, ui = require "lcd", require "lcd.menu", require "lcd.ui"

local LINE = "The quick brown fox jumps over 1"

local function open(model)
  return assert(lcd.open(model, "refresh=false virtual.live=false"))
end

local function text(method)
  return function(times)
    local d = open "192x64"
    local function draw()
      for _ = 1, times do
        d:clear()
        for row = 1, 8 do
          method(d, row)
        end
      end
    end
    return function()
      d:batch(draw)
    end
  end
end

local function layout(model)
  return function(times)
    local d, rows = open(model), {}
    for _ = 1, times do
      table.insert(rows, ui.row { ui.label { "CPU " }, ui.bar { value = 0.4, grow = 1 } })
      table.insert(rows, ui.row { ui.label { "Mem " }, ui.bar { value = 0.7, grow = 1 } })
      table.insert(
        rows,
        ui.row { ui.label { "Net " }, ui.sparkline { values = { 1, 4, 2, 8, 5, 7 }, grow = 1 } }
      )
      table.insert(
        rows,
        ui.row {
          ui.label { "Up " },
          ui.label { "3 days", grow = 1 },
          ui.label { "41°C " },
          ui.label { "12:00" },
        }
      )
    end
    local screen = ui.column(rows)
    return function()
      screen:draw(d)
    end
  end
end

local function long_menu(times)
  local d, items = open "192x64", {}
  for i = 1, 100 * times do
    items[i] = menu.number { "Item " .. i, key = "item" .. i, value = i }
  end
  local screen = menu.new(items)
  return function()
    screen:draw(d)
  end
end

-- stylua: ignore
return {
  { name = "192x64 full of text, by d:text", prepare = text(function(d, row) d:text(0, 8 * row - 8, LINE) end) },
  { name = "192x64 full of text, by d:write", prepare = text(function(d) d:write(LINE) end) },
  { name = "layout of ten widgets, 192x64", prepare = layout "192x64" },
  { name = "layout of ten widgets, 20x4", prepare = layout "20x4" },
  { name = "menu of 100 items, 192x64", prepare = long_menu },
}
