#include "virtual/hd44780.h"

#include <string.h>

typedef struct virtual_hd44780_chip chip_t;

/* The timing limits, in ns. Where a datasheet has two columns of times, these are from the slower column. */
static const struct enable_limits LIMITS = {.address_setup = 140,
                                            .address_hold = 20,
                                            .high = 450,
                                            .low = 450,
                                            .cycle = 1000,
                                            .data_setup = 195,
                                            .data_hold = 10,
                                            .read_delay = 360};

int virtual_hd44780_lines(const chip_t *chip) {
    if (chip->four_lines)
        return 4;
    return chip->two_lines ? 2 : 1;
}

int virtual_hd44780_line_length(const struct virtual_hd44780 *lcd, const chip_t *chip) {
    static const int CELLS[] = {
        [VIRTUAL_HD44780] = 80, [VIRTUAL_NJU6426] = 96,  [VIRTUAL_KS0073] = 80, [VIRTUAL_KS0078] = 96,
        [VIRTUAL_WS0010] = 128, [VIRTUAL_AIP31068] = 80, [VIRTUAL_ST7032] = 80};
    return CELLS[lcd->variant] / virtual_hd44780_lines(chip);
}

static void step_address(const struct virtual_hd44780 *lcd, chip_t *chip, bool up) {
    int stride = 128 / virtual_hd44780_lines(chip), length = virtual_hd44780_line_length(lcd, chip);
    int column = chip->address % stride;
    int step = up ? 1 : -1;
    if (!chip->in_cgram && column == (up ? length - 1 : 0))
        step *= 1 + stride - length; /* skip the unused addresses between two lines */
    chip->address = (chip->address + step) & (chip->in_cgram ? 63 : 127);
}

static uint8_t *addressed(chip_t *chip) {
    return chip->in_cgram ? &chip->cgram[chip->address] : &chip->ddram[chip->address];
}

static void set_address(chip_t *chip, bool in_cgram, int address) {
    chip->in_cgram = in_cgram;
    chip->address = address;
    chip->data_register = *addressed(chip);
}

static void shift_display(const struct virtual_hd44780 *lcd, chip_t *chip, bool left) {
    int length = virtual_hd44780_line_length(lcd, chip);
    chip->shift = (chip->shift + (left ? 1 : length - 1)) % length;
}

/* Adds one to the count of times that the screen went blank, unless the display is off already. */
static void blank(struct virtual_hd44780 *lcd, const chip_t *chip) {
    lcd->module.counts.blankings += chip->on;
}

/* Makes the chip busy for a time. */
static void occupy(struct virtual_hd44780 *lcd, chip_t *chip, lcd_ns duration) {
    chip->flag_until = chip->busy_until = lcd->module.now + duration;
}

/* Converts a duration from the datasheet, which assumes a 270 kHz oscillator, to the duration with this
 * module's oscillator. */
static lcd_ns scaled(const struct virtual_hd44780 *lcd, lcd_ns duration) {
    return duration * 270 / lcd->khz;
}

static void go_home(struct virtual_hd44780 *lcd, chip_t *chip, bool clear) {
    if (clear) {
        blank(lcd, chip);
        memset(chip->ddram, ' ', sizeof chip->ddram);
        chip->increment = true;
    }
    chip->in_cgram = false;
    chip->address = chip->shift = 0;
    occupy(lcd, chip, lcd->variant == VIRTUAL_WS0010 ? 6200 * LCD_US : scaled(lcd, 1530 * LCD_US));
}

/* Executes the instruction "function set". The first two function sets after power-up keep the chip busy for
 * 4.1 ms and 100 us, which are the waits in the datasheet's "initializing by instruction". */
static void set_function(struct virtual_hd44780 *lcd, chip_t *chip, uint8_t code) {
    bool has_extension = lcd->variant == VIRTUAL_KS0073 || lcd->variant == VIRTUAL_KS0078;
    chip->eight_bits = code & 0x10;
    chip->two_lines = code & 0x08;
    chip->extended = lcd->variant == VIRTUAL_ST7032 ? code & 0x01 : has_extension && code & 0x04;
    chip->tall_font = !has_extension && !chip->two_lines && code & 0x04;
    chip->font_table = lcd->variant == VIRTUAL_WS0010 ? code & 0x03 : 0;
    if (lcd->variant == VIRTUAL_NJU6426)
        chip->four_lines = (code & 0x09) == 0x09;
    if (lcd->variant != VIRTUAL_WS0010 && chip->wake_ups < 2)
        occupy(lcd, chip, chip->wake_ups++ == 0 ? 4100 * LCD_US : 100 * LCD_US);
}

