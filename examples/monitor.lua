-- Load, memory, disk, address and clock, on any display. The arrows turn the pages, Ctrl-C ends it.
-- lua5.4 monitor.lua [MODEL [WIRING]], as in: monitor.lua 20x4 i2c=1
local lcd, ui, input = require "lcd", require "lcd.ui", require "lcd.input"
local model, wiring = ...
local d <close> = assert(lcd.open(model or "192x64", "background " .. (wiring or "virtual")))
local keys <close> = d.virtual and assert(input.keyboard())

local function read(path)
  local file <close> = io.open(path)
  return file and file:read "a" or ""
end

local now, loads = {}, {}
local _, cores = read("/proc/stat"):gsub("\ncpu%d", "")

local function measure()
  local total, free = read("/proc/meminfo"):match "MemTotal:%s*(%d+).*MemAvailable:%s*(%d+)"
  now.memory = total and 100 - 100 * free / total
  now.load = tonumber(read("/proc/loadavg"):match "%S*")
  now.host, now.address = read("/proc/sys/kernel/hostname"):match "%S*", "offline"
  for address in read("/proc/net/fib_trie"):gmatch "([%d.]+)%s+/32 host LOCAL" do
    now.address = address:find "^127%." and now.address or address
  end
  now.time, now.date = os.date "%H:%M", os.date "%a %d %b %Y"
  table.insert(loads, now.load or 0)
  table.remove(loads, #loads > 64 and 1 or #loads + 1)
end

local function get(name)
  return function()
    return now[name]
  end
end

local function gauge(label, name, format, max)
  return ui.row {
    gap = 1,
    ui.label { label, width = 4 },
    ui.label { get(name), format = format, width = 4, align = "right" },
    ui.bar { get(name), max = max, optional = true },
  }
end

local percent = d.kind == "segment" and "%.0f" or "%.0f%%"
local load = gauge("Load", "load", "%.1f", cores)
local memory = gauge("Mem", "memory", percent, 100)
local disk = gauge("Disk", "disk", percent, 100)
local address = ui.marquee { get "address" }
local clock = ui.column {
  ui.big { get "time", grow = 1, align = "center", valign = "middle" },
  ui.label { get "date", align = "center", optional = true },
}
local overview = ui.column {
  gap = 0.25,
  ui.row {
    ui.label { get "host", invert = true, ellipsis = true, grow = 1 },
    ui.label { get "time", invert = true },
  },
  load,
  memory,
  address,
  ui.sparkline { loads, min = 0, max = cores, grow = 1, optional = true },
}

local rows = d.rows or 1
local pages = { load, memory, disk, address, clock }
if rows >= 4 then
  pages = { overview, ui.column { load, memory, disk }, clock }
elseif rows >= 2 then
  pages = { ui.column { load, memory }, ui.column { disk, address }, ui.marquee { get "host" }, clock }
end
pages.every = 8

local loop = ui.loop { display = d, screen = ui.pages(pages), input = keys }

-- df may have to wait for the disk, and the loop does not wait for df.
local function measure_disk()
  loop:spawn({ "df", "-P", "/" }, function(line)
    now.disk = line and tonumber(line:match "(%d+)%%") or now.disk
  end)
end

measure()
measure_disk()
loop:every(1, measure)
loop:every(60, measure_disk)
assert(loop:run())
