-- The kernel's input devices as a source of keys: remote controls, USB keypads, gpio-keys and rotary-encoder.
local DeviceFile = require "lcd.input.device_file"
local KERNEL_NAMES = require "lcd.input.key_codes"
local check = require "lcd.base.check"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local files = require "lcd.base.file"
local options = require "lcd.base.options"
local renames = require "lcd.input.renames"
local source = require "lcd.input.source"

local RULES = { options.any, hotplug = options.flag } -- entry 1 of the options is the device's path
local KEYS = options.merge(KERNEL_NAMES, { cw = "cw", ccw = "ccw" })
local MEANS_ABSENT = { [core.errno.ENOENT] = true, [core.errno.ENODEV] = true, [core.errno.ENXIO] = true }
local RETRY_EVERY = 0.5 -- seconds between tries to open an absent device

---@param given string|lcd.input.DeviceOptions
---@param given_renames? lcd.input.Renames
---@return lcd.input.Source? source, string? message, integer? errno
return function(given, given_renames)
  local checked = type(given) == "table" and options.check(given, "device option", RULES) or { given }
  local path, hotplug = check.path(checked[1]), checked.hotplug
  local new_names = renames.check(given_renames, KEYS, "^key_%d+$", 'a name such as "volumeup"')
  local file, cause, errno = DeviceFile.open(path, new_names)
  if not file and not (hotplug and MEANS_ABSENT[errno]) then
    return files.failure(path, cause --[[@as string]], errno)
  end
  local retry_at = core.now() + RETRY_EVERY ---@type number? when to try to reopen the device; nil once it has ended
  local device = { name = path, descriptors = { file and file.descriptor }, handles = { file } }

  ---Makes `opened` the file that the source reads and waits on. Closing the source will close that file.
  ---@param opened? lcd.input.DeviceFile nil while the device is absent
  local function use(opened)
    file, device.handles[1], device.descriptors[1] = opened, opened, opened and opened.descriptor
  end

  ---Tries to open a device that was absent. If the device exists but cannot be opened, this warns once. The source
  ---still keeps trying, because udev sets a new device's permissions only a moment after the device appears.
  local function reopen()
    local opened, new_cause, new_errno = DeviceFile.open(path, new_names)
    if not opened and not MEANS_ABSENT[new_errno] and new_errno ~= errno then
      warn("lcd: ", check.printable(path .. ": " .. new_cause))
    end
    errno = new_errno
    use(opened)
  end

  function device.poll(emit, now, queued)
    if not file and retry_at and now >= retry_at then
      retry_at = now + RETRY_EVERY
      reopen()
    end
    if not file or queued > 0 then
      return -- read only when the queue of keys is empty, so that a long recording cannot overflow the queue
    end
    local ended, problem, code = failure.catch(file.read, file, emit, now)
    if problem and not hotplug then
      failure.raise(problem, code)
    elseif problem or ended then
      retry_at = hotplug and (problem or file.is_fifo) and now + RETRY_EVERY or nil
      file:close()
      use(nil)
      return retry_at or emit "eof"
    end
  end

  function device.deadline()
    if file then
      return file:deadline()
    end
    return retry_at
  end

  return source(device)
end
