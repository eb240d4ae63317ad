local input = require "lcd.input"

describe("a script", function()
  it("gives its keys when their pauses have passed on its clock", function()
    local time = 10
    local keys = input.script({ "down", "down", 0.5, 0.25, "select" }, {
      clock = function()
        return time
      end,
    })
    assert.same({ "down", 0, "down" }, { keys:read(), keys:timeout(), keys:read() })
    assert.is_nil(keys:read())
    assert.equal(0.75, keys:timeout())
    time = 10.75
    assert.equal("select", keys:read(0))
    assert.is_nil(keys:timeout())
    assert.same({}, keys:descriptors())
  end)

  it("sleeps through a pause on the real clock, and does not wait for ever after its end", function()
    local start = input.now()
    local keys = input.script { 0.02, "up" }
    assert.equal("up", keys:read())
    assert.is_true(input.now() - start >= 0.02)
    assert.is_nil(keys:read())
  end)

  it("raises after it is closed, and for wrong arguments", function()
    local keys = input.script { "up" }
    assert.error_matches(function()
      keys.read()
    end, "with a colon")
    assert.error_matches(function()
      keys:read "1"
    end, "seconds must be")
    assert.error_matches(function()
      keys:read(0 / 0)
    end, "seconds must be")
    keys:close()
    keys:close()
    assert.equal("script of 1 keys (closed)", tostring(keys))
    assert.error_matches(function()
      keys:read(0)
    end, "the source is closed")
    assert.error_matches(function()
      input.script { true }
    end, "a key or a pause")
    assert.error_matches(function()
      input.script { -1 }
    end, "a pause must be")
    assert.error_matches(function()
      input.script({}, { clok = os.time })
    end, 'did you mean "clock"')
  end)

  it("must be a list", function()
    assert.error_matches(function()
      input.script "select"
    end, "a script must be a table")
  end)
end)

describe("a source", function()
  it("keeps the first 4096 keys of a device that is faster than the program", function()
    local count = 0
    local keys = require "lcd.input.source" {
      descriptors = {},
      deadline = function() end,
      poll = function(emit)
        while count < 5000 do
          count = count + 1
          emit(tostring(count))
        end
      end,
    }
    for expected = 1, 4096 do
      assert(keys:read(0) == tostring(expected))
    end
    assert.is_nil(keys:read(0))
  end)
end)

describe("input.wait", function()
  it("sleeps for the time given", function()
    local start = input.now()
    assert.is_false(input.wait({}, 0.01))
    assert.is_true(input.now() - start >= 0.01)
    assert.is_false(input.wait({}, -1))
  end)

  it("refuses what is no list of descriptors", function()
    assert.error_matches(function()
      input.wait(0, 1)
    end, "descriptors must be a table")
    assert.error_matches(function()
      input.wait({ -1 }, 1)
    end, "a descriptor must be")
  end)
end)
