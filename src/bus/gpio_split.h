/* A bus over lines on several GPIO chips, made of one bus for each chip. */
#ifndef LCD_GPIO_SPLIT_H
#define LCD_GPIO_SPLIT_H

#include "bus/bus.h"

/* A function that opens the bus for one GPIO chip. `wiring` has only that chip's pins, in the order in which
 * their lines must be requested. */
typedef struct lcd_bus *lcd_chip_opener(void *context, const struct lcd_wiring *wiring,
                                        struct lcd_error *error);

/* Calls `open` for each GPIO chip in the wiring, and returns one bus that combines them. If all the lines are
 * on one GPIO chip, it returns that chip's bus directly. After a failure, nothing is left open. */
struct lcd_bus *lcd_split_open(const struct lcd_wiring *wiring, lcd_chip_opener *open, void *context,
                               struct lcd_error *error);

#endif
