/* A bus sets pins, reads them, and keeps time. It is all that a controller knows of the hardware. Each back
 * end, such as libgpiod or an I2C expander, fills in a struct lcd_bus_ops.
 *
 * After a failure, every call does nothing until lcd_bus_reconnect. So a controller can send a whole update
 * and look at `error` once, at the end. */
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
    /* Drives the outputs in bus->stale to bus->levels. It may drive the other outputs too. */
    void (*set)(struct lcd_bus *bus);
    lcd_pins (*get)(struct lcd_bus *bus); /* reads the input pins; NULL if the bus cannot read */
    /* Makes the data lines inputs or outputs, as bus->listening says. Only a readable wiring needs it. */
    void (*turn)(struct lcd_bus *bus);
    /* Replaces `set`, `get` and `turn`, for a controller that takes whole bytes and has no pins. */
    void (*put)(struct lcd_bus *bus, lcd_ns not_before, bool data, uint8_t byte);
    /* The clock of the bus. Without these two, it is the monotonic clock. */
    lcd_ns (*now)(struct lcd_bus *bus);
    /* Makes sure that the next change of pins does not reach the module before the deadline. */
    void (*wait_until)(struct lcd_bus *bus, lcd_ns deadline);
    void (*flush)(struct lcd_bus *bus);     /* optional: sends what was queued */
    void (*reconnect)(struct lcd_bus *bus); /* optional: sets an expander up again after a failure */
    /* Optional, for hotplug: looks for the module. It is called after a failure, before `reconnect`. */
    void (*find)(struct lcd_bus *bus);
    /* Optional, for a colour backlight: shows the nearest colour that it can. Without this operation, the
     * backlight is switched with the pin LCD_BACKLIGHT. */
    void (*light)(struct lcd_bus *bus, struct lcd_colour colour);
    /* Optional, for a board with keys: gives a bit for each key that is down. A failure is reported in
     * `error`, and does not stop later calls on the bus. */
    bool (*keys)(struct lcd_bus *bus, unsigned *down, struct lcd_error *error);
    /* Optional: before closing, leaves the hardware as other drivers expect it. */
    void (*leave)(struct lcd_bus *bus);
    void (*close)(struct lcd_bus *bus); /* also frees the bus */
};

/* How long a call to set the pins takes. The estimate is the fastest of the recent calls, since a slower one
 * only shows that the process was preempted. */
struct lcd_cost {
    lcd_ns estimate, fastest;
    unsigned samples;
};

struct lcd_bus {
    const struct lcd_bus_ops *ops;
    struct lcd_wiring wiring;
    lcd_pins levels;
    /* The pins that the next `set` must drive, because they have changed. When reconnecting it is
     * LCD_EVERY_PIN, since no pin's level is known then. */
    lcd_pins stale;
    bool listening;    /* the data lines are inputs */
    lcd_ns changed_at; /* when the last change of pins or direction returned */
    struct lcd_cost set_cost;
    /* On a bus with `light`: the backlight's colour when the bus was opened, or white if that is not
     * known. */
    struct lcd_colour found_light;
    struct lcd_error error;
};

/* For back ends: allocates a zeroed struct of `size` bytes whose first member is a bus, and fills that bus
 * in. */
void *lcd_bus_new(size_t size, const struct lcd_bus_ops *ops, const struct lcd_wiring *wiring,
                  struct lcd_error *error);

/* For back ends, as the last step of opening. Returns the bus if nothing has failed. Otherwise it copies the
 * failure to `error`, closes the bus, and returns NULL. */
struct lcd_bus *lcd_bus_opened(struct lcd_bus *bus, struct lcd_error *error);

/* Gives the pins in `mask` new levels in one call, no earlier than `not_before`. Returns whether any pin
 * changed. If none would, it makes no call and does not wait. */
bool lcd_bus_set(struct lcd_bus *bus, lcd_ns not_before, lcd_pins mask, lcd_pins levels);
lcd_pins lcd_bus_get(struct lcd_bus *bus, lcd_ns not_before);
/* Makes the data lines inputs, if `listening`, or else outputs. */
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

/* The wired pins that are outputs of the host at this moment. */
static inline lcd_pins lcd_bus_outputs(const struct lcd_bus *bus) {
    return bus->wiring.wired & ~(LCD_IRQ | (bus->listening ? LCD_DATA : 0));
}

#endif
