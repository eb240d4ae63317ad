#include "canvas/round.h"

#include <math.h>

/* Describes a shape along one axis. Its sides are straight between the coordinates `first` and `last`. The
 * corners, of radius r, take up r more pixels before `first` and r more after `last`. An ellipse has no
 * straight sides, so `first` and `last` are both its centre. */
struct extent {
    struct lcd_big first, last;
    /* r^2 + r, which is used in place of r^2. It is just under (r + 1/2)^2, so a pixel at a distance of
     * exactly r counts as inside the curve. */
    struct lcd_big square;
};

/* A rectangle whose corners are quarters of an ellipse. If a pixel is dx columns and dy rows beyond the
 * straight parts of the sides, it is inside the shape when dx^2 / x.square + dy^2 / y.square < 1. */
struct shape {
    struct extent x, y;
    bool curved;
    /* The shape's bounding box, limited to the clip plus a margin of one pixel on each side. If the shape is
     * larger than this box, draw_shape mistakes the box's edge for the shape's edge, and draws an outline
     * along it. The margin puts that false outline outside the clip, so it never appears. */
    struct lcd_box bounds;
};

/* A half plane: all the points (x, y) for which a * x + b * y + c >= 0. */
struct half_plane {
    int64_t a, b, c;
};

/* The slice of a circle between two angles, described by three half planes whose edges pass through the
 * centre. `after_start` and `before_end` form the slice's two sides. For a very thin slice, their edges
 * almost coincide, so pixels on the opposite side of the centre could lie in both. The third half plane,
 * `ahead`, faces the middle of the slice and so excludes those pixels. */
struct sector {
    double sweep; /* degrees */
    struct half_plane after_start, before_end, ahead;
};

static const struct sector full_turn = {.sweep = 360};

/* In a half plane, (a, b) is a vector of length DIRECTION_LENGTH, rounded to integers. c is clamped to
 * between -FAR_PLANE and FAR_PLANE. That limit is far larger than a * x + b * y for any pixel, so clamping
 * never moves a pixel into or out of the half plane. */
#define DIRECTION_LENGTH 0x1p29
#define FAR_PLANE (INT64_C(1) << 60)

/* Returns the half plane whose edge passes through the shape's centre, and which lies in the direction
 * `degrees` from there. For example, 0 gives the upper half and 90 the right half. */
static struct half_plane facing(const struct shape *shape, double degrees) {
    double radians = degrees * M_PI / 180;
    int a = (int)lround(sin(radians) * DIRECTION_LENGTH), b = (int)lround(-cos(radians) * DIRECTION_LENGTH);
    struct lcd_big c;
    lcd_big_offset(&c, -a, &shape->x.first, 0);
    lcd_big_add(&c, &c, -b, &shape->y.first);
    return (struct half_plane){a, b, lcd_big_clamp(&c, -FAR_PLANE, FAR_PLANE)};
}

static bool in_half_plane(struct half_plane plane, int x, int y) {
    return plane.a * x + plane.b * y + plane.c >= 0;
}

static bool in_sector(const struct sector *sector, int x, int y) {
    bool after = in_half_plane(sector->after_start, x, y), before = in_half_plane(sector->before_end, x, y);
    return sector->sweep > 180 ? after || before : after && before && in_half_plane(sector->ahead, x, y);
}

/* Returns whether dx^2 / x.square + dy^2 / y.square < 1, which means that the pixel is inside the curve. To
 * avoid division, this function tests dx^2 * y.square < room. The caller computes `room` once for each row,
 * as (y.square - dy^2) * x.square. */
static bool in_curve(const struct shape *shape, const struct lcd_big *dx, const struct lcd_big *room) {
    struct lcd_big square, product;
    lcd_big_multiply(&square, dx, dx);
    lcd_big_multiply(&product, &square, &shape->y.square);
    return lcd_big_compare(&product, room) < 0;
}

/* Finds one end of a row of the shape, by binary search. If `side` is -1, it returns the first column inside
 * the shape. If `side` is 1, it returns the first column to the right of the shape. */
