-- The order of docs/architecture.md, checked against every `require` in the source, lazy ones included.
local process = require "spec.support.process"

-- From the top down. A part may require itself and the lines below its own. A part is a folder or a file, and a module
-- belongs to the longest name here that it starts with.
local LAYERS = {
  "command",
  "init",
  "help",
  "menu",
  "menu.fields",
  "menu.draw menu.file",
  "menu.keys menu.state menu.store",
  "menu.level",
  "menu.items",
  "menu.kinds",
  "ui",
  "ui.loop",
  "ui.widgets",
  "ui.engine",
  "ui.surface",
  "ui.box ui.rules ui.words",
  "open input",
  "virtual",
  "display",
  "view",
  "image",
  "canvas",
  "font",
  "wiring",
  "model",
  "text",
  "base",
  "core process freetype png meta",
}
local ONLY_FOR = { open = { command = true, init = true } }

local depth = {}
for line, parts in ipairs(LAYERS) do
  for part in parts:gmatch "%S+" do
    depth[part] = line
  end
end

local function part_of(module)
  local inner = module:match "^lcd%.([%w_]+%.[%w_]+)"
  return depth[inner] and inner or module:match "^lcd%.([%w_]+)" or "init"
end

-- A name that is put together at run time counts by its fixed beginning.
local requires = {}
for path in process.run("find lua/lcd -name '*.lua'"):gmatch "[^\n]+" do
  local file <close> = assert(io.open(path))
  local module = path:match("^lua/(.*)%.lua$"):gsub("/init$", ""):gsub("/", ".")
  local code = file:read("a"):gsub("%[%[.-%]%]", ""):gsub("%-%-[^\n]*", ""):gsub("'[^'\n]*'", "")
  requires[module] = {}
  for required in code:gmatch 'require[ (]*"(lcd[%w_.]*)' do
    table.insert(requires[module], required ~= "lcd." and required or nil)
  end
end

describe("the Lua modules", function()
  it("require only their own folder and the layers below", function()
    local upward = {}
    for module, list in pairs(requires) do
      for _, required in ipairs(list) do
        local from, to = part_of(module), part_of(required)
        if from ~= to and (depth[to] <= depth[from] or ONLY_FOR[to] and not ONLY_FOR[to][from]) then
          table.insert(upward, module .. " requires " .. required)
        end
      end
    end
    assert.is_true(#requires["lcd.open"] > 0)
    assert.same({}, upward)
  end)

  it("of ui and menu stand in a folder, but for the few that the layers name", function()
    local loose = {}
    for module in pairs(requires) do
      loose[#loose + 1] = (module:find "^lcd%.ui%." or module:find "^lcd%.menu%.")
          and not part_of(module):find "%."
          and module
        or nil
    end
    assert.same({}, loose)
  end)

  it("form no cycle within a folder", function()
    local state = {}
    local function visit(module, trail)
      assert(state[module] ~= "entered", trail)
      if not state[module] then
        state[module] = "entered"
        for _, required in ipairs(requires[module] or {}) do
          visit(required, trail .. " > " .. required)
        end
        state[module] = "done"
      end
    end
    for module in pairs(requires) do
      visit(module, module)
    end
  end)

  it("have file names that tell them apart", function()
    assert.equal(
      "",
      (
        process.run "find lua/lcd -name meta -prune -o -name '*.lua' -printf '%f\n' | sort | uniq -d | grep -vx init.lua"
      )
    )
  end)
end)
