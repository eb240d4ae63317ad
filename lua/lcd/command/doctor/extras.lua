-- Tests the features that only some boards have: contrast set by software, a dimmable or coloured backlight, and keys.
local ask = require "lcd.command.doctor.ask"
local check = require "lcd.base.check"
local chips = require "lcd.model.chips"
local core = require "lcd.core"
local input = require "lcd.input"

local extras = {}

local STDIN, STEP_PAUSE, UNATTENDED_KEYS, KEY_TIMEOUT = 0, 1, 10, 0.1

-- The tests of a backlight. Each step is a pair: what the user should see, and the argument for d:backlight.
local PRIMARIES = { { "red", "#ff0000" }, { "green", "#00ff00" }, { "blue", "#0000ff" } }
local LEVELS = { { "at half power", 0.5 }, { "faint", 0.05 }, { "dark", 0 } }
local COLOURS =
  { title = "The backlight's colours. If it never changes, the board has only one.", steps = PRIMARIES }
local BRIGHTNESS = { title = "The brightness, which on many panels has only a narrow range.", steps = LEVELS }
local DIMMER =
  { title = "The dimmer. If it gets brighter instead, add backlight_active=low.", steps = LEVELS }

---Lets the user choose the contrast, on a character module whose contrast is set by software. This test runs before the
---test patterns, which may be invisible at the wrong contrast. The chosen level stays set.
---@param display lcd.Character|lcd.Graphic|lcd.Segment
function extras.contrast(display)
  if display.kind ~= "character" or not display.model.contrast then
    return
  end
  print "\nContrast, from faint to dark. Type y at the first level that reads well, or Enter for the next."
  for tenth = 1, 9 do
    local level = tenth / 10
    display:contrast(level):row(1, "contrast=" .. level)
    if ask(display, ("contrast=%s? "):format(level), STEP_PAUSE):lower():find "^%s*y" then
      return print(("Add contrast=%s to the options, or call d:contrast(%s)."):format(level, level))
    end
  end
  display:contrast(display.model.contrast)
  print "If none showed anything, check the supply and RST."
end

---Steps through the backlight's colours or levels. A backlight that can only be on or off gets no test.
---@param display lcd.Display
---@param request lcd.Request
function extras.backlight(display, request)
  local coloured = display.model.rgb or request.backpack and request.backpack.rgb
  local test = coloured and COLOURS
    or chips.family(display.model) == "oled" and BRIGHTNESS
    or request.options.dimmer and DIMMER
  if not test then
    return
  end
  print("\n" .. test.title)
  for _, step in ipairs(test.steps) do
    display:backlight(step[2])
    local colour = display.virtual and select(2, display.virtual:backlight())
    local seen = colour and (" (the virtual module's is %s)"):format(colour) or ""
    ask(display, ("It should be %s%s. Press Enter to go on. "):format(step[1], seen), STEP_PAUSE)
  end
  display:backlight(true)
end

---Simulates a press of a virtual module's key, and returns the key that the source `keys` then reports.
---@param display lcd.Display
---@param keys lcd.input.Source
---@param name string
---@return string? key
local function press_virtual_key(display, keys, name)
  display.virtual:press(name)
  local key = keys:read(UNATTENDED_KEYS)
  display.virtual:release(name)
  return key
end

---Asks the user to press each key of the board, and reports the keys that never arrived.
---@param display lcd.Display
---@param request lcd.Request
function extras.keys(display, request)
  local wired = request.backpack and request.backpack.keys
  if not wired then
    return
  end
  local missing, typed = check.names(wired), core.terminal_size(STDIN)
  local keys <close> = assert(input.buttons { display = display })
  local deadline = core.now() + (typed and math.huge or UNATTENDED_KEYS)
  print(("\nPress each key%s: %s."):format(typed and ", or Enter to stop" or "", table.concat(missing, ", ")))
  while missing[1] and core.now() < deadline do
    if typed and input.wait({ STDIN }, 0) then
      local _ = io.read() -- the Enter that ends the test
      break
    end
    io.flush()
    local key = display.virtual and press_virtual_key(display, keys, missing[1]) or keys:read(KEY_TIMEOUT)
    for i = #missing, 1, -1 do
      if missing[i] == key then
        print(("  %s works"):format(table.remove(missing, i)))
      end
    end
  end
  print(
    missing[1] and ("Never pressed, or stuck: %s."):format(table.concat(missing, ", ")) or "Every key works."
  )
end

return extras
