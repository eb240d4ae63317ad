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
    bool is_wanted; /* as opposed to what a chip has */
    int16_t ddram[HD44780_DDRAM_SIZE], cgram[HD44780_CGRAM_SIZE];
    int16_t counter;
    bool counter_in_cgram;
    int16_t entry, control, function; /* the instructions' low bits */
    int16_t shift;                    /* cells to the left */
};

/* Memory that is LCD_UNKNOWN here stays as it was wanted before. */
struct hd44780_picture {
    struct {
        int16_t ddram[HD44780_DDRAM_SIZE], cgram[HD44780_CGRAM_SIZE];
    } chips[LCD_MAX_CHIPS];
    bool on;
    int cursor, cursor_chip, cursor_address; /* `cursor` is the control instruction's two bits for it */
};

struct hd44780 {
    struct lcd_port port;
    int lines, cells;                     /* the model's line mode, and the size of its DDRAM */
    bool wraps;                           /* its counter is known to run on from line to line */
    int16_t function;                     /* the model's, without the bus width */
    uint8_t setup[HD44780_LONGEST_SETUP]; /* further instructions that a relative needs */
    size_t setup_length;
    bool is_ws0010;   /* which gets back in step in a way of its own */
    bool untracked;   /* a direct instruction did something that the states cannot follow */
    int16_t contrast; /* that an ST7032 has */
    uint8_t users_glyphs[LCD_MAX_CHIPS]; /* a bit for each 8 rows of CGRAM that were written directly */
    struct hd44780_state want[LCD_MAX_CHIPS], have[LCD_MAX_CHIPS];
    struct lcd_plan plans[LCD_MAX_CHIPS];
};

extern const struct lcd_driver hd44780_driver;

/* Call once the fields down to `is_ws0010` are filled in. Nothing is sent until the first update. */
void hd44780_init(struct hd44780 *lcd);

/* The DDRAM's addresses, in the line mode that a state has. */
struct lcd_memory hd44780_ddram(const struct hd44780 *lcd, const struct hd44780_state *state);

#endif
