-- Text in layouts: what is cut, and that measuring agrees with drawing.
local font = require "lcd.font"
local fonts = require "spec.support.fonts"
local panel = require "spec.support.panel"
local picture = require "spec.support.picture"
local ui = require "lcd.ui"

local function pixels(screen, model, options, now)
  return screen:draw(panel.open(model, options), now or 0).virtual:pixels()
end

describe("a number that is too long", function()
  -- stylua: ignore
  for _, case in ipairs {
    { 12345, 4, "----" }, { -123, 3, "---" }, { -5, 1, "-" }, { 21.57, 4, "21.6" }, { 21.57, 3, "22" },
    { 21.57, 2, "22" }, { "2.675", 4, "2.68" }, { 99.96, 4, "100" }, { 99.96, 2, "--" }, { "-0.04", 4, "0.0" },
    { 1e100, 5, "-----" }, { "21,57", 4, "21,6" }, { "1,234", 4, "----" }, { "1.234.567", 7, "-------" },
    { "T 1234 K", 5, "T ---" }, { "T 12 K", 2, "T" }, { "12:34:56", 7, "12:34" }, { "12:34", 4, "----" },
    { "10.0.0.123", 9, "10.0.0." }, { "21.5 degrees", 6, "21.5 d" },
    { "555-0123", 7, "555-" }, { "SN 0012E3", 8, "SN 0012E" }, { "10-00", 4, "10-" }, { "3,14159", 4, "3,14" },
    { "192.168.178.20:8080", 16, "192.168.178.20" }, { "192.168.178.20:8080", 14, "192.168.178.20" },
    { "2026-12-19", 9, "2026-12-" }, { "v1.25", 4, "v1." }, { "007.55", 5, "007." }, { "12.5e-3", 4, "----" },
    { "1,234,567", 6, "------" }, { "0,125", 4, "0,13" }, { "T=-21.57", 7, "T=-21.6" }, { "1e-05", 4, "0.00" },
    { "1234567890123456.5", 16, "----------------" }, { "12:34:56", 5, "12:34", ellipsis = true },
    { 12345, 4, "----", ellipsis = true }, { 21.57, 4, "21.6", ellipsis = true },
    { "Relay 123", 8, "Relay …", ellipsis = true }, { "21.57 mm", 5, "21.6…", ellipsis = true },
    { "12345678", 4, "----", wrap = true }, { "12 345678", 4, "12", wrap = true },
  } do
    local value, width, expected = table.unpack(case)
    it(("is %q for %q in %d"):format(expected, value, width), function()
      local label = ui.label { value, width = width, height = 0.8, font = font.fixed, ellipsis = case.ellipsis, wrap = case.wrap }
      assert.equal(pixels(ui.label { expected, font = font.fixed }, "192x64"), pixels(label, "192x64"))
      label = ui.label { value, width = width, ellipsis = case.ellipsis, wrap = case.wrap }
      assert.equal(expected, (panel.text(label, "16x1"):gsub(" *$", "")))
    end)
  end

  it("is within rounding of its value, or dashes, whatever the value and the room", function()
    math.randomseed(11)
    for _, model in ipairs { "16x1", "GDM0103", "PDC-6X1" } do
      local d, numbers = panel.open(model), 0
      for _ = 1, 200 do
        local value = (math.random() - 0.5) * 10 ^ math.random(-6, 6)
        local shown = ui.label { value, width = math.random(8) }:draw(d).virtual:text():match "^ *(.-) *$"
        if not shown:find "^%-+$" then
          local decimals = #(shown:match "%.(%d+)" or "")
          assert.is_true(math.abs(tonumber(shown) - value) <= 0.5001 * 10 ^ -decimals, value .. " " .. shown)
          numbers = numbers + 1
        end
      end
      assert.is_true(numbers > 100)
    end
  end)

  it("is not rounded where its start is on the line above", function()
    assert.equal("1.23    \n----    ", panel.text(ui.label { "1.23456789", wrap = true, width = 4 }, "8x2"))
  end)

  it("does not lose its start when it is aligned right, at any scale", function()
    local function label(text)
      return ui.label { text, width = 8, font = font.fixed, scale = 2, align = "right" }
    end
    assert.equal(pixels(label "----", "192x64"), pixels(label(12345), "192x64"))
  end)

  for _, model in ipairs(panel.KINDS) do
    it("is shortened by ui.big too, on " .. model, function()
      local d = panel.drawn(ui.big { 1234567, width = 4 }, model)
      assert.is_true(panel.shows(d, "----"))
      assert.is_false(panel.shows(d, "12"))
      assert.is_true(panel.shows(panel.drawn(ui.big { "21.57777", width = 4, height = 1 }, model), "21."))
    end)
  end

  it("stays whole on digits beside moving text that needs more of them", function()
    local d, screen = panel.open "PDC-6X1", ui.row { ui.marquee { "1.2.3.4.5.6.7.8" }, "789" }
    for tenths = 0, 30, 3 do
      assert.matches("789 *$", screen:draw(d, tenths / 10).virtual:text())
    end
  end)
end)

