local core = require "lcd.core"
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

  it("repeats no key that gives select or back, under its new name", function()
    local function held(code)
      return event(KEY, code, 1) .. event(KEY, code, 2):rep(2) .. event(KEY, code, 0)
    end
    assert.equal("select select back back", played(held(0x160) .. held(28) .. held(1) .. held(158)))
    assert.equal(
      "select fire fire fire",
      played(held(115) .. held(28), { volumeup = "select", select = "fire" })
    )
  end)

  it("takes a pointer's motion for no turn, but its wheel and a knob on one axis", function()
    local x, y, wheel = event(REL, 0, 30), event(REL, 1, -20), event(REL, 8, 1)
    assert.equal("cw btn_left", played(x .. event(SYN, 0, 0) .. y .. wheel .. x:rep(500) .. taps(0x110)))
    assert.equal("ccw", played(event(REL, 1, -1)))
    local axes = stub(core.stream, "axes", 0x103) -- as a mouse describes itself
    finally(function()
      axes:revert()
    end)
    assert.equal("cw", played(x .. wheel))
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
      ['unknown device option "hotplugg"'] = { { "/none", hotplugg = true } },
      ["hotplug must be a boolean"] = { { "/none", hotplug = 1 } },
      ["must be a file name, not nil"] = { { hotplug = true } },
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
      return #core.list "/proc/self/fd"
    end
    collectgarbage()
    local before = descriptors()
    assert.is_nil((input.device "/dev/null"))
    assert.equal(before, descriptors())
  end)
end)

describe("an input device, as time passes,", function()
  local dir, path, clock, stubs

  local function replace(owner, name, ...)
    stubs[#stubs + 1] = stub(owner, name, ...)
    return stubs[#stubs]
  end

  local function read_at(time, device)
    clock.returns(time)
    return device:read(0)
  end

  before_each(function()
    dir, stubs = scratch(), {}
    path, clock = dir.path .. "/remote", replace(core, "now", 0)
  end)

  after_each(function()
    for _, each in ipairs(stubs) do
      each:revert()
    end
    dir:__close()
  end)

  it("may be absent at the start, and come and go, with hotplug", function()
    local device <close> = assert(input.device({ path, hotplug = true }, { up = "louder" }))
    for time = 10, 20, 10 do
      assert.same({}, { read_at(time, device) })
      assert.same({ {}, 0.5 }, { device:descriptors(), device:timeout() })
      process.run("mkfifo " .. path)
      assert.same({ nil, {} }, { read_at(time + 0.4, device), device:descriptors() })
      assert.same({ nil, 1 }, { read_at(time + 0.5, device), #device:descriptors(), device:timeout() })
      assert(io.open(path, "w")):write(taps(103), event(KEY, 1, 1):sub(1, 5)):close()
      os.remove(path)
      assert.equal("louder", device:read(0))
    end
  end)

  it("is let go after a failed read with hotplug, and warns once while it cannot be opened", function()
    process.run("mkfifo " .. path)
    local device <close> = assert(input.device { path, hotplug = true })
    local writer <close> = assert(io.open(path, "w"))
    writer:write("x"):flush()
    replace(core.stream, "read").returns(nil, "No such device", core.errno.ENODEV)
    assert.same({}, { device:read(0) })
    assert.same({}, device:descriptors())
    replace(core.stream, "open").returns(nil, "Permission denied", core.errno.EACCES)
    local warning = replace(_G, "warn")
    assert.same({}, { read_at(1, device), read_at(2, device) })
    assert.stub(warning).was_called(1)
    assert.stub(warning).was_called_with("lcd: ", path .. ": Permission denied")
  end)

  it("still fails to open what is there but wrong, and plays a recording once, with hotplug", function()
    assert.is_nil((input.device { "/dev/zero", hotplug = true }))
    assert.is_nil((input.device { path }))
    dir:write("remote", taps(103))
    local device <close> = assert(input.device { path, hotplug = true })
    assert.same(
      { "up", "eof" },
      { read_at(1, device), read_at(2, device), read_at(3, device), device:timeout() }
    )
  end)

  it("is grabbed once no key is down, or once a key has been down for a second without events", function()
    process.run("mkfifo " .. path)
    local is_down, is_grabbed = replace(core.stream, "is_key_down", true), nil
    replace(core.stream, "grab", function(_, wanted)
      is_grabbed = wanted
      return true
    end)
    local function is_grabbed_at(time, device)
      read_at(time, device)
      return is_grabbed
    end
    local latched <close> = assert(input.device(path))
    local writer <close> = assert(io.open(path, "w"))
    assert.same({ false, 1 }, { is_grabbed, latched:timeout() })
    writer:write(event(KEY, 28, 2)):flush()
    assert.same({ false, false }, { is_grabbed_at(0.9, latched), is_grabbed_at(1.8, latched) })
    assert.same({ true }, { is_grabbed_at(2, latched), latched:timeout() })
    local released <close> = assert(input.device(path))
    assert.is_false(is_grabbed_at(2.1, released))
    is_down.returns(false)
    assert.is_true(is_grabbed_at(2.2, released))
  end)
end)
