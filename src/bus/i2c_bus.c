#include "bus/i2c_bus.h"

#include <errno.h>
#include <stdlib.h>

#define BITS_IN_A_BYTE 9 /* 8 bits and the acknowledge */

void lcd_i2c_bus_add(struct lcd_i2c_bus *wire, uint8_t byte) {
    wire->queue[wire->queued++] = byte;
    wire->clock += wire->byte_time;
}

void lcd_i2c_bus_send(struct lcd_i2c_bus *wire, const uint8_t *bytes, size_t count) {
    struct lcd_i2c *i2c = wire->i2c;
    if (!wire->bus.error.code)
        i2c->ops->write(i2c, i2c->address, bytes, count, &wire->bus.error);
    wire->idle_since = wire->sent_at = i2c->ops->now(i2c);
}

void lcd_i2c_bus_flush(struct lcd_bus *bus) {
    struct lcd_i2c_bus *wire = (struct lcd_i2c_bus *)bus;
    if (wire->queued > 0)
        lcd_i2c_bus_send(wire, wire->queue, wire->queued);
    wire->queued = 0;
}

/* Returns the time on the bus's own clock. Time that passes on the adapter's clock is added only while the
 * queue is empty. Queued bytes will go out back to back, so a pause between queuing two bytes does not become
 * a pause at the module. */
static lcd_ns wire_now(struct lcd_bus *bus) {
    struct lcd_i2c_bus *wire = (struct lcd_i2c_bus *)bus;
    if (wire->queued == 0) {
        lcd_ns now = wire->i2c->ops->now(wire->i2c);
        wire->clock += now - wire->idle_since;
        wire->idle_since = now;
    }
    return wire->clock;
}

void lcd_i2c_bus_sleep_until(struct lcd_bus *bus, lcd_ns deadline) {
    struct lcd_i2c_bus *wire = (struct lcd_i2c_bus *)bus;
    lcd_i2c_bus_flush(bus);
    lcd_ns remaining = deadline - wire_now(bus);
    if (remaining > 0 && !bus->error.code) {
        wire->i2c->ops->wait_until(wire->i2c, wire->idle_since + remaining);
        wire_now(bus);
    }
}

static void wire_close(struct lcd_bus *bus) {
    struct lcd_i2c_bus *wire = (struct lcd_i2c_bus *)bus;
    wire->i2c->ops->close(wire->i2c);
    free(wire);
}

void *lcd_i2c_bus_new(size_t size, const struct lcd_bus_ops *ops, struct lcd_i2c *i2c, int hz,
                      const struct lcd_wiring *wiring, struct lcd_error *error) {
    struct lcd_i2c_bus *wire = lcd_bus_new(size, ops, wiring, error);
    if (!wire) {
        i2c->ops->close(i2c);
        return NULL;
    }
    wire->ops = *ops;
    wire->ops.now = wire_now;
    wire->ops.close = wire_close;
    wire->bus.ops = &wire->ops;
    wire->bus.wiring.readable = false;
    wire->i2c = i2c;
    wire->byte_time = BITS_IN_A_BYTE * LCD_SECOND / hz;
    wire->clock = wire->idle_since = i2c->ops->now(i2c);
    return wire;
}

/* With hotplug: probes each address in i2c->search until the module answers. If another program is using one
 * of the addresses, the search stops at that address and fails with EBUSY, just as opening would. Once the
 * module has answered, later searches try only its address, since a device at any other address cannot be the
 * same module. */
static void wire_find(struct lcd_bus *bus) {
    struct lcd_i2c_bus *wire = (struct lcd_i2c_bus *)bus;
    struct lcd_i2c *i2c = wire->i2c;
    wire->queued = 0;
    for (const uint8_t *address = i2c->search; *address && bus->error.code != EBUSY; address++) {
        bus->error.code = 0;
        i2c->address = *address;
        wire->probe(bus);
        if (!bus->error.code) {
            i2c->search[0] = *address;
            i2c->search[1] = 0;
            return;
        }
    }
}

struct lcd_bus *lcd_i2c_bus_opened(struct lcd_i2c_bus *wire, void (*probe)(struct lcd_bus *bus),
                                   struct lcd_error *error) {
    wire->probe = probe;
    wire->ops.find = wire->i2c->search[0] ? wire_find : NULL;
    if (wire->i2c->absent) {
        lcd_fail(&wire->bus.error, ENXIO, "find the module");
        return &wire->bus;
    }
    probe(&wire->bus);
    return lcd_bus_opened(&wire->bus, error);
}
