-- Here a test may choose the id of the next process, and so give a stranger that of a child which has ended.
local board = require "spec.kernel.board"

local LOOP =
  'local loop = require("lcd.ui").loop { display = lcd.open "8x1", screen = "x", interval = false } '
local STARTS =
  { spawn = 'loop:spawn({ "sh", "-c", %q }, note)', ["io.popen"] = "loop:watch(io.popen(%q), note)" }

local REUSE = [[
  local pid
  local function note(line) pid = pid or line end
  local watch = %s
  while loop:step() and not pid do input.wait(loop:descriptors(), 1) end
  os.execute("kill " .. pid)
  while os.execute("test -e /proc/" .. pid) do end
  assert(io.open("/proc/sys/kernel/ns_last_pid", "w")):write(math.tointeger(pid - 1)):close()
  local stranger = io.popen "exec setsid sh -c 'echo $$; sleep 1; echo alive'"
  assert(stranger:read() == pid)
  watch:cancel()
  print((stranger:read()))]]

for _, kernel in ipairs { "usual", "pidless" } do
  local launcher = kernel == "usual" and "" or "KERNEL=pidless LD_PRELOAD=/other_kernel.so "

  describe("a child process on a " .. kernel .. " kernel", function()
    for name, start in pairs(STARTS) do
      it("is not mistaken for a stranger with its id, from " .. name, function()
        local code = LOOP .. REUSE:format(start:format "echo $$; exec sleep 600")
        assert.equal("alive\n", board.program(code, launcher .. "/usr/bin/env --ignore-signal=CHLD"))
      end)
    end

    it("gives its status though its output ends first, and is ended with the script", function()
      local code = [[
        local job = loop:spawn({ "sh", "-c", "exec >&-; sleep 0.3; exit 3" }, function() loop:stop() end)
        loop:spawn({ "sleep", 600 }, print)
        loop:run()
        print(job.status)]]
      assert.equal("3\n", board.program(LOOP .. code, launcher))
    end)
  end)
end
