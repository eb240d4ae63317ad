-- The Lua instructions that one frame takes, from `draw` to the controller. Unlike a time, the count is the same
-- on every machine. On its own: make bench ARGS=frames
local lcd, menu, ui = require "lcd", require "lcd.menu", require "lcd.ui"

local FRAMES, FRAME_TIME = 10, 0.35

local function settings()
  local items = { title = "Settings" }
  for index = 1, 20 do
    local label, key = "Item " .. index, "item" .. index
    items[index] = index % 4 == 0 and menu.toggle { label, key = key }
      or menu.number { label, key = key, value = index }
  end
  return menu.new(items)
end

local function dashboard()
  local samples = {}
  for index = 1, 60 do
    samples[index] = 20 + 5 * math.sin(index / 6)
  end
  local function level()
    return 0.42
  end
  return ui.column {
    ui.row { "CPU ", ui.bar { level }, ui.label { level, format = " %.2f" } },
    ui.marquee { "A line of news that is much too long for any of these displays" },
    ui.chart { samples },
  }
end

local function departures()
  local rows = {}
  for index = 1, 1000 do
    rows[index] = { "Train " .. index, ("%d:%02d"):format(index // 60, index % 60), index % 12 + 1 }
  end
  return ui.scroll { ui.table { rows, columns = { { grow = 1 }, { align = "right" } } }, every = 1 }
end

local function instructions_of(work)
  local count = 0
  debug.sethook(function()
    count = count + 1
  end, "", 1)
  for frame = 1, FRAMES do
    work(frame)
  end
  debug.sethook()
  return count // FRAMES
end

local function instructions(screen, model)
  local d <close> = assert(lcd.open(model, "refresh=false virtual.live=false"))
  screen:draw(d, 0) -- loads the modules and the glyphs
  return instructions_of(function(frame)
    screen:draw(d, frame * FRAME_TIME)
  end)
end

local ROW = "%-42s %9s %13s"
print(ROW:format("Lua instructions in a frame", "20x4", "192x64"))
for _, case in ipairs {
  { "menu of 20 items", settings },
  { "dashboard with a chart of 60 samples", dashboard },
  { "scrolled table of 1,000 rows", departures },
} do
  local name, make = table.unpack(case)
  print(ROW:format(name, instructions(make(), "20x4"), instructions(make(), "192x64")))
end

local function key_in_text(bytes, model)
  local d <close> = assert(lcd.open(model, "refresh=false virtual.live=false"))
  local screen = ui.scroll { ui.label { ("Some words of a long text. "):rep(bytes // 27), wrap = true } }
  local loop = ui.loop { display = d, screen = screen }
  loop:step()
  return instructions_of(function()
    loop:press "down"
    loop:step()
  end)
end

for _, size in ipairs { 1, 100 } do
  local name = ("a key in %d KB of scrolled, wrapped text"):format(size)
  print(ROW:format(name, key_in_text(size * 1000, "20x4"), key_in_text(size * 1000, "192x64")))
end
