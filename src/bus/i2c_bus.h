/* The code that all the buses over I2C share. They queue bytes, and send the queue as one write.
 *
 * Such a bus has its own clock. Each queued byte advances it by the time of nine bits, which is the least
 * time that the byte can take on the wire. So the time spent sending the next bytes counts towards the wait
 * for the module to finish an instruction. */
#ifndef LCD_I2C_BUS_H
#define LCD_I2C_BUS_H

#include "bus/bus.h"
#include "bus/i2c.h"

struct lcd_i2c_bus {
    struct lcd_bus bus;
    /* A copy of the operations, so that a back end can add those that only some boards have, such as
     * `keys`. */
    struct lcd_bus_ops ops;
    struct lcd_i2c *i2c;
    void (*probe)(struct lcd_bus *bus); /* see lcd_i2c_bus_opened */
    lcd_ns byte_time, clock;
    /* Two times on the adapter's clock. Idle time up to `idle_since` has already been added to `clock`.
     * `sent_at` is when the last write ended. */
    lcd_ns idle_since, sent_at;
    size_t queued;
    uint8_t queue[LCD_I2C_LONGEST_WRITE];
};

/* Allocates a struct of `size` bytes whose first member is an lcd_i2c_bus, and fills in the operations `now`
 * and `close`. The bus owns `i2c` from now on; if the allocation fails, `i2c` is closed. `hz` is the fastest
 * rate at which the I2C clock might be running. */
void *lcd_i2c_bus_new(size_t size, const struct lcd_bus_ops *ops, struct lcd_i2c *i2c, int hz,
                      const struct lcd_wiring *wiring, struct lcd_error *error);

/* A back end calls this as the last step of opening, instead of lcd_bus_opened. `probe` makes the first
 * transfer to the module, and must set the bus's error if nothing answers. With hotplug, `probe` is run again
 * after each failure. Also with hotplug, an absent module does not make opening fail: the bus is returned
 * with its error set. */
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
