local driver = require "spec.fuzz.driver"

local SEED, RUNS = 1, 300

describe("fuzzing", function()
  for _, name in ipairs(driver.names()) do
    it("finds no fault in " .. name, function()
      assert(driver.fuzz(driver.target(name), SEED, RUNS, os.tmpname()))
    end)
  end

  it("finds a planted fault, the same way each time, and keeps the input", function()
    local path = os.tmpname()
    finally(function()
      os.remove(path)
    end)
    local target = {
      samples = { "size 12\n" },
      run = function(bytes)
        assert((tonumber(bytes:match "size (%d+)" or "") or 0) < 1 << 31, "overflow")
      end,
    }
    local ok, report = driver.fuzz(target, 7, RUNS, path)
    assert.is_nil(ok)
    assert.matches("^seed 7, case %d+, input saved in .*overflow", report)
    local saved <close> = assert(io.open(path, "rb"))
    assert.is_false(pcall(target.run, saved:read "a"))
    assert.equal(report:match "case %d+", select(2, driver.fuzz(target, 7, RUNS, path)):match "case %d+")
  end)
end)
