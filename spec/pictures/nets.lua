-- Follows the wires of a diagram in wirings.lua, as current would.
local nets = {}

-- The pin at the other side of a resistor, or of a channel of the level shifter.
local function across(pin)
  local side, channel = pin:match "^shifter: ([LH])V(%d+)$"
  if side then
    return ("shifter: %sV%s"):format(side == "L" and "H" or "L", channel)
  end
  return ({ ["resistor: in"] = "resistor: out", ["resistor: out"] = "resistor: in" })[pin]
end

-- Returns what is connected to a pin: the set of `wires`, the set of `pins`, the name of the pin of the `pi` if there is
-- one, and the part that the path goes `through`, if any. Two pins of the Pi on one net are an error.
function nets.follow(wiring, start)
  local net = { wires = {}, pins = {} }
  local function visit(pin)
    if net.pins[pin] then
      return
    end
    net.pins[pin] = true
    if pin:find "^pi: " then
      assert(not net.pi, pin .. " is wired to another pin of the Pi")
      net.pi = pin:match "^pi: (.*)"
    elseif across(pin) then
      net.through = pin:match "^%a+"
      visit(across(pin))
    end
    for _, wire in ipairs(wiring.wires) do
      if wire[1] == pin or wire[2] == pin then
        net.wires[wire] = true
        visit(wire[1] == pin and wire[2] or wire[1])
      end
    end
  end
  visit(start)
  return net
end

return nets
