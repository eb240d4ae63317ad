#include "binding/display/hold.h"

#include <string.h>

#include "sender/background.h"

struct lcd_background *lcd_share_with_thread(lua_State *L) {
    struct lcd_background *background = lua_newuserdatauv(L, sizeof *background, 0);
    memset(background, 0, sizeof *background);
    if (lua_getiuservalue(L, 1, LCD_ANCHOR) == LUA_TUSERDATA) {
        lua_pushvalue(L, -2);
        lua_setiuservalue(L, -2, LCD_THREAD);
    }
    lua_pop(L, 1);
    lua_setiuservalue(L, 1, LCD_THREAD);
    return background;
}

static void tell_thread(lua_State *L, void (*tell)(struct lcd_background *background)) {
    lua_getiuservalue(L, 1, LCD_THREAD);
    struct lcd_background *background = lua_touserdata(L, -1);
    lua_pop(L, 1);
    if (background && lcd_background_runs(background))
        tell(background);
}

void lcd_hold(lua_State *L) {
    tell_thread(L, lcd_background_hold);
}

void lcd_release(lua_State *L) {
    tell_thread(L, lcd_background_release);
}
