-- Shows the screens of virtual modules in the terminal, and redraws them in place. The pictures of all displays share
-- one block of lines at the bottom of the terminal. If anything else is printed, the next draw begins a new block below
-- that output, so that the output is not overwritten.
local core = require "lcd.core"
local standard = require "lcd.base.standard"
local view = require "lcd.view"

local live = {}

local NO_WRAP, WRAP, ERASE_LINE, ERASE_BELOW = "\27[?7l", "\27[?7h", "\27[K", "\27[J"

---@type { height: integer, [integer]: { text: string } }
local block = { height = 0 } -- the pictures that are being redrawn in place, from the top
local picture_of = setmetatable({}, { __mode = "k" })

---Returns whether the watched file has been written to since the last call. If a finalizer draws, the watch may have
---been garbage-collected already. The result is then true, since a write cannot be ruled out.
---@param watch lcd.core.Stream
---@return boolean
local function was_written(watch)
  return not core.stream.describe(watch) or core.stream.read(watch) ~= ""
end

-- Two watches report writes to the terminal. `this_terminal` watches the file behind standard output, and
-- `any_terminal` watches /dev/tty. Either may be nil, as after `su`, when the terminal belongs to another user.
local this_terminal, any_terminal = core.stream.writes_to "/proc/self/fd/1", core.stream.writes_to "/dev/tty"
local write_count

---@return boolean wrote whether this thread has written to any file since the last call
local function wrote_anywhere()
  local counters <close> = standard.find "io.open" and io.open "/proc/thread-self/io"
  local before = write_count
  write_count = counters and (counters:read "a" or ""):match "syscw: (%d+)"
  return write_count ~= before
end

---Returns whether anything was printed in this terminal since the last call. A write to /dev/tty counts only if this
---thread has written something too. Otherwise the write may have come from a process in another terminal, since every
---process reaches its own terminal through /dev/tty.
---@return boolean
local function was_printed()
  io.stdout:flush()
  local wrote, through_tty = wrote_anywhere(), any_terminal and was_written(any_terminal)
  if not this_terminal then
    return wrote
  end
  return was_written(this_terminal) or wrote and through_tty == true
end

---Returns the display's picture in the largest form that fits the terminal. If even the smallest form is too large, the
---picture is cropped, and a note says how large the terminal must be.
---@param display lcd.Display
---@param columns integer
---@param rows integer
---@return string[] lines that the terminal has room for
local function fitted(display, columns, rows)
  local lines = view.lines(display, columns)
  lines = #lines < rows and lines or view.lines(display)
  local width = utf8.len(lines[1]) --[[@as integer]]
  if width > columns or #lines >= rows then
    local note = ("(the whole picture needs a terminal of %dx%d)"):format(width, #lines + 1)
    lines = table.move(lines, 1, math.min(#lines, rows - 2), 1, {})
    lines[#lines + 1] = note
  end
  return lines
end

---Shows the display's picture in the terminal, replacing the previous picture unless something else has been printed
---since.
---@param display lcd.Display
function live.draw(display)
  local columns, rows = core.terminal_size()
  local lines = fitted(display, columns or 80, rows or 24)
  local text, picture = table.concat(lines, ERASE_LINE .. "\r\n") .. ERASE_LINE .. "\r\n", picture_of[display]
  if picture and picture.text == text then
    return
  end
  local others = block.height - (picture and picture.block == block and picture.height or 0)
  if was_printed() or others + #lines >= (rows or 24) then
    block, others = { height = 0 }, 0
  end
  if not picture or picture.block ~= block then
    picture = { block = block }
    block[#block + 1], picture_of[display] = picture, picture
  end
  picture.text, picture.height = text, #lines
  -- To redraw an existing block, move the cursor up to its top. A new block must not overwrite a line that the program
  -- has left unfinished, so the block starts with a full row of spaces and a "\r". The spaces wrap to the next line
  -- only if the current line already has text in it.
  local output =
    { block.height > 0 and ("\27[%dA"):format(block.height) or (" "):rep(columns or 80), "\r", NO_WRAP }
  for _, shown in ipairs(block) do
    output[#output + 1] = shown.text
  end
  io.stdout:write(table.concat(output), WRAP, ERASE_BELOW)
  block.height = others + #lines
  was_printed() -- so that the next call does not count this picture as other output
end

---Makes the next draw print the display again, even if its picture has not changed.
---@param display lcd.Display
function live.forget(display)
  picture_of[display], block = nil, { height = 0 }
end

return live
