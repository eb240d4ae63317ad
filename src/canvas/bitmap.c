#include "canvas/bitmap.h"

#include <string.h>

/* Returns `byte` with the ink applied to those bits that are set in `pixels`. */
static uint8_t inked(uint8_t byte, unsigned pixels, enum lcd_ink ink) {
    unsigned cleared = ink == LCD_INK_INVERT ? 0 : pixels;
    unsigned flipped = ink == LCD_INK_OFF ? 0 : pixels;
    return (uint8_t)((byte & ~cleared) ^ flipped);
}

static uint8_t *page_at(const struct lcd_bitmap *bitmap, int page) {
    return bitmap->pages + (ptrdiff_t)page * bitmap->width;
}

/* Returns a bit for each of this page's 8 rows that lies inside the box. At least one row must be inside. */
static unsigned page_mask(struct lcd_box box, int page) {
    return 0xFFU << lcd_max(box.top - page * 8, 0) & 0xFFU >> lcd_max(page * 8 + 8 - box.bottom, 0);
}

/* Returns the 8 pixels of column x from row y down, with the top pixel in bit 0. Rows outside the bitmap read
 * as blank, but column x must be inside the bitmap. */
static inline unsigned column_at(const struct lcd_bitmap *bitmap, int x, int y) {
    if (y <= -8 || y >= bitmap->height)
        return 0;
    int next = (y + 8) / 8;
    unsigned upper = next > 0 ? page_at(bitmap, next - 1)[x] : 0;
    unsigned lower = next * 8 < bitmap->height ? page_at(bitmap, next)[x] : 0;
    return (lower << 8 | upper) >> (y + 8) % 8 & 0xFF;
}

void lcd_bitmap_fill(struct lcd_bitmap *bitmap, struct lcd_box box, enum lcd_ink ink) {
    box = lcd_box_overlap(box, bitmap->clip);
    if (lcd_box_is_empty(box))
        return;
    for (int page = box.top / 8; page * 8 < box.bottom; page++) {
        uint8_t *bytes = page_at(bitmap, page);
        unsigned mask = page_mask(box, page);
        for (int x = box.left; x < box.right; x++)
            bytes[x] = inked(bytes[x], mask, ink);
    }
}

void lcd_bitmap_plot(struct lcd_bitmap *bitmap, int x, int y, enum lcd_ink ink) {
    lcd_bitmap_fill(bitmap, (struct lcd_box){x, y, x + 1, y + 1}, ink);
}

/* Draws the source at scale 1, working on 8 rows at a time. */
static void blit_pages(struct lcd_bitmap *bitmap, const struct lcd_bitmap *source, int x, int y,
                       struct lcd_box visible, enum lcd_ink ink) {
    for (int page = visible.top / 8; page * 8 < visible.bottom; page++) {
        uint8_t *bytes = page_at(bitmap, page);
        unsigned mask = page_mask(visible, page);
        for (int column = visible.left; column < visible.right; column++)
            bytes[column] = inked(bytes[column], column_at(source, column - x, page * 8 - y) & mask, ink);
    }
}

/* Draws the source at a scale above 1, by filling a square for each pixel that is set in it. */
static void blit_blocks(struct lcd_bitmap *bitmap, const struct lcd_bitmap *source, int x, int y, int scale,
                        struct lcd_box visible, enum lcd_ink ink) {
    for (int top = visible.top - (visible.top - y) % scale; top < visible.bottom; top += scale)
        for (int left = visible.left - (visible.left - x) % scale; left < visible.right; left += scale)
            if (lcd_bitmap_get(source, (left - x) / scale, (top - y) / scale))
                lcd_bitmap_fill(bitmap, (struct lcd_box){left, top, left + scale, top + scale}, ink);
}

void lcd_bitmap_blit(struct lcd_bitmap *bitmap, const struct lcd_bitmap *source, int x, int y, int scale,
                     enum lcd_ink ink) {
    struct lcd_box covered = {x, y, x + source->width * scale, y + source->height * scale};
    struct lcd_box visible = lcd_box_overlap(covered, bitmap->clip);
    if (lcd_box_is_empty(visible))
        return;
    if (scale == 1)
        blit_pages(bitmap, source, x, y, visible, ink);
    else
        blit_blocks(bitmap, source, x, y, scale, visible, ink);
}

void lcd_bitmap_turn(struct lcd_bitmap *blank, const struct lcd_bitmap *source, int quarters) {
    int right = source->width - 1, bottom = source->height - 1;
    for (int y = 0; y <= bottom; y++) {
        for (int x = 0; x <= right; x++) {
            if (lcd_bitmap_get(source, x, y)) {
                const int to_x[] = {x, bottom - y, right - x, y}, to_y[] = {y, x, bottom - y, right - x};
                lcd_bitmap_flip(blank, to_x[quarters], to_y[quarters]);
            }
        }
    }
}

size_t lcd_bitmap_packed_bytes(int width, int height) {
    return (size_t)((width + 7) / 8) * (size_t)height;
}

void lcd_bitmap_pack(const struct lcd_bitmap *bitmap, uint8_t *rows) {
    memset(rows, 0, lcd_bitmap_packed_bytes(bitmap->width, bitmap->height));
    for (int y = 0; y < bitmap->height; y++, rows += (bitmap->width + 7) / 8)
        for (int x = 0; x < bitmap->width; x++)
            rows[x / 8] |= (uint8_t)(lcd_bitmap_get(bitmap, x, y) << (7 - x % 8));
}

void lcd_bitmap_unpack(struct lcd_bitmap *blank, const uint8_t *rows) {
    for (int y = 0; y < blank->height; y++, rows += (blank->width + 7) / 8)
        for (int x = 0; x < blank->width; x++)
            if (rows[x / 8] & 0x80 >> x % 8)
                lcd_bitmap_flip(blank, x, y);
}
