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

/* One kind of chip. Its state follows the module in a larger structure. */
struct virtual_kind {
    size_t size;
    lcd_pins pulled_up; /* the pins that are high when nothing is wired to them */
    void (*power_up)(struct virtual_module *module);
    /* The rest are NULL where the chips have no such interface. */
    void (*change)(struct virtual_module *module, lcd_pins before); /* module->pins has the new levels */
    /* Which pins the chips drive now, and to what. `sampled` is set when the host is reading them. */
    lcd_pins (*output)(struct virtual_module *module, bool sampled, lcd_pins *levels);
    void (*take)(struct virtual_module *module, bool data,
                 uint8_t byte); /* from the chip's own I2C interface */
};

struct virtual_counts {
    int64_t calls, strobes, bytes, breaches;
    int64_t blankings;    /* times that a lit screen was cleared or switched off */
    int64_t mode_changes; /* of an HD44780's bus width, number of lines or font */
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
    bool excused; /* the pins move through no fault of the host's, so nothing is a breach */
    struct virtual_counts counts;
    const char *breaches[VIRTUAL_KEPT_BREACHES];
};

/* For the chips */
uint8_t virtual_random(struct virtual_module *module);
void virtual_breach(struct virtual_module *module, const char *name);
/* Records a breach unless `least` has passed since `then`. Returns whether it has. */
bool virtual_require(struct virtual_module *module, lcd_ns then, lcd_ns least, const char *name);
/* Watches RST. Returns whether this change of the pins has ended a low pulse of at least `shortest`. */
bool virtual_was_reset(struct virtual_module *module, lcd_pins before, lcd_ns shortest);

/* For whatever stands in the host's place */
void virtual_drive(struct virtual_module *module, lcd_pins levels, lcd_pins driven);
lcd_pins virtual_sample(struct virtual_module *module);
lcd_ns virtual_now(struct virtual_module *module);
void virtual_wait_until(struct virtual_module *module, lcd_ns deadline);

/* Brackets one system call. The pins move at the end of its cost. False means that it is made to fail. */
bool virtual_call_begin(struct virtual_module *module);
void virtual_call_end(struct virtual_module *module);

#endif
