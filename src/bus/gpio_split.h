/* A bus over lines on several GPIO chips, made of one bus for each chip. */
#ifndef LCD_GPIO_SPLIT_H
#define LCD_GPIO_SPLIT_H

#include "bus/bus.h"

/* Opens the bus of one chip, for a wiring that has only that chip's pins, in the order to claim them. */
typedef struct lcd_bus *lcd_chip_opener(void *context, const struct lcd_wiring *wiring,
                                        struct lcd_error *error);

/* If all lines are on one chip, this returns that chip's own bus. A failure leaves nothing open. */
struct lcd_bus *lcd_split_open(const struct lcd_wiring *wiring, lcd_chip_opener *open, void *context,
                               struct lcd_error *error);

#endif
