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
    /* Each write and read is given an address, since a module's backlight may be a separate I2C device. */
    bool (*write)(struct lcd_i2c *i2c, int address, const uint8_t *bytes, size_t count,
                  struct lcd_error *error);
    bool (*read)(struct lcd_i2c *i2c, int address, uint8_t *byte, struct lcd_error *error);
    lcd_ns (*now)(struct lcd_i2c *i2c);
    void (*wait_until)(struct lcd_i2c *i2c, lcd_ns deadline);
    void (*close)(struct lcd_i2c *i2c); /* also frees `i2c` */
};

struct lcd_i2c {
    const struct lcd_i2c_ops *ops;
    int address;          /* the module's own address */
    size_t longest_write; /* the most bytes that the adapter accepts in one write; at least 2 */
    /* With hotplug, this lists the addresses at which to look for the module, and ends with a 0. Without
     * hotplug, the list is empty. */
    uint8_t search[LCD_I2C_MOST_ADDRESSES + 1];
    bool absent; /* with hotplug: the module did not answer just before the adapter was opened */
};

/* Opens a real adapter, such as /dev/i2c-1. The address is locked against every other user of this library,
 * in any process. If another user tries the address, their error message says that `holder` is using it.
 *
 * This function does not open the device file or take the lock: the first transfer does. Both steps are
 * repeated at the first transfer after `address` has changed, or after the adapter has been unplugged. */
struct lcd_i2c *lcd_i2c_open(const char *path, int address, const char *holder, struct lcd_error *error);

#endif
