/* A 128x64 module with an ST7920, whose PSB pin is low for the serial interface. */
#ifndef VIRTUAL_ST7920_H
#define VIRTUAL_ST7920_H

#include "virtual/module.h"

/* The state that returns to its defaults at a reset. */
struct virtual_st7920_registers {
    int function; /* the bits DL, RE and G of the last function set */
    bool display, standby, scroll_selected, decrement;
    int scroll, reversed_lines; /* `reversed_lines` has a bit for each inverted line of text */
    enum { ST7920_IN_DDRAM, ST7920_IN_GDRAM, ST7920_IN_CGRAM } memory;
    int row, word;
    /* A GDRAM address has its row but not its word; a word has its first byte. */
    bool awaits_word, in_low_byte;
};

/* The state of the serial interface. */
struct virtual_st7920_frame {
    int ones;      /* the number of 1 bits in a row; five of them begin a frame */
    int bits_left; /* bits still to come in this header or byte; 0 before the first frame */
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

/* Whether a pixel of the glass is lit. The simulation has no font, so any character of text other than a
 * space shows as vertical bars. */
bool virtual_st7920_pixel(const struct virtual_module *module, int x, int y);

#endif
