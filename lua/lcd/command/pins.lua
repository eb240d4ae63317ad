-- lcd pins: prints where to connect each pin of a module.
local check = require "lcd.base.check"
local chips = require "lcd.model.chips"
local make_request = require "lcd.open.request"
local wires = require "lcd.wiring.wires"
local wiring = require "lcd.wiring.roles"

local ANY_SUPPLY = "5 V, or 3.3 V for a 3.3 V module"
local LED_SUPPLY = "backlight supply, through a resistor if the module has none"
-- Where to connect each pin that is never wired to a GPIO line.
local FIXED = {
  VSS = "ground",
  V0 = "contrast: the wiper of a 10 k potentiometer between VDD and ground",
  VCI = "VDD (it feeds the voltage doubler, and is not contrast)",
  VEE = "the far end of the contrast potentiometer only: it gives a negative voltage",
  ["LED+"] = LED_SUPPLY,
  ["LED-"] = "ground, or a transistor to ground that the `backlight` line drives",
  SDA = "the host's SDA",
  SCL = "the host's SCL",
  NC = "leave open",
  PSB = "ground, for the serial interface; first check that the board does not tie it to VDD",
}
-- Where an optional pin must go if the wiring leaves it out.
local UNWIRED = { rw = "ground (never open: the module would drive the host's pins)", rst = "VDD" }
-- Maps a pin's name, as printed on a module, to the library's name for it. Any other pin's name is just put in lower
-- case.
local PIN_OF = { E = "e1", CS = "cs1", DATA = "d0" }
-- In serial mode, an ST7920 uses the pins marked RS, RW and E as CS, SID and SCLK.
local SERIAL_PIN_OF = { RS = "cs1", RW = "sid", E = "sclk" }
local NATIVE_PINS = { "VSS", "VDD", "SDA", "SCL", "RST" }

local WARNING = [[
Warning: a module on 5 V needs 3.5 to 4 V for a high level, which a 3.3 V host does not give, and
when it is read it drives 5 V, which harms such a host. On I2C, a 5 V board pulls SDA and SCL to 5 V.
Use a 3.3 V module or a level shifter. Never feed a backlight straight from a GPIO line.]]

---@param format string
---@param ... any
local function say(format, ...)
  print(check.printable(format:format(...)))
end

---Returns where to connect each pin that carries no signal, such as the supply, contrast and backlight pins. Some of
---the answers depend on which other pins the connector has.
---@param model lcd.Model
---@return table<string, string>
local function fixed_pins(model)
  local has = check.set(table.concat(model.pins or {}, " "))
  local fixed = setmetatable({ VDD = "supply: " .. (model.supply or ANY_SUPPLY) }, { __index = FIXED })
  if has.VEE then
    fixed.V0 = "contrast: the wiper of a 10 k potentiometer between VDD and VEE"
  end
  if has.BACKLIGHT then
    fixed["LED-"] = "ground"
  elseif not has["LED-"] then
    fixed["LED+"] = LED_SUPPLY .. "; there is no cathode pin, so switch it here, on the high side"
  end
  return fixed
end

---@param model lcd.Model
---@param select? lcd.Select
---@return table<string, string> names for each pin, the option that wires it, as in "line 2 of `data`"
local function option_names(model, select)
  local names = {}
  for _, role in ipairs(wiring.roles(model, select)) do
    local pins = role.pins[1]
    for i, pin in ipairs(pins) do
      local place = #pins > 1 and ("line %d of `%s`"):format(i, role.name)
        or ("the `%s` line"):format(role.name)
      names[pin] = role.optional and ("%s, or else %s"):format(place, UNWIRED[pin] or "leave open") or place
    end
  end
  return names
end

---@param backpack lcd.Backpack
---@param bit integer
---@return string name of that port bit in the expander's datasheet, such as "GPA3"
local function port_name(backpack, bit)
  if backpack.chip == "mcp23017" then
    return (bit < 8 and "GPA" or "GPB") .. bit % 8
  end
  return (backpack.chip == "mcp23008" and "GP" or "P") .. bit
