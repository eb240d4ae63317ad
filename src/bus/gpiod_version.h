/* Includes libgpiod, and sets LCD_GPIOD to its major version. A file that is written for one version tests
 * LCD_GPIOD, and compiles to nothing with the other. */
#ifndef LCD_GPIOD_VERSION_H
#define LCD_GPIOD_VERSION_H

#include <gpiod.h>

#ifdef GPIOD_LINE_BULK_MAX_LINES /* only the 1.x header has it */
#define LCD_GPIOD 1
#else
#define LCD_GPIOD 2

/* Requests lines of the GPIO chip at `path`, for gpiod2.c and contacts_gpiod2.c. `queue` is the number of
 * edges that the kernel should be able to queue, or 0 for its default. On failure, this returns NULL and sets
 * errno. */
struct gpiod_line_request *lcd_gpio_request(const char *path, const char *consumer,
                                            struct gpiod_line_config *lines, size_t queue);
#endif

#endif
