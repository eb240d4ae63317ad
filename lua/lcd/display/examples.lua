-- The texts that d:help() prints for each kind of display. Each method has a one-line example.
local DISPLAY = [[
d:clear()                                     -- blank the screen
d:batch(function() d:clear() end)             -- send many calls as one update
d:backlight(0.3)                              -- or true, false, "#ff8000"
d:contrast(0.5)                               -- 0 to 1, on an ST7032 or an OLED
d:power(true)                                 -- hide or show the picture
d:sync()                                      -- wait until the glass shows the picture
d:refresh()                                   -- get back in step, and send it all again
d:refresh_in()                                -- seconds until the next periodic refresh
d:save("screen.svg")                          -- or .pbm, or .png
d.virtual:text()                              -- see lcd.help("virtual")
d.controller:command(0x0C)                    -- the chip's own instructions
d:help()                                      -- this list
d:close()                                     -- the picture stays on the glass
]]

local TEXT = [[
d:write("21.5°C\n", 42)                       -- wraps and scrolls like a terminal
d:move(2, 1)                                  -- row and column, from 1
d:row(1, "Title", { align = "center" })       -- a whole row, padded or cut
]]

local examples = {}

examples.character = TEXT
  .. [[
d:cursor("line")                              -- or "off", "block", "both"
d:glyph("☺", { 0, 10, 0, 0, 17, 14, 0, 0 })   -- your own, for any character
d:raw("\xDF")                                 -- ROM codes
]]
  .. DISPLAY

examples.graphic = [[
d:pixel(0, 0)                                 -- x and y, from 0 at the top left
d:get_pixel(0, 0)                             -- true if it is on
d:line(0, 0, 63, 31, { ink = "invert" })      -- or "on", "off"
d:rect(4, 4, 40, 20, { fill = true, radius = 3 })
d:circle(80, 32, 20)                          -- centre and radius
d:ellipse(80, 32, 30, 10)
d:arc(80, 32, 25, 0, 90)                      -- degrees clockwise from the top
d:polygon({ 0, 63, 20, 40, 40, 63 })
d:text(0, 0, "Hello", { scale = 2 })          -- see lcd.help("font")
d:image(0, 0, require("lcd.image").new(8, 8)) -- see lcd.help("image")
d:clip(0, 0, 64, 64)                          -- d:clip() lifts it
d:scroll(8)                                   -- pixels up
]] .. TEXT .. DISPLAY

examples.segment = [[
d:show("21.5°C")                              -- right-aligned
d:fits("123456789")                           -- false if show would give dashes
d:number(math.pi, { decimals = 2 })           -- rounded to what fits
d:symbol(d.symbols[1], true)                  -- a colon, a battery bar
d:segment(1, "a", true)                       -- a to g, "point", "colon"
d:beep(0.1)                                   -- on boards with a buzzer
]] .. DISPLAY

return examples
