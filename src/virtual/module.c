#include "virtual/module.h"

#define LONG_CALL LCD_MS
#define EARLY_WAKING (120 * LCD_US)

uint8_t virtual_random(struct virtual_module *module) {
    module->random = module->random * 6364136223846793005U + 1442695040888963407U;
    return (uint8_t)(module->random >> 56);
}

void virtual_breach(struct virtual_module *module, const char *name) {
    if (module->ignores_breaches)
        return;
    if (module->counts.breaches < VIRTUAL_KEPT_BREACHES)
        module->breaches[module->counts.breaches] = name;
    module->counts.breaches++;
}

bool virtual_require(struct virtual_module *module, lcd_ns then, lcd_ns least, const char *name) {
    bool kept = module->now - then >= least;
    if (!kept)
        virtual_breach(module, name);
    return kept;
}

bool virtual_was_reset(struct virtual_module *module, lcd_pins before, lcd_ns shortest) {
    if (before & ~module->pins & LCD_RST)
        module->reset_at = module->now;
    return ~before & module->pins & LCD_RST &&
           virtual_require(module, module->reset_at, shortest, "reset pulse");
}

/* Returns the levels that arrive at the other end of the wires, after any simulated wiring faults. */
static lcd_pins through_wires(const struct virtual_miswiring *miswiring, lcd_pins levels) {
    lcd_pins pair = levels & miswiring->swapped;
    if (pair != 0 && pair != miswiring->swapped)
        levels ^= miswiring->swapped;
    return (levels | miswiring->stuck_high) & ~miswiring->stuck_low;
}

void virtual_drive(struct virtual_module *module, lcd_pins levels, lcd_pins driven) {
    lcd_pins before = module->pins, unused = 0;
    module->host_levels = levels;
    module->host_drives = driven;
    module->pins = through_wires(&module->miswiring, (levels & driven) | (module->kind->pulled_up & ~driven));
    if (module->kind->change)
        module->kind->change(module, before);
    if (module->kind->output && module->kind->output(module, false, &unused) & driven & LCD_DATA)
        virtual_breach(module, "bus contention");
}

lcd_pins virtual_sample(struct virtual_module *module) {
    lcd_pins levels = 0;
    lcd_pins driven = module->kind->output ? module->kind->output(module, true, &levels) : 0;
    return through_wires(&module->miswiring, (levels & driven) | (module->pins & ~driven));
}

lcd_ns virtual_now(struct virtual_module *module) {
    if (module->real_time)
        module->now = lcd_later(module->now, lcd_clock_now() - module->real_start);
    return module->now;
}

void virtual_wait_until(struct virtual_module *module, lcd_ns deadline) {
    module->now = lcd_later(module->now, deadline);
    if (module->real_time)
        lcd_clock_wait_until(module->real_start + module->now);
}

bool virtual_call_begin(struct virtual_module *module) {
    module->now = virtual_now(module) + module->call_cost;
    module->counts.calls++;
    if (module->failures_left == 0)
        return true;
    if (module->calls_until_failure > 0) {
        module->calls_until_failure--;
        return true;
    }
    module->failures_left--;
    return false;
}

/* If the module runs in real time, this waits until the real clock reaches the end of the simulated call. The
 * time that the simulation itself took counts towards that call's duration. A sleep tends to end late, which
 * would make the call slower than a real transfer. So a long wait sleeps until shortly before its end, and
 * spins for the rest. */
void virtual_call_end(struct virtual_module *module) {
    lcd_ns end = module->real_start + module->now;
    if (module->real_time && end - lcd_clock_now() > LONG_CALL)
        lcd_clock_wait_until(end - EARLY_WAKING);
    virtual_wait_until(module, module->now);
}
