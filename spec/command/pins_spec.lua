local says = require("spec.support.command").says

describe("lcd pins", function()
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
    local unwired = {
      "GH19264",
      " 4  RS         the `rs` line\n",
      "16  RST        the `rst` line, or else VDD\n",
      "17  CS2        line 2 of `cs`\n",
      "VDD and VEE",
    }
    says(unwired, 0, "pins GH19264")
    says({ " 6  E          the backpack's P4" }, 0, "pins 16x2 i2c=1 backpack=mjkdz")
    says({ "Unconfirmed: that the chips are four 40x2" }, 0, "pins 80x4")
  end)

  it("gives each module's supply, and what its backlight needs", function()
    says(
      { "VDD        supply: 2.4 to 5.2 V", "J3 is opened and J4 bridged", "LED-       ground\n" },
      0,
      "pins GDM0103"
    )
    says({ "supply: 4.25 to 5.25 V", "on the high side" }, 0, "pins GH19264")
    says({ "the backpack (supply: 4.5 to 5.5 V)" }, 0, "pins EDM2004A i2c=1")
    assert.not_matches(
      "high side",
      (says({ "or 3.3 V for a 3.3 V module", "a transistor to ground" }, 0, "pins 16x2"))
    )
    says({ "/sys/class/leds/lcd dims the backlight" }, 0, "pins 16x2 dimmer=/sys/class/leds/lcd")
  end)

  it("tells an ST7920 from a KS0108, and gives its serial pins", function()
    local caution = "pins 15 and 16: CS1 and CS2 mean a KS0108 (model 128x64), PSB and NC an ST7920"
    says({ caution, "can harm", "15  CS1 " }, 0, "pins 12864")
    local serial = {
      caution,
      " 4  RS         GPIO line 8; this is CS",
      " 5  RW         GPIO line 10; this is SID",
      " 6  E          GPIO line 11; this is SCLK",
      " 7  D0         leave open",
      "15  PSB        ground",
      "17  RST        VDD",
    }
    says(serial, 0, "pins ST7920 cs=8 sid=10 sclk=11")
    says({ "RW         the `sid` line" }, 0, "pins ST7920")
    says({ 'that is for the model "ST7920"' }, 2, "pins 12864 cs=8 sid=10 sclk=11")
    says({ "that is for an OLED" }, 2, "pins 128x64 i2c=1")
  end)

  it("describes an OLED", function()
    local words =
      { "SSD1309: graphic, 128x64", "supply: 3.3 V", "at address 0x3C or 0x3D.\n", "rises after the supply" }
    says(words, 0, "pins SSD1309 i2c=1")
  end)

  it("names each line's chip", function()
    local lines = {
      "RS         GPIO line 3 of gpiochip1\n",
      "E          GPIO line 4 of gpiochip2\n",
      "D4         GPIO line 5 of gpio0\n",
      "D5         GPIO line PA6 of 1-0020:port\n",
      "GPIO line 9 of gpiochip3 switches the backlight",
    }
    says(lines, 0, "pins 16x2 chip=gpio0 rs=gpiochip1:3 e=2:4 data=5,1-0020:port:PA6,7,8 backlight=3:9")
  end)

  it("describes the plate, and modules that speak I2C themselves", function()
    local plate = {
      "RS         the backpack's GPB7",
      "D7         the backpack's GPB1",
      "GPA7 switches the green",
      "GPB0 switches the blue",
      "GPA4 reads the key left",
      "MCP23017, at address 0x20",
      "GPA7 and GPB7 (bits 7 and 15) should not be keys",
    }
    says(plate, 0, "pins 16x2 i2c=1 backpack=adafruit-plate")
    says({ "RS         the backpack's GP1" }, 0, "pins 16x2 i2c=1 backpack=adafruit")
    says({ "the host's SDA; if it seems absent on a Raspberry Pi", "PCA9515" }, 0, "pins ST7032 i2c=1")
    says(
      { "  1  SCL        the host's SCL", "at address 0x3E", "5 V for modules before version 5" },
      0,
      "pins grove"
    )
    says({ "GPA5 switches the backlight" }, 0, "pins 16x2 i2c=1 backpack=sainsmart-plate")
    says({ "seems absent on a Raspberry Pi" }, 0, "pins ST7032")
    local native = says(
      { "     RST        VDD", "Boards differ", "supply: 3.3 V", "Nothing may read" },
      0,
      "pins ST7032 i2c=1"
    )
    assert.is_nil(native:find "backpack" or native:find "potentiometer")
  end)
end)
