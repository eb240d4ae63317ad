-- The `lcd` command: it chooses a subcommand, and turns the outcome into an exit status.
--
-- A subcommand is a module in this folder that returns a function, which is called with the model, the options and the
-- flags. If that function raises a failure (see base/failure.lua), the exit status is 1. Any other error counts as a
-- mistake in the arguments, and gives status 2.
local check = require "lcd.base.check"
local command_line = require "lcd.command.command_line"
local core = require "lcd.core"
local failure = require "lcd.base.failure"
local interrupt = require "lcd.base.interrupt"

-- docs/man.awk makes the man page from this text. The layout that the text must keep is described in man.awk.
local USAGE = [=[
usage: lcd show MODEL [WIRING] [FLAGS]  show standard input as it arrives
       lcd models                       list the models
       lcd pins MODEL [WIRING]          say where to connect each pin
       lcd doctor [MODEL [WIRING]]      check this machine, and the module
       lcd --help | --version           print this help, or the version

Arguments:
  MODEL   the kind of module, such as 16x2; "lcd models" lists them
  WIRING  the options of lcd.open as words, such as i2c=1; without them,
          the module is simulated and drawn in the terminal

Flags of show:
  --text TEXT        show this text, and do not read standard input
  --row N            put the latest line in row N, and leave the other rows
  --align ALIGN      left, center or right
  --big              show the latest line as large as it fits
  --backlight LIGHT  on, off, 0.3, 30% or '#ff8000'; given alone and without
                     input, it leaves the picture as it is

Environment:
  LCD  the WIRING, or the MODEL and the WIRING; the command line overrides it

Examples:
  date +%H:%M | lcd show 20x4 i2c=1 --big
  lcd show 16x2 i2c=1 --row 2 --align right --text "$(hostname -I)"
  lcd pins 20x4 rs=25 e=24 data=23,17,18,22
  lcd doctor GDM0103 cs=8 wr=11 data=10

Exit status:
  0    done
  1    the system or the module failed
  2    there is a mistake in the arguments
  130  interrupted by Ctrl-C
]=]

local DONE, FAILED, MISUSED, INTERRUPTED = 0, 1, 2, 130
local MODEL_IS = { show = "needed", pins = "needed", doctor = "optional", models = "refused" }

---@param name string
---@param words string[] the arguments after the subcommand's name, without the flags
---@param flags lcd.Flags
local function run(name, words, flags)
  local model_is = check.choice(name, "command", MODEL_IS)
  if name ~= "show" and next(flags) then
    check.raise("--%s is a flag of show, not of %s", check.names(flags)[1], name)
  elseif model_is == "refused" then
    return words[1] and check.raise("%s takes no arguments", name) or require("lcd.command." .. name)()
  end
  local model, options = command_line.module(words, os.getenv "LCD" or "")
  if not model and (model_is == "needed" or words[1]) then
    check.raise("%s needs a model%s; `lcd models` lists them", name, words[1] and " before the wiring" or "")
  end
  return require("lcd.command." .. name)(model, options, flags)
end

---@param arguments string[]
---@return any done
local function dispatch(arguments)
  local words, flags = command_line.split(arguments)
  if flags.help or flags.version then
    io.write(flags.version and ("lcd %s\n"):format(require("lcd").version) or USAGE)
  else
    run(table.remove(words, 1) or "", words, flags)
  end
  local flushed, cause = io.stdout:flush()
  return flushed or failure.refuse("standard output: %s", cause)
end

---@param arguments string[]
---@return integer status
return function(arguments)
  if not arguments[1] then
    io.stderr:write(USAGE)
    return MISUSED
  end
  if not core.terminal_size() then
    -- With full buffering, a failed write is reported by the final flush, whichever C library is in use.
    io.stdout:setvbuf "full"
  end
  local returned, result, message = pcall(failure.catch, dispatch, arguments)
  if returned and result then
    return DONE
  elseif not returned and interrupt.is(result) then
    return INTERRUPTED
  end
  io.stderr:write("lcd: ", message or (tostring(result):gsub("^.-:%d+: ", "", 1)), "\n")
  return returned and FAILED or MISUSED
end
