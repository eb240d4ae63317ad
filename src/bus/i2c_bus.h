/* What the buses over I2C share. Bytes are queued, and go out as one write.
 *
 * Such a bus keeps its own clock, which advances by the time of nine bits for each queued byte. At least that
 * much time will pass at the module when the bytes are sent. So the time that later bytes take on the wire
 * can count as the wait for an instruction to execute. */
#ifndef LCD_I2C_BUS_H
#define LCD_I2C_BUS_H

#include "bus/bus.h"
#include "bus/i2c.h"

struct lcd_i2c_bus {
    struct lcd_bus bus;
    struct lcd_bus_ops ops; /* a copy, so that a back end can add what this board has, such as keys */
    struct lcd_i2c *i2c;
    void (*probe)(struct lcd_bus *bus); /* see lcd_i2c_bus_opened */
    lcd_ns byte_time, clock;
    /* On the adapter's clock: up to when `clock` has counted the idle time, and when the last write ended. */
    lcd_ns idle_since, sent_at;
    size_t queued;
    uint8_t queue[LCD_I2C_LONGEST_WRITE];
};

/* Allocates a struct of `size` bytes whose first member is an lcd_i2c_bus, and fills in the operations `now`
 * and `close`. The bus owns `i2c` from now on, and closes it if this fails. `hz` is the fastest rate that the
 * I2C clock may have. */
void *lcd_i2c_bus_new(size_t size, const struct lcd_bus_ops *ops, struct lcd_i2c *i2c, int hz,
                      const struct lcd_wiring *wiring, struct lcd_error *error);

/* The last step of opening, like lcd_bus_opened. `probe` is the back end's first transfer to a module, and
 * sets the bus's error if nothing answers. With hotplug, `probe` is run again after each failure. If the
 * module is absent, the bus is then returned all the same, with its error set. */
struct lcd_bus *lcd_i2c_bus_opened(struct lcd_i2c_bus *wire, void (*probe)(struct lcd_bus *bus),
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