end

---@param request lcd.Request
---@param line lcd.Line
---@return string
local function line_name(request, line)
  if request.backpack then
    return "the backpack's " .. port_name(request.backpack, line --[[@as integer]])
  end
  local chip, on_chip = wires.split(line)
  chip = tostring(chip or request.options.chip or ""):gsub("^%d+$", "gpiochip%0")
  return ("GPIO line %s%s"):format(on_chip or line, chip ~= "" and " of " .. chip or "")
end

---Says in words where one pin of the module must be connected.
---@param request lcd.Request
---@param name string the pin's name, as it is printed on the module
---@return string
local function destination(request, name)
  local pin_of = request.model.chip == "ST7920" and SERIAL_PIN_OF or PIN_OF
  local pin, lines, fixed = pin_of[name] or name:lower(), request.lines, fixed_pins(request.model)[name]
  if fixed and name ~= "NC" and request.backpack and request.backpack.chip ~= "native" then
    return name == "VDD" and ("the backpack (%s)"):format(fixed) or "the backpack"
  elseif fixed then
    return fixed
  elseif not lines then
    return option_names(request.model, request.options.select)[pin] or "leave open"
  end
  return lines[pin] and line_name(request, lines[pin]) or UNWIRED[pin] or "leave open"
end

---@param backpack lcd.Backpack
---@param model lcd.Model
local function describe_backpack(backpack, model)
  local addresses = {}
  for i, address in ipairs(backpack.addresses) do
    addresses[i] = ("0x%02X"):format(address)
  end
  local address = table.concat(addresses, " or ")
  if backpack.chip == "native" then
    local warning = chips.family(model) == "oled" and ""
      or " Nothing may read from it, not even i2cdetect -r."
    return say("The module speaks I2C itself, at address %s.%s", address, warning)
  end
  say "The backpack's GND, VCC, SDA and SCL go to the host's; its own potentiometer sets the contrast."
  say("Its chip is %s, at address %s.", backpack.chip:upper(), address)
  if backpack.lines.backlight then
    say("%s switches the backlight.", port_name(backpack, backpack.lines.backlight))
  end
  for i, colour in ipairs(backpack.rgb and { "red", "green", "blue" } or {}) do
    say("%s switches the %s backlight.", port_name(backpack, backpack.rgb[i]), colour)
  end
  for _, key in ipairs(check.names(backpack.keys or {})) do
    say("%s reads the key %s.", port_name(backpack, backpack.keys[key]), key)
  end
  if backpack.chip == "mcp23017" then
    say "GPA7 and GPB7 (bits 7 and 15) should not be keys: as inputs they can disturb SDA."
  end
end

---@param request lcd.Request
local function describe_wiring(request)
  if request.backpack then
    describe_backpack(request.backpack, request.model)
  elseif request.lines then
    say "GPIO lines are offsets on their chip (BCM numbers on a Raspberry Pi), not positions on the header."
    if request.lines.backlight then
      say("%s switches the backlight.", line_name(request, request.lines.backlight))
    end
  end
  if request.options.dimmer then
    say("The output of %s dims the backlight.", request.options.dimmer)
  end
  if request.model.unconfirmed then
    say("Unconfirmed: %s.", request.model.unconfirmed)
  end
end

---@param name string
---@param options table
return function(name, options)
  local request = make_request(name, options)
  local model = request.model
  local unnumbered = not (model.pins or {})[1] and request.backpack and request.backpack.chip == "native"
  print(("%s\n"):format(model))
  if model.caution then
    say("%s", model.caution)
    print()
  end
  for number, pin in ipairs(unnumbered and NATIVE_PINS or model.pins or {}) do
    local note = model.notes and model.notes[pin] and "; " .. model.notes[pin] or ""
    say("%3s  %-9s  %s%s", unnumbered and "" or number, pin, destination(request, pin), note)
  end
  print(unnumbered and "\nBoards differ in the order of these pins, and not all have RST." or "")
  describe_wiring(request)
  print("\n" .. WARNING)
end
