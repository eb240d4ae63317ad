-- Damages a sample in the ways that files get damaged, and in the ways that parsers tend to overlook.
local random = math.random

local EDGES =
  { 0, 1, -1, 2, 7, 8, 127, 128, 255, 256, 4095, 4096, 4097, 32767, 65535, 65536, 1 << 31, 1 << 32 }
local NUMBERS = { "0.5", "1e308", "1e999", "-0", "0x10", "nan", ("9"):rep(19), ("9"):rep(400) }
for _, edge in ipairs { math.maxinteger, math.mininteger, table.unpack(EDGES) } do
  NUMBERS[#NUMBERS + 1] = tostring(edge)
end
local TOKENS =
  { "\0", "\n", "\r", "\r\n", " ", "\t", '"', "\\", "%", "#", "=", ",", "\27[", "\xFF", "\xC3", "\u{FEFF}" }

local function pick(list)
  return list[random(#list)]
end

local function splice(bytes, at, removed, inserted)
  return bytes:sub(1, at - 1) .. inserted .. bytes:sub(at + removed)
end

-- Short pieces are likelier than long ones.
local function length()
  return random(1 << random(0, 7))
end

local function piece_of(bytes)
  local at = random(#bytes + 1)
  return bytes:sub(at, at + length() - 1)
end

local MUTATIONS = {
  function(bytes, at)
    return splice(bytes, at, 1, string.char((bytes:byte(at) or 0) ~ 1 << random(0, 7)))
  end,
  function(bytes, at)
    return splice(bytes, at, random(0, 1), string.char(random(0, 255)))
  end,
  function(bytes, at)
    return splice(bytes, at, random(0, 1), pick(TOKENS))
  end,
  function(bytes, at)
    return splice(bytes, at, length(), "")
  end,
  function(bytes, at)
    return bytes:sub(1, at - 1)
  end,
  function(bytes, at, samples)
    return splice(bytes, at, 0, piece_of(pick(samples)):rep(pick { 1, 1, 2, 50 }))
  end,
  function(bytes, at)
    local size = pick { 1, 2, 4 }
    return splice(bytes, at, size, string.pack(pick { "<I", ">I" } .. size, pick(EDGES) % (1 << 8 * size)))
  end,
  function(bytes, at)
    local first, last = bytes:find("%d+", at)
    return first and splice(bytes, first, last - first + 1, pick(NUMBERS)) or bytes
  end,
}

-- The same samples and the same state of math.random give the same bytes.
return function(samples)
  local bytes = pick(samples)
  for _ = 1, random(random(6)) do
    -- Half of the damage goes to the start, where the headers are.
    local at = random(math.min(#bytes + 1, pick { 64, math.maxinteger }))
    bytes = pick(MUTATIONS)(bytes, at, samples)
  end
  return bytes
end
