-- Simulated modules, for trying and testing a program without hardware. What a module shows is read from the RAM of its
-- simulated chips, and never from the display object that drives it.
local build = require "lcd.virtual.build"
local check = require "lcd.base.check"
local chips = require "lcd.model.chips"
local class = require "lcd.base.class"
local core = require "lcd.core"
local oleds = require "lcd.model.oleds"
local options = require "lcd.base.options"
local standard = require "lcd.base.standard"
local wiring = require "lcd.wiring.roles"

---@class lcd.Virtual
---@field model lcd.Model
---@field live boolean whether the module's screen is redrawn in the terminal after each update
---True if `live` is off only because the program runs in Lua's REPL. A UI loop then turns `live` on while it runs.
---@field _is_in_repl? boolean
---@field _board lcd.core.Board
---@field _charsets table<integer, lcd.Charset> keyed by the number of the chip's font table; only a WS0010 has several
---@field _bits? 4|8
---@field _backpack? lcd.Backpack on a module that is on I2C
---@field _lit_level boolean
---@field _keys_down integer the bits, in the expander's port, of the keys that are pressed
---@field _random integer the state of the random numbers in virtual/noise.lua
local Virtual = class.new()

---@class lcd.virtual
local virtual = {}

local MOST = 0x7FFFFFFF

---Decides whether the module is shown live in the terminal. The default is live if standard output is a terminal. In
---Lua's REPL the default is not live, because the REPL already prints the display that each call returns.
---@param wanted? boolean
---@return boolean live
---@return boolean? is_in_repl
local function goes_live(wanted)
  if wanted == false or not core.terminal_size() then
    return false
  elseif wanted then
    return standard.need("io.stdout", "a live view") ~= nil
  elseif not standard.find "io.stdout" then
    return false
  end
  local is_in_repl = standard.is_repl()
  return not is_in_repl, is_in_repl
end

---Returns the charsets that turn the module's codes back into text, one for each font table of the chip. A WS0010 has
---four font tables, and gets its four standard ROMs even if `rom` names a ROM. But if `rom` is the user's own table,
---that table replaces the first of the four ROMs.
---@param model lcd.Model
---@param rom? string|table
---@return table<integer, lcd.Charset>
local function charsets(model, rom)
  local Charset = require "lcd.display.charset"
  local all = { [0] = Charset.new(rom) }
  for number, name in pairs(chips.VARIANTS[model.chip].roms or {}) do
    all[number] = type(rom) == "table" and all[number] or Charset.new(name)
  end
  return all
end

---@param model lcd.Model
---@param settings lcd.VirtualSettings
---@return lcd.Virtual
local function new(model, settings)
  local self = { model = model, _bits = settings.bits, _keys_down = 0 }
  self.live, self._is_in_repl = goes_live(settings.live)
  self._lit_level, self._random = wiring.lit_level(settings.backlight_active), settings.seed or 1
  self._charsets = model.kind == "character" and charsets(model, settings.rom or model.rom) or {}
  self._board, self._backpack = build.board(model, settings)
  return setmetatable(self, Virtual)
end

---Makes a module that has just been given power, and that no display has opened yet. Pass it to lcd.open as the
---option `virtual`.
---@param model string|lcd.Model
---@param settings? lcd.VirtualSettings
---@return lcd.Virtual
function virtual.new(model, settings)
  return new(require "lcd.model"(model), build.settings(settings))
end

---Makes a module that matches the display's options, except where the settings in the option `virtual` differ.
---@param request lcd.Request
---@return lcd.Virtual
local function new_as_wired(request)
  local given, backpack = request.options.virtual, request.backpack
  local inherited = { backpack = backpack and backpack.chip ~= "native" and "pcf8574" or nil }
  for _, name in ipairs(build.INHERITED) do
    inherited[name] = request.options[name] or inherited[name]
  end
  return new(request.model, options.merge(inherited, build.settings(given ~= true and given or nil)))
end

---Describes how a module is connected, in words for an error message.
---@param backpack? lcd.Backpack
---@return string
local function connection_words(backpack)
  return not backpack and "on GPIO lines"
    or backpack.chip == "native" and "that speaks I2C"
    or "on a backpack"
end

---Returns the module that was given to lcd.open as the option `virtual`, or else makes a new module. Raises an error if
---the module and the display differ in their family of chips, or if only one of them is on I2C.
---@param request lcd.Request
---@param display lcd.Display
---@return lcd.Virtual
function virtual._for(request, display)
  local given = request.options.virtual
  local self = class.is(given, Virtual) and given --[[@as lcd.Virtual]] or new_as_wired(request)
  local same_family = chips.family(self.model) == chips.family(request.model)
  if not same_family or (self._backpack == nil) ~= (request.backpack == nil) then
    local chip = self.model.kind == "graphic" and ", with the " .. chips.name(self.model) or ""
    check.raise(
      "the virtual module is a %s one %s%s",
      self.model.kind,
      connection_words(self._backpack),
      chip
    )
  end
  for _, charset in pairs(self._charsets) do
    charset.author = (display --[[@as lcd.Character]])._charset
  end
  return self
