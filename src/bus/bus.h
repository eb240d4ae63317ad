/* A bus sets pins, reads them, and has a clock. It is all that a controller knows of the hardware. Each back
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
    /* Sets each output pin that is in bus->stale to its level in bus->levels. The back end is allowed to set
     * the other outputs to their levels too. */
    void (*set)(struct lcd_bus *bus);
    lcd_pins (*get)(struct lcd_bus *bus); /* reads the input pins; NULL if the bus cannot read */
    /* Makes the data lines inputs if bus->listening is set, and outputs if not. It is called only if
     * wiring.readable is set. */
    void (*turn)(struct lcd_bus *bus);
    /* Sends one byte. A bus has this operation instead of `set`, `get` and `turn` if the controller receives
     * whole bytes, for example through its own I2C interface. */
    void (*put)(struct lcd_bus *bus, lcd_ns not_before, bool data, uint8_t byte);
    /* Returns the time on the bus's own clock. If `now` and `wait_until` are NULL, the bus uses the system's
     * monotonic clock. */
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
    /* Optional, for a board with keys: sets a bit in `*down` for each key that is pressed. A failure is
     * reported in `error` instead of bus->error, so later calls on the bus still work. */
    bool (*keys)(struct lcd_bus *bus, unsigned *down, struct lcd_error *error);
    /* Optional: just before the bus closes, puts the hardware in the state that other drivers expect. */
    void (*leave)(struct lcd_bus *bus);
    void (*close)(struct lcd_bus *bus); /* also frees the bus */
};

/* An estimate of how long one call of `set` takes. It is the time of the fastest recent call, since a slower
 * call only shows that the process was preempted. */
struct lcd_cost {
    lcd_ns estimate, fastest;
    unsigned samples;
};

struct lcd_bus {
    const struct lcd_bus_ops *ops;
    struct lcd_wiring wiring;
    lcd_pins levels;
    /* The pins whose levels have changed, and which the next `set` must therefore drive. During a reconnect
     * this is LCD_EVERY_PIN, since no pin's level is known then. */
    lcd_pins stale;
    bool listening;    /* the data lines are inputs */
    lcd_ns changed_at; /* the time at which the last call of `set`, `turn` or `put` returned */
    struct lcd_cost set_cost;
    /* On a bus with `light`: the backlight's colour when the bus was opened, or white if that is not
     * known. */
    struct lcd_colour found_light;
    struct lcd_error error;
};

/* For back ends: allocates a zeroed struct of `size` bytes. Its first member must be a struct lcd_bus, which
 * this function initialises. */
void *lcd_bus_new(size_t size, const struct lcd_bus_ops *ops, const struct lcd_wiring *wiring,
                  struct lcd_error *error);

/* A back end calls this as the last step of opening. It returns the bus if nothing has failed. Otherwise it
 * copies the failure to `error`, closes the bus, and returns NULL. */
struct lcd_bus *lcd_bus_opened(struct lcd_bus *bus, struct lcd_error *error);

/* Sets the pins in `mask` to `levels` in one call to the back end, no earlier than `not_before`. Returns
 * whether any pin changed. If the pins have those levels already, it returns at once. */
bool lcd_bus_set(struct lcd_bus *bus, lcd_ns not_before, lcd_pins mask, lcd_pins levels);
lcd_pins lcd_bus_get(struct lcd_bus *bus, lcd_ns not_before);
/* Makes the data lines inputs, if `listening`, or else outputs. */
void lcd_bus_listen(struct lcd_bus *bus, lcd_ns not_before, bool listening);

/* Sends an instruction or a byte of data, so that it arrives no earlier than `not_before`. The bus must have
 * the operation `put`. */
void lcd_bus_put(struct lcd_bus *bus, lcd_ns not_before, bool data, uint8_t byte);
void lcd_bus_wait_until(struct lcd_bus *bus, lcd_ns deadline);
void lcd_bus_flush(struct lcd_bus *bus);

/* Clears the bus's error, and drives every output again. The pins in `mask` are set to `levels`, and the
 * others to the levels that were last asked for. */
void lcd_bus_reconnect(struct lcd_bus *bus, lcd_ns not_before, lcd_pins mask, lcd_pins levels);
void lcd_bus_close(struct lcd_bus *bus);

static inline lcd_ns lcd_bus_now(struct lcd_bus *bus) {
    return bus->ops->now ? bus->ops->now(bus) : lcd_clock_now();
}

/* Returns the wired pins that the host is using as outputs at this moment. */
static inline lcd_pins lcd_bus_outputs(const struct lcd_bus *bus) {
    return bus->wiring.wired & ~(LCD_IRQ | (bus->listening ? LCD_DATA : 0));
}

#endif
