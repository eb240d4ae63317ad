-- Whatever opens a descriptor gives it back at once, without the help of the collector.
local core = require "lcd.core"
local font = require "lcd.font"
local fonts = require "spec.support.fonts"
local image = require "lcd.image"
local input = require "lcd.input"
local menu = require "lcd.menu"
local module = require "spec.support.module"
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"
local ui = require "lcd.ui"

local function count()
  return #core.list "/proc/self/fd"
end

describe("no descriptor stays open after", function()
  for name, use in pairs {
    ["a source of signals"] = function()
      assert(input.signals()):close()
    end,
    ["an input device"] = function(path)
      assert(input.device(path .. "/a.pbm")):close()
    end,
    ["a watch"] = function(path)
      ui.loop({ display = module.open "8x1", screen = "" }):watch(path .. "/a.pbm", print):cancel()
    end,
    ["saving and loading settings"] = function(path)
      local m = menu.new { menu.toggle { "On", key = "on" } }
      assert(m:save(path .. "/a.conf") and m:load(path .. "/a.conf") and m:save(path .. "/a.conf"))
    end,
    ["saving and loading a picture"] = function(path)
      assert(module.open("8x1"):save(path .. "/a.pbm") and image.load(path .. "/a.pbm"))
    end,
    ["loading a font"] = function(path)
      assert(font.load(path .. "/a.bdf"))
    end,
    ["a dimmer's change"] = function(path)
      module.open("8x1", { dimmer = path }):backlight(0.5):close()
    end,
  } do
    it(name, function()
      local directory <close> =
        scratch { ["a.pbm"] = "", ["a.bdf"] = fonts.BDF, max_brightness = 100, brightness = 7 }
      use(directory.path) -- a module may open something for good as it loads
      collectgarbage()
      collectgarbage "stop"
      finally(function()
        collectgarbage "restart"
      end)
      local before = count()
      use(directory.path)
      assert.equal(before, count())
    end)
  end
end)

it("with no descriptor left, each opener returns nil, a message and an errno", function()
  local code = [[
    local input, lcd = require "lcd.input", require "lcd"
    local loop = lcd.ui.loop { display = lcd.open "8x1", screen = "" }
    local openers = {
      input.signals,
      function() return input.device "/dev/null" end,
      function() return loop:watch("/dev/null", print) end,
      function() return loop:spawn({ "true" }, print) end,
    }
    for _, open in ipairs(openers) do kept = { open(), kept } end -- loads their modules
    repeat kept = { io.open "/dev/null" or false, kept } until not kept[1]
    local expected = select(3, io.open "/dev/null")
    for _, open in ipairs(openers) do
      local opened, message, errno = open()
      print(opened, type(message), errno == expected)
    end]]
  local output = process.run(("ulimit -n 40; %s -e %s 2>&1"):format(process.LUA, process.quote(code)))
  assert.equal(("nil\tstring\ttrue\n"):rep(4), output)
end)

it("a watch on standard input leaves it blocking, as the shell needs it", function()
  local code = [[
    local function flags() return io.open("/proc/self/fdinfo/0"):read("a"):match "flags:%s*(%d+)" end
    local before, loop = flags(), require("lcd.ui").loop { display = require("lcd").open "8x1", screen = "" }
    print(loop:watch(io.stdin, function() loop:stop() end))
    loop:run()
    print(flags() == before)]]
  local output = process.run(("echo a | %s -e %s 2>&1"):format(process.LUA, process.quote(code)))
  assert.equal("watch on standard input\ntrue\n", output)
end)
