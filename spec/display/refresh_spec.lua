-- The refresh of a character module: a healthy chip must not notice it, and any other must come right.
local host = require "spec.support.host"
local module = require "spec.support.module"

local TEXT = "refresh é\nsecond ż"

local function timed_refresh(d)
  d.virtual:wait(10.1)
  d:sync()
end

local function open(model, options)
  return module.open(model, options):write(TEXT)
end

-- The module's pins, moved behind the driver's back and then put back.
local function tamper(d, work)
  local v = d.virtual
  v:wait(0.01)
  local levels, driven = v._board:driven()
  work(v)
  v._board:drive(levels, driven)
  v:wait(0.01)
  v:reset_counts()
end

local function state(d)
  local chip = d.virtual:chip()
  return { d.virtual:text(), chip.bits, chip.lines, chip.font, chip.font_table, chip.shift, chip.on }
end

local MODELS = { "16x2", "EDM1601A", "24x4", "KS0073", "KS0078", "WS0010" }
local ON_FOUR_BITS =
  { "virtual", "i2c=1 virtual", "backpack=adafruit virtual", "backpack=adafruit-plate virtual" }

describe("a healthy module sees no change of mode in a refresh:", function()
  local function check(model, options)
    local d <close> = open(model, options)
    local before = state(d)
    for _, refresh in ipairs { d.refresh, timed_refresh } do
      local cost = module.cost(d, refresh)
      assert.same(
        { 0, 0, 0, true },
        { cost.mode_changes, cost.blankings, cost.breaches, cost.bytes > 16 },
        options
      )
      assert.same(before, state(d), options)
    end
  end

  for _, model in ipairs(MODELS) do
    it(model, function()
      for _, options in ipairs { "virtual.bits=8", "read", "background", table.unpack(ON_FOUR_BITS) } do
        check(model, options)
      end
    end)
  end

  it("several chips, the tall font, the Russian font, and controllers that speak I2C", function()
    check("80x4", "virtual")
    check("EDM1601A", "font=5x10")
    check("WS0010", "rom=cyrillic")
    check("AiP31068", "virtual")
    check("ST7032", "virtual")
  end)
end)

describe("d:refresh() brings back every state of the interface:", function()
  -- Function sets for 4 bits with each extended bit: an NJU6426's four lines, a WS0010's
  -- fonts and a KS0073's RE.
  local FUNCTION_SETS = { 0x20, 0x29, 0x2C, 0x2F }
  -- D0 to D3 are left open, or grounded.
  local GROUNDED = "virtual.stuck.d0=0 virtual.stuck.d1=0 virtual.stuck.d2=0 virtual.stuck.d3=0"

  local function recovers(model, options)
    local d <close> = open(model, options)
    local healthy = state(d)
    local function from(name, harm)
      tamper(d, harm)
      assert(d:refresh())
      assert.same({ healthy, {} }, { state(d), d.virtual:breaches() }, name)
    end
    for _, code in ipairs(FUNCTION_SETS) do
      for half = -2, 15 do -- -2 is on 8 bits, and -1 in step
        from(("function set %02X, half byte %d"):format(code, half), function(v)
          host.nibbles(v, 0, 0x18)
          host.nibbles(v, 0, half == -2 and code | 0x10 or code)
          if half >= 0 then
            host.strobe(v, 0, half << 4)
          end
        end)
      end
    end
    -- A chip that has just been given power is slow over its first two function sets, whenever they come.
    for _, strobes in ipairs { "", "\x20", "\x30", "\x20\x20", "\x20\x30", "\x20\x80" } do
      from("a dip, then " .. module.hex(strobes), function(v)
        v:power_dip()
        for i = 1, #strobes do
          host.strobe(v, 0, strobes:byte(i))
        end
      end)
    end
  end

  for _, model in ipairs(MODELS) do
    it(model, function()
      for _, options in ipairs { "virtual", GROUNDED, "i2c=1 virtual", "backpack=adafruit-plate virtual" } do
        recovers(model, options)
      end
    end)
  end
end)

describe("the datasheet's own reset", function()
  it("is still sent on opening, and after a failed call", function()
    local first = open("16x2", "virtual")
    first:close()
    first.virtual:reset_counts()
    local CHANGES = 3 -- 33 is 8 bits and one line; with D0 to D3 open, 3F is two lines, and 2F is 4 bits
    local d <close> = open("16x2", { rs = 1, e = 2, data = { 3, 4, 5, 6 }, virtual = first.virtual })
    assert.equal(CHANGES, d.virtual:counts().mode_changes)
    d.virtual:fail(1)
    assert.equal(CHANGES, module.cost(d, d.clear).mode_changes)
  end)
end)

describe("a refresh", function()
  it("makes the script wait for one slow instruction, not two", function()
    local d <close> = module.open "16x2"
    local WAKE_UP_US, CELLS_US, HOME_US = 4100, 32 * 61.2, 3000
    assert.is_true(module.cost(d, d.refresh).us < WAKE_UP_US + CELLS_US + HOME_US / 2)
  end)

  it("keeps a shift that the script has asked for", function()
    local d <close> = open("16x2", "virtual")
    d.controller:shift_display "left"
    timed_refresh(d)
    assert.equal(1, d.virtual:chip().shift)
  end)
end)

describe("a WS0010", function()
  for _, options in ipairs { "virtual", "background", "virtual.bits=8" } do
    it("gets modes, glyphs and cells from the timed refresh, but no function set: " .. options, function()
      local d <close> = open("WS0010", options)
      local healthy, eight = state(d), d.virtual:chip().bits == 8
      local send = eight and host.strobe or host.nibbles
      tamper(d, function(v)
        -- Another font, a spoilt glyph, a clear, a shift, backwards, off, and graphic mode.
        for _, byte in ipairs { eight and 0x39 or 0x29, 0x40, 0x11F, 0x01, 0x18, 0x04, 0x08, 0x1F } do
          send(v, byte >> 8, byte & 0xFF)
        end
      end)
      local cost = module.cost(d, timed_refresh)
      assert.equal(cost.bytes * (eight and 1 or 2), cost.strobes)
      assert.same({ healthy[1], 1 }, { d.virtual:text(), d.virtual:chip().font_table })
      assert.same(healthy, state(d:refresh()))
    end)
  end

  it("is set up again by the timed refresh once its backpack has been without power", function()
    for _, options in ipairs { table.unpack(ON_FOUR_BITS, 2) } do
      local d <close> = open("WS0010", options)
      local healthy = state(d)
      d.virtual:power_dip()
      timed_refresh(d)
      assert.same(healthy, state(d), options)
    end
  end)

  it('selects its Russian font for rom = "cyrillic"', function()
    for _, options in ipairs { "rom=cyrillic", "rom=Cyrillic virtual.bits=8", "rom=cyrillic i2c=1 virtual" } do
      local d <close> = module.open("WS0010", options):write "Жук"
      assert.same({ 2, "A3" }, { d.virtual:chip().font_table, module.ram(d, 0, 1) })
      assert.matches("^Ж", d.virtual:text())
      d.controller:command(0x28)
      assert.matches("^｣", d.virtual:text()) -- A3 in the Japanese font
      assert.matches("^Ж", d:write("!").virtual:text())
    end
    assert.equal(0, module.open("WS0010").virtual:chip().font_table)
  end)
end)
