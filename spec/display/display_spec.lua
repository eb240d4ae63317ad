local errno = require("lcd.core").errno
local lcd = require "lcd"
local module = require "spec.support.module"

-- stylua: ignore
local DRAW = {
  ["16x2"] = function(d) return d:write "hello" end,
  ["192x64"] = function(d) return d:pixel(1, 2) end,
  GDM0103 = function(d) return d:show "42" end,
}

for model, draw in pairs(DRAW) do
  describe("a " .. model .. " display", function()
    local d, blank, drawn
    before_each(function()
      d = module.open(model)
      blank, drawn = d.virtual:text(), draw(module.open(model)).virtual:text()
    end)

    it("starts blank, shows a drawing call at once, and clears", function()
      assert.matches("^[ .\n]*$", blank)
      assert.equal(d, draw(d))
      assert.not_equal(blank, d.virtual:text())
      module.shows(d:clear(), blank)
    end)

    it("keeps its picture while switched off", function()
      module.shows(draw(d:power(false)), blank)
      assert.matches("switched off", tostring(d))
      module.shows(d:power(true), drawn)
    end)

    it("switches a backlight of either polarity, which starts lit", function()
      for _, active in ipairs { "high", "low" } do
        local lamp = module.open(model, { backlight_active = active })
        assert.is_true(lamp.virtual:backlight())
        assert.is_false(lamp:backlight(false):refresh().virtual:backlight())
      end
      assert.is_false(
        module.open(model, "backlight_active=low virtual.backlight_active=high").virtual:backlight()
      )
    end)

    it("sends nothing until the outermost batch ends", function()
      assert.equal(
        d,
        d:batch(function(same)
          assert.equal(d, same:batch(draw))
          module.shows(d, blank)
        end)
      )
      module.shows(d, drawn)
    end)

    it("passes on an error from inside a batch, and still works", function()
      local problem = {}
      local ok, raised = pcall(d.batch, d, function()
        d:batch(function()
          draw(d)
          error(problem)
        end)
      end)
      assert.same({ false, true }, { ok, raised == problem })
      module.shows(d, blank)
      module.shows(d:power(true), drawn)
    end)

    it("leaves the picture when closed, even inside a batch", function()
      d:batch(function()
        draw(d):close()
      end)
      d:close()
      module.shows(d, drawn)
      assert.matches("closed", tostring(d))
    end)

    it("raises when used after close, or without the colon", function()
      module.raises("with a colon", function()
        d.clear()
      end)
      d:close()
      module.raises("the display is closed", function()
        draw(d)
      end)
      module.raises("the display is closed", function()
        d.controller:command(1)
      end)
    end)

    it("gives its module back on close, <close>, collection and a failed open", function()
      local options = { virtual = d.virtual }
      assert.equal(errno.EBUSY, select(3, lcd.open(model, options)))
      d:close()
      do
        local _ <close> = assert(lcd.open(model, options))
      end
      assert(lcd.open(model, options) ~= nil)
      collectgarbage()
      options.virtual:fail(2)
      assert.equal(errno.EIO, select(3, lcd.open(model, options)))
      assert.truthy(lcd.open(model, options))
    end)
  end)
end

describe("displays", function()
  local function descriptors()
    local count = 0
    for number = 0, 255 do
      local info <close> = io.open("/proc/self/fdinfo/" .. number)
      count = count + (info and 1 or 0)
    end
    return count
  end

  local function heap()
    collectgarbage()
    collectgarbage()
    return collectgarbage "count"
  end

  it("give nil for a name that they lack, so that a program can ask what one can do", function()
    for _, options in ipairs { "virtual", "background" } do
      local d <close> = module.open("16x2", options)
      assert.same({}, { d.width, d.text, d.wirte, d.error })
    end
  end)

  it("count the time to the next refresh from the end of the last, however slow that was", function()
    local d <close> = module.open("20x4", "refresh=1 virtual.call_us=5000")
    assert.is_true(module.cost(d, d.refresh).us > 1e6)
    local calls = module.cost(d, function()
      d:write "a"
    end).calls
    assert.is_true(calls <= 14)
  end)

  it("leak no memory and no descriptor in 10,000 cycles of open and close", function()
    local CYCLE = {
      { "8x1", "virtual" },
      { "8x1", "i2c=1 virtual" },
      { "8x1", "i2c=1 virtual.address=0x50" },
      { "PDC-6X1", "" },
      { "8x1", "i2c=/dev/null" },
      { "GDM0103", "chip=/dev/null cs=1 wr=2 data=3" },
      { "128x64", "" },
    }
    local function cycles(count)
      for i = 1, count do
        local d = lcd.open(table.unpack(CYCLE[i % #CYCLE + 1]))
        if d and i % 2 == 0 then -- the rest are left to the collector
          d:close()
        end
      end
      return heap(), descriptors()
    end
    local memory, open = cycles(100)
    local memory_after, open_after = cycles(10000)
    assert.equal(open, open_after)
    assert.near(memory, memory_after, 64)
  end)

  it("leave the heap flat through an hour of updates", function()
    local text, pixels, digits = module.open "20x4", module.open "128x64", module.open "GDM0103"
    local function seconds(first, last)
      for second = first, last do
        text:row(1, second):row(2, utf8.char(0x4E00 + second, 0x100 + second % 64))
        pixels:row(1, second)
        digits:number(second / 10)
        for _, d in ipairs { text, pixels, digits } do
          d.virtual:wait(1)
        end
      end
      return heap()
    end
    local early = seconds(1, 300)
    assert.near(early, seconds(301, 3900), 128)
  end)
end)

it("d:batch says what it wants in place of its argument", function()
  module.raises("the argument of batch must be a function", function()
    module.open("8x1"):batch "text"
  end)
end)
