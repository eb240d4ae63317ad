/* The colour backlight of a Grove module. An LED driver with its own I2C address controls the backlight.
 * There are two types of driver. */
#ifndef LCD_GROVE_H
#define LCD_GROVE_H

#include "bus/bus.h"
#include "bus/i2c.h"

struct lcd_grove_chip;

/* Returns false if nothing has set the backlight since power-up. Otherwise it returns true, and puts the
 * colour in `*colour` if the chip can be read. */
bool lcd_grove_was_set(struct lcd_i2c *i2c, struct lcd_colour *colour);

/* Shows a colour, whatever state the LED driver is in. If `*found` is NULL, this function first looks for the
 * driver, and stores the result in `*found`. If the module has no LED driver, nothing is shown and no failure
 * is reported. */
void lcd_grove_light(struct lcd_i2c *i2c, const struct lcd_grove_chip **found, struct lcd_colour colour,
                     struct lcd_error *error);

#endif
