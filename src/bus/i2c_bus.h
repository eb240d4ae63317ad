/* What the buses over I2C share: bytes are queued and go out as one write. Such a bus keeps its own clock,
 * which each queued byte moves on by nine bits. That is the least time that will have passed at the module,
 * so execution times can pass on the wire. */
#ifndef LCD_I2C_BUS_H
#define LCD_I2C_BUS_H

#include "bus/bus.h"
#include "bus/i2c.h"

struct lcd_i2c_bus {
    struct lcd_bus bus;
    struct lcd_bus_ops ops; /* a copy, from which a back end drops what its board lacks */
    struct lcd_i2c *i2c;
    void (*greet)(struct lcd_bus *bus); /* see lcd_i2c_bus_opened */
    lcd_ns byte_time, clock;
    lcd_ns idle_since, sent_at; /* on the adapter's clock */
    size_t queued;
    uint8_t queue[LCD_I2C_LONGEST_WRITE];
};

/* Allocates `size` bytes that begin with such a bus, and fills in the operations `now` and `close`. Takes
 * over `i2c`, also when it fails. `hz` is the fastest that the wire may run. */
void *lcd_i2c_bus_new(size_t size, const struct lcd_bus_ops *ops, struct lcd_i2c *i2c, int hz,
                      const struct lcd_wiring *wiring, struct lcd_error *error);

/* Ends the opening, as lcd_bus_opened does. `greet` is a back end's first exchange with a module, and fails
 * the bus if nothing answers. A module that may come and go is greeted again after each failure, and one that
 * is absent gives a bus that starts in an outage. */
struct lcd_bus *lcd_i2c_bus_opened(struct lcd_i2c_bus *wire, void (*greet)(struct lcd_bus *bus),
                                   struct lcd_error *error);

static inline bool lcd_i2c_bus_has_room(const struct lcd_i2c_bus *wire, size_t count) {
    return wire->queued + count <= wire->i2c->longest_write;
}

/* Queues a byte, for which there must be room. */
void lcd_i2c_bus_add(struct lcd_i2c_bus *wire, uint8_t byte);
void lcd_i2c_bus_flush(struct lcd_bus *bus);

/* Writes to the module at once, ahead of anything queued. */
void lcd_i2c_bus_send(struct lcd_i2c_bus *wire, const uint8_t *bytes, size_t count);

/* Sends the queue, and sleeps until the bus's clock has reached the deadline. */
void lcd_i2c_bus_sleep_until(struct lcd_bus *bus, lcd_ns deadline);

#endif
