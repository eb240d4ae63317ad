/* A one-bit picture. */
#ifndef LCD_BITMAP_H
#define LCD_BITMAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LCD_BITMAP_MAX_SIDE 4096

struct lcd_bitmap {
    int width, height;
    uint8_t *pages; /* a byte is 8 pixels of a column, bit 0 on top; byte x of page p is at p * width + x */
};

static inline size_t lcd_bitmap_bytes(int width, int height) {
    return (size_t)width * (size_t)((height + 7) / 8);
}

/* The point must lie inside the bitmap. */
static inline bool lcd_bitmap_get(const struct lcd_bitmap *bitmap, int x, int y) {
    return bitmap->pages[y / 8 * bitmap->width + x] >> y % 8 & 1;
}

#endif
