local board = require "spec.kernel.board"
local core = require "lcd.core"
local input = require "lcd.input"
local lcd = require "lcd"

local EACCES, EBUSY = core.errno.EACCES, core.errno.EBUSY
local PID = assert(io.open "/proc/self/stat"):read "n"

-- Each uses line 17, or the backpack at 0x27.
local OPENERS = {
  display = 'lcd.open("16x2", "rs=25 e=24 data=23,17,18,22")',
  ["display that reads"] = 'lcd.open("GDM0103", "cs=8 wr=11 rd=9 irq=2 data=17 read=true")',
  ["display on several chips"] = 'lcd.open("16x2", "rs=1:1 e=2:1 data=23,17,18,22")',
  ["polled buttons on several chips"] = 'input.buttons "a=1:1 b=2:1 c=17"',
  buttons = 'input.buttons "up=16 down=GPIO17"',
  encoder = 'input.encoder "a=5 b=6 press=17"',
  keypad = 'input.keypad "rows=0,17 cols=1,2 keys=ab,cd"',
  backpack = 'lcd.open("16x2", "i2c=1")',
}

local function devices(process)
  return tonumber(board.shell(("ls -l /proc/%s/fd/ 2>&1 | grep -c -e gpio -e i2c"):format(process)))
end

describe("ownership on a real kernel:", function()
  before_each(function()
    board.reset()
    board.tell("plug", 0x27)
  end)

  for name, code in pairs(OPENERS) do
    local open = assert(load("return " .. code, name, "t", { lcd = lcd, input = input }))

    it(name .. ": close, <close> and the collector give everything back", function()
      local held = assert(open())
      assert.is_true(devices(PID) > 0)
      assert.equal(0, devices "self", "descriptors must be close-on-exec")
      held:close()
      do
        local _ <close> = assert(open())
      end
      assert(open())
      collectgarbage()
      assert.equal(0, devices(PID))
    end)

    it(name .. ": a failed open names the holder, and keeps nothing", function()
      local _ <close> = assert(name == "backpack" and open() or input.buttons { up = 17 })
      collectgarbage "stop"
      finally(function()
        collectgarbage "restart"
      end)
      local before = devices(PID)
      local _, message, errno = open()
      local holder = ('line 17 of gpiochip0 is in use by "busted[%d]"'):format(PID)
      assert.matches(
        name == "backpack" and ("is in use by busted[%d]"):format(PID) or holder,
        message,
        1,
        true
      )
      assert.same({ EBUSY, before }, { errno, devices(PID) })
    end)
  end

  it(
    "frees a backpack that is closed while a forked child lives, but not one that the child closes",
    function()
      local output = board.program [[
      local function pid()
        local stat <close> = io.open "/proc/self/stat"
        return stat:read "n"
      end
      local fork, parent = assert(package.loadlib("/other_kernel.so", "fork_and_wait")), pid()
      local d = assert(lcd.open("16x2", "i2c=1"))
      fork()
      if pid() ~= parent then
        d:close()
        os.exit(0)
      end
      local _, _, after_child = lcd.open("16x2", "i2c=1")
      fork()
      if pid() ~= parent then
        os.execute(("echo %d >/tmp/child; kill -STOP %d"):format(pid(), pid()))
        os.exit(0)
      end
      d:close()
      local _, _, after_parent = lcd.open("16x2", "i2c=1")
      os.execute "kill -KILL $(cat /tmp/child)"
      print(after_child, after_parent)
    ]]
      assert.equal(EBUSY .. "\tnil\n", output)
    end
  )

  it("names another program that holds a line", function()
    local _ <close> = assert(lcd.open("GDM0103", "cs=8 wr=17 data=10"))
    local expected = ('nil\tline 17 of gpiochip0 is in use by "busted[%d]"\t%d\n'):format(PID, EBUSY)
    assert.equal(expected, board.program(("print(%s)"):format(OPENERS.display)))
  end)

  it("names the device and the group to join, and works for a member", function()
    local code = ("print(%s) print(%s) print(%s)"):format(
      OPENERS.display,
      'input.buttons "up=16"',
      OPENERS.backpack
    )
    local as_user = "/usr/bin/setpriv --reuid=1000 --regid=1000 "
    local refusal = "nil\t[^\n]*%s[^\n]*join the group %s[^\n]*\t" .. EACCES .. "\n"
    local expected = refusal:format("/dev/gpiochip0", "gpio"):rep(2) .. refusal:format("/dev/i2c%-1", "i2c")
    assert.matches("^" .. expected .. "$", board.program(code, as_user .. "--clear-groups"))
    assert.equal("", board.program((code:gsub("print", "assert")), as_user .. "--groups=997,998"))
  end)

  it("needs libgpiod 2.x on a kernel without the old interface, and says so", function()
    local code = ""
    for _, opener in ipairs { OPENERS.display, OPENERS.encoder, OPENERS.buttons } do
      code = code .. ("do local it <close>, message = %s; print(message) end "):format(opener)
    end
    local answer = os.getenv "GPIOD" == "1" and "[^\n]*build lualcd with libgpiod 2.x\n" or "nil\n"
    assert.matches("^" .. answer:rep(3) .. "$", board.program(code, "KERNEL=new LD_PRELOAD=/other_kernel.so"))
  end)

  it("goes on without bias on Linux 5.4, where it needs libgpiod 1.6, and says so", function()
    local code = ""
    for _, opener in ipairs {
      'lcd.open("GDM0103", "cs=8 wr=11 data=10 irq=2")',
      OPENERS.keypad,
      OPENERS.buttons,
    } do
      code = code .. ("do local it <close>, message = %s; print(message) end "):format(opener)
    end
    local answer = os.getenv "GPIOD" == "2" and "[^\n]*build lualcd with libgpiod 1.6\n" or "nil\n"
    assert.matches("^" .. answer:rep(3) .. "$", board.program(code, "KERNEL=old LD_PRELOAD=/other_kernel.so"))
  end)

  it("leaves no line claimed, whichever allocation fails", function()
    local command = "GLIBC_TUNABLES=glibc.malloc.tcache_count=0 /build/gpiod$GPIOD/host-allocations"
    assert.matches("^[1-9]%d* allocations\n$", board.shell(command .. " spec/kernel/allocations.lua lines"))
  end)

  it("says which chips and lines there are", function()
    assert.matches("gpiochip0 %(pinctrl%-bcm2711%)", (select(2, input.buttons "up=1 chip=other")))
    assert.matches("no line 32; its offsets are 0 to 31", (select(2, input.buttons "up=32")))
    assert.matches('no line "GPIO32"', (select(2, lcd.open("GDM0103", "cs=8 wr=GPIO32 data=10"))))
    assert.error_matches(function()
      lcd.open("GDM0103", "cs=8 wr=GPIO8 data=10")
    end, "used twice")
    assert.error_matches(function()
      input.encoder "a=8 b=GPIO8"
    end, "used twice")
  end)
end)
