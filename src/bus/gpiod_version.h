/* Includes libgpiod and sets LCD_GPIOD to its major version. Each back end compiles for one version only. */
#ifndef LCD_GPIOD_VERSION_H
#define LCD_GPIOD_VERSION_H

#include <gpiod.h>

#ifdef GPIOD_LINE_BULK_MAX_LINES /* only the 1.x header has it */
#define LCD_GPIOD 1
#else
#define LCD_GPIOD 2

/* Requests lines of the chip at `path`, for gpiod2.c and contacts_gpiod2.c. `queue` is the number of edges
 * for the kernel to keep, or 0. On NULL, see errno. */
struct gpiod_line_request *lcd_gpio_request(const char *path, const char *consumer,
                                            struct gpiod_line_config *lines, size_t queue);
#endif

#endif
