-- Helpers for specs on virtual modules.
local assert = require "luassert"
local lcd = require "lcd"

local module = {}

function module.open(model, options)
  return assert(lcd.open(model, options or "virtual"))
end

function module.hex(bytes)
  return (("%02X "):rep(#bytes):format(bytes:byte(1, -1)):sub(1, -2))
end

-- `count` bytes of a chip's RAM, in hexadecimal.
function module.ram(display, address, count, chip)
  return module.hex(display.virtual:chip(chip).ram:sub(address + 1, address + count))
end

-- What some work costs: the module's counts, and its simulated time in microseconds.
function module.cost(display, work)
  local virtual = display.virtual
  virtual:wait(0.01)
  local before, start = virtual:counts(), virtual:now()
  work(display)
  local counts = virtual:counts()
  for name in pairs(counts) do
    counts[name] = counts[name] - before[name]
  end
  counts.us = (virtual:now() - start) * 1e6
  return counts
end

-- Asserts the screen's text, and that no timing was broken on the way there.
function module.shows(display, ...)
  assert.same({}, display.virtual:breaches())
  assert.equal(table.concat({ ... }, "\n"), display.virtual:text())
end

-- Asserts that a call raises a one-line message with these words, at a line of the calling spec.
function module.raises(words, call)
  local ok, message = pcall(call)
  assert.is_false(ok)
  assert.matches(words, message, 1, true)
  assert.matches("^[^\n]*_spec%.lua:%d+: [^\n]*$", message)
end

-- A seeded generator: random(low, high) gives an integer, and random(list) one of its values.
function module.random(seed)
  local function between(low, high)
    seed = seed * 6364136223846793005 + 1442695040888963407
    return low + (seed >> 33) % (high - low + 1)
  end
  return function(low, high)
    return high and between(low, high) or low[between(1, #low)]
  end
end

-- Collects what goes through `warn` while a function runs.
function module.warnings(work)
  local real, seen = _G.warn, {}
  _G.warn = function(...)
    seen[#seen + 1] = table.concat { ... }
  end
  local ok, problem = pcall(work)
  _G.warn = real
  assert(ok, problem)
  return seen
end

return module
