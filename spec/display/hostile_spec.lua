-- No value may crash the process. The sanitizers, which run this too, see to memory outside a buffer.
local core = require "lcd.core"
local lcd = require "lcd"
local module = require "spec.support.module"
local names = require("lcd.base.check").names

local function values()
  local ring, closed = {}, module.open "16x2"
  ring[1], ring.lines, ring.timing = ring, ring, ring
  closed:close()
  -- stylua: ignore
  return table.pack(
    nil, true, false, 0, 1, 2, 3, -1, 4, 8, 31, 63, 64, 127, 255, 256, 4096, 1 << 31, 1 << 32, math.maxinteger,
    math.mininteger, 0.5, 1e308, -1e308, 0 / 0, math.huge, "", "1", "left", "a\0b", "\xFF\xF4\x90", "\15\15", "%s%n",
    ("\1"):rep(32), ("x"):rep(5000), {}, { 1, 2, 3, 4, 5, 6, 7, 8 }, { fill = 0 / 0 }, ring, print, coroutine.create(print),
    io.stdin, core.bitmap(0, 0), core.bitmap(64, 128), core.bitmap(128, 64), closed, closed.controller, closed.virtual._board
  )
end

-- These would wait, print, leave files, or take the terminal.
local SKIPPED =
  require("lcd.base.check").set "sleep wait keyboard help save create batch beep wait_irq close _close"

local function attack(functions, self, rounds, wanted)
  local random, pool, called = module.random(rounds), values(), 0
  local function any()
    return pool[random(1, pool.n)]
  end
  for _, name in ipairs(names(functions)) do
    if type(functions[name]) == "function" and not SKIPPED[name] and name:find(wanted or "") then
      for _ = 1, rounds do
        local first = (self and random(1, 10) > 1) and self or any()
        local ok, problem =
          pcall(functions[name], table.unpack({ first, any(), any(), any(), any(), any() }, 1, random(1, 6)))
        assert(
          ok or type(problem) == "string" and not problem:find "attempt to",
          ("%s: %s"):format(name, problem)
        )
        called = called + 1
      end
    end
  end
  assert.is_true(called >= 5 * rounds)
end

describe("hostile values", function()
  it("do no harm in the functions of lcd.core", function()
    attack(core, nil, 300)
  end)

  for _, model in ipairs { "40x4", "KS0078", "128x64", "GDM0103", "SH1106", "ST7920" } do
    it("leave a working " .. model .. " after its methods, its controller's and its module's", function()
      local d <close>, twin = module.open(model, model:find "^S" and "virtual" or "read"), module.open(model)
      module.warnings(function()
        attack(getmetatable(d), d, 60, "^%l")
        attack(getmetatable(d.controller).__index, d.controller, 150)
        attack(getmetatable(d.virtual), d.virtual, 60, "^%l")
        attack(getmetatable(d.virtual._board).__index, d.virtual._board, 100)
      end)
      d.virtual:fail(0)
      d.virtual:power_dip()
      if d.clip then
        d:clip()
      end
      for _, display in ipairs { d, twin } do
        display:power(true):clear():refresh()
        local _ = (display.show or display.write)(display, "42")
      end
      assert.equal(twin.virtual:text(), d.virtual:text())
    end)
  end

  -- Each round spoils one field of something valid, which gets much further in than a random table would.
  local function spoil(valid, rounds, use)
    local random, pool, accepted = module.random(rounds), values(), 0
    local function spoilt(original)
      local copy, key = {}, random(names(original))
      for name, value in pairs(original) do
        copy[name] = value
      end
      key = original[key] == nil and tonumber(key) or key
      if type(copy[key]) == "table" and next(copy[key]) and random(1, 3) > 1 then
        copy[key] = spoilt(copy[key])
      else
        copy[key] = pool[random(1, pool.n)]
      end
      return copy
    end
    for _ = 1, rounds do
      local ok, problem = pcall(use, spoilt(valid))
      assert(ok or not tostring(problem):find "attempt to", problem)
      accepted = accepted + (ok and 1 or 0)
    end
    assert.is_true(accepted > 0 and accepted < rounds)
  end

  it("in options and models raise a message of the library's own", function()
    local function open(model, options)
      local d <close> = lcd.open(model, options)
      return d and tostring(d)
    end
    local virtual =
      { khz = 200, busy_us = 9, bits = 8, seed = 2, stuck = { rd = 0 }, swap = { "d0", "d1" }, live = false }
    local map = { chip = "pcf8574", rs = 0, e = { 1 }, data = { 4, 5, 6, 7 }, addresses = { 0x20 } }
    for model, options in pairs {
      ["16x2"] = {
        rom = { ["é"] = 200 },
        refresh = 5,
        read = true,
        timing = { data_us = 70 },
        virtual = virtual,
      },
      ["8x2"] = {
        backpack = map,
        hz = 100000,
        address = 0x20,
        backlight_active = "low",
        virtual = { smbus = "block" },
      },
      ["128x64"] = { select = { { 0, 1 }, "10" }, rotate = 90 },
    } do
      spoil(options, 300, function(spoilt)
        open(model, spoilt)
      end)
    end
    for _, name in ipairs { "EDM2408A", "EDM1601A", "128x64", "PDC-6X1", "SSD1306-128x32", "ST7920" } do
      spoil(lcd.models[name], 200, function(spoilt)
        open(spoilt, {})
      end)
    end
  end)

  it("in the tables that lcd.core is set up with are refused or harmless", function()
    local timing = require("lcd.model.chips").configure(module.open("16x2").model, {}).timing
    local lines = { rs = 0, rw = 1, e1 = 2, d4 = 4, d5 = 5, d6 = 6, d7 = 7 }
    local board = {
      kind = "character",
      variant = "KS0078",
      chips = 2,
      khz = 190,
      call = 0,
      seed = 0,
      stuck_low = 0,
      stuck_high = 0,
      swapped = 0,
      lines = lines,
      address = 32,
      hz = 100000,
      longest_write = 2,
      interface = "mcp23017",
    }
    local config = {
      chips = 4,
      lines_log2 = 2,
      line_length = 20,
      function_bits = 8,
      setup = "\1",
      wraps = true,
      timing = timing,
      lines = lines,
      read = true,
      longest_write = 40,
      interface = "mcp23017",
      address = 32,
      hz = 100000,
    }
    spoil({ board = board, config = config }, 1000, function(spoilt)
      local given = type(spoilt.config) == "table" and spoilt.config or error "no table"
      given.virtual = core.board(spoilt.board)
      local controller = assert(core.hd44780(given))
      given.virtual = nil
      controller:_place(1, false, 100, ("x"):rep(28))
      controller:_update(true, 3, 1, 127)
      controller:write(("y"):rep(200))
      controller:_chip(1)
      controller:_close()
    end)
  end)
end)
