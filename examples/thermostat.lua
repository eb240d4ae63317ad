-- A thermostat's front panel, for any display. Enter opens the menu, the arrows move, Ctrl-C ends it.
-- lua5.4 thermostat.lua [MODEL [WIRING [KNOB]]], as in: thermostat.lua 16x2 i2c=1 "a=5 b=6 press=13"
local lcd, ui, menu, input = require "lcd", require "lcd.ui", require "lcd.menu", require "lcd.input"
local model, wiring, knob = ...
local d <close> = assert(lcd.open(model or "192x64", "background " .. (wiring or "virtual")))
local keys <close> = assert((knob and input.encoder or input.keyboard)(knob))
local FILE, room, heating, history = "thermostat.conf", 19.5, false, {}
local m

local function regulate() -- a simulated room: read your sensor and switch your relay here
  local v, now = m.values, os.date "%H:%M"
  local night = v.mode == "Auto" and (now < v.wake or now >= v.sleep)
  heating = v.mode ~= "Off" and room < v.target - (night and 3 or 0) + (heating and 0.3 or -0.3)
  room = math.max(room + (heating and 0.1 or -0.04), 12)
  table.insert(history, room)
  table.remove(history, #history > 64 and 1 or #history + 1)
end

-- stylua: ignore
m = menu.new{
  title = "Thermostat", idle = 30, on_change = function() assert(m:save(FILE)) end,
  home = ui.column{
    ui.row{ grow = 1,
      ui.big{ function() return room end, format = "%.1f°", grow = 1, valign = "middle" },
      ui.column{ align = "right", valign = "middle", gap = 0.3, optional = true,
        ui.label{ function() return m.values.target end, format = d.width and "Set %.1f°" or "%.1f" },
        ui.label{ function() return heating and "Heat" or "Idle" end, invert = function() return heating end },
      },
    },
    ui.sparkline{ history, height = 1.4, optional = true },
  },
  menu.number{ "Target", key = "target", value = 21, min = 5, max = 30, step = 0.5, unit = "°C" },
  menu.choice{ "Mode", key = "mode", value = "Heat", options = { "Off", "Heat", "Auto" } },
  menu.submenu{ "Schedule", visible = function() return m.values.mode == "Auto" end,
    menu.time{ "Wake", key = "wake", value = "06:30" },
    menu.time{ "Sleep", key = "sleep", value = "22:00" },
  },
  menu.toggle{ "Light", key = "light", value = true, on_change = function(on) d:backlight(on) end },
  menu.value{ "Room", value = function() return room end, format = "%.1f°C" },
}
m:load(FILE) -- there is none the first time
d:backlight(m.values.light)
assert(ui.run { display = d, screen = m, input = keys, timers = { { every = 1, run = regulate } } })
