/* A one-bit picture. */
#ifndef LCD_BITMAP_H
#define LCD_BITMAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LCD_BITMAP_MAX_SIDE 4096
#define LCD_BITMAP_MAX_SCALE 65536
#define LCD_BITMAP_FAR (1 << 30) /* a blit at this distance cannot reach a bitmap */

enum lcd_ink { LCD_INK_OFF, LCD_INK_ON, LCD_INK_INVERT };

/* `right` and `bottom` are the first column and row outside. A box may be empty, or even have a negative
 * size. */
struct lcd_box {
    int left, top, right, bottom;
};

struct lcd_bitmap {
    int width, height;
    uint8_t *pages; /* a byte is 8 pixels of a column, bit 0 on top; byte x of page p is at p * width + x */
    struct lcd_box clip; /* drawing is limited to this box, which never reaches outside the bitmap */
};

static inline int lcd_min(int a, int b) {
    return a < b ? a : b;
}

static inline int lcd_max(int a, int b) {
    return a > b ? a : b;
}

static inline bool lcd_box_is_empty(struct lcd_box box) {
    return box.left >= box.right || box.top >= box.bottom;
}

static inline struct lcd_box lcd_box_overlap(struct lcd_box a, struct lcd_box b) {
    return (struct lcd_box){lcd_max(a.left, b.left), lcd_max(a.top, b.top), lcd_min(a.right, b.right),
                            lcd_min(a.bottom, b.bottom)};
}

static inline struct lcd_box lcd_bitmap_bounds(const struct lcd_bitmap *bitmap) {
    return (struct lcd_box){0, 0, bitmap->width, bitmap->height};
}

static inline size_t lcd_bitmap_bytes(int width, int height) {
    return (size_t)width * (size_t)((height + 7) / 8);
}

/* The point must lie inside the bitmap. */
static inline bool lcd_bitmap_get(const struct lcd_bitmap *bitmap, int x, int y) {
    return bitmap->pages[y / 8 * bitmap->width + x] >> y % 8 & 1;
}

/* The point must lie inside the bitmap; the clip is not consulted. */
static inline void lcd_bitmap_flip(struct lcd_bitmap *bitmap, int x, int y) {
    bitmap->pages[y / 8 * bitmap->width + x] ^= (uint8_t)(1 << y % 8);
}

void lcd_bitmap_fill(struct lcd_bitmap *bitmap, struct lcd_box box, enum lcd_ink ink);

/* x and y are at most LCD_BITMAP_FAR from 0, here and in blit. */
void lcd_bitmap_plot(struct lcd_bitmap *bitmap, int x, int y, enum lcd_ink ink);

/* Inks the pixels that are set in `source`, which must be another bitmap. */
void lcd_bitmap_blit(struct lcd_bitmap *bitmap, const struct lcd_bitmap *source, int x, int y, int scale,
                     enum lcd_ink ink);

/* Draws `source` turned clockwise by 0 to 3 quarters, into a blank bitmap of the turned size. */
void lcd_bitmap_turn(struct lcd_bitmap *blank, const struct lcd_bitmap *source, int quarters);

/* Packed rows are as in a raw PBM file: each starts a new byte, and the high bit is on the left. */
size_t lcd_bitmap_packed_bytes(int width, int height);
void lcd_bitmap_pack(const struct lcd_bitmap *bitmap, uint8_t *rows);
void lcd_bitmap_unpack(struct lcd_bitmap *blank, const uint8_t *rows);

#endif
