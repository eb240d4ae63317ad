-- Standard input as a source of keys.
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local keystrokes = require "lcd.input.keystrokes"
local source = require "lcd.input.source"

local ESCAPE_TIME = 0.05 -- an ESC that nothing follows within this time is the Esc key

---@return lcd.input.Source source
return function()
  local terminal = failure.assert(core.keyboard())
  local descriptors, rest, rest_until, after_return = { 0 }, "", 0, false

  local function poll(emit, now, queued)
    if queued > 0 or not descriptors[1] then
      return -- more input waits in the pipe, where it cannot overflow the queue of keys
    end
    local bytes = failure.assert(terminal:read())
    local function emit_until_end(key, typed)
      if descriptors[1] then
        emit(key, typed)
      end
      if key == "eof" then
        descriptors[1] = nil
      end
    end
    if bytes and bytes ~= "" then
      bytes = after_return and bytes:gsub("^\n", "") or bytes -- a CR LF may come in two reads
      rest_until, after_return = now + ESCAPE_TIME, bytes:sub(-1) == "\r"
    end
    rest = keystrokes.decode(rest .. (bytes or ""), emit_until_end, not bytes or now >= rest_until)
    if not bytes then
      emit_until_end "eof"
    end
  end

  return source {
    name = "keyboard",
    descriptors = descriptors,
    handles = { terminal },
    poll = poll,
    deadline = function()
      return descriptors[1] and rest ~= "" and rest_until or nil
    end,
  }
end
