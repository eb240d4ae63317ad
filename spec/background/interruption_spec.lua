-- Ctrl-C under the lua program, and a host's time limit, are hooks that raise wherever the script happens to be.
local image = require "lcd.image"
local module = require "spec.support.module"

local debug, error, pcall = debug, error, pcall -- busted finds globals with a function, which the hook would stop

local function through_pcall(hook, work)
  debug.sethook(hook, "cr", 1)
  local ok = pcall(work)
  debug.sethook()
  return ok
end

-- A coroutine that raises closes none of its variables.
local function through_coroutine(hook, work)
  local thread = coroutine.create(work)
  debug.sethook(thread, hook, "cr", 1)
  return (coroutine.resume(thread))
end

local OUTSIDE = { [through_pcall] = true, [pcall] = true, [debug.sethook] = true }

-- Runs `work` with a hook that raises at its first call, return or instruction; then at its second; and so on until
-- it gets through. The hook goes on raising while the error unwinds, as a host's may. `check` follows each run.
local function interrupt_everywhere(run, work, check)
  local point, events = 0, 0
  local function hook()
    events = events + 1
    if events > point and not OUTSIDE[debug.getinfo(2, "f").func] then
      error "interrupted"
    end
  end
  work() -- loads the modules that it needs
  while not run(hook, work) do
    check(point)
    point, events = point + 1, 0
  end
  assert.is_true(point > 10)
end

-- stylua: ignore
local CALLS = {
  ["d:sync"] = function(d) d:sync() end,
  ["d:refresh"] = function(d) d:refresh() end,
  ["d:batch"] = function(d) d:batch(function() d:row(1, "x") end) end,
  ["a batch that raises"] = function(d) pcall(d.batch, d, error) end,
  ["tostring"] = function(d) return tostring(d) end,
  ["a raw call"] = function(d) d.controller:set_ddram_address(1) end,
  ["a raw read"] = function(d) return d.controller:status(), d.controller:read(1) end,
}

for way, run in pairs { pcall = through_pcall, coroutine = through_coroutine } do
  describe("after an error from a hook, caught by " .. way .. ",", function()
    for name, call in pairs(CALLS) do
      it("at any point of " .. name .. ", a background display shows later drawing", function()
        local d <close> = module.open("8x1", "background read refresh=false")
        interrupt_everywhere(run, function()
          call(d)
        end, function(point)
          local text = ("%08d"):format(point)
          assert(d:row(1, text).virtual:chip().ram:sub(1, 8) == text, point)
        end)
      end)
    end

    it("at any point of an update, d:sync sends the picture", function()
      local d <close>, text = module.open "8x1", "        "
      interrupt_everywhere(run, function()
        d:sync()
      end, function(point)
        assert(d:sync().virtual:text() == text, point)
        text = ("%08d"):format(point)
        pcall(d.batch, d, function()
          error(d:row(1, text)) -- leaves the row for the next update
        end)
      end)
    end)

    it("at any point of a clip with a function, the clip has ended", function()
      local picture = image.new(4, 1):clip(1, 0, 3, 1)
      interrupt_everywhere(run, function()
        picture:clip(1, 0, 1, 1, picture.clear):pixel(0, 0)
      end, function(point)
        picture:clear():rect(0, 0, 4, 1)
        assert(picture:get_pixel(3, 0) and not picture:get_pixel(0, 0), point)
      end)
    end)
  end)
end
