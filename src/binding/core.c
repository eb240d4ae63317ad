/* The entry point of lcd.core, the main C module. Each part adds its functions to the module's table. */
#include "binding/parts.h"

int luaopen_lcd_core(lua_State *L) {
    luaL_checkversion(L);
    lcd_expect_late_objects(L);
    lua_newtable(L);
    lcd_bind_bitmap(L);
    lcd_bind_child(L);
    lcd_bind_contacts(L);
    lcd_bind_files(L);
    lcd_bind_gpio(L);
    lcd_bind_hd44780(L);
    lcd_bind_ht1621(L);
    lcd_bind_iconv(L);
    lcd_bind_keyboard(L);
    lcd_bind_ks0108(L);
    lcd_bind_oled(L);
    lcd_bind_pins(L);
    lcd_bind_scopes(L);
    lcd_bind_signals(L);
    lcd_bind_st7920(L);
    lcd_bind_stream(L);
    lcd_bind_system(L);
    lcd_bind_virtual(L);
    return 1;
}
