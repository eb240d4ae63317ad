local command = require "spec.support.command"
local process = require "spec.support.process"

local lcd, says = command.run, command.says

describe("the lcd command", function()
  it("has --help and --version", function()
    says({ "usage: lcd show", "lcd doctor" }, 0, "--help")
    assert.equal("lcd " .. require("lcd").version .. "\n", (lcd "--version"))
  end)

  it("exits with 2 and one line for a mistake, and with 1 where the system fails it", function()
    says({ "usage:" }, 2, "")
    assert.matches('^lcd: unknown command "shwo" %(did you mean "show"%?%)[^\n]*\n$', (says({}, 2, "shwo")))
    says({ "lcd: show needs a model" }, 2, "show")
    says({ "lcd: the wiring lacks e" }, 2, "pins 16x2 rs=1")
    says({ "lcd: open the I2C bus /nonexistent/i2c-1" }, 1, "show 16x2 i2c=/nonexistent/i2c-1")
  end)

  it("exits with 1 where it cannot read its input or write its picture", function()
    says({ "lcd: standard input: Is a directory" }, 1, "show 16x2 </")
    assert.equal(1, select(2, lcd("show 16x2 >/dev/full", "hi")))
  end)

  it("exits with 130 and no message after Ctrl-C", function()
    local press = [[require("lcd.input").wait = function() io.popen("kill -INT $PPID"):close() end]]
    local line = ("%s -e %s lua/bin/lcd show 8x1 </dev/null 2>&1"):format(process.LUA, process.quote(press))
    assert.same({ "", 130 }, { process.run("LCD= " .. line) })
  end)

  it("shows its input on each kind of display", function()
    assert.equal(
      "┌────────┐\n│30°C    │\n│three   │\n└────────┘\n",
      (lcd("show 8x2", "one\n30°C\n\27[1mthree\n"))
    )
    says({ "|_|. _|" }, 0, "show GDM0103", "1111\r\n8.3\r\n")
    says({ "⡇" }, 0, "show 192x64", "H")
  end)

  it("answers a wrong flag as a flag", function()
    for arguments, words in pairs {
      ["--rwo 2"] = 'unknown flag "--rwo" (did you mean "--row"?)',
      ["-r 2"] = 'unknown flag "-r"',
      ["--row"] = "--row needs a value",
      ["--row --big"] = "--row must be a row's number",
      ["--row=0"] = "--row must be a row's number",
      ["--row 3"] = "--row must be a whole number from 1 to 2, not 3",
      ["--row 1 --row 2"] = "--row is given twice",
      ["--big=yes"] = "--big takes no value",
      ["--big --row 1"] = "cannot go with --row",
      ["--align centre"] = 'did you mean "center"',
      ["--backlight 50"] = "a level from 0 to 1, a percentage",
      ["--backlight=-1"] = "a level from 0 to 1, a percentage",
      ["--backlight off --backlight on"] = "--backlight is given twice",
    } do
      says({ words }, 2, "show 16x2 " .. arguments)
    end
    says({ "--row is a flag of show, not of pins" }, 2, "pins 16x2 --row 1")
    says({ "needs a model before the wiring" }, 2, "show i2c=1")
  end)

  it("takes flags anywhere, and any word as the text", function()
    says({ "│  --help│" }, 0, "show --align=right 8x1 --text --help", "unread")
    says({ "│a=b     │" }, 0, "show 8x1 --text=a=b")
    says({ "│        │" }, 0, "show 8x1 --text=", "unread")
    says({ "usage:" }, 0, "show 16x2 --help --rwo")
  end)

  it("takes the wiring, or the model too, from LCD", function()
    local wiring = "rs=25 e=24 data=23,17,18,22"
    says({ "RS         GPIO line 25" }, 0, "pins 16x2", "", wiring)
    says({ "RS         GPIO line 5", "E          GPIO line 24" }, 0, "pins 16x2 rs=5", "", wiring)
    says({ "the backpack" }, 0, "pins 16x2 i2c=1", "", wiring)
    says({ "20x4: character", "the backpack" }, 0, "pins i2c=1", "", "20x4 " .. wiring)
    says({ "8x2: character", "GPIO line 25" }, 0, "pins 8x2", "", "20x4 " .. wiring)
    says({ "│hi      │" }, 0, "show virtual", "hi", "8x1 i2c = 1")
    says({ "│hi      │" }, 0, "show 8x1", "hi", "i2c = 1 virtual")
    says({ "lcd: unknown", '"i2v"', '(with LCD="i2v=1")' }, 2, "show 8x1", "", "i2v=1")
  end)

  it("takes no option without a value for the name of a model", function()
    for option in ("virtual read keep lit background hotplug"):gmatch "%S+" do
      says({ "│hi      │" }, 0, "show " .. option, "hi", "8x1")
    end
  end)

  it("reads UTF-16 that has its mark, and drops UTF-8's", function()
    for _, bytes in ipairs {
      [[\377\376H\0i\0 \0\260\0\r\0\n\0]],
      [[\376\377\0H\0i\0 \0\260]],
      [[\357\273\277Hi \302\260\r\n]],
    } do
      for _, flags in ipairs { "", "--row 1" } do
        local line = ("printf '%s' | LCD= %s lua/bin/lcd show 8x1 %s"):format(bytes, process.LUA, flags)
        assert.matches("│Hi °    │", (process.run(line)), 1, true)
      end
    end
  end)

  it("lets no escape sequence of its input through", function()
    local hostile = "\27]0;title\a\27[31mred\27[0m\u{9B}6n\27[?1049h\27P1$r\27\\!\n"
    for _, arguments in ipairs { "8x2", "8x2 --row 1", "8x2 --align left", "8x1 --big", "128x64", "GDM0103" } do
      local output = says({ arguments:find "^8" and "red!" or "┘" }, 0, "show " .. arguments, hostile)
      assert.is_nil(output:find "[\a\27]" or output:find "\u{9B}")
    end
    assert.not_matches("\27", (says({ "\\x1B" }, 2, "show 8x2 --row " .. process.quote(hostile))))
  end)

  it("takes a font by name", function()
    if not require("lcd.font").find "unifont" then
      says({ "unifont" }, 1, "show 192x64 font=unifont", "温度")
      return pending "GNU Unifont is not installed"
    end
    local display <close> =
      assert(require("lcd").open("192x64", { font = "unifont", virtual = { live = false } }))
    assert.equal(tostring(display:write "温度") .. "\n", (lcd("show 192x64 font=unifont", "温度")))
  end)

  it("lists the models", function()
    says(
      { "EDM8004A     character, 80x4, HD44780 (also 8004 80x4) *", "GDM0103      segment, 8 digits" },
      0,
      "models"
    )
  end)
end)
