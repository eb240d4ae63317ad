/* The bus to a controller that speaks I2C itself, such as the AiP31068, the ST7032 or an SSD1306. It has no
 * pins, and is never read from: some of these chips answer a read by holding the bus until their power is
 * cut. */
#ifndef LCD_NATIVE_H
#define LCD_NATIVE_H

#include "bus/i2c_bus.h"

/* The bus owns `i2c` from now on, and closes it if opening fails. With `grove`, it looks for a colour
 * backlight at the addresses that Grove modules use. The wiring has no pins: it only says whether the
 * backlight is to be kept as it is. */
struct lcd_bus *lcd_native_open(struct lcd_i2c *i2c, int hz, bool grove, const struct lcd_wiring *wiring,
                                struct lcd_error *error);

#endif
