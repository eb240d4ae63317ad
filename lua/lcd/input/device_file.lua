-- An open input device, or an open file or FIFO that contains events recorded from such a device.
--
-- The library grabs a device, so that the device's keys no longer reach the console. If a key is down, such as the
-- Enter that started the program, the grab is put off until the key is released. Otherwise the console would see the
-- press but never the release, and would repeat the key for ever.
local class = require "lcd.base.class"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local new_decoder = require "lcd.input.events"

local stream = core.stream

local LONGEST_SILENT_HOLD = 1 -- seconds without an event before grabbing anyway, as a latching switch stays down

---@class lcd.input.DeviceFile
---@field descriptor integer
---@field is_fifo boolean
---@field _file lcd.core.Stream
---@field _decode fun(piece: string, emit: lcd.input.Emit)
---@field _should_read boolean stdio may have buffered bytes, so read even if the descriptor is not readable
---@field _grab_at? number set while the grab is put off: the time at which to grab even if a key is still down
local DeviceFile = class.new()

---@param path string
---@param new_names lcd.input.Renames
---@return lcd.input.DeviceFile? opened, string? cause, integer? errno
function DeviceFile.open(path, new_names)
  local file, cause, errno = stream.open(path)
  if not file then
    return nil, cause, errno
  end
  local self = setmetatable({ _file = file, _decode = new_decoder(new_names, stream.axes(file)) }, DeviceFile)
  local is_key_down = stream.is_key_down(file)
  cause, errno = select(2, stream.grab(file, true)) -- tried even if a key is down, so that a failure shows now
  if cause then
    file:close()
    local is_other_file = errno == core.errno.ENOTTY or errno == core.errno.EINVAL
    return nil, is_other_file and "not an input device" or cause, errno
  elseif is_key_down then
    stream.grab(file, false)
    self._grab_at = core.now() + LONGEST_SILENT_HOLD
  end
  local descriptor, kind = stream.describe(file)
  self.descriptor = descriptor --[[@as integer]]
  self.is_fifo = kind == "fifo"
  self._should_read = not self.is_fifo -- reading a FIFO before its first writer comes would give end-of-file
  return self
end

---Reads the events that have arrived, and emits their keys. It raises a failure if the device has been unplugged.
---@param emit lcd.input.Emit
---@param now number
---@return boolean ended true at the end of a file or FIFO of recorded events
function DeviceFile:read(emit, now)
  if self._should_read or core.wait(0, self.descriptor) then
    local bytes, state = failure.assert(stream.read(self._file))
    self._decode(bytes, emit)
    self._should_read = state ~= "empty" and bytes ~= ""
    self._grab_at = self._grab_at and now + LONGEST_SILENT_HOLD
    if state ~= "empty" then
      return bytes == "" and state == "ended"
    end
  end
  -- Do a postponed grab, once no key is down or `_grab_at` has come. All events must be read first, because the kernel
  -- discards unread key events when it is asked which keys are down.
  if self._grab_at and (now >= self._grab_at or not stream.is_key_down(self._file)) then
    failure.assert(stream.grab(self._file, true))
    self._grab_at = nil
  end
  return false
end

---@return number? time when to call `read` even if the descriptor is not readable
function DeviceFile:deadline()
  return self._should_read and 0 or self._grab_at
end

function DeviceFile:close()
  self._file:close()
end

return DeviceFile
