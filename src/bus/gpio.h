/* GPIO lines through libgpiod: gpiod1.c or gpiod2.c, whichever matches the header at build time. */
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
    struct lcd_gpio_line lines[LCD_GPIO_MAX_LINES]; /* a chip with more lines has only its first ones here */
};

/* For the back ends: libgpiod gives NULL for a name that is not set. */
static inline void lcd_gpio_copy_name(char *to, const char *name) {
    snprintf(to, LCD_GPIO_NAME_SIZE, "%s", name ? name : "");
}

/* Fills in a description. The lines cost a system call each, so they come only if asked for. */
bool lcd_gpio_describe(const char *path, bool with_lines, struct lcd_gpio_chip *chip,
                       struct lcd_error *error);

/* The level that an earlier program has left on an output line, read without changing it. Returns -1 if the
 * line is not an output or cannot be requested. If another program holds it, errno is then EBUSY. */
int lcd_gpio_left_level(const char *path, const char *consumer, unsigned offset);

/* Claims lines of one chip in the wiring's order, at its idle levels. */
struct lcd_bus *lcd_gpio_open(const char *path, const char *consumer, const struct lcd_wiring *wiring,
                              struct lcd_error *error);

#endif
