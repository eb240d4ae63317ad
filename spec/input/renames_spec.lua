local input, lcd = require "lcd.input", require "lcd"

describe("renames", function()
  it("apply once to a script, so that two keys can be swapped", function()
    local keys <close> = input.script({ "up", "down", "left" }, nil, { up = "down", down = "up" })
    assert.same({ "down", "up", "left" }, { keys:read(0), keys:read(0), keys:read(0) })
  end)

  it("apply to signals", function()
    local keys <close> = assert(input.signals { hangup = "reload" })
    io.popen("kill -HUP $PPID"):close()
    assert.equal("reload", keys:read(50))
  end)

  it("apply to the keys of a plate", function()
    local d <close> = assert(lcd.open("16x2", "virtual i2c=1 backpack=adafruit-plate"))
    local keys <close> = assert(input.buttons({ display = d }, { left = "back" }))
    d.virtual:press "left"
    assert.equal("back", keys:read(50))
  end)
end)
