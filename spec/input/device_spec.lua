local input = require "lcd.input"
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"

-- Types and codes are those of linux/input-event-codes.h.
local SYN, KEY, REL, ABS, MSC = 0, 1, 2, 3, 4

local function event(kind, code, value)
  return ("\xEE"):rep(2 * ("l"):packsize()) .. ("=I2I2i4"):pack(kind, code, value)
end

local function taps(...)
  local events = {}
  for index, code in ipairs { ... } do
    events[index] = event(MSC, 4, 28) .. event(KEY, code, 1) .. event(SYN, 0, 0) .. event(KEY, code, 0)
  end
  return table.concat(events)
end

local function played(bytes, renames)
  local dir <close> = scratch { events = bytes }
  local device <close> = assert(input.device(dir.path .. "/events", renames))
  local keys = {}
  repeat
    keys[#keys + 1] = assert(device:read(50))
  until keys[#keys] == "eof"
  assert.same({ {} }, { device:descriptors(), device:timeout(), (device:read()) })
  return table.concat(keys, " ", 1, #keys - 1)
end

describe("an input device", function()
  it("gives the keyboard's names, and the kernel's for the rest", function()
    assert.equal("up down left right", played(taps(103, 108, 105, 106)))
    assert.equal(
      "select select select select back back backspace",
      played(taps(28, 96, 0x160, 0x161, 1, 158, 14))
    )
    assert.equal("1 0 7 0 0 9", played(taps(2, 11, 71, 82, 0x200, 0x209)))
    assert.equal("volumeup q btn_0 wps_button key_767", played(taps(115, 16, 0x100, 0x211, 767)))
  end)

  it("names each key as the kernel's header does", function()
    local header <close> = assert(io.open "/usr/include/linux/input-event-codes.h")
    local codes, count = {}, 0
    for name, code in header:read("a"):gmatch "#define (%u%u%u_%S+)%s+(%d%w*)" do
      codes[name:lower()] = tonumber(code)
    end
    for code, name in pairs(require "lcd.input.key_codes") do
      local known = codes["key_" .. name] or name:find "^btn_" and codes[name] -- an older header lacks a few
      assert.equal(known or code, code, name)
      count = count + (known and 1 or 0)
    end
    assert.is_true(count > 550)
  end)

  it("follows the kernel's repeats", function()
    assert.equal("up up up", played(event(KEY, 103, 1) .. event(KEY, 103, 2):rep(2) .. event(KEY, 103, 0)))
  end)

  it("gives a key for each step of a relative axis, and counts a wheel once", function()
    local wheel = event(REL, 8, -1) .. event(REL, 11, -120)
    assert.equal(
      "cw cw ccw ccw",
      played(event(REL, 0, 2) .. event(REL, 7, -1) .. event(REL, 0, 0) .. wheel .. event(ABS, 0, 5))
    )
    assert.equal(("ccw"):rep(4096, " "), played(event(REL, 0, -0x80000000)))
  end)

  it("renames and drops keys, by the kernel's name before the usual one", function()
    local renames =
      { volumeup = "up", select = "go", kpenter = "enter", ["1"] = false, cw = "down", key_767 = 5 }
    assert.equal("up go enter 5 down", played(taps(115, 28, 96, 2, 79, 767) .. event(REL, 0, 1), renames))
  end)

  it("loses nothing of a long recording, but for an unfinished last event", function()
    assert.equal(("up down"):rep(2500, " "), played(taps(103, 108):rep(2500) .. event(KEY, 1, 1):sub(1, -2)))
  end)

  it("waits for a FIFO's writer, joins an event that comes in pieces, and ends with the writer", function()
    local dir <close> = scratch()
    local path, press = dir.path .. "/fifo", event(KEY, 103, 1)
    process.run("mkfifo " .. path)
    local device <close> = assert(input.device(path))
    local function is_asleep()
      return not (device:read(0) or device:timeout() or input.wait(device:descriptors(), 0))
    end
    assert.is_true(is_asleep())
    local writer = assert(io.open(path, "w"))
    writer:write(press:sub(1, 5)):flush()
    assert.is_true(is_asleep())
    writer:write(press:sub(6)):close()
    assert.same({ "up", "eof" }, { device:read(0), device:read(0) })
  end)

  it("reports what cannot be opened, and names mistakes", function()
    assert.same({ nil, "/none: No such file or directory", 2 }, { input.device "/none" })
    local device, refusal = input.device "/dev/zero"
    assert.is_nil(device)
    local emulated = refusal == "/dev/zero: Function not implemented" -- qemu-user does not know the request
    assert.is_true(emulated or refusal == "/dev/zero: not an input device", refusal)
    for message, arguments in pairs {
      ["path must be a file name, not nil"] = {},
      ["the new names must be a table"] = { "/none", "up" },
      ['must be a name such as "volumeup", not "KEY_UP"'] = { "/none", { KEY_UP = "up" } },
      ["the new name of up must be a string"] = { "/none", { up = true } },
    } do
      assert.error_matches(function()
        input.device(arguments[1], arguments[2])
      end, message)
    end
  end)

  it("closes at once what is no input device", function()
    local function descriptors()
      return #require("lcd.core").list "/proc/self/fd"
    end
    collectgarbage()
    local before = descriptors()
    assert.is_nil((input.device "/dev/null"))
    assert.equal(before, descriptors())
  end)
end)
