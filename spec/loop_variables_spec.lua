-- From Lua 5.5 on, the first variable of a `for` loop is read-only. Lua 5.4 and luacheck accept an assignment to it.
local process = require "spec.support.process"

-- Compiles the source with a constant in place of each such variable. StyLua starts every loop on a line of its own.
local function problem(source, name)
  local strict = source:gsub("(\n *for ([%w_]+)[ ,].-%sdo%f[%s])", "%1 local %2 <const> = %2;")
  return select(2, load(strict, "@" .. name))
end

describe("a loop's variable", function()
  it("is found where it is assigned to", function()
    assert.matches("a:3: .*const variable 'k'", problem("\nfor k, v in next, {} do\n  k = v\nend", "a"))
    assert.matches("a:3: .*const variable 'i'", problem("\nfor i = 1, 2 do -- why\n  i = 2\nend", "a"))
    assert.is_nil(problem("\nfor k, v in next, {} do\n  v = k\nend", "a"))
  end)

  it("is never assigned to in the library or the examples", function()
    local problems, files = {}, 0
    for path in process.run("find lua examples -name '*.lua'"):gmatch "[^\n]+" do
      local file <close> = assert(io.open(path))
      problems[#problems + 1], files = problem(file:read("a"):gsub("^#!", "--"), path), files + 1
    end
    assert.is_true(files > 100)
    assert.same({}, problems)
  end)
end)
