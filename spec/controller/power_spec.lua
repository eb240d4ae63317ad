local module = require "spec.support.module"

for model, draw in pairs { ["40x4"] = "write", ["192x64"] = "write", GDM0103 = "show" } do
  describe("d:power on a " .. model, function()
    it("hides and shows a picture that another program has left", function()
      for _, background in ipairs { false, true } do
        local first = module.open(model)
        local v, picture = first.virtual, first[draw](first, "42").virtual:text()
        first:close()
        for _, on in ipairs { true, false, true } do
          module.open(model, { virtual = v, keep = true, background = background }):power(on):close()
          assert.same({ on, on }, { v:chip().on, v:text() == picture })
        end
        assert.same({}, v:breaches())
      end
    end)
  end)
end

describe("the time for power-up", function()
  it("is waited for at opening and after a failure, but not in a refresh", function()
    for _, model in ipairs { "8x1", "128x64", "GDM0103" } do
      local d <close> = module.open(model, "timing.power_up_us=500000")
      assert.is_true(d.virtual:now() >= 0.5, model)
      assert.is_true(module.cost(d, d.refresh).us < 500000, model)
      d.virtual:fail(1)
      assert.is_true(module.cost(d, d.refresh).us >= 500000, model)
    end
  end)
end)

it("opening pulses RST, unless it is to keep the picture", function()
  for _, model in ipairs { "8x1", "128x64" } do
    assert.is_true(module.open(model, "timing.reset_us=900000").virtual:now() > 0.9, model)
    assert.is_true(module.open(model, "timing.reset_us=900000 keep").virtual:now() < 0.9, model)
  end
end)
