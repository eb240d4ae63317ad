-- A kiln controller in English and German. Enter opens the menu, the arrows move, S is the STOP button, Ctrl-C ends it.
-- lua5.4 kiln.lua [MODEL [WIRING [KNOB]]], as in: kiln.lua 20x4 i2c=1 "a=5 b=6 press=13"
local input = require "lcd.input"
local lcd = require "lcd"
local menu = require "lcd.menu"
local ui = require "lcd.ui"

local model, wiring, knob = ...
local d <close> = assert(lcd.open(model or "192x64", "background " .. (wiring or "virtual")))
local keyboard <close> = assert(input.keyboard { s = "stop" })
local encoder <close> = knob and assert(input.encoder(knob))

local SETTINGS_FILE = "kiln.conf"
local STEPS =
  { { degrees = 200, minutes = 20 }, { degrees = 900, minutes = 60 }, { degrees = 900, minutes = 20 } }
local ROOM = 20 -- °C

local GERMAN = {
  ["Kiln"] = "Ofen",
  ["Ready"] = "Bereit",
  ["Firing"] = "Brennt",
  ["Start"] = "Starten",
  ["Step"] = "Stufe",
  ["Temperature"] = "Temperatur",
  ["Time"] = "Zeit",
  ["Alarm at"] = "Alarm bei",
  ["Language"] = "Sprache",
  ["Below a step"] = "Unter einer Stufe",
  ["Stopped"] = "Gestoppt",
  ["Finished"] = "Fertig",
  ["Too hot! The heater is off."] = "Zu heiß! Die Heizung ist aus.",
}
local GERMAN_WORDS = { back = "Zurück", yes = "Ja", no = "Nein" }

local temperature = ROOM
local is_firing = false
local actual, target = {}, {} -- °C, for each minute of the firing
local panel ---@type lcd.menu.Menu
local loop ---@type lcd.ui.Loop

local function is_german()
  return panel.values.language == "Deutsch"
end

local function translate(english)
  return is_german() and GERMAN[english] or english
end

-- A label that is a function follows the language while the panel runs.
local function translated(english, suffix)
  return function()
    return translate(english) .. (suffix or "")
  end
end

-- Each step is a straight ramp from the temperature of the step before.
local function start()
  local from = ROOM
  actual, target, is_firing = {}, {}, true
  for step = 1, #STEPS do
    local degrees, minutes = panel.values["degrees" .. step], panel.values["minutes" .. step]
    for minute = 1, minutes do
      table.insert(target, from + (degrees - from) * minute / minutes)
    end
    from = degrees
  end
  panel:home()
end

local function stop()
  is_firing = false
  loop:toast(translated "Stopped")
end

local function raise_alarm()
  is_firing = false
  loop:wake()
  loop:ask(translated "Too hot! The heater is off.")
end

-- A simulated kiln, in which a minute takes a second: read your thermocouple and switch your heater here.
local function regulate()
  local is_heating = is_firing and temperature < target[#actual + 1]
  temperature = temperature + (is_heating and 24 or 0) - (temperature - ROOM) / 100
  if not is_firing then
    return
  end
  table.insert(actual, temperature)
  if temperature >= panel.values.alarm then
    raise_alarm()
  elseif #actual == #target then
    is_firing = false
    loop:ask(translated "Finished", nil, { idle = 60 })
  end
end

local function is_above_every_step(degrees)
  for step = 1, #STEPS do
    if degrees < panel.values["degrees" .. step] then
      return false, translate "Below a step"
    end
  end
  return true
end

local function step_menu(step)
  local degrees, minutes = "degrees" .. step, "minutes" .. step
  return menu.submenu {
    translated("Step", " " .. step),
    detail = function()
      return ("%d° %d'"):format(panel.values[degrees], panel.values[minutes])
    end,
    menu.number {
      translated "Temperature",
      key = degrees,
      value = STEPS[step].degrees,
      min = ROOM,
      max = 1300,
      step = 5,
      unit = "°C",
      accelerate = true,
    },
    menu.number {
      translated "Time",
      key = minutes,
      value = STEPS[step].minutes,
      min = 1,
      max = 600,
      unit = " min",
      accelerate = true,
    },
  }
end

local function home_screen()
  return ui.column {
    gap = 0.2,
    ui.row {
      invert = true,
      ui.label { translate(is_firing and "Firing" or "Ready"), grow = 1 },
      ui.label { temperature, format = "%d°C" },
    },
    ui.chart { actual, dotted = target, min = 0, max = panel.values.alarm, optional = true },
  }
end

panel = menu.new {
  title = translated "Kiln",
  home = home_screen,
  idle = 30,
  on_change = function()
    assert(panel:save(SETTINGS_FILE))
  end,
  menu.confirm {
    translated "Start",
    run = start,
    enabled = function()
      return not is_firing
    end,
  },
  step_menu(1),
  step_menu(2),
  step_menu(3),
  menu.number {
    translated "Alarm at",
    key = "alarm",
    value = 1000,
    min = 100,
    max = 1350,
    step = 10,
    unit = "°C",
    accelerate = true,
    check = is_above_every_step,
  },
  menu.choice { translated "Language", key = "language", options = { "English", "Deutsch" } },
}
panel:load(SETTINGS_FILE) -- there is none the first time

loop = ui.loop {
  display = d,
  screen = panel,
  input = { keyboard, encoder },
  hot_keys = { stop = stop },
  dim = { after = 120 },
  words = function()
    return is_german() and GERMAN_WORDS
  end,
}
loop:every(1, regulate)
assert(loop:run())
