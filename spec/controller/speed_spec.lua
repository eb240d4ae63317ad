-- Simulated time and counts of calls are exact, so these are no timed tests.
local module = require "spec.support.module"
local updates = require "spec.bench.updates"

describe("a whole update", function()
  for _, update in ipairs(updates) do
    it(("of %s takes at most %g times its limit"):format(update.name, update.target), function()
      local d, frames = updates.open(update)
      frames[1](d)
      local cost = module.cost(d, frames[2])
      assert.same({}, d.virtual:breaches())
      assert.is_true(cost.bytes >= update.units / (update.units_in_a_byte or 1) * 0.97, cost.bytes)
      assert.is_true(cost.us <= update.limit_us * update.target, cost.us)
      assert.is_true(cost.calls <= (update.most_calls or math.huge), cost.calls)
    end)
  end

  it("at 350 kHz takes under 0.85 of the time with read = true", function()
    local function time(read)
      local d, frames =
        updates.open { model = "20x4", options = { read = read }, virtual = { khz = 350, call_us = 1 } }
      frames[1](d)
      return module.cost(d, frames[2]).us + d.virtual:counts().breaches * 1e9
    end
    assert.is_true(time(true) < 0.85 * time(false))
  end)

  it("is no slower with read = true where poll_us is 0", function()
    local function calls(read)
      local options = { read = read, timing = { poll_us = 0 } }
      local d, frames = updates.open { model = "20x4", options = options, virtual = { call_us = 15 } }
      frames[1](d)
      return module.cost(d, frames[2]).calls
    end
    assert.equal(calls(false), calls(true))
  end)

  it("breaks no timing at any cost of a call", function()
    for _, call_us in ipairs { 0, 0.1, 3, 6.9, 7.1, 13, 17 } do
      for _, model in ipairs { "80x4", "192x64", "GDM0103", "ST7920" } do
        local d, frames =
          updates.open { model = model, virtual = { call_us = call_us, busy_us = model ~= "ST7920" and 14 } }
        frames[1](d)
        frames[2](d)
        assert.same({}, d.virtual:breaches())
      end
    end
  end)

  it("of a KS0108 that is quicker than its stated time is quicker with read = true", function()
    local function time(wiring)
      local d <close> = module.open("128x64", "timing.busy_us=60 virtual.busy_us=5 " .. wiring)
      return module.cost(d, function()
        d:rect(0, 0, 64, 64, { fill = true })
      end).us
    end
    assert.is_true(time "read" < time "" / 2)
  end)
end)

describe("a small update", function()
  -- stylua: ignore
  local CHANGES = {
    ["20x4"] = function(d) d:move(3, 7):write "x" end,
    ["80x4"] = function(d) d:move(4, 70):write "x" end,
    ["192x64"] = function(d) d:pixel(100, 30) end,
    GDM0103 = function(d) d:show "8" end,
  }
  for model, change in pairs(CHANGES) do
    it("of " .. model .. " sends at most 3 bytes for one change, and makes no call for none", function()
      local d <close> = module.open(model)
      local bytes = module.cost(d, change).bytes
      assert.is_true(bytes >= 1 and bytes <= 3, bytes)
      assert.equal(0, module.cost(d, change).calls)
    end)
  end

  for model, most_us in pairs { SSD1306 = 1000, SH1106 = 1000, ST7920 = 1088 * 83 / 20 } do
    it(
      ("of one character on %s takes under %.0f us wherever it is, and no call for none"):format(
        model,
        most_us
      ),
      function()
        local d <close> = module.open(model, "virtual.call_us=1")
        for x = 0, 120, 15 do
          local function draw()
            d:rect(x, x // 3, 6, 8, { fill = true })
          end
          local us = module.cost(d, draw).us
          assert.is_true(us > 0 and us < most_us, us)
          assert.equal(0, module.cost(d, draw).calls)
        end
      end
    )
  end

  local function bytes_for(d, ...)
    local rows = { ... }
    return module.cost(d, function()
      d:batch(function()
        for row, text in ipairs(rows) do
          d:row(row, text)
        end
      end)
    end).bytes
  end

  it("follows the counter from the end of one line to the next", function()
    local d <close> = module.open "40x2"
    assert.equal(3, bytes_for(d, (" "):rep(39) .. "a", "b"))
    assert.equal(1, bytes_for(d, (" "):rep(39) .. "a", "bc"))
  end)

  it("rewrites a gap of one cell where that is cheaper than an address", function()
    local function calls(text, call_us)
      local d <close> = module.open("16x2", { virtual = { call_us = call_us } })
      bytes_for(d, ("."):rep(16), ("."):rep(16))
      bytes_for(d, ("-"):rep(16), ("-"):rep(16))
      bytes_for(d, "+" .. ("-"):rep(15))
      return module.cost(d, function()
        d:move(1, 2):write(text)
      end).calls
    end
    assert.equal(3 * 4, calls("a-b", 10))
    assert.equal(3 * 4 + 2, calls("a-b", 1))
    assert.equal(3 * 4 + 2, calls("a--b", 10))
  end)

  it("sends what chips share to all of them at once", function()
    assert.equal(module.open("40x2").virtual:counts().strobes, module.open("80x4").virtual:counts().strobes)
    local same = "€" .. (" "):rep(39) .. "€"
    assert.equal(1 + 8 + 1 + 1, bytes_for(module.open "80x4", same, "", same))
    local lit = module.open("192x64"):rect(0, 0, 192, 64, { fill = true })
    assert.equal(8 * (1 + 64) + 7, module.cost(lit, lit.clear).bytes)
  end)
end)
