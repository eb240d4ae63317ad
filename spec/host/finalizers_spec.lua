-- What a finalizer opens: Lua finalizes nothing that is made while its state closes.
local process = require "spec.support.process"

local PRELUDE = [[
  local function finalizer(run) return setmetatable({}, { __gc = run }) end
  local function descriptors() return #require("lcd.core").list "/proc/self/fd" end
  local function open() return assert(require("lcd.core").stream.open "/dev/null") end
]]

describe("an object that a finalizer opens", function()
  it("is closed with the state, or refused once that is too late", function()
    local output = process.lua(PRELUDE .. [[
      local before
      older_than_the_library = finalizer(function() print(descriptors() - before, pcall(open)) end)
      before = descriptors()
      newer = finalizer(function() kept = { open(), open(), open() } print(descriptors() - before) end)]])
    assert.matches("^3\n0\tfalse\t.*too late to open anything", output)
  end)

  it("is refused if that finalizer also loads the library", function()
    assert.matches("too late", process.lua(PRELUDE .. "last = finalizer(function() print(pcall(open)) end)"))
  end)

  it("is left to the collector if the state goes on, even if that was stopped", function()
    local output = process.lua(PRELUDE .. [[
      collectgarbage "stop"
      local before = descriptors()
      finalizer(function() open() open() end)
      collectgarbage()
      print(descriptors() - before)
      open():close()
      collectgarbage()
      print(descriptors() - before)]])
    assert.equal("2\n0\n", output)
  end)
end)
