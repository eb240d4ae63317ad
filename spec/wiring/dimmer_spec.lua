local core = require "lcd.core"
local module = require "spec.support.module"
local open = require "lcd.wiring.dimmer"
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"

local function pwm_files(period, polarity, prefix)
  local files = {}
  for name, text in pairs { period = period, polarity = polarity, duty_cycle = 0, enable = 0 } do
    files[(prefix or "") .. name] = text .. "\n"
  end
  return files
end

-- Runs `work` while `before(name, mode)` sees each file that is opened, and may refuse it with an errno.
local function watching(before, work)
  local real = io.open
  local opening = stub(io, "open", function(path, mode)
    local errno = before(path:match "[^/]*$", mode)
    if errno then
      return nil, path .. ": refused", errno
    end
    return real(path, mode)
  end)
  local results = table.pack(pcall(work))
  opening:revert()
  assert(results[1], results[2])
  return table.unpack(results, 2, results.n)
end

local function writes_of(work)
  local names = {}
  watching(function(name, mode)
    names[#names + 1] = mode == "wb" and name or nil
  end, work)
  return table.concat(names, " ")
end

describe("a dimmer on an LED or a backlight device", function()
  it("changes nothing when it opens, and then scales to max_brightness", function()
    local led <close> = scratch { max_brightness = "200\n", brightness = "7\n" }
    local dimmer = assert(open(led.path .. "/"))
    assert.equal("7", led:read "brightness")
    for level, steps in pairs { [0] = "0", [0.3] = "60", [0.999] = "200", [1] = "200" } do
      assert.is_true(dimmer:set(level, level, level))
      assert.equal(steps, led:read "brightness")
    end
    dimmer:set(0, 0.25, 0.5)
    assert.equal("100", led:read "brightness")
  end)

  it("is never dark above 0", function()
    for most, faintest in pairs { [1] = "1", [7] = "1", [255] = "1", [65535] = "257" } do
      local led <close> = scratch { max_brightness = most, brightness = 0 }
      assert(open(led.path)):set(0, 0, 1e-9)
      assert.equal(faintest, led:read "brightness")
    end
  end)

  it("powers a backlight device up when it is to be lit", function()
    local device <close> = scratch { max_brightness = 10, brightness = 10, bl_power = "4\n" }
    local dimmer = assert(open(device.path))
    dimmer:set(0, 0, 0)
    assert.equal("4", device:read "bl_power")
    dimmer:set(0.5, 0.5, 0.5)
    assert.same({ "5", "0" }, { device:read "brightness", device:read "bl_power" })
  end)

  it("mixes a multicolour LED in the order of its index", function()
    local function mixed(index, ...)
      local led <close> =
        scratch { max_brightness = 100, brightness = 3, multi_index = index, multi_intensity = "old" }
      assert(open(led.path)):set(...)
      return led:read "multi_intensity" .. " at " .. led:read "brightness"
    end
    assert.equal("50 0 100 at 100", mixed("green blue red\n", 1, 0.5, 0))
    assert.equal("90 50 20 20 at 100", mixed("red green blue white\n", 0.9, 0.5, 0.2))
    assert.equal("40 40 at 100", mixed("red amber\n", 0, 0, 0.4))
    assert.equal("old at 0", mixed("red green blue\n", 0, 0, 0))
  end)
end)

describe("a dimmer on a PWM channel", function()
  it("sets a period first, enables the channel last, and keeps it running when dark", function()
    local channel <close> = scratch(pwm_files(0, "normal"))
    local dimmer
    local function set(level)
      return writes_of(function()
        dimmer = dimmer or assert(open(channel.path))
        assert(dimmer:set(level, level, level))
      end)
    end
    assert.equal("period duty_cycle enable", set(0.25))
    assert.same({ "1000000", "250000" }, { channel:read "period", channel:read "duty_cycle" })
    assert.equal("duty_cycle", set(0))
    assert.same({ "0", "1" }, { channel:read "duty_cycle", channel:read "enable" })
  end)

  it("is untouched until it has been set, even to dark", function()
    local channel <close> = scratch(pwm_files(0, "normal"))
    local dimmer = assert(open(channel.path))
    assert.is_true(dimmer:is_untouched())
    dimmer:set(0, 0, 0)
    assert.is_false(dimmer:is_untouched())
    dimmer:set(1, 1, 1)
    channel:write("enable", "0\n")
    assert.is_false(dimmer:is_untouched())
  end)

  it("keeps a period that is set, and minds both polarities", function()
    local cases = {
      { "normal", true, "4000" },
      { "inversed", true, "36000" },
      { "normal", false, "36000" },
      { "inversed", false, "4000" },
    }
    for _, case in ipairs(cases) do
      local channel <close> = scratch(pwm_files(40000, case[1]))
      assert(open(channel.path, case[2])):set(0.1, 0.1, 0.1)
      assert.same({ "40000", case[3] }, { channel:read "period", channel:read "duty_cycle" })
    end
  end)

  it("exports the channel, and waits until udev has given it away", function()
    local chip <close> = scratch { npwm = "4\n", export = "" }
    local files, exported, slept = pwm_files(0, "normal", "staged/"), false, 0
    for name, text in pairs(files) do
      chip:write(name, text)
    end
    local sleep = stub(core, "sleep", function(seconds)
      slept = slept + seconds
    end)
    finally(function()
      sleep:revert()
    end)
    local dimmer = watching(function(name, mode)
      if name == "export" then
        exported = os.rename(chip.path .. "/staged", chip.path .. "/pwm2")
      elseif exported and mode == "r+" and slept < 0.5 then
        return core.errno.EACCES
      end
    end, function()
      return assert(open(chip.path .. "/pwm2"))
    end)
    assert.same({ "2", "0", true }, { chip:read "export", chip:read "pwm2/enable", slept >= 0.5 })
    dimmer:set(1, 1, 1)
    assert.equal("1000000", chip:read "pwm2/duty_cycle")
  end)
end)

describe("a dimmer that fails", function()
  local function fails(words, errno, ok, message, actual)
    assert.is_nil(ok)
    assert.matches(words, message, 1, true)
    assert.equal(core.errno[errno], actual)
  end

  it("says what a dimmer is, and how to get a PWM chip", function()
    local empty <close> = scratch()
    fails(empty.path .. ": not a dimmer; give a directory in /sys/class/leds", "ENOENT", open(empty.path))
    fails("dtoverlay=pwm", "ENOENT", open(empty.path .. "/pwmchip0/pwm0"))
    empty:write("max_brightness", "bright")
    fails("max_brightness: not a whole number", "EINVAL", open(empty.path))
    module.raises("dimmer must be a directory", function()
      open(18)
    end)
  end)

  it("says why the kernel refuses, already when it opens", function()
    local device <close> =
      scratch { npwm = 2, export = "", ["led/max_brightness"] = 1, ["led/brightness"] = 1 }
    local function refused(file, errno, name)
      return watching(function(opened)
        return opened == file and core.errno[errno]
      end, function()
        return open(device.path .. name)
      end)
    end
    fails("a kernel driver has this channel", "EBUSY", refused("export", "EBUSY", "/pwm0"))
    fails("no such channel", "ENODEV", refused("export", "ENODEV", "/pwm7"))
    fails("group", "EACCES", refused("export", "EACCES", "/pwm0"))
    fails("group", "EACCES", refused("brightness", "EACCES", "/led"))
  end)

  it("reports a value that is refused, and a device that has gone", function()
    local channel <close> = scratch(pwm_files(1000, "normal"))
    local dimmer = assert(open(channel.path))
    process.run("ln -sf /dev/full " .. process.quote(channel.path .. "/duty_cycle"))
    local ok, message = dimmer:set(1, 1, 1)
    assert.is_nil(ok)
    assert.matches("duty_cycle: .* %(writing 1000%)", message)
    assert.equal("0", channel:read "enable")
    os.remove(channel.path .. "/period")
    fails("period: No such file", "ENOENT", dimmer:set(1, 1, 1))
  end)
end)
