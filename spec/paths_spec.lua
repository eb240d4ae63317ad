-- C ends a string at a zero byte, so such a path would name another file.
local font = require "lcd.font"
local image = require "lcd.image"
local input = require "lcd.input"
local lcd = require "lcd"
local menu = require "lcd.menu"
local module = require "spec.support.module"
local scratch = require "spec.support.scratch"
local ui = require "lcd.ui"

local function opening(model, option)
  return function(path)
    lcd.open(model, { [option] = path, virtual = { live = false } })
  end
end

describe("a path with a zero byte", function()
  local directory
  setup(function()
    directory = scratch { ["a.pbm"] = "kept" }
  end)
  teardown(function()
    directory:__close()
  end)

  for name, call in pairs {
    ["font.load"] = font.load,
    ["font.find"] = font.find,
    ["image.load"] = image.load,
    ["input.device"] = input.device,
    ["d:save"] = function(path)
      local d <close> = module.open "8x1"
      d:save(path)
    end,
    ["m:load"] = function(path)
      menu.new({ menu.toggle { "", key = "a" } }):load(path)
    end,
    ["m:save"] = function(path)
      menu.new({ menu.toggle { "", key = "a" } }):save(path)
    end,
    ["loop:watch"] = function(path)
      local d <close> = module.open "8x1"
      ui.loop({ display = d, screen = "" }):watch(path, print)
    end,
    ["the option font"] = opening("128x64", "font"),
    ["the option dimmer"] = opening("8x1", "dimmer"),
    ["the option i2c"] = opening("8x1", "i2c"),
    ["the option chip"] = function(path)
      lcd.open("GDM0103", { chip = path, cs = 1, wr = 2, data = 3 })
    end,
    ["a pin's chip"] = function(path)
      lcd.open("GDM0103", { cs = path .. ":1", wr = path .. ":2", data = path .. ":3" })
    end,
    ["an input's chip"] = function(path)
      input.buttons { chip = path, select = 1 }
    end,
  } do
    it("is refused by " .. name, function()
      assert.error_matches(function()
        call(directory.path .. "/a.pbm\0.pbm")
      end, 'must be .*, not "')
      assert.equal("kept", directory:read "a.pbm")
    end)
  end
end)
