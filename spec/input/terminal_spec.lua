local process = require "spec.support.process"

describe("a virtual display in the REPL", function()
  local SCRIPT = [[local lcd = require "lcd"; local d = lcd.open("8x1", %q)
    for _ = 1, 2 do lcd.ui.run { display = d, screen = "hi", input = lcd.input.script { "interrupt" } } end
    d:row(1, "after"); os.exit()]]

  local function rows_shown(options)
    local command = ("%s -e %s -i"):format(process.LUA, process.quote(SCRIPT:format(options)))
    local output, status = process.run(("script -qec %s /dev/null </dev/null"):format(process.quote(command)))
    assert.equal(0, status, output)
    local rows = {}
    for row in output:gmatch "│(%a+)" do
      rows[#rows + 1] = row
    end
    return rows
  end

  it("is shown by each loop that runs, and not afterwards", function()
    assert.same({ "hi", "hi" }, rows_shown "virtual")
  end)

  it("is not shown if it was told not to be", function()
    assert.same({}, rows_shown "virtual.live=false")
  end)
end)
