/* An I2C write starts with a control byte, which says whether instructions or data follow. Normally the
 * control byte applies to the rest of the write. With CONTROL_ONE_BYTE it applies only to the next byte,
 * which is followed by another control byte.
 *
 * The chip needs time to execute each byte. The driver cannot pass that time by sending idle bytes, since the
 * chip would execute those too. So it picks a way of sending that takes long enough by itself. There are
 * three, from fast to slow: append the byte to the queued write, append it after a new control byte, or sleep
 * and start a new write. */
#include "bus/native.h"

#include "bus/grove.h"

enum { CONTROL_DATA = 0x40, CONTROL_ONE_BYTE = 0x80 };

struct native {
    struct lcd_i2c_bus wire;
    size_t control; /* where the last control byte is in the queue */
    const struct lcd_grove_chip *light;
};

/* Returns whether `count` more bytes fit in the queued write, and the last of them would arrive no earlier
 * than `not_before`. */
static bool can_add(const struct lcd_i2c_bus *wire, int count, lcd_ns not_before) {
    return wire->queued > 0 && lcd_i2c_bus_has_room(wire, (size_t)count) &&
           wire->clock + count * wire->byte_time >= not_before;
}

/* Queues a new control byte, in the current write if possible, and otherwise in a new write. The current
 * write can be used only if exactly one byte follows its last control byte, because that earlier control byte
 * must be changed to CONTROL_ONE_BYTE before another can follow. */
static void add_control(struct native *native, uint8_t control, lcd_ns not_before) {
    struct lcd_i2c_bus *wire = &native->wire;
    if (wire->queued == native->control + 2 && can_add(wire, 2, not_before)) {
        wire->queue[native->control] |= CONTROL_ONE_BYTE;
    } else {
        lcd_i2c_bus_sleep_until(&wire->bus, not_before - 3 * wire->byte_time);
        wire->clock += wire->byte_time; /* a write starts with the address, which takes a byte's time */
    }
    native->control = wire->queued;
    lcd_i2c_bus_add(wire, control);
}

static void native_put(struct lcd_bus *bus, lcd_ns not_before, bool data, uint8_t byte) {
    struct native *native = (struct native *)bus;
    struct lcd_i2c_bus *wire = &native->wire;
    uint8_t control = data ? CONTROL_DATA : 0;
    if (!can_add(wire, 1, not_before) || wire->queue[native->control] != control)
        add_control(native, control, not_before);
    lcd_i2c_bus_add(wire, byte);
}

static void native_reconnect(struct lcd_bus *bus) {
    ((struct lcd_i2c_bus *)bus)->queued = 0;
}

static void native_light(struct lcd_bus *bus, struct lcd_colour colour) {
    struct native *native = (struct native *)bus;
    lcd_i2c_bus_flush(bus);
    if (!bus->error.code)
        lcd_grove_light(native->wire.i2c, &native->light, colour, &bus->error);
}

static void native_probe(struct lcd_bus *bus) {
    struct native *native = (struct native *)bus;
    struct lcd_i2c_bus *wire = &native->wire;
    /* Look for the LED driver again, since a replugged module may have the other type. */
    native->light = NULL;
    /* Send only a control byte. It has no effect, but the write fails unless a chip acknowledges it. */
    lcd_i2c_bus_send(wire, (uint8_t[]){0}, 1);
    if (bus->ops->light && bus->wiring.kept & LCD_BACKLIGHT && !bus->error.code &&
        !lcd_grove_was_set(wire->i2c, &bus->found_light))
        native_light(bus, LCD_WHITE);
}

struct lcd_bus *lcd_native_open(struct lcd_i2c *i2c, int hz, bool grove, const struct lcd_wiring *wiring,
                                struct lcd_error *error) {
    static const struct lcd_bus_ops ops = {.put = native_put,
                                           .wait_until = lcd_i2c_bus_sleep_until,
                                           .flush = lcd_i2c_bus_flush,
                                           .reconnect = native_reconnect};
    struct lcd_i2c_bus *wire = lcd_i2c_bus_new(sizeof(struct native), &ops, i2c, hz, wiring, error);
    if (!wire)
        return NULL;
    /* Tell plan.c that switching between instructions and data takes at least the time of one more byte, the
     * control byte. */
    wire->bus.set_cost.estimate = wire->byte_time;
    wire->ops.light = grove ? native_light : NULL;
    return lcd_i2c_bus_opened(wire, native_probe, error);
}
