/* The picture that the drivers of graphic modules take. */
#ifndef LCD_GRAPHIC_H
#define LCD_GRAPHIC_H

#include "controller/controller.h"

#define LCD_MOST_COLUMNS 256
#define LCD_LINES 64 /* lines in the chips' RAM, and so the most rows that a glass can have */
#define LCD_PAGES 8  /* a page is 8 lines, with a byte for each column */

/* Columns count from the left of the glass, and have their top pixel in bit 0. */
struct lcd_graphic_picture {
    uint64_t columns[LCD_MOST_COLUMNS];
    uint64_t
        /* The pixels that must be sent. The others are outside the glass, or belong to another program. */
        drawn[LCD_MOST_COLUMNS];
    int start_line; /* the line of RAM to show at the top; it does not change what is seen */
    bool on;
};

/* Fills in the wanted RAM of a chip that has pages, from `count` columns of the picture that start at `left`.
 * `ram` is the pages one after another, each `count` long. A byte without a drawn pixel is LCD_UNKNOWN. */
void lcd_want_pages(int16_t *ram, const struct lcd_graphic_picture *picture, int left, int count);

#endif
