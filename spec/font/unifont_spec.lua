local font = require "lcd.font"
local fonts = require "spec.support.fonts"
local image = require "lcd.image"
local lcd = require "lcd"
local picture = require "spec.support.picture"

describe("Unifont on a GH19264", function()
  local unifont, source = fonts.unifont(), fonts.read(fonts.UNIFONT)

  -- The pixels of a text as the file has them: columns[x][y], both from 0.
  local function columns_of(text)
    local columns, left = {}, 0
    for _, codepoint in utf8.codes(text) do
      local digits = source:match("%x+", select(2, source:find(("\n%04X:"):format(codepoint), 1, true)))
      local width = #digits // 4
      for bit = 0, #digits * 4 - 1 do
        local x, digit = left + bit % width, tonumber(digits:sub(bit // 4 + 1, bit // 4 + 1), 16)
        columns[x] = columns[x] or {}
        columns[x][bit // width] = digit >> 3 - bit % 4 & 1 == 1
      end
      left = left + width
    end
    return columns
  end

  local function expected(left, top, text)
    local columns = columns_of(text)
    return picture.from(192, 64, function(x, y)
      return columns[x - left] and columns[x - left][y - top]
    end)
  end

  it("puts 液 into the RAM of two chips", function()
    local d <close> = assert(lcd.open "GH19264")
    d:text(56, 5, "液", { font = unifont })
    local rams = { d.virtual:chip(1).ram, d.virtual:chip(2).ram, d.virtual:chip(3).ram }
    local in_ram = picture.from(192, 64, function(x, y)
      return rams[x // 64 + 1]:byte(y // 8 * 64 + x % 64 + 1) >> y % 8 & 1 == 1
    end)
    picture.same(expected(56, 5, "液"), in_ram)
    assert.same({}, d.virtual:breaches())
  end)

  it("shows 温度 23°C, alone and as a fallback", function()
    local d <close> = assert(lcd.open "GH19264")
    picture.same(
      expected(0, 0, "温度 23°C"),
      d:text(0, 0, "温度 23°C", { font = unifont }).virtual:text()
    )
    d:clear():text(0, 0, "温度 23°C", { font = font.fixed:fallback(unifont) })
    local apart = image.new(192, 64):text(0, 0, "温度", { font = unifont }):text(32, 7, " 23°C")
    picture.same(apart, d.virtual:text())
  end)
end)
