-- Every wire in the manual's diagrams goes where `lcd pins` says, for the wiring that the page gives.
local command = require "spec.support.command"
local nets = require "spec.pictures.nets"
local read = require "spec.support.read"
local wirings = require "spec.pictures.wirings"

-- The Raspberry Pi's header, from pin 1 to pin 40.
local HEADER = {}
for name in
  ([[
  3.3V 5V  SDA 5V  SCL GND  GPIO4 GPIO14  GND GPIO15  GPIO17 GPIO18  GPIO27 GND  GPIO22 GPIO23  3.3V GPIO24  GPIO10 GND
  GPIO9 GPIO25  GPIO11 GPIO8  GND GPIO7  GPIO0 GPIO1  GPIO5 GND  GPIO6 GPIO12  GPIO13 GND  GPIO19 GPIO16  GPIO26 GPIO20
  GND GPIO21
]]):gmatch "%S+"
do
  HEADER[#HEADER + 1] = name
end

-- Answers where the pins of a diagram lead, and remembers which wires it was asked about.
local function tracer(wiring)
  local trace, is_checked = {}, {}

  function trace.net(pin)
    local net = nets.follow(wiring, pin)
    for wire in pairs(net.wires) do
      is_checked[wire] = true
    end
    return net
  end

  -- Such as "GND" or "GPIO25 through the shifter". The name comes from the number of the Pi's pin.
  function trace.source(pin)
    local net = trace.net(pin)
    if not net.pi then
      return next(net.wires) and "no pin of the Pi" or "open"
    end
    local number, label = net.pi:match "^(%d+) (.*)$"
    assert.equal(HEADER[tonumber(number)], label)
    return label .. (net.through and " through the " .. net.through or "")
  end

  function trace.assert_shifter_has_power()
    assert.same(
      { "3.3V", "5V", "GND" },
      { trace.source "shifter: LV", trace.source "shifter: HV", trace.source "shifter: GND" }
    )
    for _, wire in ipairs(wiring.wires) do
      assert.falsy(wire[1]:find "^pi" and wire[2]:find "^shifter: HV%d", "the Pi is on the 5 V side")
    end
  end

  function trace.assert_all_checked()
    for _, wire in ipairs(wiring.wires) do
      assert(is_checked[wire], ("nothing asks for the wire from %s to %s"):format(wire[1], wire[2]))
    end
  end

  return trace
end

local function check_pin(trace, pin, advice, supply)
  local lowest, highest = advice:match "^supply: ([%d.]+) to ([%d.]+) V"
  if lowest then
    local volts = tonumber(supply:match "[%d.]+")
    assert.is_true(volts >= tonumber(lowest) and volts <= tonumber(highest))
    assert.equal(supply, trace.source(pin))
  elseif advice:find "^GPIO line" then
    local path = supply == "5V" and " through the shifter" or ""
    assert.equal("GPIO" .. advice:match "%d+" .. path, trace.source(pin), pin)
  elseif advice:find "^contrast: the wiper of a 10 k potentiometer between VDD and VEE" then
    assert.same({ [pin] = true, ["potentiometer: wiper"] = true }, trace.net(pin).pins)
    assert.equal(supply, trace.source "potentiometer: near end")
  elseif advice:find "^the far end of the contrast potentiometer only" then
    assert.same({ [pin] = true, ["potentiometer: far end"] = true }, trace.net(pin).pins)
  else
    local sources = {
      ground = "GND",
      VDD = supply,
      ["leave open"] = "open",
      ["backlight supply"] = supply .. " through the resistor",
    }
    assert.equal(sources[advice:match "^[%w ]*%w"], trace.source(pin), pin .. ": " .. advice)
  end
end

describe("the wiring diagram", function()
  for _, case in ipairs { { "GH19264", "5V", "docs/tutorial.md" }, { "GDM0103", "3.3V", "docs/segment.md" } } do
    local model, supply, page = table.unpack(case)
    it("of the " .. model .. " agrees with lcd pins", function()
      local trace = tracer(wirings[model])
      local arguments = assert(read(page):match("\nlcd (pins " .. model .. " [^\n]+)"))
      for number, name, advice in command.says({}, 0, arguments):gmatch "\n +(%d+)  (%S+) +([^\n]+)" do
        check_pin(trace, ("module: %s %s"):format(number, name), advice, supply)
      end
      if supply == "5V" then
        trace.assert_shifter_has_power()
      end
      trace.assert_all_checked()
    end)
  end

  it("of the tutorial agrees with lcd pins, and with the lines that main.lua is given", function()
    local trace = tracer(wirings.tutorial)
    local display, knob = read("docs/tutorial.md"):match '\nlua5.4 main.lua (%S+) "(.-)"'
    command.says(
      { "The backpack's GND, VCC, SDA and SCL go to the host's", "supply: 5 V" },
      0,
      "pins 16x2 " .. display
    )
    local a, b, press = knob:match "^a=(%d+) b=(%d+) press=(%d+)$"
    for pin, source in pairs {
      ["backpack: GND"] = "GND",
      ["backpack: VCC"] = "5V",
      ["backpack: SDA"] = "SDA through the shifter",
      ["backpack: SCL"] = "SCL through the shifter",
      ["knob: A (CLK)"] = "GPIO" .. a,
      ["knob: B (DT)"] = "GPIO" .. b,
      ["knob: switch (SW)"] = "GPIO" .. press,
      ["knob: common (GND)"] = "GND",
      ["knob: +, on a board"] = "3.3V",
    } do
      assert.equal(source, trace.source(pin), pin)
    end
    trace.assert_shifter_has_power()
    trace.assert_all_checked()
  end)
end)
