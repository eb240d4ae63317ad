/* Rectangles, ellipses and arcs, drawn row by row within the clip. An outline is those pixels of the filled
 * shape that have a neighbour outside it. A negative size draws nothing. */
#ifndef LCD_ROUND_H
#define LCD_ROUND_H

#include "canvas/bitmap.h"
#include "canvas/number.h"

struct lcd_pen {
    enum lcd_ink ink;
    bool filled;
};

struct lcd_rect {
    struct lcd_number x, y, width, height;
};

struct lcd_ellipse {
    struct lcd_number x, y, rx, ry;
};

/* The part of the rectangle within `limits`. */
struct lcd_box lcd_rect_box(struct lcd_rect rect, struct lcd_box limits);

/* The radius of the corners is reduced to what fits. */
void lcd_draw_rect(struct lcd_bitmap *bitmap, struct lcd_rect rect, struct lcd_number radius,
                   struct lcd_pen pen);

/* Draws the part that lies clockwise between two angles, in degrees from 12 o'clock: all of it from 0 to 360.
 */
void lcd_draw_ellipse(struct lcd_bitmap *bitmap, struct lcd_ellipse ellipse, double from, double to,
                      struct lcd_pen pen);

#endif
