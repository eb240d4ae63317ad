/* Lines and polygons. The time to draw a line depends only on the part of it that is inside the clip, however
 * far away its ends are. */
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
    bool filled; /* fill the inside by the even-odd rule, as well as drawing the outline */
};

/* Draws a line, including both its end points. Swapping `from` and `to` gives the same pixels. */
void lcd_draw_line(struct lcd_bitmap *bitmap, struct lcd_point from, struct lcd_point to, enum lcd_ink ink);

/* Returns the part of the polygon's bounding box that lies inside `clip`, or all zeros if no part does. */
struct lcd_box lcd_polygon_bounds(const struct lcd_polygon *polygon, struct lcd_box clip);

/* Draws the polygon into `mask`, a blank bitmap, shifted so that the point (left, top) is at the mask's top
 * left corner. The caller then blits the mask. Drawing the edges straight onto the picture would draw some
 * pixels twice, where edges meet, and the ink "invert" would flip those pixels back. */
void lcd_polygon_mask(const struct lcd_polygon *polygon, struct lcd_bitmap *mask, int left, int top);

#endif
