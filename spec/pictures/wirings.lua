-- The manual's wiring diagrams. A part has pins on its `left` and `right` side, by row. A wire joins two pins, each
-- written as "part: pin". A wire between two rows turns at `bend`, and ends on another wire to its second pin.
-- A pin's name starts with its number on the connector, where it has one.
local PI = "Raspberry Pi"

-- stylua: ignore
local tutorial = {
  parts = {
    pi = { title = PI, x = 10, right = {
      [2] = "2 5V", [4] = "1 3.3V", [5] = "3 SDA", [6] = "5 SCL", [7] = "6 GND",
      [10] = "29 GPIO5", [11] = "31 GPIO6", [12] = "33 GPIO13", [13] = "34 GND", [14] = "17 3.3V",
    } },
    shifter = { title = "level shifter", x = 220,
      left = { [4] = "LV", [5] = "LV1", [6] = "LV2", [7] = "GND" },
      right = { [4] = "HV", [5] = "HV1", [6] = "HV2", [7] = "GND" },
    },
    backpack = { title = "I2C backpack", x = 450, left = { [2] = "VCC", [5] = "SDA", [6] = "SCL", [7] = "GND" } },
    knob = { title = "knob", x = 450,
      left = { [10] = "A (CLK)", [11] = "B (DT)", [12] = "switch (SW)", [13] = "common (GND)", [14] = "+, on a board" },
    },
  },
  wires = {
    { "pi: 2 5V", "backpack: VCC" },
    { "shifter: HV", "backpack: VCC", bend = 400 },
    { "pi: 1 3.3V", "shifter: LV" },
    { "pi: 3 SDA", "shifter: LV1" },   { "shifter: HV1", "backpack: SDA" },
    { "pi: 5 SCL", "shifter: LV2" },   { "shifter: HV2", "backpack: SCL" },
    { "pi: 6 GND", "shifter: GND" },   { "shifter: GND", "backpack: GND" },
    { "pi: 29 GPIO5", "knob: A (CLK)" },
    { "pi: 31 GPIO6", "knob: B (DT)" },
    { "pi: 33 GPIO13", "knob: switch (SW)" },
    { "pi: 34 GND", "knob: common (GND)" },
    { "pi: 17 3.3V", "knob: +, on a board" },
  },
}

-- stylua: ignore
local gh19264 = {
  parts = {
    pi = { title = PI, x = 10, right = { [2] = "4 5V", [8] = "2 5V", [10] = "1 3.3V", [24] = "6 GND" } },
    resistor = { title = "resistor, if needed", x = 220, left = { [2] = "in" }, right = { [2] = "out" } },
    potentiometer = { title = "10 kΩ contrast", x = 220, right = { [5] = "far end", [6] = "wiper", [7] = "near end" } },
    shifter = { title = "level shifter", x = 220, left = { [10] = "LV", [24] = "GND" }, right = { [10] = "HV", [24] = "GND" } },
    module = { title = "GH19264", x = 450, left = {
      [2] = "20 LED+", [5] = "19 VEE", [6] = "3 V0", [8] = "2 VDD", [9] = "16 RST", [24] = "1 VSS", [25] = "5 RW",
    } },
  },
  wires = {
    { "pi: 4 5V", "resistor: in" },   { "resistor: out", "module: 20 LED+" },
    { "potentiometer: far end", "module: 19 VEE" },
    { "potentiometer: wiper", "module: 3 V0" },
    { "potentiometer: near end", "module: 2 VDD", bend = 380 },
    { "pi: 2 5V", "module: 2 VDD" },
    { "module: 16 RST", "module: 2 VDD", bend = 425 },
    { "pi: 1 3.3V", "shifter: LV" },
    { "shifter: HV", "module: 2 VDD", bend = 400 },
    { "pi: 6 GND", "shifter: GND" },  { "shifter: GND", "module: 1 VSS" },
    { "module: 5 RW", "module: 1 VSS", bend = 425 },
  },
}

-- stylua: ignore
local SHIFTED = {
  { "22 GPIO25", "4 RS" },  { "18 GPIO24", "6 E" },
  { "7 GPIO4", "7 D0" },    { "11 GPIO17", "8 D1" }, { "13 GPIO27", "9 D2" },  { "15 GPIO22", "10 D3" },
  { "19 GPIO10", "11 D4" }, { "21 GPIO9", "12 D5" }, { "23 GPIO11", "13 D6" }, { "32 GPIO12", "14 D7" },
  { "29 GPIO5", "15 CS1" }, { "31 GPIO6", "17 CS2" }, { "33 GPIO13", "18 CS3" },
}
for channel, ends in ipairs(SHIFTED) do
  local parts, row, low, high = gh19264.parts, 10 + channel, "LV" .. channel, "HV" .. channel
  parts.pi.right[row], parts.module.left[row] = ends[1], ends[2]
  parts.shifter.left[row], parts.shifter.right[row] = low, high
  table.insert(gh19264.wires, { "pi: " .. ends[1], "shifter: " .. low })
  table.insert(gh19264.wires, { "shifter: " .. high, "module: " .. ends[2] })
end

-- stylua: ignore
local gdm0103 = {
  parts = {
    pi = { title = PI, x = 10, right = {
      [2] = "24 GPIO8", [3] = "23 GPIO11", [4] = "19 GPIO10", [5] = "20 GND", [6] = "17 3.3V", [8] = "1 3.3V", [9] = "25 GND",
    } },
    resistor = { title = "resistor, if needed", x = 220, left = { [8] = "in" }, right = { [8] = "out" } },
    module = { title = "GDM0103", x = 450, left = {
      [2] = "1 CS", [3] = "2 WR", [4] = "3 DATA", [5] = "4 VSS", [6] = "5 VDD",
      [7] = "6 IRQ", [8] = "7 LED+", [9] = "8 LED-", [10] = "9 BACKLIGHT",
    } },
  },
  wires = {
    { "pi: 24 GPIO8", "module: 1 CS" },
    { "pi: 23 GPIO11", "module: 2 WR" },
    { "pi: 19 GPIO10", "module: 3 DATA" },
    { "pi: 20 GND", "module: 4 VSS" },
    { "pi: 17 3.3V", "module: 5 VDD" },
    { "pi: 1 3.3V", "resistor: in" },   { "resistor: out", "module: 7 LED+" },
    { "pi: 25 GND", "module: 8 LED-" },
  },
}

return { tutorial = tutorial, GH19264 = gh19264, GDM0103 = gdm0103 }
