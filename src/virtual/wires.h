/* The two ways to reach a simulated module: GPIO lines, and an I2C backpack. */
#ifndef VIRTUAL_WIRES_H
#define VIRTUAL_WIRES_H

#include "bus/bus.h"
#include "bus/i2c.h"
#include "virtual/module.h"

struct virtual_backpack {
    struct virtual_module *module; /* NULL on a module that has no backpack */
    struct lcd_wiring wiring;      /* lines are port bits */
    bool is_mcp23008;
    int address, hz;
    size_t longest_write;
    uint8_t registers[11], pointer; /* a PCF8574 has only the latch, the last one */
};

/* The module must outlive the bus, and takes one at a time. */
struct lcd_bus *virtual_gpio_open(struct virtual_module *module, const struct lcd_wiring *wiring,
                                  struct lcd_error *error);
struct lcd_i2c *virtual_i2c_open(struct virtual_backpack *backpack, int address, struct lcd_error *error);

void virtual_backpack_power_up(struct virtual_backpack *backpack);
void virtual_backpack_write(struct virtual_backpack *backpack, const uint8_t *bytes, size_t count);

#endif
