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
    /* `awaits_word` is set between the two instructions of a GDRAM address: the row has come, but not yet the
     * position in the row. `in_low_byte` is set between the two data bytes of a 16-bit word. */
    bool awaits_word, in_low_byte;
};

/* The state of the serial interface. */
struct virtual_st7920_frame {
    int ones;      /* the number of consecutive 1 bits so far; five of them begin a serial frame */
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

/* Returns whether a pixel of the panel is on. The simulation has no font, so any character of text other than
 * a space shows as vertical bars. */
bool virtual_st7920_pixel(const struct virtual_module *module, int x, int y);

#endif
