-- Standard input as a source of keys.
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local keystrokes = require "lcd.input.keystrokes"
local renames = require "lcd.input.renames"
local source = require "lcd.input.source"

local ESCAPE_TIME = 0.05 -- seconds; if no byte follows an ESC within this time, the ESC is the Esc key
local NAMED_KEYS = { "up", "down", "left", "right", "select", "back", "interrupt" }
local ONE_CHARACTER = "^" .. utf8.charpattern .. "$"

---@param given_renames? lcd.input.Renames
---@return lcd.input.Source source
return function(given_renames)
  local new_names =
    renames.check(given_renames, NAMED_KEYS, ONE_CHARACTER, 'a character or a name such as "up"')
  local handles = { (failure.assert(core.keyboard())) } -- empty between `suspend` and `resume`
  local has_ended, after_return = false, false
  local descriptors = { 0 }
  local unfinished, finish_by = "", 0 -- the bytes of an incomplete key, and the deadline for its remaining bytes

  ---Turns the terminal's line editing and echo off again after `suspend`, unless the input has ended.
  local function resume()
    handles[1] = handles[1] or not has_ended and failure.assert(core.keyboard()) or nil
  end

  ---Restores the terminal's settings, for the REPL's prompt. If the user has typed Ctrl-D, this also clears
  ---`has_ended`, so that the next loop can read keys again. If standard input is a pipe, `has_ended` stays set.
  local function suspend()
    if handles[1] then
      table.remove(handles):close()
    end
    if has_ended and core.terminal_size(0) then
      has_ended, descriptors[1] = false, 0
    end
  end

  local function poll(emit, now, queued)
    resume()
    if queued > 0 or has_ended then
      return -- read only when the queue of keys is empty, so that a long piped input cannot overflow the queue
    end
    local bytes = failure.assert(handles[1]:read())
    local function emit_until_end(key, typed)
      if not has_ended then
        emit(key, typed)
      end
      if key == "eof" then
        has_ended, descriptors[1] = true, nil
      end
    end
    if bytes and bytes ~= "" then
      bytes = after_return and bytes:gsub("^\n", "") or bytes -- drops the LF of a CR LF split over two reads
      finish_by, after_return = now + ESCAPE_TIME, bytes:sub(-1) == "\r"
    end
    unfinished = keystrokes.decode(unfinished .. (bytes or ""), emit_until_end, not bytes or now >= finish_by)
    if not bytes then
      emit_until_end "eof"
    end
  end

  return source {
    name = "keyboard",
    descriptors = descriptors,
    handles = handles,
    renames = new_names,
    poll = poll,
    suspend = suspend,
    resume = resume,
    deadline = function()
      return not has_ended and unfinished ~= "" and finish_by or nil
    end,
  }
end
