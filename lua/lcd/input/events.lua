-- Decodes the bytes of an input device, which are the kernel's `struct input_event`, into keys.
local KERNEL_NAMES = require "lcd.input.key_codes"
local renames = require "lcd.input.renames"

-- The layout of an event: a time, a type, a code and a value. The time is two C longs, whatever the size of time_t.
local EVENT = "LLI2I2i4"
local EVENT_SIZE = EVENT:packsize()
local EV_KEY, EV_REL = 1, 2 -- two types of event: a key, and movement along a relative axis
local RELEASED, REPEATED = 0, 2 -- values of a key event; 1 is a press
local REL_WHEEL_HI_RES = 11 -- axes from this code up are ignored: they repeat a wheel's movement in finer units
local X_AND_Y = 1 << 0 | 1 << 1 -- REL_X and REL_Y in a mask of axes
local MOST_STEPS = 4096 -- the most keys that one event may give, which is the size of a source's queue

local AS_ON_A_TERMINAL = { enter = "select", kpenter = "select", ok = "select", esc = "back" }

---Turns the kernel's name for a key into the key that the script gets: "kpenter" becomes "select", for example, and
---then the script's renames apply. If the script has renamed both "kpenter" and "select", the rename of "kpenter" wins.
---@param name string the kernel's name
---@param new_names lcd.input.Renames
---@return string|false key
local function key_for(name, new_names)
  local usual = AS_ON_A_TERMINAL[name] or name:match "^kp(%d)$" or name:match "^numeric_(%d)$" or name
  return renames.apply(new_names, new_names[name] == nil and usual or name)
end

---@param bytes string
---@return integer axes a bit for each relative axis that moves in these events
local function axes_in(bytes)
  local axes = 0
  for at = 1, #bytes - EVENT_SIZE + 1, EVENT_SIZE do
    local _, _, kind, code = EVENT:unpack(bytes, at)
    axes = kind == EV_REL and axes | 1 << code or axes
  end
  return axes
end

---Makes a function that takes a device's bytes, in pieces of any length, and emits their keys. Movement along a
---relative axis gives "cw" or "ccw". A device with both an X and a Y axis is taken to be a mouse, so those two axes are
---ignored. An X axis without a Y axis does give keys, because the kernel's rotary-encoder driver uses X by default.
---@param new_names lcd.input.Renames
---@param axes integer a bit for each relative axis of the device; 0 for a recording, whose events reveal its axes
---@return fun(piece: string, emit: lcd.input.Emit)
return function(new_names, axes)
  local unfinished = "" -- the start of an event whose end is in the next piece

  ---@return string|false key
  ---@return integer count how many times to give the key
  local function decode(_, _, kind, code, value)
    local is_pointer_motion = axes & X_AND_Y == X_AND_Y and 1 << code & X_AND_Y ~= 0
    if kind == EV_KEY and value ~= RELEASED then
      local key = key_for(KERNEL_NAMES[code] or ("key_%d"):format(code), new_names)
      return (value ~= REPEATED or renames.may_repeat(key)) and key, 1
    elseif kind == EV_REL and code < REL_WHEEL_HI_RES and not is_pointer_motion then
      return key_for(value > 0 and "cw" or "ccw", new_names), math.min(math.abs(value), MOST_STEPS)
    end
    return false, 0
  end

  return function(piece, emit)
    local bytes = unfinished .. piece
    local whole = #bytes - #bytes % EVENT_SIZE
    axes, unfinished = axes | axes_in(bytes), bytes:sub(whole + 1)
    for at = 1, whole, EVENT_SIZE do
      local key, count = decode(EVENT:unpack(bytes, at))
      for _ = 1, key and count or 0 do
        emit(key --[[@as string]])
      end
    end
  end
end
