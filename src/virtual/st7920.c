#include "virtual/st7920.h"

#include <string.h>

enum { DL = 0x10, RE = 0x04, G = 0x02 };

bool virtual_st7920_shows_graphics(const struct virtual_st7920 *lcd) {
    return lcd->registers.display && !lcd->registers.standby && lcd->registers.function & G;
}

static void set_function(struct virtual_st7920 *lcd, int bits) {
    int changed = lcd->registers.function ^ bits;
    if (changed & (changed - 1))
        virtual_breach(&lcd->module, "function set changes two bits");
    lcd->registers.function = bits;
}

static void point_into_ddram(struct virtual_st7920_registers *chip, int address) {
    chip->memory = ST7920_IN_DDRAM;
    chip->row = address >> 4 & 3;
    chip->word = address & 15;
    chip->in_low_byte = false;
}

/* The cursor and the shifting of text are not simulated. */
static void execute_basic(struct virtual_st7920 *lcd, int code) {
    struct virtual_st7920_registers *chip = &lcd->registers;
    if (code >= 0x80) {
        point_into_ddram(chip, code);
    } else if (code >= 0x40) {
        chip->memory = ST7920_IN_CGRAM;
    } else if ((code & 0xF8) == 0x08) {
        chip->display = code & 0x04;
    } else if ((code & 0xFC) == 0x04) {
        chip->decrement = !(code & 0x02);
    } else if ((code & 0xFE) == 0x02) {
        point_into_ddram(chip, 0);
    } else if (code == 0x01) {
        memset(lcd->ddram, ' ', sizeof lcd->ddram);
        point_into_ddram(chip, 0);
        chip->decrement = false;
        lcd->busy_until = lcd->module.now + lcd->busy_time * 1600 / 72;
    }
}

/* Executes an instruction of the extended set. Setting a GDRAM address needs two instructions: one for the
 * row, and then one for the 16-bit word within that row. The datasheet does not say what happens if the
 * second instruction never comes. The simulated chip keeps waiting for the second instruction until data is
 * written, which is the harder case for a driver. */
static void execute_extended(struct virtual_st7920_registers *chip, int code) {
    if (code >= 0x80) {
        *(chip->awaits_word ? &chip->word : &chip->row) = code & (chip->awaits_word ? 15 : 63);
        chip->awaits_word = !chip->awaits_word;
        chip->memory = ST7920_IN_GDRAM;
        chip->in_low_byte = false;
    } else if (code >= 0x40 && chip->scroll_selected) {
        chip->scroll = code & 63;
    } else if ((code & 0xFC) == 0x04) {
        chip->reversed_lines ^= 1 << (code & 3);
    } else if ((code & 0xFE) == 0x02) {
        chip->scroll_selected = code & 1;
    }
    chip->standby = code == 0x01;
}

static void execute(struct virtual_st7920 *lcd, int code) {
    lcd->registers.standby = false;
    if ((code & 0xE0) == 0x20)
        set_function(lcd, code & (DL | RE | G));
    else if (lcd->registers.function & RE)
        execute_extended(&lcd->registers, code);
    else
        execute_basic(lcd, code);
}

/* Stores a byte of data. After every second byte, the address moves to the next 16-bit word. At the end of a
 * row, a GDRAM address wraps to the start of the same row, but a DDRAM address goes on to the next row. */
static void store(struct virtual_st7920 *lcd, uint8_t byte) {
    struct virtual_st7920_registers *chip = &lcd->registers;
    if (chip->memory == ST7920_IN_GDRAM)
        lcd->gdram[chip->row][2 * chip->word + chip->in_low_byte] = byte;
    else if (chip->memory == ST7920_IN_DDRAM)
        lcd->ddram[chip->row][2 * chip->word + chip->in_low_byte] = byte;
    chip->awaits_word = false;
    chip->in_low_byte = !chip->in_low_byte;
    if (!chip->in_low_byte && chip->memory == ST7920_IN_DDRAM)
        point_into_ddram(chip, 16 * chip->row + chip->word + (chip->decrement ? 63 : 1));
    else if (!chip->in_low_byte)
        chip->word = (chip->word + 1) % 16;
}

/* Executes or stores a complete byte. The chip has no buffer, so the byte is lost if the chip is still busy
 * with the previous byte. */
