local font = require "lcd.font"
local fonts = require "spec.support.fonts"
local image = require "lcd.image"
local lcd = require "lcd"
local module = require "spec.support.module"
local picture = require "spec.support.picture"

local FILL = { fill = true }

local function open(model, rotate)
  return assert(lcd.open(model, { rotate = rotate, refresh = false }))
end

-- Each chip holds 8 pages of 64 columns, with bit 0 on top.
local function ram_picture(d, left, top, width, height)
  return picture.from(width, height, function(dx, dy)
    local x, y = left + dx, top + dy
    return d.virtual:chip(x // 64 + 1).ram:byte(y // 8 * 64 + x % 64 + 1) >> y % 8 & 1 == 1
  end)
end

local function scatter(d)
  math.randomseed(1)
  d:batch(function()
    for _ = 1, d.width * d.height do
      d:pixel(math.random(0, d.width - 1), math.random(0, d.height - 1))
    end
  end)
end

for model, width in pairs { ["192x64"] = 192, ["128x64"] = 128 } do
  describe("a " .. model, function()
    it("clips a line that starts off the screen", function()
      local d <close> = open(model):line(-10, 5, 10, 5)
      assert.equal(11, picture.count(d.virtual:pixels()))
      picture.same("###########.", ram_picture(d, 0, 5, 12, 1))
    end)

    it("is covered by a rectangle 2^31 wide and high", function()
      local d <close> = open(model):rect(-2 ^ 30, -2 ^ 30, 2 ^ 31, 2 ^ 31, FILL)
      assert.equal(width * 64, picture.count(d.virtual:pixels()))
      assert.same({}, d.virtual:breaches())
    end)

    it("holds Unifont's exact pixels across the border of two chips", function()
      local digits = fonts.read(fonts.UNIFONT):match "\n6DB2:(%x+)"
      local expected = picture.from(16, 16, function(x, y)
        return tonumber(digits:sub(4 * y + 1, 4 * y + 4), 16) >> 15 - x & 1 == 1
      end)
      local d <close> = open(model):text(57, 5, "液", { font = fonts.unifont() })
      picture.same(expected, ram_picture(d, 57, 5, 16, 16))
      assert.equal(picture.count(expected), picture.count(d.virtual:pixels()))
    end)

    for rotate, case in pairs {
      [0] = { 0, 0, "###\n#..\n..." },
      [90] = { width - 3, 0, ".##\n..#\n..#" },
      [180] = { width - 3, 61, "...\n..#\n###" },
      [270] = { 0, 61, "#..\n#..\n##." },
    } do
      it(("turns its picture %d degrees clockwise"):format(rotate), function()
        local d <close> = open(model, rotate):line(0, 0, 2, 0):pixel(0, 1)
        assert.same(rotate % 180 == 0 and { width, 64 } or { 64, width }, { d.width, d.height })
        assert.same({ d.height // 8, d.width // 6 }, { d.rows, d.cols })
        picture.same(case[3], ram_picture(d, case[1], case[2], 3, 3))
        assert.equal(4, picture.count(d.virtual:pixels()))
      end)

      it(("scrolls either way at %d degrees"):format(rotate), function()
        local d <close>, fresh = open(model, rotate), open(model, rotate)
        scatter(d)
        local expected = image.parse(picture.of(d))
        for _, pixels in ipairs { 8, -3, 0.9, 21, -16, 0 / 0, -math.huge } do
          expected =
            image.new(d.width, d.height):image(0, pixels == pixels and -math.floor(pixels) or 0, expected)
          picture.same(
            fresh:clear():image(0, 0, expected).virtual:pixels(),
            d:scroll(pixels).virtual:pixels()
          )
        end
        fresh:close()
        assert.same({}, d.virtual:breaches())
      end)
    end

    for _, rotate in ipairs { 0, 180 } do
      it(("rewrites one page to scroll by 8 pixels at %d degrees"):format(rotate), function()
        local d <close> = open(model, rotate)
        scatter(d)
        local chips = width // 64
        for _, pixels in ipairs { 8, 8, -8, -8, -8 } do
          local before = d.virtual:counts().bytes
          -- Each chip takes a start line, a page and a column besides its 64 bytes.
          assert.is_true(d:scroll(pixels).virtual:counts().bytes - before <= width + 3 * chips)
        end
        assert.equal(rotate == 0 and 56 or 8, d.virtual:chip(chips).start_line)
      end)
    end

    it("shows written text as a character display of its size would", function()
      local d <close> = open(model)
      local full = ("x"):rep(d.cols)
      d:write "gone\n":write(full, "\n", full, "y\n30°C\r4\n\n\n\nlast", 1)
      d:row(5, "right", { align = "right" }):row(6, full .. "cut"):move(1, 2):write " i"
      local right = (" "):rep(d.cols - 5) .. "right"
      local expected = image.new(width, 64)
      for row, text in ipairs { "x i" .. full:sub(4), full, "y", "40°C", right, full, "", "last1" } do
        expected:text(0, 8 * (row - 1), text)
      end
      picture.same(expected, d.virtual:pixels())
    end)
  end)
end

describe("a graphic display", function()
  it("clips cells, but clears and scrolls all of the screen", function()
    local d <close> = open("128x64"):rect(0, 0, 8, 2, FILL):clip(2, 0, 2, 64):write "  "
    picture.same("##..####\n##..####", ram_picture(d, 0, 0, 8, 2))
    assert.equal(6, picture.count(d:scroll(1).virtual:pixels()))
    assert.equal(0, picture.count(d:clear().virtual:pixels()))
    assert.equal(2, picture.count(d:line(0, 0, 9, 0).virtual:pixels()))
  end)

  it("raises when drawn on after closing", function()
    local d = open "128x64"
    d:close()
    assert.error_matches(function()
      d:circle(1, 1, 1)
    end, "the display is closed")
  end)

  it("loads no font or image code to draw shapes", function()
    local script = [[require("lcd").open("192x64"):circle(9, 9, 9):scroll(8):clear()
      for name in pairs(package.loaded) do print(name) end]]
    local child <close> = assert(io.popen(("lua5.4 -e '%s'"):format(script)))
    local loaded = child:read "a"
    assert.matches("lcd%.display%.graphic", loaded)
    assert.is_nil(loaded:match "lcd%.font" or loaded:match "lcd%.image")
  end)
end)

describe("the cells of a graphic display", function()
  local unifont = fonts.unifont()

  local function with_font(chosen)
    return assert(lcd.open("GH19264", { font = chosen, refresh = false }))
  end

  local function shows(d, ...)
    local expected, own = image.new(d.width, d.height), d.font or font.fixed
    for row, text in ipairs { ... } do
      expected:text(0, own.height * (row - 1), text, { font = own })
    end
    picture.same(expected, d.virtual:pixels())
  end

  it("take their size from the font option", function()
    local d <close> = with_font(fonts.UNIFONT)
    assert.same({ 4, 24, 16 }, { d.rows, d.cols, d.font.height })
    assert.is_nil(with_font(false).font)
    shows(d:write("温度\t|"):move(2, 3):write "度", "温度    |", "  度")
    local none, message = lcd.open("GH19264", { font = "/no/such/font.bdf" })
    assert.same({ nil, "/no/such/font.bdf" }, { none, message:match "/no/such/font.bdf" })
  end)

  it("wrap a wide character whole, and scroll by the font's height", function()
    local d <close>, full = with_font(unifont), ("x"):rep(23)
    shows(d:write("1\n", full, "y\r", full, "温\n4\n5"), full, "温", "4", "5")
  end)

  it("cut and align a row by whole cells", function()
    local d <close> = with_font(unifont)
    d:row(1, "x" .. ("温"):rep(12), { align = "right" }):row(2, "温x", { align = "center" })
    shows(
      d:row(3, "温度", { align = "right" }),
      "x" .. ("温"):rep(11),
      (" "):rep(10) .. "温x",
      (" "):rep(20) .. "温度"
    )
  end)

  it("lose all of a wide character when half of it is replaced, also after a scroll", function()
    local d <close> = with_font(unifont):write "\n液晶显示\n\n\n!"
    shows(d:move(1, 2):write("x"):move(1, 5):write "y", " x晶y 示", "", "", "!")
    shows(d:move(1, 4):write "温", " x 温 示", "", "", "!")
    shows(d:write "\27[8G\27[K", " x 温", "", "", "!")
  end)

  it("keep the mark of a voiced kana", function()
    shows(with_font():write("パンば"):row(2, "ガ"), "ﾊﾟﾝﾊﾞ", "ｶﾞ")
  end)

  it("space a proportional font as d:text does", function()
    local d <close> = with_font(font.proportional):write "Will it fit?\nilililililil\rMW\27[K"
    assert.same({ 6, 192 // font.proportional:width "0" }, { d.rows, d.cols })
    shows(d, "Will it fit?", "MW")
  end)

  it("have a row and a column for a font of any size", function()
    local d <close> = with_font(unifont:scale(32)):write("温x"):row(1, "x")
    assert.same({ 1, 1 }, { d.rows, d.cols })
  end)

  it("are cleared with the pixels around them", function()
    local d <close> = open("128x64"):rect(0, 0, 128, 64, FILL)
    shows(d:write "\27[H\27[J")
  end)

  it("keep what was drawn between the halves of a character", function()
    local d <close> = open("128x64"):write("\xC3"):pixel(100, 3):write "\xA9"
    picture.same(image.new(128, 64):text(0, 0, "é"):pixel(100, 3), d.virtual:pixels())
  end)

  it("add no accent to a letter that has been scrolled away", function()
    shows(with_font():write("e"):scroll(8):write "\u{301}")
  end)

  it("report a character that the font lacks", function()
    local said = module.warnings(function()
      with_font():write("温"):row(2, "度")
    end)
    assert.equal(1, #said)
    assert.matches('温.*font = "unifont"', said[1])
  end)

  for name, own in pairs { fixed = font.fixed, proportional = font.proportional, unifont = unifont } do
    it("draw text as wide as the " .. name .. " font measures it", function()
      local random, d = module.random(#name), with_font(own)
      local right = d.cols * own:width "0"
      for _ = 1, 20 do
        local text = ""
        for _ = 1, random(1, 9) do
          text = text
            .. random { "ガ", "ぽ", "カ\u{3099}", "ン", "円", "万", "e\u{301}", "i", "W", " " }
        end
        local width, style = own:width(text), { font = own }
        local expected = image.new(d.width, d.height):text(0, 0, text, style):text(width, 0, "|", style)
        d:clear():write(text):write("|"):row(2, text, { align = "right" })
        picture.same(expected:text(right - width, own.height, text, style), d.virtual:pixels())
      end
      d:close()
    end)
  end

  it("scroll for a character that wraps at the end of the last row", function()
    local d <close> = with_font(font.fixed:scale(4))
    shows(d:write "a\n12345678b", "12345678", "b")
  end)

  it("show a question mark for a character that is cut short, until the rest comes", function()
    local d <close> = with_font(font.fixed)
    shows(d:write "a\xC3", "a?")
    shows(d:write "\xA9", "aé")
  end)
end)
