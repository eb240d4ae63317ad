-- The life of a background display's thread. CI also runs this folder under ThreadSanitizer.
local core = require "lcd.core"
local module = require "spec.support.module"
local process = require "spec.support.process"
local virtual = require "lcd.virtual"

local function status_of(task)
  local status <close> = io.open(("/proc/self/task/%s/status"):format(task))
  return status and status:read "a"
end

-- The tasks of this process that the library has named.
local function threads()
  local stat <close> = assert(io.open "/proc/self/stat")
  local found = {}
  for task in process.run(("ls /proc/%d/task"):format(stat:read "n")):gmatch "%d+" do
    found[#found + 1] = (status_of(task) or ""):find "^Name:%s+lualcd\n" and task or nil
  end
  return found
end

-- Waits for something that the thread does unasked. Only a fault makes it take long.
local function eventually(holds)
  local limit = core.now() + 60
  while not holds() do
    assert(core.now() < limit, "it never happened")
    core.sleep(0.005)
  end
end

-- The thread of a display that was closed earlier is still listed for a moment.
local function only_thread()
  collectgarbage()
  local found
  eventually(function()
    found = threads()
    return #found == 1
  end)
  return found[1]
end

describe("a background display", function()
  it("has one thread, which takes no signal and ends with it; any other has none", function()
    collectgarbage()
    local _ <close> = module.open("16x2"):write("a"):sync()
    eventually(function()
      return #threads() == 0
    end)
    local d = module.open("16x2", "background"):sync()
    assert.equal(1, #threads())
    local blocked = tonumber(status_of(threads()[1]):match("SigBlk:%s+(%x+)"):sub(-4), 16)
    local HANGUP, INTERRUPT, TERMINATE = 1 << 0, 1 << 1, 1 << 14
    assert.equal(HANGUP | INTERRUPT | TERMINATE, blocked & (HANGUP | INTERRUPT | TERMINATE))
    d:close()
    eventually(function()
      return #threads() == 0
    end)
  end)

  it("drops frames on a slow bus, and ends with the newest", function()
    local d <close> = module.open("8x1", "background virtual.real_time virtual.call_us=5000")
    d.virtual:reset_counts()
    for frame = 1, 1000 do
      d:row(1, frame)
    end
    module.shows(d, "1000    ")
    assert.is_true(d.virtual:counts().bytes < 1000)
  end)

  it("shows no part of a batch before its end", function()
    local d <close> = module.open("8x1", "background"):write "old"
    d:batch(function()
      d:clear():write "new"
      d.virtual:wait(60) -- the refresh that is then due sends the last whole picture
      module.shows(d:sync(), "old     ")
    end)
    module.shows(d, "new     ")
  end)

  it("keeps the light and the picture of frames that were dropped", function()
    local d <close> = module.open("8x1", "background virtual.real_time virtual.call_us=500")
    d:write("a"):backlight(false):write("é"):contrast(1)
    module.shows(d, "aé      ")
    assert.is_false((d.virtual:backlight()))
  end)

  for model, draw in pairs { ["20x4"] = "write", ["192x64"] = "write", GDM0103 = "show" } do
    it("on a " .. model .. " heals while the script sleeps", function()
      local d <close> = module.open(model, "background refresh=0.05")
      local picture = d[draw](d, "42").virtual:text()
      assert.is_nil(d:refresh_in())
      d.virtual:power_dip()
      eventually(function()
        return d.virtual:text() == picture
      end)
    end)

    it("on a " .. model .. " reports an outage, and ends it unasked", function()
      local d <close>, twin = module.open(model, "background refresh=false"), module.open(model)
      local warnings = module.warnings(function()
        d.virtual:fail()
        d[draw](d, "42")
        eventually(function()
          return d.error
        end)
        assert.same({ nil, d.error, core.errno.EIO }, { d:sync() })
        assert.same({ nil, d.error, core.errno.EIO }, { d:batch(function() end) })
        assert.same({ nil, d.error, core.errno.EIO }, { d:refresh() })
        d.virtual:fail(0)
        eventually(function()
          return not d.error
        end)
      end)
      assert.equal(1, #warnings)
      assert.equal(twin[draw](twin, "42").virtual:text(), d.virtual:text())
    end)

    it("on a " .. model .. " sends its last picture when closed or collected", function()
      local twin = module.open(model)
      local function draw_on(v)
        local d = module.open(model, { virtual = v, background = true })
        return d[draw](d, "42")
      end
      local closed, collected =
        virtual.new(model, { real_time = true }), virtual.new(model, { real_time = true })
      draw_on(closed):close()
      coroutine.wrap(draw_on)(collected)
      collectgarbage()
      twin[draw](twin, "42")
      assert.same({ twin.virtual:text(), twin.virtual:text() }, { closed:text(), collected:text() })
      assert.truthy(module.open(model, { virtual = collected }))
    end)
  end

  it("tries a dead bus four times a second at most, however often the script draws", function()
    local d <close> = module.open("8x1", "background")
    module.warnings(function()
      local start = core.now()
      d.virtual:fail()
      d:write("a"):sync()
      d.virtual:reset_counts()
      for frame = 1, 100 do
        d:row(1, frame)
        core.sleep(0.001)
      end
      local calls = d.virtual:counts().calls -- each try is one call, and looking makes one more
      assert.is_true(calls <= 2 + 4 * (core.now() - start))
      d:close()
    end)
  end)

  it("tries at once when the script waits or closes", function()
    local d <close> = module.open("8x1", "background")
    module.warnings(function()
      for _, ending in ipairs { "sync", "close" } do
        d.virtual:fail()
        assert.is_nil(d:row(1, ending):sync())
        d.virtual:fail(0)
        d[ending](d)
        assert.matches(ending, d.virtual:text())
      end
    end)
  end)

  it("has d:sync send what a failed batch has left, as a display without a thread has", function()
    for _, options in ipairs { "i2c=1 virtual background", "i2c=1 virtual" } do
      local d <close> = module.open("ST7032", options)
      pcall(d.batch, d, function()
        error(d:contrast(1))
      end)
      assert.equal(1, d:sync().virtual:contrast())
    end
  end)

  it("makes one last try when it is closed, and reports that one", function()
    local mended, dead = module.open("8x1", "background"), module.open("8x1", "background")
    module.warnings(function()
      mended.virtual:fail()
      mended:write("a"):sync()
      mended.virtual:fail(0)
      mended:close()
      local start = core.now()
      dead.virtual:fail()
      dead:write("a"):sync()
      dead.virtual:reset_counts()
      dead:write("b"):close()
      assert.is_true(dead.virtual:counts().calls <= 1 + 4 * (core.now() - start))
    end)
    assert.is_nil(mended.error)
    assert.matches("virtual module", dead.error)
  end)

  -- Such a coroutine closes none of its variables.
  for model, draw in pairs { ["20x4"] = "write", ["192x64"] = "write", GDM0103 = "show" } do
    it("on a " .. model .. " goes on after any direct instruction has raised in a coroutine", function()
      for _, wiring in ipairs { "", " read" } do
        local d <close>, twin = module.open(model, "background" .. wiring), module.open(model)
        local raised = 0
        for name, method in pairs(getmetatable(d.controller).__index) do
          for _, arguments in ipairs(name:find "^_" and {} or { { {} }, { "a", 9 }, { 1, 9 }, { 0xE0, "a" } }) do
            local ok = coroutine.resume(coroutine.create(method), d.controller, table.unpack(arguments))
            raised = raised + (ok and 0 or 1)
          end
        end
        assert.is_true(raised > 20)
        assert.equal(twin[draw](twin, "42").virtual:text(), d[draw](d, "42").virtual:text())
      end
    end)
  end

  it("waits as a batch task, so that waking it leaves the processor to the script", function()
    local _ <close> = module.open("8x1", "background refresh=false"):write("a"):sync()
    local stat <close> = assert(io.open(("/proc/self/task/%s/stat"):format(only_thread())))
    local POLICY_FIELD, SCHED_BATCH = 41, "3"
    assert.equal(SCHED_BATCH, stat:read("a"):match(("%S+ "):rep(POLICY_FIELD - 1) .. "(%d+)"))
  end)

  it("leaves its thread with a policy that the user chose", function()
    local script = [[
      local d <close> = require("lcd").open("8x1", "background"):write("a"):sync()
      local tasks = ("/proc/%d/task/*/stat"):format(io.open("/proc/self/stat"):read "n")
      io.write(io.popen("grep -h '(lualcd)' " .. tasks .. " | cut -d ' ' -f 41"):read "a")
    ]]
    local SCHED_IDLE = "5\n"
    if select(2, process.run "chrt -i 0 true 2>&1") ~= 0 then
      return pending "chrt cannot set a policy here"
    end
    assert.equal(SCHED_IDLE, (process.run(("chrt -i 0 %s -e %s"):format(process.LUA, process.quote(script)))))
  end)

  it("may be closed by an owner that is finalized after its controller", function()
    local output = process.lua [[
      warn "@on"
      owner = setmetatable({}, { __gc = function(self) self.d:close() io.write "closed" end })
      owner.d = require("lcd").open("8x1", "background"):write "a"
    ]]
    assert.equal("closed", output)
  end)

  it("makes no call to the bus while idle", function()
    local d <close> = module.open("16x2", "background refresh=3600"):write "a"
    d.virtual:reset_counts()
    core.sleep(0.05)
    assert.equal(0, d.virtual:counts().calls)
  end)

  it("sends its last picture at a script's normal end", function()
    local output = process.lua [[
      local v = require("lcd.virtual").new("8x1", { real_time = true })
      v:text()
      witness = setmetatable({}, { __gc = function() io.write(v:text()) end }) -- finalized after the display
      d = require("lcd").open("8x1", { virtual = v, background = true }):write "goodbye"
    ]]
    assert.equal("goodbye ", output)
  end)

  it("starts no thread from a finalizer, where it could outlive the Lua state", function()
    local seconds
    setmetatable({}, {
      __gc = function()
        local d <close> = module.open("8x1", "background")
        seconds = d:refresh_in()
      end,
    })
    collectgarbage()
    assert.equal(10, seconds)
  end)

  it("leaves the signal mask of the script's own thread as it was", function()
    local function mask()
      return status_of(core.pid()):match "SigBlk:%s+(%x+)"
    end
    local before = mask()
    local _ <close> = module.open("8x1", "background")
    assert.equal(before, mask())
  end)

  it("sleeps while it has nothing to do", function()
    local _ <close> = module.open("8x1", "background refresh=false"):write("a"):sync()
    local thread = only_thread()
    local function wakings()
      return status_of(thread):match "State:%s+S.*\nvoluntary_ctxt_switches:%s+(%d+)"
    end
    eventually(function()
      local before = wakings()
      core.sleep(0.01)
      return before and before == wakings()
    end)
  end)

  it("refreshes once in each period, and not again until the next", function()
    local d <close> = module.open("8x1", "background refresh=3600"):write "a"
    local function calls_after(seconds)
      d.virtual:reset_counts()
      d.virtual:wait(seconds)
      d.virtual:now() -- by which the thread has looked at the clock
      return d.virtual:counts().calls
    end
    assert.same(
      { false, true, false },
      { calls_after(3000) > 0, calls_after(1000) > 0, calls_after(3000) > 0 }
    )
  end)

  it("reports the failure of a direct instruction as an outage", function()
    local d <close> = module.open("8x1", "background refresh=false")
    module.warnings(function()
      d.virtual:fail()
      assert.is_nil((d.controller:home()))
      assert.matches("virtual module", d.error)
      d.virtual:fail(0)
    end)
  end)

  for model, draw in pairs { ["8x1"] = "write", ["128x64"] = "write", GDM0103 = "show" } do
    it(
      "gives the controller of a " .. model .. " back to its thread after each kind of look at it",
      function()
        local wiring = model == "GDM0103" and "cs=1 wr=2 rd=3 data=4 irq=5 virtual" or ""
        for _, name in ipairs { "_chip", model == "GDM0103" and "wait_irq" or "status" } do
          local d <close> = module.open(model, wiring .. " read background refresh=false")
          local function look()
            return d.controller[name](d.controller, 1)
          end
          module.warnings(function()
            d.virtual:fail(nil, module.cost(d, look).calls)
            assert.is_not_nil(look())
            d[draw](d, "42")
            eventually(function() -- any use of the virtual module would wake the thread by itself
              return d.error
            end)
            d.virtual:fail(0)
          end)
        end
      end
    )
  end

  it("gets its thread while the collector is stopped", function()
    collectgarbage "stop"
    local d <close> = module.open("8x1", "background")
    collectgarbage "restart"
    assert.is_nil(d:refresh_in())
  end)
end)
