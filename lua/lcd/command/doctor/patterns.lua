-- The test patterns of `lcd doctor`, by family of chips. Each has a title, a function that draws it, and advice for
-- when the display shows something else. A pattern can have two alternatives to `advice`. `native_advice` is printed if
-- the controller speaks I2C itself. `swapped_advice` is printed for every KS0108 128x64 whose `select` is "low" or
-- "high", because the wrong choice swaps the two halves of that screen.
local ask = require "lcd.command.doctor.ask"
local chips = require "lcd.model.chips"
local lcd = require "lcd"

local PATTERNS = {}

PATTERNS.character = {
  {
    title = "Every dot on",
    advice = "Nothing, or a dark screen: turn the contrast. Blocks on every other row only: the module has power "
      .. "but hears nothing; check E, RS, the data lines, and that R/W is low.",
    native_advice = "Nothing: check the supply, and that RST is high. A module that answers but stays blank "
      .. "may have the other controller: try AiP31068 and ST7032.",
    draw = function(d)
      d:write(("█"):rep(d.rows * d.cols))
    end,
  },
  {
    title = "Each row's number at both its ends",
    advice = "Rows that are missing, indented or out of order: the model's row addresses are wrong (a 16x4 "
      .. "is not a 20x4; try KS0073 or EDM1601A), or the E lines are in the wrong order.",
    draw = function(d)
      for row = 1, d.rows do
        d:row(row, row .. ("abcdefghijklmnopqrstuvwxyz"):rep(7):sub(1, d.cols - 2) .. row)
      end
    end,
  },
  {
    title = "ROM codes 5C, DF and E0",
    advice = "If yours differs, its third character names the ROM. α: add rom=A00; à: rom=A02; Д: rom=cyrillic; "
      .. "á: rom=ST7032. For anything else, add rom=BASIC.",
    draw = function(d)
      d:raw "\x5C\xDF\xE0"
    end,
  },
}

---@param d lcd.Graphic
local function fill(d)
  d:rect(0, 0, d.width, d.height, { fill = true })
end

---@param d lcd.Graphic
local function frame_and_diagonal(d)
  d:rect(0, 0, d.width, d.height):line(0, 0, d.width - 1, d.height - 1)
end

PATTERNS.oled = {
  {
    title = "Every pixel on",
    advice = "Nothing: check the supply, and that RES rises after it. An SSD1306 that is opened as an SH1106 "
      .. "also stays dark. One strip, with noise round it: the model is "
      .. "SH1106. Every other row dark: the model's height is wrong.",
    draw = fill,
  },
  {
    title = "A frame, and one straight line down from its top left corner",
    advice = "No right side: the chip is not an SH1106. A doubled or broken line: try the model "
      .. "of the other height, or a model of your own with the other value of `interleaved`.",
    draw = frame_and_diagonal,
  },
}

PATTERNS.st7920 = {
  {
    title = "Every pixel on",
    advice = "Nothing: turn the contrast, and check that PSB is low, that RST is high, and the order of the three "
      .. "lines. Stray pixels or characters: shift the levels to 5 V, shorten the wires, or add timing.pulse_us=2.",
    draw = fill,
  },
  {
    title = "A frame, and one straight line down from its top left corner",
    advice = "Parts that are out of place: the chip is slow, so add timing.instruction_us=150 timing.data_us=150.",
    draw = frame_and_diagonal,
  },
}

PATTERNS.ks0108 = {
  {
    title = "Every pixel on",
    advice = "Nothing: turn the contrast, which needs VEE's negative voltage, check that RST is high, and try the "
      .. "other of select=low and select=high. Stripes: a data line. Stray pixels: add timing.busy_us=28.",
    draw = fill,
  },
  {
    title = "Each chip's number, in a frame, on one straight line",
    advice = "Numbers out of order: list the cs lines in the order that the numbers show. One missing or "
      .. "shown twice: `select` is wrong; try low, high and decoded.",
    swapped_advice = "2 to the left of 1: the selects have the other polarity, so add select=%s. One number "
      .. "missing: check that chip's cs line.",
    draw = function(d)
      frame_and_diagonal(d)
      for chip = 1, d.model.width // 64 do
        d:rect(chip * 64 - 46, 14, 28, 36, { fill = true, ink = "off" })
          :text(chip * 64 - 42, 18, chip, { scale = 4 })
      end
    end,
  },
}

PATTERNS.segment = {
  {
    title = "Digits in order",
    advice = "Nothing: check CS, WR and DATA. Scrambled segments: the glass is not this model's; the walk maps it.",
    draw = function(d)
      d:show(("1234567890"):rep(2):sub(1, d.digits))
    end,
  },
}

---Sets each RAM bit in turn, and asks the user which segment is lit. Returns the answers as lines of Lua source for a
---model's `glass` table, which maps RAM bits to segments.
---@param display lcd.Segment
local function walk_segments(display)
  print "\nEach RAM bit in turn. Enter accepts the name shown; or type what is lit (3A, 3., 4:, a symbol's name,"
  print "- for nothing), or q to stop. A is a digit's top, then clockwise to F; G is the middle."
  local entries = {}
  for address = 0, 31 do
    local names, bit = {}, 0
    for expected in (display.model.glass[address] or "- - - -"):gmatch "%S+" do
      display:clear().controller:write(address, string.char(1 << bit))
      local prompt = ("address 0x%02X, D%d [%s]: "):format(address, bit, expected)
      names[bit + 1], bit = ask(display, prompt, 0.3):match "[%w_.:-]+" or expected, bit + 1
      if names[bit] == "q" then
        return entries
      end
    end
    entries[#entries + 1] = ('  [0x%02X] = "%s",'):format(address, table.concat(names, " "))
  end
  return entries
end

local OTHER_POLARITY = { low = "high", high = "low" }

---@param pattern table
---@param model lcd.Model
---@param request lcd.Request
---@return string
local function advice_for(pattern, model, request)
  local other = model.width == 128 and OTHER_POLARITY[request.options.select or model.select]
  if other and pattern.swapped_advice then
    return pattern.swapped_advice:format(other)
  end
  return request.backpack and request.backpack.chip == "native" and pattern.native_advice or pattern.advice
end

---@param display lcd.Character|lcd.Graphic|lcd.Segment
---@param request lcd.Request
return function(display, request)
  local options = request.options
  local healthy <close> =
    assert(lcd.open(display.model, { rom = options.rom, font = options.font, virtual = { live = false } }))
  for number, pattern in ipairs(PATTERNS[chips.family(display.model)]) do
    display:clear():batch(pattern.draw)
    healthy:clear():batch(pattern.draw)
    print(("\n%d. %s. It should look like this:\n%s"):format(number, pattern.title, healthy))
    if display.error then
      print("It could not be sent: " .. display.error)
    elseif display.virtual and tostring(display) ~= tostring(healthy) then
      print(("The virtual module shows:\n%s"):format(display))
    end
    ask(display, advice_for(pattern, display.model, request) .. "\nPress Enter to go on. ")
  end
  if display.kind == "segment" then
    ---@cast display lcd.Segment
    print(("glass = {\n%s\n}"):format(table.concat(walk_segments(display), "\n")))
  end
end
