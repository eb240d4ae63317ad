#include "virtual/enable.h"

#define ADDRESS (LCD_RS | LCD_RW | LCD_CS_ALL)

void enable_watch_start(struct enable_watch *watch, const struct enable_limits *limits, lcd_pins enable) {
    *watch = (struct enable_watch){limits,           enable,           VIRTUAL_LONG_AGO,
                                   VIRTUAL_LONG_AGO, VIRTUAL_LONG_AGO, VIRTUAL_LONG_AGO};
}

static void note_other_pins(struct enable_watch *watch, struct virtual_module *module, lcd_pins before) {
    lcd_pins changed = before ^ module->pins;
    bool was_high = before & watch->enable;
    if (changed & ADDRESS) {
        virtual_require(module, was_high ? module->now : watch->fell_at, watch->limits->address_hold,
                        "address hold");
        watch->address_at = module->now;
    }
    if (changed & LCD_DATA) {
        if (!was_high && !(before & LCD_RW))
            virtual_require(module, watch->fell_at, watch->limits->data_hold, "data hold");
        watch->data_at = module->now;
    }
}

enum enable_edge enable_watch_change(struct enable_watch *watch, struct virtual_module *module,
                                     lcd_pins before) {
    const struct enable_limits *limits = watch->limits;
    note_other_pins(watch, module, before);
    if (!((before ^ module->pins) & watch->enable))
        return ENABLE_STEADY;
    if (module->pins & watch->enable) {
        virtual_require(module, watch->address_at, limits->address_setup, "address setup");
        virtual_require(module, watch->fell_at, limits->low, "E low");
        virtual_require(module, watch->rose_at, limits->cycle, "E cycle");
        watch->rose_at = module->now;
        return ENABLE_ROSE;
    }
    virtual_require(module, watch->rose_at, limits->high, "E high");
    if (!(before & LCD_RW))
        virtual_require(module, watch->data_at, limits->data_setup, "data setup");
    watch->fell_at = module->now;
    return ENABLE_FELL;
}

bool enable_watch_reading(struct enable_watch *watch, struct virtual_module *module, bool sampled) {
    bool reading = module->pins & watch->enable && module->pins & LCD_RW;
    if (reading && sampled)
        virtual_require(module, watch->rose_at, watch->limits->read_delay, "read delay");
    return reading;
}
