-- examples/framebuffer.lua on the kernel's virtual framebuffer.
local board = require "spec.kernel.board"
local read = require "spec.support.read"

local WIDTH, HEIGHT = 320, 240

describe("the framebuffer example on a real kernel:", function()
  setup(function()
    assert.equal("", board.shell "insmod /vfb.ko vfb_enable=1 mode_option=320x240")
  end)

  teardown(function()
    board.shell "rmmod vfb"
  end)

  for _, depth in ipairs { 1, 16, 32 } do
    it(("shows its clock at %d bits a pixel"):format(depth), function()
      assert.equal("", board.shell(("echo %d >/sys/class/graphics/fb0/bits_per_pixel"):format(depth)))
      local output = board.program [[
        arg = { "/dev/fb0" }
        function lcd.ui.run(loop)
          loop.screen:draw(loop.display)
          assert(loop.display:save "/tmp/clock.pbm")
        end
        dofile "examples/framebuffer.lua"
      ]]
      assert.equal("", output)
      local wanted =
        require("lcd.core").bitmap(WIDTH, HEIGHT, read("/tmp/clock.pbm"):sub(-WIDTH * HEIGHT // 8))
      local memory, lit, wrong = read "/dev/fb0", 0, 0
      for pixel = 0, WIDTH * HEIGHT - 1 do
        local is_lit = memory:byte(pixel * depth // 8 + 1) >> pixel * depth % 8 & 1 == 1
        lit = lit + (is_lit and 1 or 0)
        wrong = wrong + (is_lit == wanted:get(pixel % WIDTH, pixel // WIDTH) and 0 or 1)
      end
      assert.same({ true, 0 }, { lit > 1000, wrong }) -- the frame alone has that many
    end)
  end
end)
