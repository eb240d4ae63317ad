local process = require "spec.support.process"

-- The output of a program, and then how it ended. It can send itself a signal with `send`.
local function run(code, hangup)
  local prelude = [[
    local input = require "lcd.input"
    io.stdout:setvbuf "no"
    local function send(name) io.popen("kill -" .. name .. " $PPID"):close() end
  ]]
  local signal = ("--%s-signal=HUP"):format(hangup or "default") -- the specs themselves may run under nohup
  local pipe =
    assert(io.popen(("exec env %s %s -e %s"):format(signal, process.LUA, process.quote(prelude .. code))))
  return pipe:read "a" .. table.concat({ select(2, pipe:close()) }, " ")
end

describe("signals", function()
  it("become keys, and wake an event loop", function()
    local output = run [[
      local signals <close> = input.signals()
      print(input.wait(signals:descriptors(), 0), signals:timeout(), signals:read(0))
      send "HUP"; send "TERM"
      print(input.wait(signals:descriptors(), 60), signals:read(60), signals:read(60), signals:read(0))]]
    assert.equal("false\tnil\tnil\ntrue\thangup\tterminate\tnil\nexit 0", output)
  end)

  it("end ui.run with terminate, unless on_key takes it", function()
    local output = run [[
      local seen = 0
      local function on_key(key)
        io.write(key, " ")
        seen = seen + 1
        if seen < 3 then send "TERM" end
        return seen == 2
      end
      local signals = input.signals()
      send "HUP"
      print(require("lcd.ui").run { display = require("lcd").open "8x1", screen = "x", input = signals, on_key = on_key })]]
    assert.equal("hangup terminate terminate true\tterminate\nexit 0", output)
  end)

  it("are fatal until asked for, and again after closing or collection", function()
    assert.equal("signal 15", run [[require "lcd.ui"; send "TERM"; input.wait({}, 60)]])
    assert.equal("signal 15", run [[input.signals():close(); send "TERM"; input.wait({}, 60)]])
    assert.equal("signal 1", run [[input.signals(); collectgarbage(); send "HUP"; input.wait({}, 60)]])
  end)

  it("are ignored again after closing, if they were before", function()
    local code = [[
      local first, second = input.signals(), input.signals()
      first:close(); second:close()
      send "HUP"; print "alive"]]
    assert.equal("alive\nexit 0", run(code, "ignore"))
  end)

  it("reach every open source, whichever is closed first", function()
    local output = run [[
      local a, b, c = input.signals(), input.signals(), input.signals()
      a:close(); send "TERM"
      print(b:read(60), c:read(60))
      c:close(); send "HUP"
      print(b:read(60))
      b:close(); send "TERM"; input.wait({}, 60)]]
    assert.equal("terminate\tterminate\nhangup\nsignal 15", output)
  end)

  it("still end a child process", function()
    local output = run [[
      local signals <close> = input.signals()
      print(io.popen("kill -TERM $$; exit 1"):close())
      print(signals:read(0))]]
    assert.equal("nil\tsignal\t15\nnil\nexit 0", output)
  end)

  it("have no handler left once the last source is closed", function()
    local output = run [[
      local function caught() return io.open("/proc/self/status"):read("a"):match "SigCgt:%s+(%x+)" end
      local before = caught()
      input.signals():close()
      io.write(tostring(caught() == before), " ")]]
    assert.equal("true exit 0", output)
  end)
end)
