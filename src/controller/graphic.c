#include "controller/graphic.h"

/* Converts a column of pixels from the order on the screen to the order in RAM. It rotates the bits, so that
 * the top pixel moves from bit 0 to bit `start_line`. */
static uint64_t as_stored(uint64_t column, int start_line) {
    return column << start_line | column >> (LCD_LINES - start_line) % LCD_LINES;
}

void lcd_want_pages(int16_t *ram, const struct lcd_graphic_picture *picture, int left, int count) {
    for (int x = 0; x < count; x++) {
        uint64_t lit = as_stored(picture->columns[left + x], picture->start_line);
        uint64_t drawn = as_stored(picture->drawn[left + x], picture->start_line);
        for (int page = 0; page < LCD_PAGES; page++, lit >>= 8, drawn >>= 8)
            ram[page * count + x] = (int16_t)(drawn & 0xFF ? (int)(lit & 0xFF) : LCD_UNKNOWN);
    }
}