end

---Returns one chip's RAM and registers.
---@param number? integer which chip, counted from 1; by default 1
---@return lcd.ChipState
function Virtual:chip(number)
  return self._board:chip(check.integer(number or 1, "chip", 1, chips.count(self.model)))
end

---Returns the screen as text. A character module gives its rows, a graphic module its pixels as "#" and ".", and a
---segment module its digits.
---@return string
function Virtual:text()
  return require("lcd.view").read(self)
end

---Returns the screen dot by dot, as rows of "#" (lit) and "." (unlit).
---@return string
function Virtual:pixels()
  return require("lcd.view").pixels(self)
end

---@return boolean lit always true if no pin switches the backlight; for an OLED, whether the screen is on
---@return string? colour as "#rrggbb", on a module with a colour backlight
function Virtual:backlight()
  if chips.family(self.model) == "oled" then
    return self:chip().on
  elseif not self._backpack then
    local levels, driven = self._board:driven()
    return driven & core.pins.backlight == 0 or (levels & core.pins.backlight ~= 0) == self._lit_level
  end
  local colour = self._board:light()
  if self._backpack.rgb or self.model.rgb then
    return colour ~= 0, ("#%06x"):format(colour)
  end
  return colour ~= 0
end

---@return number? contrast from 0 to 1; nil if a potentiometer sets the module's contrast
function Virtual:contrast()
  local contrast = self._board:chip(1).contrast
  local variant = chips.VARIANTS[self.model.chip]
  return contrast and contrast / (variant and variant.contrast_steps or oleds.MOST_CONTRAST)
end

---@param name any
---@param down boolean
function Virtual:_move_key(name, down)
  local bit = 1 << check.choice(name, "key", self._backpack and self._backpack.keys or {})
  self._keys_down = down and self._keys_down | bit or self._keys_down & ~bit
  self._board:keys(self._keys_down)
end

---Presses one of the keys on the module's backpack. The key stays down until `release`.
---@param name string
function Virtual:press(name)
  self:_move_key(name, true)
end

---@param name string
function Virtual:release(name)
  self:_move_key(name, false)
end

---@return string[] names of the timing rules that were broken, in order; only the first 100 breaches are kept
function Virtual:breaches()
  return self._board:breaches()
end

---@return { calls: integer, strobes: integer, bytes: integer, breaches: integer, blankings: integer, mode_changes: integer }
function Virtual:counts()
  return self._board:counts()
end

---Sets the counts to zero, and empties the list of broken timing rules.
function Virtual:reset_counts()
  self._board:reset_counts()
end

---@return number seconds on the module's clock, since it was made
function Virtual:now()
  return self._board:now()
end

---Lets time pass on the module's clock.
---@param seconds number
function Virtual:wait(seconds)
  self._board:wait(check.number(seconds, "seconds", 0, 86400))
end

---Sets the levels of several pins at the same instant, as a host would. The pins are d0 to d7, rs, rw, e1 to e4, cs1 to
---cs4, rst, wr, rd, sid, sclk and backlight.
---@param levels table<string, 0|1|false> false stops driving a pin
function Virtual:set(levels)
  local high, driven = self._board:driven()
  for name, level in pairs(check.type(levels, "levels", "table")) do
    local bit = build.pin_bit(name)
    high = level and check.integer(level, "a level", 0, 1) == 1 and high | bit or high & ~bit
    driven = level and driven | bit or driven & ~bit
  end
  self._board:drive(high, driven)
end

---Reads the data lines, as a host would.
---@return integer byte
function Virtual:get()
  return self._board:sample() & 0xFF
end

---Sends bytes to the module in one I2C write, as a host would.
---@param bytes string
---@param address? integer by default the module's own address
function Virtual:i2c_write(bytes, address)
  check.that(self._backpack, self.model.name, "the virtual module", "one on I2C")
  check.type(bytes, "bytes", "string")
  self._board:i2c_write(bytes, address ~= nil and check.integer(address, "address", 0, 127) or nil)
end

---Makes calls to the bus fail. `fail(0)` makes them work again.
---@param count? integer how many calls fail; by default all from now on
---@param after? integer how many calls succeed before the first failure
function Virtual:fail(count, after)
  count = check.integer(count or MOST, "count", 0, MOST)
  self._board:fail(count, check.integer(after or 0, "after", 0, MOST))
end

---Simulates a brief loss of power. The chips' RAM becomes random, and they lose all their settings.
function Virtual:power_dip()
  self._board:power_up(0.05)
end

---Simulates noise on the wires. The chips receive one strobe or one byte of random data. An HT1621 receives one serial
---transfer of random bits.
function Virtual:stray_strobe()
  require "lcd.virtual.noise"(self)
end

---@return string
function Virtual:__tostring()
  return table.concat(require("lcd.view").lines(self), "\n")
end

class.guard(Virtual, "virtual module", "d.virtual:text()")

return virtual
