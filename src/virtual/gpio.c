/* GPIO lines that lead to a simulated module. */
#include <errno.h>
#include <stdlib.h>

#include "bus/gpio_split.h"
#include "virtual/wires.h"

/* The lines of one GPIO chip. */
struct wires {
    struct lcd_bus bus;
    struct virtual_module *module;
    /* The pins that really are outputs. After a failed change of direction, lcd_bus_outputs can report
     * different pins. */
    lcd_pins driven;
};

static bool begin_call(struct wires *wires, const char *action) {
    return virtual_call_begin(wires->module) ||
           lcd_fail(&wires->bus.error, EIO, "%s lines of the virtual module", action);
}

static void drive(struct wires *wires) {
    struct virtual_module *module = wires->module;
    lcd_pins others = ~wires->bus.wiring.wired;
    virtual_drive(module, (module->host_levels & others) | wires->bus.levels,
                  (module->host_drives & others) | wires->driven);
}

static void wires_set(struct lcd_bus *bus) {
    struct wires *wires = (struct wires *)bus;
    if (begin_call(wires, "set"))
        drive(wires);
    virtual_call_end(wires->module);
}

static void wires_turn(struct lcd_bus *bus) {
    struct wires *wires = (struct wires *)bus;
    if (begin_call(wires, "turn round")) {
        wires->driven = lcd_bus_outputs(bus);
        drive(wires);
    }
    virtual_call_end(wires->module);
}

static lcd_pins wires_get(struct lcd_bus *bus) {
    struct wires *wires = (struct wires *)bus;
    lcd_pins levels = begin_call(wires, "read") ? virtual_sample(wires->module) : 0;
    virtual_call_end(wires->module);
    return levels & bus->wiring.wired;
}

static lcd_ns wires_now(struct lcd_bus *bus) {
    return virtual_now(((struct wires *)bus)->module);
}

static void wires_wait_until(struct lcd_bus *bus, lcd_ns deadline) {
    virtual_wait_until(((struct wires *)bus)->module, deadline);
}

static void wires_close(struct lcd_bus *bus) {
    ((struct wires *)bus)->module->attached = false;
    free(bus);
}

static struct lcd_bus *open_chip(void *context, const struct lcd_wiring *wiring, struct lcd_error *error) {
    static const struct lcd_bus_ops ops = {.set = wires_set,
                                           .get = wires_get,
                                           .turn = wires_turn,
                                           .now = wires_now,
                                           .wait_until = wires_wait_until,
                                           .close = wires_close};
    struct wires *wires = lcd_bus_new(sizeof *wires, &ops, wiring, error);
    if (!wires)
        return NULL;
    struct virtual_module *module = wires->module = context;
    lcd_pins found = wiring->kept & module->host_drives;
    wires->bus.levels = (wires->bus.levels & ~found) | (module->host_levels & found);
    wires->driven = lcd_bus_outputs(&wires->bus);
    drive(wires);
    return lcd_bus_opened(&wires->bus, error);
}

struct lcd_bus *virtual_gpio_open(struct virtual_module *module, const struct lcd_wiring *wiring,
                                  struct lcd_error *error) {
    if (module->attached) {
        lcd_fail(error, EBUSY, "request lines of the virtual module");
        return NULL;
    }
    /* Opening changes the requested lines from whatever levels the last program left, and lets the other
     * lines float. Those changes might violate the chips' timing, but the driver cannot avoid them, so no
     * breach is recorded. */
    module->ignores_breaches = true;
    virtual_now(module);
    struct lcd_bus *bus = lcd_split_open(wiring, open_chip, module, error);
    virtual_drive(module, module->host_levels & wiring->wired, module->host_drives & wiring->wired);
    module->ignores_breaches = false;
    module->attached = bus != NULL;
    return bus;
}
