/* A simulated module: it sees pin levels and time, and nothing else. This directory is written from the
 * datasheets and includes nothing from controller/, so that a mistake in a driver cannot hide here too. */
#ifndef VIRTUAL_MODULE_H
#define VIRTUAL_MODULE_H

#include <stddef.h>

#include "bus/clock.h"
#include "bus/pins.h"

#define VIRTUAL_KEPT_BREACHES 100
#define VIRTUAL_LONG_AGO (-LCD_SECOND)

struct virtual_module;

/* One kind of chip. Its state is a struct of `size` bytes, whose first member is the module. */
struct virtual_kind {
    size_t size;
    lcd_pins pulled_up; /* the pins that are high when nothing is wired to them */
    void (*power_up)(struct virtual_module *module);
    /* The rest are NULL where the chips have no such interface. */
    /* Called after the host has set module->pins. */
    void (*change)(struct virtual_module *module, lcd_pins before);
    /* Which pins the chips drive now, and to what. `sampled` is set when the host is reading them. */
    lcd_pins (*output)(struct virtual_module *module, bool sampled, lcd_pins *levels);
    /* Takes a byte from the chip's own I2C interface. */
    void (*take)(struct virtual_module *module, bool data, uint8_t byte);
};

struct virtual_counts {
    int64_t calls, strobes, bytes, breaches;
    int64_t blankings;    /* times that a lit screen was cleared or switched off */
    int64_t mode_changes; /* changes of an HD44780's bus width, number of lines or font */
};

/* Faults in the wires between host and module. */
struct virtual_miswiring {
    lcd_pins stuck_low, stuck_high;
    lcd_pins swapped; /* two pins, or none */
};

struct virtual_module {
    const struct virtual_kind *kind;
    int chip_count;

    lcd_ns now, call_cost;
    bool real_time;
    lcd_ns real_start, reset_at;

    lcd_pins pins; /* as the chips see them */
    lcd_pins host_levels, host_drives;
    struct virtual_miswiring miswiring;
    bool attached; /* a bus has it open */
    int64_t calls_until_failure, failures_left;

    uint64_t random;
    bool ignores_breaches; /* while set, breaches are not recorded: noise or a power-up is moving the pins */
    struct virtual_counts counts;
    const char *breaches[VIRTUAL_KEPT_BREACHES];
};

/* For the simulated chips */
uint8_t virtual_random(struct virtual_module *module);
void virtual_breach(struct virtual_module *module, const char *name);
/* Checks that at least the time `least` has passed since `then`, and returns whether it has. If not, it
 * records a breach with this name. */
bool virtual_require(struct virtual_module *module, lcd_ns then, lcd_ns least, const char *name);
/* Watches RST. Returns whether this change of the pins has ended a low pulse of at least `shortest`. */
bool virtual_was_reset(struct virtual_module *module, lcd_pins before, lcd_ns shortest);

/* For the host's side: simulated GPIO lines, expanders, and tests */
void virtual_drive(struct virtual_module *module, lcd_pins levels, lcd_pins driven);
lcd_pins virtual_sample(struct virtual_module *module);
lcd_ns virtual_now(struct virtual_module *module);
void virtual_wait_until(struct virtual_module *module, lcd_ns deadline);

/* Call these before and after each simulated system call. The first advances the clock by the call's cost, so
 * the pins move at the end of the call. It returns false if this call must fail. */
bool virtual_call_begin(struct virtual_module *module);
void virtual_call_end(struct virtual_module *module);

#endif
