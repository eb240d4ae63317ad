/* Rectangles, ellipses and arcs, drawn row by row within the clip. A shape's outline is made of the pixels of
 * the filled shape that have a neighbour outside the shape. A negative size draws nothing. */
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

/* Draws a rectangle, with rounded corners if `radius` is above 0. A radius that is too large for the
 * rectangle is reduced until it fits. */
void lcd_draw_rect(struct lcd_bitmap *bitmap, struct lcd_rect rect, struct lcd_number radius,
                   struct lcd_pen pen);

/* Draws the part of an ellipse that runs clockwise from one angle to another. Angles are in degrees from 12
 * o'clock, so 0 and 360 give the whole ellipse. */
void lcd_draw_ellipse(struct lcd_bitmap *bitmap, struct lcd_ellipse ellipse, double from, double to,
                      struct lcd_pen pen);

#endif
