/* An I2C adapter, opened for one module. */
#ifndef LCD_I2C_H
#define LCD_I2C_H

#include <stddef.h>
#include <stdint.h>

#include "bus/clock.h"
#include "bus/error.h"

#define LCD_I2C_LONGEST_WRITE 8192 /* the kernel's limit */
#define LCD_I2C_MOST_ADDRESSES 16

struct lcd_i2c;

struct lcd_i2c_ops {
    /* Calls name their address, since a module's backlight may be a device of its own. */
    bool (*write)(struct lcd_i2c *i2c, int address, const uint8_t *bytes, size_t count,
                  struct lcd_error *error);
    bool (*read)(struct lcd_i2c *i2c, int address, uint8_t *byte, struct lcd_error *error);
    lcd_ns (*now)(struct lcd_i2c *i2c);
    void (*wait_until)(struct lcd_i2c *i2c, lcd_ns deadline);
    void (*close)(struct lcd_i2c *i2c); /* also frees it */
};

struct lcd_i2c {
    const struct lcd_i2c_ops *ops;
    int address;          /* the module's own address */
    size_t longest_write; /* the most bytes that the adapter takes in one write; at least 2 */
    /* With hotplug: the addresses at which to look for the module, ending with a 0. Without hotplug, it is
     * empty. */
    uint8_t search[LCD_I2C_MOST_ADDRESSES + 1];
    bool absent; /* with hotplug: the module did not answer just before this was opened */
};

/* Opens a real adapter, such as /dev/i2c-1. The address is locked against every other user of this library,
 * in any process, and their error message names `holder`.
 *
 * The file is opened and the lock is taken at the first transfer, and not here. That is repeated at the first
 * transfer after `address` has changed, or after the adapter has been unplugged. */
struct lcd_i2c *lcd_i2c_open(const char *path, int address, const char *holder, struct lcd_error *error);

#endif
