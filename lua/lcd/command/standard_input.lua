-- Reads standard input in bursts. A burst is what a program prints without a pause, such as "clear the screen" and
-- then a new page. Each burst becomes one update, so the display does not flicker.
local core = require "lcd.core"
local file = require "lcd.base.file"
local input = require "lcd.input"
local repair = require "lcd.text.repair"

local STDIN = { 0 }
-- A burst ends after QUIET seconds of silence, after LONGEST_BURST seconds in all, or at LARGEST_BURST bytes.
local QUIET, LONGEST_BURST = 0.03, 0.1
local LARGEST_BURST = 1 << 18

---@return string bytes, boolean ended, string? cause why reading failed, if it did
local function read_burst()
  local pieces, size, deadline = {}, 0, core.now() + LONGEST_BURST
  repeat
    local bytes, state = core.stream.read(io.stdin)
    pieces[#pieces + 1], size = bytes, size + #(bytes or "")
    if not bytes or state == "ended" then
      return table.concat(pieces), true, not bytes and state or nil
    end
  until size >= LARGEST_BURST or core.now() > deadline or state == "empty" and not input.wait(STDIN, QUIET)
  return table.concat(pieces), false
end

---Returns a function that warns, once, if the input is not UTF-8. The invalid bytes are shown as question marks. The
---input cannot be converted here, since its code page is unknown.
---@return fun(text: string, ended: boolean)
local function encoding_watch()
  local unfinished, warned = "", false
  return function(text, ended)
    text = unfinished .. text
    if not ended then
      text, unfinished = repair.split(text)
    end
    if not warned and not utf8.len(text) then
      warned = true
      warn "lcd: standard input is not UTF-8; convert it first, as with iconv -f cp1252 -t utf-8"
    end
  end
end

---A reader returns the next burst of input, or "" if none has begun within `seconds`. Without `seconds`, it waits as
---long as it takes.
---@alias lcd.Reader fun(seconds?: number): text: string, ended: boolean, cause: string?

---@return lcd.Reader
return function()
  local decode, watch = file.decoder(), encoding_watch()
  return function(seconds)
    if not input.wait(STDIN, seconds) then
      return "", false
    end
    local bytes, ended, cause = read_burst()
    local text = decode(bytes) .. (ended and decode(nil) or "")
    watch(text, ended)
    return text, ended, cause
  end
end
