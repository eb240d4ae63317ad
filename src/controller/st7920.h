/* The ST7920 in graphic mode, through its serial interface. */
#ifndef LCD_ST7920_H
#define LCD_ST7920_H

#include "controller/graphic.h"
#include "controller/port.h"

enum {
    ST7920_FUNCTION = 0x30, /* for 8 bits, as after a reset */
    ST7920_EXTENDED = 0x04,
    ST7920_GRAPHICS = 0x02,
    ST7920_SET_ADDRESS = 0x80, /* in DDRAM; or in the extended set, a row of GDRAM and then a word */

    ST7920_CLEAR = 0x01, /* the basic set */
    ST7920_HOME = 0x02,
    ST7920_ENTRY_MODE = 0x04,
    ST7920_INCREMENT = 0x02,
    ST7920_DISPLAY = 0x08,
    ST7920_ON = 0x04,
    ST7920_SHIFT = 0x10,
    ST7920_SET_CGRAM_ADDRESS = 0x40,

    ST7920_STANDBY = 0x01, /* the extended set */
    ST7920_SELECT_SCROLL = 0x02,
    ST7920_REVERSE = 0x04,
    ST7920_SET_SCROLL = 0x40,
};

/* GDRAM has 32 rows of 16 words. In each row, the first 8 words are a row of the upper half of the glass, and
 * the other 8 are a row of the lower half. */
#define ST7920_ROWS 32
#define ST7920_ROW_BYTES 32
#define ST7920_BITS_IN_A_TRANSFER 16

struct st7920 {
    struct lcd_port port; /* the port is used only for RST and for the wait after power-up */
    int16_t want[ST7920_ROWS][ST7920_ROW_BYTES], have[ST7920_ROWS][ST7920_ROW_BYTES];
    int16_t on;                                 /* whether the glass is wanted on */
    uint8_t function;                           /* the last function set */
    uint8_t frame;                              /* the byte that began the present frame; 0 while CS is low */
    bool is_set_up;                             /* the set-up has been sent since the last resync */
    lcd_ns ready_at[ST7920_BITS_IN_A_TRANSFER]; /* when each bit of the next transfer may be clocked in */
};

extern const struct lcd_driver st7920_driver;

/* Nothing is sent until the first update. */
void st7920_init(struct st7920 *lcd);

#endif
