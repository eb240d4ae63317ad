/* The form in which a picture is passed to the driver of a graphic module. */
#ifndef LCD_GRAPHIC_H
#define LCD_GRAPHIC_H

#include "controller/controller.h"

#define LCD_MOST_COLUMNS 256
#define LCD_LINES 64 /* lines of pixels in a chip's RAM; no screen can be taller than this */
#define LCD_PAGES 8  /* a page is 8 lines, with a byte for each column */

/* Each element of the arrays is a column of pixels, with the top pixel in bit 0. Index 0 is the left edge of
 * the screen. */
struct lcd_graphic_picture {
    uint64_t columns[LCD_MOST_COLUMNS];
    /* A mask of the pixels to send. The others are off the screen, or were drawn by another program. */
    uint64_t drawn[LCD_MOST_COLUMNS];
    /* The line of RAM that the chip shows at the top of the screen. The picture is stored from that line on,
     * so the screen looks the same for any `start_line`. */
    int start_line;
    bool on;
};

/* Converts `count` columns of the picture, from the column `left` on, into the wanted RAM of a chip. `ram`
 * receives page 0, then page 1 and so on, with `count` bytes for each page. A byte becomes LCD_UNKNOWN if
 * none of its pixels is set in `picture->drawn`. */
void lcd_want_pages(int16_t *ram, const struct lcd_graphic_picture *picture, int left, int count);

#endif
