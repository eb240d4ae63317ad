-- An ended scope stays behind in a dead slot of Lua's stack, where a later call at the same depth can seem to hold it.
local Scopes = require "lcd.base.scopes"
local image = require "lcd.image"
local module = require "spec.support.module"

local function nothing() end

-- A function with many registers, and a table to which it assigns. The assignment calls `draw`.
local function wide_function(draw, strip)
  local source = "local trap = ... trap.x = 1 return { " .. ("0, "):rep(45) .. "}"
  return assert(load(string.dump(assert(load(source)), strip))), setmetatable({}, { __newindex = draw })
end

describe("an ended", function()
  before_each(function()
    collectgarbage "stop" -- a collection would clear the dead slot
  end)
  after_each(function()
    collectgarbage "restart"
  end)

  for kind, strip in pairs { ["a later function"] = false, ["a later, stripped function"] = true } do
    it("clip does not come back in " .. kind, function()
      local picture = image.new(8, 8)
      local assign, trap = wide_function(function()
        picture:pixel(7, 7)
      end, strip)
      picture:clip(0, 0, 4, 4, nothing)
      assign(trap)
      assert.is_true(picture:get_pixel(7, 7))
    end)

    it("batch does not come back in " .. kind, function()
      local d <close> = module.open "8x1"
      local assign, trap = wide_function(function()
        d:write "a"
      end, strip)
      pcall(d.batch, d, error)
      pcall(assign, trap)
      assert.equal("a       ", d.virtual:text())
    end)
  end

  it("scope does not come back in the next call of the function that entered it", function()
    local scopes, inside, before = Scopes.new(), nil, nil
    local trap = setmetatable({}, {
      __newindex = function()
        before = scopes:innermost()
      end,
    })
    local function work()
      trap.x = 1
      local _ = scopes:enter()
      inside = scopes:innermost()
    end
    work()
    work()
    assert.is_table(inside)
    assert.is_nil(before)
  end)
end)
