/* The bus through a backpack's port expander. */
#ifndef LCD_EXPANDER_H
#define LCD_EXPANDER_H

#include "bus/bus.h"
#include "bus/i2c.h"

enum lcd_expander_chip { LCD_PCF8574, LCD_MCP23008 };

/* Takes over `i2c`, also when it fails. It only reads, to see that something answers. The wiring's lines are
 * port bits, 0 to 7, and `hz` is the fastest that the bus may run. */
struct lcd_bus *lcd_expander_open(struct lcd_i2c *i2c, enum lcd_expander_chip chip, int hz,
                                  const struct lcd_wiring *wiring, struct lcd_error *error);

#endif
