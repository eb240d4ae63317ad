-- The script of docs/service.md, started with the command lines that the page gives to systemd and to procd.
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"

local page <close> = assert(io.open "docs/service.md")
local text = page:read "a"
local SCRIPT, UNIT = text:match "```lua\n(.-)```", text:match "```ini\n(.-)```"
local INIT_SCRIPT = text:match "```sh\n(#!/bin/sh /etc/rc.common\n.-)```"
local SYSTEMD_COMMAND = UNIT:match "ExecStart=([^\n]*)"

-- Runs before the script. The display is virtual, and the knob plays STEPS: a key, or a function to call. Each step
-- waits for the loop to go idle, and the loop's clock jumps over each wait.
local BOARD = [[
local lcd, input, ui = require "lcd", require "lcd.input", require "lcd.ui"
local open, now = lcd.open, 0
function lcd.open(model, options)
  options.virtual = MODULE or true
  if MODEL then options.i2c, options.hotplug = nil, nil end -- on GPIO lines, where no backpack betrays a dip
  D = assert(open(MODEL or model, options))
  V = D.virtual
  return D
end
function input.encoder() return input.script { 1e6 } end
local function signal(name) return function() os.execute(("kill -%s $PPID"):format(name)) end end
TERM, HUP = signal "TERM", signal "HUP"
function SHOW() D:sync() print(V:text()) end
function ui.run(options)
  local loop
  options.clock = function() return now end
  function options.wait()
    local step = assert(table.remove(STEPS, 1), "the script did not stop")
    if type(step) == "number" then now = now + step elseif type(step) == "string" then loop:press(step) else step() end
  end
  loop = ui.loop(options)
  return loop:run()
end
AT_EXIT = setmetatable({}, { __gc = function() print(V:text(), (V:backlight())) end })
]]

-- Returns the output and the exit status.
local function serve(directory, command, setup, script)
  directory:write("panel.lua", script or SCRIPT)
  directory:write("board.lua", BOARD .. setup)
  local arguments = command:match("^/usr/bin/lua5%.4 ([^\n]*)"):gsub("/opt/panel/", ""):gsub("/etc/", "etc/")
  return process.run(
    ("cd %s && exec %s -e 'dofile \"board.lua\"' %s </dev/null 2>&1"):format(
      process.quote(directory.path),
      process.LUA,
      arguments
    )
  )
end

local EDIT = '"select", "cw", "select"'

describe("the manual's service", function()
  it("has saved a change when the power is cut", function()
    local directory <close> = scratch()
    serve(directory, SYSTEMD_COMMAND, "STEPS = { " .. EDIT .. ", function() os.exit(0) end }")
    assert.matches("target = 22", directory:read "panel.conf")
  end)

  it("loads its settings at the start and at SIGHUP, and goes dark at SIGTERM", function()
    local directory <close> = scratch { ["panel.conf"] = "target = 30", edited = "target = 40" }
    local steps = 'STEPS = { SHOW, function() os.rename("edited", "panel.conf") end, HUP, SHOW, TERM }'
    local output, status = serve(directory, SYSTEMD_COMMAND, steps)
    assert.matches("Target +30.*Target +40.*Stopped%s+false\n$", output)
    assert.equal(0, status)
  end)

  it("logs an outage and a failure to save, and goes on", function()
    local directory <close> = scratch { ["panel.conf/in the way"] = "" }
    local steps = "STEPS = { SHOW, function() V:fail() end, " .. EDIT .. ", SHOW, TERM }"
    local output, status = serve(directory, SYSTEMD_COMMAND, steps)
    assert.matches("Lua warning: the settings were not saved: panel.conf", output)
    assert.matches("Lua warning: lcd", output)
    assert.equal(0, status)
  end)

  it("starts without its display, and shows the menu once that is plugged in", function()
    local directory <close> = scratch()
    local setup = [[
      MODULE = require("lcd.virtual").new("16x2", { backpack = "pcf8574" })
      MODULE:fail()
      STEPS = { function() V:fail(0) end, SHOW, TERM }]]
    local output, status = serve(directory, SYSTEMD_COMMAND, setup)
    assert.matches("Target +21", output)
    assert.equal(0, status)
  end)

  it("heals a WS0010 after a dip with the page's extra line, and not without it", function()
    local directory <close> = scratch()
    local setup = 'MODEL = "WS0010" STEPS = { SHOW, function() V:power_dip() V:wait(61) end, 61, SHOW, TERM }'
    local with_line = SCRIPT:gsub("ui.run {\n", "%0" .. text:match "```text\n(.-)```")
    assert.matches("Target +21.*Target +21", (serve(directory, SYSTEMD_COMMAND, setup, with_line)))
    assert.equal(1, select(2, serve(directory, SYSTEMD_COMMAND, setup):gsub("Target +21", "")))
  end)

  it("has a unit that passes systemd-analyze verify without a remark", function()
    if process.run "command -v systemd-analyze" == "" then
      return pending "systemd is not installed"
    end
    local script = [[cd "$(mktemp -d)" && printf %%s %s >panel.service &&
      { systemd-analyze verify ./panel.service 2>&1; echo "status $?"; } | grep 'panel\|^status'; rm -r "$PWD"]]
    assert.equal("status 0\n", (process.run(script:format(process.quote(UNIT)))))
  end)

  it("has an init script for procd whose command saves to /etc, with warnings on", function()
    local procd = [[
      procd_open_instance() { :; }
      procd_close_instance() { :; }
      procd_set_param() { [ "$1" != command ] || { shift; echo "$@"; }; }
    ]]
    local command = process.run(procd .. INIT_SCRIPT .. "start_service")
    local directory <close> = scratch { ["etc/other"] = "" }
    local output = serve(directory, command, "STEPS = { " .. EDIT .. ', function() warn "heard" end, TERM }')
    assert.matches("target = 22", directory:read "etc/panel.conf")
    assert.matches("Lua warning: heard", output)
  end)
end)
