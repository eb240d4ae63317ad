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
---@field debounce? number seconds for which a level must last; default 0.01
---@field autorepeat? boolean|number seconds between repeats of a held key; true is 0.1
---@field long_press? boolean|number seconds after which a held key gives "long_" .. name; true is 0.6

---@class lcd.input.ButtonOptions: lcd.input.Options
---@field display? lcd.Display a display whose board has keys, which are then read in place of GPIO lines
---@field [string] integer|string a key's name and its line

---@class lcd.input.EncoderOptions: lcd.input.Options
---@field a integer|string the line that changes first in a clockwise turn
---@field b integer|string
---@field press? integer|string the line of the push button
---@field transitions? 1|2|4 changes of a and b from one detent to the next; default 4

---@class lcd.input.KeypadOptions: lcd.input.Options
---@field rows (integer|string)[] lines, top first
---@field cols (integer|string)[] lines, left first
---@field keys? (string|string[])[] for each row, a string with one character for each key, or a list of names

---@class lcd.input.DeviceOptions
---@field [1] string the path
---@field hotplug? boolean the device may be absent at the start, and may come and go

---Push buttons, each giving the name under which its line is listed.
---@param options lcd.input.ButtonOptions|string
---@param renames? lcd.input.Renames
---@return lcd.input.Source? source, string? message, integer? errno
function input.buttons(options, renames)
  if type(options) == "table" and type(options.display) == "table" then -- display = 5 is a button
    return require "lcd.input.plate"(options, renames)
  end
  return failure.catch(require("lcd.input.switches").buttons, options, renames)
end

---A rotary encoder, giving "cw", "ccw", "select" and "long_select".
---@param options lcd.input.EncoderOptions|string
---@param renames? lcd.input.Renames
---@return lcd.input.Source? source, string? message, integer? errno
function input.encoder(options, renames)
  return failure.catch(require("lcd.input.switches").encoder, options, renames)
end

---A matrix keypad.
---@param options lcd.input.KeypadOptions|string
---@param renames? lcd.input.Renames
---@return lcd.input.Source? source, string? message, integer? errno
function input.keypad(options, renames)
  return failure.catch(require "lcd.input.keypad", options, renames)
end

---One of the kernel's input devices, or a file or a FIFO of recorded events. Other programs get none of its keys.
---@param path string|lcd.input.DeviceOptions
---@param renames? lcd.input.Renames
---@return lcd.input.Source? source
---@return string? message
---@return integer? errno
function input.device(path, renames)
  return require "lcd.input.device"(path, renames)
end

---Standard input. A terminal gives each key at once and without echo until the source is closed.
---In the REPL, the terminal is also restored when a loop ends.
---@param renames? lcd.input.Renames
---@return lcd.input.Source? source, string? message, integer? errno
function input.keyboard(renames)
  return failure.catch(require "lcd.input.keyboard", renames)
end

---SIGTERM as the key "terminate" and SIGHUP as "hangup", until the source is closed.
---@param renames? lcd.input.Renames
---@return lcd.input.Source? source, string? message, integer? errno
function input.signals(renames)
  return failure.catch(require "lcd.input.signals", renames)
end

---Keys from a list, in which a number is a pause in seconds.
---@param steps (string|number)[]
---@param options? lcd.input.ScriptOptions
---@param renames? lcd.input.Renames
---@return lcd.input.Source
function input.script(steps, options, renames)
  return require "lcd.input.script"(steps, options, renames)
end

---Sleeps until a descriptor is readable, the time is up or a signal arrives.
---@param descriptors integer[]
---@param seconds? number without it, there is no limit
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
