-- A host that moves a virtual module's pins by itself, with generous timing and no driver.
local host = {}

function host.data(byte, levels)
  levels = levels or {}
  for bit = 0, 7 do
    levels["d" .. bit] = byte and byte >> bit & 1
  end
  return levels
end

-- Steps are pin levels, or nanoseconds to wait.
function host.play(module, steps)
  for _, step in ipairs(steps) do
    if type(step) == "number" then
      module:wait(step / 1e9)
    else
      module:set(step)
    end
  end
end

-- One write strobe, followed by a wait that is by default longer than any instruction.
function host.strobe(module, rs, byte, wait)
  host.play(module, { host.data(byte, { rs = rs, rw = 0 }), 1000, { e1 = 1 }, 1000, { e1 = 0 }, wait or 7e6 })
end

-- A byte as two strobes of D4 to D7.
function host.nibbles(module, rs, byte)
  host.strobe(module, rs, byte & 0xF0)
  host.strobe(module, rs, byte << 4 & 0xF0)
end

function host.read(module, rs)
  host.play(module, { host.data(false), { rs = rs, rw = 1 }, 1000, { e1 = 1 }, 1000 })
  local byte = module:get()
  host.play(module, { { e1 = 0 }, 1000, { rw = 0 }, 1e5 })
  return byte
end

-- Lowers an HT1621's CS and clocks in bits, given as text. It does not end the frame.
function host.bits(module, text)
  host.play(module, { { cs = 0 }, 4000 })
  for bit in text:gmatch "[01]" do
    host.play(module, { { wr = 0, data = tonumber(bit) }, 4000, { wr = 1 }, 4000 })
  end
end

function host.frame(module, text)
  host.bits(module, text)
  host.play(module, { { cs = 1 }, 4000 })
end

-- Clocks bits, given as text, into an ST7920: each takes a microsecond.
function host.clock(module, text)
  for bit in text:gmatch "[01]" do
    host.play(module, { { sid = tonumber(bit) }, 300, { sclk = 1 }, 400, { sclk = 0 }, 300 })
  end
end

-- One frame of instructions, or of data, for an ST7920. Each byte is followed by a pause, by default of 100 us.
function host.serial(module, bytes, data, pause)
  host.play(module, { 2e5, { cs = 1 }, 1000 })
  host.clock(module, data and "11111010" or "11111000")
  for index = 1, #bytes do
    local bits = ("7654....3210...."):gsub(".", function(place)
      return place == "." and 0 or bytes:byte(index) >> tonumber(place) & 1
    end)
    host.clock(module, bits)
    host.play(module, { pause or 1e5 })
  end
  module:set { cs = 0 }
end

return host
