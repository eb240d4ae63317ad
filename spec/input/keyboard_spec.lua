local keystrokes = require "lcd.input.keystrokes"

describe("keystrokes", function()
  local cases = {
    ["\27[A\27[B\27[C\27[D"] = "up down right left",
    ["\27OA\27OD\27[1;5B"] = "up left down",
    ["\r\127\b\3\4"] = "select back back interrupt eof",
    ["aZ9éก€😀"] = "a Z 9 é ก € 😀",
    ["\27"] = "back",
    ["\27\27[A\27q"] = "back up back q",
    ["\27[15~\27OP\27[[A\27[<0;3;4M\t\0x"] = "x",
    ["\xFFa\x80\xC3b\xC2\x9B\xED\xA0\x80c\xE2\x82"] = "a b c",
    ["\xC3b"] = "b",
    ["\27[1\3"] = "interrupt",
  }

  it("decode alike, wherever a read cuts them", function()
    for bytes, expected in pairs(cases) do
      for cut = 0, #bytes do
        local keys = {}
        local function emit(key)
          keys[#keys + 1] = key
        end
        local rest = keystrokes.decode(bytes:sub(1, cut), emit, false)
        assert.equal("", keystrokes.decode(rest .. bytes:sub(cut + 1), emit, true))
        assert.equal(expected, table.concat(keys, " "))
      end
    end
  end)

  it("do not hoard an endless sequence", function()
    assert.equal("", keystrokes.decode("\27[" .. ("1"):rep(100), error, false))
  end)
end)

describe("the keyboard", function()
  local PRELUDE = [[
    local input = require "lcd.input"
    local function ready() io.open(arg[0] .. ".ready", "w"):close() end
    local function echo(keys, last)
      for key in function() return keys:read() end do
        io.write(key, " ")
        if key == last then break end
      end
    end
  ]]

  -- In the shell command, PROGRAM runs the Lua code and READY waits until that has called ready().
  local function run(code, command, flags)
    local path = os.tmpname()
    local file = assert(io.open(path, "w"))
    file:write(PRELUDE, code):close()
    local shell = assert(io.popen((command:gsub("%u%u%u+", {
      PROGRAM = ("lua5.4 %s %s"):format(flags or "", path),
      READY = ("for i in $(seq 3000); do [ -e %s.ready ] && break; sleep 0.01; done"):format(path),
      FIFO = path .. ".fifo",
    }))))
    local output = shell:read "a"
    shell:close()
    for _, suffix in ipairs { "", ".ready", ".fifo" } do
      os.remove(path .. suffix)
    end
    return output
  end

  -- Types into a pseudo-terminal, and checks that its settings end as they began.
  local function on_terminal(code, typed, flags)
    local output = run(
      code,
      ([[mkfifo FIFO; exec 3<>FIFO; (READY; printf '%s' >&3) &
        timeout 60 script -qec 'stty -g; PROGRAM; echo; stty -g' /dev/null <FIFO]]):format(typed),
      flags
    )
    local before, printed, after = output:match "^(%x+:[%x:]+)\r\n(.*)\r\n(%x+:[%x:]+)\r\n$"
    assert.equal(assert(before, output), after)
    return printed
  end

  it("gives keys at once and without echo, Ctrl-C among them", function()
    local code = "local keys <close> = input.keyboard(); ready(); echo(keys, 'q')"
    assert.equal("up select interrupt é back q ", on_terminal(code, [[\033[A\r\003\023é\177q]]))
  end)

  it("tells a lone Esc from an arrow, and wakes an event loop", function()
    local code = [[
      local keys <close> = input.keyboard()
      io.write(tostring(input.wait(keys:descriptors(), 0)), " ")
      ready()
      io.write(tostring(input.wait(keys:descriptors())), " ", keys:read())
    ]]
    assert.equal("false true back", on_terminal(code, [[\033]]))
  end)

  it("ends at Ctrl-D", function()
    assert.equal("a eof ", on_terminal("local keys = input.keyboard(); ready(); echo(keys)", [[a\004b]]))
  end)

  it("restores the terminal after an error", function()
    assert.matches(
      "on purpose",
      on_terminal("local keys = input.keyboard(); ready(); error 'on purpose'", "")
    )
  end)

  it("restores the terminal on close and on collection, though two were open", function()
    local code = [[
      local function show() io.write(io.popen("stty -a"):read("a"):match "%-?icanon", " ") end
      local first, second = input.keyboard(), input.keyboard()
      show(); first:close(); second:close(); show()
      first = input.keyboard()
      show(); first = nil; collectgarbage(); show()
      ready(); os.exit(0)
    ]]
    assert.equal("-icanon icanon -icanon icanon ", on_terminal(code, ""))
  end)

  it("keeps the terminal after a script's loop, so that keys typed then arrive unchanged", function()
    local code = [[
      local d, keys = require("lcd").open("8x1", "virtual.live=false"), input.keyboard()
      local timers = { { after = 0, run = function(loop) loop:stop() end } }
      require("lcd.ui").run { display = d, screen = "x", input = keys, timers = timers }
      ready(); input.wait { 0 }; echo(keys)
    ]]
    assert.equal("a back select interrupt eof ", on_terminal(code, [[a\177\r\003\004]]))
  end)

  it("gives the terminal back to the REPL however a loop ends, and takes it again when it is used", function()
    local code = [[
      local function show() io.write(io.popen("stty -a"):read("a"):match "%-?icanon", " ") end
      local d, keys = require("lcd").open("8x1", "virtual.live=false"), input.keyboard()
      local function run(ending)
        local timers = { { after = 0, run = function(loop) show(); ending(loop) end } }
        pcall(require("lcd.ui").run, { display = d, screen = "x", input = keys, timers = timers })
        show()
      end
      run(function(loop) loop:stop() end); run(error); run(ready)
      keys:descriptors(); show()
      run(function(loop) loop:stop() end)
      io.write(tostring(keys:read(0)), " "); show()
      os.exit(0, true)
    ]]
    local after_banner = on_terminal(code, [[\004]], "-i"):match "\n(.*)"
    assert.equal(("-icanon icanon "):rep(3) .. "-icanon -icanon icanon nil -icanon ", after_banner)
  end)

  it("gives the terminal back to the REPL when Ctrl-C ends a loop", function()
    local code = [[
      local d, keys = require("lcd").open("8x1", "virtual.live=false"), input.keyboard()
      local timers = { { after = 0, run = ready } }
      local _, reason = require("lcd.ui").run { display = d, screen = "x", input = keys, timers = timers }
      io.write(reason, io.popen("stty -a"):read("a"):match "%s%-?echo%s")
      os.exit(0, true)
    ]]
    assert.matches("\ninterrupt%s+echo%s*$", on_terminal(code, [[\003]], "-i"))
  end)

  it("keeps working when another keyboard is collected", function()
    local code = [[
      local first, second = input.keyboard(), input.keyboard()
      first = nil; collectgarbage()
      ready(); io.write(second:read(30) or "nothing")
    ]]
    assert.equal("x", on_terminal(code, "x"))
  end)

  it("gives a reader and on_key only back for Backspace", function()
    local typed = [[printf '\177\033\010x' | PROGRAM]]
    assert.equal("back\n", run("print(input.keyboard():read())", typed))
    local code = [[
      local ui = require "lcd.ui"
      local function on_key(key) io.write(key, " ") end
      ui.run { display = require("lcd").open "8x1", screen = "x", input = input.keyboard(), on_key = on_key }
    ]]
    assert.equal("back back back x ", run(code, typed))
  end)

  it("deletes with Backspace in a menu's text", function()
    local code = [[
      local menu = require "lcd.menu"
      local m = menu.new { menu.text { "Name", key = "name" } }
      require("lcd.ui").run { display = require("lcd").open "16x2", screen = m, input = input.keyboard() }
      io.write(m.values.name)
    ]]
    assert.equal("ac", run(code, [[printf '\rab\177c\r' | PROGRAM]]))
  end)

  it("takes renames of its named keys and of characters", function()
    local code = 'echo(input.keyboard { k = "up", ["é"] = "e", select = "go", interrupt = false })'
    assert.equal("up e go x eof ", run(code, [[printf 'ké\r\003x' | PROGRAM]]))
    assert.error_matches(function()
      require("lcd.input").keyboard { enter = "go" }
    end, 'must be a character or a name such as "up", not "enter"')
  end)

  it("does not mark a renamed back as typed with Backspace", function()
    local code = 'local keys = input.keyboard { back = "long_select" }; print(keys:read(), keys._typed)'
    assert.equal("long_select\tnil\n", run(code, [[printf '\177' | PROGRAM]]))
  end)

  it("reads a pipe of any length to its end", function()
    local printed = run("echo(input.keyboard())", [[yes "$(printf 'a\r')" | head -n 5000 | PROGRAM]])
    assert.equal(("a select "):rep(5000) .. "eof ", printed)
  end)

  it("reports standard input that cannot be read", function()
    assert.equal("nil\tkeyboard: Is a directory\t21\n", run("print(input.keyboard():read())", "PROGRAM </"))
  end)

  it("waits 50 ms for the rest of a sequence, and joins a CR LF that comes in two reads", function()
    local core, bytes = require "lcd.core", nil
    local terminal = { close = function() end }
    function terminal.read()
      return bytes
    end
    local keyboard, clock = stub(core, "keyboard", terminal), stub(core, "now")
    finally(function()
      keyboard:revert()
      clock:revert()
    end)
    local keys <close> = require("lcd.input").keyboard()
    local function at(time, arrived)
      bytes = arrived
      clock.returns(time)
      return keys:read(0) or "nothing"
    end
    assert.same({ "nothing", "nothing", "up" }, { at(1, "\27"), at(1.04, ""), at(1.045, "[A") })
    assert.same({ "nothing", "back" }, { at(2, "\27"), at(2.051, "") })
    assert.same({ "select", "nothing", "select" }, { at(3, "\r"), at(4, "\n"), at(5, "\n") })
  end)
end)
