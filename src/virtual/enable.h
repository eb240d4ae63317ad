/* Checks the timing of one E line, and of the other pins before and after its edges. The HD44780 and the
 * KS0108 have the same timing diagram, with different limits. */
#ifndef VIRTUAL_ENABLE_H
#define VIRTUAL_ENABLE_H

#include "virtual/module.h"

struct enable_limits {
    lcd_ns address_setup, address_hold, high, low, cycle, data_setup, data_hold, read_delay;
};

struct enable_watch {
    const struct enable_limits *limits;
    lcd_pins enable;
    lcd_ns address_at, data_at, rose_at, fell_at;
};

enum enable_edge { ENABLE_STEADY, ENABLE_ROSE, ENABLE_FELL };

void enable_watch_start(struct enable_watch *watch, const struct enable_limits *limits, lcd_pins enable);

/* Checks the timing of one change of the pins, and returns whether E rose, fell or stayed the same. Pins that
 * change in the same call count as 0 ns apart, in whichever order is worse for the timing. */
enum enable_edge enable_watch_change(struct enable_watch *watch, struct virtual_module *module,
                                     lcd_pins before);

/* Returns whether a read cycle is in progress, with E and R/W both high. `sampled` says that the host is
 * reading the data lines now. If the host reads too soon after E rose, a breach is recorded. */
bool enable_watch_reading(struct enable_watch *watch, struct virtual_module *module, bool sampled);

#endif
