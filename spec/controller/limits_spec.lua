-- The ranges of the controllers' own methods, and what each returns when the bus is down.
local core = require "lcd.core"
local module = require "spec.support.module"

local WIRINGS = {
  ["8x2"] = "read=true",
  ["128x64"] = "read=true",
  GDM0103 = "cs=1 wr=2 rd=3 data=4 irq=5 read=true virtual",
}

-- A method, arguments at the end of their range, and what it says of those just beyond.
-- stylua: ignore
local LIMITS = {
  ["8x2"] = {
    { "set_cgram_address", { 63 }, { 64 }, "from 0 to 63" },
    { "set_ddram_address", { 0 }, { 128 }, "from 0 to 127" },
    { "write", { "a", 1 }, { "a", 2 }, "from 1 to 1" },
    { "write", { "1" }, { 1 }, "string expected" },
    { "read", { 1, 1 }, { 1, 2 }, "from 1 to 1" },
    { "read", { 1 }, { 4097 }, "from 0 to 4096" },
    { "status", { 1 }, { 0 }, "from 1 to 1" },
    { "display", { true, false, false }, { true, false }, "boolean expected" },
    { "shift_cursor", { "left" }, { "up" }, "must be one of left, right" },
    { "shift_cursor", { "right" }, {}, "value expected" },
    { "reset", {} },
  },
  ["128x64"] = {
    { "set_column", { 63 }, { 64 }, "from 0 to 63" },
    { "set_page", { 7 }, { 8 }, "from 0 to 7" },
    { "set_start_line", { 63, 2 }, { 64 }, "from 0 to 63" },
    { "display", { true, 2 }, { true, 3 }, "from 1 to 2" },
    { "write", { "a" }, { ("a"):rep(4097) }, "0 to 4096 bytes" },
    { "read", { 1, 2 }, { -1 }, "from 0 to 4096" },
    { "status", { 2 }, { 3 }, "from 1 to 2" },
    { "reset", {} },
  },
  GDM0103 = {
    { "write", { 31, "\15" }, { 32, "" }, "from 0 to 31" },
    { "write", { 30, "\1\2" }, { 30, "\1\2\3" }, "0 to 2 bytes" },
    { "write", { 0, "\15" }, { 0, "\0\16" }, "must be a nibble" },
    { "read", { 31, 1 }, { 32, 0 }, "from 0 to 31" },
    { "read", { 30, 2 }, { 30, 3 }, "from 0 to 2" },
    { "modify", { 31, "\1", "\1" }, { 0, "\1", "" }, "1 to 1 bytes" },
    { "bias", { 3, 4 }, { 3, 5 }, "must be one of 2, 3, 4" },
    { "wait_irq", { 0 }, { 86401 }, "from 0 to 86400 seconds" },
  },
}

for model, limits in pairs(LIMITS) do
  describe("the controller of a " .. model, function()
    it("takes arguments up to their limits, and refuses those beyond", function()
      local d <close> = module.open(model, WIRINGS[model])
      for _, limit in ipairs(limits) do
        local name, within, beyond, words = table.unpack(limit)
        assert.is_not_nil(d.controller[name](d.controller, table.unpack(within)), name)
        if beyond then
          assert.matches(
            words,
            select(2, pcall(d.controller[name], d.controller, table.unpack(beyond))),
            1,
            true
          )
        end
      end
    end)

    it("returns nil, a message and an errno from each method while the bus is down", function()
      for _, wiring in ipairs { WIRINGS[model], WIRINGS[model] .. " background" } do
        local d <close> = module.open(model, wiring)
        for _, limit in ipairs(limits) do
          d.virtual:fail()
          local result, message, errno = d.controller[limit[1]](d.controller, table.unpack(limit[2]))
          assert.same({ "nil", "string", core.errno.EIO }, { type(result), type(message), errno }, limit[1])
          d.virtual:fail(0)
          assert(d:sync())
        end
      end
    end)

    it("refuses any other object in its own place, and every call once it is closed", function()
      local d = module.open(model, WIRINGS[model])
      local controller = d.controller
      d:close()
      for _, limit in ipairs(limits) do
        local method = controller[limit[1]]
        assert.matches("lcd%.%w+ expected", select(2, pcall(method, io.stdin, table.unpack(limit[2]))))
        assert.matches("the display is closed", select(2, pcall(method, controller, table.unpack(limit[2]))))
      end
    end)
  end)
end
