/* d.controller on graphic displays. */
#include "controller/ks0108.h"

#include "binding/display/bitmap.h"
#include "binding/display/parallel.h"
#include "binding/parts.h"

static const struct lcd_instruction INSTRUCTIONS[] = {
    {"display", KS0108_DISPLAY, {{LCD_FLAG, 1, {0}}}},
    {"set_column", KS0108_SET_COLUMN, {{LCD_NUMBER, KS0108_COLUMNS - 1, {0}}}},
    {"set_page", KS0108_SET_PAGE, {{LCD_NUMBER, KS0108_PAGES - 1, {0}}}},
    {"set_start_line", KS0108_SET_START_LINE, {{LCD_NUMBER, KS0108_LINES - 1, {0}}}},
    {"command", 0, {{LCD_NUMBER, 0xFF, {0}}}},
    {0},
};

static void describe_status(lua_State *L, uint8_t status) {
    lcd_set_flag(L, "busy", status & KS0108_STATUS_BUSY);
    lcd_set_flag(L, "on", !(status & KS0108_STATUS_OFF));
    lcd_set_flag(L, "resetting", status & KS0108_STATUS_RESET);
}

/* Column x of the glass, from a picture that lies on it turned clockwise by some quarters. */
static uint64_t glass_column(const struct lcd_bitmap *picture, int turns, int x) {
    int right = picture->width - 1, bottom = picture->height - 1;
    uint64_t column = 0;
    for (int page = 0; turns == 0 && page < KS0108_PAGES; page++)
        column |= (uint64_t)picture->pages[page * picture->width + x] << 8 * page;
    for (int y = 0; turns != 0 && y < KS0108_LINES; y++) {
        const int from_x[] = {x, y, right - x, right - y}, from_y[] = {y, bottom - x, bottom - y, x};
        column |= (uint64_t)lcd_bitmap_get(picture, from_x[turns], from_y[turns]) << y;
    }
    return column;
}

/* _update(picture, quarter turns, start line, on) */
static int update_method(lua_State *L) {
    struct lcd_object *object = lcd_check_object(L);
    struct ks0108_picture *draft = &object->draft.picture.ks0108;
    const struct lcd_bitmap *picture = lcd_check_bitmap(L, 2);
    int turns = lcd_check_range(L, 3, 0, 3), start_line = lcd_check_range(L, 4, 0, KS0108_LINES - 1);
    int width = ((struct lcd_port *)object->sender.controller)->chip_count * KS0108_COLUMNS;
    int along = turns % 2 ? picture->height : picture->width,
        across = turns % 2 ? picture->width : picture->height;
    luaL_argcheck(L, along == width && across == KS0108_LINES, 2, "not the size of the glass");
    draft->on = lcd_check_flag(L, 5);
    draft->start_line = start_line;
    for (int x = 0; x < width; x++)
        draft->columns[x] = glass_column(picture, turns, x);
    object->draft.has_picture = true;
    return lcd_send_draft(L);
}

/* _chip(n): what is wanted, in the form that a virtual module reports what it has. */
static int chip_method(lua_State *L) {
    int chip = lcd_check_range(L, 2, 1, ((const struct lcd_port *)lcd_unheld(L))->chip_count) - 1;
    const struct ks0108_state copy = ((struct ks0108 *)lcd_self(L))->want[chip], *want = &copy;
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
                                       {"status", lcd_status_method},
                                       {"reset", lcd_reset_method},
                                       {"_update", update_method},
                                       {"_chip", chip_method},
                                       {NULL, NULL}};
    static const struct lcd_parallel_class class = {{"lcd.KS0108", sizeof(struct ks0108), &ks0108_driver,
                                                     methods, INSTRUCTIONS, configure, lcd_parallel_command},
                                                    ks0108_command,
                                                    ks0108_write,
                                                    ks0108_read,
                                                    describe_status};
    lcd_define_controller(L, "ks0108", &class.common);
}
