-- The object that scripts read keys from. Each kind of source supplies a decoder, which turns its hardware's events
-- into keys. The source renames and queues those keys, and sleeps until there are more.
local check = require "lcd.base.check"
local class = require "lcd.base.class"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local renames = require "lcd.input.renames"

local LONGEST_QUEUE = 4096

---Adds a key to the source's queue. `typed` is "backspace" if the key is a `back` from a terminal's Backspace key.
---@alias lcd.input.Emit fun(key: string, typed?: "backspace")

---@class lcd.input.Decoder
---@field name string for messages
---@field descriptors integer[] `poll` is called when one of these is readable
---@field poll fun(emit: lcd.input.Emit, now: number, queued: integer) emits the new keys; it may raise a failure
---@field deadline? fun(): number? the time at which to poll even if no descriptor is readable
---@field renames? lcd.input.Renames
---@field handles? { close: function }[] closed with the source; closing a handle twice must be harmless
---@field clock? fun(): number replaces the real clock, where time is simulated
---@field suspend? fun() restores the terminal's settings for the REPL, when a loop ends
---@field resume? fun() undoes `suspend`, if that was called; it may raise a failure

---@class lcd.input.Source
---@field _decoder lcd.input.Decoder
---@field _queue { key: string, typed?: string }[]
---@field _emit lcd.input.Emit
---@field _typed? "backspace" set if the last key read was a `back` from a terminal's Backspace, not its Esc
---@field _closed boolean
local Source = class.new()

---@param decoder lcd.input.Decoder
---@return lcd.input.Source
local function new(decoder)
  local queue, new_names = {}, decoder.renames or {}
  local function emit(key, typed)
    local renamed = renames.apply(new_names, key)
    if renamed and #queue < LONGEST_QUEUE then
      queue[#queue + 1] = { key = renamed, typed = renamed == key and typed or nil }
    end
  end
  return (setmetatable({ _decoder = decoder, _queue = queue, _emit = emit, _closed = false }, Source))
end

---Waits for the next key. It returns nil when the time is up, or when no key can come any more.
---@param seconds? number the longest time to wait; by default there is no limit
---@return string? key, string? message, integer? errno
function Source:read(seconds)
  local decoder, queue = self._decoder, self._queue
  seconds = seconds == nil and math.huge or check.number(seconds, "seconds", -math.huge, math.huge)
  local limit = core.now() + seconds
  while true do
    -- Poll even if our queue still has keys. Otherwise edges would pile up in the kernel's shorter queue, and could
    -- overflow it.
    local _, message, errno = failure.catch(decoder.poll, self._emit, (decoder.clock or core.now)(), #queue)
    if queue[1] then
      local first = table.remove(queue, 1)
      self._typed = first.typed
      return first.key
    elseif message then
      return nil, check.printable(("%s: %s"):format(decoder.name, message)), errno
    end
    local left = limit - core.now()
    local sleep = math.min(left, self:timeout() or math.huge)
    if left <= 0 or decoder.clock or sleep == math.huge and not decoder.descriptors[1] then
      return nil
    end
    core.wait(sleep, table.unpack(decoder.descriptors))
  end
end

---Returns the file descriptors that an event loop should wait on. Call `read` when any of them is readable. Call this
---method again after each `read`, because the descriptors may change.
---@return integer[]
function Source:descriptors()
  if self._decoder.resume then
    failure.catch(self._decoder.resume) -- get the terminal ready for keys; if that fails, `read` will report it
  end
  return { table.unpack(self._decoder.descriptors) }
end

---Returns how many seconds an event loop may wait before it must call `read`, even if no descriptor is readable.
---@return number? seconds nil for no limit
function Source:timeout()
  local decoder = self._decoder
  if self._queue[1] then
    return 0
  end
  local deadline = decoder.deadline and decoder.deadline()
  return deadline and math.max(0, deadline - (decoder.clock or core.now)())
end

---Releases the source's GPIO lines or files, or restores the terminal's settings. Closing twice is harmless.
function Source:close()
  for _, handle in ipairs(self._decoder.handles or {}) do
    handle:close()
  end
  self._closed = true
end

Source.__close = Source.close

---@return string
function Source:__tostring()
  return check.printable(self._decoder.name) .. (self._closed and " (closed)" or "")
end

class.guard(Source, "source", "keys:read()")

return new
