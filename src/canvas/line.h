/* Lines and polygons. The time to draw one depends only on its part inside the clip, however far away its
 * ends are. */
#ifndef LCD_LINE_H
#define LCD_LINE_H

#include "canvas/bitmap.h"
#include "canvas/number.h"

struct lcd_point {
    struct lcd_number x, y;
};

struct lcd_polygon {
    const struct lcd_point *corners;
    int count;
    bool filled; /* by the even-odd rule, with its outline */
};

/* Both ends are drawn, and their order makes no difference. */
void lcd_draw_line(struct lcd_bitmap *bitmap, struct lcd_point from, struct lcd_point to, enum lcd_ink ink);

/* The polygon's bounding box, cut to `clip`. If that is empty, the result is all zeros. */
struct lcd_box lcd_polygon_bounds(const struct lcd_polygon *polygon, struct lcd_box clip);

/* Draws the polygon into `mask`, a blank bitmap whose top left corner stands for the point (left, top). The
 * caller then blits the mask. Drawing directly would ink a pixel twice where edges meet, which goes wrong
 * with the ink "invert". */
void lcd_polygon_mask(const struct lcd_polygon *polygon, struct lcd_bitmap *mask, int left, int top);

#endif
