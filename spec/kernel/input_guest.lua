local board = require "spec.kernel.board"
local core = require "lcd.core"
local input = require "lcd.input"

-- "+5 0.1 -5" closes line 5 to ground and opens it 0.1 s later; "+1/5" closes the key between lines 1 and 5.
-- Returns the keys that the source gives meanwhile; without one, nothing is read, as during a redraw.
local function play(steps, source)
  local keys = {}
  for step in steps:gmatch "%S+" do
    local sign, from, to = step:match "^([+-])(%d+)/?(%d*)$"
    if sign then
      board.tell(sign == "+" and "close" or "open", from, tonumber(to) or board.GROUND)
    elseif source then
      local limit = input.now() + tonumber(step)
      repeat
        keys[#keys + 1] = source:read(limit - input.now())
      until input.now() >= limit and source:timeout() ~= 0
    else
      core.sleep(tonumber(step))
    end
  end
  return table.concat(keys, " ")
end

local CW, CCW = "+5 +6 -5 -6 ", "+6 +5 -6 -5 "

describe("input on a real kernel:", function()
  before_each(board.reset)

  it("buttons bounce, during a redraw, and give a key each", function()
    local keys <close> = assert(input.buttons { up = 16, down = "GPIO20", debounce = 0.1 })
    play "+20 -20 +20 -20 +20 0.15 -20 +20 -20 +16 -16 +16 0.15 -16 0.15"
    assert.equal("down up", play("0", keys))
  end)

  it("a button to the supply is pulled down, and can be held", function()
    local keys <close> = assert(input.buttons { ok = 21, active = "high", long_press = 0.1 })
    assert.equal("long_ok", play("+21/33 0.2 -21/33 0.05", keys))
  end)

  it("an edge wakes a sleeping reader", function()
    local keys <close> = assert(input.buttons { up = 16 })
    assert.is_false(input.wait(keys:descriptors(), 0))
    local _ <close> = io.popen "sleep 0.1; echo close 16 32 >/proc/board"
    assert.equal("up", keys:read())
  end)

  it("an encoder's queued turns come in their order", function()
    local knob <close> = assert(input.encoder { a = 5, b = 6, press = 13, long_press = false })
    play(CW:rep(3) .. "+13 0.05 -13 " .. CCW:rep(2) .. "+5 -5 +5 +6 -6 +6 -5 -6")
    assert.equal("cw cw cw select ccw ccw cw", play("0.05", knob))
  end)

  it(
    "the kernel keeps 8 detents for libgpiod 1.6 and 256 for 2.x, and counting goes on after more",
    function()
      local knob <close> = assert(input.encoder { a = 5, b = 6 })
      play(CW:rep(300))
      assert.equal(("cw"):rep(os.getenv "GPIOD" == "1" and 8 or 256, " "), play("0", knob))
      assert.equal("ccw cw", play(CCW .. CW .. "0", knob))
    end
  )

  it("a button whose bounce overflows the queue is not left down", function()
    play "+16"
    local keys <close> = assert(input.buttons { up = 16, debounce = 0.1 })
    play(("-16 +16 "):rep(20) .. "-16")
    assert.equal("up", play("0.15 +16 0.15 -16", keys))
  end)

  it("an encoder on two chips keeps its queued turns in their order", function()
    local knob <close> = assert(input.encoder { a = 5, b = "gpiochip1:6" })
    play(((CW:rep(3) .. CCW:rep(2)):gsub("6", "46")))
    assert.equal("cw cw cw ccw ccw", play("0", knob))
  end)

  it("buttons and a knob on lines without an interrupt are polled", function()
    local keys <close> = assert(input.buttons { up = "adapter:0", down = 20 })
    assert.same({}, keys:descriptors())
    assert.equal("up down", play("+56 0.1 -56 0.1 +20 0.1 -20 0.1", keys))
    local knob <close> = assert(input.encoder { a = 1, b = 2, chip = "adapter" })
    assert.equal("cw ccw", play((CW .. CCW):gsub("%d", { ["5"] = "57 0.01", ["6"] = "58 0.01" }), knob))
  end)

  it("a polled keypad on three chips gives its keys", function()
    local pad <close> = assert(input.keypad "rows=0,GPIO41 cols=GPIO56,GPIO42 keys=ab,cd")
    assert.equal("b c", play("+0/42 0.3 -0/42 0.3 +41/56 0.3 -41/56 0.1", pad))
  end)

  it("one key is one key, though a keypad's rows start pulled down", function()
    local pad <close> = assert(input.keypad "rows=0,1,2,3 cols=29,30,31")
    assert.equal("5", play("+1/30 0.3 -1/30 0.1", pad))
  end)

  it("warns where the chip ignores the bias", function()
    local script = 'warn "@on"; assert(input.buttons "up=16 down=20")'
    assert.equal("", board.program(script))
    board.reset()
    board.tell "nobias"
    assert.matches("buttons on gpiochip0 lines 20, 16: every input is active", board.program(script))
  end)

  for _, active in ipairs { "low", "high" } do
    it("a keypad tells its rows apart, active " .. active, function()
      local pad <close> = assert(
        input.keypad { rows = { 0, 1, 2, 3 }, cols = { 29, 30, 31 }, active = active, long_press = false }
      )
      local function until_key(steps)
        play(steps)
        return pad:read(10)
      end
      board.tell "clear"
      assert.equal("1", until_key "+0/29")
      assert.equal("*", until_key "+3/29")
      assert.equal("6", until_key "-0/29 -3/29 +1/31")
      play "-1/31"
      while pad:timeout() do
        assert.is_nil(pad:read(0.02))
      end
      local changes = board.log()
      assert.is_true(#changes > 0)
      for _, change in ipairs(changes) do
        local rows = change.outputs & 0xF
        assert.equal(active == "low" and 0 or rows, change.levels & rows, "an inactive row must float")
      end
    end)
  end
end)

describe("a real input device", function()
  local path, device

  before_each(function()
    board.reset()
    board.tell "attach"
    path = "/dev/input/" .. board.shell("ls /sys/devices/virtual/input/input*"):match "event%d+"
    device = assert(input.device(path))
  end)

  after_each(function()
    device:close()
  end)

  local function tap(code)
    board.tell("key", code, 1)
    board.tell("key", code, 0)
  end

  it("wakes a reader, and gives keys and turns in their order", function()
    assert.same({ false }, { device:read(0) or input.wait(device:descriptors(), 0), device:timeout() })
    tap(103)
    assert.is_true(input.wait(device:descriptors(), 0))
    board.tell "turn 2 0"
    tap(0x160)
    board.tell "turn 0 1"
    tap(115)
    assert.equal("up cw cw select ccw volumeup", play("0", device))
  end)

  it("repeats a held key until it is released", function()
    board.tell "key 108 1"
    assert.same({ "down", "down", "down" }, { device:read(10), device:read(10), device:read(10) })
    board.tell "key 108 0"
    play("0", device)
    assert.equal("", play("0.4", device))
  end)

  it("gives select once, however long OK is held", function()
    board.tell "key 352 1"
    assert.equal("select", play("0.6", device))
  end)

  it("lets others hear the release of a key that was down at the start, and nothing after it", function()
    device:close()
    board.tell "key 28 1"
    local console <close> = assert(core.stream.open(path))
    device = assert(input.device(path))
    assert.equal("", play("1.5", device))
    board.tell "key 28 0"
    assert.truthy(core.stream.read(console):find(("=I2I2i4"):pack(1, 28, 0), 1, true))
    play("0", device)
    core.stream.read(console)
    tap(103)
    assert.same({ "up", "" }, { play("0", device), (core.stream.read(console)) })
  end)

  it("knows its relative axes", function()
    local file <close> = assert(core.stream.open(path))
    assert.equal(1 << 7, core.stream.axes(file)) -- REL_DIAL
  end)

  it("may be absent at the start with hotplug, and come and go while a loop runs and sleeps", function()
    device:close()
    board.tell "detach"
    device = assert(input.device { path, hotplug = true })
    local keys, sleeps = {}, 0
    local loop = require("lcd.ui").loop {
      display = require("lcd").open("8x1", { refresh = false }),
      screen = "x",
      interval = false,
      input = device,
      on_key = function(key)
        keys[#keys + 1] = key
      end,
      wait = function(...)
        sleeps = sleeps + 1
        input.wait(...)
      end,
    }
    local function run_for(seconds)
      loop:after(seconds, loop.stop)
      assert.same({ true, "stop" }, { loop:run() })
    end
    for _, code in ipairs { 103, 108 } do
      sleeps = 0
      run_for(1)
      assert.is_true(sleeps <= 4, sleeps)
      board.tell "attach"
      run_for(0.6)
      assert.equal(core.errno.EBUSY, select(3, input.device(path)))
      tap(code)
      run_for(0.1)
      board.tell "detach"
    end
    assert.same({ "up", "down" }, keys)
  end)

  it("is heard by nothing else until it is closed", function()
    local other <close> = assert(core.stream.open(path))
    tap(103)
    assert.equal("", (core.stream.read(other)))
    assert.same({ nil, path .. ": Device or resource busy", core.errno.EBUSY }, { input.device(path) })
    device:close()
    tap(103)
    assert.not_equal("", (core.stream.read(other)))
  end)

  it("is free once it is closed while a forked child lives, but not once the child closes it", function()
    device:close()
    local code = [[
      local core, fork = require "lcd.core", assert(package.loadlib("/other_kernel.so", "fork_and_wait"))
      local parent, device = core.pid(), assert(input.device(PATH))
      fork()
      if core.pid() ~= parent then
        os.exit(0, true)
      end
      local _, _, after_child = input.device(PATH)
      fork()
      if core.pid() ~= parent then
        os.execute(("echo %d >/tmp/child; kill -STOP %d"):format(core.pid(), core.pid()))
      end
      device:close()
      local _, _, after_parent = input.device(PATH)
      os.execute "kill -KILL $(cat /tmp/child)"
      print(after_child, after_parent)]]
    assert.equal(core.errno.EBUSY .. "\tnil\n", board.program(("PATH = %q "):format(path) .. code))
  end)

  it("fails when it is unplugged, and ends a loop so", function()
    board.tell "detach"
    assert.same(
      { nil, path .. ": No such device", core.errno.ENODEV },
      { require("lcd.ui").run { display = require("lcd").open "8x1", screen = "x", input = device } }
    )
  end)
end)
