/* The timing round one E line, which the HD44780's and the KS0108's datasheets draw alike. */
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

/* Checks one change of the pins. Those that change together count as 0 ns apart, in the worse order. */
enum enable_edge enable_watch_change(struct enable_watch *watch, struct virtual_module *module,
                                     lcd_pins before);

/* Whether a read cycle is in progress. Sampling it too early is a breach. */
bool enable_watch_reading(struct enable_watch *watch, struct virtual_module *module, bool sampled);

#endif
