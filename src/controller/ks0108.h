/* The KS0108 and its equivalents: up to four chips of 64 by 64 pixels, side by side. */
#ifndef LCD_KS0108_H
#define LCD_KS0108_H

#include "controller/graphic.h"
#include "controller/plan.h"

enum {
    KS0108_DISPLAY = 0x3E,
    KS0108_SET_COLUMN = 0x40,
    KS0108_SET_PAGE = 0xB8,
    KS0108_SET_START_LINE = 0xC0,
    KS0108_STATUS_BUSY = 0x80,
    KS0108_STATUS_OFF = 0x20,
    KS0108_STATUS_RESET = 0x10,
};

#define KS0108_COLUMNS 64

struct ks0108_state {
    int16_t ram[LCD_PAGES][KS0108_COLUMNS];
    int16_t page, column, start_line, on;
};

struct ks0108 {
    struct lcd_port port;
    struct ks0108_state want[LCD_MAX_CHIPS], have[LCD_MAX_CHIPS];
    struct lcd_plan plans[LCD_MAX_CHIPS];
};

extern const struct lcd_driver ks0108_driver;

/* Call once the port is filled in. Nothing is sent until the first update. */
void ks0108_init(struct ks0108 *lcd);

#endif
