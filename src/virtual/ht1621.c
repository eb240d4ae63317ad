#include "virtual/ht1621.h"

enum { COMMAND = 4, WRITE = 5, READ = 6 };

static void switch_display(struct virtual_ht1621 *lcd, bool on) {
    lcd->module.counts.blankings += lcd->settings.display && !on;
    lcd->settings.display = on;
}

static void execute_switch(struct virtual_ht1621 *lcd, int code) {
    struct virtual_ht1621_settings *settings = &lcd->settings;
    if (code <= 0x01) {
        settings->system = code;
        switch_display(lcd, settings->display && code);
    } else if (code <= 0x03) {
        switch_display(lcd, code & 1);
    } else if (code <= 0x07) {
        bool enable = code & 2;
        if (enable)
            /* /INT follows the timer or the watchdog, never both. */
            settings->timer = settings->watchdog = false;
        *(code & 1 ? &settings->watchdog : &settings->timer) = enable;
    } else if (code <= 0x09) {
        settings->tone = code & 1;
    } else if (code >= 0x0C) {
        settings->timer_cleared_at = lcd->module.now;
        if (code >= 0x0E)
            settings->watchdog_cleared_at = lcd->module.now;
    }
}

static void execute(struct virtual_ht1621 *lcd, int code) {
    static const char *const CLOCKS[] = {"none", "crystal", "rc", "external"};
    struct virtual_ht1621_settings *settings = &lcd->settings;
    if (code < 0x10) {
        execute_switch(lcd, code);
    } else if (code < 0x20) {
        settings->clock = CLOCKS[code >> 2 & 3];
    } else if (code < 0x40) {
        settings->bias = 2 + (code & 1);
        settings->commons = 2 + (code >> 2 & 3);
    } else if (code < 0x80) {
        settings->tone_hz = code & 0x20 ? 2000 : 4000;
    } else if (code < 0xA0) {
        settings->irq = code & 0x08;
    } else if (code < 0xC0) {
        settings->time_base_hz = 1 << (code & 7);
    } else if (code == 0xE0) {
        virtual_breach(&lcd->module, "test mode");
    }
}

/* Returns the number of bits in the next field of the serial frame. A field is the mode, a command, an
 * address or a nibble of data. */
static int field_length(const struct virtual_ht1621_frame *frame) {
    if (frame->mode == 0)
        return 3;
    if (frame->mode == COMMAND)
        return 9;
    return frame->addressed ? 4 : 6;
}

static void take_field(struct virtual_ht1621 *lcd, int value) {
    struct virtual_ht1621_frame *frame = &lcd->frame;
    if (frame->mode == 0) {
        frame->mode = value | (value ? 0 : 8); /* the bits 000 are stored as 8, since 0 means "no mode yet" */
    } else if (frame->mode == COMMAND) {
        execute(lcd, value >> 1);
        lcd->module.counts.bytes++;
    } else if (!frame->addressed) {
        frame->address = value % 32;
        frame->addressed = true;
    } else if (frame->mode == WRITE) { /* a nibble arrives lowest bit first, so reverse it */
        lcd->ram[frame->address] =
            (uint8_t)((value >> 3) | (value >> 1 & 2) | (value << 1 & 4) | (value << 3 & 8));
        frame->address = (frame->address + 1) % 32;
        lcd->module.counts.bytes++;
    }
}

static void latch(struct virtual_ht1621 *lcd, bool bit) {
    struct virtual_ht1621_frame *frame = &lcd->frame;
    virtual_require(&lcd->module, lcd->data_at, 120, "data setup");
    lcd->latched_at = lcd->module.now;
    lcd->module.counts.strobes++;
    frame->value = frame->value << 1 | bit;
    if (++frame->bits < field_length(frame))
        return;
    take_field(lcd, frame->value);
    frame->bits = frame->value = 0;
}

/* Puts the next bit of RAM on DATA. After four bits the address advances, unless the serial frame's mode is
 * WRITE. In that mode the read is part of a read-modify-write, and the write that follows needs the same
 * address. */
static void clock_out(struct virtual_ht1621 *lcd) {
    struct virtual_ht1621_frame *frame = &lcd->frame;
    if (!frame->addressed || (frame->mode != READ && frame->mode != WRITE))
        return;
    frame->driving = true;
    frame->out = lcd->ram[frame->address] >> frame->bits_read & 1;
    frame->bits_read = (frame->bits_read + 1) % 4;
    if (frame->bits_read == 0 && frame->mode == READ)
        frame->address = (frame->address + 1) % 32;
}

