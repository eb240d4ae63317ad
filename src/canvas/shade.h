/* Turns a grey picture into a one-bit picture. */
#ifndef LCD_SHADE_H
#define LCD_SHADE_H

#include "canvas/bitmap.h"

struct lcd_grey {
    int width, height;     /* at least 1 */
    int stride;            /* bytes from one row to the next */
    const uint8_t *levels; /* 0 is black, 255 white */
    const uint8_t *alpha;  /* 0 is transparent, and is left blank; NULL if every pixel is opaque */
};

struct lcd_shading {
    int threshold; /* levels below this become ink */
    bool invert;   /* light pixels become ink, in place of dark ones */
    bool dither;   /* Floyd-Steinberg */
};

/* Scales the grey picture to the size of `blank`, a blank bitmap, and draws it there. Each pixel of the
 * bitmap is decided by the mean grey level of the area that it covers. */
void lcd_shade(struct lcd_bitmap *blank, const struct lcd_grey *grey, struct lcd_shading shading);

#endif
