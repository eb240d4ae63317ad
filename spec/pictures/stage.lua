-- Runs a picture's Lua blocks on virtual displays and a simulated clock, and photographs the glass.
-- Loading this file replaces functions of the library, so it belongs in a process of its own.
local input, lcd, menu, ui = require "lcd.input", require "lcd", require "lcd.menu", require "lcd.ui"

local stage = {}

local MONDAY_MORNING = 1709544600 -- 2024-03-04 09:30:00 UTC
local SHORTEST_STEP = 0.001

local take -- the present run: its model, steps, time, displays, loop, last widget and photographs

local function photograph(display)
  assert(display:save "photograph.svg")
  local file <close> = assert(io.open "photograph.svg")
  return file:read "a"
end

local open = lcd.open
function lcd.open(model, options)
  options = type(options) == "string" and require("lcd.base.option_string").parse(options) or options or {}
  options.virtual = options.virtual or true
  local display = assert(open(take.model or model, options))
  take.displays[#take.displays + 1] = display
  display.close = function() end -- it is photographed after its block has ended
  return display
end

for _, name in ipairs { "buttons", "encoder", "keypad", "device", "keyboard", "signals" } do
  input[name] = function()
    return input.script {}
  end
end

function input.now()
  return take.now
end

local function play(loop)
  loop:step()
  for word in take.steps:gmatch "%S+" do
    local seconds = word:match "^([%d.]+)s$"
    local finish = take.now + (tonumber(seconds) or 0)
    if not seconds then
      loop:press(word)
      loop:step()
    end
    while take.now < finish do
      take.now = math.min(finish, take.now + math.max(loop:timeout() or math.huge, SHORTEST_STEP))
      loop:step()
    end
  end
  loop:show()
  loop:step()
end

local function finish()
  if take.loop then
    play(take.loop)
  end
  for index, display in ipairs(take.displays) do
    take.photographs[index] = photograph(display)
  end
end

local make_loop = ui.loop
function ui.loop(options)
  options.input, options.clock = nil, input.now
  take.loop = make_loop(options)
  function take.loop.run() -- a whole program is photographed here, before it tidies up
    finish()
    return true, "stop"
  end
  return take.loop
end

-- The widget to show is the last that a block makes outside any function, since the outermost is made last.
local function noting(make)
  return function(...)
    local made = make(...)
    if type(made) == "function" then -- from ui.widget
      return noting(made)
    elseif debug.getinfo(2, "S").what == "main" and (made.draw or made.open_dialog) then
      take.widget = made
    end
    return made
  end
end

for _, module in ipairs { ui, menu } do
  for name, make in pairs(module) do
    if type(make) == "function" and name ~= "loop" and name ~= "run" and name ~= "box" then
      module[name] = noting(make)
    end
  end
end

local function time()
  return MONDAY_MORNING + math.floor(take.now)
end

local steady_os = setmetatable({
  time = function(date)
    return date and os.time(date) or time()
  end,
  date = function(format, seconds)
    return os.date((format or "%c"):gsub("^!?", "!"), seconds or time())
  end,
}, { __index = os })

local function new_environment()
  local given = { lcd = lcd, ui = ui, menu = menu, input = input, os = steady_os, arg = {} }
  given.font, given.image = require "lcd.font", require "lcd.image"
  return setmetatable(given, {
    __index = function(environment, name)
      if name == "d" then
        environment.d = take.displays[1] or lcd.open "16x2"
      elseif name == "loop" then
        environment.loop = ui.loop { display = environment.d, screen = "Ready" }
      else
        return _G[name]
      end
      return environment[name]
    end,
  })
end

-- Returns the SVG of each display that was opened. `model` replaces the model that the blocks ask for.
function stage.run(picture, model, steps)
  take = { model = model, steps = steps, now = 0, displays = {}, photographs = {} }
  math.randomseed(1)
  local environment = new_environment()
  local function compile(code, source)
    return assert(load(code or "", source, "t", environment))
  end
  for _, block in ipairs(picture.earlier) do
    if block.module then
      package.preload[block.module], package.loaded[block.module] = compile(block.code, block.source), nil
    end
  end
  compile(picture.options.setup, "=setup")()
  for _, block in ipairs(picture.blocks) do
    compile(block.code, block.source)()
  end
  compile(picture.options.finish, "=finish")()
  if take.widget and not take.loop then
    local screen = take.widget.draw and take.widget or menu.new { take.widget }
    ui.loop { display = environment.d, screen = screen }
  end
  if not take.photographs[1] then
    finish()
  end
  assert(take.photographs[1], "its code makes no widget and uses no display")
  return take.photographs
end

return stage
