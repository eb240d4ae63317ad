-- Checks the arguments of lcd.open, and turns them into an lcd.Request. It makes every check that needs no access to
-- devices or files.
local check = require "lcd.base.check"
local chips = require "lcd.model.chips"
local complete_model = require "lcd.model"
local rules = require "lcd.base.options"
local wiring = require "lcd.wiring.roles"

---@alias lcd.Line integer|string a line's offset or name, or "chip:line"

---@class lcd.Options
---@field chip? string|integer the GPIO chip's path, name, number or label
---@field rs? lcd.Line
---@field rw? lcd.Line
---@field e? lcd.Line|lcd.Line[] the E line of each chip, in the reading order of the chips' parts of the screen
---@field data? lcd.Line|lcd.Line[] lowest bit first
---@field cs? lcd.Line|lcd.Line[] the chip select lines, from the left of the screen to the right
---@field rst? lcd.Line
---@field wr? lcd.Line
---@field rd? lcd.Line
---@field irq? lcd.Line
---@field sid? lcd.Line
---@field sclk? lcd.Line
---@field backlight? lcd.Line
---@field backlight_active? "high"|"low"
---@field read? boolean allow the module to drive the data lines
---@field i2c? integer|string the bus's number or path
---@field address? integer
---@field backpack? "pcf8574"|"mjkdz"|"adafruit"|"adafruit-plate"|"sainsmart-plate"|lcd.PinMap
---@field hz? integer the frequency of the I2C clock
---@field hotplug? boolean with I2C or `output`: open even if the module is absent, and use it whenever it is plugged in
---@field rom? "A00"|"A02"|"BASIC"|"cyrillic"|"ST7032"|table<string, integer|false>
---@field font? string|lcd.Font "5x8" or "5x10" for a character display; else a font, a path or a font's name
---@field contrast? number from 0 to 1, on an ST7032 or an OLED
---@field select? lcd.Select
---@field rotate? 0|90|180|270
---@field refresh? number|false the seconds between periodic refreshes; false turns them off
---@field background? boolean send updates from a separate thread
---@field keep? boolean open without blanking the screen or changing the backlight
---@field lit? boolean false starts with the backlight dark
---@field dimmer? string the directory of a kernel LED, backlight or PWM channel that drives the backlight
---@field timing? table<string, number>
---@field output? fun(rows: string): any, string?, integer? is given a graphic picture to show; no controller is used
---@field virtual? boolean|lcd.VirtualSettings|lcd.Virtual simulate the module, even if wiring is given

---@class lcd.Request
---@field model lcd.Model
---@field options lcd.Options
---@field lines? table<string, lcd.Line> the line for each pin of the module; nil if no wiring was given
---@field backpack? lcd.Backpack set for every module on I2C, even if its controller has I2C built in
---@field lit_level boolean true if a high level on the backlight's pin switches the light on
---@field simulated boolean

local RIGHT_ANGLES = { [0] = true, [90] = true, [180] = true, [270] = true }

---@type lcd.Rule
local function refresh_rule(value, name)
  local is_valid = not value or type(value) == "number" and value > 0
  return check.that(is_valid, value, name, "seconds above 0, or false")
end

---@type lcd.Rule
local function rotate_rule(value, name)
  return check.that(RIGHT_ANGLES[value], value, name, "0, 90, 180 or 270")
end

---@type lcd.Rule
local function directory_rule(value, name)
  return check.that(check.is_name(value), value, name, "a directory's path")
end

local ANY_DISPLAY = rules.later("backlight_active", {
  background = rules.flag,
  hotplug = rules.flag,
  keep = rules.flag,
  lit = rules.flag,
  dimmer = rules.or_false(directory_rule),
  refresh = refresh_rule,
})
local ANY_CHIP = rules.later("timing virtual", ANY_DISPLAY)
local READABLE = rules.later("chip data backlight", rules.merge(ANY_CHIP, { read = rules.flag }))
local FONT = { font = rules.or_false(rules.any) }
local GRAPHIC = rules.merge(FONT, { rotate = rotate_rule, output = rules.or_false(rules.callback) })
local OPTIONS = {
  character = rules.merge(READABLE, FONT, rules.later "rs rw e rst i2c address backpack hz rom contrast"),
  ks0108 = rules.merge(READABLE, GRAPHIC, rules.later "rs rw e rst cs select"),
  oled = rules.merge(ANY_CHIP, GRAPHIC, rules.later "i2c address hz contrast"),
  st7920 = rules.merge(ANY_CHIP, GRAPHIC, rules.later "chip cs sid sclk rst backlight"),
  output = rules.merge(ANY_DISPLAY, GRAPHIC),
  segment = rules.merge(READABLE, rules.later "cs wr rd irq"),
}
local GPIO_OPTIONS =
  { "rs", "rw", "e", "data", "cs", "rst", "wr", "rd", "irq", "sid", "sclk", "backlight", "chip" }
