/* The simulated port expanders: the PCF8574, the MCP23008 and the MCP23017. */
#include <string.h>

#include "virtual/i2c.h"

/* Indexes into `registers` for port A. Port B's registers come PER_PORT later. A PCF8574 uses only OLAT, the
 * output latch. */
enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, PER_PORT };
enum { SEQOP = 0x20, BANK = 0x80, NO_REGISTER = -1 };

static unsigned both_ports(const struct virtual_device *device, int reg) {
    return device->registers[reg] | (unsigned)device->registers[PER_PORT + reg] << 8;
}

/* Passes the expander's outputs on to the module. A PCF8574 drives only low levels. Its high level is a weak
 * pull-up, so a high data line counts as not driven, and the module is free to drive that line. */
static void drive_pins(const struct virtual_device *device) {
    const struct lcd_wiring *wiring = &device->bus->backpack.wiring;
    lcd_pins levels = 0, driven = 0;
    for (int i = 0; i < wiring->count; i++) {
        unsigned bit = 1U << wiring->line[i] % 16;
        levels |= both_ports(device, OLAT) & bit ? wiring->pin[i] : 0;
        driven |= both_ports(device, IODIR) & bit ? 0 : wiring->pin[i];
    }
    if (device->chip == &virtual_pcf8574)
        driven &= ~(levels & LCD_DATA);
    virtual_drive(device->bus->module, levels, driven);
}

/* Puts the backlight's colour in `colour`. A port bit that is an input lights nothing, whatever its value in
 * the output latch. */
static bool light(const struct virtual_device *device, uint8_t *colour) {
    const struct virtual_backpack *backpack = &device->bus->backpack;
    unsigned latch = both_ports(device, OLAT);
    unsigned lit = (backpack->lit_level ? latch : ~latch) & ~both_ports(device, IODIR);
    for (int i = 0; i < 3; i++)
        colour[i] = lit & backpack->colours[i] ? 255 : 0;
    return backpack->colours[0] != 0;
}

static void pcf_power_up(struct virtual_device *device) {
    device->registers[OLAT] = 0xFF;
    drive_pins(device);
}

static void pcf_take(struct virtual_device *device, size_t index, uint8_t byte) {
    (void)index;
    device->registers[OLAT] = byte;
    drive_pins(device);
}

/* Reads a PCF8574's pins. A pin that is set high still reads low if something pulls it down: the base of the
 * backlight's NPN transistor, or a module that is being read. */
static uint8_t pcf_give(struct virtual_device *device) {
    const struct virtual_backpack *backpack = &device->bus->backpack;
    struct virtual_module *module = device->bus->module;
    unsigned pulled_low = backpack->lit_level ? backpack->colours[0] : 0;
    lcd_pins levels = 0, driven = module->kind->output(module, false, &levels);
    for (int i = 0; i < backpack->wiring.count; i++)
        pulled_low |= backpack->wiring.pin[i] & driven & ~levels ? 1U << backpack->wiring.line[i] % 8 : 0;
    return (uint8_t)(device->registers[OLAT] & ~pulled_low);
}

static void mcp_power_up(struct virtual_device *device) {
    memset(device->registers, 0, sizeof device->registers);
    device->registers[IODIR] = device->registers[PER_PORT + IODIR] = 0xFF;
    device->pointer = 0;
    drive_pins(device);
}

/* Returns whether this is an MCP23017 with its banked mode off. The registers of its two ports then have
 * alternating addresses: IODIR of port A, IODIR of port B, IPOL of port A, and so on. */
static bool is_paired(const struct virtual_device *device) {
    return device->chip == &virtual_mcp23017 && !(device->registers[IOCON] & BANK);
}

/* Returns the index in `registers` of the register that the chip's address pointer selects, or NO_REGISTER.
 * The two ports share one IOCON. */
static int addressed(const struct virtual_device *device) {
    int port = is_paired(device) ? device->pointer % 2 : device->pointer / 16;
    int reg = is_paired(device) ? device->pointer / 2 : device->pointer % 16;
    if (reg >= PER_PORT || port >= (device->chip == &virtual_mcp23017 ? 2 : 1))
        return NO_REGISTER;
    return reg == IOCON ? IOCON : port * PER_PORT + reg;
}

/* Advances the register pointer after a byte. If SEQOP is set, the pointer normally stays where it is. But on
 * an MCP23017 with its banked mode off, SEQOP makes the pointer alternate between the same register of ports
 * A and B. */
static void advance(struct virtual_device *device) {
    int last = device->chip == &virtual_mcp23008 ? OLAT : 0x10 + OLAT;
    if (is_paired(device))
        last = 2 * OLAT + 1;
    if (!(device->registers[IOCON] & SEQOP))
        device->pointer = (uint8_t)(device->pointer >= last ? 0 : device->pointer + 1);
    else if (is_paired(device))
        device->pointer ^= 1;
}

static void mcp_take(struct virtual_device *device, size_t index, uint8_t byte) {
    if (index == 0) {
        device->pointer = byte;
        return;
    }
    int at = addressed(device);
    if (at != NO_REGISTER && at % PER_PORT != INTF && at % PER_PORT != INTCAP)
        device->registers[at % PER_PORT == GPIO ? at + 1 : at] = byte;
    advance(device);
    drive_pins(device);
}

/* The levels that the GPIO registers report. A floating input may read as anything on a real chip; here it
 * reads low. */
static unsigned pin_levels(const struct virtual_device *device) {
    const struct virtual_backpack *backpack = &device->bus->backpack;
    unsigned inputs = both_ports(device, IODIR), outside = both_ports(device, GPPU) & ~backpack->keys_down;
    for (int i = 0; i < backpack->wiring.count; i++) {
        unsigned bit = 1U << backpack->wiring.line[i] % 16;
        outside = device->bus->module->pins & backpack->wiring.pin[i] ? outside | bit : outside & ~bit;
    }
    return (both_ports(device, OLAT) & ~inputs) | ((outside ^ both_ports(device, IPOL)) & inputs);
}

static uint8_t mcp_give(struct virtual_device *device) {
    int at = addressed(device);
    advance(device);
    if (at == NO_REGISTER)
        return 0;
    return (uint8_t)(at % PER_PORT == GPIO ? pin_levels(device) >> at / PER_PORT * 8 : device->registers[at]);
}

const struct virtual_chip virtual_pcf8574 = {"pcf8574", 0, pcf_power_up, pcf_take, pcf_give, light};
const struct virtual_chip virtual_mcp23008 = {"mcp23008", 0, mcp_power_up, mcp_take, mcp_give, light};
const struct virtual_chip virtual_mcp23017 = {"mcp23017", 0, mcp_power_up, mcp_take, mcp_give, light};
