#include "binding/display/bitmap.h"

#include <math.h>
#include <string.h>

#include "binding/parts.h"
#include "canvas/line.h"
#include "canvas/round.h"
#include "canvas/shade.h"

#define BITMAP "lcd.core.Bitmap"
#define MAX_CORNERS 65536

struct lcd_bitmap *lcd_check_bitmap(lua_State *L, int argument) {
    return luaL_checkudata(L, argument, BITMAP);
}

static struct lcd_bitmap *push_bitmap(lua_State *L, int width, int height) {
    struct lcd_bitmap *bitmap = lcd_new_object(L, BITMAP, sizeof *bitmap + lcd_bitmap_bytes(width, height));
    *bitmap = (struct lcd_bitmap){.width = width, .height = height, .pages = (uint8_t *)(bitmap + 1)};
    bitmap->clip = lcd_bitmap_bounds(bitmap);
    return bitmap;
}

static const uint8_t *check_bytes(lua_State *L, int argument, size_t least) {
    size_t length = 0;
    const char *bytes = luaL_checklstring(L, argument, &length);
    luaL_argcheck(L, length >= least, argument, "too short for the size");
    return (const uint8_t *)bytes;
}

static enum lcd_ink check_ink(lua_State *L, int argument) {
    return (enum lcd_ink)lcd_check_range(L, argument, LCD_INK_OFF, LCD_INK_INVERT);
}

static struct lcd_pen check_pen(lua_State *L, int argument) {
    return (struct lcd_pen){check_ink(L, argument), lua_toboolean(L, argument + 1)};
}

/* Reads a coordinate, rounded down. If it is NaN, `*is_valid` is set to false, and the caller then draws
 * nothing. An infinite coordinate is replaced by plus or minus 2 to the power `infinity`. */
static struct lcd_number check_number(lua_State *L, int argument, enum lcd_infinity infinity,
                                      bool *is_valid) {
    if (lua_isinteger(L, argument))
        return (struct lcd_number){lua_tointeger(L, argument), 0};
    double value = luaL_checknumber(L, argument);
    if (!isnan(value))
        return lcd_number_floor(value, infinity);
    *is_valid = false;
    return (struct lcd_number){0};
}

static struct lcd_point check_point(lua_State *L, int argument, bool *is_valid) {
    return (struct lcd_point){check_number(L, argument, LCD_INFINITE_POSITION, is_valid),
                              check_number(L, argument + 1, LCD_INFINITE_POSITION, is_valid)};
}

static struct lcd_rect check_rect(lua_State *L, int argument, bool *is_valid) {
    struct lcd_point corner = check_point(L, argument, is_valid);
    return (struct lcd_rect){corner.x, corner.y, check_number(L, argument + 2, LCD_INFINITE_SIZE, is_valid),
                             check_number(L, argument + 3, LCD_INFINITE_SIZE, is_valid)};
}

/* Reads the x or y of a pixel or of a blit, as an int. The value is clamped to plus or minus LCD_BITMAP_FAR,
 * and NaN becomes LCD_BITMAP_FAR. At such a position, even the largest blit misses the bitmap and draws
 * nothing. */
static int check_position(lua_State *L, int argument) {
    bool is_valid = true;
    struct lcd_number position = check_number(L, argument, LCD_INFINITE_POSITION, &is_valid);
    return is_valid ? lcd_number_clamp(position, -LCD_BITMAP_FAR, LCD_BITMAP_FAR) : LCD_BITMAP_FAR;
}

static int bitmap_new(lua_State *L) {
    int width = lcd_check_range(L, 1, 0, LCD_BITMAP_MAX_SIDE);
    int height = lcd_check_range(L, 2, 0, LCD_BITMAP_MAX_SIDE);
    const uint8_t *rows =
        lua_isnoneornil(L, 3) ? NULL : check_bytes(L, 3, lcd_bitmap_packed_bytes(width, height));
    struct lcd_bitmap *bitmap = push_bitmap(L, width, height);
    if (rows)
        lcd_bitmap_unpack(bitmap, rows);
    return 1;
}

static int bitmap_size(lua_State *L) {
    const struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    lua_pushinteger(L, bitmap->width);
    lua_pushinteger(L, bitmap->height);
    return 2;
}

