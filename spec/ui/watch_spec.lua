local Splitter = require "lcd.input.splitter"
local input = require "lcd.input"
local panel = require "spec.support.panel"
local process = require "spec.support.process"
local stepping = require "spec.support.stepping"
local ui = require "lcd.ui"

local await_state, state_of, step_until = stepping.await_state, stepping.state_of, stepping.step_until

local LIMIT, END = 65536, "<end>"

describe("lines", function()
  local function split(bytes, cut)
    local splitter, lines = Splitter.new(), {}
    local function take()
      for line in splitter.next, splitter do
        lines[#lines + 1] = line
      end
    end
    for at = 1, #bytes, cut do
      splitter:add(bytes:sub(at, at + cut - 1))
      take()
    end
    splitter:finish()
    take()
    return lines
  end

  it("are the same wherever reads cut them", function()
    for cut = 1, 20 do
      assert.same({ "a", "", "b\0é", "", "c\rd", "last" }, split("a\n\nb\0é\r\n\r\nc\rd\nlast", cut))
    end
  end)

  it("start afresh after an end in the middle of an overlong one", function()
    local splitter = Splitter.new()
    splitter:add(("x"):rep(2 * LIMIT))
    assert.equal(LIMIT, #splitter:next())
    splitter:finish()
    splitter:add "next\n"
    assert.equal("next", splitter:next())
  end)

  it("are cut at the limit, between characters, and the next one is whole", function()
    local full = ("x"):rep(LIMIT)
    local short = full:sub(3)
    local bytes =
      table.concat({ full .. "\r", full .. "y", short .. "€z", short .. "éz", full:rep(3), "next" }, "\n")
    for _, cut in ipairs { 4096, LIMIT + 1, #bytes } do
      local ends = {}
      for index, line in ipairs(split(bytes, cut)) do
        ends[index] = #line .. " " .. line:sub(-2)
      end
      assert.same({ "65536 xx", "65536 xx", "65534 xx", "65536 é", "65536 xx", "4 xt" }, ends)
    end
  end)
end)

describe("a watch", function()
  local loop, lines, path

  local function note(line)
    lines[#lines + 1] = line or END
  end

  local function expect(wanted)
    step_until(loop, function()
      return #lines >= #wanted
    end)
    assert.same(wanted, lines)
  end

  local function make_fifo()
    os.remove(path)
    assert(os.execute("mkfifo " .. path))
  end

  before_each(function()
    lines, path = {}, os.tmpname()
    local function latest()
      return lines[#lines]
    end
    loop = ui.loop { display = panel.open("8x1", { refresh = false }), screen = latest, interval = false }
  end)

  after_each(function()
    os.remove(path)
  end)

  it("gives a file's lines and its end, draws after them, and closes it", function()
    assert(io.open(path, "w")):write("one\r\ntwo"):close()
    loop:step()
    local file = assert(io.open(path))
    local watch = loop:watch(file, note)
    assert.equal("loop: inputs 0, timers 0, watches 1", tostring(loop))
    expect { "one", "two", END }
    assert.matches("^<end>", loop._display.virtual:text())
    assert.same({ "closed file", {} }, { io.type(file), loop:descriptors(), loop:timeout() })
    assert.equal("watch on a file (ended)", tostring(watch))
    loop:watch(path, note)
    expect { "one", "two", END, "one", "two", END }
  end)

  it("gives the lines that an earlier read has left in the file's buffer", function()
    local child = assert(io.popen [[printf 'head\nbuffered\nparti'; exec sleep 600]])
    assert.equal("head", child:read())
    local watch = loop:watch(child, note)
    assert.equal(0, loop:timeout())
    loop:step()
    assert.same({ "buffered" }, lines)
    assert.is_nil(loop:timeout())
    watch:cancel()
  end)

  it("follows a FIFO while writers come and go, and sleeps between them", function()
    make_fifo()
    local watch = loop:watch(path, note)
    local function is_asleep()
      return loop:step() and not input.wait(loop:descriptors(), 0) and not loop:timeout()
    end
    assert.is_true(is_asleep())
    local writer = assert(io.open(path, "w"))
    writer:write("par"):flush()
    assert.is_true(is_asleep())
    writer:write("tial\nunfinished"):close()
    expect { "partial", "unfinished" }
    assert.is_true(is_asleep())
    assert(io.open(path, "w")):write("second\n"):close()
    expect { "partial", "unfinished", "second" }
    watch:cancel()
    watch:cancel()
    assert.same({}, loop:descriptors())
  end)

  it("reports a FIFO that was removed, a missing path and a file that cannot be read", function()
    local ends = {}
    local function on_line(line, _, message)
      ends[#ends + 1] = line or message
    end
    make_fifo()
    loop:watch(path, on_line)
    local writer = assert(io.open(path, "w"))
    os.remove(path)
    writer:write("last\n"):close()
    loop:watch("/", on_line)
    loop:step()
    local missing = path .. ": No such file or directory"
    assert.same({ "last", missing, "/: Is a directory" }, ends)
    assert.same({ nil, missing, 2 }, { loop:watch(path, on_line) })
  end)

  for name, command in pairs { ["a flood"] = "yes", ["an endless line"] = "cat /dev/zero" } do
    it("lets timers run during " .. name .. ", in bounded memory", function()
      local count, steps = 0, 0
      local watch = loop:watch(io.popen(command), function()
        count = count + 1
      end)
      collectgarbage()
      local heap = collectgarbage "count"
      step_until(loop, function()
        steps = steps + math.min(count, 1)
        return steps == 300
      end)
      loop:after(0, loop.stop)
      assert.same({ false, "stop" }, { loop:step() })
      collectgarbage()
      assert.is_true(collectgarbage "count" - heap < 400)
      assert.equal(command == "yes", count > 1)
      watch:cancel()
    end)
  end

  it("loses no line of a burst, and keeps those after a stop for the next run", function()
    loop:watch(io.popen "seq 3000", function(line)
      note(line)
      return (line == "1000" or not line) and loop:stop()
    end)
    loop:run()
    assert.equal(1000, #lines)
    loop:run()
    assert.equal(process.run "seq 3000" .. END, table.concat(lines, "\n"))
  end)

  it("asks for the next step at once during a burst, and draws it 20 times a second", function()
    local clock, draws = panel.clock(), 0
    local function count_draw()
      draws = draws + 1
    end
    loop = ui.loop { display = panel.open "8x1", screen = count_draw, clock = clock.now }
    loop:step()
    assert(io.open(path, "w")):write(("x\n"):rep(1000)):close()
    loop:watch(path, note)
    loop:step()
    loop:step()
    assert.same({ 512, 0, 1 }, { #lines, loop:timeout(), draws })
    clock.time = 0.05
    loop:step()
    assert.equal(2, draws)
  end)

  it("gives no more once it is cancelled or its file is closed", function()
    local watch, file = nil, io.popen "seq 5 9"
    watch = loop:watch(io.popen "seq 3", function(line)
      note(line)
      watch:cancel()
    end)
    expect { "1" }
    loop:watch(file, function(line)
      note(line)
      file:close()
    end)
    expect { "1", "5" }
    assert.same({}, loop:descriptors())
  end)

  it("lets the last call ask for a child's exit status", function()
    local child = io.popen "sleep 0.05; exec >&-; sleep 0.05; exit 3"
    loop:watch(child, function()
      note(select(3, child:close()))
    end)
    expect { 3 }
  end)

  it("neither waits for nor ends a child that has closed its output, and collects it later", function()
    make_fifo()
    loop:watch(io.popen(("echo $$; exec >&-; read go <%s"):format(path)), note)
    step_until(loop, function()
      return lines[2] == END
    end)
    assert(os.execute(("timeout 60 sh -c 'echo >%s'"):format(path)))
    await_state(loop, lines[1], "gone")
  end)

  it("terminates a quiet child and its commands when it is cancelled, and spares other children", function()
    local ended = io.popen "true"
    ended:read "a"
    local watch = loop:watch(io.popen "sleep 600 & echo $$; echo $!; wait", note)
    local other = io.popen "echo $$; exec sleep 600"
    local other_pid = other:read()
    loop:watch(ended, note):cancel()
    step_until(loop, function()
      return #lines == 2
    end)
    watch:cancel()
    await_state(loop, lines[1], "gone")
    await_state(loop, lines[2], "[Zg]")
    os.execute("kill -KILL " .. other_pid)
    assert.same({ nil, "signal", 9 }, { other:close() })
  end)

  it("neither waits for nor signals a child that it cannot tell from another, and collects both", function()
    make_fifo()
    local quiet = io.popen(("echo $$; exec >/dev/null; read go <%s"):format(path))
    local quick = io.popen "echo $$"
    local quiet_pid, quick_pid = quiet:read(), quick:read()
    local go = assert(io.open(path, "w"))
    await_state(loop, quick_pid, "Z")
    loop:watch(quiet, note):cancel()
    loop:watch(quick, note)
    expect { END }
    assert.matches("[RS]", state_of(quiet_pid))
    go:write("\n"):close()
    await_state(loop, quiet_pid, "gone")
    await_state(loop, quick_pid, "gone")
  end)

  it("knows a child that moves its pipe to standard output just as it is looked at", function()
    make_fifo()
    local file =
      io.popen(("exec 5>&1 >/dev/null; echo $$ >&5; read go <%s; exec sleep 600 >&5 5>&-"):format(path))
    local pid, stream = file:read(), require("lcd.core").stream
    step_until(loop, function()
      return not stream.pipe_at(("/proc/%d/fd/1"):format(pid)) -- echo has it there for a moment
    end)
    local pipe_at, old_place = stream.pipe_at, ("/proc/%d/fd/5"):format(pid)
    local looking = stub(stream, "pipe_at", function(link)
      if link == old_place then
        assert(io.open(path, "w")):close()
        step_until(loop, function()
          return not pipe_at(old_place)
        end)
      end
      return pipe_at(link)
    end)
    local watch = loop:watch(file, note)
    looking:revert()
    watch:cancel()
    await_state(loop, pid, "gone")
  end)

  it("collects a child that had ended before it was watched, though an older one runs on", function()
    local older <close> = io.popen("cat", "w")
    loop:watch(io.popen "exec sleep 600", note):cancel()
    local quick = io.popen "echo $$"
    local pid = quick:read()
    await_state(loop, pid, "Z")
    loop:watch(quick, note)
    expect { END }
    assert.same({ "gone", "file" }, { state_of(pid), io.type(older) })
  end)

  it("hangs up on a child that ignores SIGTERM, without waiting for it", function()
    make_fifo()
    local watch =
      loop:watch(io.popen(("trap '' TERM; echo $$; read go <%s; exec yes 2>&-"):format(path)), note)
    step_until(loop, function()
      return lines[1]
    end)
    watch:cancel()
    assert(os.execute(("timeout 60 sh -c 'echo >%s'"):format(path)))
    await_state(loop, lines[1], "gone")
  end)

  it("does not keep a script from ending, whichever way its child is closed", function()
    local code = [[
      local loop = require("lcd.ui").loop { display = require("lcd").open "8x1", screen = "x" }
      local function start() local child = io.popen "exec sleep 600"; loop:watch(child, error); return child end
      start():close()
      do local _ <close> = start() end
      start()
      print "done"]]
    local command = ("timeout 60 %s -e %s 2>&1"):format(process.LUA, process.quote(code))
    assert.same({ "done\n", 0 }, { process.run(command) })
  end)

  -- Each child waits at a FIFO: until it is watched, and then until the script has ended.
  for name, command in pairs {
    ["is cleaning up after SIGTERM"] = "sleep 600 & trap 'read go <&3; echo lived >&2' TERM; read go <&3; echo; wait",
    ["has closed its output"] = "read go <&3; exec >&-; read go <&3; echo lived >&2",
  } do
    it("lets a child that " .. name .. " outlast the script", function()
      make_fifo()
      local code = ([[
        local loop = require("lcd.ui").loop { display = require("lcd").open "8x1", screen = "x" }
        loop:watch(io.popen(%q), function() loop:stop() end)
        os.execute "echo >&3"
        loop:run()]]):format(command)
      local shell = "exec 3<>%s 2>&1; timeout 60 %s -e %s; echo >&3"
      assert.equal("lived\n", (process.run(shell:format(path, process.LUA, process.quote(code)))))
    end)
  end

  for _, what in ipairs { "io.stdin", "'/dev/stdin'" } do
    it("reads " .. what .. " to its end, and leaves standard input open", function()
      local code = [[
        local loop = require("lcd.ui").loop { display = require("lcd").open "8x1", screen = "x" }
        loop:watch(%s, function(line) io.write(line or "end", " "); return line or loop:stop() end)
        loop:run()
        io.write(io.type(io.stdin))]]
      local command = [[(printf 'a\nb'; sleep 0.1; printf 'c\n') | timeout 60 %s -e %s 2>&1]]
      assert.equal(
        "a bc end file",
        (process.run(command:format(process.LUA, process.quote(code:format(what)))))
      )
    end)
  end

  it("names mistakes", function()
    local closed = assert(io.open(path))
    closed:close()
    for message, arguments in pairs {
      ["must be an open file or a path, not nil"] = { nil, print },
      ["must be an open file or a path, not a userdata"] = { closed, print },
      ["path must be a file name"] = { "a\0b", print },
      ["the function for its lines must be a function"] = { path },
    } do
      assert.error_matches(function()
        loop:watch(arguments[1], arguments[2])
      end, message)
    end
  end)

  it("keeps one descriptor on a FIFO, however many writers have gone", function()
    local function descriptors()
      return #require("lcd.core").list "/proc/self/fd"
    end
    make_fifo()
    local watch = loop:watch(path, note)
    collectgarbage()
    local before = descriptors()
    assert(io.open(path, "w")):write("unfinished"):close()
    expect { "unfinished" }
    assert.equal(before, descriptors())
    watch:cancel()
  end)

  it("causes no draw while it is silent, and is let go once it has ended", function()
    make_fifo()
    local draws, held = 0, setmetatable({}, { __mode = "v" })
    held.watch = loop:watch(path, note)
    loop:show(function()
      draws = draws + 1
    end)
    loop:step()
    loop:step()
    assert.equal(1, draws)
    held.watch:cancel()
    loop:step()
    collectgarbage()
    assert.is_nil(held.watch)
  end)

  it("terminates the commands of its child's commands too, and its file closes with true", function()
    local file = io.popen "sh -c 'sleep 600 & echo $!; wait' & wait"
    local grandchild = file:read()
    loop:watch(file, note)
    assert.is_true(file:close())
    await_state(loop, grandchild, "[Zg]")
  end)
end)
