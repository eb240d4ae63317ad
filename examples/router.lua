-- A router's front panel. The arrows turn the pages, Enter opens the menu, Ctrl-C or SIGTERM ends it.
-- lua5.4 router.lua [MODEL [WIRING [KNOB]]], as in: router.lua 16x2 i2c=1 "a=5 b=6 press=13"
local input = require "lcd.input"
local lcd = require "lcd"
local menu = require "lcd.menu"
local ui = require "lcd.ui"

local model, wiring, knob = ...
local open_keys = knob and input.encoder or input.keyboard
local signals <close> = assert(input.signals())
local d <close> = assert(lcd.open(model or "192x64", "background " .. (wiring or "virtual")))
local keys <close> = assert(open_keys(knob))

-- Stand-ins for a router's tools, which touch no network.
local TRAFFIC = [[
  rate=50
  while true; do
    rate=$(((2 * rate + $(shuf -i 5-95 -n 1)) / 3))
    echo $rate
    sleep 1
  done
]]
local SCAN = [[
  for name in Attic 'Café Lumière' 'Harbour Office Guests' Workshop Garden; do
    echo "$(shuf -i 10-99 -n 1) $name"
  done | sort -rn | head -n 4
]]
local JOIN = [[
  read -r password
  sleep 1
  echo "192.168.1.$(shuf -i 2-254 -n 1)"
]]

local SHORTEST_PASSWORD = 8
local MOST_RATES = 60

local rates = {} -- Mbit/s, one for each second
local networks = {}
local uplink = { name = "Attic", signal = 82, address = "192.168.1.23" }
local panel ---@type lcd.menu.Menu
local loop ---@type lcd.ui.Loop

local function note_rate(line)
  if line then
    table.insert(rates, tonumber(line))
  end
  if #rates > MOST_RATES then
    table.remove(rates, 1)
  end
end

local function scan()
  local found = {}
  assert(loop:spawn({ "sh", "-c", SCAN }, function(line)
    if line then
      local signal, name = line:match "^(%d+) (.*)"
      table.insert(found, { name = name, signal = tonumber(signal) })
    else
      networks = found
    end
  end))
end

local function join(network, password)
  local address
  panel:home()
  loop:toast(ui.row { gap = 1, align = "center", ui.spinner {}, "Joining" }, math.huge)
  -- The name reaches the script as $1, so nothing in it is run. Any user can read a program's arguments, so the
  -- password goes to its input.
  assert(loop:spawn({ "sh", "-c", JOIN, "join", network.name, input = password .. "\n" }, function(line)
    if line then
      address = line
    elseif address then
      uplink = { name = network.name, signal = network.signal, address = address }
      loop:toast "Connected"
    else
      loop:toast "Not connected"
    end
  end))
end

local function is_long_enough(password)
  return #password >= SHORTEST_PASSWORD, ("Too short: use %d"):format(SHORTEST_PASSWORD)
end

local function ask_for_password(network)
  local question =
    menu.text { "Password", length = 63, secret = true, accelerate = true, check = is_long_enough }
  loop:ask(question, function(password)
    if password then
      join(network, password)
    end
  end)
end

local function heading(title, value)
  return ui.row {
    invert = true,
    gap = 1,
    title,
    ui.label { value, grow = 1, align = "right", ellipsis = true },
  }
end

local function traffic_page()
  return ui.column {
    gap = 0.3,
    heading("WAN", (rates[#rates] or "--") .. " Mbit/s"),
    ui.chart { rates, min = 0 },
  }
end

local function uplink_page()
  return ui.column {
    gap = 0.3,
    heading("Wi-Fi", uplink.name),
    ui.marquee { uplink.address, scale = 2, align = "center", valign = "middle", grow = 1 },
    ui.row { gap = 1, optional = true, "Signal", ui.bar { uplink.signal, max = 100, track = true } },
  }
end

local function clock_page()
  return ui.big { os.date "%H:%M", align = "center", valign = "middle" }
end

panel = menu.new {
  title = "Router",
  home = ui.pages { traffic_page, uplink_page, clock_page, every = 6 },
  idle = 60,
  menu.list {
    "Networks",
    items = function()
      return networks
    end,
    text = function(network)
      return network.name
    end,
    detail = function(network)
      return network.signal .. "%"
    end,
    run = ask_for_password,
  },
  menu.value {
    "IP",
    value = function()
      return uplink.address
    end,
  },
}

loop = ui.loop {
  display = d,
  screen = panel,
  input = { keys, signals },
  dim = { after = 30 },
  on_key = function(key)
    if key == "hangup" then -- the terminal has gone
      loop:stop()
    end
  end,
}
assert(loop:spawn({ "sh", "-c", TRAFFIC }, note_rate))
scan()
loop:every(10, scan)
assert(loop:run())
ui.label { "Goodbye", scale = 2, align = "center", valign = "middle" }:draw(d)
