/* GPIO lines that lead to a simulated module. */
#include <errno.h>
#include <stdlib.h>

#include "virtual/wires.h"

struct wires {
    struct lcd_bus bus;
    struct virtual_module *module;
    lcd_pins driven; /* differs from the bus's own idea after a call that failed */
};

static bool begin_call(struct wires *wires, const char *action) {
    return virtual_call_begin(wires->module) ||
           lcd_fail(&wires->bus.error, EIO, "%s lines of the virtual module", action);
}

static void wires_set(struct lcd_bus *bus) {
    struct wires *wires = (struct wires *)bus;
    if (begin_call(wires, "set"))
        virtual_drive(wires->module, bus->levels, wires->driven);
    virtual_call_end(wires->module);
}

static void wires_turn(struct lcd_bus *bus) {
    struct wires *wires = (struct wires *)bus;
    if (begin_call(wires, "turn round")) {
        wires->driven = lcd_bus_outputs(bus);
        virtual_drive(wires->module, bus->levels, wires->driven);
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

struct lcd_bus *virtual_gpio_open(struct virtual_module *module, const struct lcd_wiring *wiring,
                                  struct lcd_error *error) {
    static const struct lcd_bus_ops ops = {.set = wires_set,
                                           .get = wires_get,
                                           .turn = wires_turn,
                                           .now = wires_now,
                                           .wait_until = wires_wait_until,
                                           .close = wires_close};
    if (module->attached) {
        lcd_fail(error, EBUSY, "request lines of the virtual module");
        return NULL;
    }
    struct wires *wires = lcd_bus_new(sizeof *wires, &ops, wiring, error);
    if (!wires)
        return NULL;
    wires->module = module;
    wires->driven = lcd_bus_outputs(&wires->bus);
    /* Lines that are claimed all move at once, from wherever the last program left them. */
    module->attached = module->excused = true;
    virtual_now(module);
    virtual_drive(module, wires->bus.levels, wires->driven);
    module->excused = false;
    return lcd_bus_opened(&wires->bus, error);
}
