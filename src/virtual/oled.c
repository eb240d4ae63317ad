#include "virtual/oled.h"

/* The commands whose arguments the simulation looks at. */
enum {
    MODE = 0x20,
    COLUMN_WINDOW = 0x21,
    PAGE_WINDOW = 0x22,
    CONTRAST = 0x81,
    PUMP = 0x8D,
    MULTIPLEX = 0xA8,
    CONVERTER = 0xAD,
    OFFSET = 0xD3,
    COMMON_PINS = 0xDA,
    LOCK = 0xFD,
};

enum { HORIZONTAL, VERTICAL };

static const struct virtual_oled_registers AFTER_RESET = {.arguments = {[MODE] = {2},
                                                                        [COLUMN_WINDOW] = {0, 127},
                                                                        [PAGE_WINDOW] = {0, 7},
                                                                        [CONTRAST] = {0x7F},
                                                                        [MULTIPLEX] = {63},
                                                                        [CONVERTER] = {0x8B},
                                                                        [COMMON_PINS] = {0x12}}};

/* Returns how many argument bytes follow a command. An SH1106 does not know the commands in SSD_ONLY, so for
 * those the count is 0. If arguments are sent anyway, the SH1106 executes them as commands. */
static int argument_count(const struct virtual_oled *oled, int command) {
    static const uint8_t ALL_CHIPS[256] = {
        [0x81] = 1, [0xA8] = 1, [0xAD] = 1, [0xD3] = 1, [0xD5] = 1, [0xD9] = 1, [0xDA] = 1, [0xDB] = 1};
    static const uint8_t SSD_ONLY[256] = {
        [0x20] = 1, [0x21] = 2, [0x22] = 2, [0x23] = 1, [0x26] = 6, [0x27] = 6, [0x29] = 5, [0x2A] = 5,
        [0x2C] = 7, [0x2D] = 7, [0x8D] = 1, [0xA3] = 2, [0xD6] = 1, [0xDC] = 1, [0xFD] = 1};
    return ALL_CHIPS[command] + (oled->variant == VIRTUAL_SH1106 ? 0 : SSD_ONLY[command]);
}

bool virtual_oled_shines(const struct virtual_oled *oled) {
    const struct virtual_oled_registers *chip = &oled->registers;
    if (oled->variant == VIRTUAL_SH1106)
        return chip->on && chip->arguments[CONVERTER][0] & 0x01;
    return chip->on && (oled->variant == VIRTUAL_SSD1309 || chip->arguments[PUMP][0] & 0x04);
}

static void execute(struct virtual_oled *oled, int code) {
    struct virtual_oled_registers *chip = &oled->registers;
    if (code < 0x10)
        chip->column = (chip->column & 0xF0) | code;
    else if (code < 0x20)
        chip->column = (chip->column & 0x0F) | (code << 4 & (oled->variant == VIRTUAL_SH1106 ? 0xF0 : 0x70));
    else if ((code & 0xFE) == 0x2E)
        chip->scrolling = code & 1 && oled->variant != VIRTUAL_SH1106;
    else if ((code & 0xC0) == 0x40)
        chip->start_line = code & 63;
    else if ((code & 0xFE) == 0xA0)
        chip->segments_reversed = code & 1;
    else if ((code & 0xFE) == 0xA4)
        chip->all_on = code & 1;
    else if ((code & 0xFE) == 0xA6)
        chip->inverted = code & 1;
    else if ((code & 0xFE) == 0xAE)
        chip->on = code & 1;
    else if ((code & 0xF8) == 0xB0)
        chip->page = code & 7;
    else if ((code & 0xF0) == 0xC0)
        chip->commons_reversed = code & 8;
}

static void take_argument(struct virtual_oled *oled, int index, uint8_t byte) {
    struct virtual_oled_registers *chip = &oled->registers;
    if (chip->command == CONVERTER && oled->variant == VIRTUAL_SH1106 && chip->on)
        virtual_breach(&oled->module, "converter set while on");
    else if (index < 2)
        chip->arguments[chip->command][index] = byte;
    if (index == 0 && chip->command == COLUMN_WINDOW)
        chip->column = byte & 127;
    else if (index == 0 && chip->command == PAGE_WINDOW)
        chip->page = byte & 7;
}

/* Receives a command, or one of its arguments. The arguments may come in a later I2C write than the
 * command. */
