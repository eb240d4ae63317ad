-- Runs each program of docs/recipes.md by itself, with nothing replaced. They assert their own results.
local lcd = require "lcd"
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"

local file <close> = assert(io.open "docs/recipes.md")
local page = file:read "a"

describe("the recipe", function()
  for position, code in page:gmatch "()```lua\n(.-)```" do
    it(page:sub(1, position):match ".*\n## ([^\n]*)", function()
      local folder <close> = scratch { ["recipe.lua"] = code }
      local output, status =
        process.run(("cd %s && exec %s recipe.lua 2>&1"):format(process.quote(folder.path), process.LUA))
      assert.equal(0, status, output)
    end)
  end

  it("for a clock darkens the colon, and moves nothing", function()
    local code = assert(page:match "## A clock.-```lua\n(.-)\nfor ")
    local at_noon = {
      date = function(format)
        return os.date("!" .. format, (12 * 60 + 34) * 60)
      end,
    }
    local clock = assert(load(code .. "return clock", "=clock", "t", { require = require, os = at_noon }))()
    for _, model in ipairs { "16x2", "20x4", "128x64" } do
      local d <close> = assert(lcd.open(model))
      local lit, dark = clock:draw(d, 0).virtual:pixels(), clock:draw(d, 0.5).virtual:pixels()
      local stride, left, right = lit:find "\n", math.huge, -math.huge
      for index = 1, #lit do
        if lit:byte(index) ~= dark:byte(index) then
          assert.equal(".", dark:sub(index, index))
          left, right = math.min(left, index % stride), math.max(right, index % stride)
        end
      end
      assert.is_true(left <= right and right - left < 12, model)
    end
    local digits <close> = assert(lcd.open "GDM0103")
    local lit = clock:draw(digits, 0).virtual:text()
    assert.matches("12%- ?34", lit)
    assert.equal((lit:gsub("-", " ")), clock:draw(digits, 0.5).virtual:text())
  end)
end)
