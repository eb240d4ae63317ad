/* Access to GPIO lines through libgpiod. It is implemented by gpiod1.c or gpiod2.c, whichever matches the
 * version of libgpiod's header at build time. */
#ifndef LCD_GPIO_H
#define LCD_GPIO_H

#include <stdio.h>

#include "bus/bus.h"

#define LCD_GPIO_NAME_SIZE 32 /* the kernel's limit */
#define LCD_GPIO_MAX_LINES 1024

struct lcd_gpio_line {
    char name[LCD_GPIO_NAME_SIZE], consumer[LCD_GPIO_NAME_SIZE];
    bool used;
};

struct lcd_gpio_chip {
    char name[LCD_GPIO_NAME_SIZE], label[LCD_GPIO_NAME_SIZE];
    unsigned line_count;
    struct lcd_gpio_line lines[LCD_GPIO_MAX_LINES]; /* any lines beyond this many are left out */
};

/* For the back ends: copies a name from libgpiod. A name that is not set is NULL there, and becomes "". */
static inline void lcd_gpio_copy_name(char *to, const char *name) {
    snprintf(to, LCD_GPIO_NAME_SIZE, "%s", name ? name : "");
}

/* Describes the GPIO chip at `path` in `*chip`. It fills in chip->lines only if `with_lines` is set, since
 * each line costs a system call. */
bool lcd_gpio_describe(const char *path, bool with_lines, struct lcd_gpio_chip *chip,
                       struct lcd_error *error);

/* Returns the level that an earlier program has left on an output line, without changing it. Returns -1 if
 * the line is not an output or cannot be requested. If another program is using the line, errno is then
 * EBUSY. */
int lcd_gpio_left_level(const char *path, const char *consumer, unsigned offset);

/* Opens a bus on one GPIO chip. It requests the lines in the order in which `wiring` lists them, and starts
 * them at the levels in wiring->idle. */
struct lcd_bus *lcd_gpio_open(const char *path, const char *consumer, const struct lcd_wiring *wiring,
                              struct lcd_error *error);

#endif
