-- A host may keep io, os and debug from its scripts.
local process = require "spec.support.process"

local function withheld(code)
  return process.lua("io, os, debug = nil\nlcd = require 'lcd'\n" .. code)
end

describe("without io, os and debug", function()
  it("every module loads", function()
    local names =
      process.run [[cd lua; find lcd -name meta -prune -o -name command -prune -o -name '*.lua' -print]]
    local code =
      [[for name in (%q):gmatch "(%%S+)%%.lua" do require((name:gsub("/init$", ""):gsub("/", "."))) end]]
    assert.equal("true\n", withheld(code:format(names) .. " print(package.loaded['lcd.ui.loop'] ~= nil)"))
  end)

  it("displays, fonts, layouts, menus and the loop work", function()
    local output = withheld [[
      local ui, menu = lcd.ui, lcd.menu
      for _, model in ipairs { "16x2", "192x64", "GDM0103" } do
        local d <close> = assert(lcd.open(model))
        local m = menu.new { menu.number { "Größe", key = "size", value = 1 } }
        local keys = lcd.input.script { "select", "cw", "select", "eof" }
        print(m.values.size, select(2, ui.run { display = d, screen = ui.column { m }, input = keys }), m.values.size)
      end
      print(lcd.open("16x2", "i2c=1 virtual background"):write("Grüße").virtual:text():match "%S+")
      print(#require("lcd.wiring.gpio").consumer() > 0, require("lcd.wiring.i2c").clock "/dev/i2c-99999")]]
    assert.equal(("1\teof\t2\n"):rep(3) .. "Grüße\ntrue\t400000\n", output)
  end)

  it("errors name the script's line, also through the loop", function()
    local output = withheld [[
      print(select(2, pcall(function() lcd.open("16x2"):contrast(2) end)))
      local function broken() error "own" end
      print(select(2, pcall(lcd.ui.run, { display = lcd.open "16x2", screen = broken })))]]
    assert.matches("^%(command line%):3: contrast must be[^\n]*\n%(command line%):4: own\n$", output)
  end)

  it("the loop runs in a coroutine when only a part of debug is withheld", function()
    for _, name in ipairs { "getregistry", "gethook", "sethook" } do
      local output = process.lua(("debug.%s = nil"):format(name) .. [[;
        local lcd = require "lcd"
        local loop
        loop = lcd.ui.loop { display = lcd.open "8x1", screen = "x", wait = function() loop:stop() end }
        print(coroutine.wrap(loop.run)(loop))]])
      assert.equal("true\tstop\n", output)
    end
  end)

  for call, name in pairs {
    ["lcd.help()"] = "io.write",
    ["d:help()"] = "io.write",
    ["d:save '/nonexistent/a.pbm'"] = "io.open",
    ["lcd.font.load '/nonexistent/a.bdf'"] = "io.open",
    ["lcd.image.load '/nonexistent/a.pbm'"] = "io.open",
    ["lcd.open('16x2', 'dimmer=/nonexistent')"] = "io.open",
    ["m:load '/nonexistent/a.conf'"] = "io.open",
    ["m:save '/nonexistent/a.conf'"] = "os.remove",
  } do
    it(("%s names %s"):format(call, name), function()
      local output = withheld(([[
        local d, m = lcd.open "16x2", lcd.menu.new { lcd.menu.toggle { "On", key = "on" } }
        print(select(2, pcall(function() %s end)))]]):format(call))
      assert.matches("^%(command line%):4: .* needs Lua's " .. name, output)
    end)
  end
end)

describe("the module lcd", function()
  it("loads the public modules when they are first used", function()
    local output = process.lua [[
      local lcd = require "lcd"
      for name in ("font image ui menu input virtual"):gmatch "%S+" do
        local loaded = rawget(lcd, name)
        assert(not loaded and lcd[name] == require("lcd." .. name), name)
        if name == "font" then print(package.loaded["lcd.ui"], lcd.core, lcd[1]) end
      end]]
    assert.equal("nil\tnil\tnil\n", output)
  end)

  it("takes a model's number without quotes", function()
    local lcd = require "lcd"
    assert.same({ "16x2", "8x2" }, { lcd.open(1602).model.name, lcd.open(0802).model.name })
  end)
end)
