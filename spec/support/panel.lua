-- Layouts and menus on virtual displays, in simulated time.
local font = require "lcd.font"
local image = require "lcd.image"
local lcd = require "lcd"
local picture = require "spec.support.picture"

local panel = { KINDS = { "20x4", "192x64", "GDM0103" } }

function panel.open(model, options)
  return assert(lcd.open(model, options or "virtual"))
end

-- A fresh display with the screen drawn on it.
function panel.drawn(screen, model, now)
  return screen:draw(panel.open(model), now or 0)
end

function panel.text(screen, model, now)
  return panel.drawn(screen, model, now).virtual:text()
end

-- Like `text`, but every draw is on the same display.
function panel.reader(model)
  local d = panel.open(model or "8x1")
  return function(screen, now)
    return screen:draw(d, now or 0).virtual:text()
  end
end

-- A function that gives a field of a table, which the spec changes.
function panel.field(owner, name)
  return function()
    return owner[name]
  end
end

function panel.press(screen, keys)
  for key in keys:gmatch "%S+" do
    screen:press(key)
  end
  return screen
end

local function pixel_rows(display)
  local rows = {}
  for row in display.virtual:pixels():gmatch "[^\n]+" do
    rows[#rows + 1] = row
  end
  return rows
end

-- A part of a graphic display's glass, as text.
function panel.crop(display, x, y, width, height)
  local rows = pixel_rows(display)
  return picture.from(width, height, function(column, row)
    return rows[y + row + 1]:byte(x + column + 1) == 35
  end)
end

-- The dots of a character display's cell, from the chip's own RAM; nil for a character of the ROM.
function panel.glyph(display, row, column)
  local chip = display.virtual:chip(1)
  local code = chip.ram:byte(({ 0x00, 0x40, 0x14, 0x54 })[row] + column)
  return code < 16 and { chip.cgram:byte(code % 8 * 8 + 1, code % 8 * 8 + 8) } or nil
end

-- Where the glass has the text's pixels, dark on light or light on dark.
function panel.find(display, text, style)
  style = style or { font = font.proportional }
  local scale = style.scale or 1
  local sample = image.new(style.font:width(text) * scale, style.font.height * scale):text(0, 0, text, style)
  local glass, wanted = pixel_rows(display), picture.of(sample)
  for _, rows in ipairs { wanted, (wanted:gsub("[#.]", { ["#"] = ".", ["."] = "#" })) } do
    local lines = {}
    for line in rows:gmatch "[^\n]+" do
      lines[#lines + 1] = line
    end
    for y = 0, #glass - #lines do
      for x = 0, display.width - sample.width do
        local matched = 0
        while
          matched < #lines and glass[y + matched + 1]:sub(x + 1, x + sample.width) == lines[matched + 1]
        do
          matched = matched + 1
        end
        if matched == #lines then
          return x, y
        end
      end
    end
  end
end

-- Whether the glass shows the text, on any kind of display.
function panel.shows(display, text)
  if display.kind == "graphic" then
    return panel.find(display, text) ~= nil
  elseif display.kind == "segment" then -- several letters share a shape, so compare what they read back as
    text = panel.open(display.model):show(text).virtual:text():match "^ *(.-) *$"
  end
  return display.virtual:text():find(text, 1, true) ~= nil
end

-- A clock that moves only when a loop waits. `waits` lists how long each wait was.
function panel.clock()
  local clock = { time = 0, waits = {} }
  function clock.now()
    return clock.time
  end
  function clock.wait(_, seconds)
    assert(seconds and #clock.waits < 100000, "the loop would never end")
    clock.waits[#clock.waits + 1], clock.time = seconds, clock.time + seconds
  end
  return clock
end

return panel
