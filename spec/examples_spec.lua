local process = require "spec.support.process"
local scratch = require "spec.support.scratch"

-- Runs an example until its screen has matched each pattern in turn, and gives the keys that follow a pattern once it
-- has. The loop's clock jumps over each wait, but stands still while a child process is at work.
local USER = [[
  local input, lcd, ui = require "lcd.input", require "lcd", require "lcd.ui"
  local open, new_loop = lcd.open, ui.loop
  local time, limit, keys, d = 0, input.now() + 50, {}, nil
  function lcd.open(model)
    d = open(model, { virtual = true, refresh = false })
    function d.close() io.write(d.virtual:text()) end
    return d
  end
  function ui.loop(options)
    function options.clock() return time end
    function options.wait(descriptors, seconds)
      if descriptors[1] then input.wait(descriptors, 0.002) else time = time + seconds end
    end
    return new_loop(options)
  end
  local user, has_pressed = setmetatable({}, { __close = function() end }), false
  function user.descriptors() return {} end
  function user.timeout() return keys[1] and 0 or 0.5 end
  function user.read()
    if has_pressed then -- each key gets a draw of its own
      has_pressed = false
      return nil
    end
    local glass = d.virtual:text():gsub("\n", "|")
    assert(time < 200 and input.now() < limit, ("%s is not on %s"):format(steps[1] and steps[1][1], glass))
    if not keys[1] and steps[1] and glass:find(steps[1][1]) then
      keys = { table.unpack(table.remove(steps, 1), 2) }
    end
    local key = table.remove(keys, 1)
    has_pressed = key ~= nil
    if key ~= "SIGTERM" then return key end
    io.popen("kill $PPID"):close()
  end
  function input.keyboard() return user end
  local function go_to_card()
    assert(require("lfs").chdir(os.getenv "CARD"))
  end
]]

-- Returns the last screen. `card` is the folder in which the example keeps its files, and `setup` is code that
-- runs before the example.
local function use(example, model, steps, card, setup)
  local code = ("local steps = { %s }\n%s local run = assert(loadfile 'examples/%s.lua') go_to_card() run %q"):format(
    steps,
    USER .. (setup or ""),
    example,
    model
  )
  local command = ("CARD=%s %s -e %s 2>&1"):format(
    process.quote(card or "."),
    process.LUA,
    process.quote(code)
  )
  local output, status = process.run(command)
  assert(status == 0, output)
  return output
end

describe("the example", function()
  it("player shows a song from its child process, the volume and its queue", function()
    local screen = use(
      "player",
      "20x4",
      [[{ "Night Ferries.*1:35", "up" }, { "Vol.* 55", "select", "select" }, { "^Queue", "interrupt" }]]
    )
    assert.matches("^Queue", screen)
  end)

  it("router asks for a password until it is long enough, joins, and says goodbye on SIGTERM", function()
    local screen = use(
      "router",
      "20x4",
      [[{ "%d Mbit/s", "select", "select" }, { "%d%%", "select" },
        { "Password", "1", "2", "3", "select" },
        { " %*%*%*%[OK%].*Too short", "4", "5", "6", "7", "8", "select" }, { "Connected", "SIGTERM" }]]
    )
    assert.matches("^%s*Goodbye%s*$", screen)
  end)

  it("router gives the password to a program's input, and never as an argument", function()
    local print_commands = [[
      local simulated_loop = ui.loop
      function ui.loop(options)
        local loop = simulated_loop(options)
        local spawn = loop.spawn
        function loop:spawn(command, ...)
          print(("arguments: %s\ninput: %s"):format(table.concat(command, " "), command.input))
          return spawn(self, command, ...)
        end
        return loop
      end
    ]]
    local steps = [[{ "%d Mbit/s", "select", "select" }, { "%d%%", "select" },
      { "Password", "S", "u", "n", "n", "y", "#", "4", "2", "select", "interrupt" }]]
    local output = use("router", "20x4", steps, nil, print_commands)
    assert.matches("\ninput: Sunny#42\n", output)
    assert.equal(1, select(2, output:gsub("Sunny#42", "")))
  end)

  it("kiln checks its alarm, speaks German, stops in a dialog, and raises the alarm", function()
    local folder <close> = scratch()
    local screen = use(
      "kiln",
      "20x4",
      [[{ "^Ready +20°C", "select", "down", "down", "down", "down", "select", "8", "0", "0", "select" },
        { "Below a step", "9", "0", "0", "select", "down", "select", "up", "select" },
        { "^Ofen.*>Sprache +Deutsch", "back", "select", "select" }, { "Starten%?.*%[Nein%] Ja", "up", "select" },
        { "^Brennt", "select", "down", "select", "select", "stop" }, { "Gestoppt", "back", "back", "back" },
        { "^Bereit[^G]*$", "select", "select", "up", "select" }, { "Zu heiß!", "select" }, { "^Bereit", "interrupt" }]],
      folder.path
    )
    assert.matches("^Bereit +%d+°C\n900 ", screen)
    assert.matches('alarm = 900\nlanguage = "Deutsch"', folder:read "kiln.conf")
  end)

  it("supply takes typed set-points, limits the current, and has soft keys outside an edit", function()
    local screen = use(
      "supply",
      "16x2",
      [[{ "^12.0V>12.0 1 Off|1.20A 1.50 2 Mem$", "select", "2", "1", "select" },
        { "^15.0V>21.0 1 Off|1.50A", "down", "select", "down", "select" },
        { "^14.9V.*|1.49A>1.49", "1" }, { "^ 0.0V", "interrupt" }]]
    )
    assert.equal(" 0.0V 21.0 1 On \n0.00A>1.49 2 Mem", screen)
  end)

  it("supply switches off when a preset overheats it, and the alarm leaves the edit beneath it", function()
    local screen = use(
      "supply",
      "16x2",
      [[{ "2 Mem", "2" }, { "^Presets", "down", "down", "down", "select" }, { "^24.0V", "select", "up" },
        { "TOO HOT.*Output is off", "1", "select" }, { "^ 0.0V", "interrupt" }]]
    )
    assert.equal(" 0.0V[24.1]1 On \n0.00A 3.00 2 Mem", screen)
  end)

  it("printer prints a file from a folder, shows all of a long error, and asks before cancelling", function()
    local card <close> = scratch { ["a.gcode"] = "", ["my parts/gear.gcode"] = "" }
    local screen = use(
      "printer",
      "20x4",
      [[{ "^Ready.*Nozzle +22/0°", "select", "select" }, { "|>my parts +→ *| a.gcode", "select" },
        { "^my parts.*|>gear.gcode", "select" }, { "^gear.gcode.*|10%%.*210/210°|Bed +60/ 60°" },
        { "Out of filament" }, { "Resume%.", "select" }, { "^Paused", "select", "down", "select" },
        { "Cancel print%?.*%[No%]", "select", "up" }, { "|>Resume", "select" },
        { "^gear.gcode.*|40%%", "select", "down", "select", "up", "select" }, { "Cancelled" },
        { "^Ready.*Bed +22/0°", "interrupt" }]],
      card.path
    )
    assert.matches("^Ready", screen)
  end)

  it("printer opens its service menu only for the right PIN", function()
    local screen = use(
      "printer",
      "20x4",
      [[{ "^Ready", "select", "down", "select" }, { "Service PIN", "1", "2", "3", "select" }, { "Wrong PIN" },
        { "^Printer.*|>Service", "select", "1", "2", "3", "4", "select" }, { "^Service", "interrupt" }]]
    )
    assert.matches("^Service.*\n>Nozzle +210°C", screen)
  end)
end)
