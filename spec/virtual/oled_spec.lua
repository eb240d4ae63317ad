-- The simulated OLED, given the datasheets' commands by a host with no driver.
local module = require "spec.support.module"
local picture = require "spec.support.picture"
local virtual = require "lcd.virtual"

local UPRIGHT_AND_ON = "\x8D\x14\xA1\xC8\xAF"

-- A module with blank RAM, and a function that sends it commands and then data.
local function blank(model, setup)
  local v = virtual.new(model)
  local function send(commands, data)
    v:i2c_write("\x00" .. commands)
    v:i2c_write("\x40" .. (data or ""))
  end
  for page = 0, 7 do
    send(string.char(0xB0 + page, 0x00, 0x10), ("\0"):rep(132))
  end
  send((setup or (model == "SH1106" and "\xA1\xC8\xAF" or UPRIGHT_AND_ON)) .. "\xB0\x00\x10")
  return v, send
end

-- The lit pixels, as "x,y x,y".
local function lit(v)
  local found, width = {}, v.model.width + 1
  for at in v:pixels():gmatch "()#" do
    found[#found + 1] = ("%d,%d"):format((at - 1) % width, (at - 1) // width)
  end
  return table.concat(found, " ")
end

describe("a virtual OLED", function()
  it("starts dark, with random RAM, and an SSD1306 stays dark without its pump", function()
    local v = virtual.new "SSD1306"
    assert.equal("", lit(v))
    v:i2c_write "\x00\xAF"
    assert.equal("", lit(v))
    v:i2c_write "\x00\x8D\x14"
    assert.near(4096, picture.count(v:pixels()), 300)
    v:i2c_write "\x00\x8D\x10"
    assert.same({ "", 1 }, { lit(v), v:counts().blankings })
  end)

  it("has pages of upright bytes, and keeps to its page", function()
    local v, send = blank "SSD1306"
    send("\xB2\x0F\x17", "\x01\x80")
    assert.equal("127,16 0,23", lit(v))
  end)

  it("as an SH1106 has 132 columns, with the glass from the third, and stops at the last", function()
    local v, send = blank "SH1106"
    send("", "\1\1\1")
    send("\x01\x18", "\2\2\2\2\2\2\2")
    assert.equal("0,0 127,1", lit(v))
  end)

  it("follows a window in the horizontal and vertical modes", function()
    for mode, pixels in pairs { [0] = "5,8 6,9 5,18", "5,8 6,10 5,17" } do
      local v, send = blank "SSD1306"
      send("\x20" .. string.char(mode) .. "\x21\x05\x06\x22\x01\x02", "\1\2\4")
      assert.equal(pixels, lit(v))
    end
  end)

  it("shows the start line, the offset and the scan directions", function()
    for commands, pixel in pairs {
      ["\x41"] = "0,63",
      ["\xD3\x02"] = "0,62",
      ["\xC0"] = "0,63",
      ["\xA0"] = "0,0",
    } do
      local v, send = blank "SSD1306"
      send("", "\1")
      send(commands)
      assert.equal(pixel, lit(v))
    end
    local ssd, send = blank "SSD1306"
    send("\xA0", "\1")
    local sh, send_sh = blank "SH1106"
    send_sh("\x02", "\1")
    send_sh "\xA0"
    assert.same({ "127,0", "127,0" }, { lit(ssd), lit(sh) })
  end)

  it("inverts, and lights every pixel", function()
    local v, send = blank "SSD1315"
    send("\xA7", "\1")
    assert.equal(8191, picture.count(v:pixels()))
    send "\xA5"
    assert.equal(8192, picture.count(v:pixels()))
  end)

  it("loses alternate rows where the commons are not set as the panel is wired", function()
    local v, send = blank("SSD1306-128x32", UPRIGHT_AND_ON .. "\xA8\x1F\xDA\x02")
    send("\xB3", "\xF0")
    assert.equal("0,28 0,29 0,30 0,31", lit(v))
    send "\xDA\x12"
    assert.equal("0,30 0,31", lit(v))
  end)

  it("takes arguments from later writes, and one byte after a control byte with Co set", function()
    local v = blank "SSD1306"
    v:i2c_write "\x00\x81"
    v:i2c_write "\x80\xAE\xC0\x01\x80\xB1\x40\x01\x01"
    assert.same({ 0xAE / 255, "0,0 1,8 2,8" }, { v:contrast(), lit(v) })
  end)

  it("as an SH1106 executes the arguments of commands that it lacks", function()
    local v, send = blank "SH1106"
    send "\x21\x00\x7F"
    assert.equal(63, v:chip().start_line)
  end)

  it("as an SSD1309 ignores all but the unlocking command while it is locked", function()
    local v, send = blank "SSD1309"
    send("\xFD\x16\xA5", "\1")
    assert.equal("", lit(v))
    send("\xFD\x12", "\1")
    assert.equal("0,0", lit(v))
  end)

  it("records what the datasheets forbid", function()
    local ssd, send = blank "SSD1306"
    send("\x26\0\0\0\7\0\xFF\x2F", "\1")
    local sh, send_sh = blank "SH1106"
    send_sh "\xAD\x8B"
    assert.same(
      { { "write while scrolling" }, { "converter set while on" } },
      { ssd:breaches(), sh:breaches() }
    )
    send_sh "\xAE\xAD\x8A\xAF\xA5"
    assert.same({ "", 1 }, { lit(sh), #sh:breaches() })
  end)

  it("is refused by a display of another family", function()
    module.raises("the virtual module is", function()
      require("lcd").open("ST7920", { virtual = virtual.new "128x64" })
    end)
  end)
end)
