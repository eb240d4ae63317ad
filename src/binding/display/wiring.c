#include "binding/display/wiring.h"

#include "binding/parts.h"

#define HIGHEST_LINE 65535

/* The name of each pin, in the order of the bits of lcd_pins. */
static const char *const PIN_NAMES[LCD_PIN_COUNT] = {
    "d0", "d1",  "d2",  "d3",  "d4",  "d5",  "d6", "d7", "rs",  "rw",        "e1",  "e2",  "e3",
    "e4", "cs1", "cs2", "cs3", "cs4", "rst", "wr", "rd", "irq", "backlight", "sid", "sclk"};

void lcd_field_wiring(lua_State *L, int table, struct lcd_wiring *wiring) {
    *wiring = (struct lcd_wiring){.readable = lcd_field_flag(L, table, "read")};
    luaL_argexpected(L, lua_getfield(L, table, "lines") == LUA_TTABLE, table, "table with lines");
    int lines = lua_gettop(L);
    for (int bit = 0; bit < LCD_PIN_COUNT; bit++) {
        if (!lcd_field_flag(L, lines, PIN_NAMES[bit]))
            continue;
        wiring->line[wiring->count] = (unsigned)lcd_field_range(L, lines, PIN_NAMES[bit], 0, HIGHEST_LINE);
        wiring->pin[wiring->count++] = (lcd_pins)1 << bit;
        wiring->wired |= (lcd_pins)1 << bit;
    }
    wiring->readable = wiring->readable && wiring->wired & LCD_DATA;
    bool on_i2c = lcd_field_flag(L, table, "address");
    luaL_argcheck(L, on_i2c || wiring->wired & ~(LCD_DATA | LCD_IRQ), table, "no control line");
    lua_pop(L, 1);
}

unsigned lcd_field_port_bits(lua_State *L, int table, const char *key) {
    return lcd_field_flag(L, table, key) ? (unsigned)lcd_field_range(L, table, key, 0, 0xFFFF) : 0;
}

void lcd_bind_pins(lua_State *L) {
    lua_createtable(L, 0, LCD_PIN_COUNT);
    for (int bit = 0; bit < LCD_PIN_COUNT; bit++)
        lcd_set_integer(L, PIN_NAMES[bit], 1 << bit);
    lua_setfield(L, -2, "pins");
}
