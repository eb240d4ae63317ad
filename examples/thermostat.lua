-- A thermostat's front panel, for any display. Enter opens the menu, the arrows move, Ctrl-C ends it.
-- lua5.4 thermostat.lua [MODEL [WIRING [KNOB]]], as in: thermostat.lua 16x2 i2c=1 "a=5 b=6 press=13"
local input = require "lcd.input"
local lcd = require "lcd"
local menu = require "lcd.menu"
local ui = require "lcd.ui"

local model, wiring, knob = ...
local open_keys = knob and input.encoder or input.keyboard
local d <close> = assert(lcd.open(model or "192x64", "background " .. (wiring or "virtual")))
local keys <close> = assert(open_keys(knob))

local SETTINGS_FILE = "thermostat.conf"
local NIGHT_DROP = 3 -- °C
local TOLERANCE = 0.3 -- °C to each side of the target, so that the relay does not chatter
local MOST_SAMPLES = 64

local room = 19.5
local heating = false
local history = {}
local panel ---@type lcd.menu.Menu

local function has_schedule()
  return panel.values.mode == "Auto"
end

local function target()
  local settings = panel.values
  local now = os.date "%H:%M"
  local is_night = has_schedule() and (now < settings.wake or now >= settings.sleep)
  return is_night and settings.target - NIGHT_DROP or settings.target
end

-- A simulated room: read your sensor and switch your relay here.
local function regulate()
  local threshold = target() + (heating and TOLERANCE or -TOLERANCE)
  heating = panel.values.mode ~= "Off" and room < threshold
  room = math.max(room + (heating and 0.1 or -0.04), 12)
  table.insert(history, room)
  if #history > MOST_SAMPLES then
    table.remove(history, 1)
  end
end

local function home_screen()
  return ui.column {
    ui.row {
      grow = 1,
      ui.big { room, format = "%.1f°", grow = 1, valign = "middle" },
      ui.column {
        align = "right",
        valign = "middle",
        gap = 0.3,
        optional = true,
        ui.label { target(), format = d.kind == "graphic" and "Set %.1f°" or "%.1f" },
        ui.label { heating and "Heat" or "Idle", invert = heating },
      },
    },
    ui.sparkline { history, height = 1.4, optional = true },
  }
end

local function switch_light(on)
  d:backlight(on)
end

panel = menu.new {
  title = "Thermostat",
  home = home_screen,
  idle = 30,
  on_change = function()
    assert(panel:save(SETTINGS_FILE))
  end,
  menu.number { "Target", key = "target", value = 21, min = 5, max = 30, step = 0.5, unit = "°C" },
  menu.choice { "Mode", key = "mode", value = "Heat", options = { "Off", "Heat", "Auto" } },
  menu.submenu {
    "Schedule",
    visible = has_schedule,
    menu.time { "Wake", key = "wake", value = "06:30" },
    menu.time { "Sleep", key = "sleep", value = "22:00" },
  },
  menu.toggle { "Light", key = "light", value = true, on_change = switch_light },
  menu.value {
    "Room",
    format = "%.1f°C",
    value = function()
      return room
    end,
  },
}

panel:load(SETTINGS_FILE) -- there is none the first time
switch_light(panel.values.light)
assert(ui.run { display = d, screen = panel, input = keys, timers = { { every = 1, run = regulate } } })
