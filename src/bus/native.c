/* A write starts with a control byte, which says whether instructions or data follow. It covers either the
 * rest of the write, or with CONTROL_ONE_BYTE just one byte, after which another control byte comes.
 *
 * The chip executes every byte, so there is no padding to wait with. A byte can be sent in three ways, and
 * each takes longer than the one before: it is added to the queued write, or added after a new control byte,
 * or sent in a new write after a sleep. The quickest way is used that leaves the previous byte time to
 * execute. */
#include "bus/native.h"

#include "bus/grove.h"

enum { CONTROL_DATA = 0x40, CONTROL_ONE_BYTE = 0x80 };

struct native {
    struct lcd_i2c_bus wire;
    size_t control; /* where the last control byte is in the queue */
    const struct lcd_grove_chip *light;
};

/* Whether `count` more bytes fit in the queued write, and the last of them would arrive late enough. */
static bool can_add(const struct lcd_i2c_bus *wire, int count, lcd_ns not_before) {
    return wire->queued > 0 && lcd_i2c_bus_has_room(wire, (size_t)count) &&
           wire->clock + count * wire->byte_time >= not_before;
}

/* Queues a new control byte. It can join the queued write if the last control byte there has only one byte
 * after it, and so can be marked CONTROL_ONE_BYTE. Otherwise it starts a new write. */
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
    native->light = NULL; /* the module may have been swapped for one with the other LED driver */
    /* A lone control byte does nothing, but the chip must acknowledge it. */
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
    /* For plan.c: a change between instructions and data costs at least one byte. */
    wire->bus.set_cost.estimate = wire->byte_time;
    wire->ops.light = grove ? native_light : NULL;
    return lcd_i2c_bus_opened(wire, native_probe, error);
}
