/* Segment modules: one HT1621. */
#ifndef VIRTUAL_HT1621_H
#define VIRTUAL_HT1621_H

#include "virtual/module.h"

struct virtual_ht1621_settings {
    bool system, display, tone, timer, watchdog, irq;
    int bias, commons, tone_hz, time_base_hz;
    const char *clock;
    lcd_ns timer_cleared_at, watchdog_cleared_at;
};

/* The state of the serial interface within a frame, which is all the bits that are sent while CS stays
 * low. */
struct virtual_ht1621_frame {
    int mode; /* 0 until all three bits of the mode have arrived */
    bool addressed, driving, out;
    int bits, value, address, bits_read;
};

struct virtual_ht1621 {
    struct virtual_module module;
    uint8_t ram[32];
    struct virtual_ht1621_settings settings;
    struct virtual_ht1621_frame frame;
    lcd_ns cs_at, wr_at, rd_at, data_at, latched_at;
};

extern const struct virtual_kind virtual_ht1621_kind;

#endif
