/* Lines and polygons. Their cost is bounded by the part of the clip that they pass, however far their ends.
 */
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

/* The part of `clip` that the polygon can touch. An empty one is all zeros. */
struct lcd_box lcd_polygon_bounds(const struct lcd_polygon *polygon, struct lcd_box clip);

/* Draws into a blank, unclipped bitmap that stands for the area from (left, top). Edges overlap, so a polygon
 * is collected there and then blitted, which inks each pixel once. */
void lcd_polygon_mask(const struct lcd_polygon *polygon, struct lcd_bitmap *mask, int left, int top);

#endif
