#include "canvas/shade.h"

#define WHITE 255

/* Returns how much pixel number `source` and pixel number `target` overlap along one axis. On that axis the
 * source picture has `sources` pixels, and the target has `targets`. To avoid fractions, both pictures are
 * taken to be sources * targets units long. A source pixel is then `targets` units long, and a target pixel
 * `sources` units. */
static unsigned overlap(int source, int sources, int target, int targets) {
    return (unsigned)(lcd_min((source + 1) * targets, (target + 1) * sources) -
                      lcd_max(source * targets, target * sources));
}

/* Returns how dark a source pixel is (or with `invert`, how light), from 0 to WHITE * WHITE. The result is
 * weighted by the pixel's alpha, so a transparent pixel gives 0. */
static unsigned darkness(const struct lcd_grey *grey, int x, int y, bool invert) {
    int index = y * grey->stride + x;
    unsigned opaque = invert ? grey->levels[index] : WHITE - (unsigned)grey->levels[index];
    return opaque * (grey->alpha ? grey->alpha[index] : WHITE);
}

/* The mean grey level, from 0 to WHITE, of the part of the source that one target pixel covers. */
static int mean_level(const struct lcd_bitmap *target, const struct lcd_grey *grey, int x, int y,
                      bool invert) {
    int left = x * grey->width / target->width, top = y * grey->height / target->height;
    uint64_t sum = 0, whole = (uint64_t)grey->width * (uint64_t)grey->height * WHITE;
    for (int row = top; row * target->height < (y + 1) * grey->height; row++) {
        uint64_t height = overlap(row, grey->height, y, target->height);
        for (int column = left; column * target->width < (x + 1) * grey->width; column++)
            sum +=
                height * overlap(column, grey->width, x, target->width) * darkness(grey, column, row, invert);
    }
    return WHITE - (int)((sum + whole / 2) / whole);
}

void lcd_shade(struct lcd_bitmap *blank, const struct lcd_grey *grey, struct lcd_shading shading) {
    /* The dithering error that each column receives from the row above, in sixteenths of a level. Column x is
     * at index x + 1. The array is updated in place: the entries to the left of the present pixel are already
     * for the next row, and the rest are still for this row. */
    int16_t carried[LCD_BITMAP_MAX_SIDE + 1] = {0};
    for (int y = 0; y < blank->height; y++) {
        int left_error = 0;
        carried[0] = 0;
        for (int x = 0; x < blank->width; x++) {
            int level =
                mean_level(blank, grey, x, y, shading.invert) + (carried[x + 1] + 7 * left_error) / 16;
            bool ink = level < shading.threshold;
            if (ink)
                lcd_bitmap_flip(blank, x, y);
            int error = !shading.dither ? 0 : ink ? level : level - WHITE;
            carried[x] = (int16_t)(carried[x] + 3 * error);
            carried[x + 1] = (int16_t)(5 * error + left_error);
            left_error = error;
        }
    }
}
