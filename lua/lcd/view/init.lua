-- Makes pictures of a screen from the state of its chips. A virtual module reports its own state. Real hardware is
-- never read back, so its picture shows the state that the chips should have. Each kind of display has a file in this
-- folder, with the functions `lines`, `text`, `bitmap` and `scene`.
local check = require "lcd.base.check"
local chips = require "lcd.model.chips"
local failure = require "lcd.base.failure"
local file = require "lcd.base.file"

local view = {}

---@class lcd.Screen
---@field model lcd.Model
---@field chips lcd.ChipState[]
---@field lit boolean
---@field turns integer
---@field charset? lcd.Charset

---Returns the state that a chip on real hardware should have. Most drivers keep that state, and return it from `_chip`.
---For OLEDs, the ST7920 and displays with an `output` function, the state is built from the display's own bitmap
---instead.
---@param display lcd.Graphic|table
---@param chip integer
---@return lcd.ChipState|table
local function wanted_state(display, chip)
  if display.controller._chip then
    return display.controller:_chip(chip)
  end
  local on = display._on
    and (chips.family(display.model) ~= "oled" or math.max(display._backlight:shown()) > 0)
  return { on = on, rows = on and display:_on_glass(display._bitmap):rows() or nil }
end

---Takes a snapshot of the screen of a display or a virtual module. Also returns the Lua module that draws this kind of
---screen, such as lcd.view.character_view.
---@param source lcd.Display|lcd.Virtual|table
---@return lcd.Screen screen, table kind
local function capture(source)
  local module = source.virtual or not source.controller and source or nil
  local shown = module or source
  local screen = { model = shown.model, chips = {}, turns = source._turns or 0 }
  screen.lit = module and module:backlight() or not module and math.max(source._backlight:shown()) > 0
  -- An OLED has no backlight, so it is never shown as unlit.
  screen.lit = screen.lit or chips.family(screen.model) == "oled"
  for chip = 1, chips.count(screen.model) do
    screen.chips[chip] = module and module:chip(chip) or wanted_state(source, chip)
  end
  screen.charset = module and module._charsets[screen.chips[1].font_table] or source._charset
  return screen, (require(("lcd.view.%s_view"):format(screen.model.kind)))
end

---Returns the screen as lines for a terminal, inside a border. Notes such as "(backlight off)" follow below the border.
---@param source lcd.Display|lcd.Virtual
---@param columns? integer the terminal's width; a graphic screen is drawn in its larger form if that fits
---@return string[]
function view.lines(source, columns)
  local screen, kind = capture(source)
  local inside, width = kind.lines(screen, columns)
  local lines = { "┌" .. ("─"):rep(width) .. "┐" }
  for i, line in ipairs(inside) do
    lines[i + 1] = "│" .. line .. "│"
  end
  lines[#lines + 1] = "└" .. ("─"):rep(width) .. "┘"
  lines[#lines + 1] = not screen.chips[1].on and "(switched off)" or nil
  lines[#lines + 1] = not screen.lit and "(backlight off)" or nil
  lines[#lines + 1] = source.error and "error: " .. check.printable(source.error)
  return lines
end

---@param module lcd.Virtual
---@return string
function view.pixels(module)
  local screen, kind = capture(module)
  return require("lcd.image.dots").marks(kind.bitmap(screen))
end

---@param module lcd.Virtual
---@return string
function view.read(module)
  local screen, kind = capture(module)
  return kind.text(screen)
end

---@type table<string, fun(screen: lcd.Screen, kind: table): string>
local FORMATS = {
  pbm = function(screen, kind)
    local bitmap = kind.bitmap(screen)
    return ("P4\n%d %d\n"):format(bitmap:size()) .. bitmap:rows()
  end,
  svg = function(screen, kind)
    return require("lcd.view.scene").svg(kind.scene(screen), screen)
  end,
  png = function(screen, kind)
    return require("lcd.view.scene").png(kind.scene(screen), screen)
  end,
}

---@param display lcd.Display
---@param path string
---@return true? ok, string? message, integer? errno
function view.save(display, path)
  local encode = FORMATS[path:sub(-4):lower():match "^%.(.*)"]
  check.that(encode, path, "a picture's name", "one that ends in .svg, .pbm or .png")
  local bytes, cause = failure.catch(encode, capture(display))
  if not bytes then
    return file.failure(path, cause --[[@as string]])
  end
  return file.write(path, bytes)
end

return view
