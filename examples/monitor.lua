-- Load, memory, address and clock, on any display. The arrows turn the pages, Ctrl-C ends it.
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

local load, memory =
  gauge("Load", "load", "%.1f", cores),
  gauge("Mem", "memory", d.kind == "segment" and "%.0f" or "%.0f%%", 100)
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
local pages = rows >= 4 and { overview, clock }
  or rows >= 2 and { ui.column { load, memory }, ui.column { ui.marquee { get "host" }, address }, clock }
  or { load, memory, address, clock }
pages.every = 8

measure()
assert(
  ui.run { display = d, screen = ui.pages(pages), input = keys, timers = { { every = 1, run = measure } } }
)
