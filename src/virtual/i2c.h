/* An I2C bus with a simulated module on it. The module is reached through an expander or through its
 * controller's own interface, and may have an LED driver beside it. */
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
    void (*take)(struct virtual_device *device, size_t index, uint8_t byte); /* each byte of a write */
    uint8_t (*give)(struct virtual_device *device); /* answers a read; NULL if a read jams the bus */
    /* For a chip that may drive the backlight: returns whether it does, and if so red, green and blue. */
    bool (*light)(const struct virtual_device *device, uint8_t *colour);
};

extern const struct virtual_chip virtual_pcf8574, virtual_mcp23008, virtual_mcp23017, virtual_native;
extern const struct virtual_chip virtual_pca9633, virtual_ktd2026;

struct virtual_device {
    const struct virtual_chip *chip; /* NULL where the board has none */
    struct virtual_i2c *bus;
    int address;
    uint8_t registers[22], pointer;
};

/* What is wired to an expander. Each set of port bits has port A in its low byte. */
struct virtual_backpack {
    struct lcd_wiring wiring; /* lines are port bits */
    unsigned colours[3]; /* the bits that light red, green and blue; the same one for a plain backlight */
    bool lit_level;
    unsigned keys_down;
};

struct virtual_i2c {
    struct virtual_module *module; /* NULL for a module on GPIO lines */
    int hz;
    size_t longest_write;
    struct virtual_device display, lamp;
    bool lamp_expected; /* the model may have an LED driver, so looking for one is not a breach */
    struct virtual_backpack backpack;
    bool jammed; /* a chip that cannot be read was read, and blocks the bus until its power is cut */
    bool lit;
    int64_t switchings; /* how often the backlight has gone on or off */
};

/* Opens an adapter on the simulated bus. The module must outlive the adapter. Only one adapter can be open on
 * it at a time. */
struct lcd_i2c *virtual_i2c_open(struct virtual_i2c *bus, int address, struct lcd_error *error);

void virtual_i2c_power_up(struct virtual_i2c *bus);

/* One write, as a host would make it. Returns whether anything answered. */
bool virtual_i2c_write(struct virtual_i2c *bus, int address, const uint8_t *bytes, size_t count);

/* The backlight's colour as 0xRRGGBB. It is white if no chip on the bus controls the backlight. */
uint32_t virtual_i2c_light(const struct virtual_i2c *bus);

#endif
