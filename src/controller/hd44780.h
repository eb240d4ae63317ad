/* The HD44780 and its relatives. */
#ifndef LCD_HD44780_H
#define LCD_HD44780_H

#include "controller/plan.h"

enum {
    HD44780_CLEAR = 0x01,
    HD44780_HOME = 0x02,
    HD44780_ENTRY = 0x04,
    HD44780_ENTRY_INCREMENT = 0x02,
    HD44780_ENTRY_SHIFT = 0x01,
    HD44780_CONTROL = 0x08,
    HD44780_CONTROL_ON = 0x04,
    HD44780_CONTROL_CURSOR = 0x02,
    HD44780_CONTROL_BLINK = 0x01,
    HD44780_SHIFT = 0x10,
    HD44780_SHIFT_DISPLAY = 0x08,
    HD44780_SHIFT_RIGHT = 0x04,
    HD44780_FUNCTION = 0x20,
    HD44780_FUNCTION_8_BITS = 0x10,
    HD44780_FUNCTION_2_LINES = 0x08,
    HD44780_FUNCTION_5X10 = 0x04,
    HD44780_SET_CGRAM = 0x40,
    HD44780_SET_DDRAM = 0x80,
    HD44780_BUSY = 0x80,
};

#define ST7032_MOST_CONTRAST 63
#define HD44780_DDRAM_SIZE 128
#define HD44780_CGRAM_SIZE 64
#define HD44780_LONGEST_SETUP 8

struct hd44780_state {
    bool is_wanted; /* true in `want`, and false in `have` */
    int16_t ddram[HD44780_DDRAM_SIZE], cgram[HD44780_CGRAM_SIZE];
    int16_t counter;
    bool counter_in_cgram;
    /* The option bits of the last "entry mode", "display control" and "function set" instructions. */
    int16_t entry, control, function;
    int16_t shift; /* how many cells the display is shifted to the left */
};

/* What the script wants the module to show. Where a cell is LCD_UNKNOWN, `want` keeps its old value. */
struct hd44780_picture {
    struct {
        int16_t ddram[HD44780_DDRAM_SIZE], cgram[HD44780_CGRAM_SIZE];
    } chips[LCD_MAX_CHIPS];
    bool on;
    /* `cursor` is a mask of HD44780_CONTROL_CURSOR and HD44780_CONTROL_BLINK, or 0 for no cursor. */
    int cursor, cursor_chip, cursor_address;
};

struct hd44780 {
    struct lcd_port port;
    /* The number of lines in the DDRAM, and the total number of cells in those lines. */
    int lines, cells;
    bool wraps;                           /* see `wraps` in struct lcd_memory */
    int16_t function;                     /* the low bits of the model's function set */
    uint8_t setup[HD44780_LONGEST_SETUP]; /* extra instructions that some relatives of the HD44780 need */
    size_t setup_length;
    bool is_ws0010;   /* a WS0010 is resynchronised by a different sequence of strobes */
    bool untracked;   /* the script has sent an instruction whose effect `want` and `have` cannot record */
    int16_t contrast; /* the contrast value that was last sent to an ST7032 */
    /* For each chip, a bit for each 8-byte CGRAM slot that the script has written through d.controller. */
    uint8_t users_glyphs[LCD_MAX_CHIPS];
    struct hd44780_state want[LCD_MAX_CHIPS], have[LCD_MAX_CHIPS];
    struct lcd_plan plans[LCD_MAX_CHIPS];
};

extern const struct lcd_driver hd44780_driver;

/* Call once the fields down to `is_ws0010` are filled in. Nothing is sent until the first update. */
void hd44780_init(struct hd44780 *lcd);

/* Returns the layout of the DDRAM's lines, which depends on the function set in `state`. */
struct lcd_memory hd44780_ddram(const struct hd44780 *lcd, const struct hd44780_state *state);

#endif
