/* The SSD1306 and its relatives, on I2C. The set-up commands for each chip come from
 * lua/lcd/model/oleds.lua. */
#ifndef LCD_OLED_H
#define LCD_OLED_H

#include "controller/graphic.h"

enum {
    OLED_SET_COLUMN_LOW = 0x00,
    OLED_SET_COLUMN_HIGH = 0x10,
    OLED_SET_MODE = 0x20,
    OLED_COLUMN_WINDOW = 0x21,
    OLED_PAGE_WINDOW = 0x22,
    OLED_SET_START_LINE = 0x40,
    OLED_SET_CONTRAST = 0x81,
    OLED_ALL_ON = 0xA4,
    OLED_INVERT = 0xA6,
    OLED_DISPLAY = 0xAE,
    OLED_SET_PAGE = 0xB0,
    OLED_NOP = 0xE3,
};

#define OLED_COLUMNS 132 /* the columns in an SH1106's RAM; the other chips have 128 */
#define OLED_MOST_COMMANDS 128

struct oled_commands {
    size_t count;
    uint8_t bytes[OLED_MOST_COMMANDS];
};

struct oled_state {
    int16_t ram[LCD_PAGES * OLED_COLUMNS]; /* page after page, each as wide as the panel */
    int16_t page, start_line, contrast, on;
    /* On a chip without windows: where its column counter is now, and the column that commands last set. */
    int16_t column, column_set;
};

struct oled {
    struct lcd_controller controller;
    int width, offset; /* the panel's width, and the column of RAM that shows at its left edge */
    bool has_windows;
    struct oled_commands setup; /* set-up commands that are safe to send at any time */
    struct oled_commands wake;  /* set-up commands that are safe only while the display is off */
    bool is_set_up;             /* the set-up has been sent since the last resync */
    bool has_started;           /* at least one update has succeeded since opening */
    struct oled_state want, have;
};

extern const struct lcd_driver oled_driver;

/* Nothing is sent until the first update. */
void oled_init(struct oled *oled);

#endif
