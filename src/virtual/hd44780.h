/* Character modules: one to four chips, each on its own E line. */
#ifndef VIRTUAL_HD44780_H
#define VIRTUAL_HD44780_H

#include "virtual/enable.h"

enum virtual_variant {
    VIRTUAL_HD44780,
    VIRTUAL_NJU6426,
    VIRTUAL_KS0073,
    VIRTUAL_KS0078,
    VIRTUAL_WS0010,
    VIRTUAL_AIP31068,
    VIRTUAL_ST7032
};

struct virtual_hd44780_chip {
    struct enable_watch watch;
    uint8_t ddram[128], cgram[64];
    int address, shift;
    bool in_cgram, increment, auto_shift, on, cursor, blink;
    bool eight_bits, two_lines, four_lines, tall_font, extended;
    int font_table; /* which of a WS0010's four ROMs is shown */
    /* The panel has its drive voltage; a WS0010 or an ST7032 generates that voltage only when an instruction
     * switches it on. */
    bool powered;
    bool boosted, following;
    int contrast;
    lcd_ns settled_at; /* when an ST7032's drive voltage has finished rising */
    uint8_t data_register;
    bool second_half; /* on a 4-bit bus: the first nibble of a byte has been transferred */
    uint8_t first_half, answer;
    int zeros, wake_ups;
    bool strobe_lost;
    lcd_ns awake_at, flag_until, busy_until;
};

struct virtual_hd44780 {
    struct virtual_module module;
    enum virtual_variant variant;
    int khz;
    struct virtual_hd44780_chip chips[LCD_MAX_CHIPS];
};

extern const struct virtual_kind virtual_hd44780_kind;

/* The number of DDRAM lines in the chip's present mode, and the number of cells in each. */
int virtual_hd44780_lines(const struct virtual_hd44780_chip *chip);
int virtual_hd44780_line_length(const struct virtual_hd44780 *lcd, const struct virtual_hd44780_chip *chip);

#endif
