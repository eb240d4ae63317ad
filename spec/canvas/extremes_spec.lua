local core = require "lcd.core"
local image = require "lcd.image"
local picture = require "spec.support.picture"

local FILL = { fill = true }
local INF, NAN, MIN, MAX = math.huge, 0 / 0, math.mininteger, math.maxinteger
local BLANK, FULL = "....\n....\n....\n....", "####\n####\n####\n####"

local function blank()
  return image.new(4, 4)
end

describe("far coordinates", function()
  for _, far in ipairs { 1 << 15, 1 << 31, 1 << 32, 1 << 53, 1 << 61, 2.0 ^ 63, 2.0 ^ 64, 1e30, 1e300 } do
    it(("of %g are clipped exactly"):format(far), function()
      picture.same("#...\n.##.\n...#\n....", blank():line(-2 * far, -far, 2 * far, far))
      picture.same("#...\n##..\n###.\n####", blank():polygon({ -far, -far, far, far, -far, far }, FILL))
      picture.same(FULL, blank():rect(-far, -far, 2 * far, 2 * far, { fill = true, radius = far }))
      picture.same(BLANK, blank():rect(-far, -far, 2 * far, 2 * far):circle(0, 0, far):pixel(far, far))
      picture.same("....\n.###\n.#..\n.#..", blank():rect(1, 1, far, far))
      picture.same("##..\n##..\n##..\n##..", blank():arc(1, far, 2 * far, 180, 360, FILL))
      -- Only the top of this circle, and the left of this ellipse, reach the picture.
      picture.same("####\n....\n....\n....", blank():circle(0, far, far))
      picture.same("#...\n#...\n#...\n#...", blank():ellipse(far, 0, far, 2 * far))
    end)
  end

  it("keep every bit of an integer", function()
    picture.same("##..\n....\n....\n....", blank():rect(-MAX + 2, 0, MAX, 1))
    picture.same("....\n#...\n.#..\n..#.", blank():line(MIN, MIN + 1, MAX - 1, MAX))
    picture.same("....\n....\n####\n####", blank():circle(0, MAX, MAX - 2, FILL))
    -- So close to (0, 0), this circle is the half plane 6 x - 8 y < 5.
    local k = 1 << 60
    picture.same("#...\n###.\n####\n####", blank():circle(-3 * k, 4 * k, 5 * k, FILL))
  end)

  it("may be infinite", function()
    picture.same(FULL, blank():rect(-INF, -INF, INF, INF, FILL))
    picture.same(FULL, blank():clip(-INF, 0, INF, INF):circle(INF, -INF, INF, FILL))
    picture.same("..#.\n####\n..#.\n....", blank():line(-INF, 1, INF, 1):line(2, 2, 0, -INF))
    picture.same(BLANK, blank():image(-INF, MIN, blank():pixel(0, 0)):arc(1, 1, 1, INF, 0))
  end)

  it("draw nothing when one is NaN", function()
    local canvas = blank():pixel(NAN, 0):line(0, 0, 3, NAN):rect(0, 0, 4, 4, { radius = NAN })
    canvas:circle(1, 1, NAN):arc(1, 1, 1, 0, NAN):polygon { 0, 0, 3, 3, NAN, 0 }
    canvas:image(0, NAN, blank():pixel(0, 0)):clip(0, 0, NAN, 4):pixel(0, 0)
    picture.same(BLANK, canvas)
    assert.is_false(blank():pixel(0, 0):get_pixel(NAN, 0))
  end)
end)

describe("the C bitmap", function()
  it("refuses sizes and data that do not fit", function()
    assert.error_matches(function()
      core.bitmap(4097, 1)
    end, "from 0 to 4096")
    assert.error_matches(function()
      core.bitmap(9, 2, "abc")
    end, "too short")
    assert.error_matches(function()
      core.bitmap(2, 2):shade(2, 2, 2, "abcd", "abc", 128)
    end, "too short")
  end)

  -- The sanitizers judge the accesses; this checks the clip, which all of them rely on.
  it("keeps its clip inside itself, whatever it is called with", function()
    local bitmap = core.bitmap(9, 11)
    local values =
      { 0, 1, 2, 1, 2, 5, -1, 4096, 65536, 1 << 31, MIN, MAX, 0.5, 1.7e308, -1e300, INF, -INF, NAN }
    local others = { "", ("x"):rep(64), true, {}, { 0, MIN, INF, 3, 4, -1e300 }, { {}, "x" }, io.stdout }
    table.move({ bitmap, core.bitmap(0, 0), core.bitmap(3, 17, ("\xFF"):rep(17)) }, 1, 3, #others + 1, others)
    for name, method in pairs(getmetatable(bitmap).__index) do
      math.randomseed(1)
      for _ = 1, 1500 do
        local arguments = {}
        for i = 1, math.random(0, 9) do
          local pool = math.random(i == 1 and 2 or 12) == 1 and others or values
          arguments[i] = pool[math.random(#pool)]
        end
        pcall(method, bitmap, table.unpack(arguments))
        local x, y, width, height = bitmap:clipping()
        assert(math.min(x, y, width, height, 9 - x - width, 11 - y - height) >= 0, name)
      end
      bitmap:clip()
    end
  end)
end)