static void shift(struct virtual_hd44780 *lcd, chip_t *chip, uint8_t code) {
    if (lcd->variant == VIRTUAL_WS0010 && (code & 0x03) == 0x03) {
        chip->powered = (code & 0x0C) == 0x04; /* character mode, with the DC-DC converter on */
    } else if (code & 0x08) {
        shift_display(lcd, chip, !(code & 0x04));
    } else {
        step_address(lcd, chip, code & 0x04);
        chip->data_register = *addressed(chip);
    }
}

static void control_display(struct virtual_hd44780 *lcd, chip_t *chip, uint8_t code) {
    if (chip->extended && lcd->variant != VIRTUAL_ST7032) {
        chip->four_lines = code & 0x01;
        return;
    }
    if (!(code & 0x04))
        blank(lcd, chip);
    else if (!chip->on)
        virtual_require(&lcd->module, chip->settled_at, 0, "voltage settling");
    chip->on = code & 0x04;
    chip->cursor = code & 0x02;
    chip->blink = code & 0x01;
}

/* Executes one of an ST7032's extended instructions. They use the codes that otherwise shift the cursor or
 * display, or set the CGRAM address. On a supply of 3.3 V, the display shows nothing unless both the voltage
 * booster and the voltage follower are on. */
static void execute_st7032(struct virtual_hd44780 *lcd, chip_t *chip, uint8_t code) {
    if (code >> 4 == 0x5) {
        chip->boosted = code & 0x04;
        chip->contrast = (code & 0x03) << 4 | (chip->contrast & 0x0F);
    } else if (code >> 4 == 0x6) {
        if (!chip->following && code & 0x08)
            chip->settled_at = lcd->module.now + 200 * LCD_MS;
        chip->following = code & 0x08;
    } else if (code >> 4 == 0x7) {
        chip->contrast = (chip->contrast & 0x30) | (code & 0x0F);
    }
    chip->powered = chip->boosted && chip->following;
}

/* Packs the bus width, number of lines and font into one number, so that one comparison detects a change in
 * any of them. */
static int mode(const chip_t *chip) {
    return virtual_hd44780_lines(chip) << 4 | chip->font_table << 2 | chip->tall_font << 1 | chip->eight_bits;
}

static void execute(struct virtual_hd44780 *lcd, chip_t *chip, uint8_t code) {
    int before = mode(chip);
    occupy(lcd, chip, scaled(lcd, 39 * LCD_US));
    if (code & 0x80) {
        set_address(chip, false, code & 0x7F);
    } else if (lcd->variant == VIRTUAL_ST7032 && chip->extended && (code & 0x40 || code >> 4 == 0x1)) {
        execute_st7032(lcd, chip, code);
    } else if (code & 0x40) {
        set_address(chip, true, code & 0x3F);
    } else if (code & 0x20) {
        set_function(lcd, chip, code);
    } else if (code & 0x10) {
        shift(lcd, chip, code);
    } else if (code & 0x08) {
        control_display(lcd, chip, code);
    } else if (code & 0x04) {
        chip->increment = code & 0x02;
        chip->auto_shift = code & 0x01;
    } else if (code) {
        go_home(lcd, chip, code == 0x01);
    }
    lcd->module.counts.mode_changes += mode(chip) != before;
}

/* Writes or reads a byte of RAM. The busy flag clears one and a half clock periods before the address counter
 * is updated, so the chip is busy for a little longer than its flag says. */
static void access_data(struct virtual_hd44780 *lcd, chip_t *chip, bool writing, uint8_t byte) {
    if (writing)
        *addressed(chip) = chip->data_register = byte;
    step_address(lcd, chip, chip->increment);
    if (!writing)
        chip->data_register = *addressed(chip);
    else if (chip->auto_shift && !chip->in_cgram)
        shift_display(lcd, chip, chip->increment);
    occupy(lcd, chip, scaled(lcd, 43 * LCD_US));
    chip->flag_until -= 1500 * LCD_US / lcd->khz;
}

/* Returns whether the chip can accept a transfer now. If not, this records a breach, and the chip ignores the
 * transfer. */
static bool is_ready(struct virtual_module *module, const chip_t *chip, bool status_read) {
    return virtual_require(module, chip->awake_at, 0, "power-up") &&
           (status_read || (virtual_require(module, chip->flag_until, 0, "busy") &&
                            virtual_require(module, chip->busy_until, 0, "address counter")));
}

static void take_byte(struct virtual_module *module, bool data, uint8_t byte) {
    struct virtual_hd44780 *lcd = (struct virtual_hd44780 *)module;
    module->counts.strobes++;
    if (!is_ready(module, lcd->chips, false))
        return;
    module->counts.bytes++;
    if (data)
        access_data(lcd, lcd->chips, true, byte);
    else
        execute(lcd, lcd->chips, byte);
}

