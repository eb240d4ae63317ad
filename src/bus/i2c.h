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
    int address;          /* the module's */
    size_t longest_write; /* that the adapter takes; at least 2 */
    /* For a module that may come and go: the addresses to look for it at, up to a 0. Otherwise empty. */
    uint8_t search[LCD_I2C_MOST_ADDRESSES + 1];
    bool absent; /* such a module is known not to answer at opening */
};

/* Through /dev/i2c-N. The address is locked against every other user of this library, in any process, and
 * those who are kept out are told the name `holder`. The first transfer opens the file and takes the lock,
 * and so does the first after `address` has changed or the adapter has been pulled out. */
struct lcd_i2c *lcd_i2c_open(const char *path, int address, const char *holder, struct lcd_error *error);

#endif