static int bitmap_rows(lua_State *L) {
    const struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    size_t size = lcd_bitmap_packed_bytes(bitmap->width, bitmap->height);
    luaL_Buffer buffer;
    lcd_bitmap_pack(bitmap, (uint8_t *)luaL_buffinitsize(L, &buffer, size));
    luaL_pushresultsize(&buffer, size);
    return 1;
}

static int bitmap_get(lua_State *L) {
    const struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    int x = check_position(L, 2), y = check_position(L, 3);
    lua_pushboolean(L, x >= 0 && y >= 0 && x < bitmap->width && y < bitmap->height &&
                           lcd_bitmap_get(bitmap, x, y));
    return 1;
}

static int bitmap_clip(lua_State *L) {
    struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    struct lcd_box clip = lcd_bitmap_bounds(bitmap);
    bool is_valid = true;
    if (lua_gettop(L) > 1)
        clip = lcd_rect_box(check_rect(L, 2, &is_valid), lua_toboolean(L, 6) ? bitmap->clip : clip);
    bitmap->clip = is_valid ? clip : (struct lcd_box){0};
    return 0;
}

static int bitmap_clipping(lua_State *L) {
    struct lcd_box clip = lcd_check_bitmap(L, 1)->clip;
    lua_pushinteger(L, clip.left);
    lua_pushinteger(L, clip.top);
    lua_pushinteger(L, clip.right - clip.left);
    lua_pushinteger(L, clip.bottom - clip.top);
    return 4;
}

static int bitmap_clear(lua_State *L) {
    struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    memset(bitmap->pages, 0, lcd_bitmap_bytes(bitmap->width, bitmap->height));
    return 0;
}

static int bitmap_copy(lua_State *L) {
    const struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    struct lcd_bitmap *copy = push_bitmap(L, bitmap->width, bitmap->height);
    memcpy(copy->pages, bitmap->pages, lcd_bitmap_bytes(bitmap->width, bitmap->height));
    return 1;
}

static int bitmap_turned(lua_State *L) {
    const struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    int quarters = lcd_check_range(L, 2, 0, 3), sides[] = {bitmap->width, bitmap->height};
    lcd_bitmap_turn(push_bitmap(L, sides[quarters % 2], sides[1 - quarters % 2]), bitmap, quarters);
    return 1;
}

/* Scrolls by copying the bitmap, clearing it, and drawing the copy at its new place. The whole bitmap
 * scrolls, even if it has a clipping rectangle. */
static int bitmap_scroll(lua_State *L) {
    struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    bool is_valid = true;
    int rows =
        lcd_number_clamp(check_number(L, 2, LCD_INFINITE_SIZE, &is_valid), -bitmap->height, bitmap->height);
    bitmap_copy(L);
    bitmap_clear(L);
    struct lcd_bitmap unclipped = *bitmap;
    unclipped.clip = lcd_bitmap_bounds(bitmap);
    lcd_bitmap_blit(&unclipped, lcd_check_bitmap(L, -1), 0, -rows, 1, LCD_INK_ON);
    lua_pushinteger(L, rows);
    return 1;
}

static int bitmap_pixel(lua_State *L) {
    struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    int x = check_position(L, 2), y = check_position(L, 3);
    lcd_bitmap_plot(bitmap, x, y, check_ink(L, 4));
    return 0;
}

static int bitmap_line(lua_State *L) {
    struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    bool is_valid = true;
    struct lcd_point from = check_point(L, 2, &is_valid), to = check_point(L, 4, &is_valid);
    enum lcd_ink ink = check_ink(L, 6);
    if (is_valid)
        lcd_draw_line(bitmap, from, to, ink);
    return 0;
}

static int bitmap_rect(lua_State *L) {
    struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    bool is_valid = true;
    struct lcd_rect rect = check_rect(L, 2, &is_valid);
    struct lcd_pen pen = check_pen(L, 6);
    struct lcd_number radius = {0};
    if (!lua_isnoneornil(L, 8))
        radius = check_number(L, 8, LCD_INFINITE_SIZE, &is_valid);
    if (is_valid)
        lcd_draw_rect(bitmap, rect, radius, pen);
    return 0;
}

static int bitmap_ellipse(lua_State *L) {
    struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    bool is_valid = true;
    struct lcd_rect given = check_rect(L, 2, &is_valid);
    struct lcd_pen pen = check_pen(L, 6);
    double from = luaL_optnumber(L, 8, 0), to = luaL_optnumber(L, 9, 360);
    if (is_valid)
        lcd_draw_ellipse(bitmap, (struct lcd_ellipse){given.x, given.y, given.width, given.height}, from, to,
                         pen);
    return 0;
}

