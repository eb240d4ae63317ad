/* A simulated display module. It sees pin levels and time, and nothing else. This directory is written from
 * the datasheets and includes nothing from controller/, so that a driver's mistake is not repeated in the
 * simulation that tests it. */
#ifndef VIRTUAL_MODULE_H
#define VIRTUAL_MODULE_H

#include <stddef.h>

#include "bus/clock.h"
#include "bus/pins.h"

#define VIRTUAL_KEPT_BREACHES 100
#define VIRTUAL_LONG_AGO (-LCD_SECOND)

struct virtual_module;

/* Describes one kind of simulated chip. The chip's state is a struct of `size` bytes, whose first member is a
 * struct virtual_module. */
struct virtual_kind {
    size_t size;
    lcd_pins pulled_up; /* the pins that are high when nothing is wired to them */
    void (*power_up)(struct virtual_module *module);
    /* Each function below is NULL if this kind of chip has no use for it, as with `take` on a chip without
     * I2C. */
    /* Called after the host has set module->pins. */
    void (*change)(struct virtual_module *module, lcd_pins before);
    /* Returns the pins that the chips are driving now, and puts their levels in `*levels`. `sampled` is set
     * when the host is reading the pins. */
    lcd_pins (*output)(struct virtual_module *module, bool sampled, lcd_pins *levels);
    /* Called for each instruction or byte of data that arrives through the chip's own I2C interface. */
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
    lcd_pins swapped; /* a mask of two pins whose wires are swapped, or 0 */
};

struct virtual_module {
    const struct virtual_kind *kind;
    int chip_count;

    lcd_ns now, call_cost;
    bool real_time;
    lcd_ns real_start, reset_at;

    lcd_pins pins; /* the levels that the chips see, after any wiring faults */
    lcd_pins host_levels, host_drives;
    struct virtual_miswiring miswiring;
    bool attached; /* a bus is open on this module */
    int64_t calls_until_failure, failures_left;

    uint64_t random;
    /* Set while simulated noise, a power-up or the opening of a bus changes the pins. A breach, which is a
     * violation of the datasheet's rules, is not recorded then. */
    bool ignores_breaches;
    struct virtual_counts counts;
    const char *breaches[VIRTUAL_KEPT_BREACHES];
};

/* The simulated chips call the next functions. */
uint8_t virtual_random(struct virtual_module *module);
void virtual_breach(struct virtual_module *module, const char *name);
/* Returns whether a time of at least `least` has passed since the moment `then`. If not, it also records a
 * breach (a violation of the datasheet's rules) under `name`. */
bool virtual_require(struct virtual_module *module, lcd_ns then, lcd_ns least, const char *name);
/* Returns whether this change of the pins has ended a low pulse on RST that lasted at least `shortest`. Call
 * this function at every change of the pins, since it must also record when the pulse begins. */
bool virtual_was_reset(struct virtual_module *module, lcd_pins before, lcd_ns shortest);

/* The host's side calls the next functions: the simulated GPIO lines, the expanders, and the tests. */
void virtual_drive(struct virtual_module *module, lcd_pins levels, lcd_pins driven);
lcd_pins virtual_sample(struct virtual_module *module);
lcd_ns virtual_now(struct virtual_module *module);
void virtual_wait_until(struct virtual_module *module, lcd_ns deadline);

/* Call these before and after each simulated system call. virtual_call_begin advances the clock by the whole
 * duration of the call, so any change of pins counts as happening at the call's end. It returns false if a
 * test has asked for this call to fail. */
bool virtual_call_begin(struct virtual_module *module);
void virtual_call_end(struct virtual_module *module);

#endif
