#include "virtual/ks0108.h"

typedef struct virtual_ks0108_chip chip_t;

/* The datasheet's timing limits, in ns. */
static const struct enable_limits LIMITS = {.address_setup = 140,
                                            .address_hold = 10,
                                            .high = 450,
                                            .low = 450,
                                            .cycle = 1000,
                                            .data_setup = 200,
                                            .data_hold = 10,
                                            .read_delay = 320};

static bool selected(const chip_t *chip, lcd_pins pins) {
    return (pins & chip->select_lines) == chip->select_levels;
}

static void switch_display(struct virtual_module *module, chip_t *chip, bool on) {
    module->counts.blankings += chip->on && !on;
    chip->on = on;
}

static void execute(struct virtual_module *module, chip_t *chip, uint8_t code) {
    if ((code & 0xFE) == 0x3E)
        switch_display(module, chip, code & 1);
    else if ((code & 0xC0) == 0x40)
        chip->column = code & 63;
    else if ((code & 0xF8) == 0xB8)
        chip->page = code & 7;
    else if ((code & 0xC0) == 0xC0)
        chip->start_line = code & 63;
}

/* Writes or reads a byte of RAM. A read gives the host what was in the output register, and only then loads
 * the addressed byte into that register. So after setting an address, the host must discard the first byte
 * that it reads. */
static void access_data(const struct virtual_ks0108 *lcd, chip_t *chip, lcd_pins pins) {
    uint8_t *cell = &chip->ram[chip->page][chip->column];
    if (pins & LCD_RW)
        chip->output_register = *cell;
    else
        *cell = (uint8_t)pins;
    if (chip->column < 63 || !lcd->column_stops)
        chip->column = (chip->column + 1) % 64;
}

/* Handles the fall of E for one chip, which acts at that moment and is then busy. Returns whether the chip
 * accepted an instruction or a transfer of data. */
static bool strobe(struct virtual_ks0108 *lcd, chip_t *chip, lcd_pins pins) {
    struct virtual_module *module = &lcd->module;
    if (!selected(chip, pins) || (pins & (LCD_RS | LCD_RW)) == LCD_RW)
        return false;
    if (!(pins & LCD_RST)) {
        virtual_breach(module, "in reset");
        return false;
    }
    if (!virtual_require(module, chip->busy_until, 0, "busy"))
        return false;
    chip->busy_until = module->now + lcd->busy_time;
    if (pins & LCD_RS)
        access_data(lcd, chip, pins);
    else
        execute(module, chip, (uint8_t)pins);
    return true;
}

static void reset(struct virtual_ks0108 *lcd) {
    for (int i = 0; i < lcd->module.chip_count; i++) {
        switch_display(&lcd->module, &lcd->chips[i], false);
        lcd->chips[i].start_line = 0;
    }
}

static void power_up(struct virtual_module *module) {
    struct virtual_ks0108 *lcd = (struct virtual_ks0108 *)module;
    enable_watch_start(&lcd->watch, &LIMITS, LCD_E1);
    reset(lcd);
    for (int i = 0; i < module->chip_count; i++) {
        chip_t *chip = &lcd->chips[i];
        for (int byte = 0; byte < 8 * 64; byte++)
            chip->ram[byte / 64][byte % 64] = virtual_random(module);
        chip->page = virtual_random(module) % 8;
        chip->column = virtual_random(module) % 64;
        chip->output_register = virtual_random(module);
    }
}

static void change(struct virtual_module *module, lcd_pins before) {
    struct virtual_ks0108 *lcd = (struct virtual_ks0108 *)module;
    if (enable_watch_change(&lcd->watch, module, before) == ENABLE_FELL) {
        bool taken = false;
        for (int i = 0; i < module->chip_count; i++)
            taken |= strobe(lcd, &lcd->chips[i], before);
        module->counts.strobes++;
        module->counts.bytes += taken && !(before & LCD_RW);
    }
    if (virtual_was_reset(module, before, 5 * LCD_MS))
        reset(lcd);
}

static uint8_t status(const struct virtual_module *module, const chip_t *chip) {
    return (uint8_t)((module->now < chip->busy_until ? 0x80 : 0) | (chip->on ? 0 : 0x20) |
                     (module->pins & LCD_RST ? 0 : 0x10));
}

static lcd_pins output(struct virtual_module *module, bool sampled, lcd_pins *levels) {
    struct virtual_ks0108 *lcd = (struct virtual_ks0108 *)module;
    lcd_pins driven = 0;
    if (!enable_watch_reading(&lcd->watch, module, sampled))
        return 0;
    for (int i = 0; i < module->chip_count; i++) {
        const chip_t *chip = &lcd->chips[i];
        if (!selected(chip, module->pins))
            continue;
        if (driven)
            virtual_breach(module, "bus contention");
        driven = LCD_DATA;
        *levels = module->pins & LCD_RS ? chip->output_register : status(module, chip);
    }
    return driven;
}

const struct virtual_kind virtual_ks0108_kind = {
    sizeof(struct virtual_ks0108), LCD_RST, power_up, change, output, NULL};