static int bitmap_polygon(lua_State *L) {
    struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    luaL_checktype(L, 2, LUA_TTABLE);
    struct lcd_pen pen = check_pen(L, 3);
    lua_Integer numbers = luaL_len(L, 2);
    luaL_argcheck(L, numbers >= 0 && numbers % 2 == 0 && numbers / 2 <= MAX_CORNERS, 2,
                  "bad number of coordinates");
    int count = (int)(numbers / 2);
    struct lcd_point *corners = lua_newuserdatauv(L, (size_t)count * sizeof *corners, 0);
    bool is_valid = true;
    for (int i = 0; i < count; i++) {
        lua_geti(L, 2, 2 * i + 1);
        lua_geti(L, 2, 2 * i + 2);
        corners[i] = check_point(L, lua_gettop(L) - 1, &is_valid);
        lua_pop(L, 2);
    }
    struct lcd_polygon polygon = {corners, count, pen.filled};
    struct lcd_box box = lcd_polygon_bounds(&polygon, bitmap->clip);
    if (is_valid && !lcd_box_is_empty(box)) {
        struct lcd_bitmap *mask = push_bitmap(L, box.right - box.left, box.bottom - box.top);
        lcd_polygon_mask(&polygon, mask, box.left, box.top);
        lcd_bitmap_blit(bitmap, mask, box.left, box.top, 1, pen.ink);
    }
    return 0;
}

static int bitmap_blit(lua_State *L) {
    struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    const struct lcd_bitmap *source = lcd_check_bitmap(L, 2);
    int x = check_position(L, 3), y = check_position(L, 4);
    enum lcd_ink ink = check_ink(L, 5);
    int scale = lua_isnoneornil(L, 6) ? 1 : lcd_check_range(L, 6, 1, LCD_BITMAP_MAX_SCALE);
    luaL_argcheck(L, source != bitmap, 2, "must be another bitmap");
    lcd_bitmap_blit(bitmap, source, x, y, scale, ink);
    return 0;
}

static int bitmap_shade(lua_State *L) {
    struct lcd_bitmap *bitmap = lcd_check_bitmap(L, 1);
    struct lcd_grey grey = {.width = lcd_check_range(L, 2, 1, LCD_BITMAP_MAX_SIDE),
                            .height = lcd_check_range(L, 3, 1, LCD_BITMAP_MAX_SIDE)};
    grey.stride = lcd_check_range(L, 4, grey.width, LCD_BITMAP_MAX_SIDE);
    size_t size = (size_t)grey.stride * (size_t)grey.height;
    grey.levels = check_bytes(L, 5, size);
    grey.alpha = lua_isnoneornil(L, 6) ? NULL : check_bytes(L, 6, size);
    struct lcd_shading shading = {lcd_check_range(L, 7, 0, 255), lua_toboolean(L, 8), lua_toboolean(L, 9)};
    bitmap_clear(L);
    lcd_shade(bitmap, &grey, shading);
    return 0;
}

void lcd_bind_bitmap(lua_State *L) {
    static const luaL_Reg methods[] = {{"size", bitmap_size},
                                       {"rows", bitmap_rows},
                                       {"get", bitmap_get},
                                       {"clip", bitmap_clip},
                                       {"clipping", bitmap_clipping},
                                       {"clear", bitmap_clear},
                                       {"scroll", bitmap_scroll},
                                       {"pixel", bitmap_pixel},
                                       {"line", bitmap_line},
                                       {"rect", bitmap_rect},
                                       {"ellipse", bitmap_ellipse},
                                       {"polygon", bitmap_polygon},
                                       {"copy", bitmap_copy},
                                       {"turned", bitmap_turned},
                                       {"blit", bitmap_blit},
                                       {"shade", bitmap_shade},
                                       {NULL, NULL}};
    lcd_define_type(L, BITMAP, methods, NULL);
    lua_pushcfunction(L, bitmap_new);
    lua_setfield(L, -2, "bitmap");
    lua_newtable(L);
    lcd_set_integer(L, "off", LCD_INK_OFF);
    lcd_set_integer(L, "on", LCD_INK_ON);
    lcd_set_integer(L, "invert", LCD_INK_INVERT);
    lua_setfield(L, -2, "ink");
}
