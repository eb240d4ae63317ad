#include "canvas/line.h"

enum axis { X, Y };

struct vertex {
    struct lcd_big at[2]; /* indexed by X or Y */
};

/* The state of Bresenham's line algorithm. This version can start in the middle of a line, at the edge of the
 * clip. `u` advances one pixel at a time along one axis. `v` is the coordinate on the other axis of the pixel
 * nearest to the line. Where the line is outside the clip, `v` stays one pixel outside the clip's edge. */
struct walk {
    int u, u_end, v, v_min, v_max;
    struct lcd_big du, dv;
    struct lcd_big error; /* `v` is the pixel nearest to the line when 0 <= error < 2 * du */
};

static void set_vertex(struct vertex *vertex, struct lcd_point point, int left, int top) {
    lcd_big_set(&vertex->at[X], point.x);
    lcd_big_set(&vertex->at[Y], point.y);
    lcd_big_offset(&vertex->at[X], 1, &vertex->at[X], -left);
    lcd_big_offset(&vertex->at[Y], 1, &vertex->at[Y], -top);
}

/* Adds factor * (position - origin) * slope to the error. */
static void add_error(struct walk *walk, int factor, int position, const struct lcd_big *origin,
                      const struct lcd_big *slope) {
    struct lcd_big distance, product;
    lcd_big_offset(&distance, -1, origin, position);
    lcd_big_multiply(&product, &distance, slope);
    lcd_big_add(&walk->error, &walk->error, factor, &product);
}

/* Prepares a walk over the part of the line from a to b that lies in the clip, in the direction of rising u.
 * `last` is 1 to include the line's final position, and 0 to stop just before it. */
static void start_walk(struct walk *walk, const struct vertex *a, const struct vertex *b, enum axis along,
                       int last, struct lcd_box clip) {
    const int low[] = {clip.left, clip.top}, high[] = {clip.right, clip.bottom};
    enum axis across = along == X ? Y : X;
    bool forward = lcd_big_compare(&a->at[along], &b->at[along]) <= 0;
    const struct lcd_big *from = forward ? a->at : b->at, *to = forward ? b->at : a->at;

    walk->u = (int)lcd_big_clamp(&from[along], low[along], high[along]);
    walk->u_end = (int)lcd_big_clamp(&to[along], low[along] - last, high[along] - last) + last;
    walk->v = (int)lcd_big_clamp(&from[across], low[across] - 1, high[across]);
    int v_last = (int)lcd_big_clamp(&to[across], low[across] - 1, high[across]);
    walk->v_min = lcd_min(walk->v, v_last);
    walk->v_max = lcd_max(walk->v, v_last);

    lcd_big_add(&walk->du, &to[along], -1, &from[along]);
    lcd_big_add(&walk->dv, &to[across], -1, &from[across]);
    lcd_big_offset(&walk->error, 1, &walk->du, 0);
    add_error(walk, 2, walk->u, &from[along], &walk->dv);
    add_error(walk, -2, walk->v, &from[across], &walk->du);
}

/* Returns v for the present u, and updates the error for the next value of u. */
static int step(struct walk *walk) {
    for (; walk->v < walk->v_max && lcd_big_sign(&walk->error) >= 0; walk->v++)
        lcd_big_add(&walk->error, &walk->error, -2, &walk->du);
    for (; walk->v > walk->v_min && lcd_big_sign(&walk->error) < 0; walk->v--)
        lcd_big_add(&walk->error, &walk->error, 2, &walk->du);
    lcd_big_add(&walk->error, &walk->error, 2, &walk->dv);
    return walk->v;
}

static enum axis longer_axis(const struct vertex *a, const struct vertex *b) {
    struct lcd_big extent[2];
    for (int axis = X; axis <= Y; axis++) {
        lcd_big_add(&extent[axis], &a->at[axis], -1, &b->at[axis]);
        lcd_big_offset(&extent[axis], lcd_big_sign(&extent[axis]), &extent[axis], 0);
    }
    return lcd_big_compare(&extent[X], &extent[Y]) >= 0 ? X : Y;
}

static void draw_edge(struct lcd_bitmap *bitmap, const struct vertex *a, const struct vertex *b,
                      enum lcd_ink ink) {
    enum axis along = longer_axis(a, b);
    struct walk walk;
    for (start_walk(&walk, a, b, along, 1, bitmap->clip); walk.u < walk.u_end; walk.u++) {
        int v = step(&walk);
        lcd_bitmap_plot(bitmap, along == X ? walk.u : v, along == X ? v : walk.u, ink);
    }
}

void lcd_draw_line(struct lcd_bitmap *bitmap, struct lcd_point from, struct lcd_point to, enum lcd_ink ink) {
    struct vertex a, b;
    set_vertex(&a, from, 0, 0);
    set_vertex(&b, to, 0, 0);
    draw_edge(bitmap, &a, &b, ink);
}

struct lcd_box lcd_polygon_bounds(const struct lcd_polygon *polygon, struct lcd_box clip) {
    struct lcd_box box = {clip.right, clip.bottom, clip.left, clip.top};
    for (int i = 0; i < polygon->count; i++) {
        int x = lcd_number_clamp(polygon->corners[i].x, clip.left - 1, clip.right);
        int y = lcd_number_clamp(polygon->corners[i].y, clip.top - 1, clip.bottom);
        box = (struct lcd_box){lcd_min(box.left, x), lcd_min(box.top, y), lcd_max(box.right, x + 1),
                               lcd_max(box.bottom, y + 1)};
    }
    box = lcd_box_overlap(box, clip);
    return lcd_box_is_empty(box) ? (struct lcd_box){0} : box;
}

/* Inverts one pixel in each row that the polygon's edge from a to b crosses: the pixel at the crossing, or
 * the row's first pixel if the crossing lies to the left of the mask. */
static void mark_crossings(struct lcd_bitmap *mask, const struct vertex *a, const struct vertex *b,
                           enum lcd_ink ink) {
    struct walk walk;
    for (start_walk(&walk, a, b, Y, 0, mask->clip); walk.u < walk.u_end; walk.u++)
        lcd_bitmap_plot(mask, lcd_max(step(&walk), 0), walk.u, ink);
}

/* Fills the polygon, starting from the pixels that mark_crossings has set. A pixel is inside the polygon if
 * an odd number of those marks lie on it or to its left in the same row. */
static void fill_between_crossings(struct lcd_bitmap *mask) {
    for (int y = 0; y < mask->height; y += 8) {
        uint8_t *page = mask->pages + lcd_bitmap_bytes(mask->width, y);
        for (int x = 1; x < mask->width; x++)
            page[x] ^= page[x - 1];
    }
}

typedef void edge_function(struct lcd_bitmap *, const struct vertex *, const struct vertex *, enum lcd_ink);

static void each_edge(const struct lcd_polygon *polygon, struct lcd_bitmap *mask, int left, int top,
                      edge_function *draw, enum lcd_ink ink) {
    for (int i = 0; i < polygon->count; i++) {
        struct vertex a, b;
        set_vertex(&a, polygon->corners[i], left, top);
        set_vertex(&b, polygon->corners[(i + 1) % polygon->count], left, top);
        draw(mask, &a, &b, ink);
    }
}

void lcd_polygon_mask(const struct lcd_polygon *polygon, struct lcd_bitmap *mask, int left, int top) {
    if (polygon->filled) {
        each_edge(polygon, mask, left, top, mark_crossings, LCD_INK_INVERT);
        fill_between_crossings(mask);
    }
    each_edge(polygon, mask, left, top, draw_edge, LCD_INK_ON);
}
