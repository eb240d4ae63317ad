-- A bench supply's front panel. The arrows pick a set-point and Enter edits it, 1 and 2 are soft keys, Ctrl-C ends it.
-- lua5.4 supply.lua [MODEL [WIRING [KNOB]]], as in: supply.lua 20x4 i2c=1 "a=5 b=6 press=13"
local input = require "lcd.input"
local lcd = require "lcd"
local menu = require "lcd.menu"
local ui = require "lcd.ui"

local model, wiring, knob = ...
local open_keys = knob and input.encoder or input.keyboard
local d <close> = assert(lcd.open(model or "192x64", "background " .. (wiring or "virtual")))
local keys <close> = assert(open_keys(knob))

local LOAD_OHMS = 10
local HOTTEST = 70 -- °C, which the 24 V preset soon reaches
local PRESETS = {
  { name = "Logic", volts = 3.3, amps = 0.5 },
  { name = "USB", volts = 5, amps = 1.5 },
  { name = "Car", volts = 13.8, amps = 1 },
  { name = "Motor", volts = 24, amps = 3 },
}

local set_points = menu.new {
  idle = 20,
  menu.number { "Volts", key = "volts", value = 12, min = 0, max = 30, step = 0.1, accelerate = true },
  menu.number { "Amps", key = "amps", value = 1.5, min = 0, max = 3, step = 0.01, accelerate = true },
}
local output = { on = true, volts = 0, amps = 0, temperature = 25 }
local loop ---@type lcd.ui.Loop

-- A simulated supply with a resistor on it: set your converters and read your meters here.
local function regulate()
  local wanted = set_points.values
  output.volts = output.on and math.min(wanted.volts, wanted.amps * LOAD_OHMS) or 0
  output.amps = output.volts / LOAD_OHMS
  output.held_by = output.on and (output.volts < wanted.volts and "amps" or "volts")
  local final_temperature = 25 + 2 * output.volts * output.amps
  output.temperature = output.temperature + (final_temperature - output.temperature) / 50
end

local function check_temperature()
  if output.on and output.temperature > HOTTEST then
    output.on = false
    loop:ask(ui.column {
      valign = "middle",
      gap = 0.5,
      ui.label { "TOO HOT", scale = 2, align = "center", blink = true },
      ui.label { "Output is off", align = "center", optional = true },
    })
  end
end

local function switch_output()
  output.on = not output.on
end

local presets = menu.list {
  "Presets",
  items = PRESETS,
  text = function(preset)
    return preset.name
  end,
  detail = function(preset)
    return ("%.1fV"):format(preset.volts)
  end,
  run = function(preset)
    set_points.values.volts = preset.volts
    set_points.values.amps = preset.amps
  end,
}

local function pick_preset()
  loop:ask(presets)
end

local rows = d.rows or 1 -- a segment display has one
local VOLTS = { key = "volts", format = "%.1f", unit = "V", mode = "CV" }
local AMPS = { key = "amps", format = "%.2f", unit = "A", mode = "CC" }

-- A reading, its set-point and the legend of the soft key beside them, in half of the display.
local function meter(quantity, legend)
  local value = output[quantity.key]
  local reading =
    ui.big { value, format = quantity.format, unit = quantity.unit, width = 12, align = "right" }
  local field = set_points:field(quantity.key)
  local mode = ui.label { output.held_by == quantity.key and quantity.mode or "", width = 2 }
  if d.kind == "graphic" and d.width >= 192 then
    return ui.row {
      grow = 1,
      gap = 1,
      valign = "middle",
      reading,
      mode,
      ui.column { grow = 1, align = "center", gap = 0.2, "Set", field },
      ui.label { legend, invert = true, width = 7, height = 1.6, align = "center", valign = "middle" },
    }
  elseif rows >= 4 and d.cols >= 20 then
    local side = ui.column { grow = 1, align = "right", ui.row { gap = 0.3, field, mode }, legend }
    return ui.row { grow = 1, valign = "middle", reading, side }
  end
  return ui.row {
    ui.label {
      value,
      format = quantity.format .. quantity.unit,
      width = d.kind ~= "segment" and 5,
      align = "right",
    },
    field,
    ui.label { legend, grow = 1, align = "right", optional = true },
  }
end

local function meters()
  local volts = meter(VOLTS, output.on and "1 Off" or "1 On ")
  local amps = meter(AMPS, "2 Mem")
  if rows == 1 then
    return ui.pages { volts, amps }
  end
  return ui.column { volts, ui.rule {}, amps }
end

-- A knob has no soft keys, so holding it down switches the output.
local SOFT_KEYS = { ["1"] = switch_output, ["2"] = pick_preset, long_select = switch_output }

-- A widget gets only the keys that its child has not used, so in an edit the digits still type a number.
local front = ui.widget {
  child = meters,
  press = function(_, key)
    local run = SOFT_KEYS[key]
    if run then
      run()
    end
    return run ~= nil
  end,
}

loop = ui.loop { display = d, screen = front {}, input = keys }
regulate()
loop:every(0.2, regulate)
loop:every(0.2, check_temperature)
assert(loop:run())
