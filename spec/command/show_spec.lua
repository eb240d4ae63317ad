local command = require "spec.support.command"
local lcd = require "lcd"
local module = require "spec.support.module"
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"

local GRAPHIC = "128x64 rs=1 e=2 cs=3,4 data=5,6,7,8,9,10,11,12"

local function on_backpack(model)
  local bench = command.bench(model .. " i2c=1", { backpack = "pcf8574" })
  assert.equal(0, bench:show({}, { "one\ntwo" }))
  bench.module:reset_counts()
  bench.opens = 0
  return bench
end

local function shows(bench, ...)
  module.shows({ virtual = bench.module }, ...)
end

-- A pause in the input, during which the module must show these rows.
local function pause_at(bench, ...)
  local rows = { ... }
  bench.pauses = bench.pauses or {}
  return function()
    table.insert(bench.pauses, { table.concat(rows, "\n"), bench.module:text(), held = bench:is_held() })
  end
end

local function check_pauses(bench, ...)
  assert.equal(select("#", ...), #bench.pauses)
  for i, pause in ipairs(bench.pauses) do
    assert.equal(pause[1], pause[2])
    assert.equal(select(i, ...), pause.held)
  end
end

describe("lcd show on hardware", function()
  it("leaves the old picture and the display alone until it has the new one, and never blanks", function()
    local bench = on_backpack "8x2"
    local steps =
      { pause_at(bench, "one     ", "two     "), "new", pause_at(bench, "new     ", "        "), "er" }
    assert.equal(0, bench:show({}, steps))
    check_pauses(bench, false, true)
    shows(bench, "newer   ", "        ")
    assert.same({ 0, 1 }, { bench.module:counts().blankings, bench.opens })
  end)

  it("makes one update of a clear and the page that follows it at once", function()
    local bench = on_backpack "8x2"
    bench:show({}, { "\27[H\27[2J", "one\ntwo" })
    local in_parts = bench.module:counts().bytes
    bench.module:reset_counts()
    bench:show({}, { "one\ntwo" })
    assert.equal(bench.module:counts().bytes, in_parts)
  end)

  it("ends with an empty screen after empty input, and after clear", function()
    for _, flags in ipairs { {}, { "--big" }, { "--align", "right" } } do
      for _, steps in ipairs { {}, { function() end }, { "old\n", function() end, "\27[H\27[2J\27[3J" } } do
        local bench = on_backpack "8x2"
        assert.equal(0, bench:show(flags, steps))
        shows(bench, "        ", "        ")
      end
    end
  end)

  it("puts the latest line in its row, and gives the display back between lines", function()
    local bench = on_backpack "8x2"
    local steps = {
      "first\nsecond\n",
      pause_at(bench, "one     ", "  second"),
      "9 files\r",
      pause_at(bench, "one     ", " 9 files"),
      "\27[KDo",
      pause_at(bench, "one     ", "      Do"),
      "ne\r\n",
    }
    assert.equal(0, bench:show({ "--row", "2", "--align", "right" }, steps))
    check_pauses(bench, false, false, false)
    shows(bench, "one     ", "    Done")
    bench:show({ "--row=1", "--align=right" }, { "spaces \r\n\r\n" })
    shows(bench, "  spaces", "    Done")
    bench:show({ "--row=1" }, { "9%\27[2K\27[", function() end, "1G10%\27[G11%" })
    shows(bench, "11%     ", "    Done")
    bench:show({ "--row=1" }, { "gone\n", function() end, "\27[H\27[2J" })
    shows(bench, "        ", "    Done")
    bench:show { "--row=2", "--text", "far too long" }
    shows(bench, "        ", "far too ")
    bench:show { "--row=2" }
    shows(bench, "        ", "        ")
    assert.equal(0, bench.module:counts().blankings)
  end)

  it("restores its picture while the input is silent", function()
    for _, flags in ipairs { {}, { "--row", "1" } } do
      local bench, waited = on_backpack "8x1", nil
      local function dip(seconds)
        waited = seconds
        bench.module:power_dip()
        bench.module:wait(seconds + 1)
      end
      bench:show(flags, { "kept", dip })
      assert.near(10, waited, 0.5)
      shows(bench, "kept    ")
    end
  end)

  it("leaves the other rows of a graphic module, however it is turned", function()
    for _, rotate in ipairs { 0, 90, 180 } do
      local bench = command.bench(GRAPHIC .. " rotate=" .. rotate)
      bench:show { "--text", "one\nlong row\nthree" }
      assert.equal(0, bench:show { "--row", "2", "--align", "right", "--text", "2" })
      local wanted <close> = module.open("128x64", { rotate = rotate })
      wanted:row(1, "one"):row(2, "2", { align = "right" }):row(3, "three")
      assert.equal(wanted.virtual:pixels(), bench.module:pixels())
      assert.same({}, bench.module:breaches())
    end
  end)

  it("puts a row in its place on a graphic module that is new, or has scrolled", function()
    local wanted <close> = module.open("128x64"):row(1, "hi")
    for _, before in ipairs { "", ("\n"):rep(10) .. " " } do
      local bench = command.bench(GRAPHIC)
      if before ~= "" then
        bench:show({}, { before })
      end
      bench:show { "--row", "1", "--text", "hi" }
      assert.equal(wanted.virtual:pixels():sub(1, 126), bench.module:pixels():sub(1, 126))
    end
  end)

  it("keeps the picture for --backlight alone, and the backlight for a picture", function()
    local bench = on_backpack "8x2"
    assert.equal(0, bench:show { "--backlight", "off" })
    shows(bench, "one     ", "two     ")
    assert.is_false((bench.module:backlight()))
    bench:show({}, { "night" })
    assert.is_false((bench.module:backlight()))

    local at_once
    local function look()
      at_once = { lit = bench.module:backlight(), held = bench:is_held() }
    end
    bench:show({ "--backlight=10%" }, { look, "day" })
    assert.same({ lit = true, held = false }, at_once)
    shows(bench, "day     ", "        ")

    bench.typed = true
    bench:show({ "--backlight", "0" }, { "not read" })
    shows(bench, "day     ", "        ")
    assert.is_false((bench.module:backlight()))
  end)

  it("does the same on digits and pixels", function()
    for _, wiring in ipairs { "GDM0103 cs=1 wr=2 data=3", GRAPHIC } do
      local bench = command.bench(wiring .. " backlight=20")
      bench:show { "--text", "12.5" }
      local picture = bench.module:pixels()
      bench.module:reset_counts()
      assert.equal(0, bench:show { "--backlight", "off" })
      assert.same({ picture, false }, { bench.module:pixels(), (bench.module:backlight()) })
      bench:show { "--text", "12.6" }
      assert.equal(0, bench.module:counts().blankings)
      assert.not_equal(picture, bench.module:pixels())
    end
  end)

  it("has all eight glyphs for a whole screen", function()
    for _, flags in ipairs {
      { "--text", "ДЖЗИЙЛПЦ" },
      { "--text", "ДЖЗИЙЛПЦ", "--align=right" },
      { "--big", "--text", "25:08" },
    } do
      local shared, alone =
        on_backpack "20x4", command.bench("20x4 i2c=1 keep=false", { backpack = "pcf8574" })
      shared:show(flags)
      alone:show(flags)
      assert.equal(alone.module:pixels(), shared.module:pixels())
    end
  end)

  it("opens dark for --backlight off, and reports an update that fails", function()
    local bench = on_backpack "8x1"
    bench:show { "--backlight", "off" }
    assert.is_false(bench.display._options.lit)
    bench.wiring = bench.wiring .. " background"
    local function unplug()
      bench.module:fail()
    end
    assert.equal(1, bench:show({}, { "a", unplug, "b" }))
  end)

  it("gives levels and colours to a dimmer", function()
    local led <close> =
      scratch { max_brightness = 200, brightness = 0, multi_index = "red green blue", multi_intensity = "" }
    local bench = command.bench("8x1 i2c=1 dimmer=" .. led.path, { backpack = "pcf8574" })
    for light, wanted in pairs {
      ["25%"] = "50 50 50",
      [".5"] = "100 100 100",
      ["#FF0033"] = "200 0 40",
      ["#3f0"] = "40 200 0",
    } do
      assert.equal(0, bench:show { "--backlight", light })
      assert.equal(wanted, led:read "multi_intensity")
    end
  end)

  it("waits for its turn for 5 seconds, and then names the holder", function()
    local bench = on_backpack "8x1"
    bench.refusals = { "EBUSY", "EBUSY", "EBUSY" }
    assert.same({ 0, "" }, { bench:show { "--text", "mine" } })
    shows(bench, "mine    ")

    for i = 1, 1000 do
      bench.refusals[i] = "EBUSY"
    end
    local start = bench.now
    assert.same({ 1, "lcd: in use by other.lua[7] (waited 5 s)\n" }, { bench:show({}, { "late" }) })
    assert.near(5, bench.now - start, 0.1)

    bench.refusals, start = { "EIO" }, bench.now
    assert.equal(1, bench:show({}, { "broken", error }))
    assert.equal(start, bench.now)
  end)

  it("says once that its input is in some code page, but not for a character that comes in parts", function()
    local bench = on_backpack "8x1"
    local function pause() end
    assert.same({ 0, "" }, { bench:show({}, { "21\xC2", pause, "\xB0\xE2\x86", pause, "\x92" }) })
    shows(bench, "21°→    ")
    for _, steps in ipairs { { "K\xFCche", pause, " 21\xB0" }, { "caf\xE9" } } do
      local _, errors = bench:show({}, steps)
      assert.equal(1, select(2, errors:gsub("not UTF%-8.-iconv", "")))
    end
  end)

  it("outlasts a display that fails between two lines of a row, with one warning", function()
    local bench = on_backpack "8x2"
    local function unplug()
      bench.refusals = { "EIO", "EIO" }
    end
    local status, errors = bench:show({ "--row", "1" }, { "a\n", unplug, "b\n", function() end })
    assert.same({ 0, "lcd: in use by other.lua[7]" }, { status, errors })
    shows(bench, "b       ", "two     ")
    assert.equal(1, bench:show({ "--row", "1" }, { "a\n", unplug, "b\n" }))
  end)
end)

describe("the flags of lcd show", function()
  local function picture(model, draw)
    local display <close> = assert(lcd.open(model, { virtual = { live = false } }))
    draw(display)
    return tostring(display) .. "\n"
  end

  it("align each of the last lines that fit", function()
    command.says({ "│ bb bbb │\n│  bbbb  │" }, 0, "show 8x2 --align center", "a\nbb bbb bbbb\n")
    command.says({ "│abc defg│\n│hijklmno│" }, 0, "show 8x2 --align center", "abc defg hijklmno")
    command.says({ "│       c│\n│       d│" }, 0, "show 8x2 --align right", ("x\n"):rep(50) .. "c\nd")
    command.says({ "│     new│\n│        │" }, 0, "show 8x2 --align right", "old\n\27[H\27[Jnew\n")
    command.says({ "│     new│\n│        │" }, 0, "show 8x2 --align right", "old\n\27cnew\n")
    command.says({ "│        │\n│       b│" }, 0, "show 8x2 --align right", "a\n\nb  \n\n")
    local right = picture("192x64", function(d)
      d:row(1, "one", { align = "right" }):row(2, "three", { align = "right" })
    end)
    assert.equal(right, (command.run("show 192x64 --align right", "one\nthree\n")))
  end)

  it("show the latest line large, in the middle unless told otherwise", function()
    for _, model in ipairs { "20x4", "192x64" } do
      for flags, align in pairs { [""] = "center", ["--align left"] = "left" } do
        local wanted = picture(model, function(d)
          require("lcd.ui").big({ "12:34", align = align, valign = "middle" }):draw(d)
        end)
        assert.equal(wanted, (command.run(("show %s --big %s"):format(model, flags), "12:33\n12:34\n\n")))
      end
    end
  end)

  it("work on digits, which are one row", function()
    local left = picture("GDM0103", function(d)
      d:show("21.5", { align = "left" })
    end)
    for _, flags in ipairs { "", "--row 1", "--big" } do
      assert.equal(left, (command.run("show GDM0103 --align left " .. flags, "9\n21.5\n")))
    end
    command.says({ "from 1 to 1" }, 2, "show GDM0103 --row 2")
  end)

  it("read terminal text as d:write does, however it is cut", function()
    for text, wanted in pairs {
      ["21.5\27[1;4H7"] = "21.7",
      [" 9%\b\b\b10%"] = "10%",
      ["10\27[4b"] = "100000",
      ["21.5\n \n"] = "21.5",
      ["21.5" .. ("\n"):rep(70)] = "21.5",
      ["1\n2\n\27[A\27[K"] = "1",
      ["1234\27[2G\27[P\27[2@5"] = "15 34",
      ["1234\27[2G\27[2X"] = "1  4",
      ["12345\r\27[1m°1"] = "°1",
      ["1234\r\27[2C5"] = "1254",
      ["1234\r\n\27[A5"] = "5234",
      ["\27[1;1r21.5\r3"] = "31.5",
      ["\27[1;2r1\r\n2\r\n\27[T"] = "2",
      ["12\xC3"] = "12?",
    } do
      local bench, steps = on_backpack "8x1", {}
      for byte in text:gmatch "." do
        steps[#steps + 1], steps[#steps + 2] = byte, function() end
      end
      for _, input in ipairs { { text }, steps } do
        bench:show({ "--row", "1" }, input)
        shows(bench, wanted .. (" "):rep(8 - utf8.len(wanted)))
      end
    end
  end)

  it("all follow what watch sends", function()
    local sent = "\27[?1049h\27[1;24r\27(B\27[m\27[4l\27[H\27[2J21.5\27[24;80H\27[1;4H7\27[24;80H\27[24;1H\r"
    for _, arguments in ipairs { "20x4", "20x4 --row 2", "20x4 --align right", "20x4 --big", "GDM0103" } do
      assert.equal(command.run("show " .. arguments, "21.7"), (command.run("show " .. arguments, sent)))
    end
  end)

  it("show the start of a line of any length, until it is begun again", function()
    local bench, endless = on_backpack "8x1", "start" .. ("."):rep(10000)
    bench:show({ "--row", "1" }, { endless, pause_at(bench, "start..."), "..\ragain" })
    check_pauses(bench, false)
    shows(bench, "again   ")
  end)

  it("take a backlight's level up to 1 or 100%", function()
    local split = require("lcd.command.command_line").split
    for _, level in ipairs { "1", "100%" } do
      assert.equal(1, select(2, split { "--backlight", level }).backlight)
    end
  end)
end)

describe("lcd show without wiring", function()
  it("prints a virtual module after each line that is typed at a terminal", function()
    local bench, printed = command.bench "8x2", {}
    bench.typed = true
    local printing = stub(_G, "print", function(display)
      printed[#printed + 1] = display.virtual:text()
    end)
    bench:show({}, { "one\n", function() end, "two", function() end })
    printing:revert()
    assert.same({ "one     \n        ", "one     \ntwo     " }, printed)
  end)

  it("prints it too when Ctrl-D follows at once, as in typing ahead", function()
    local program = process.quote(process.LUA .. " lua/bin/lcd show 8x1")
    local output = process.run(("printf 'one\\n\\004' | script -qec %s /dev/null"):format(program))
    assert.equal(1, select(2, output:gsub("│one     │", "")), output)
  end)
end)
