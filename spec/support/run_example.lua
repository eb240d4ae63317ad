-- Runs a Lua file, or the Lua blocks of a page, with no hardware and no waiting: wiring is checked and then
-- simulated, inputs play a script, and a loop ends after a few steps.
local input, lcd, ui = require "lcd.input", require "lcd", require "lcd.ui"

local UNAVAILABLE, MOST_WAITS = 77, 20
local path = arg[1]

local open = lcd.open
function lcd.open(model, ...)
  local options = ...
  options = type(options) == "string" and require("lcd.base.option_string").parse(options) or options or {}
  options.virtual = options.virtual or not options.output or nil
  return open(model, options)
end

local USES_GPIO = { buttons = true, encoder = true, keypad = true, device = false, keyboard = false }
for name, uses_gpio in pairs(USES_GPIO) do
  local real = input[name]
  input[name] = function(options)
    if type(options) == "table" and options.display then -- the virtual plate has keys
      return real(options)
    elseif type(options) == "table" and uses_gpio then -- a wrong option raises before the chip is looked for
      options.chip = "/nonexistent"
      assert(not real(options))
    end
    return input.script { "down", "select", "cw", "select", "back" }
  end
end

function input.wait()
  return false
end

local make_loop = ui.loop
function ui.loop(options)
  local loop, waits = nil, 0
  options.wait = function()
    waits = waits + 1
    return waits >= MOST_WAITS and loop:stop()
  end
  loop = make_loop(options)
  return loop
end

local file <close> = assert(io.open(path))
local text, chunks = file:read "a", {}
for before, code in (path:find "%.md$" and text or ""):gmatch "()```lua\n(.-)```" do
  chunks[#chunks + 1] = text:sub(1, before):gsub("[^\n]", "") .. "\n" .. code -- so that line numbers are the page's
end
chunks[1] = chunks[1] or text:gsub("^#!", "--")

_G.arg = { [0] = path }
for _, code in ipairs(chunks) do
  local ok, problem = xpcall(assert(load(code, "@" .. path)), debug.traceback)
  if not ok then
    local missing = problem:match "module 'luv' not found" or problem:match "install lib%w+%-dev"
    print(missing or problem)
    os.exit(missing and UNAVAILABLE or 1)
  end
end
print(("ran %d chunks"):format(#chunks))