static int find_border(const struct shape *shape, int side, const struct lcd_big *room) {
    int low = shape->bounds.left, high = shape->bounds.right;
    while (low < high) {
        int x = low + (high - low) / 2;
        struct lcd_big dx;
        lcd_big_offset(&dx, -side, side < 0 ? &shape->x.first : &shape->x.last, side * x);
        bool inside = lcd_big_sign(&dx) <= 0 || in_curve(shape, &dx, room);
        if (inside == (side < 0))
            high = x;
        else
            low = x + 1;
    }
    return low;
}

/* The pixels of row y that the filled shape covers. */
static struct lcd_box find_row(const struct shape *shape, int y) {
    if (y < shape->bounds.top || y >= shape->bounds.bottom)
        return (struct lcd_box){0};
    struct lcd_box straight = {shape->bounds.left, y, shape->bounds.right, y + 1};
    if (!shape->curved)
        return straight;
    struct lcd_big dy, rest, room;
    lcd_big_offset(&dy, 1, &shape->y.first, -y);
    if (lcd_big_sign(&dy) <= 0)
        lcd_big_offset(&dy, -1, &shape->y.last, y);
    if (lcd_big_sign(&dy) <= 0)
        return straight;
    lcd_big_multiply(&rest, &dy, &dy);
    lcd_big_add(&rest, &shape->y.square, -1, &rest);
    lcd_big_multiply(&room, &rest, &shape->x.square);
    return (struct lcd_box){find_border(shape, -1, &room), y, find_border(shape, 1, &room), y + 1};
}

static void draw_run(struct lcd_bitmap *bitmap, int left, int right, int y, const struct sector *sector,
                     enum lcd_ink ink) {
    if (sector->sweep >= 360) {
        lcd_bitmap_fill(bitmap, (struct lcd_box){left, y, right, y + 1}, ink);
        return;
    }
    for (int x = left; x < right; x++)
        if (in_sector(sector, x, y))
            lcd_bitmap_plot(bitmap, x, y, ink);
}

/* Draws the shape row by row. If the pen is not `filled`, the middle of each row is left out: the pixels
 * whose four neighbours are all inside the shape. */
static void draw_shape(struct lcd_bitmap *bitmap, const struct shape *shape, const struct sector *sector,
                       struct lcd_pen pen) {
    if (lcd_box_is_empty(shape->bounds))
        return;
    struct lcd_box above = {0}, row = find_row(shape, shape->bounds.top);
    for (int y = shape->bounds.top; y < shape->bounds.bottom; y++) {
        struct lcd_box below = find_row(shape, y + 1);
        int hollow_left = lcd_max(row.left + 1, lcd_max(above.left, below.left));
        int hollow_right = lcd_min(row.right - 1, lcd_min(above.right, below.right));
        if (pen.filled || hollow_left >= hollow_right)
            hollow_left = hollow_right = row.right;
        draw_run(bitmap, row.left, hollow_left, y, sector, pen.ink);
        draw_run(bitmap, hollow_right, row.right, y, sector, pen.ink);
        above = row;
        row = below;
    }
}

static struct lcd_box around_clip(const struct lcd_bitmap *bitmap) {
    struct lcd_box clip = bitmap->clip;
    return (struct lcd_box){clip.left - 1, clip.top - 1, clip.right + 1, clip.bottom + 1};
}

/* a + factor * b, computed exactly and then clamped. */
static int clamp_sum(struct lcd_number a, int factor, struct lcd_number b, int min, int max) {
    struct lcd_big sum, term;
    lcd_big_set(&sum, a);
    lcd_big_set(&term, b);
    lcd_big_add(&sum, &sum, factor, &term);
    return (int)lcd_big_clamp(&sum, min, max);
}

struct lcd_box lcd_rect_box(struct lcd_rect rect, struct lcd_box limits) {
    int left = lcd_number_clamp(rect.x, limits.left, limits.right);
    int top = lcd_number_clamp(rect.y, limits.top, limits.bottom);
    return (struct lcd_box){left, top, clamp_sum(rect.x, 1, rect.width, left, limits.right),
                            clamp_sum(rect.y, 1, rect.height, top, limits.bottom)};
}

static void set_radius(struct extent *extent, const struct lcd_big *radius) {
    lcd_big_multiply(&extent->square, radius, radius);
    lcd_big_add(&extent->square, &extent->square, 1, radius);
}

