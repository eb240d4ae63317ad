-- A menu inside luv's event loop (Debian: lua-luv). Quit or Ctrl-C ends it.
-- lua5.4 luv.lua [MODEL [WIRING]]
local lcd, ui, menu, input = require "lcd", require "lcd.ui", require "lcd.menu", require "lcd.input"
local uv = require "luv"
local model, wiring = ...
local d <close> = assert(lcd.open(model or "20x4", wiring or "virtual"))
local keys <close> = assert(input.keyboard())

local ticks, kernel = 0, ""
local loop
local screen = menu.new {
  menu.value {
    "luv ticks",
    value = function()
      return ticks
    end,
  },
  menu.action {
    "Reset",
    run = function()
      ticks = 0
    end,
  },
  menu.action {
    "Quit",
    run = function()
      loop:stop()
    end,
  },
  menu.value {
    "Linux",
    value = function()
      return kernel
    end,
  },
}
loop = ui.loop { display = d, screen = screen, input = keys }
assert(loop:spawn({ "uname", "-r" }, function(line) -- its pipe is among the loop's descriptors
  kernel = line or kernel
end))

local alarm, ticker, polls = uv.new_timer(), uv.new_timer(), {}

local function step()
  while polls[1] do -- a step may change the descriptors
    table.remove(polls):close()
  end
  if not loop:step() then
    alarm:close()
    ticker:close()
    return
  end
  alarm:start(math.ceil(1000 * (loop:timeout() or 3600)), 0, step)
  for _, descriptor in ipairs(loop:descriptors()) do
    local poll = uv.new_poll(descriptor) -- nil for a file or /dev/null, which the first step reads to its end
    polls[#polls + 1] = poll and poll:start("r", step) and poll
  end
end

ticker:start(100, 100, function() -- the rest of the program, which tells the loop when there is news
  ticks = ticks + 1
  loop:show()
  step()
end)
step()
uv.run()
