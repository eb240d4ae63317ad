local input = require "lcd.input"
local panel = require "spec.support.panel"
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"
local stepping = require "spec.support.stepping"
local ui = require "lcd.ui"

local await_state, state_of, step_until = stepping.await_state, stepping.state_of, stepping.step_until

describe("a job", function()
  local loop

  -- Its lines, and the status that the last call saw.
  local function run(arguments)
    local lines, status, job = {}, nil, nil
    job = assert(loop:spawn(arguments, function(line, given)
      assert(given == loop and (job.status == nil) == (line ~= nil))
      lines[#lines + 1], status = line, job.status
    end))
    step_until(loop, function()
      return status
    end)
    return lines, status
  end

  -- Starts a script, and returns the job and the script's first line.
  local function start(script, ...)
    local first
    local job = assert(loop:spawn({ "sh", "-c", script, "sh", ... }, function(line)
      first = first or line
    end))
    step_until(loop, function()
      return first
    end)
    return job, first
  end

  local function script(code, before)
    local prelude =
      [[local loop = require("lcd.ui").loop { display = require("lcd").open "8x1", screen = "x" } ]]
    return process.run(
      ("timeout 50 %s %s -e %s 2>&1"):format(before or "", process.LUA, process.quote(prelude .. code))
    )
  end

  before_each(function()
    loop = ui.loop { display = panel.open("8x1", { refresh = false }), screen = "x", interval = false }
  end)

  it("gets its arguments as they are, and gives its lines and its status", function()
    local lines, status = run { "printf", "%s\n%s\n%s\n%s", "$(id); 'a b' *", "", 7, "last" }
    assert.same({ { "$(id); 'a b' *", "", "7", "last" }, 0 }, { lines, status })
    assert.same({ {}, 3 }, { run { "sh", "-c", "exit 3" } })
    assert.same({ {}, 137 }, { run { "sh", "-c", "kill -KILL $$" } })
    assert.same({ {} }, { loop:descriptors(), loop:timeout() })
  end)

  it("reports a program that cannot be started, and makes no call", function()
    assert.same(
      { nil, "no such program: No such file or directory", 2 },
      { loop:spawn({ "no such program" }, error) }
    )
    assert.same({ nil, "/dev/null: Permission denied", 13 }, { loop:spawn({ "/dev/null" }, error) })
    assert.is_true(loop:step())
    assert.equal("loop: inputs 0, timers 0", tostring(loop))
  end)

  it("ends when the process does, and sleeps until then, if the output has ended first", function()
    local dir <close> = scratch()
    process.run("mkfifo " .. dir.path .. "/go")
    local job, pid = start('echo $$; exec >&-; read go <"$1"/go; exit 4', dir.path)
    local go = assert(io.open(dir.path .. "/go", "w"))
    loop:step()
    assert.same({ false, true }, { input.wait(loop:descriptors(), 0), loop:timeout() ~= 0 })
    assert.is_nil(job.status)
    go:close()
    repeat
      input.wait(loop:descriptors(), loop:timeout())
    until loop:step() and job.status
    assert.same({ 4, "gone" }, { job.status, state_of(pid) })
  end)

  it("ends when the output does, if the process has ended first", function()
    assert.same({ { "late" }, 5 }, { run { "sh", "-c", "(sleep 0.05; echo late) & exit 5" } })
  end)

  it("leaves alone what it has put in the background, once it has ended", function()
    local pid = run({ "sh", "-c", "sleep 600 >&- 2>&- & echo $!" })[1]
    collectgarbage()
    assert.matches("[RSD]", state_of(pid))
    os.execute("kill " .. pid)
  end)

  it("has a group of its own, no input, and no descriptor but the standard ones", function()
    local _ <close> = assert(io.open "/dev/null")
    local lines =
      run { "sh", "-c", "echo $$; cut -d' ' -f5 /proc/$$/stat; readlink /proc/$$/fd/0; ls -m /proc/$$/fd; :" }
    assert.same({ lines[1], lines[1], "/dev/null", "0, 1, 2" }, lines)
  end)

  it("gets no descriptor from 1,024 up", function()
    local launcher = [[bash -c 'ulimit -n 2000 && exec "$@" 1500</dev/null' bash]]
    local code = [[
      io.write(io.open "/proc/self/fd/1500" and "open: " or "closed: ")
      loop:spawn({ "sh", "-c", "ls -m /proc/$$/fd; :" }, function(line) return line and print(line) or loop:stop() end)
      loop:run()]]
    assert.equal("open: 0, 1, 2\n", (script(code, launcher)))
  end)

  it("reads its input to the end, whatever its bytes and length", function()
    assert.same({ { "a\0b", "c" }, 0 }, { run { "cat", input = "a\0b\nc" } })
    assert.same({ { "1234" }, { "0" } }, { run { "cat", input = 1234 }, (run { "wc", "-c", input = "" }) })
    assert.same({ "3000000" }, (run { "wc", "-c", input = ("x"):rep(3000000) }))
    assert.same({ "/dev/null" }, (run { "readlink", "/proc/self/fd/0", input = false }))
    assert.same({ "0, 1, 2" }, (run { "sh", "-c", "ls -m /proc/$$/fd; :", input = "x" }))
  end)

  it("may leave a long input unread, without holding up or killing the script", function()
    local code = [[
      local long = ("x"):rep(1 << 20)
      assert(loop:spawn({ "sleep", 600, input = long }, print))
      local job = assert(loop:spawn({ "true", input = long }, function() loop:stop() end))
      loop:run()
      print(job.status)]]
    assert.equal("0\n", (script(code, "env --default-signal=PIPE")))
  end)

  it("fails to start, and kills nobody, if its input is above the limit on a file's size", function()
    local code = [[print(loop:spawn({ "cat", input = ("x"):rep(5000) }, print))]]
    assert.matches("^nil\tcat: File too large", (script(code, [[sh -c 'ulimit -f 1; exec "$@"' sh]])))
  end)

  -- Only those up to 31 count, since qemu-user hides some of the others from the script.
  it("has default signals, whatever the script ignores or blocks", function()
    local code = [[
      loop:spawn({ "grep", "^Sig[BI]", "/proc/self/status" }, function(line)
        return line and io.write(tonumber(line:match "%x+$", 16) & 0x7FFFFFFF, " ") or loop:stop()
      end)
      loop:run()]]
    assert.equal("0 0 ", (script(code, "env --ignore-signal=HUP,PIPE --block-signal=USR1")))
  end)

  it("is cancelled with its group, also after its leader has ended, and is collected", function()
    for _, rest in ipairs { "wait", "exit", "kill -STOP $$" } do
      local job, line = start("sleep 600 & echo $$ $!; " .. rest)
      local leader, member = line:match "(%d+) (%d+)"
      await_state(loop, leader, ({ wait = "S", exit = "Z" })[rest] or "T")
      job:cancel()
      job:cancel()
      await_state(loop, leader, "gone")
      await_state(loop, member, "[Zg]")
      assert.is_nil(job.status)
    end
  end)

  it("is cancelled when its loop is collected", function()
    local pid = select(2, start "echo $$; exec sleep 600")
    loop = ui.loop { display = loop._display, screen = "x" }
    collectgarbage()
    await_state(loop, pid, "gone")
  end)

  it("holds up neither cancel nor the script's end by ignoring SIGTERM, and is then killed", function()
    local pid, status = script [[
      local job
      job = loop:spawn({ "sh", "-c", "trap '' TERM; echo $$; exec sleep 600" }, function(line)
        job:cancel()
        loop:stop()
        print(line)
      end)
      loop:run()]]
    assert.same({ "gone", 0 }, { state_of(pid), status })
  end)

  it("has no status where SIGCHLD is ignored, and says so", function()
    local code = [[
      local job
      job = loop:spawn({ "true" }, function(_, _, message) print(job.status, message); loop:stop() end)
      loop:run()]]
    assert.matches("^nil\ttrue: No child process", (script(code, "env --ignore-signal=CHLD")))
  end)

  it("needs none of io, os and debug, and nor does a watch on a path", function()
    local code = [[
      io, os, debug = nil
      loop:watch("/dev/null", print)
      loop:spawn({ "echo", "hi" }, function(line) return print(line) or line or loop:stop() end)
      while loop:step() do end]]
    assert.matches("^nil\tloop[^\n]*\nhi\nnil\n$", (script(code)))
  end)

  it("is the only thing to need lcd.process, and says when that is left out", function()
    local code = [[
      package.cpath = ""
      loop:watch("/dev/null", loop.stop):cancel()
      print(package.loaded["lcd.process"], pcall(loop.spawn, loop, { "true" }, print))]]
    assert.matches("^nil\tfalse\t.*loop:spawn needs the module lcd.process", (script(code)))
  end)

  it("names mistakes", function()
    for message, arguments in pairs {
      ['the command must be a list such as { "ls", "-l" }, not "ls -l"'] = { "ls -l", print },
      ['the command must be a list such as { "ls", "-l" }, not a table'] = { {}, print },
      ["word 2 of the command must be a string or a number, not nil"] = { { "ls", nil, "-l" }, print },
      ["word 2 of the command must be without a zero byte"] = { { "ls", "a\0b" }, print },
      ["input must be a string or a number, not a table"] = { { "cat", input = {} }, print },
      ['unknown command option "stdin"; valid: input'] = { { "cat", stdin = "x" }, print },
      ["the function for its lines must be a function"] = { { "ls" } },
    } do
      assert.error_matches(function()
        loop:spawn(arguments[1], arguments[2])
      end, message, 1, true)
    end
  end)

  it("leaves no descriptor and no object behind, however it ends", function()
    local output = script [[
      local core, input = require "lcd.core", require "lcd.input"
      local function open() return #core.list "/proc/self/fd" end
      collectgarbage "stop"
      local before, held = open(), setmetatable({}, { __mode = "k" })
      held[loop:spawn({ "true" }, function() end)._child] = true
      loop:spawn({ "sleep", 600 }, print):cancel()
      loop:spawn({ "/nonexistent" }, print)
      local watch
      watch = loop:watch(io.popen "echo; exec sleep 600", function() watch:cancel() end)
      while loop:step() and (core.has_child() or loop:descriptors()[1]) do input.wait(loop:descriptors(), 0.01) end
      loop:step()
      print(open() - before, loop)
      collectgarbage()
      collectgarbage()
      print(next(held))]]
    assert.equal("0\tloop: inputs 0, timers 0\nnil\n", output)
  end)

  it("gets SIGTERM when the state closes, as does each other child", function()
    local output = script [[
      local child = "sleep 600 2>&- & trap 'echo ended >&2; exit' TERM; echo; wait"
      local waiting = 3
      local function started()
        waiting = waiting - 1
        return waiting == 0 and loop:stop()
      end
      loop:spawn({ "sh", "-c", child }, started)
      loop:spawn({ "sh", "-c", child }, started)
      loop:watch(io.popen(child), started)
      loop:run()]]
    assert.equal(("ended\n"):rep(3), output)
  end)

  it("cannot read the script's input, and shares its standard error", function()
    local code = [[
      loop:spawn({ "sh", "-c", "cat; echo problem >&2" }, function(line) return line and print(line) or loop:stop() end)
      loop:run()
      io.write(io.read "a")]]
    assert.equal("problem\ntyped\n", (script(code, [[sh -c 'echo typed | "$@"' sh]])))
  end)

  it("leaves the script's signal mask as it was, and no zombie if it cannot be started", function()
    local code = [[
      local function mask() return io.open("/proc/self/status"):read("a"):match "SigBlk:%s+(%x+)" end
      local before = mask()
      loop:spawn({ "/nonexistent" }, print)
      print(mask() == before, require("lcd.core").has_child())]]
    assert.equal("true\tfalse\n", (script(code)))
  end)
end)