local I2C_OPTIONS = { "i2c", "address", "backpack", "hz" }
-- A call such as lcd.open(16, 2) gets an error that says how to write a size. The first number counts as a width if it
-- is at most WIDEST. A larger number, such as 1602, is a model's name.
local WIDEST = 256

---Returns the first of `names` that is set in `options`.
---@param options table
---@param names string[]
---@return string? name
local function first_given(options, names)
  for _, name in ipairs(names) do
    if options[name] ~= nil then
      return name
    end
  end
end

---Returns the options of lcd.open as a table. They may be given as a table or a string, or be left out. An explicit nil
---is an error.
---@param ... any
---@return table
local function given_options(...)
  local given = ...
  if select("#", ...) > 0 then
    local valid = 'a table or a string (for a virtual module, leave them out or say "virtual")'
    check.that(type(given) == "table" or type(given) == "string", given, "the options", valid)
  end
  return type(given) == "string" and require("lcd.base.option_string").parse(given) or given or {}
end

---Checks that the model's family of chips accepts these options. The model "128x64" is a KS0108, but OLEDs and ST7920
---modules are sold under that size too. So if a KS0108 model is given `i2c`, `sid` or `sclk`, the error suggests the
---model that the user probably has.
---@param model lcd.Model
---@param given table
---@return lcd.Options
local function check_options(model, given)
  local family, other = chips.family(model), first_given(given, { "i2c", "sid", "sclk" })
  if family == "ks0108" and other then
    local models = other == "i2c" and 'an OLED, such as "SSD1306" or "SH1106"' or 'the model "ST7920"'
    check.raise("a KS0108 module has no option %s: that is for %s", other, models)
  elseif family == "output" and given.background then
    check.raise "output cannot go with background, since a Lua function cannot run in another thread"
  elseif family == "output" and not given.output then
    check.raise 'a model whose chip is "none" needs the option output'
  end
  return rules.check(given, model.kind .. " display option", OPTIONS[family])
end

---Checks the options of a module on I2C, and adds its backpack to the request.
---@param request lcd.Request
local function add_i2c(request)
  local options, native = request.options, chips.i2c_address(request.model)
  local pin, i2c_option = first_given(options, GPIO_OPTIONS), first_given(options, I2C_OPTIONS)
  local name = check.printable(request.model.name)
  if pin and native then
    check.raise("%s is for GPIO wiring, and %s has only I2C: give the bus, as in i2c = 1", pin, name)
  elseif pin then
    check.raise("%s is for GPIO wiring and cannot go with a backpack, whose pins go in a pin map", pin)
  elseif options.read then
    check.raise("%s cannot be read from: leave out read = true", native and name or "a backpack")
  elseif options.i2c == nil and not options.virtual and (i2c_option or options.virtual == false) then
    check.raise("%s needs the bus too, as in i2c = 1", i2c_option or name)
  end
  local i2c = require "lcd.wiring.i2c"
  if options.i2c ~= nil then
    i2c.path(options.i2c)
  end
  if options.hz ~= nil then
    i2c.check_hz(options.hz)
  end
  request.backpack = require("lcd.wiring.backpacks").resolve(request.model, options)
  request.lines, request.lit_level = request.backpack.lines, request.backpack.lit_level
  request.simulated = request.simulated or options.i2c == nil
end

---Checks the options of a module on GPIO lines, and adds those lines to the request.
---@param request lcd.Request
local function add_lines(request)
  request.lines = wiring.lines(request.model, request.options)
  local read_pin = request.model.kind == "segment" and "rd" or "rw"
  if request.options.read and not request.lines[read_pin] then
    check.raise("read = true needs the %s pin wired", read_pin)
  elseif request.options.hotplug then
    check.raise "hotplug is for I2C: on GPIO lines a display opens whether or not its module is there"
  end
end

---@param given string|integer|lcd.Model
---@param ... lcd.Options|string
---@return lcd.Request
return function(given, ...)
  if math.type(given) == "integer" and math.type((...)) == "integer" and given <= WIDEST then
    check.raise('a size is one string, as in lcd.open "%dx%d"', given, (...))
  end
  local options = given_options(...)
  local model = complete_model(given, options.output and true)
  options = check_options(model, options)
  local cell_font = model.kind == "character" and options.font -- a graphic display's font is not part of its model
  if cell_font or options.contrast then
    model.font = cell_font --[[@as "5x8"|"5x10"]] or model.font
    model.contrast = options.contrast or model.contrast
    model = complete_model(model) -- checks again, now that the options have changed the font or the contrast
  end
  local request = { model = model, options = options, lit_level = wiring.lit_level(options.backlight_active) }
  request.simulated = options.virtual and true or false
  if first_given(options, I2C_OPTIONS) or chips.i2c_address(model) then
    add_i2c(request)
  elseif first_given(options, GPIO_OPTIONS) or options.virtual == false then
    add_lines(request)
  elseif not options.output then
    request.simulated = true
  end
  return request
end
