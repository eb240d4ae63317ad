/* The bus to a controller that has its own I2C interface, such as the AiP31068, the ST7032 or an SSD1306.
 * This bus has no pins. It never reads from the controller, because a read makes some of these chips block
 * the I2C bus until their power is switched off. */
#ifndef LCD_NATIVE_H
#define LCD_NATIVE_H

#include "bus/i2c_bus.h"

/* Opens the bus, which owns `i2c` from now on and closes it if opening fails. If `grove` is set, the bus
 * looks for a colour backlight at the addresses that Grove modules use. `wiring` lists no pins, and is used
 * only to say whether the backlight must stay as an earlier program left it. */
struct lcd_bus *lcd_native_open(struct lcd_i2c *i2c, int hz, bool grove, const struct lcd_wiring *wiring,
                                struct lcd_error *error);

#endif
