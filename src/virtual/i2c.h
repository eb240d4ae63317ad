/* An I2C bus with a simulated module on it. The module is reached through an expander, or through its
 * controller's own I2C interface. The bus may also have an LED driver for the module's backlight. */
#ifndef VIRTUAL_I2C_H
#define VIRTUAL_I2C_H

#include "bus/i2c.h"
#include "virtual/module.h"

struct virtual_i2c;
struct virtual_device;

/* One type of chip on the bus. */
struct virtual_chip {
    const char *name;
    int address; /* for a chip whose address is fixed; otherwise 0 */
    void (*power_up)(struct virtual_device *device);
    /* Receives each byte of a write. */
    void (*take)(struct virtual_device *device, size_t index, uint8_t byte);
    uint8_t (*give)(struct virtual_device *device); /* answers a read; NULL if a read jams the bus */
    /* For a chip that can control a backlight: returns whether a backlight is wired to it. If so, it puts the
     * levels of red, green and blue in `colour`. */
    bool (*light)(const struct virtual_device *device, uint8_t *colour);
};

extern const struct virtual_chip virtual_pcf8574, virtual_mcp23008, virtual_mcp23017, virtual_native;
extern const struct virtual_chip virtual_pca9633, virtual_ktd2026;

struct virtual_device {
    const struct virtual_chip *chip; /* NULL if the board does not have this device */
    struct virtual_i2c *bus;
    int address;
    uint8_t registers[22], pointer;
};

/* Describes what is wired to an expander. In each mask of port bits, port A is the low byte. */
struct virtual_backpack {
    struct lcd_wiring wiring; /* its line numbers are the expander's port bits */
    /* The port bits that light red, green and blue. For a plain backlight, all three are the same bit. */
    unsigned colours[3];
    bool lit_level;
    unsigned keys_down;
};

struct virtual_i2c {
    struct virtual_module *module; /* NULL for a module on GPIO lines */
    int hz;
    size_t longest_write;
    struct virtual_device display, lamp;
    /* This model of display may have an LED driver, so a write to a driver's address is not a breach. */
    bool lamp_expected;
    struct virtual_backpack backpack;
    /* The host has read from a write-only chip, which now blocks the bus until its power is switched off. */
    bool jammed;
    bool lit;
    int64_t switchings; /* how often the backlight has gone on or off */
};

/* Opens an adapter on the simulated bus. The module must outlive the adapter. Only one adapter can be open on
 * a module at a time. */
struct lcd_i2c *virtual_i2c_open(struct virtual_i2c *bus, int address, struct lcd_error *error);

void virtual_i2c_power_up(struct virtual_i2c *bus);

/* Delivers one I2C write to the device at `address`. Returns whether any device answered. */
bool virtual_i2c_write(struct virtual_i2c *bus, int address, const uint8_t *bytes, size_t count);

/* The backlight's colour as 0xRRGGBB. It is white if no chip on the bus controls the backlight. */
uint32_t virtual_i2c_light(const struct virtual_i2c *bus);

#endif
