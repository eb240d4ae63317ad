/* A picture with one bit for each pixel. */
#ifndef LCD_BITMAP_H
#define LCD_BITMAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LCD_BITMAP_MAX_SIDE 4096
#define LCD_BITMAP_MAX_SCALE 65536
#define LCD_BITMAP_FAR (1 << 30) /* even the largest source, drawn this far away, misses the bitmap */

enum lcd_ink { LCD_INK_OFF, LCD_INK_ON, LCD_INK_INVERT };

/* A rectangle of pixels. It includes column `left` and row `top`, but not column `right` or row `bottom`. A
 * box may be empty, or even have a negative size. */
struct lcd_box {
    int left, top, right, bottom;
};

struct lcd_bitmap {
    int width, height;
    /* The pixels, in pages of 8 rows. Each byte is one column of a page, with the top pixel in bit 0. Column
     * x of page p is at index p * width + x. */
    uint8_t *pages;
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

/* Inverts a pixel, even if it is outside the clip. The point must lie inside the bitmap. */
static inline void lcd_bitmap_flip(struct lcd_bitmap *bitmap, int x, int y) {
    bitmap->pages[y / 8 * bitmap->width + x] ^= (uint8_t)(1 << y % 8);
}

void lcd_bitmap_fill(struct lcd_bitmap *bitmap, struct lcd_box box, enum lcd_ink ink);

/* Here and in lcd_bitmap_blit, x and y must lie between -LCD_BITMAP_FAR and LCD_BITMAP_FAR. */
void lcd_bitmap_plot(struct lcd_bitmap *bitmap, int x, int y, enum lcd_ink ink);

/* Draws `source` with its top left corner at (x, y), applying the ink wherever a pixel of `source` is set.
 * `source` must not be `bitmap` itself. */
void lcd_bitmap_blit(struct lcd_bitmap *bitmap, const struct lcd_bitmap *source, int x, int y, int scale,
                     enum lcd_ink ink);

/* Draws `source` into `blank`, rotated clockwise by 0 to 3 quarter turns. `blank` must be a blank bitmap with
 * the size of the rotated picture. */
void lcd_bitmap_turn(struct lcd_bitmap *blank, const struct lcd_bitmap *source, int quarters);

/* These convert to and from packed rows, the format of a raw PBM file. Each row starts at a new byte, and a
 * byte's highest bit is its leftmost pixel. */
size_t lcd_bitmap_packed_bytes(int width, int height);
void lcd_bitmap_pack(const struct lcd_bitmap *bitmap, uint8_t *rows);
void lcd_bitmap_unpack(struct lcd_bitmap *blank, const uint8_t *rows);

#endif
