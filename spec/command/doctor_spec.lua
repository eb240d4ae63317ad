local command = require "spec.support.command"
local core = require "lcd.core"
local image = require "lcd.image"
local module = require "spec.support.module"
local picture = require "spec.support.picture"
local switchboard = require "spec.support.switchboard"

local lcd, says = command.run, command.says

describe("lcd doctor", function()
  it("lists what the machine has", function()
    local has_png = require("spec.support.png").available
    says(
      { "GPIO chips:", "I2C buses:", "libgpiod", has_png and "with libpng" or "without libpng" },
      0,
      "doctor"
    )
  end)

  it("names the cure for a 128x64 whose selects have the other polarity", function()
    says({ "virtual module shows", "so add select=low" }, 0, "doctor 128x64 virtual.select=low")
    says(
      { "virtual module shows", "so add select=high" },
      0,
      "doctor 128x64 select=low virtual.select=high read"
    )
    assert.not_matches("virtual module shows", says({}, 0, "doctor 128x64 select=low virtual.select=low"))
  end)

  it("says what each pattern should look like, and tells the ROMs apart", function()
    local output = says({
      "(virtual)",
      "│████████████████│",
      "│2abcdefghijklmn2│",
      "│¥°α ",
    }, 0, "doctor 16x2")
    assert.not_matches("virtual module shows", output)
    says({ "virtual module shows", "│\\ßà " }, 0, "doctor 16x2 virtual.rom=A02")
  end)

  it("names the ROM by a character that each shows differently", function()
    for rom, third in pairs { A02 = "à", cyrillic = "Д", ST7032 = "á" } do
      says({ third .. "             │", third .. ": rom=" .. rom }, 0, "doctor 16x2 virtual.rom=" .. rom)
      assert.not_matches("virtual module shows", (says({ third .. "   " }, 0, "doctor 16x2 rom=" .. rom)))
    end
  end)

  it("tells the two kinds of 12864 apart before its first pattern", function()
    for model, advice in pairs { ["12864"] = "VEE", ST7920 = "PSB is low" } do
      local output = says({ advice }, 0, "doctor " .. model)
      assert.matches("names at pins 15 and 16.*can harm.*1%. Every pixel on", output)
      assert.not_matches("virtual module shows", output)
    end
  end)

  it("describes truly what an OLED of the other chip shows, and steps through the brightness", function()
    local words =
      { "One strip, with noise round it", "No right side: the chip is not an SH1106", "at half power" }
    local output = says(words, 0, "doctor SSD1306")
    assert.is_nil(output:find "virtual module shows" or output:find "contrast=")
    local sh1106, ssd1306 = require("lcd.virtual").new "SH1106", require("lcd.virtual").new "SSD1306"
    module.open("SSD1306", { virtual = sh1106 }):rect(0, 0, 128, 64, { fill = true })
    assert.near(4096, picture.count(sh1106:pixels()), 1000)
    assert.is_false(
      module.open("SH1106", { virtual = require("lcd.virtual").new "SSD1306" }).virtual:chip().on
    )
    ssd1306:i2c_write "\0\x8D\x14" -- as another program may have left its pump
    module.open("SH1106", { virtual = ssd1306 }):rect(0, 0, 128, 64)
    assert.matches("^..#%.+$", ssd1306:pixels():sub(129 * 9 + 1, 129 * 10 - 1))
  end)

  it("finds an ST7032's contrast, and asks other modules nothing about it", function()
    local output =
      says({ "Add contrast=0.3 to the options", "check the supply" }, 0, "doctor ST7032", "\nn\nYes\n")
    assert.is_nil(output:find "contrast=0.4" or output:find "virtual module shows" or output:find "colours")
    says({ "contrast=0.9?", "If none showed anything" }, 0, "doctor ST7032")
    assert.not_matches("contrast=", (lcd "doctor AiP31068"))
    says({ "cannot be read from" }, 2, "doctor ST7032 read=true")
  end)

  it("tries each colour, and each of the plate's keys", function()
    local colours = { "red (the virtual module's is #ff0000)", "green (the virtual module's is #00ff00)" }
    assert.not_matches("Press each key", (says(colours, 0, "doctor grove")))
    table.move({ "  left works", "  select works", "Every key works" }, 1, 3, 3, colours)
    says(colours, 0, "doctor 16x2 virtual backpack=adafruit-plate")
  end)

  it("tries a dimmer's levels, and leaves it lit", function()
    local led <close> = require "spec.support.scratch" { max_brightness = 100, brightness = 7 }
    says({ "It should be faint", "backlight_active=low" }, 0, "doctor 16x2 lit=false dimmer=" .. led.path)
    assert.equal("100", led:read "brightness")
  end)

  it("shows swapped thirds", function()
    assert.not_matches("virtual module shows", (lcd "doctor 192x64"))
    assert.not_matches("virtual module shows", (lcd "doctor 192x64 rotate=90"))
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

  it("lights just the bit that the walk asks about", function()
    local display <close> = module.open("GDM0103", { virtual = { live = false } })
    local lit, wanted, prompt = {}, {}, ""
    local stubs = {
      stub(_G, "print"),
      stub(io, "write", function(text)
        prompt = text
      end),
      stub(io, "read", function()
        local address, bit = prompt:match "address (0x%x+), D(%d)"
        if address then
          table.insert(lit, display.virtual:chip(1).ram)
          table.insert(
            wanted,
            ("\0"):rep(tonumber(address))
              .. string.char(1 << tonumber(bit))
              .. ("\0"):rep(31 - tonumber(address))
          )
        end
        return ""
      end),
    }
    local ok, problem = pcall(require "lcd.command.doctor.patterns", display, { options = {} })
    for _, each in ipairs(stubs) do
      each:revert()
    end
    assert(ok, problem)
    assert.equal(128, #lit)
    assert.same(wanted, lit)
  end)

  it("finds one bit of RAM that is stuck at either level, even the last", function()
    local display <close> = module.open("128x64", { read = true, virtual = { live = false } })
    for level = 0, 1 do
      local faulty = setmetatable({}, {
        __index = function(_, name)
          return function(_, ...)
            local result = display.controller[name](display.controller, ...)
            if name == "read" and display.virtual:chip(1).page == 7 then
              return result:sub(1, -2) .. string.char(result:byte(-1) & 0x7F | level << 7)
            end
            return result
          end
        end,
      })
      assert.is_false(
        require("lcd.command.doctor.ram").is_sound({ kind = "graphic", controller = faulty }, 1)
      )
    end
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
        return require "lcd.command.doctor.data_lines"(require "lcd.open.request"(model, wiring))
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

-- Runs a part of the doctor within the spec, and returns what it printed. `typed` is called for each answer.
local function printed(part, typed)
  local output = {}
  local function write(text)
    output[#output + 1] = text
  end
  local stubs = {
    stub(_G, "print", function(text)
      write((text or "") .. "\n")
    end),
    stub(io, "write", write),
    stub(io, "read", typed or function() end),
  }
  local ok, problem = pcall(part)
  for _, each in ipairs(stubs) do
    each:revert()
  end
  assert(ok, problem)
  return table.concat(output)
end

describe("the doctor", function()
  it("lists each chip, the default one, the lines in use and the chips that it may not open", function()
    local board = switchboard.new { {}, { label = "pinctrl-rp1" }, { refuses = "EACCES" } }
    finally(function()
      board:remove()
    end)
    board.holders[0], board.holders[163] = "led", "spi0 CS0"
    assert.equal(
      [[
GPIO chips:
  /dev/gpiochip0: test, 64 lines
    line 0 is in use by "led"
  /dev/gpiochip1: pinctrl-rp1, 64 lines, the default
    line 63 is in use by "spi0 CS0"
  /dev/gpiochip2: EACCES; join the group gpio (sudo usermod -aG gpio $USER) and log in again
I2C buses: none]],
      printed(require "lcd.command.doctor.machine"):match "GPIO.*I2C buses: none"
    )
  end)

  it("lists the I2C buses, with their clocks or what keeps it out", function()
    local board, open = switchboard.new {}, io.open
    local files = stub(io, "open", function(path)
      if path == "/dev/i2c-200" then
        return open "/dev/null"
      end
      return nil, path .. ": Permission denied", core.errno.EACCES
    end)
    finally(function()
      files:revert()
      board:remove()
    end)
    function core.device_group(path)
      return ({ ["/dev/i2c-200"] = "i2c", ["/dev/i2c-255"] = "root" })[path]
    end
    assert.matches(
      "GPIO chips: none\nI2C buses:\n  /dev/i2c%-200: usable, .* 400000 Hz\n  /dev/i2c%-255: .* only root",
      printed(require "lcd.command.doctor.machine")
    )
  end)

  it("shows each contrast that it asks about, and goes back to the usual one if none is chosen", function()
    local d <close> = module.open("ST7032", "virtual.live=false")
    local usual, asked = d.virtual:contrast(), 0
    local output = printed(function()
      require("lcd.command.doctor.extras").contrast(d)
    end, function()
      asked = asked + 1
      assert.near(asked / 10, d.virtual:contrast(), 1 / 63)
      assert.matches("contrast=0." .. asked, d.virtual:text())
    end)
    assert.same({ 9, usual }, { asked, d.virtual:contrast() })
    assert.matches("contrast=0.1? \ncontrast=0.2? \n", output, 1, true)
  end)

  it("lets go of each virtual key, and names the keys that it wants", function()
    local request = require "lcd.open.request"("16x2", "virtual.live=false backpack=sainsmart-plate")
    local d <close> = module.open("16x2", request.options)
    local output = printed(function()
      require("lcd.command.doctor.extras").keys(d, request)
    end)
    assert.matches("Press each key[^:]*: down, left, right, select, up%.", output)
    assert.equal(0, d.controller:_keys())
  end)

  it("leaves each pattern on real glass for a while if nobody answers", function()
    local sleep, ask = stub(core, "sleep"), require "lcd.command.doctor.ask"
    finally(function()
      sleep:revert()
    end)
    printed(function()
      ask({ virtual = {} }, "")
      assert.stub(sleep).was_not.called()
      ask({}, "")
      assert.stub(sleep).was.called_with(2)
    end)
  end)

  it("finds a cell or a glyph's row that does not read back", function()
    for _, faulty_read in ipairs { 1, 2, 3 } do
      local d <close> = module.open("16x2", "read=true virtual.live=false")
      local reads = 0
      local controller = setmetatable({}, {
        __index = function(_, name)
          return function(_, ...)
            local result = d.controller[name](d.controller, ...)
            reads = reads + (name == "read" and 1 or 0)
            return name == "read" and reads == faulty_read and result:reverse() or result
          end
        end,
      })
      local display = { kind = d.kind, model = d.model, controller = controller }
      assert.is_false(require("lcd.command.doctor.ram").is_sound(display, 1))
    end
  end)

  it("draws the patterns that it announces", function()
    local function patterns(model)
      local d <close> = module.open(model, "virtual.live=false")
      local seen = {}
      printed(function()
        require "lcd.command.doctor.patterns"(d, { options = {} })
      end, function()
        seen[#seen + 1] = d.virtual:text()
        return "q"
      end)
      return table.unpack(seen)
    end
    assert.equal("12345678", (patterns "GDM0103"))
    local full, numbered = patterns "128x64"
    assert.equal(128 * 64, picture.count(full))
    local expected = image.new(128, 64):rect(0, 0, 128, 64):line(0, 0, 127, 63)
    for chip, x in ipairs { 18, 82 } do
      expected:rect(x, 14, 28, 36, { fill = true, ink = "off" }):text(x + 4, 18, chip, { scale = 4 })
    end
    picture.same(expected, numbered)
  end)

  it("gives up on keys after ten seconds where nobody is at a terminal", function()
    local request = require "lcd.open.request"("16x2", "virtual.live=false backpack=sainsmart-plate")
    local d <close> = module.open("16x2", request.options)
    local board, size = switchboard.new {}, stub(core, "terminal_size")
    finally(function()
      board:remove()
      size:revert()
    end)
    local start = board.time
    d.virtual = nil -- as on hardware, whose keys the doctor cannot press
    local output = printed(function()
      require("lcd.command.doctor.extras").keys(d, request)
    end)
    assert.matches("Never pressed, or stuck: down, left, right, select, up", output)
    assert.near(10, board.time - start, 0.2)
  end)
end)
