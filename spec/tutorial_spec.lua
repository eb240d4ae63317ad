-- Follows docs/tutorial.md as a reader does: saves its scripts and runs its commands.
local lcd = require "lcd"
local process = require "spec.support.process"
local scratch = require "spec.support.scratch"
local sheet = require "spec.pictures.sheet"

local function read(path)
  local file <close> = assert(io.open(path))
  return (file:read("a"):gsub("\n$", ""))
end

local page, scripts = read "docs/tutorial.md", {}
for code, name in page:gmatch "```lua\n(%-%- (%S+)\n.-)```" do
  scripts[name] = code
end

-- Only the devices are stood in for: the wiring is checked and then simulated, and a script turns the knob.
local NO_HARDWARE = [[
local lcd, input = require "lcd", require "lcd.input"
local open, encoder = lcd.open, input.encoder
function lcd.open(model, wiring) return open(model, wiring .. " virtual") end
function input.encoder(lines)
  assert(not encoder(lines .. " chip=/nonexistent"))
  return input.script { "select", "select", "ccw", "select", "eof" }
end
]]

local function run(folder, arguments, how)
  how = how or {}
  assert.matches("```sh\nlua5.4 " .. arguments .. "\n```", page, 1, true)
  local output, status = process.run(
    ("cd %s && printf %s | %s -e %s %s 2>&1"):format(
      process.quote(folder.path),
      process.quote(how.typed or ""),
      process.LUA,
      process.quote(how.first or ""),
      arguments
    )
  )
  assert.equal(0, status, output)
  return output
end

describe("the tutorial", function()
  it("saves its picture of Hello, with and without wiring", function()
    for arguments, how in pairs { ["hello.lua"] = {}, ["hello.lua i2c=1"] = { first = NO_HARDWARE } } do
      local folder <close> = scratch(scripts)
      run(folder, arguments, how)
      assert.equal(read "docs/pictures/hello.svg" .. "\n", sheet.svg { { svg = folder:read "hello.svg" } })
    end
  end)

  it("keeps a target that was set with the keyboard, and then with the knob", function()
    local folder <close> = scratch(scripts)
    run(folder, "main.lua", { typed = [[\n\n\033[A\033[A\n]] })
    assert.equal(page:match "```text\n(lualcd settings.-)\n```", folder:read "heater.conf")
    run(folder, 'main.lua i2c=1 "a=5 b=6 press=13"', { first = NO_HARDWARE })
    assert.matches("target = 21.5", folder:read "heater.conf", 1, true)
  end)

  it("has a Back row, drops an edit on Esc, and shows a missing reading as dashes", function()
    local folder <close> = scratch()
    local d <close> = assert(lcd.open "16x2")
    local panel = assert(load(scripts["heater.lua"]))()(folder.path .. "/heater.conf", function() end)
    local function text_after(keys)
      for _, key in ipairs(keys) do
        panel:press(key)
      end
      assert(panel:draw(d))
      return d.virtual:text()
    end
    assert.matches("2/2\n>Back", text_after { "select", "down" }, 1, true)
    assert.equal("--              \nTarget 21.0°C   ", text_after { "up", "select", "up", "back", "back" })
  end)

  it("gives every wiring of a display whole, so that it can be pasted", function()
    local count = 0
    for wiring in page:gmatch '`"?(%w+=[^`"]*)"?`' do
      if not wiring:find "press=" then
        assert(wiring:find "i2c=" or wiring:find "data=", wiring) -- a virtual display would do without
        local _ <close> = assert(lcd.open("16x2", wiring .. " virtual"))
        count = count + 1
      end
    end
    assert.is_true(count > 0)
  end)

  it("passes its own test, also a second time", function()
    local folder <close> = scratch(scripts)
    for _ = 1, 2 do
      assert.equal("passed\n", run(folder, "test.lua"))
    end
  end)
end)
