local process = require "spec.support.process"

-- Returns standard output and error together, and the exit status.
local function lcd(arguments, input)
  local feed = ("printf %%s %s"):format(process.quote(input or ""))
  return process.run(("%s | %s lua/bin/lcd %s 2>&1"):format(feed, process.LUA, arguments))
end

local function says(words, status, arguments, input)
  local output, actual = lcd(arguments, input)
  for _, word in ipairs(words) do
    assert.matches(word, output, 1, true)
  end
  assert.equal(status, actual)
  return output
end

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

  it("shows its input on each kind of display", function()
    assert.equal(
      "┌────────┐\n│30°C    │\n│three   │\n└────────┘\n",
      (lcd("show 8x2", "one\n30°C\n\27[1mthree\n"))
    )
    says({ "|_|. _|" }, 0, "show GDM0103", "1111\r\n8.3\r\n")
    says({ "⡇" }, 0, "show 192x64", "H")
  end)

  it("lists the models", function()
    says(
      { "EDM8004A     character, 80x4, HD44780 (also 8004 80x4) *", "GDM0103      segment, 8 digits" },
      0,
      "models"
    )
  end)

  it("says where each pin goes", function()
    local wired = {
      " 1  VSS        ground",
      " 3  V0         contrast",
      " 4  RS         GPIO line 25",
      " 5  RW         ground",
      " 7  D0         leave open",
      "11  D4         GPIO line 23",
      "level shifter",
    }
    says(wired, 0, "pins 16x2 rs=25 e=24 data=23,17,18,22")
    says({ "17  CS2        line 2 of `cs`", "VDD and VEE" }, 0, "pins GH19264")
    says({ " 6  E          the backpack's P4" }, 0, "pins 16x2 i2c=1 backpack=mjkdz")
    says({ "Unconfirmed: that the chips are four 40x2" }, 0, "pins 80x4")
  end)
end)

describe("lcd doctor", function()
  it("lists what the machine has", function()
    says({ "GPIO chips:", "I2C buses:", "libgpiod" }, 0, "doctor")
  end)

  it("says what each pattern should look like, and tells the ROMs apart", function()
    local output = says(
      { "│████████████████│", "│2abcdefghijklmn2│", "│¥°α " },
      0,
      "doctor 16x2"
    )
    assert.not_matches("virtual module shows", output)
    says({ "virtual module shows", "│\\ßà " }, 0, "doctor 16x2 virtual.rom=A02")
  end)

  it("shows swapped thirds", function()
    assert.not_matches("virtual module shows", (lcd "doctor 192x64"))
    says({ "virtual module shows" }, 0, "doctor 192x64 virtual.swap=cs1,cs3")
  end)

  it("walks the segments, and writes down the glass", function()
    says(
      { "address 0x01, D3 [1.]", '[0x00] = "1F wifi - 1D",\n}' },
      0,
      "doctor GDM0103",
      "\n\nwifi\n-\n\n\n\n\nq\n"
    )
  end)

  it("finds the RAM of a sound module good", function()
    says({ "none is stuck or swapped", "RAM of chip 2: every bit" }, 0, "doctor 40x4 read=true")
    says({ "none is stuck or swapped", "RAM of chip 3: every bit" }, 0, "doctor 192x64 read=true")
    says({ "RAM of chip 1: every bit" }, 0, "doctor GDM0103 read=true")
  end)

  it("reports a chip that does not answer", function()
    says(
      { "lcd: the RAM of chip 1 does not read back: DATA" },
      1,
      "doctor GDM0103 read=true virtual.stuck.data=0"
    )
    says({ "lcd: D5 and D6 are swapped" }, 1, "doctor 16x2 read=true virtual.swap=d5,d6")
  end)

  for _, case in ipairs { { "16x2", 4 }, { "20x4", 8 }, { "128x64", 8 } } do
    local model, bits = table.unpack(case)
    it(("names each stuck or swapped line of a %s on %d bits"):format(model, bits), function()
      local function diagnosis(fault)
        local wiring = ("read=true virtual.bits=%d virtual.%s"):format(bits, fault)
        return require "lcd.command.doctor.data_lines"(
          model,
          wiring,
          require "lcd.open.request"(model, wiring)
        )
      end
      for bit = 8 - bits, 7 do
        assert.equal(("D%d is stuck low"):format(bit), diagnosis(("stuck.d%d=0"):format(bit)))
        assert.equal(
          ("D%d is stuck high (or not connected)"):format(bit),
          diagnosis(("stuck.d%d=1"):format(bit))
        )
        for other = bit + 1, 7 do
          assert.equal(
            ("D%d and D%d are swapped"):format(bit, other),
            diagnosis(("swap=d%d,d%d"):format(bit, other))
          )
        end
      end
    end)
  end
end)
