-- The kernel's input devices as a source of keys: remote controls, USB keypads, gpio-keys and rotary-encoder.
local KERNEL_NAMES = require "lcd.input.key_codes"
local check = require "lcd.base.check"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local files = require "lcd.base.file"
local source = require "lcd.input.source"

-- struct input_event: a time, a type, a code and a value. The time is two longs whatever the size of time_t.
local EVENT = "LLI2I2i4"
local EVENT_SIZE = EVENT:packsize()
local EV_KEY, EV_REL = 1, 2
local RELEASED = 0 -- a key's other values are a press and a repeat
local REL_WHEEL_HI_RES = 11 -- the axes from here on tell a wheel's turns a second time, in finer units
local MOST_STEPS = 4096 -- of one event; a source queues no more keys than this

local AS_ON_A_TERMINAL = { enter = "select", kpenter = "select", ok = "select", esc = "back" }

---@param given any
---@return table<string, string|false>
local function check_renames(given)
  local known, renames = check.set "cw ccw", {}
  for _, name in pairs(KERNEL_NAMES) do
    known[name] = true
  end
  for name, key in pairs(given == nil and {} or check.type(given, "the new names", "table")) do
    local is_name = known[name] or tostring(name):find "^key_%d+$"
    check.that(is_name, name, "a key to rename", 'a name such as "volumeup"')
    renames[name] = key and check.text(key, "the new name of " .. name)
  end
  return renames
end

---@param bytes string
---@param at integer where an event starts
---@return string? name the kernel's, or a direction
---@return integer count
local function decode(bytes, at)
  local _, _, kind, code, value = EVENT:unpack(bytes, at)
  if kind == EV_KEY and value ~= RELEASED then
    return KERNEL_NAMES[code] or ("key_%d"):format(code), 1
  elseif kind == EV_REL and code < REL_WHEEL_HI_RES then
    return value > 0 and "cw" or "ccw", math.min(math.abs(value), MOST_STEPS)
  end
  return nil, 0
end

---@param name string the kernel's
---@param renames table<string, string|false>
---@return string|false key
local function key_for(name, renames)
  local usual = AS_ON_A_TERMINAL[name] or name:match "^kp(%d)$" or name:match "^numeric_(%d)$" or name
  local renamed = renames[renames[name] == nil and usual or name]
  return renamed == nil and usual or renamed
end

---@param bytes string
---@param renames table<string, string|false>
---@param emit lcd.input.Emit
---@return string rest the start of an event whose end has not come
local function emit_events(bytes, renames, emit)
  local whole = #bytes - #bytes % EVENT_SIZE
  for at = 1, whole, EVENT_SIZE do
    local name, count = decode(bytes, at)
    local key = name and key_for(name, renames)
    for _ = 1, key and count or 0 do
      emit(key --[[@as string]])
    end
  end
  return bytes:sub(whole + 1)
end

---@param path string
---@param given? table<string, string|false>
---@return lcd.input.Source? source
---@return string? message
---@return integer? errno
return function(path, given)
  local renames = check_renames(given)
  local file, cause, errno = core.stream.open(check.path(path))
  if file then
    cause, errno = select(2, core.stream.grab(file))
  end
  if file and cause then
    file:close()
  end
  if not file or cause then
    local is_other = errno == core.errno.ENOTTY or errno == core.errno.EINVAL
    return files.failure(path, is_other and "not an input device" or cause --[[@as string]], errno)
  end
  local descriptor, kind = core.stream.describe(file)
  local descriptors, rest = { descriptor }, ""
  local unread = kind ~= "fifo" -- reading a FIFO before its first writer would give an end

  local function poll(emit, _, queued)
    if queued > 0 or not descriptors[1] or not (unread or core.wait(0, descriptor)) then
      return -- a long recording is read only as fast as its keys are taken
    end
    local bytes, state = failure.assert(core.stream.read(file))
    rest, unread = emit_events(rest .. bytes, renames, emit), state ~= "empty" and bytes ~= ""
    if bytes == "" and state == "ended" then
      descriptors[1] = nil
      emit "eof"
    end
  end

  return source {
    name = path,
    descriptors = descriptors,
    handles = { file },
    poll = poll,
    deadline = function()
      return unread and 0 or nil
    end,
  }
end