static void take_byte(struct virtual_st7920 *lcd, bool data, uint8_t byte) {
    struct virtual_module *module = &lcd->module;
    bool showed = virtual_st7920_shows_graphics(lcd);
    if (!virtual_require(module, lcd->busy_until, 0, "busy"))
        return;
    lcd->busy_until = module->now + lcd->busy_time;
    if (data)
        store(lcd, byte);
    else
        execute(lcd, byte);
    module->counts.bytes++;
    module->counts.blankings += showed && !virtual_st7920_shows_graphics(lcd);
}

/* Receives one bit from SID. A serial frame starts with a header: five ones, R/W, RS and a zero. Any number
 * of bytes follow. Each is sent as 16 bits: its high nibble, four zeros, its low nibble, and four zeros. */
static void latch(struct virtual_st7920 *lcd, bool bit) {
    struct virtual_st7920_frame *frame = &lcd->frame;
    virtual_require(&lcd->module, lcd->sid_at, 40, "data setup");
    lcd->latched_at = lcd->module.now;
    lcd->module.counts.strobes++;
    frame->value = frame->value << 1 | bit;
    frame->ones = bit ? frame->ones + 1 : 0;
    if (frame->ones == 5) {
        frame->in_header = true;
        frame->bits_left = 3;
    } else if (frame->bits_left > 0 && --frame->bits_left == 0) {
        if (frame->in_header)
            frame->data = frame->value & 2;
        else
            take_byte(lcd, frame->data, (uint8_t)((frame->value >> 8 & 0xF0) | (frame->value >> 4 & 0x0F)));
        frame->in_header = false;
        frame->bits_left = 16;
    }
}

static void reset(struct virtual_st7920 *lcd) {
    lcd->module.counts.blankings += virtual_st7920_shows_graphics(lcd);
    lcd->registers = (struct virtual_st7920_registers){.function = DL};
    lcd->frame = (struct virtual_st7920_frame){0};
}

static void change(struct virtual_module *module, lcd_pins before) {
    struct virtual_st7920 *lcd = (struct virtual_st7920 *)module;
    lcd_pins pins = module->pins, changed = before ^ pins;
    if (changed & LCD_SID) {
        virtual_require(module, lcd->latched_at, 40, "data hold");
        lcd->sid_at = module->now;
    }
    if (changed & LCD_CS1) {
        virtual_require(module, changed & LCD_SCLK ? module->now : lcd->sclk_at, 60, "CS hold");
        lcd->cs_at = module->now;
        lcd->frame = (struct virtual_st7920_frame){0};
    }
    if (changed & LCD_SCLK && pins & LCD_CS1 && pins & LCD_RST) {
        virtual_require(module, lcd->cs_at, 60, "CS setup");
        virtual_require(module, lcd->sclk_at, 300, pins & LCD_SCLK ? "SCLK low" : "SCLK high");
        lcd->sclk_at = module->now;
        if (pins & LCD_SCLK)
            latch(lcd, pins & LCD_SID);
    }
    if (virtual_was_reset(module, before, 10 * LCD_US))
        reset(lcd);
}

/* The panel's lower 32 rows use the same rows of GDRAM as its upper 32: the upper half shows bytes 0 to 15 of
 * each row, and the lower half bytes 16 to 31. Text is XORed with the graphics. */
bool virtual_st7920_pixel(const struct virtual_module *module, int x, int y) {
    const struct virtual_st7920 *lcd = (const struct virtual_st7920 *)module;
    const struct virtual_st7920_registers *chip = &lcd->registers;
    int row = (y % 32 + chip->scroll) % 64, byte = y / 32 * 16 + x / 8;
    bool graphic = chip->function & G && lcd->gdram[row][byte] & 0x80 >> x % 8;
    bool text = lcd->ddram[row / 16][byte] != ' ' && x % 2 == 0;
    return chip->display && !chip->standby && graphic ^ text ^ (chip->reversed_lines >> row / 16 & 1);
}

static void power_up(struct virtual_module *module) {
    struct virtual_st7920 *lcd = (struct virtual_st7920 *)module;
    reset(lcd);
    lcd->cs_at = lcd->sclk_at = lcd->sid_at = lcd->latched_at = VIRTUAL_LONG_AGO;
    lcd->busy_until = module->now + 40 * LCD_MS;
    for (int byte = 0; byte < 64 * 32; byte++)
        lcd->gdram[byte / 32][byte % 32] = lcd->ddram[byte / 32 % 4][byte % 32] = virtual_random(module);
}

const struct virtual_kind virtual_st7920_kind = {
    .size = sizeof(struct virtual_st7920), .pulled_up = LCD_RST, .power_up = power_up, .change = change};
