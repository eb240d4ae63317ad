local image = require "lcd.image"
local module = require "spec.support.module"
local picture = require "spec.support.picture"
local process = require "spec.support.process"

local function saved(d, extension)
  local base = os.tmpname()
  assert.equal(d, d:save(base .. extension))
  local file <close> = assert(io.open(base .. extension, "rb"))
  os.remove(base)
  os.remove(base .. extension)
  return file:read "a"
end

-- What hardware would print, where there is no simulated RAM to look at.
local function as_on_hardware(d)
  local virtual = d.virtual
  d.virtual = nil
  local text = tostring(d)
  d.virtual = virtual
  return text
end

describe("tostring of a display", function()
  it("draws cells, with the cursor and the state of the backlight", function()
    local d <close> = module.open("8x2"):write("5°C ż\nx"):cursor("line"):backlight(false)
    assert.equal(
      "┌────────┐\n│5°C ż   │\n│x \u{332}      │\n└────────┘\n(backlight off)",
      tostring(d)
    )
  end)

  it("draws seven-segment shapes", function()
    assert.equal(
      table.concat({
        "┌─────────────────────────────────┐",
        "│          _   _       _   _      │",
        "│  _    |  _|  _|:|_| |_  |_   _  │",
        "│       | |_ . _|   |  _| |_| |   │",
        "└─────────────────────────────────┘",
      }, "\n"),
      tostring(module.open("GDM0103"):show "-12.3:456r")
    )
  end)

  it("draws pixels the way up that the glass is mounted", function()
    for _, rotate in ipairs { 0, 90, 180, 270 } do
      local d <close> = module.open("128x64", { rotate = rotate }):line(0, 0, 0, 3):pixel(3, 3)
      assert.matches("^┌" .. ("─"):rep(d.width // 2) .. "┐\n│⡇⢀ ", tostring(d))
    end
  end)

  it("names a user's glyph, and draws one without a name as the nearest block", function()
    local d <close> = module.open "8x1"
    d:glyph("☺", { 0, 10, 0, 0, 17, 14, 0, 0 }):glyph("\u{E000}", { 0, 0, 0, 0, 31, 31, 31, 31 })
    module.shows(d:write "☺\u{E000}", "☺▄      ")
  end)

  it("comes from a virtual module's own RAM, and on hardware from the picture that is kept", function()
    for model, method in pairs { ["40x4"] = "write", ["192x64"] = "write", GDM0103 = "show" } do
      local d <close> = module.open(model)
      local healthy = tostring(d[method](d, "é 12\n\n\n\n\n\n\n\n"):batch(function()
        d[method](d, "ż4")
      end))
      d.virtual:power_dip()
      assert.not_equal(healthy, tostring(d))
      assert.equal(healthy, as_on_hardware(d))
    end
  end)

  it("lets no escape sequence through", function()
    local d <close> =
      module.open("16x2", "rom=A02"):write("\27]0;title\7\27[2J\u{9B}1m\x9B"):raw "\27\x9B\x7F\n"
    d.error = "a \27[31m path"
    local text = tostring(d):gsub("\n", "")
    assert.not_matches("%c", text)
    assert.not_matches("\xC2[\x80-\x9F]", text)
    assert.truthy(utf8.len(text))
  end)

  it("names the lit symbols in a row under the digits, and widens the frame for them", function()
    local d <close> = module.open { kind = "segment", digits = 1, glass = { [0] = "1A wifi bell 1G" } }
    assert.equal(
      "┌───────────┐\n│           │\n│  _        │\n│           │\n│      wifi │\n└───────────┘",
      tostring(d:show("-"):symbol("wifi", true))
    )
  end)

  it("shows the backlight, a shift, the cursor and a dark glass on hardware too", function()
    local d <close> = module.open("8x2"):write("ab"):backlight(false):cursor "block"
    assert.matches("(backlight off)", as_on_hardware(d), 1, true)
    d.controller:shift_display "right"
    assert.equal(tostring(d), as_on_hardware(d))
    for _, model in ipairs { "8x2", "128x64", "GDM0103" } do
      assert.matches("(switched off)", as_on_hardware(module.open(model):power(false)), 1, true)
    end
  end)

  it("draws the codes that ROM A00 leaves empty as blanks", function()
    assert.equal("a  b    ", module.open("8x1"):raw("a\x10\x80b").virtual:text())
  end)
end)

describe("d:save", function()
  it("writes a PBM with a pixel for each dot", function()
    local graphic <close> = module.open("192x64", "rotate=90"):circle(20, 100, 30)
    picture.same(graphic, assert(image.parse(saved(graphic, ".PBM"))))
    local cells <close> = module.open { kind = "character", cols = 2, rows = 1, addresses = { 0 } }
    cells:glyph("x", { 16, 8, 4, 2, 1, 0, 21, 0 }):write("x"):cursor "line"
    picture.same(
      [[
        #..........
        .#.........
        ..#........
        ...#.......
        ....#......
        ...........
        #.#.#......
        ......#####
      ]],
      assert(image.parse(saved(cells, ".pbm")))
    )
  end)

  it("writes an SVG of shapes alone, with the lit ones in a path of their own", function()
    local function lit_shapes(d)
      local svg = saved(d, ".svg")
      assert.matches('^<svg xmlns="http://www.w3.org/2000/svg".*</svg>\n$', svg)
      assert.not_matches("script", svg)
      return select(2, svg:match '.* d="(.-)"':gsub("M", ""))
    end
    assert.equal(2, lit_shapes(module.open("192x64"):line(0, 0, 9, 0):pixel(5, 5)))
    assert.equal(2 + 7 + 1, lit_shapes(module.open("GDM0103"):show "1.8"))
    assert.is_true(lit_shapes(module.open("16x2"):write "<script>") > 8)
  end)

  it("writes a PNG, or names the package that it needs", function()
    local d <close> = module.open("128x64"):pixel(0, 0)
    if pcall(require, "lcd.png") then
      local loaded = assert(image.parse(saved(d, ".png"), { dither = false }))
      assert.equal(4 * 4, picture.count(picture.of(loaded)))
    else
      assert.matches("libpng%-dev", select(2, d:save "unwritten.png"))
    end
  end)

  it("raises for an unknown format, and returns a failure of the system", function()
    local d <close> = module.open "16x2"
    module.raises(".svg, .pbm or .png", function()
      d:save "screen.jpg"
    end)
    assert.same({ nil, "/nonexistent/a.svg: No such file or directory", 2 }, { d:save "/nonexistent/a.svg" })
  end)

  it("draws each dot 4 wide on a pitch of 5, within a margin of 20, alike in SVG and PNG", function()
    local d <close> = module.open { kind = "character", cols = 2, rows = 1, addresses = { 0 } }
    d:glyph("x", { 0, 12, 0, 0, 0, 0, 0, 0 }):write " x"
    local svg = saved(d, ".svg")
    local unlit, lit = svg:match ' d="(.-)".* d="(.-)"'
    assert.matches('^<svg [^>]* width="94" height="79"', svg)
    assert.equal("M35 7h9", lit)
    assert.matches("^M0 2h24M30 2h24M0 7h24M30 7h4M45 7h9M.*M0 37h24M30 37h24$", unlit)
    if pcall(require, "lcd.png") then
      local expected =
        image.new(94, 79):rect(55, 25, 4, 4, { fill = true }):rect(60, 25, 4, 4, { fill = true })
      picture.same(expected, assert(image.parse(saved(d, ".png"))))
    end
  end)

  it("draws segments as slanted bars and symbols under them, alike in every format", function()
    local glass = { [0] = "2A 2B 2. bell" }
    local d <close> = module.open { kind = "segment", digits = 2, glass = glass }
    for part, outline in pairs {
      a = "M770 40 806 80 1066 80 1110 40 1074 0 814 0z",
      b = "M1119 50 1155 90 1127 370 1083 410 1047 370 1075 90z",
      point = "M1138 760 1218 760 1210 840 1130 840z",
    } do
      assert.equal(outline, saved(d:clear():segment(2, part, true), ".svg"):match '.* d="(.-)"')
    end
    local svg = saved(d:clear():symbol("bell", true), ".svg")
    assert.matches('^<svg [^>]* width="168" height="143".* d="M30 940 210 940 210 1020 30 1020z"', svg)
    local bell = image.new(128, 103):rect(3, 94, 19, 9, { fill = true })
    picture.same(bell, assert(image.parse(saved(d, ".pbm"))))
    if pcall(require, "lcd.png") then
      picture.same(image.new(168, 143):image(20, 20, bell), assert(image.parse(saved(d, ".png"))))
    end
  end)

  it("draws light dots on dark glass for a negative model, and the reverse for others", function()
    for model, negative in pairs { GH19264 = true, ["8x1"] = false } do
      local glass, dots = saved(module.open(model), ".svg"):match 'fill="#(%x%x).*="#(%x%x)'
      assert.equal(negative, dots > glass)
    end
  end)
end)

describe("the live view", function()
  local SCRIPT = [[
    local lcd = require "lcd"
    local a, b = lcd.open "8x1", lcd.open "8x1"
    a:write "one" b:write "two" a:row(1, "three")
    print "printed"
    a:row(1, "four") a:row(1, "five")
  ]]

  -- Runs Lua on a pseudo-terminal, and returns the lines that a terminal would be left showing.
  local function on_terminal(arguments)
    local command = process.quote(process.LUA .. " " .. arguments)
    local output = process.run(("script -qec %s /dev/null </dev/null"):format(command))
    local lines, row = {}, 1
    for text in output:gmatch "([^\n]*)\n" do
      row = row - (tonumber(text:match "\27%[(%d+)A") or 0)
      lines[row], row = text:gsub("\27%[[?%d]*%a", ""):match "([^\r]*)\r*$", row + 1
    end
    return table
      .concat(lines, "\n")
      :gsub("┌────────┐\n", "")
      :gsub("└────────┘\n?", "")
  end

  it("redraws in place, and begins anew below what the program prints", function()
    assert.equal(
      "│three   │\n│two     │\nprinted\n│five    │\n",
      (on_terminal("-e " .. process.quote(SCRIPT)))
    )
  end)

  local function around(between, before)
    local script = '%s local d = require("lcd").open "8x1" d:row(1, "one") %s d:row(1, "two")'
    return (on_terminal("-e " .. process.quote(script:format(before or "", between))))
  end

  it("stays in place when anything but its terminal is written to", function()
    for _, write in ipairs {
      'local file = io.tmpfile() file:write "saved" file:close()',
      'local pipe = io.popen("cat >/dev/null", "w") pipe:write "sent" pipe:close()',
      'io.open("/dev/null", "w"):write("logged"):close()',
      [[os.execute "script -qec 'echo elsewhere >/dev/tty' /dev/null >/dev/null </dev/null"]],
    } do
      assert.equal("│two     │\n", around(write))
    end
  end)

  it("overwrites nothing, whoever printed it", function()
    for _, write in ipairs {
      'io.stderr:write "kept\\n"',
      'os.execute "echo kept"',
    } do
      assert.equal("│one     │\nkept\n│two     │\n", around(write))
    end
  end)

  it("never goes back further than the terminal is high", function()
    local script = [[local lcd, all = require "lcd", {}
      for i = 1, 9 do all[i] = lcd.open("8x1"):write(i):write "!" end]]
    local command = process.quote("stty rows 24 cols 80; " .. process.LUA .. " -e " .. process.quote(script))
    local furthest = 0
    for up in process.run(("script -qec %s /dev/null </dev/null"):format(command)):gmatch "\27%[(%d+)A" do
      furthest = math.max(furthest, tonumber(up))
    end
    assert.equal(7 * 3, furthest) -- an eighth picture would leave no line for the cursor
  end)

  it("shows what a finalizer draws as the program ends", function()
    local last_words = [[local first = require("lcd").open "8x1"
      kept = setmetatable({}, { __gc = function() first:row(1, "bye") end })]]
    assert.matches("│bye     │\n$", around("", last_words))
  end)

  it("counts the program's writes for /dev/tty, and where the terminal cannot be watched", function()
    local counted <close> = io.open "/proc/thread-self/io"
    if not counted then
      return pending "this kernel does not count writes"
    end
    assert.equal(
      "│one     │\nkept\n│two     │\n",
      around 'io.open("/dev/tty", "w"):write("kept\\n"):close()'
    )
    local unwatched = 'require("lcd.core").stream.writes_to = function() end'
    assert.equal("│two     │\n", around("", unwatched))
    assert.equal("│one     │\nkept\n│two     │\n", around('print "kept"', unwatched))
  end)

  it("prints nothing into a pipe, in the REPL, or when told not to", function()
    assert.equal("printed\n", process.lua(SCRIPT))
    assert.not_matches("│", (on_terminal("-e " .. process.quote(SCRIPT .. " os.exit()") .. " -i")))
    local quiet = SCRIPT:gsub('lcd.open "8x1"', 'lcd.open("8x1", "virtual.live=false")')
    assert.equal("printed", (on_terminal("-e " .. process.quote(quiet))))
  end)

  it("cuts a picture that the terminal cannot hold, and says what size it needs", function()
    local function shown(rows, columns)
      local script = process.quote [[require("lcd").open("8x2"):write "a"]]
      local command = ("stty rows %d cols %d; %s -e %s"):format(rows, columns, process.LUA, script)
      return (process.run(("script -qec %s /dev/null </dev/null"):format(process.quote(command))))
    end
    assert.not_matches("needs", shown(5, 10))
    assert.matches("┌[^\n]*\n│[^\n]*\n%(the whole picture needs a terminal of 10x5%)", shown(4, 10))
    assert.matches("needs a terminal of 10x5", shown(5, 9))
  end)

  it("is on in a host that has no `arg`, unless that withholds standard output", function()
    local size, arguments, stdout = stub(require "lcd.core", "terminal_size", 80), arg, io.stdout
    local function is_live()
      return require("lcd.virtual").new("8x1").live
    end
    rawset(_G, "arg", nil)
    local with_output = is_live()
    rawset(io, "stdout", nil)
    local without = is_live()
    rawset(io, "stdout", stdout)
    rawset(_G, "arg", arguments)
    size:revert()
    assert.same({ true, false }, { with_output, without })
  end)
end)
