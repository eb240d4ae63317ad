#include "bus/bus.h"

#include <errno.h>
#include <stdlib.h>

#define COST_WINDOW 64
#define HOLD_BEFORE_RELEASE LCD_US

void *lcd_bus_new(size_t size, const struct lcd_bus_ops *ops, const struct lcd_wiring *wiring,
                  struct lcd_error *error) {
    struct lcd_bus *bus = calloc(1, size);
    if (bus)
        *bus = (struct lcd_bus){
            .ops = ops, .wiring = *wiring, .levels = wiring->idle & wiring->wired, .found_light = LCD_WHITE};
    else
        lcd_fail(error, ENOMEM, "open the bus");
    return bus;
}

struct lcd_bus *lcd_bus_opened(struct lcd_bus *bus, struct lcd_error *error) {
    if (!bus->error.code) {
        bus->changed_at = lcd_bus_now(bus);
        return bus;
    }
    *error = bus->error;
    bus->ops->close(bus);
    return NULL;
}

void lcd_bus_wait_until(struct lcd_bus *bus, lcd_ns deadline) {
    if (bus->ops->wait_until)
        bus->ops->wait_until(bus, deadline);
    else
        lcd_clock_wait_until(deadline);
}

/* Updates the estimate with the time that one call has taken. Calls are counted in windows of 64, and the
 * estimate is the shortest time in the current window and the previous one. */
static void note_cost(struct lcd_cost *cost, lcd_ns taken) {
    bool window_starts = cost->samples++ % COST_WINDOW == 0;
    if (window_starts)
        cost->estimate = cost->fastest;
    if (window_starts || taken < cost->fastest)
        cost->fastest = taken;
    if (taken < cost->estimate)
        cost->estimate = taken;
}

/* Waits for `not_before`, makes one call that changes the pins, and notes when that call returned. */
static void change(struct lcd_bus *bus, lcd_ns not_before, void (*call)(struct lcd_bus *)) {
    lcd_ns start = lcd_bus_now(bus);
    if (start < not_before) {
        lcd_bus_wait_until(bus, not_before);
        start = lcd_bus_now(bus);
    }
    if (bus->error.code)
        return;
    call(bus);
    bus->changed_at = lcd_bus_now(bus);
    if (!bus->error.code && call == bus->ops->set)
        note_cost(&bus->set_cost, bus->changed_at - start);
}

/* Returns the bus's present levels, except that the pins in `mask` have their values from `levels`. */
static lcd_pins merged(const struct lcd_bus *bus, lcd_pins mask, lcd_pins levels) {
    return ((bus->levels & ~mask) | (levels & mask)) & bus->wiring.wired;
}

bool lcd_bus_set(struct lcd_bus *bus, lcd_ns not_before, lcd_pins mask, lcd_pins levels) {
    levels = merged(bus, mask, levels);
    if (bus->error.code || levels == bus->levels)
        return false;
    bus->stale = bus->levels ^ levels;
    bus->levels = levels;
    change(bus, not_before, bus->ops->set);
    return true;
}

lcd_pins lcd_bus_get(struct lcd_bus *bus, lcd_ns not_before) {
    if (bus->error.code || !bus->ops->get)
        return 0;
    lcd_bus_wait_until(bus, not_before);
    return bus->ops->get(bus);
}

void lcd_bus_listen(struct lcd_bus *bus, lcd_ns not_before, bool listening) {
    if (bus->error.code || bus->listening == listening || !bus->wiring.readable)
        return;
    bus->listening = listening;
    change(bus, not_before, bus->ops->turn);
    if (bus->error.code)
        /* The call failed, so the data lines may be inputs or outputs. Record them as inputs, so that
         * recovery will make them outputs again. */
        bus->listening = true;
}

void lcd_bus_put(struct lcd_bus *bus, lcd_ns not_before, bool data, uint8_t byte) {
    if (!bus->error.code)
        bus->ops->put(bus, not_before, data, byte);
    bus->changed_at = lcd_bus_now(bus);
}

void lcd_bus_flush(struct lcd_bus *bus) {
    if (!bus->error.code && bus->ops->flush)
        bus->ops->flush(bus);
}

void lcd_bus_reconnect(struct lcd_bus *bus, lcd_ns not_before, lcd_pins mask, lcd_pins levels) {
    bool has_failed = bus->error.code;
    bus->error.code = 0;
    if (has_failed && bus->ops->find)
        bus->ops->find(bus);
    bus->levels = merged(bus, mask, levels);
    bus->stale = LCD_EVERY_PIN;
    if (bus->ops->reconnect)
        bus->ops->reconnect(bus);
    if (bus->ops->set)
        change(bus, not_before, bus->ops->set);
    else
        bus->changed_at = lcd_bus_now(bus);
}

void lcd_bus_close(struct lcd_bus *bus) {
    lcd_bus_wait_until(bus, bus->changed_at + HOLD_BEFORE_RELEASE);
    if (bus->ops->leave)
        bus->ops->leave(bus);
    bus->ops->close(bus);
}