static void begin_strobe(struct virtual_hd44780 *lcd, chip_t *chip) {
    struct virtual_module *module = &lcd->module;
    bool status_read = (module->pins & (LCD_RS | LCD_RW)) == LCD_RW;
    chip->strobe_lost = !is_ready(module, chip, status_read);
    if (!chip->second_half)
        chip->answer = status_read ? (uint8_t)((module->now < chip->flag_until ? 0x80 : 0) | chip->address)
                                   : chip->data_register;
}

/* On a 4-bit bus, joins the nibbles of two strobes into `*byte`. Returns whether a byte is complete. A WS0010
 * always treats the fifth consecutive 0 nibble as the first half of a byte, so a driver can resynchronise the
 * chip by sending five zeros. */
static bool assemble(const struct virtual_hd44780 *lcd, chip_t *chip, lcd_pins pins, uint8_t *byte) {
    if (chip->eight_bits)
        return true;
    chip->zeros = pins & (0xF0 | LCD_RS | LCD_RW) ? 0 : chip->zeros % 5 + 1;
    chip->second_half = !chip->second_half || (lcd->variant == VIRTUAL_WS0010 && chip->zeros == 5);
    if (chip->second_half)
        chip->first_half = *byte & 0xF0;
    else
        *byte = (uint8_t)(chip->first_half | *byte >> 4);
    return !chip->second_half;
}

/* Acts on the fall of E. Returns whether this strobe completed the writing of a byte. */
static bool end_strobe(struct virtual_hd44780 *lcd, chip_t *chip, lcd_pins pins) {
    uint8_t byte = (uint8_t)pins;
    if (chip->strobe_lost || !assemble(lcd, chip, pins, &byte))
        return false;
    if (pins & LCD_RS)
        access_data(lcd, chip, !(pins & LCD_RW), byte);
    else if (!(pins & LCD_RW))
        execute(lcd, chip, byte);
    return !(pins & LCD_RW);
}

/* Powers the chips up, with random contents in their RAM. A real chip clears its RAM in its built-in reset,
 * but that reset fails if the supply rises slowly, so a driver must not assume that the RAM is clear. */
static void power_up(struct virtual_module *module) {
    struct virtual_hd44780 *lcd = (struct virtual_hd44780 *)module;
    for (int i = 0; i < module->chip_count; i++) {
        chip_t *chip = &lcd->chips[i];
        blank(lcd, chip);
        *chip = (chip_t){.eight_bits = true, .increment = true, .strobe_lost = true};
        chip->powered = lcd->variant != VIRTUAL_WS0010 && lcd->variant != VIRTUAL_ST7032;
        chip->contrast = 0x20;
        chip->awake_at = module->now + 40 * LCD_MS;
        enable_watch_start(&chip->watch, &LIMITS, LCD_E1 << i);
        for (size_t cell = 0; cell < sizeof chip->ddram; cell++)
            chip->ddram[cell] = virtual_random(module);
        for (size_t row = 0; row < sizeof chip->cgram; row++)
            chip->cgram[row] = virtual_random(module);
    }
}

static void change(struct virtual_module *module, lcd_pins before) {
    struct virtual_hd44780 *lcd = (struct virtual_hd44780 *)module;
    bool written = false;
    for (int i = 0; i < module->chip_count; i++) {
        enum enable_edge edge = enable_watch_change(&lcd->chips[i].watch, module, before);
        if (edge == ENABLE_ROSE)
            begin_strobe(lcd, &lcd->chips[i]);
        else if (edge == ENABLE_FELL)
            written |= end_strobe(lcd, &lcd->chips[i], before);
    }
    module->counts.strobes += (before & ~module->pins & LCD_E_ALL) != 0;
    module->counts.bytes += written;
    if (virtual_was_reset(module, before, 1200 * LCD_US + 1))
        power_up(module);
}

static lcd_pins output(struct virtual_module *module, bool sampled, lcd_pins *levels) {
    struct virtual_hd44780 *lcd = (struct virtual_hd44780 *)module;
    for (int i = 0; i < module->chip_count; i++) {
        chip_t *chip = &lcd->chips[i];
        if (enable_watch_reading(&chip->watch, module, sampled)) {
            *levels = (uint8_t)(chip->second_half ? chip->answer << 4 : chip->answer);
            return chip->eight_bits ? 0xFF : 0xF0;
        }
    }
    return 0;
}

const struct virtual_kind virtual_hd44780_kind = {
    sizeof(struct virtual_hd44780), LCD_DATA | LCD_RST, power_up, change, output, take_byte};