static void take_command(struct virtual_oled *oled, uint8_t byte) {
    struct virtual_oled_registers *chip = &oled->registers;
    if (chip->taken == 0) {
        chip->command = byte;
        execute(oled, byte);
    } else {
        take_argument(oled, chip->taken - 1, byte);
    }
    chip->taken = (chip->taken + 1) % (1 + argument_count(oled, chip->command));
}

/* Advances a page or column address, wrapping from window[1] back to window[0]. Returns whether it
 * wrapped. */
static bool advance(int *address, const uint8_t *window, int mask) {
    bool wraps = *address == (window[1] & mask);
    *address = (wraps ? window[0] : *address + 1) & mask;
    return wraps;
}

/* Stores a byte, and advances the address. The commands A0 and A1 choose whether the picture is mirrored from
 * left to right. The SSD chips mirror the picture as they store each byte. An SH1106 stores bytes unmirrored,
 * and mirrors them when it displays its RAM. */
static void take_data(struct virtual_oled *oled, uint8_t byte) {
    struct virtual_oled_registers *chip = &oled->registers;
    int mode = chip->arguments[MODE][0] & 3;
    if (oled->variant == VIRTUAL_SH1106) {
        if (chip->column < 132)
            oled->ram[chip->page][chip->column++] = byte;
        return;
    }
    if (chip->scrolling)
        virtual_breach(&oled->module, "write while scrolling");
    oled->ram[chip->page][chip->segments_reversed ? chip->column : 127 - chip->column] = byte;
    if (mode == VERTICAL && !advance(&chip->page, chip->arguments[PAGE_WINDOW], 7))
        return;
    if (advance(&chip->column, chip->arguments[COLUMN_WINDOW], 127) && mode == HORIZONTAL)
        advance(&chip->page, chip->arguments[PAGE_WINDOW], 7);
}

static void take(struct virtual_module *module, bool data, uint8_t byte) {
    struct virtual_oled *oled = (struct virtual_oled *)module;
    const struct virtual_oled_registers *chip = &oled->registers;
    bool shone = virtual_oled_shines(oled);
    bool locked = oled->variant != VIRTUAL_SSD1306 && chip->arguments[LOCK][0] & 0x04;
    if (locked && (data || (chip->taken == 0 && byte != LOCK)))
        return;
    (data ? take_data : take_command)(oled, byte);
    module->counts.bytes++;
    module->counts.blankings += shone && !virtual_oled_shines(oled);
}

/* Returns which of the rows that the chip scans appears at row y of the panel, or -1 if the chip does not
 * drive row y. The answer depends on how the panel is wired to the chip's row outputs (its "commons"), and on
 * the commands A8, C0/C8 and DA. Panels are mounted with their first common at the bottom, and their first
 * column output ("segment") on the right. */
static int scanned_row(const struct virtual_oled *oled, int y) {
    const struct virtual_oled_registers *chip = &oled->registers;
    int layout = chip->arguments[COMMON_PINS][0], from_bottom = oled->height - 1 - y;
    int pin = (oled->interleaved ? from_bottom / 2 + from_bottom % 2 * 32 : from_bottom) ^ (layout & 0x20);
    int common = layout & 0x10 ? pin % 32 * 2 + pin / 32 : pin, last = chip->arguments[MULTIPLEX][0] & 63;
    if (common > last)
        return -1;
    return chip->commons_reversed ? last - common : common;
}

bool virtual_oled_pixel(const struct virtual_module *module, int x, int y) {
    const struct virtual_oled *oled = (const struct virtual_oled *)module;
    const struct virtual_oled_registers *chip = &oled->registers;
    int row = scanned_row(oled, y), column = oled->offset + x;
    if (row < 0 || !virtual_oled_shines(oled))
        return false;
    if (oled->variant == VIRTUAL_SH1106 && !chip->segments_reversed)
        column = 131 - column;
    int line = (row + chip->start_line + chip->arguments[OFFSET][0]) % 64;
    return chip->all_on || (oled->ram[line / 8][column] >> line % 8 & 1) != chip->inverted;
}

static void power_up(struct virtual_module *module) {
    struct virtual_oled *oled = (struct virtual_oled *)module;
    module->counts.blankings += virtual_oled_shines(oled);
    oled->registers = AFTER_RESET;
    for (int byte = 0; byte < 8 * 132; byte++)
        oled->ram[byte / 132][byte % 132] = virtual_random(module);
}

const struct virtual_kind virtual_oled_kind = {
    .size = sizeof(struct virtual_oled), .power_up = power_up, .take = take};
