#include "canvas/shade.h"

#define WHITE 255

/* With the picture measured in units that make a source pixel `targets` long and a target pixel `sources`
 * long, this is the length that the two share. */
static unsigned overlap(int source, int sources, int target, int targets) {
    return (unsigned)(lcd_min((source + 1) * targets, (target + 1) * sources) -
                      lcd_max(source * targets, target * sources));
}

/* From 0 to WHITE * WHITE. */
static unsigned darkness(const struct lcd_grey *grey, int x, int y, bool invert) {
    int index = y * grey->stride + x;
    unsigned opaque = invert ? grey->levels[index] : WHITE - (unsigned)grey->levels[index];
    return opaque * (grey->alpha ? grey->alpha[index] : WHITE);
}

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
    /* Errors in sixteenths, for column x at x + 1: the next row's up to the present pixel, then this row's.
     */
    int16_t owed[LCD_BITMAP_MAX_SIDE + 1] = {0};
    for (int y = 0; y < blank->height; y++) {
        int left_error = 0;
        owed[0] = 0;
        for (int x = 0; x < blank->width; x++) {
            int level = mean_level(blank, grey, x, y, shading.invert) + (owed[x + 1] + 7 * left_error) / 16;
            bool ink = level < shading.threshold;
            if (ink)
                lcd_bitmap_flip(blank, x, y);
            int error = !shading.dither ? 0 : ink ? level : level - WHITE;
            owed[x] = (int16_t)(owed[x] + 3 * error);
            owed[x + 1] = (int16_t)(5 * error + left_error);
            left_error = error;
        }
    }
}
