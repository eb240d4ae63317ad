-- The script that example.sh has the example host run: the example's panel, with all that a reload could leak.
local display = ...
local lcd = require "lcd"

assert(package.path == "" and package.cpath == "")
assert(
  display.virtual:chip(1).ram:sub(1, 16):find "[^ ]",
  "opening has cleared the noise that a virtual module starts with"
)
local loop = assert(loadfile "panel.lua")(...)

local threaded = assert(lcd.open("8x1", "background"))
loop:every(1, function()
  threaded:row(1, "tick")
end)

local function say(text)
  io.stdout:write(text, "\n"):flush()
end

assert(loop:watch(io.popen "exec sleep 600", say))
assert(loop:spawn({ "sh", "-c", "echo started; exec sleep 600" }, say))

local timer
timer = loop:every(0.1, function()
  local shown = display.virtual:text():match "^Parts +[1-9]%d*"
  if shown and os.remove "show" then
    timer:cancel()
    say(shown)
  end
end)
return loop