/* Reduces the radius, if necessary, so that a side of this length has room for two corners and at least one
 * pixel between them. */
static void fit_radius(struct lcd_big *radius, struct lcd_number side) {
    struct lcd_big most;
    lcd_big_set(&most, side);
    lcd_big_offset(&most, 1, &most, -1);
    lcd_big_halve(&most);
    if (lcd_big_compare(radius, &most) > 0)
        *radius = most;
}

static void set_side(struct extent *extent, struct lcd_number start, struct lcd_number size,
                     const struct lcd_big *radius) {
    lcd_big_set(&extent->first, start);
    lcd_big_set(&extent->last, size);
    lcd_big_add(&extent->last, &extent->first, 1, &extent->last);
    lcd_big_offset(&extent->last, 1, &extent->last, -1);
    lcd_big_add(&extent->first, &extent->first, 1, radius);
    lcd_big_add(&extent->last, &extent->last, -1, radius);
    set_radius(extent, radius);
}

void lcd_draw_rect(struct lcd_bitmap *bitmap, struct lcd_rect rect, struct lcd_number radius,
                   struct lcd_pen pen) {
    struct shape shape;
    shape.bounds = lcd_rect_box(rect, around_clip(bitmap));
    shape.curved = radius.mantissa > 0;
    if (shape.curved) {
        struct lcd_big fitted;
        lcd_big_set(&fitted, radius);
        fit_radius(&fitted, rect.width);
        fit_radius(&fitted, rect.height);
        set_side(&shape.x, rect.x, rect.width, &fitted);
        set_side(&shape.y, rect.y, rect.height, &fitted);
    }
    if (pen.filled && !shape.curved)
        lcd_bitmap_fill(bitmap, shape.bounds, pen.ink);
    else
        draw_shape(bitmap, &shape, &full_turn, pen);
}

static void set_diameter(struct extent *extent, struct lcd_number centre, struct lcd_number radius) {
    struct lcd_big big_radius;
    lcd_big_set(&big_radius, radius);
    lcd_big_set(&extent->first, centre);
    lcd_big_set(&extent->last, centre);
    set_radius(extent, &big_radius);
}

/* Sets `*sector` to the slice that runs clockwise from `from` to `to`. Returns false if that slice is
 * empty. */
static bool set_sector(struct sector *sector, const struct shape *shape, double from, double to) {
    *sector = full_turn;
    if (to - from >= 360)
        return true;
    from = fmod(from, 360);
    sector->sweep = fmod(fmod(to, 360) - from + 720, 360);
    if (!(sector->sweep > 0)) /* also true for NaN, which fmod returns for an infinite angle */
        return false;
    sector->after_start = facing(shape, from + 90);
    sector->before_end = facing(shape, from + sector->sweep - 90);
    sector->ahead = facing(shape, from + sector->sweep / 2);
    return true;
}

void lcd_draw_ellipse(struct lcd_bitmap *bitmap, struct lcd_ellipse ellipse, double from, double to,
                      struct lcd_pen pen) {
    if (ellipse.rx.mantissa < 0 || ellipse.ry.mantissa < 0)
        return;
    struct shape shape;
    struct lcd_box limits = around_clip(bitmap);
    shape.bounds = (struct lcd_box){
        clamp_sum(ellipse.x, -1, ellipse.rx, limits.left, limits.right),
        clamp_sum(ellipse.y, -1, ellipse.ry, limits.top, limits.bottom),
        clamp_sum(ellipse.x, 1, ellipse.rx, limits.left - 1, limits.right - 1) + 1,
        clamp_sum(ellipse.y, 1, ellipse.ry, limits.top - 1, limits.bottom - 1) + 1,
    };
    shape.curved = ellipse.rx.mantissa > 0 && ellipse.ry.mantissa > 0;
    set_diameter(&shape.x, ellipse.x, ellipse.rx);
    set_diameter(&shape.y, ellipse.y, ellipse.ry);
    struct sector sector;
    if (set_sector(&sector, &shape, from, to))
        draw_shape(bitmap, &shape, &sector, pen);
}
