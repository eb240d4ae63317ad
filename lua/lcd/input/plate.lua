-- Reads the keys on a display's own board, such as the Adafruit plate. The keys have no interrupt line, so they are
-- polled.
local Presses = require "lcd.input.presses"
local check = require "lcd.base.check"
local core = require "lcd.core"
local options = require "lcd.base.options"
local source = require "lcd.input.source"

local INTERVAL = 0.02

local RULES = options.merge(Presses.RULES, { display = options.any })

---Reads which keys are down. If the board does not answer, this returns nil and reports no error, because the display
---reports the problem at its next update.
---@param display lcd.Display
---@return integer? bits nil if the board does not answer, or if the display is closed
local function read(display)
  if display._closed then
    return nil
  end
  local down, _, errno = display.controller:_keys()
  if errno == core.errno.ENODEV then
    display:_update_unless_batched() -- the board has been without power, and an update sets it up again
  end
  return down
end

---@param given table
---@param given_renames? lcd.input.Renames
---@return lcd.input.Source
return function(given, given_renames)
  local checked = options.check(given, "button option", RULES)
  local display = checked.display
  local bits = rawget(display, "_key_bits")
  check.that(bits, display, "display", 'a display with keys, as with backpack = "adafruit-plate"')
  if display._closed then
    check.raise "the display is closed"
  end
  local names = check.names(bits)
  local presses, next_poll = Presses.new(names, checked, given_renames), 0

  ---Passes the keys' levels on to `presses`. If the board did not answer, `presses` is reset, and forgets all levels.
  ---The first level of each key after a reset never counts as a press. So a key that is already down at the start, or
  ---when the board answers again, gives nothing until it is pressed anew.
  ---@param down? integer a bit for each key that is down; nil if the board did not answer
  ---@param now number
  local function take_levels(down, now)
    presses = down and presses or Presses.new(names, checked, presses.renames)
    for index, name in ipairs(down and names or {}) do
      presses:level(index, down >> bits[name] & 1 == 1, now)
    end
    next_poll = now + INTERVAL
  end

  take_levels(read(display), core.now())
  return source {
    name = "buttons on " .. display.model.name,
    descriptors = {},
    renames = presses.renames,
    poll = function(emit, now)
      if now >= next_poll then
        -- This poll may be late, and a held key may have been released meanwhile. So until the keys have been read
        -- again, emit only the repeats that were due by the time of the poll.
        presses:advance(next_poll, emit)
        take_levels(read(display), now)
      end
      presses:advance(now, emit)
    end,
    deadline = function()
      return not display._closed and math.min(next_poll, presses:deadline() or next_poll) or nil
    end,
  }
end
