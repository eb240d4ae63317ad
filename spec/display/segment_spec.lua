local module = require "spec.support.module"

local DASHES = "--------"

describe("d:show", function()
  -- stylua: ignore
  for _, case in ipairs {
    { "GDM0103", "42", "      42" },
    { "GDM0103", "-21.5°C\n", "  -21.5°C" },
    { "GDM0103", "1.2.3.4.5.6.7.8", "1.2.3.4.5.6.7.8" },
    { "GDM0103", "21,5", "     21.5" },
    { "GDM0103", ".5", "       .5" },
    { "GDM0103", "1..2", "     1. .2" },
    { "GDM0103", "12345678.", "12345678" },
    { "GDM0103", "1234:5678", "1234:5678" },
    { "GDM0103", "12:3456", "  12:3456" },
    { "GDM0103", "12:34:56", "12-34-56" },
    { "GDM0103", "Err_bAd", " Err_bAd" },
    { "GDM0103", "éTÉ", "     EtE" },
    { "GDM0103", "123456789", DASHES },
    { "GDM0103", ("."):rep(1e5), DASHES },
    { "PDC-6X1", "123.456", "123.456" },
    { "PDC-6X1", "12.3456", "------" },
  } do
    it(("shows %q on the %s"):format(case[2]:sub(1, 20), case[1]), function()
      module.shows(module.open(case[1]):show "888888":show(case[2]), case[3])
      assert.equal(not case[3]:find "^%-%-%-", module.open(case[1]):fits(case[2]))
    end)
  end

  it("lights both dots of the colon, and the points where the datasheet has them", function()
    assert.equal("03", module.ram(module.open("GDM0103"):show "1234:5678", 0x10, 1))
    assert.equal(
      "00 08 00 00 00 00 00 00 00 00 08 00 00 00 00 00",
      module.ram(module.open("GDM0103"):show " .      . ", 0, 16)
    )
  end)

  it("aligns, as far as the glass's points allow", function()
    module.shows(module.open("GDM0103"):show("1.5", { align = "left" }), "1.5      ")
    module.shows(module.open("GDM0103"):show("12", { align = "center" }), "   12   ")
    module.shows(module.open("PDC-6X1"):show("1.5", { align = "left" }), "  1.5  ")
  end)

  it("has a form for every letter in both cases", function()
    local d <close> = module.open "GDM0103"
    for letter in ("abcdefghijklmnopqrstuvwxyz"):gmatch "." do
      assert.matches("^      [^ ?][^ ?]$", d:show(letter .. letter:upper()).virtual:text())
    end
  end)
end)

describe("d:number", function()
  -- stylua: ignore
  for _, case in ipairs {
    { 0.29, { decimals = 2 }, "     0.29" },
    { 42, nil, "      42" },
    { 42.0, nil, "      42" },
    { 0.1 + 0.2, nil, "      0.3" },
    { -2 / 3, nil, "-0.666667" },
    { 42, { decimals = 2 }, "    42.00" },
    { 0.5, { decimals = 0 }, "       1" },
    { 0.06, { decimals = 0 }, "       0" },
    { 2.5, { decimals = 0 }, "       3" },
    { 2.675, { decimals = 2 }, "     2.68" },
    { 9.996, { decimals = 2 }, "    10.00" },
    { 1234567.89, { decimals = 2 }, "1234567.9" },
    { 9999999.96, { decimals = 1 }, "10000000" },
    { -0.04, { decimals = 1 }, "      0.0" },
    { -0.0, nil, "       0" },
    { 1e-300, nil, "       0" },
    { -1.5, { decimals = 2, zeros = true }, "-00001.50" },
    { 123456789, nil, DASHES },
    { 99999999.5, nil, DASHES },
    { -12345678, nil, DASHES },
    { math.mininteger, nil, DASHES },
    { 1e308, nil, DASHES },
    { 0 / 0, nil, DASHES },
    { -math.huge, nil, DASHES },
  } do
    it(("shows %s as %q"):format(case[1], case[3]), function()
      module.shows(module.open("GDM0103"):number(case[1], case[2]), case[3])
    end)
  end

  it("uses only the points that the glass has", function()
    module.shows(module.open("PDC-6X1"):number(3.14159, { decimals = 5 }), "  3.142")
  end)

  it("never shows a wrong number", function()
    local random = module.random(7)
    for _, model in ipairs { "GDM0103", "PDC-6X1" } do
      local d <close> = module.open(model)
      for _ = 1, 300 do
        local number = random(-999999, 999999) * 10.0 ^ random(-9, 3)
        local text = d:number(number, { decimals = random(0, 7), zeros = random(0, 1) == 1 }).virtual:text()
        if text:find "^%-%-" then
          assert.is_true(#("%.0f"):format(number) > d.digits, number)
        else
          assert.near(number, tonumber(text), 0.500001 * 10 ^ -#(text:match "%.(%d*)" or ""))
        end
      end
    end
  end)
end)

describe("a segment display", function()
  it("lets text switch a colon off again once d:clear has let go of it", function()
    local glass = module.open("GDM0103"):symbol("colon", true):clear()
    module.shows(glass:show "1234:5678", "1234:5678")
    module.shows(glass:show "12345678", "12345678")
  end)

  it("has a form for the star that masks a secret", function()
    module.shows(module.open("GDM0103"):show "**", "      ≡≡")
  end)

  it("switches symbols by name, which outlast the digits but not d:clear", function()
    local d <close> = module.open "PDC-6X1"
    assert.same({ "battery1", "battery2", "battery3" }, d.symbols)
    d:symbol("battery2", true):symbol("battery3", true):symbol("battery3", false):show "1"
    assert.equal("00 00 01 00 00", module.ram(d, 6, 5))
    assert.equal("00", module.ram(d:clear(), 8, 1))
    module.raises("valid: battery1, battery2, battery3", function()
      d:symbol("wifi", true)
    end)
  end)

  it("blinks its colon, and switches single segments", function()
    local d <close> = module.open "GDM0103"
    module.shows(d:show("1234:5678"):symbol("colon", false), "12345678")
    module.shows(d:symbol("colon", true):number(12345678), "1234:5678")
    d:symbol("colon", false)
    module.shows(d:segment(1, "a", true):segment(8, "G", false):segment(2, "point", true), "72.345670")
    module.raises("digit 8 of this glass has no point", function()
      d:segment(8, "point", true)
    end)
  end)

  it("beeps for a time, and ends the tone even if the bus fails meanwhile", function()
    local d <close> = module.open "GDM0103"
    assert.near(
      0.25e6,
      module.cost(d, function()
        d:beep(0.25, 4000)
      end).us,
      1000
    )
    d.virtual:fail(nil, 2 * 26) -- two commands: the pitch, and tone on
    module.warnings(function()
      d:beep()
    end)
    assert.same({ true, 2000 }, { d.virtual:chip().tone, d.virtual:chip().tone_frequency })
    d.virtual:fail(0)
    assert.is_false(d:show("1").virtual:chip().tone)
  end)

  it("reports a beep that could not be started", function()
    local d <close> = module.open "GDM0103"
    d.virtual:fail()
    module.warnings(function()
      assert.matches("virtual module", d:beep().error)
    end)
  end)
end)