static void change_select(struct virtual_ht1621 *lcd) {
    struct virtual_module *module = &lcd->module;
    if (module->pins & LCD_CS1)
        virtual_require(module, lcd_later(lcd->wr_at, lcd->rd_at), 100, "CS hold");
    else
        virtual_require(module, lcd->cs_at, 250, "CS high");
    lcd->cs_at = module->now;
    lcd->frame = (struct virtual_ht1621_frame){0};
}

static void change_clocks(struct virtual_ht1621 *lcd, lcd_pins changed) {
    struct virtual_module *module = &lcd->module;
    virtual_require(module, lcd->cs_at, 100, "CS setup");
    if (changed & LCD_WR) {
        virtual_require(module, lcd->wr_at, 3340, module->pins & LCD_WR ? "WR low" : "WR high");
        lcd->wr_at = module->now;
        /* Assume the worst case: after a read, the chip keeps driving DATA until WR changes. */
        lcd->frame.driving = false;
        if (module->pins & LCD_WR)
            latch(lcd, module->pins & LCD_D0);
    }
    if (changed & LCD_RD) {
        virtual_require(module, lcd->rd_at, 6670, module->pins & LCD_RD ? "RD low" : "RD high");
        lcd->rd_at = module->now;
        if (!(module->pins & LCD_RD))
            clock_out(lcd);
    }
}

static void change(struct virtual_module *module, lcd_pins before) {
    struct virtual_ht1621 *lcd = (struct virtual_ht1621 *)module;
    lcd_pins changed = before ^ module->pins;
    if (changed & LCD_D0) {
        virtual_require(module, lcd->latched_at, 120, "data hold");
        lcd->data_at = module->now;
    }
    if (changed & before & LCD_CS1)
        change_select(lcd);
    if (changed & (LCD_WR | LCD_RD) && !(before & module->pins & LCD_CS1))
        change_clocks(lcd, changed);
    if (changed & module->pins & LCD_CS1)
        change_select(lcd);
}

/* Returns whether the chip is pulling /INT low. With the timer enabled, /INT is a square wave at the
 * frequency of the time base. With the watchdog enabled, /INT goes low four periods of the time base after
 * the watchdog was cleared, and stays low until the watchdog is cleared again. */
static bool interrupting(const struct virtual_ht1621 *lcd) {
    const struct virtual_ht1621_settings *settings = &lcd->settings;
    lcd_ns period = LCD_SECOND / settings->time_base_hz;
    if (!settings->system || !settings->irq)
        return false;
    if (settings->watchdog)
        return lcd->module.now - settings->watchdog_cleared_at >= 4 * period;
    return settings->timer && (lcd->module.now - settings->timer_cleared_at) % period >= period / 2;
}

static lcd_pins output(struct virtual_module *module, bool sampled, lcd_pins *levels) {
    struct virtual_ht1621 *lcd = (struct virtual_ht1621 *)module;
    if (sampled && lcd->frame.driving && !(module->pins & LCD_RD))
        virtual_breach(module, "read delay"); /* the bit is not valid until RD has risen */
    *levels = lcd->frame.out ? LCD_D0 : 0;
    return (lcd->frame.driving ? LCD_D0 : 0) | (interrupting(lcd) ? LCD_IRQ : 0);
}

static void power_up(struct virtual_module *module) {
    struct virtual_ht1621 *lcd = (struct virtual_ht1621 *)module;
    switch_display(lcd, false);
    lcd->settings = (struct virtual_ht1621_settings){
        .bias = 2, .commons = 2, .tone_hz = 4000, .time_base_hz = 128, .clock = "rc"};
    lcd->frame = (struct virtual_ht1621_frame){0};
    lcd->cs_at = lcd->wr_at = lcd->rd_at = lcd->data_at = lcd->latched_at = VIRTUAL_LONG_AGO;
    for (size_t address = 0; address < sizeof lcd->ram; address++)
        lcd->ram[address] = virtual_random(module) & 15;
}

#define PULLED_UP (LCD_D0 | LCD_CS1 | LCD_WR | LCD_RD | LCD_IRQ)

const struct virtual_kind virtual_ht1621_kind = {
    sizeof(struct virtual_ht1621), PULLED_UP, power_up, change, output, NULL};
