/* d.controller on OLEDs. */
#include "controller/oled.h"

#include <string.h>

#include "binding/display/graphic.h"
#include "binding/parts.h"

static const struct lcd_instruction INSTRUCTIONS[] = {
    {"display", OLED_DISPLAY, {{LCD_FLAG, 1, {0}}}},
    {"invert", OLED_INVERT, {{LCD_FLAG, 1, {0}}}},
    {"all_on", OLED_ALL_ON, {{LCD_FLAG, 1, {0}}}},
    {"set_page", OLED_SET_PAGE, {{LCD_NUMBER, LCD_PAGES - 1, {0}}}},
    {"set_start_line", OLED_SET_START_LINE, {{LCD_NUMBER, LCD_LINES - 1, {0}}}},
    {0},
};

static int set_column_method(lua_State *L) {
    lcd_check_object(L);
    int column = lcd_check_range(L, 2, 0, OLED_COLUMNS - 1);
    uint8_t halves[] = {OLED_SET_COLUMN_LOW | (column & 0x0F), (uint8_t)(OLED_SET_COLUMN_HIGH | column >> 4)};
    return lcd_push_outcome(L, lcd_controller_put(lcd_hold_controller(L), false, halves, sizeof halves));
}

static void field_commands(lua_State *L, const char *key, struct oled_commands *commands) {
    lua_getfield(L, 1, key);
    const uint8_t *bytes = lcd_check_bytes(L, lua_gettop(L), 0, OLED_MOST_COMMANDS, &commands->count);
    memcpy(commands->bytes, bytes, commands->count);
    lua_pop(L, 1);
}

static void configure(lua_State *L, struct lcd_controller *controller, const struct lcd_wiring *wiring) {
    struct oled *oled = (struct oled *)controller;
    luaL_argcheck(L, lcd_field_flag(L, 1, "address") && !wiring->wired, 1, "needs an I2C bus");
    oled->width = lcd_field_range(L, 1, "width", 1, OLED_COLUMNS);
    oled->offset = lcd_field_range(L, 1, "offset", 0, OLED_COLUMNS - oled->width);
    oled->has_windows = lcd_field_flag(L, 1, "windows");
    controller->contrast_wanted = lcd_field_flag(L, 1, "contrast_wanted");
    field_commands(L, "setup", &oled->setup);
    field_commands(L, "wake", &oled->wake);
    oled_init(oled);
}

void lcd_bind_oled(lua_State *L) {
    static const luaL_Reg methods[] = {{"command", lcd_put_commands_method},
                                       {"write", lcd_put_data_method},
                                       {"set_column", set_column_method},
                                       {"_update", lcd_graphic_update_method},
                                       {NULL, NULL}};
    static const struct lcd_class class = {"lcd.OLED",   sizeof(struct oled), &oled_driver,       methods,
                                           INSTRUCTIONS, configure,           lcd_put_instruction};
    lcd_define_controller(L, "oled", &class);
}
