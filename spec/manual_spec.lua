-- Runs every Lua example of the manual, and every file in examples/. A page's blocks share one environment.
local process = require "spec.support.process"

local function files(pattern)
  local list = {}
  for path in process.run("ls " .. pattern):gmatch "[^\n]+" do
    list[#list + 1] = path
  end
  return list
end

describe("the manual", function()
  for _, path in ipairs(files "README.md docs/*.md") do
    local page <close> = assert(io.open(path))
    local text = page:read "a"
    if text:find "```lua" then
      it("has working examples in " .. path, function()
        process.example(path)
      end)
    end

    it("has working links in " .. path, function()
      assert.matches("^# ", text)
      for target in text:gmatch "%]%(([^)#]+)[^)]*%)" do
        local linked <close> = io.open((path:match "^.*/" or "") .. target)
        assert.truthy(linked, target)
      end
    end)
  end

  it("lists every page in the README", function()
    local readme <close> = assert(io.open "README.md")
    local text = readme:read "a"
    for _, path in ipairs(files "docs/*.md") do
      assert.matches("(" .. path .. ")", text, 1, true)
    end
  end)
end)

describe("the example", function()
  for _, path in ipairs(files "examples/*.lua") do
    it(path .. " runs", function()
      process.example(path)
    end)
  end
end)
