-- Sources of keys: buttons, rotary encoders, keypads, input devices, the terminal's keyboard, signals and scripts.
local check = require "lcd.base.check"
local core = require "lcd.core"
local failure = require "lcd.base.failure"

---@class lcd.input
local input = {}

local MOST_DESCRIPTORS = 1024

---@class lcd.input.Options
---@field chip? string|integer as in lcd.open
---@field active? "low"|"high" the level of a closed contact; default "low"
---@field debounce? number seconds for which a line must be steady before its change counts; default 0.01
---@field autorepeat? boolean|number seconds between repeats of a held key; true is 0.1
---@field long_press? boolean|number seconds after which a held key gives "long_" .. name; true is 0.6

---@class lcd.input.ButtonOptions: lcd.input.Options
---@field display? lcd.Display a display whose board has keys, which are then read in place of GPIO lines
---@field [string] integer|string each other field is a button: its name is the key, and its value is the GPIO line

---@class lcd.input.EncoderOptions: lcd.input.Options
---@field a integer|string the line that changes first in a clockwise turn
---@field b integer|string
---@field press? integer|string the line of the push button
---@field transitions? 1|2|4 how many edges lines a and b have in all, for one click of the knob; default 4

---@class lcd.input.KeypadOptions: lcd.input.Options
---@field rows (integer|string)[] lines, top first
---@field cols (integer|string)[] lines, left first
---@field keys? (string|string[])[] for each row, a string with one character for each key, or a list of names

---@class lcd.input.DeviceOptions
---@field [1] string the path
---@field hotplug? boolean the device may be absent at the start, and may come and go

---Opens push buttons on GPIO lines. With `{ up = 16 }`, the button on line 16 gives the key "up".
---@param options lcd.input.ButtonOptions|string
---@param renames? lcd.input.Renames
---@return lcd.input.Source? source, string? message, integer? errno
function input.buttons(options, renames)
  if type(options) == "table" and type(options.display) == "table" then -- `display = 5` would name a button
    return require "lcd.input.plate"(options, renames)
  end
  return failure.catch(require("lcd.input.switches").buttons, options, renames)
end

---Opens a rotary encoder, which gives the keys "cw", "ccw", "select" and "long_select".
---@param options lcd.input.EncoderOptions|string
---@param renames? lcd.input.Renames
---@return lcd.input.Source? source, string? message, integer? errno
function input.encoder(options, renames)
  return failure.catch(require("lcd.input.switches").encoder, options, renames)
end

---Opens a matrix keypad.
---@param options lcd.input.KeypadOptions|string
---@param renames? lcd.input.Renames
---@return lcd.input.Source? source, string? message, integer? errno
function input.keypad(options, renames)
  return failure.catch(require "lcd.input.keypad", options, renames)
end

---Opens one of the kernel's input devices, or a file or a FIFO of recorded events. While a device is open, other
---programs get none of its keys.
---@param path string|lcd.input.DeviceOptions
---@param renames? lcd.input.Renames
---@return lcd.input.Source? source
---@return string? message
---@return integer? errno
function input.device(path, renames)
  return require "lcd.input.device"(path, renames)
end

---Reads keys from standard input. If that is a terminal, its line editing and echo are turned off until the source is
---closed. In the REPL, they are also turned back on whenever a loop ends.
---@param renames? lcd.input.Renames
---@return lcd.input.Source? source, string? message, integer? errno
function input.keyboard(renames)
  return failure.catch(require "lcd.input.keyboard", renames)
end

---Catches signals until the source is closed. SIGTERM gives the key "terminate", and SIGHUP gives "hangup".
---@param renames? lcd.input.Renames
---@return lcd.input.Source? source, string? message, integer? errno
function input.signals(renames)
  return failure.catch(require "lcd.input.signals", renames)
end

---Gives the keys in a list, one after another. A number in the list is a pause in seconds.
---@param steps (string|number)[]
---@param options? lcd.input.ScriptOptions
---@param renames? lcd.input.Renames
---@return lcd.input.Source
function input.script(steps, options, renames)
  return require "lcd.input.script"(steps, options, renames)
end

---Sleeps until a descriptor is readable, the time is up or a signal arrives.
---@param descriptors integer[]
---@param seconds? number the longest time to wait; by default there is no limit
---@return boolean readable
function input.wait(descriptors, seconds)
  check.type(descriptors, "descriptors", "table")
  for index = 1, check.integer(#descriptors, "the number of descriptors", 0, MOST_DESCRIPTORS) do
    check.integer(descriptors[index], "a descriptor", 0, 0x7FFFFFFF)
  end
  seconds = seconds == nil and math.huge or check.number(seconds, "seconds", -math.huge, math.huge)
  return core.wait(math.max(0, seconds), table.unpack(descriptors))
end

---@return number seconds on the monotonic clock
function input.now()
  return core.now()
end

return input
