local lcd = require "lcd"
local module = require "spec.support.module"
local picture = require "spec.support.picture"
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"

-- A display, and the list of what its output was given. `calls.answer` makes the output's results.
local function open(width, height, options)
  local calls = {}
  options = options or {}
  function options.output(rows)
    calls[#calls + 1] = #rows <= 8 and module.hex(rows) or rows
    return (calls.answer or tostring)(true)
  end
  return assert(lcd.open({ kind = "graphic", width = width, height = height }, options)), calls
end

local function unplugged()
  return nil, "unplugged", 19
end

describe("a display with an output function", function()
  it("gives whole rows, leftmost pixel highest, at opening and whenever the picture has changed", function()
    local d, calls = open(10, 2)
    d:pixel(0, 0):pixel(0, 0):backlight(false):contrast(1):sync():batch(function()
      d:rect(7, 1, 99, 99, { fill = true }):pixel(1, 0)
    end)
    d:power(false):pixel(2, 0):power(true):scroll(1):close()
    assert.same(
      { "00 00 00 00", "80 00 00 00", "C0 00 01 C0", "00 00 00 00", "E0 00 01 C0", "01 C0 00 00" },
      calls
    )
  end)

  it("gives the rows of the glass however the picture is turned", function()
    for rotate, rows in pairs { [90] = "00 40 00 00", [180] = "00 00 00 40", [270] = "00 00 80 00" } do
      local d, calls = open(10, 2, { rotate = rotate })
      assert.same({ rotate == 180 and 10 or 2, rows }, { d:pixel(0, 0).width, calls[2] })
    end
  end)

  it("gives the same picture again at each refresh", function()
    local core, time = require "lcd.core", 100
    local now = core.now
    finally(function()
      core.now = now
    end)
    function core.now()
      return time
    end
    local d, calls = open(8, 1, { refresh = 5 })
    time = 103
    assert.same({ 2, 2 }, { d:pixel(0, 0):sync():refresh_in(), #calls })
    time = 105
    assert.same({ 5, 3 }, { d:sync():refresh_in(), #calls })
    assert.same({ "00", "80", "80", "80" }, d:refresh() and calls)
    assert.is_nil(open(8, 1, { refresh = false }):refresh_in())
  end)

  it("reports an outage once, and tries each update until it ends", function()
    local d, calls = open(8, 1)
    calls.answer = unplugged
    local warnings = module.warnings(function()
      assert.equal("unplugged", d:pixel(0, 0).error)
      assert.same({ nil, "unplugged", 19 }, { d:clear():sync() })
      calls.answer = function() end
      assert.is_nil(d:sync():sync().error)
    end)
    assert.same({ { "lcd: unplugged" }, "00 80 00 00 00" }, { warnings, table.concat(calls, " ") })
  end)

  it("does not open if the first picture fails, unless it has hotplug", function()
    assert.same({ nil, "unplugged", 19 }, { lcd.open("128x64", { output = unplugged }) })
    module.warnings(function()
      assert.equal("unplugged", lcd.open("SSD1306", { output = unplugged, hotplug = true }).error)
    end)
  end)

  it("passes on an error, and gives that picture again", function()
    local d, calls = open(8, 1)
    function calls.answer()
      error "broken"
    end
    assert.error_matches(function()
      d:pixel(0, 0)
    end, "broken")
    calls.answer = nil
    assert.equal("00 80 80", d:sync() and table.concat(calls, " "))
  end)

  it("with keep gives nothing until something is drawn", function()
    local d, calls = open(8, 1, { keep = true })
    d:refresh():power(true):pixel(7, 0)
    assert.same({ "01" }, calls)
  end)

  it("shows a menu in a loop as a KS0108 of its size does", function()
    local d, calls = open(128, 64)
    local twin <close> = module.open "128x64"
    for _, display in ipairs { d, twin } do
      local screen = lcd.menu.new { lcd.menu.toggle { "Light" }, lcd.menu.number { "Target" } }
      local loop = lcd.ui.loop { display = display, screen = screen }
      loop:step()
      loop:press "down"
      loop:step()
    end
    picture.same(
      twin.virtual:pixels(),
      require("lcd.image.dots").marks(require("lcd.core").bitmap(128, 64, calls[#calls]))
    )
    assert.equal(tostring(twin), tostring(d))
  end)

  it("may be as large as 1,024 by 1,024, with text to match", function()
    local d, calls = open(1024, 1024, { font = lcd.font.fixed:scale(64) })
    d:row(2, "█")
    assert.same({ 128 * 1024, true }, { #calls[2], d:get_pixel(300, 1000) })
    local directory <close> = scratch()
    local long = open(1024, 2):pixel(0, 0)
    assert(long:save(directory.path .. (require("spec.support.png").available and "/a.png" or "/a.svg")))
  end)

  it("says what is wrong with its options or its model", function()
    local own = { kind = "graphic", width = 250, height = 122 }
    for words, call in pairs {
      ["width must be"] = { { kind = "graphic", width = 1025, height = 1 }, { output = print } },
      ["output must be a function"] = { own, { output = "/dev/fb1" } },
      ["the option output"] = { own, {} },
      ["needs the option output"] = { open(8, 1).model, { output = false } },
      ["another thread"] = { own, { output = print, background = true } },
      ['option "rs"'] = { own, { output = print, rs = 1 } },
      ['option "output"'] = { "16x2", { output = print } },
    } do
      module.raises(words, function()
        lcd.open(call[1], call[2])
      end)
    end
  end)
end)

describe("the framebuffer example", function()
  -- Lines of 10 pixels, of which the first and the last two are lit, with two bytes of padding.
  for depth, line in pairs {
    [1] = "\x01\x03",
    [16] = "\xFF\xFF" .. ("\0\0"):rep(7) .. ("\xFF\xFF"):rep(2),
    [32] = "\xFF\xFF\xFF\xFF" .. ("\0\0\0\xFF"):rep(7) .. ("\xFF\xFF\xFF\xFF"):rep(2),
  } do
    it(("writes a file of %d bits a pixel"):format(depth), function()
      local folder <close> = scratch {
        fb = "",
        bits_per_pixel = depth .. "\n",
        stride = #line + 2 .. "\n",
        virtual_size = "10,2\n",
      }
      process.lua(([[
        arg = { %q, %q }
        require("lcd.ui").run = function(loop) loop.display:line(0, 0, 0, 1):rect(8, 0, 2, 2) end
        dofile "examples/framebuffer.lua"
      ]]):format(folder.path .. "/fb", folder.path))
      assert.equal((line .. "\0\0"):rep(2), folder:read "fb")
    end)
  end
end)
