/* A bus that reaches the module's pins through the I2C port expander on a backpack. */
#ifndef LCD_EXPANDER_H
#define LCD_EXPANDER_H

#include "bus/i2c_bus.h"

struct lcd_expander_chip;

/* Returns the chip named "pcf8574", "mcp23008" or "mcp23017", or NULL for any other name. */
const struct lcd_expander_chip *lcd_expander_chip(const char *name);

/* Describes a backpack's chip, backlight and keys. In each mask of port bits, port A is the low byte. */
struct lcd_backpack {
    const struct lcd_expander_chip *chip;
    unsigned red, green, blue; /* a colour backlight's bits, or 0 */
    bool lit_level;            /* the level that lights a colour, or the plain backlight */
    unsigned keys;             /* the port bits that have a switch to ground */
};

/* Opens the bus, which owns `i2c` from now on and closes it if opening fails. The first transfer is a read,
 * so nothing is written unless a device answers. The line numbers in `wiring` are the expander's port
 * bits. */
struct lcd_bus *lcd_expander_open(struct lcd_i2c *i2c, int hz, const struct lcd_backpack *backpack,
                                  const struct lcd_wiring *wiring, struct lcd_error *error);

#endif
