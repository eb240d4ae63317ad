-- The texts that lcd.help() prints. Each feature of the library has a one-line example.
local check = require "lcd.base.check"
local standard = require "lcd.base.standard"

local OVERVIEW = [[
d = lcd.open("16x2")                          -- no wiring: a virtual module
d = lcd.open(2004, "i2c=1")                   -- on an I2C backpack
d = lcd.open("16x2", "rs=25 e=24 data=23,17,18,22")
d = lcd.open("192x64", "rs=25 e=24 cs=5,6,13 data=4,17,27,22,10,9,11,12")
d = lcd.open("SSD1306", "i2c=1")              -- an OLED; also "SH1106" and others
d = lcd.open("ST7920", "cs=8 sid=10 sclk=11")
d = lcd.open("GDM0103", "cs=8 wr=11 data=10")
d = lcd.open("grove", "i2c=1")                -- also "ST7032" and "AiP31068"
d = lcd.open("20x4", "i2c=1 background")      -- drawing never waits for the bus
d = lcd.open("20x4", "i2c=1 keep")            -- leaves the rows that it does not draw
d = lcd.open("20x4", "i2c=1 lit=false")       -- starts with the backlight dark
d = lcd.open("20x4", "rom=cyrillic")          -- the module's character set; also "A02"
d = lcd.open("192x64", "font=unifont")        -- for Chinese, Japanese and Korean
-- Any other graphic display takes the option output, a function that is given the picture.
d:help()                                      -- what this display can do
print(lcd.models["20x4"])                     -- `lcd models` in a shell lists them
ui, menu, input = lcd.ui, lcd.menu, lcd.input -- also lcd.font, lcd.image and lcd.virtual
lcd.help("character")                         -- or "graphic", "segment", "font", "image"
lcd.help("ui")                                -- or "menu", "input", "virtual"
]]

local TOPICS = require("lcd.base.options").merge((require "lcd.display.examples"))

TOPICS.font = [[
font = lcd.font                               -- has fixed, proportional and digits
f = font.load("Terminus.bdf") or font.fixed   -- or .hex, .pcf.gz, .ttf with { size = 12 }
f = font.find("unifont") or f                 -- an installed font, by its name
f = f:scale(2):fallback(font.proportional)    -- new fonts
f:width("23°C")                               -- and f.height
f:wrap("a long text", 60)                     -- a list of lines
f:fit("Temperature", 60)                      -- cut, with an ellipsis
d:text(0, 0, "Hello", { font = f, width = 90, align = "center", wrap = true })
]]

TOPICS.image = [[
image = lcd.image
logo = image.load("logo.png", { width = 64, dither = true }) -- or PBM, PGM, XBM
logo = image.parse(".#.\n###")                -- typed as text
logo = image.new(16, 16):circle(7, 7, 7)      -- drawn on like a display
d:image(0, 0, logo, { scale = 2 })
]]

TOPICS.ui = [[
ui = lcd.ui                                   -- any value may be a function
row = ui.row { "CPU ", ui.bar { 0.4 }, ui.spinner {} }
top = ui.column { ui.label { os.date }, ui.rule {}, ui.marquee { "Long text scrolls" } }
box = ui.frame { title = "Tank", ui.big { 21.5, unit = "°C", blink = true }, ui.sparkline { { 1, 3, 2 } } }
log = ui.chart { { 990, 1013, 1002 }, threshold = 1000, format = "%.0f" }
tab = ui.scroll { ui.table { { { "Oslo", "9:05" }, { "Bergen", "10:15" } } } }
all = ui.pages { row, top, box, log, tab, ui.image { "#.\n.#" }, every = 5 }
all:draw(d)                                   -- on any kind of display
own = ui.widget { draw = function(_, surface) surface:text(ui.box(0, 0, 24, 10), "mine") end }
ui.run { display = d, screen = all, input = lcd.input.keyboard() }
loop = ui.loop { display = d, screen = all, dim = { after = 30, to = 0 } }
loop:spawn({ "date", "-u" }, print)           -- a program's lines; loop:watch for a file's
loop:every(5, print)                          -- a timer; also loop:after
loop:toast("Saved", 2)                        -- text or a widget, over the screen
loop:ask("Too hot", print)                    -- a dialog; also a layout, a menu or an item
loop:press("select")                          -- as if from a source
loop:step()                                   -- for an event loop of your own; or loop:run()
]]

TOPICS.menu = [[
menu = lcd.menu
a = menu.number { "Target", key = "target", value = 21, min = 5, max = 30, step = 0.5 }
b = menu.submenu { "More", menu.toggle { "Light" }, menu.choice { "Mode", options = { "Off", "On" } } }
c = menu.submenu { "Set", menu.text { "Name" }, menu.time { "Wake" }, menu.date { "Day" }, menu.ip { "IP" } }
l = menu.list { "Songs", items = { "One", "Two" }, run = print } -- items may be a function
m = menu.new { a, b, c, l, menu.value { "Now", value = os.time }, menu.action { "Hi", run = print } }
n = menu.new { menu.confirm { "Reboot", run = print } }
m:press("down")                               -- up down left right select back cw ccw
m:open("More")                                -- an item, its key or its label; also m:focus
m:draw(d)                                     -- or give it to ui.run as the screen
f = m:field("target")                         -- a widget that edits the value in any layout
print(m.values.target)
m:save("panel.conf")                          -- and m:load
]]

TOPICS.input = [[
input = lcd.input
keys = input.buttons { up = 16, down = 20, select = 21 }
plate = lcd.open("16x2", "i2c=1 backpack=adafruit-plate")
keys = input.buttons { display = plate }      -- its five keys
keys = input.encoder { a = 5, b = 6, press = 13 }
keys = input.keypad { rows = { 5, 6, 13, 19 }, cols = { 12, 16, 20 } }
keys = input.device "/dev/input/event0"       -- a remote control, a USB keypad
keys = input.keyboard()                       -- arrows, Enter, Esc
keys = input.signals()                        -- SIGTERM is "terminate", SIGHUP "hangup"
keys = input.script { "down", 0.5, "select" } -- for tests
keys:read(0.5)                                -- the next key, or nil after that long
keys:close()
input.wait({}, 0.1)                           -- sleep; input.now() is the clock
]]

TOPICS.virtual = [[
v = d.virtual                                 -- on a display without wiring
v:text()                                      -- the screen, read from the chips' RAM
v:pixels()                                    -- dot by dot
v:chip(1)                                     -- RAM and registers
v:backlight()                                 -- whether it is lit, and its colour
v:breaches()                                  -- timing rules that were broken
v:counts()                                    -- calls, strobes and bytes
v:wait(10)                                    -- let simulated time pass
v:fail(1)                                     -- make the next call to the bus fail
v:power_dip()                                 -- or v:stray_strobe()
]]

---@param topic? string
return function(topic)
  standard.need("io.write", "help")(topic == nil and OVERVIEW or check.choice(topic, "topic", TOPICS))
end
