-- What every source of keys does: it queues what its device decodes, and sleeps until there is more.
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local core = require "lcd.core"
local failure = require "lcd.base.failure"

local LONGEST_QUEUE = 4096

---@alias lcd.input.Emit fun(key: string, typed?: "backspace")

---@class lcd.input.Device
---@field name string
---@field descriptors integer[]
---@field poll fun(emit: lcd.input.Emit, now: number, queued: integer) may raise a failure
---@field deadline fun(): number? when to poll though no descriptor is readable
---@field handles? { close: function }[]
---@field clock? fun(): number where time is simulated

---@class lcd.input.Source
---@field _device lcd.input.Device
---@field _queue { key: string, typed?: string }[]
---@field _emit lcd.input.Emit
---@field _typed? "backspace" set if the last key read was a `back` from a terminal's Backspace, not its Esc
---@field _closed boolean
local Source = class.new()

---@param device lcd.input.Device
---@return lcd.input.Source
local function new(device)
  local queue = {}
  local function emit(key, typed)
    if #queue < LONGEST_QUEUE then
      queue[#queue + 1] = { key = key, typed = typed }
    end
  end
  return (setmetatable({ _device = device, _queue = queue, _emit = emit, _closed = false }, Source))
end

---The next key, or nil when the time is up or no key can come any more.
---@param seconds? number without it, there is no limit
---@return string? key, string? message, integer? errno
function Source:read(seconds)
  local device, queue = self._device, self._queue
  seconds = seconds == nil and math.huge or check.number(seconds, "seconds", -math.huge, math.huge)
  local limit = core.now() + seconds
  while true do
    -- Polls even when keys are queued here, because the kernel's queue of edges would overflow first.
    local _, message, errno = failure.catch(device.poll, self._emit, (device.clock or core.now)(), #queue)
    if queue[1] then
      local first = table.remove(queue, 1)
      self._typed = first.typed
      return first.key
    elseif message then
      return nil, check.printable(("%s: %s"):format(device.name, message)), errno
    end
    local left = limit - core.now()
    local nap = math.min(left, self:timeout() or math.huge)
    if left <= 0 or device.clock or nap == math.huge and not device.descriptors[1] then
      return nil
    end
    core.wait(nap, table.unpack(device.descriptors))
  end
end

---For event loops: read the source when one of these is readable.
---@return integer[]
function Source:descriptors()
  return { table.unpack(self._device.descriptors) }
end

---For event loops: read the source after this many seconds, though no descriptor is readable.
---@return number? seconds
function Source:timeout()
  local device = self._device
  if self._queue[1] then
    return 0
  end
  local deadline = device.deadline()
  return deadline and math.max(0, deadline - (device.clock or core.now)())
end

---Gives the lines back, or restores the terminal. Closing twice is harmless.
function Source:close()
  if self._closed then
    return
  end
  for _, handle in ipairs(self._device.handles or {}) do
    handle:close()
  end
  self._closed = true
end

Source.__close = Source.close

---@return string
function Source:__tostring()
  return check.printable(self._device.name) .. (self._closed and " (closed)" or "")
end

class.guard(Source, "source", "keys:read()")

return new
