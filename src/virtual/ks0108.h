/* Graphic modules: one to four chips on one E line, told apart by the select lines. */
#ifndef VIRTUAL_KS0108_H
#define VIRTUAL_KS0108_H

#include "virtual/enable.h"

struct virtual_ks0108_chip {
    lcd_pins select_lines, select_levels; /* the chip is selected when these lines have these levels */
    uint8_t ram[8][64];
    int page, column, start_line;
    bool on;
    uint8_t output_register;
    lcd_ns busy_until;
};

struct virtual_ks0108 {
    struct virtual_module module;
    lcd_ns busy_time;
    /* The column address stays at 63 instead of wrapping to 0. The datasheets allow either behaviour. */
    bool column_stops;
    struct enable_watch watch;
    struct virtual_ks0108_chip chips[LCD_MAX_CHIPS];
};

extern const struct virtual_kind virtual_ks0108_kind;

#endif