describe("any text at any width", function()
  local PIECES =
    { "0", "00", "7", "12", "99", "555", "3.14159", "-0.04", ".", ",", ":", "-", " ", "E", "A", "E-" }

  local function random_case()
    local pieces = {}
    for index = 1, math.random(6) do
      pieces[index] = PIECES[math.random(#PIECES)]
    end
    return table.concat(pieces), math.random(12)
  end

  -- A start that does not end within a number, perhaps with dashes after it.
  local function is_start(shown, text)
    local start = shown:match "^(.-)[- ]*$"
    return text:sub(1, #start) == start and not (start:find "%d$" and text:find("^[.,]?%d", #start + 1))
  end

  local function is_rounded(shown, text)
    for at = 1, #shown do
      local own = not text:sub(at - 1, at - 1):find "%d" and text:match("^%-?%d+[.,]%d+", at)
      local rest = own and shown:sub(1, at - 1) == text:sub(1, at - 1) and shown:match("^%-?%d+[.,]?%d*$", at)
      if rest then
        local off = tonumber((own:gsub(",", "."))) - tonumber((rest:gsub(",", ".")))
        if math.abs(off) <= 0.5001 * 10 ^ -#(rest:match "[.,](%d*)" or "") then
          return true
        end
      end
    end
    return false
  end

  local function is_true_to(shown, text)
    return is_start(shown, text) or is_rounded(shown, text)
  end

  it("shows whole, as a start of itself, rounded or as dashes, and alike in cells and in pixels", function()
    math.randomseed(20)
    local cells, graphic, cut = panel.open "16x1", panel.open "128x64", 0
    for case = 1, 1500 do
      local text, width = random_case()
      local ellipsis = case % 3 == 0
      local label = ui.label { text, width = width, ellipsis = ellipsis, font = font.fixed }
      local shown = label:draw(cells).virtual:text():match "^(.-) *$"
      local message = ("%q in %d is %q"):format(text, width, shown)
      if #text <= width then
        assert.equal(text:match "^(.-) *$", shown)
      else
        assert.is_true(utf8.len(shown) <= width and is_true_to(shown:gsub("…$", ""), text), message)
        cut = cut + 1
      end
      if case % 10 == 0 and not shown:find " …" then -- a font leaves out the blank before its ellipsis
        local expected = ui.label { shown, font = font.fixed }:draw(graphic).virtual:pixels()
        assert.equal(expected, label:draw(graphic).virtual:pixels(), message)
      end
    end
    assert.is_true(cut > 500)
  end)

  for _, model in ipairs { "GDM0103", "PDC-6X1" } do
    it("shows no digits but its own, or a rounding, on " .. model, function()
      math.randomseed(21)
      local d = panel.open(model)
      for _ = 1, 400 do
        local text, width = random_case()
        text = text:gsub("[ :]", "A"):gsub(",", "."):gsub("%.+", ".") -- the glass has its own ways with those
        local shown = ui.label { "A=" .. text, width = width }:draw(d).virtual:text():gsub(" ", "")
        local whole = shown == "A=" .. text:gsub("%.$", "")
        assert.is_true(
          whole or is_true_to(shown, "A=" .. text),
          ("%q in %d is %q"):format(text, width, shown)
        )
      end
    end)
  end

  it("shows whole characters from its start in pixels, also when aligned right", function()
    local label = ui.label { "abcdef", width = 3.5, font = font.fixed, align = "right" }
    local expected = ui.label { "abc", width = 3.5, font = font.fixed, align = "right" }
    assert.equal(pixels(expected, "192x64"), pixels(label, "192x64"))
  end)
end)

describe("text in cells", function()
  it("does not wrap for tabs that fit", function()
    assert.equal(
      "a b c   \nnext    ",
      panel.text(ui.column { ui.label { "a\tb\tc", wrap = true }, "next" }, "8x2")
    )
  end)

  for _, model in ipairs { "8x1", "GDM0103" } do
    it("keeps two flags apart, in one label or in two, on " .. model, function()
      local expected = pixels(ui.label { "??1" }, model)
      assert.equal(expected, pixels(ui.row { "🇩🇪🇫🇷", "1" }, model))
      assert.equal(expected, pixels(ui.row { "🇩🇪", "🇫🇷", "1" }, model))
      assert.equal(expected, pixels(ui.row { ui.label { "🇩🇪🇫🇷", wrap = true }, "1" }, model))
    end)
  end

  describe("with voiced kana", function()
    local function codes(screen, now, d)
      local ram = screen:draw(d or panel.open "8x2", now or 0).virtual:chip(1).ram
      return ram:sub(1, 8), ram:sub(0x41, 0x48)
    end
    local PA, N = "\xCA\xDF", "\xDD"

    it("counts the mark when it aligns and wraps", function()
      assert.equal("     " .. PA .. N, (codes(ui.label { "パン", align = "right" })))
      assert.same(
        { N .. PA:rep(3) .. " ", PA .. "      " },
        { codes(ui.label { "ンパパパパ", wrap = true }) }
      )
    end)

    it("never shows the kana without it", function()
      assert.equal(N .. PA:rep(3) .. " ", (codes(ui.label { "ンパパパパ" })))
      assert.matches(
        "^" .. PA:rep(3) .. "[^\xCA ] $",
        (codes(ui.label { "パパパパパ", ellipsis = true }))
      )
      local d, marquee = panel.open "8x2", ui.marquee { "パパパパパパ", speed = 1 }
      assert.equal(PA:rep(4), (codes(marquee, 0, d)))
      assert.equal(" " .. PA:rep(3) .. " ", (codes(marquee, 1, d)))
    end)
  end)

  it("leaves big digits and a bar their glyphs while Cyrillic scrolls past", function()
    local function screen(title)
      return ui.column { ui.marquee { title }, ui.big { 25 }, ui.bar { 0.33, track = true } }
    end
    local function lower_rows(d)
      local glyphs = {}
      for cell = 20, 79 do
        glyphs[cell] = panel.glyph(d, cell // 20 + 1, cell % 20 + 1)
      end
      return glyphs
    end
    local d, scrolling =
      panel.open "20x4",
      screen "Съешь же ещё этих мягких французских булок, да выпей чаю"
    local alone = lower_rows(panel.drawn(screen "", "20x4"))
    ui.label { "ЖЩЮЯФЦЧШ" }:draw(d)
    for thirds = 0, 45 do
      assert.same(alone, lower_rows(scrolling:draw(d, thirds / 3)))
    end
  end)
end)

describe("the display's own font", function()
  local large = font.fixed:scale(2)

  it("sets the size of a character, and is used by labels and titles", function()
    local screen = ui.frame { title = "Top", ui.row { ui.label { "", width = 2 }, "one" }, "two" }
    local d = screen:draw(panel.open("192x64", { virtual = true, font = large }))
    assert.same({ 7, 0 }, { panel.find(d, "Top", { font = large }) })
    assert.same({ 3 + 2 * 12, 16 }, { panel.find(d, "one", { font = large }) })
    assert.same({ 3, 32 }, { panel.find(d, "two", { font = large }) })
  end)

  it("gets the bottom edge of a frame where its last line needs that", function()
    local screen = ui.frame { title = "Top", "one", "two", "three" }
    local d = screen:draw(panel.open("192x64", { virtual = true, font = large }))
    assert.same({ 3, 48 }, { panel.find(d, "three", { font = large }) })
  end)

  it("gives big digits the characters that they lack", function()
    local d = ui.column { ui.big { "25度" } }
      :draw(panel.open("192x64", { virtual = true, font = fonts.unifont() }))
    assert.same({ 0, 0 }, { panel.find(d, "25", { font = font.digits }) })
    assert.equal(font.digits:width "25", (panel.find(d, "度", { font = d.font })))
  end)
end)

describe("measuring agrees with drawing", function()
  local PIECES = {
    "a",
    "word",
    " ",
    " ",
    "\t",
    "\n",
    "\r\n",
    "\f",
    "12",
    "3.5",
    "-",
    "パ",
    "ハ\u{3099}",
    "ン",
    "温度",
    "🇩🇪",
    "👍",
    "🏽",
    "é",
    "e\u{301}",
    "\u{200B}",
    "\27[1m",
    "\xFF",
  }

  local function random_text()
    local pieces = {}
    for index = 1, math.random(1, 6) do
      pieces[index] = PIECES[math.random(#PIECES)]
    end
    return table.concat(pieces)
  end

  -- Draws in a box of the size that was measured, or in a larger one.
  local sized = ui.widget {
    draw = function(values, surface, box)
      local style = { wrap = values.wraps ~= nil }
      local wraps_at = values.wraps and values.wraps * surface.cell_width
      local width, height = surface:measure(values.value, style, wraps_at)
      values.report(width, height, wraps_at)
      if values.tight then
        box.width, box.height, style.ellipsis = width, height, true
      else
        box.width = wraps_at or box.width
      end
      surface:text(box, values.value, style)
    end,
  }

  for name, open in pairs {
    ["in cells"] = { "40x4" },
    ["in pixels"] = { "192x64" },
    ["in the display's font"] = {
      "192x64",
      { virtual = true, font = fonts.unifont() },
    },
  } do
    it(name .. ": the measured box holds all of the text", function()
      math.randomseed(14)
      local d, compared = panel.open(table.unpack(open)), 0
      for _ = 1, 60 do
        local text, wraps, fits = random_text(), math.random(2) == 1 and math.random(3, 9) or nil, nil
        local function report()
          return function(width, height, wraps_at)
            fits = width <= (wraps_at or d.width or d.cols) and height <= (d.height or d.rows)
          end
        end
        local loose = sized { text, wraps = wraps, report = report }:draw(d).virtual:pixels()
        if fits then
          compared = compared + 1
          assert.equal(
            loose,
            sized { text, wraps = wraps, report = report, tight = true }:draw(d).virtual:pixels(),
            text
          )
        end
      end
      assert.is_true(compared > 40)
    end)
  end

  it("in cells: a neighbour starts where the display itself would go on", function()
    math.randomseed(15)
    local d, direct = panel.open "40x2", panel.open "40x2"
    for _ = 1, 200 do
      local text = random_text():gsub("[\r\n\f]", ""):gsub("🏽", "")
      direct:row(1, text .. "|")
      assert.equal(direct.virtual:text(), ui.row { text, "|" }:draw(d).virtual:text(), text)
    end
  end)

  it("in pixels: two flags are two characters wide", function()
    local d = panel.drawn(
      ui.row { ui.label { "🇩🇪🇫🇷", wrap = true, font = font.fixed }, ui.image { "#" } },
      "192x64"
    )
    picture.same(".#.", panel.crop(d, 11, 0, 3, 1))
  end)
end)

describe("an address that is cut", function()
  local function cut(text, width)
    return (panel.text(ui.label { text, width = width }, "40x2"):gsub("%s+$", ""))
  end

  it("keeps its last separator, and so is no other address", function()
    for text, shown in pairs {
      ["2001:db8::1:2:3456"] = "2001:db8::1:2:",
      ["2001:db8::ab:cdef"] = "2001:db8::ab:",
      ["2001:db8::abcdef"] = "2001:db8:",
      ["2001:db8::1:234/64"] = "2001:db8::1:",
      ["IP fe80::1:abcd:2"] = "IP fe80::1:",
      ["b8:27:eb:12:34:56"] = "b8:27:eb:12:",
      ["::ffff:10.0.0.123"] = "::ffff:10.0.0.",
    } do
      assert.equal(shown, cut(text, 14))
    end
  end)

  it("ends in a single separator at every width", function()
    local address = "2001:db8::1:2:3456"
    for width = 5, #address - 1 do
      assert.matches("%x:$", cut(address, width))
    end
  end)
end)

describe("a long text", function()
  local driven = require "spec.support.driven"
  local function numbered(count, between)
    local words = {}
    for index = 1, count do
      words[index] = ("Wörd %04d"):format(index)
    end
    return table.concat(words, between)
  end

  for _, model in ipairs { "16x2", "128x64" } do
    it("looks as its lines do one by one, at every position of a scroll, on " .. model, function()
      local rows = { align = "center" }
      for index = 1, 30 do
        rows[index] = ui.label { ("Wörd %04d"):format(index), align = "center", width = 10 }
      end
      local label = ui.label { numbered(30, " "), wrap = true, align = "center", width = 10 }
      local long, short = driven(ui.scroll { label, align = "center" }, model), driven(ui.scroll(rows), model)
      for _ = 1, 30 do
        assert.equal(short.keys "down", long.keys "down")
      end
    end)
  end

  it("ends in an ellipsis, and is aligned, as a short one is", function()
    assert.equal(
      "Wörd 0001       \nWörd 0002…      ",
      panel.text(ui.label { numbered(40, "\n"), ellipsis = true }, "16x2")
    )
    assert.matches(
      "^ +\n +\n +\nWörd 0001 Wörd",
      panel.text(ui.label { numbered(40, " "), valign = "bottom" }, "20x4")
    )
  end)

  it("is broken again when it changes, or is on another display", function()
    local now = { text = numbered(40, " ") }
    local label, at = ui.label { panel.field(now, "text"), wrap = true, width = 9 }, panel.reader "16x2"
    assert.matches("^Wörd 0001", at(label))
    now.text = "New " .. now.text
    assert.matches("^New Wörd ", at(label))
    assert.truthy(panel.find(panel.drawn(label, "128x64"), "New Wörd"))
  end)

  it("is broken into lines once, however often the user scrolls", function()
    local text_lines, calls = require "lcd.font.lines", 0
    local decode, text = text_lines.decode, numbered(500, " ")
    finally(function()
      text_lines.decode = decode
    end)
    local p = driven(ui.scroll { ui.label { text, wrap = true } }, "20x4")
    p.keys()
    function text_lines.decode(bytes)
      calls = calls + (#bytes > 1000 and 1 or 0)
      return decode(bytes)
    end
    assert.matches("^Wörd 0005", p.keys "down down")
    assert.equal(0, calls)
  end)

  for _, model in ipairs { "20x4", "128x64" } do
    it("of 100 KB makes a key cost under three times what it does in 1 KB, on " .. model, function()
      local function instructions_of_key(bytes)
        local p, count = driven(ui.scroll { ui.label { numbered(bytes // 11, " "), wrap = true } }, model), 0
        p.keys()
        debug.sethook(function()
          count = count + 100
        end, "", 100)
        p.loop:press "down"
        p.loop:step()
        debug.sethook()
        return count
      end
      local long, short = instructions_of_key(100000), instructions_of_key(1000)
      assert.is_true(long < 3 * short, ("%d against %d"):format(long, short))
    end)
  end
end)
