/* The ST7920 in graphic mode, through its serial interface. */
#ifndef LCD_ST7920_H
#define LCD_ST7920_H

#include "controller/graphic.h"
#include "controller/port.h"

enum {
    ST7920_FUNCTION = 0x30, /* a function set with the 8-bit interface selected, as after a reset */
    ST7920_EXTENDED = 0x04,
    ST7920_GRAPHICS = 0x02,
    /* In the basic instruction set, this sets a DDRAM address. In the extended set it is sent twice, first
     * with a row of GDRAM and then with the number of a word in that row. */
    ST7920_SET_ADDRESS = 0x80,

    ST7920_CLEAR = 0x01, /* from here on: the basic instruction set */
    ST7920_HOME = 0x02,
    ST7920_ENTRY_MODE = 0x04,
    ST7920_INCREMENT = 0x02,
    ST7920_DISPLAY = 0x08,
    ST7920_ON = 0x04,
    ST7920_SHIFT = 0x10,
    ST7920_SET_CGRAM_ADDRESS = 0x40,

    ST7920_STANDBY = 0x01, /* from here on: the extended instruction set */
    ST7920_SELECT_SCROLL = 0x02,
    ST7920_REVERSE = 0x04,
    ST7920_SET_SCROLL = 0x40,
};

/* The graphic RAM (GDRAM) has 32 rows of 16 words, with 16 pixels in each word. In row n, the first 8 words
 * are row n of the screen, and the other 8 are row n + 32. */
#define ST7920_ROWS 32
#define ST7920_ROW_BYTES 32
#define ST7920_BITS_IN_A_TRANSFER 16

struct st7920 {
    struct lcd_port port; /* the port is used only for RST and for the wait after power-up */
    int16_t want[ST7920_ROWS][ST7920_ROW_BYTES], have[ST7920_ROWS][ST7920_ROW_BYTES];
    int16_t on;       /* whether the screen should be on */
    uint8_t function; /* the last function set instruction that was sent */
    /* the start byte of the open serial frame; 0 while CS is low */
    uint8_t frame;
    bool is_set_up;                             /* the set-up has been sent since the last resync */
    lcd_ns ready_at[ST7920_BITS_IN_A_TRANSFER]; /* when each bit of the next transfer may be clocked in */
};

extern const struct lcd_driver st7920_driver;

/* Nothing is sent until the first update. */
void st7920_init(struct st7920 *lcd);

#endif
