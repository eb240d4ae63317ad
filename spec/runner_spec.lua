-- spec/run decides whether everything else has passed, so each way of failing must reach its totals and status.
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"

local GOOD = 'it("one", function() end) it("two", function() end) pending "three"'
local STUCK = 'it("stuck", function() os.execute "sleep 100" end)'

local function run(other_spec, options, environment)
  local specs <close> = scratch { ["a_spec.lua"] = GOOD, ["b_spec.lua"] = other_spec }
  local command = "SPEC_WORKERS=2 %s bash spec/run %s %s %s 2>&1"
  local output, status =
    process.run(command:format(environment or "", process.LUA, options or "", specs.path))
  return output:match "([^\n]*)\n$", status, output
end

describe("the runner", function()
  it("runs each file once", function()
    local totals, status = run(GOOD)
    assert.same({ "4 passed, 0 failed, 2 skipped", 0 }, { totals, status })
  end)

  for name, spec in pairs {
    ["a false assertion"] = 'it("false", function() assert.equal(1, 2) end)',
    ["a file that does not load"] = "it(",
    ["a worker that is killed"] = 'it("killed", function() os.execute "kill -KILL $PPID" end)',
    ["a worker that quits"] = 'it("quits", function() os.exit(0) end)',
  } do
    it("counts one failure for " .. name, function()
      local totals, status, output = run(spec)
      assert.same({ "2 passed, 1 failed, 1 skipped", 1 }, { totals, status })
      assert.matches("FAILED: [^\n]*b_spec.lua", output)
    end)
  end

  it("ends a worker that hangs, with its children", function()
    local _, status, output = run(STUCK, "", "SPEC_PATIENCE=0.5")
    assert.equal(1, status)
    assert.matches("a worker hung", output)
  end)

  it("stops every worker at the first failure, if asked to", function()
    local specs <close> =
      scratch { ["a_spec.lua"] = STUCK, ["b_spec.lua"] = 'it("fails", function() error "no" end)' }
    local command = "SPEC_WORKERS=2 bash spec/run %s --no-keep-going %s"
    local output = process.run(command:format(process.LUA, specs.path))
    assert.matches("\n0 passed, 1 failed\n$", output)
    assert.not_matches("hung", output)
  end)
end)
