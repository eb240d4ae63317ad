/* The colour backlight of a Grove module: one of two LED drivers, at an address of its own. */
#ifndef LCD_GROVE_H
#define LCD_GROVE_H

#include "bus/bus.h"
#include "bus/i2c.h"

struct lcd_grove_chip;

/* False if nothing has set the light since power-up. Otherwise it gives the colour, where that can be read.
 */
bool lcd_grove_was_set(struct lcd_i2c *i2c, struct lcd_colour *colour);

/* Shows a colour, whatever state the chip was in. While `*found` is NULL it looks for the chip first, and a
 * module that has none is no failure. */
void lcd_grove_light(struct lcd_i2c *i2c, const struct lcd_grove_chip **found, struct lcd_colour colour,
                     struct lcd_error *error);

#endif
