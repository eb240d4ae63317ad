/* d.controller on KS0108s. */
#include "controller/ks0108.h"

#include "binding/display/graphic.h"
#include "binding/display/parallel.h"
#include "binding/parts.h"

static const struct lcd_instruction INSTRUCTIONS[] = {
    {"display", KS0108_DISPLAY, {{LCD_FLAG, 1, {0}}}},
    {"set_column", KS0108_SET_COLUMN, {{LCD_NUMBER, KS0108_COLUMNS - 1, {0}}}},
    {"set_page", KS0108_SET_PAGE, {{LCD_NUMBER, LCD_PAGES - 1, {0}}}},
    {"set_start_line", KS0108_SET_START_LINE, {{LCD_NUMBER, LCD_LINES - 1, {0}}}},
    {"command", 0, {{LCD_NUMBER, 0xFF, {0}}}},
    {0},
};

static void describe_status(lua_State *L, uint8_t status) {
    lcd_set_flag(L, "busy", status & KS0108_STATUS_BUSY);
    lcd_set_flag(L, "on", !(status & KS0108_STATUS_OFF));
    lcd_set_flag(L, "resetting", status & KS0108_STATUS_RESET);
}

static int status_method(lua_State *L) {
    return lcd_push_status(L, describe_status);
}

/* _chip(n): returns the state that the script has asked for on chip n. The table has the same form as the
 * result of a virtual module's chip(n). */
static int chip_method(lua_State *L) {
    int chip = lcd_check_range(L, 2, 1, ((const struct lcd_port *)lcd_peek_controller(L))->chip_count) - 1;
    const struct ks0108_state copy = ((struct ks0108 *)lcd_hold_controller(L))->want[chip], *want = &copy;
    lcd_release(L);
    lua_newtable(L);
    lcd_set_memory(L, "ram", (const int16_t *)want->ram, sizeof want->ram / sizeof **want->ram, 0);
    lcd_set_integer(L, "start_line", want->start_line == LCD_UNKNOWN ? 0 : want->start_line);
    lcd_set_flag(L, "on", want->on);
    return 1;
}

static void configure(lua_State *L, struct lcd_controller *controller, const struct lcd_wiring *wiring) {
    static const char *const SELECTS[] = {"select1", "select2", "select3", "select4"};
    struct lcd_port *port = (struct lcd_port *)controller;
    luaL_argcheck(L, (wiring->wired & LCD_DATA) == LCD_DATA, 1, "needs 8 data lines");
    port->chip_count = lcd_field_range(L, 1, "chips", 1, LCD_MAX_CHIPS);
    port->has_selects = true;
    port->reset_wanted = !controller->keeps;
    for (int chip = 0; chip < port->chip_count; chip++)
        port->select[chip] = LCD_CS1 * (lcd_pins)lcd_field_range(L, 1, SELECTS[chip], 0, 15);
    port->selects_combine = lcd_field_flag(L, 1, "unselected");
    if (port->selects_combine)
        port->unselected = LCD_CS1 * (lcd_pins)lcd_field_range(L, 1, "unselected", 0, 15);
    ks0108_init((struct ks0108 *)controller);
}

void lcd_bind_ks0108(lua_State *L) {
    static const luaL_Reg methods[] = {{"write", lcd_write_method},
                                       {"read", lcd_read_method},
                                       {"status", status_method},
                                       {"reset", lcd_reset_method},
                                       {"_update", lcd_graphic_update_method},
                                       {"_chip", chip_method},
                                       {NULL, NULL}};
    static const struct lcd_class class = {
        "lcd.KS0108", sizeof(struct ks0108), &ks0108_driver, methods, INSTRUCTIONS,
        configure,    lcd_parallel_command};
    lcd_define_controller(L, "ks0108", &class);
}
