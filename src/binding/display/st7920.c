/* d.controller on an ST7920. */
#include "controller/st7920.h"

#include "binding/display/graphic.h"
#include "binding/display/parallel.h"
#include "binding/parts.h"

/* The same code means one thing in the basic instruction set and another in the extended set. The script
 * chooses the set with function_set. */
static const struct lcd_instruction INSTRUCTIONS[] = {
    {"function_set", ST7920_FUNCTION, {{LCD_FLAG, ST7920_EXTENDED, {0}}, {LCD_FLAG, ST7920_GRAPHICS, {0}}}},
    {"set_address", ST7920_SET_ADDRESS, {{LCD_NUMBER, 63, {0}}}},
    {"clear", ST7920_CLEAR, {{0}}},
    {"home", ST7920_HOME, {{0}}},
    {"entry_mode", ST7920_ENTRY_MODE, {{LCD_FLAG, ST7920_INCREMENT, {0}}, {LCD_FLAG, 1, {0}}}},
    {"display", ST7920_DISPLAY, {{LCD_FLAG, ST7920_ON, {0}}, {LCD_FLAG, 2, {0}}, {LCD_FLAG, 1, {0}}}},
    {"shift_cursor", ST7920_SHIFT, {{LCD_CHOICE, 4, {"left", "right"}}}},
    {"shift_display", ST7920_SHIFT | 8, {{LCD_CHOICE, 4, {"left", "right"}}}},
    {"set_cgram_address", ST7920_SET_CGRAM_ADDRESS, {{LCD_NUMBER, 63, {0}}}},
    {"standby", ST7920_STANDBY, {{0}}},
    {"select_scroll", ST7920_SELECT_SCROLL, {{LCD_FLAG, 1, {0}}}},
    {"set_scroll", ST7920_SET_SCROLL, {{LCD_NUMBER, 63, {0}}}},
    {"reverse", ST7920_REVERSE, {{LCD_NUMBER, 3, {0}}}},
    {0},
};

static void configure(lua_State *L, struct lcd_controller *controller, const struct lcd_wiring *wiring) {
    luaL_argcheck(L, wiring->wired & LCD_SCLK && !lcd_field_flag(L, 1, "address"), 1, "needs GPIO lines");
    st7920_init((struct st7920 *)controller);
}

void lcd_bind_st7920(lua_State *L) {
    static const luaL_Reg methods[] = {{"command", lcd_put_commands_method},
                                       {"write", lcd_put_data_method},
                                       {"reset", lcd_reset_method},
                                       {"_update", lcd_graphic_update_method},
                                       {NULL, NULL}};
    static const struct lcd_class class = {
        "lcd.ST7920", sizeof(struct st7920), &st7920_driver, methods, INSTRUCTIONS,
        configure,    lcd_put_instruction};
    lcd_define_controller(L, "st7920", &class);
}
