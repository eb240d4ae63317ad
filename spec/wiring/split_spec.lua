-- Displays whose lines lie on several GPIO chips. The virtual module judges the timing at its pins.
local lcd = require "lcd"
local module = require "spec.support.module"
local virtual = require "lcd.virtual"

local function write_rows(d, seed)
  local rows = {}
  for row = 1, d.rows do
    rows[row] = ("%dAz%d "):format(seed, row):rep(d.cols):sub(1, d.cols)
    d:row(row, rows[row])
  end
  return table.concat(rows, "\n")
end

local function draw_stripe(d, seed)
  d:clear():rect(0, seed, 192, 1)
  return (("."):rep(192) .. "\n"):rep(seed) .. ("#"):rep(192) .. ("\n" .. ("."):rep(192)):rep(63 - seed)
end

local function show_digits(d, seed)
  d:show(tostring(seed * 1234567 + 10000000))
  return tostring(seed * 1234567 + 10000000)
end

-- Each # is a line. The drawing returns the text that it should leave on the glass.
local PANELS = {
  { "20x4", "rs=# e=# data=#,#,#,#", write_rows },
  { "20x4", "rs=# e=# data=#,#,#,# rw=# read", write_rows },
  { "40x4", "rs=# e=#,# data=#,#,#,#,#,#,#,# backlight=#", write_rows },
  { "GH19264", "rs=# e=# cs=#,#,# rst=# data=#,#,#,#,#,#,#,#", draw_stripe },
  { "GH19264", "rs=# e=# cs=#,#,# data=#,#,#,#,#,#,#,# rw=# read", draw_stripe },
  { "GDM0103", "cs=# wr=# data=# rd=# irq=# read", show_digits },
}

local function open_scattered(panel, random)
  local offset = 0
  local wiring = panel[2]:gsub("#", function()
    offset = offset + 1
    return ("gpiochip%d:%d"):format(random(0, 3), offset)
  end)
  return module.open(panel[1], ("%s virtual.call_us=%s"):format(wiring, random { 0, 0.1, 1, 15 })), wiring
end

describe("lines on several chips:", function()
  for _, panel in ipairs(PANELS) do
    it(("%s %s keeps every timing, however they lie"):format(panel[1], panel[2]), function()
      local random = module.random(15)
      for seed = 1, 12 do
        local d <close>, wiring = open_scattered(panel, random)
        assert.equal(panel[3](d, seed), d.virtual:text(), wiring)
        assert.same({}, d.virtual:breaches(), wiring)
      end
    end)

    it(("%s %s recovers from a failure in any call of a step"):format(panel[1], panel[2]), function()
      local random = module.random(16)
      for _ = 1, 3 do
        local d <close>, wiring = open_scattered(panel, random)
        for seed = 1, 16 do
          d.virtual:fail(1, seed + 3)
          assert.equal(panel[3](d, seed), d.virtual:text(), wiring)
        end
        assert.same({}, d.virtual:breaches(), wiring)
      end
    end)
  end

  it("reports a failure on any one chip, in a write, a turn or a read", function()
    local d <close> =
      module.open("8x1", "rs=0:1 e=1:2 rw=2:1 data=0:3,1:3,2:3,3:4 read virtual refresh=false")
    local function read(display)
      return display.controller:status()
    end
    read(d)
    local calls = module.cost(d, read).calls
    assert.is_true(calls > 10)
    for call = 0, calls - 1 do
      d.virtual:fail(1, call)
      local RECOVERY_US = 40000 -- the wait for power-up, which only a failure that was seen brings
      assert.is_true(module.cost(d, read).us > RECOVERY_US, "call " .. call)
      read(d)
    end
    d.virtual:fail()
    assert.same({ nil, require("lcd.core").errno.EIO }, { read(d), (select(3, read(d))) })
    assert.equal(1, module.cost(d, read).calls) -- or E would rise on one chip without the data on another
  end)

  it("holds the data after a failure between the rises of two E lines", function()
    local d <close> = module.open("40x4", "rs=0:0 e=0:1,1:1 data=0:2,1:2,0:3,1:3 virtual")
    for calls = 0, 40 do
      d.virtual:fail(1, calls)
      assert(d:refresh())
    end
    assert.same({}, d.virtual:breaches())
  end)

  it("lets go of pins that an earlier wiring drove", function()
    local earlier = module.open("16x2", "rs=1 e=2 data=3,4,5,6 backlight=1:7 lit=false virtual")
    earlier:close()
    assert.is_false(earlier.virtual:backlight())
    local d <close> = module.open("16x2", { rs = 1, e = 2, data = { 3, 4, 5, 6 }, virtual = earlier.virtual })
    assert.is_true(d.virtual:backlight())
  end)

  it("reads data and /INT from their chips", function()
    local d <close> = module.open("16x2", "rs=0:1 e=0:2 rw=1:1 data=0:3,1:3,2:3,1:4 read virtual")
    d:write "Hi~"
    d.controller:set_ddram_address(0)
    assert.equal("Hi", d.controller:read(2))
    local digits <close> = module.open("GDM0103", "cs=0:1 wr=0:2 rd=0:3 data=1:1 irq=2:1 read virtual")
    digits.controller:write(3, "\5\10")
    assert.equal("\5\10", digits.controller:read(3, 2))
    assert.is_false(digits.controller:wait_irq(2))
    digits.controller:timer(true)
    digits.controller:irq(true)
    assert.is_true(digits.controller:wait_irq(2))
    digits.virtual:fail()
    assert.is_nil((digits.controller:wait_irq(2))) -- a chip that fails to read gives no level
  end)

  it("makes no call to a chip whose lines do not change", function()
    local function calls(wiring, text)
      local d <close> = module.open("16x2", wiring .. " virtual refresh=false")
      d:write "3"
      return module.cost(d, function()
        d:write(text)
      end).calls
    end
    -- A character is two strobes. Both halves of "3" are 3, and those of "4" are 3 and 4.
    local apart = "rs=1:0 e=0:0 data=2:0,2:1,2:2,2:3 backlight=3:0"
    assert.equal(4 * 4, calls(apart, "3333"))
    assert.equal(4 * 4 + 7, calls(apart, "4444"))
    assert.equal(4 * 4, calls("chip=2 rs=GPIO1 e=2:0 data=gpiochip2:4,5,6,/dev/gpiochip2:7", "4444"))
  end)

  it("has the data in place when E rises", function()
    local d <close> = module.open("16x2", "rs=0:1 e=0:0 data=1:0,1:1,1:2,1:3 virtual")
    d:write "3"
    d.virtual:fail(nil, 1)
    d:write "D"
    assert.equal(0x40, d.virtual:get() & 0xF0)
  end)
end)

describe("keep on GPIO lines", function()
  for _, wiring in ipairs { "rs=1 e=2 data=3,4,5,6 backlight=7", "rs=1 e=2 data=3,4,5,6 backlight=1:7" } do
    it("leaves the backlight as it is driven, and lights one that floats: " .. wiring, function()
      local options = require("lcd.base.option_string").parse(wiring .. " keep")
      for _, active in ipairs { "high", "low" } do
        options.backlight_active, options.virtual = active, virtual.new("16x2", { backlight_active = active })
        local left_lit = true
        for _, lit in ipairs { true, false, true } do
          local d <close> = assert(lcd.open("16x2", options))
          assert.equal(left_lit, d:write("x").virtual:backlight())
          assert.equal(lit, d:backlight(lit).virtual:backlight())
          left_lit = lit
        end
      end
    end)
  end
end)
