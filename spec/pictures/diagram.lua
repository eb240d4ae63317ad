-- Draws a diagram of wirings.lua as SVG. It has a white background of its own, so it reads the same in a dark theme.
local nets = require "spec.pictures.nets"
local wirings = require "spec.pictures.wirings"

local ROW, PART_WIDTH, WIDTH = 22, 140, 600
local SIGNAL = "#1F6FEB"
local SUPPLIES = { GND = "#24292F", ["3.3V"] = "#D97706", ["5V"] = "#CF222E" }

local function sorted_keys(map)
  local keys = {}
  for key in pairs(map or {}) do
    keys[#keys + 1] = key
  end
  table.sort(keys)
  return keys
end

local function draw_part(part, svg)
  local first, last, labels = math.huge, 0, {}
  for _, side in ipairs { "left", "right" } do
    local place = side == "left" and ('x="%d"'):format(part.x + 6)
      or ('x="%d" text-anchor="end"'):format(part.x + PART_WIDTH - 6)
    for _, row in ipairs(sorted_keys(part[side])) do
      local name = part[side][row]:gsub("^(%d+) ", "pin %1: ")
      labels[#labels + 1] = ('<text %s y="%d">%s</text>'):format(place, row * ROW + 4, name)
      first, last = math.min(first, row), math.max(last, row)
    end
  end
  local top, bottom = first * ROW - 28, last * ROW + 11
  local box = '<rect x="%d" y="%d" width="%d" height="%d" rx="5" fill="#F0F3F6" stroke="#8C959F"/>'
  local title = '<text x="%d" y="%d" text-anchor="middle" font-weight="bold">%s</text>'
  svg[#svg + 1] = box:format(part.x, top, PART_WIDTH, bottom - top)
  svg[#svg + 1] = title:format(part.x + PART_WIDTH // 2, top + 15, part.title)
  svg[#svg + 1] = table.concat(labels, "\n")
  return bottom
end

-- A name that a part has on both sides, such as GND, means the `preferred` side.
local function locate(parts, pin, preferred)
  local part_name, name = pin:match "^(%w+): (.*)$"
  local part = parts[part_name]
  for _, side in ipairs { preferred, "left", "right" } do
    for row, label in pairs(part[side] or {}) do
      if label == name then
        return part.x + (side == "right" and PART_WIDTH or 0), row * ROW
      end
    end
  end
  error("there is no pin " .. pin)
end

-- A wire that leads to a supply of the Pi has that supply's colour.
local function colour_of(wiring, wire)
  local host_pin = nets.follow(wiring, wire[2]).pi
  return host_pin and SUPPLIES[host_pin:match "%S+$"] or SIGNAL
end

local function draw_wire(wiring, wire)
  local x1, y1 = locate(wiring.parts, wire[1], "right")
  local x2, y2 = locate(wiring.parts, wire[2], "left")
  local colour = colour_of(wiring, wire)
  if not wire.bend then
    assert(y1 == y2, wire[1] .. " needs a bend")
    return ('<path stroke="%s" d="M%d %dH%d"/>'):format(colour, x1, y1, x2)
  end
  local joined = '<path stroke="%s" d="M%d %dH%dV%d"/><circle cx="%d" cy="%d" r="4" fill="%s"/>'
  return joined:format(colour, x1, y1, wire.bend, y2, wire.bend, y2, colour)
end

return function(name)
  local wiring, svg, height = assert(wirings[name], name), {}, 0
  for _, part_name in ipairs(sorted_keys(wiring.parts)) do
    height = math.max(height, draw_part(wiring.parts[part_name], svg) + 14)
  end
  svg[#svg + 1] = '<g fill="none" stroke-width="2">'
  for _, wire in ipairs(wiring.wires) do
    svg[#svg + 1] = draw_wire(wiring, wire)
  end
  local size = ('width="%d" height="%d"'):format(WIDTH, height)
  local root = '<svg xmlns="http://www.w3.org/2000/svg" %s viewBox="0 0 %d %d" font-family="sans-serif" font-size="12">\n'
    .. '<rect %s rx="6" fill="#FFF"/>\n%s\n</g>\n</svg>\n'
  return root:format(size, WIDTH, height, size, table.concat(svg, "\n"))
end
