-- Runs every Lua example of the manual, and every file in examples/. A page's blocks share one environment.
local process = require "spec.support.process"
local read = require "spec.support.read"

local function files(pattern)
  local list = {}
  for path in process.run("ls " .. pattern):gmatch "[^\n]+" do
    list[#list + 1] = path
  end
  return list
end

local function without_code(text)
  return (text:gsub("```.-```", ""))
end

-- As GitHub makes them: a heading in lower case, without punctuation, and with hyphens for spaces.
local function anchors(path)
  local set = {}
  for heading in ("\n" .. without_code(read(path))):gmatch "\n#+ ([^\n]+)" do
    set[heading:lower():gsub("[^%w _-]", ""):gsub(" ", "-")] = true
  end
  return set
end

-- Their programs must run with nothing replaced, so they have specs of their own.
local WHOLE_PROGRAMS = { ["docs/tutorial.md"] = true, ["docs/recipes.md"] = true }

describe("the manual", function()
  for _, path in ipairs(files "README.md docs/*.md") do
    local text = read(path)
    if text:find "```lua" and not WHOLE_PROGRAMS[path] then
      it("has working examples in " .. path, function()
        process.example(path)
      end)
    end

    it("has working links in " .. path, function()
      assert.matches("^# ", text)
      for name, anchor in without_code(text):gmatch "%]%(([^)#]*)#?([^)]*)%)" do
        local target = name == "" and path or (path:match "^.*/" or "") .. name
        local _ <close> = assert(io.open(target))
        assert.truthy(anchor == "" or anchors(target)[anchor], target .. "#" .. anchor)
      end
    end)
  end

  it("lists every page in the README", function()
    local text = read "README.md"
    for _, path in ipairs(files "docs/*.md") do
      assert.matches("(" .. path .. ")", text, 1, true)
    end
  end)

  it("names only files that exist in its architecture", function()
    local tree, named = "/" .. process.run("find lua src spec -type f"):gsub("\n", "\n/"), 0
    for name, ending in read("docs/architecture.md"):gmatch "`([%l%d_/]+%.(%l+))`" do
      if ending == "lua" or ending == "c" or ending == "h" then
        assert.truthy(tree:find("/" .. name .. "\n", 1, true), name)
        named = named + 1
      end
    end
    assert.is_true(named > 20)
  end)
end)

describe("the example", function()
  for _, path in ipairs(files "examples/*.lua") do
    it(path .. " runs", function()
      process.example(path)
    end)
  end
end)
