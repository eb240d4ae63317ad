/* A 128x64 module with an ST7920, whose PSB pin is low for the serial interface. */
#ifndef VIRTUAL_ST7920_H
#define VIRTUAL_ST7920_H

#include "virtual/module.h"

/* All that a reset puts back. */
struct virtual_st7920_registers {
    int function; /* the bits DL, RE and G of the last function set */
    bool display, standby, scroll_selected, decrement;
    int scroll, reversed_lines; /* the second has a bit for each of the four lines of text */
    enum { ST7920_IN_DDRAM, ST7920_IN_GDRAM, ST7920_IN_CGRAM } memory;
    int row, word;
    bool awaits_word, in_low_byte; /* half of a GDRAM address has come; half of a word */
};

/* Where the serial interface is. */
struct virtual_st7920_frame {
    int ones;      /* in a row, of which five begin a frame */
    int bits_left; /* of the field that is coming in; 0 before the first frame */
    unsigned value;
    bool in_header, data;
};

struct virtual_st7920 {
    struct virtual_module module;
    lcd_ns busy_time, busy_until, cs_at, sclk_at, sid_at, latched_at;
    uint8_t gdram[64][32], ddram[4][32];
    struct virtual_st7920_registers registers;
    struct virtual_st7920_frame frame;
};

extern const struct virtual_kind virtual_st7920_kind;

bool virtual_st7920_shows_graphics(const struct virtual_st7920 *lcd);

/* The simulation has no font, so each character but a space shows as upright bars. */
bool virtual_st7920_pixel(const struct virtual_module *module, int x, int y);

#endif
