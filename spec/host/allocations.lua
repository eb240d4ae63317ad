-- The tasks in which allocations.c fails each allocation. Each prepares itself and returns a function, which gives
-- the same text whenever it runs. What was prepared outlives a failure, so the next run shows if it was left in order.
-- luacheck: read globals preload as_one_allocation
local SCRATCH = assert(os.getenv "SCRATCH")

---Thousands of states load the same modules, so each is compiled only once.
local function compiled(name)
  local path, source = SCRATCH .. "/" .. name, package.searchpath(name, "lua/?.lua;lua/?/init.lua")
  if source and not loadfile(path) then
    local file <close> = assert(io.open(path, "wb"))
    file:write(string.dump(assert(loadfile(source))))
  end
  return source and loadfile(path)
end

-- Lua 5.4 makes a metatable for its first long buffer, and a failure there spoils all later ones.
assert(("x"):rep(10000))

preload()
package.searchers = { compiled, package.searchers[1] }
local real_require = require
function _G.require(name)
  return package.loaded[name] or as_one_allocation(real_require, name)
end

local function open(model, options)
  return assert(require("lcd").open(model, options or "virtual.live=false"))
end

local function screen_of(display)
  return display.kind == "graphic" and display.virtual:pixels() or display.virtual:text()
end

---A task that gives the first line of what `start` watches.
local function first_line(start)
  local loop = require("lcd.ui").loop { display = open "GDM0103", screen = "", interval = false }
  loop:step()
  return function()
    local first
    assert(start(loop, function(line)
      first = first or line
    end))
    while not first do
      require("lcd.input").wait(loop:descriptors(), loop:timeout())
      loop:step()
    end
    return first
  end
end

local TASKS = {}

function TASKS.loading()
  for name in pairs(package.preload) do
    package.preload[name] = nil
  end
  return function()
    preload()
    return type(package.preload["lcd.core"]().now) .. type(package.preload["lcd.text.shapes"]())
  end
end

function TASKS.opening()
  return function()
    return screen_of(open("8x1", "i2c=1 virtual.live=false background"):write "Hi")
  end
end

function TASKS.coroutine()
  local display = open("8x1", "virtual.live=false background")
  return function()
    return coroutine.wrap(function()
      display:row(1, "Hi").controller:home()
      return screen_of(display)
    end)()
  end
end

function TASKS.text()
  local display = open "8x2"
  return function()
    display:batch(function()
      display:clear():write "Größe\nЖ"
    end)
    return screen_of(display)
  end
end

function TASKS.layout()
  local ui, display = require "lcd.ui", open "128x64"
  local row = ui.row { ui.label { 21.5, format = "%.1f" }, ui.bar { 0.3 } }
  return function()
    row:draw(display)
    return screen_of(display)
  end
end

function TASKS.loop()
  local lcd, display = require "lcd", open "8x1"
  local menu = lcd.menu.new { lcd.menu.number { "N", key = "n", format = "%.1f" } }
  return function()
    menu.values.n = 1.5
    local keys = { lcd.input.script { "interrupt" }, assert(lcd.input.signals()) }
    assert(lcd.ui.run { display = display, screen = menu, input = keys })
    return screen_of(display)
  end
end

function TASKS.settings()
  local menu, path = require "lcd.menu", SCRATCH .. "/panel.conf"
  local settings =
    menu.new { menu.number { "Volts", key = "volts", value = 1.5, step = 0.5, format = "%.1f" } }
  return function()
    assert(settings:save(path))
    assert(settings:load(path))
    return tostring(settings.values.volts)
  end
end

function TASKS.files()
  local image, path = require "lcd.image", SCRATCH .. "/dot.png"
  assert(
    require("lcd.base.file").write(
      path,
      package.preload["lcd.png"]().encode(2, 1, { "\x80" }, { 0, 0xFFFFFF })
    )
  )
  return function()
    return tostring(assert(image.load(path))) .. #require("lcd.core").list "spec/host"
  end
end

function TASKS.spawn()
  return first_line(function(loop, on_line)
    return loop:spawn({ "sh", "-c", "echo Hi; exec sleep 600" }, on_line)
  end)
end

function TASKS.watch()
  return first_line(function(loop, on_line)
    return loop:watch(".gitignore", on_line)
  end)
end

function TASKS.pipe()
  return first_line(function(loop, on_line)
    return loop:watch(io.popen "echo Hi", on_line)
  end)
end

-- This child cannot be told from others, so it gets no signal, and it still runs when the state closes.
function TASKS.silent()
  local loop = require("lcd.ui").loop { display = open "GDM0103", screen = "", interval = false }
  local file = assert(io.popen "exec >&-; exec sleep 0.03")
  assert(file:read "a")
  assert(loop:watch(file, function() end))
  return function()
    return #{ loop } .. " watch"
  end
end

return TASKS[...]()
