-- Whatever opens a descriptor gives it back at once, without the help of the collector.
local core = require "lcd.core"
local font = require "lcd.font"
local fonts = require "spec.support.fonts"
local image = require "lcd.image"
local input = require "lcd.input"
local menu = require "lcd.menu"
local module = require "spec.support.module"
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
