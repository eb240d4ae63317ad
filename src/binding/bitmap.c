#include "binding/bitmap.h"

#define BITMAP "lcd.core.Bitmap"

struct lcd_bitmap *lcd_check_bitmap(lua_State *L, int argument) {
    return luaL_checkudata(L, argument, BITMAP);
}

static int bitmap_new(lua_State *L) {
    int width = lcd_check_range(L, 1, 0, LCD_BITMAP_MAX_SIDE);
    int height = lcd_check_range(L, 2, 0, LCD_BITMAP_MAX_SIDE);
    struct lcd_bitmap *bitmap = lcd_new_object(L, BITMAP, sizeof *bitmap + lcd_bitmap_bytes(width, height));
    *bitmap = (struct lcd_bitmap){.width = width, .height = height, .pages = (uint8_t *)(bitmap + 1)};
    return 1;
}

void lcd_bind_bitmap(lua_State *L) {
    static const luaL_Reg methods[] = {{NULL, NULL}};
    lcd_define_type(L, BITMAP, methods, NULL);
    lua_pushcfunction(L, bitmap_new);
    lua_setfield(L, -2, "bitmap");
}
