/* lcd.core: each part adds its functions to the table on top of the stack. */
#include "binding/binding.h"
#include "binding/bitmap.h"
#include "binding/hardware.h"
#include "binding/input.h"
#include "binding/system.h"

int luaopen_lcd_core(lua_State *L) {
    lua_newtable(L);
    lcd_bind_bitmap(L);
    lcd_bind_contacts(L);
    lcd_bind_keyboard(L);
    lcd_bind_hardware(L);
    lcd_bind_system(L);
    return 1;
}
