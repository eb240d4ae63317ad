local module = require "spec.support.module"
local reading = require "lcd.base.reading"

describe("a reading", function()
  -- stylua: ignore
  for _, case in ipairs {
    { -0.02, "%.1f", "0.0" }, { "-0.02", "%.1f V", "0.0 V" }, { -0.4, "%+5.0f", "   +0" }, { -0.0, nil, "0.0" },
    { -0.06, "%.1f", "-0.1" }, { 0.02, "T-%.1f", "T-0.0" }, { "-0.02", "%s", "-0.02" }, { "-0.0", nil, "-0.0" },
    { "21.5\n", "%.2f", "21.50" }, { "21.5", "%d", "22" }, { "unknown", "%s!", "unknown!" }, { "unknown", nil, "unknown" },
    { "unknown", "%.1f" }, { "21,5", "%d" }, { "", "%.1f" }, { " \r", nil }, { nil, "%d" }, { 0 / 0, nil },
    { math.huge, "%d" }, { "1e300", "%d" }, { false, "%.1f" },
  } do
    local value, format, expected = case[1], case[2], case[3]
    it(("%q with the format %s is %s"):format(value, format, expected or "missing"), function()
      assert.equal(expected, reading.text(value, format))
    end)
  end

  it("that is missing shows as dashes where a number was expected, and blanks stay", function()
    assert.same({ "--", "--" }, { reading.format("unknown", "%.1f"), reading.format(0 / 0) })
    assert.same({ "", "  " }, { reading.format(nil), reading.format "  " })
  end)

  it("is a number only if it is a finite one", function()
    assert.equal(21.5, reading.number " 21.5\n")
    for _, value in ipairs { "unknown", "", "1e999", 0 / 0, -math.huge, false, {} } do
      assert.is_nil(reading.number(value))
    end
    assert.is_nil(reading.number(nil))
  end)

  it("is rounded for a format that takes whole numbers, as a number and as text", function()
    for _, value in ipairs { 21.6, "21.6", 22.4 } do
      assert.equal("22°", reading.format(value, "%d°"))
    end
    assert.same({ "0", "--" }, { reading.format(-0.4, "%d"), reading.format(1e300, "%d") })
  end)

  it("raises for the program's own mistakes", function()
    for value, format in pairs { [1.5] = "%y", unknown = "%y", [{}] = "%f", ["1"] = "%d %d" } do
      module.raises("does not suit", function()
        reading.text(value, format)
      end)
    end
  end)
end)
