/* Pins and time: all that a controller knows of the world.
 *
 * A failure sticks: later calls do nothing until lcd_bus_reconnect, so a controller sends a whole update
 * and looks at `error` once. */
#ifndef LCD_BUS_H
#define LCD_BUS_H

#include <stddef.h>

#include "bus/clock.h"
#include "bus/error.h"
#include "bus/pins.h"

struct lcd_bus;

/* The brightness of a backlight's three colours, each from 0 to 255. */
struct lcd_colour {
    uint8_t red, green, blue;
};

#define LCD_WHITE ((struct lcd_colour){255, 255, 255})
#define LCD_EVERY_PIN (~(lcd_pins)0)

struct lcd_bus_ops {
    void (*set)(struct lcd_bus *bus);     /* drives the stale outputs, at least, to bus->levels */
    lcd_pins (*get)(struct lcd_bus *bus); /* reads the inputs; NULL where there are none */
    void (*turn)(struct lcd_bus *bus);    /* applies bus->listening; needed only if the wiring is readable */
    /* In place of those three, for a controller that takes whole bytes and has no pins. */
    void (*put)(struct lcd_bus *bus, lcd_ns not_before, bool data, uint8_t byte);
    /* The clock of the bus. Without these two, it is the monotonic clock. */
    lcd_ns (*now)(struct lcd_bus *bus);
    void (*wait_until)(struct lcd_bus *bus, lcd_ns deadline); /* no pin changes before the deadline */
    void (*flush)(struct lcd_bus *bus);                       /* optional: sends what was queued */
    void (*reconnect)(struct lcd_bus *bus);                   /* optional: undoes a loss of power */
    /* Optional, for a module that may come and go: looks for it, before reconnecting after a failure. */
    void (*find)(struct lcd_bus *bus);
    /* Optional, for a backlight that is more than the LCD_BACKLIGHT pin: shows the nearest colour it can. */
    void (*light)(struct lcd_bus *bus, struct lcd_colour colour);
    /* Optional, for a board with keys: a bit for each that is down. A failure here does not stick. */
    bool (*keys)(struct lcd_bus *bus, unsigned *down, struct lcd_error *error);
    void (*leave)(struct lcd_bus *bus); /* optional: undoes what would be in another driver's way */
    void (*close)(struct lcd_bus *bus); /* also frees the bus */
};

/* The cost of a call: the fastest of the recent ones, since being preempted only ever adds time. */
struct lcd_cost {
    lcd_ns estimate, fastest;
    unsigned samples;
};

struct lcd_bus {
    const struct lcd_bus_ops *ops;
    struct lcd_wiring wiring;
    lcd_pins levels;
    /* The pins that have changed; LCD_EVERY_PIN when reconnecting, as none can be trusted then. */
    lcd_pins stale;
    bool listening;    /* the data lines are inputs */
    lcd_ns changed_at; /* when the last change of pins or direction returned */
    struct lcd_cost set_cost;
    struct lcd_colour found_light; /* where there is `light`: as at opening, or white if not known */
    struct lcd_error error;
};

/* For back ends: allocates `size` bytes that begin with a bus. */
void *lcd_bus_new(size_t size, const struct lcd_bus_ops *ops, const struct lcd_wiring *wiring,
                  struct lcd_error *error);

/* For back ends: returns the bus if nothing has failed yet; else closes it and hands over its error. */
struct lcd_bus *lcd_bus_opened(struct lcd_bus *bus, struct lcd_error *error);

/* Gives the pins in `mask` new levels in one call, no earlier than `not_before`. Returns whether any changed.
 */
bool lcd_bus_set(struct lcd_bus *bus, lcd_ns not_before, lcd_pins mask, lcd_pins levels);
lcd_pins lcd_bus_get(struct lcd_bus *bus, lcd_ns not_before);
void lcd_bus_listen(struct lcd_bus *bus, lcd_ns not_before, bool listening);

/* On a bus that has `put`: an instruction or a byte of data, to arrive no earlier than `not_before`. */
void lcd_bus_put(struct lcd_bus *bus, lcd_ns not_before, bool data, uint8_t byte);
void lcd_bus_wait_until(struct lcd_bus *bus, lcd_ns deadline);
void lcd_bus_flush(struct lcd_bus *bus);

/* Forgets the failure and drives every output again, with the pins in `mask` at new levels. */
void lcd_bus_reconnect(struct lcd_bus *bus, lcd_ns not_before, lcd_pins mask, lcd_pins levels);
void lcd_bus_close(struct lcd_bus *bus);

static inline lcd_ns lcd_bus_now(struct lcd_bus *bus) {
    return bus->ops->now ? bus->ops->now(bus) : lcd_clock_now();
}

/* The wired pins that the host drives at present. */
static inline lcd_pins lcd_bus_outputs(const struct lcd_bus *bus) {
    return bus->wiring.wired & ~(LCD_IRQ | (bus->listening ? LCD_DATA : 0));
}

#endif
