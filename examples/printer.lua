-- A 3D printer's front panel. Enter opens the menu, Ctrl-C ends it.
-- lua5.4 printer.lua [MODEL [WIRING [KNOB]]], as in: printer.lua 20x4 i2c=1 "a=5 b=6 press=13"
-- Its card is the folder named by $CARD, or else the present one. The service PIN is 1234.
local input = require "lcd.input"
local lcd = require "lcd"
local menu = require "lcd.menu"
local ui = require "lcd.ui"

local model, wiring, knob = ...
local open_keys = knob and input.encoder or input.keyboard
local d <close> = assert(lcd.open(model or "192x64", "background " .. (wiring or "virtual")))
local keys <close> = assert(open_keys(knob))

local CARD = os.getenv "CARD" or "."
local SERVICE_PIN = "1234"
local ROOM_TEMPERATURE = 22
local PRINT_SECONDS = 90
local SPOOL_SECONDS = 30
local OUT_OF_FILAMENT = "Out of filament. Pull the old end out of the extruder, feed a new spool until plastic "
  .. "leaves the nozzle, then choose Resume."

local temperatures = { nozzle = ROOM_TEMPERATURE, bed = ROOM_TEMPERATURE }
local filament = SPOOL_SECONDS
local job ---@type { name: string, done: integer, state: string }?
local panel ---@type lcd.menu.Menu
local loop ---@type lcd.ui.Loop

local service = menu.new {
  title = "Service",
  idle = 60,
  menu.number { "Nozzle", key = "nozzle", value = 210, min = 170, max = 260, step = 5, unit = "°C" },
  menu.number { "Bed", key = "bed", value = 60, min = 30, max = 110, step = 5, unit = "°C" },
  menu.number { "Z offset", key = "offset", value = 0, min = -2, max = 2, step = 0.05, unit = "mm" },
}

local function target(heater)
  return job and service.values[heater] or nil
end

-- A simulated printer: ask your firmware for its state here.
local function poll_printer()
  for heater, temperature in pairs(temperatures) do
    temperatures[heater] = (temperature + (target(heater) or ROOM_TEMPERATURE)) / 2
  end
  if not job or job.state == "Paused" then
    return
  elseif temperatures.nozzle < target "nozzle" - 5 then
    job.state = "Heating"
  elseif job.done == PRINT_SECONDS then
    loop:ask(job.name .. " is done")
    job = nil
  elseif filament == 0 then
    job.state = "Paused"
    filament = math.huge
    loop:ask(OUT_OF_FILAMENT)
  else
    job.state = "Printing"
    job.done = job.done + 1
    filament = filament - 1
  end
end

local function folders_first(a, b)
  if a.is_folder ~= b.is_folder then
    return a.is_folder
  end
  return a.name < b.name
end

-- A list asks for this at every draw, so each folder is read once. Its entries appear when ls has ended.
local function contents(folder)
  if not folder.entries then
    folder.entries = {}
    local found = {}
    assert(loop:spawn({ "ls", "-p", "--", folder.path }, function(line)
      if line then
        local name, slash = line:match "^(.-)(/?)$"
        table.insert(found, { name = name, path = folder.path .. "/" .. name, is_folder = slash == "/" })
      else
        table.sort(found, folders_first)
        folder.entries = found
      end
    end))
  end
  return folder.entries
end

local function pick_file()
  local card = { path = CARD }
  local files = menu.list {
    "Card",
    items = function()
      return contents(card)
    end,
    children = function(entry)
      return entry.is_folder and contents(entry) or nil
    end,
    text = function(entry)
      return entry.name
    end,
  }
  loop:ask(files, function(file)
    if file then
      job = { name = file.name, done = 0, state = "Heating" }
      panel:home()
    end
  end)
end

local function pause_or_resume()
  if job then
    job.state = job.state == "Paused" and "Printing" or "Paused"
  end
  panel:home()
end

local function ask_to_cancel()
  loop:ask(menu.confirm "Cancel print", function(yes)
    if yes then
      job = nil
      panel:home()
      loop:toast "Cancelled"
    end
  end)
end

local function ask_for_pin()
  loop:ask(menu.text { "Service PIN", length = 4, characters = "0123456789", secret = true }, function(pin)
    if pin == SERVICE_PIN then
      loop:ask(service)
    elseif pin then
      loop:toast "Wrong PIN"
    end
  end)
end

local function heater_row(name, heater)
  return { name, ("%.0f"):format(temperatures[heater]), "/", (target(heater) or 0) .. "°" }
end

local function progress(seconds)
  local left = PRINT_SECONDS - seconds
  return ui.row {
    gap = 1,
    ui.label { 100 * seconds // PRINT_SECONDS, format = "%d%%", width = 4 },
    ui.bar { seconds, max = PRINT_SECONDS, track = true, optional = true },
    ui.label { ("%d:%02d"):format(left // 60, left % 60), optional = true },
  }
end

local function headline()
  if not job then
    return "Ready"
  end
  return job.state == "Printing" and job.name or job.state
end

local function status()
  return ui.scroll {
    ui.column {
      gap = 0.4,
      padding = 0.4,
      ui.marquee { headline, scale = 2 },
      job and progress(job.done) or ui.rule {},
      ui.table {
        { heater_row("Nozzle", "nozzle"), heater_row("Bed", "bed") },
        columns = { { grow = 1 }, { align = "right" }, {}, { align = "right" } },
        gap = 0.5,
      },
    },
  }
end

local function is_busy()
  return job ~= nil
end

local function is_free()
  return job == nil
end

local function pause_label()
  return job and job.state == "Paused" and "Resume" or "Pause"
end

panel = menu.new {
  title = "Printer",
  home = status,
  idle = 30,
  menu.action { "Print a file", run = pick_file, visible = is_free },
  menu.action { pause_label, run = pause_or_resume, visible = is_busy },
  menu.action { "Cancel print", run = ask_to_cancel, visible = is_busy },
  menu.action { "Service", run = ask_for_pin },
}

loop = ui.loop { display = d, screen = panel, input = keys }
loop:every(1, poll_printer)
assert(loop:run())
