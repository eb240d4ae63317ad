#include "binding/display/graphic.h"

#include "binding/display/bitmap.h"

#define MOST_COMMANDS 256
#define LONGEST_WRITE 4096

static const struct lcd_bitmap *check_picture(lua_State *L, int argument) {
    const struct lcd_bitmap *bitmap = lcd_check_bitmap(L, argument);
    luaL_argcheck(L, bitmap->width <= LCD_MOST_COLUMNS && bitmap->height > 0 && bitmap->height <= LCD_LINES,
                  argument, "not the size of a glass");
    return bitmap;
}

/* Returns one column of a bitmap, with its top pixel in bit 0. A column beyond the right edge is blank. */
static uint64_t column_of(const struct lcd_bitmap *bitmap, int x) {
    uint64_t column = 0;
    for (int page = 0; x < bitmap->width && page * 8 < bitmap->height; page++)
        column |= (uint64_t)bitmap->pages[page * bitmap->width + x] << 8 * page;
    return column;
}

int lcd_graphic_update_method(lua_State *L) {
    struct lcd_frame *frame = &lcd_check_object(L)->draft;
    struct lcd_graphic_picture *draft = &frame->picture.graphic;
    const struct lcd_bitmap *picture = check_picture(L, 2);
    const struct lcd_bitmap *drawn = lua_isnoneornil(L, 5) ? NULL : check_picture(L, 5);
    draft->start_line = lcd_check_range(L, 3, 0, LCD_LINES - 1);
    draft->on = lcd_check_flag(L, 4);
    for (int x = 0; x < LCD_MOST_COLUMNS; x++) {
        draft->columns[x] = column_of(picture, x);
        draft->drawn[x] = drawn ? column_of(drawn, x) : UINT64_MAX >> (LCD_LINES - picture->height);
    }
    frame->has_picture = true;
    return lcd_send_draft(L);
}

bool lcd_put_instruction(lua_State *L, uint8_t code, int next) {
    (void)next;
    return lcd_controller_put(lcd_hold_controller(L), false, &code, 1);
}

/* The Lua method command(byte, ...), which sends its arguments to the chip as command bytes. */
int lcd_put_commands_method(lua_State *L) {
    uint8_t bytes[MOST_COMMANDS];
    int count = lcd_max(1, lua_gettop(L) - 1);
    lcd_check_object(L);
    luaL_argcheck(L, count <= MOST_COMMANDS, MOST_COMMANDS + 2, "too many bytes");
    for (int i = 0; i < count; i++)
        bytes[i] = (uint8_t)lcd_check_range(L, 2 + i, 0, UINT8_MAX);
    return lcd_push_outcome(L, lcd_controller_put(lcd_hold_controller(L), false, bytes, (size_t)count));
}

int lcd_put_data_method(lua_State *L) {
    size_t count = 0;
    lcd_check_object(L);
    const uint8_t *bytes = lcd_check_bytes(L, 2, 0, LONGEST_WRITE, &count);
    return lcd_push_outcome(L, lcd_controller_put(lcd_hold_controller(L), true, bytes, count));
}
